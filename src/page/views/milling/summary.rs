//! The Milling view's headline answers and warnings.

use super::MillingView;
use crate::fields::choices::Direction;
use crate::fields::quantity::Quantity::{self, CuttingSpeed, Force, Length};
use crate::fields::quantity::Units;
use crate::operations::milling::pass::Width;
use crate::operations::milling::{Analysis, Cut};
use crate::page::block::{Answer, Report, Tone};
use crate::page::views::{self, verdict};
use crate::plot::forces;
use crate::warning::WarningCode;

/// A shaped tool that falls short of its given width by more than this share of it earns a note.
const NOTABLE_SHORTFALL: f64 = 0.05;

pub(super) fn report(view: &MillingView, report: &mut Report) {
    let analysis = &view.snapshot.analysis;
    let units = view.cut.units;
    let mut answers = main_answers(analysis, units);
    if let Some(pinned) = view.pinned() {
        for (answer, pinned) in answers.iter_mut().zip(main_answers(&pinned.analysis, units)) {
            answer.note = format!("pinned {}", pinned.value.text);
        }
    }
    add_further_answers(&view.cut, analysis, &mut answers);

    verdict::summary(&view.assessment, report);
    report.answers(answers);
    // The verdict has said that already.
    report.warnings(analysis.warnings.iter().filter(|warning| warning.kind != WarningCode::BeyondFlute));
    explain_width(&view.cut, analysis, report);
    if let Some(Err(error)) = &view.pinned {
        report.note(Tone::Warning, format!("The pinned cut cannot be shown. {error}"));
    }
}

/// Those that every cut has, and so can be compared with a pinned one.
fn main_answers(analysis: &Analysis, units: Units) -> Vec<Answer> {
    let force = analysis.force.as_ref();
    let range = force.and_then(|force| force.range);
    let load = |label, value, quantity, note| views::load_answer(label, value, quantity, range, note, units);
    let chip_share = format!("{:.0} % of fz", 100.0 * analysis.h_max / analysis.fz);
    vec![
        Answer::new("Max chip", analysis.h_max, Length, units).noted(chip_share),
        Answer::new("Mean chip", analysis.h_mean, Length, units),
        load("Peak force", force.map(|force| force.peak), Force, "on the tool"),
        load("Power at tool", analysis.power_mean, Quantity::Power, "mean"),
        load("Torque", analysis.torque_mean, Quantity::Torque, "mean"),
        Answer::new("Removal rate", analysis.removal_rate, Quantity::RemovalRate, units),
    ]
}

fn add_further_answers(cut: &Cut, analysis: &Analysis, answers: &mut Vec<Answer>) {
    let units = cut.units;
    if let Some(force) = &analysis.force {
        let upward = if force.axial_known { "up the spindle" } else { "the helix's pull is unknown" };
        for (axis, note) in ["along the feed", "to its left", upward].into_iter().enumerate() {
            let label = format!("Mean {}", forces::NAMES[axis]);
            answers.push(Answer::new(label, force.known_mean(axis), Force, units).noted(note));
        }
    }
    if analysis.effective_diameter != cut.diameter() {
        let speed = format!("at {}", CuttingSpeed.show(analysis.effective_vc, units));
        answers.push(Answer::new("Effective diameter", analysis.effective_diameter, Length, units).noted(speed));
    }
    if let Some(height) = analysis.scallop {
        answers.push(Answer::new("Scallop", height, Length, units).noted("to set it, see Surface finish"));
    }
    if let Some(chip) = analysis.end_chip {
        answers.push(Answer::new("End chip", chip, Length, units).noted("its force is only a model"));
    }
}

/// A shallow cut with a shaped tool does not reach the full diameter, and so is narrower than its given width.
fn explain_width(cut: &Cut, analysis: &Analysis, report: &mut Report) {
    let Width::Radial(ae) = cut.width else { return };
    let shortfall = 0.5 * (cut.diameter() - analysis.effective_diameter);
    if shortfall > NOTABLE_SHORTFALL * ae && cut.direction != Direction::Face && !cut.is_slot() {
        report.plain(format!(
            "The width of cut is measured from the full diameter. For a width at the top of this cut, add {} to it. \
             Beside an earlier pass of this tool, choose the pass Stepover.",
            Length.show(shortfall, cut.units)
        ));
    }
}
