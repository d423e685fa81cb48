//! The Milling view's answers to the shop's questions.

use crate::advice::feed::{self, Target};
use crate::advice::runout;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Process, TargetKind};
use crate::fields::quantity::Quantity::{self, Angle, Length, Percent, TableFeed};
use crate::fields::values::{Values, refusal};
use crate::math::max_or_zero;
use crate::math::tolerance::advice::AS_SHOWN;
use crate::operations::milling::Cut;
use crate::operations::milling::{Analysis, analyze};
use crate::page::block::{Answer, Block, Cell, Meter, Report, Tone};
use crate::page::views::verdict::offer;

pub(super) fn feed(cut: &Cut, values: &Values, report: &mut Report) -> Result<()> {
    let Some(wanted) = values.given_number(Key::TargetChip) else {
        report.plain("Give the chip thickness that you want, to get the feed that makes it on this very cut.");
        return Ok(());
    };
    let target = match values.choice(Key::TargetKind) {
        TargetKind::Max => Target::Max(wanted),
        TargetKind::Mean => Target::Mean(wanted),
    };
    let fz = feed::solve(cut, target, AS_SHOWN).map_err(|error| refusal(Key::TargetChip, error.message))?;
    let (units, formula) = (cut.units, feed::by_formula(cut, target));
    let difference =
        formula.map_or(String::new(), |formula| format!("{} off", Percent.show(100.0 * (formula / fz - 1.0), units)));
    report.answers(vec![
        Answer::new("Chip load", fz, Length, units),
        Answer::new("Feed rate", fz * cut.teeth() * cut.rpm, TableFeed, units),
        Answer::new("Usual thinning formula", formula, Length, units).noted(difference),
    ]);
    offer(values, Process::Milling, Key::Fz, fz, 4, report);
    Ok(())
}

/// The swing of the resultant over a revolution, in per cent of its peak.
fn ripple(analysis: &Analysis) -> Option<f64> {
    let force = analysis.force.as_ref().filter(|force| force.peak > 0.0)?;
    Some(100.0 * max_or_zero(force.resultant.iter().map(|size| 1.0 - size / force.peak)))
}

pub(super) fn teeth(cut: &Cut, analysis: &Analysis, values: &Values, report: &mut Report) {
    const MOST_METERS: usize = 24;
    let (units, z) = (cut.units, analysis.height);
    let most = max_or_zero(analysis.teeth.iter().map(|tooth| tooth.share));
    let meters = analysis.teeth.iter().enumerate().take(MOST_METERS).map(|(index, tooth)| Meter {
        label: format!("Tooth {}", index + 1),
        text: format!("{:.0} % of an even share", 100.0 * tooth.share * cut.teeth()),
        share: if most > 0.0 { tooth.share / most.max(2.0 / cut.teeth()).min(1.0) } else { 0.0 },
        tone: Tone::Plain,
    });
    report.blocks.push(Block::Meters { items: meters.collect() });

    if analysis.teeth.len() > MOST_METERS {
        report.plain("The table by tooth has the rest.");
    }
    let idling = |towards| runout::tir_that_idles_a_tooth(cut, z, towards);
    let mut answers = vec![
        Answer::new("TIR at which a tooth stops cutting", idling(runout::worst_direction(cut, z)), Length, units)
            .noted("in the worst direction"),
        Answer::new("The same TIR limit", idling(cut.cutter.eccentricity_lag), Length, units)
            .noted("in the direction given under Runout"),
        Answer::new("Force ripple", ripple(analysis), Percent, units).noted("of the peak"),
    ];
    let steadiest = runout::steadiest_depth(cut).filter(|_| cut.ramp.is_none());
    if let Some(ap) = steadiest {
        let there = ripple(&analyze(&Cut { ap, ..cut.clone() }))
            .map_or(String::new(), |ripple| format!("ripple {ripple:.0} % there"));
        let value = Cell::significant(Length.convert(Length.round_down(ap, 4, units), units), 4);
        answers.push(Answer { value, ..Answer::new("Steadiest depth", ap, Length, units).noted(there) });
    }
    report.answers(answers);
    steadiest.into_iter().for_each(|ap| offer(values, Process::Milling, Key::Ap, ap, 4, report));
    if cut.edge_radius == 0.0 {
        report.plain("To be warned of a tooth that only rubs, give the edge radius under Edge.");
    }
}

pub(super) fn corner(cut: &Cut, analysis: &Analysis, report: &mut Report) {
    let (units, (straight, feed)) = (cut.units, feed::for_corner(cut, analysis));
    let straight_note = |quantity: Quantity, value| format!("straight {}", quantity.show(value, units));
    let fz = feed.ok();
    report.heading("In the corner");
    report.answers(vec![
        Answer::new("Engagement", feed::engagement(analysis), Angle, units)
            .noted(straight_note(Angle, feed::engagement(&straight))),
        Answer::new("Max chip in the corner", analysis.h_max, Length, units)
            .noted(straight_note(Length, straight.h_max)),
        Answer::new("Chip load for the same chip", fz, Length, units),
        Answer::new("Feed rate for it", fz.map(|fz| fz * cut.teeth() * cut.rpm), TableFeed, units)
            .noted("at the tool's centre"),
    ]);
}
