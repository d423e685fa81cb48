//! Other speeds to run at, each judged as a whole cut before it is offered.

use super::setting::Setting;
use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::chatter::chart::{Chart, SafePoint};
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::{Quantity, round_to};
use crate::math::sorted_by;
use crate::page::block::{Action, Block, Command, Pick, Report};

const MOST_OFFERED: usize = 4;
const CLEARLY_MORE: f64 = 1.15;

/// The cut at another speed, no deeper than it is now or than is safe there. `None` if it must not be run.
fn offer(setting: &Setting, rpm: f64) -> Option<Pick> {
    let assessed = |link: &str| {
        let mut values = setting.values.clone();
        values.overlay(&link::readable_part(link));
        Assessment::of(&values, setting.case.process()).ok()
    };
    let mut link = setting.link_to(rpm, None);
    let mut found = assessed(&link)?;
    let safe = Quantity::Length.round_down(found.chatter?.margin.safe, 2, setting.units());
    let most = Quantity::Length.quote(safe, setting.units());
    let mut detail = format!("keeps this depth; safe to {most}");
    if found.chatter?.margin.safe < setting.case.depth {
        (link, detail) = (setting.link_to(rpm, Some(safe)), format!("only {most} deep"));
        found = assessed(&link)
            .filter(|found| found.chatter.is_some_and(|chatter| chatter.depth <= chatter.margin.safe))?;
    }
    let is_other_caution = |check: &Check| check.code != Code::Chatter && check.verdict() > Verdict::Ok;
    if found.leading_concern().is_some() || found.closest().is_some_and(is_other_caution) {
        detail += &format!(" · caution: {}", found.headline());
    }
    let tested = |is_beyond: fn(f64, f64) -> bool| setting.tried.iter().all(|cut| is_beyond(rpm, cut.rpm));
    if setting.values.has(Key::LearnedCuts)
        && (tested(|rpm, tried| rpm > 1.2 * tried) || tested(|rpm, tried| 1.2 * rpm < tried))
    {
        detail += " · far from any test cut";
    }
    let is_chosen = rpm == setting.case.rpm && safe >= setting.case.depth;
    found.objection().is_none().then(|| Pick {
        action: Action::new(format!("{rpm} rpm"), Command::Apply, link),
        detail,
        is_chosen,
    })
}

/// The peak that removes most, and the nearest ones, by rising speed.
pub(super) fn best(setting: &Setting, chart: &Chart) -> Vec<Pick> {
    let Some((least, most)) = setting.allowed else { return Vec::new() };
    let mut peaks = chart.best_speeds((least, most), usize::MAX);
    // Where only the chart ends, the green may go on rising.
    let (from, to) = setting.speeds;
    peaks.retain(|peak| (least >= from || peak.rpm > 1.005 * from) && (most <= to || 1.005 * peak.rpm < to));
    // The fastest speed is seldom a peak, and yet it may remove more than any.
    let fastest = chart.within().rfind(|index| chart.speeds[*index] <= most);
    if let Some(fastest) = fastest.map(|index| chart.safe_point(index))
        && peaks.first().is_some_and(|peak| fastest.removal() > CLEARLY_MORE * peak.rpm * peak.depth)
    {
        peaks.insert(0, fastest);
    }
    let rounded = |rpm: f64| match round_to(rpm, 3) {
        near if (least..=most).contains(&near) => near,
        _ => rpm.clamp(least.ceil(), most.floor().max(least.ceil())).round(),
    };
    // One that cures the cut as it stands comes before a nearer one that does not.
    let distance = |(index, SafePoint { rpm, depth }): &(usize, &SafePoint)| match index {
        0 => -1.0,
        _ => (rpm / setting.case.rpm).ln().abs() + if *depth < setting.case.depth { 10.0 } else { 0.0 },
    };
    let tried = sorted_by(peaks.iter().enumerate(), distance).into_iter().take(2 * MOST_OFFERED);
    let offers = tried.filter_map(|(_, peak)| Some((peak.rpm, offer(setting, rounded(peak.rpm))?))).take(MOST_OFFERED);
    sorted_by(offers, |(rpm, _)| *rpm).into_iter().map(|(_, pick)| pick).collect()
}

/// `None` while they are being sought.
pub(super) fn report(setting: &Setting, offers: Option<&[Pick]>, report: &mut Report) {
    let sought = setting.allowed.map(|(least, most)| (least.max(setting.speeds.0), most.min(setting.speeds.1)));
    let within = sought
        .filter(|(least, most)| least < most)
        .map_or(String::new(), |(least, most)| format!(", from {} to {} rpm", round_to(least, 3), round_to(most, 3)));
    let mut card = Report::default();
    card.heading(format!("Best speeds{within}"));
    match offers {
        None => card.plain("They follow from the finished chart."),
        Some([]) => {
            card.plain("No speed in this range is clearly better, across the band and within the other limits. Go by the safe depth.");
            card.actions(offer(setting, setting.case.rpm).filter(|pick| !pick.is_chosen).map_or(Vec::new(), |pick| {
                vec![Action { label: format!("Stay at this speed, {}", pick.detail), ..pick.action }]
            }));
        }
        Some(offers) => card.blocks.push(Block::Picks { label: "", items: offers.into() }),
    }
    report.blocks.push(Block::Card { name: "Best speeds".into(), blocks: card.blocks });
}
