//! The pitch of the teeth that suits the cut's own speed.

use super::setting::Setting;
use super::trials;
use crate::chatter::pitch::{PitchSearch, Spacing};
use crate::chatter::solver::DepthMargin;
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::Quantity::{self, Length};
use crate::fields::quantity::{Units, round_to};
use crate::page::block::{Action, Block, Command, Report, Row, cells};

/// Another pitch is proposed if it is safe so many times as deep.
const WORTH_A_TOOL: f64 = 1.15;
const COLUMNS: [(&str, Quantity); 2] = [("Safe depth", Length), ("Limit", Length)];

/// `None` unless the modes give the frequency at which the cut would chatter.
pub(super) fn search(setting: &Setting) -> Option<PitchSearch> {
    let margin = setting.margin_by_modes().filter(|margin| !margin.is_rough)?;
    PitchSearch::new(&setting.case, setting.dynamics.as_ref()?, setting.uncertainty, margin.limit.frequency?)
}

/// Tries one pitch, and returns the share that has been tried; `None` if all had.
pub(super) fn step(search: &mut PitchSearch) -> Option<f64> {
    // A pitch that cannot be solved is not proposed, and the search goes on.
    let has_tried_one = search.step().unwrap_or(true);
    has_tried_one.then(|| search.share_done())
}

pub(super) fn report(setting: &Setting, search: &PitchSearch, report: &mut Report) {
    let Some(cut) = setting.case.milling() else { return };
    let Some(present) = setting.margin_by_modes() else { return };
    let units = setting.units();
    let mut rows = Vec::new();
    if !cut.cutter.has_even_pitch()
        && let Some(pitch) = setting.values.list(Key::Pitch)
    {
        rows.push(row(format!("Present: {}°", angles(&pitch, ", ")), &present, units));
        if let Some(even) = search.tried.first() {
            rows.push(row("Even".into(), &even.margin, units));
        }
    } else {
        rows.push(row("Present: even".into(), &present, units));
    }
    let proposal = search.best().filter(|best| best.margin.safe >= WORTH_A_TOOL * present.safe);
    if let Some(Spacing { pitch, margin }) = proposal {
        rows.push(row(format!("Proposed: {}°", angles(pitch, ", ")), margin, units));
    }

    let mut card = Report::default();
    card.table("Pitch of the teeth, at this speed", "Pitch", &COLUMNS, units, rows);
    match proposal {
        Some(proposal) => {
            card.plain("The proposal is for this speed, and for a tool that vibrates like this one.");
            card.actions(vec![Action::new(
                "Try the proposed pitch",
                Command::Apply,
                link_to(setting, &proposal.pitch),
            )]);
        }
        None if search.share_done() < 1.0 => card.plain("Trying other pitches…"),
        None => card.plain("No uneven pitch that was tried is clearly better at this speed."),
    }
    report.blocks.push(Block::Card { name: "Pitch".into(), blocks: card.blocks });
}

fn row(name: String, margin: &DepthMargin, units: Units) -> Row {
    let limit = Some(margin.limit.depth).filter(|depth| depth.is_finite());
    Row::new(name, cells(&[Some(margin.safe), limit], &COLUMNS, units))
}

fn angles(pitch: &[f64], separator: &str) -> String {
    let angles: Vec<String> = pitch.iter().map(|angle| round_to(*angle, 9).to_string()).collect();
    angles.join(separator)
}

fn link_to(setting: &Setting, pitch: &[f64]) -> String {
    let mut link = link::pair(Key::Pitch, &angles(pitch, ";"));
    // The cuts that were tried with the present pitch must not be learned from as if they had had the new one.
    if !setting.tried.is_empty() {
        link += &trials::all_learned(setting);
    }
    link
}
