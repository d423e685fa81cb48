//! The Milling view's figures: the few that lead, and the rest.

use super::MillingView;
use crate::fields::quantity::Quantity::{CuttingSpeed, Force, Length, Power, RemovalRate, Torque};
use crate::fields::quantity::Units;
use crate::operations::milling::Analysis;
use crate::page::block::Answer;
use crate::page::views::load_answer;
use crate::plot::forces;

pub(super) fn leading(view: &MillingView) -> Vec<Answer> {
    let analysis = &view.snapshot.analysis;
    let units = view.cut.units;
    let mut answers = beside_pinned(view, leading_of);
    if analysis.effective_diameter != view.cut.diameter() {
        let speed = format!("at {}", CuttingSpeed.show(analysis.effective_vc, units));
        answers.push(Answer::new("Effective diameter", analysis.effective_diameter, Length, units).noted(speed));
    }
    if let Some(height) = analysis.scallop {
        answers.push(Answer::new("Scallop", height, Length, units));
    }
    answers
}

pub(super) fn further(view: &MillingView) -> Vec<Answer> {
    let analysis = &view.snapshot.analysis;
    let units = view.cut.units;
    let mut answers = beside_pinned(view, further_of);
    if let Some(force) = &analysis.force {
        for (axis, name) in forces::NAMES.into_iter().enumerate() {
            let mean = force.known_mean(axis);
            answers.push(Answer::new(format!("Mean {name}"), mean, Force, units).noted(direction(axis, mean)));
        }
    }
    if let Some(chip) = analysis.end_chip {
        answers.push(Answer::new("End chip", chip, Length, units).noted("under the tool"));
    }
    answers
}

/// Which way a mean force along one axis moves the tool.
fn direction(axis: usize, mean: Option<f64>) -> &'static str {
    const DIRECTIONS: [[&str; 2]; 3] = [
        ["pulls the tool along the feed", "pushes the tool back against the feed"],
        ["pushes the tool to the left of its path", "pushes the tool to the right of its path"],
        ["pushes the tool into the holder", "pulls the tool out of the holder"],
    ];
    match mean {
        None => "not known for this material",
        Some(0.0) => "",
        Some(mean) => DIRECTIONS[axis][usize::from(mean < 0.0)],
    }
}

/// The answers that `of` gives, each with the pinned cut's value.
fn beside_pinned(view: &MillingView, of: fn(&Analysis, Units) -> Vec<Answer>) -> Vec<Answer> {
    let units = view.cut.units;
    let mut answers = of(&view.snapshot.analysis, units);
    if let Some(pinned) = view.pinned() {
        for (answer, pinned) in answers.iter_mut().zip(of(&pinned.analysis, units)) {
            answer.note = format!("pinned {}", pinned.value.text);
        }
    }
    answers
}

fn leading_of(analysis: &Analysis, units: Units) -> Vec<Answer> {
    let force = analysis.force.as_ref();
    let range = force.and_then(|force| force.range);
    vec![
        Answer::new("Max chip", analysis.h_max, Length, units),
        Answer::new("Removal rate", analysis.removal_rate, RemovalRate, units),
        load_answer("Peak force", force.map(|force| force.peak), Force, range, "", units),
        load_answer("Power at tool", analysis.power_mean, Power, range, "", units),
    ]
}

fn further_of(analysis: &Analysis, units: Units) -> Vec<Answer> {
    let force = analysis.force.as_ref();
    let range = force.and_then(|force| force.range);
    let chip_share = format!("the max chip is {:.0} % of the chip load", 100.0 * analysis.h_max / analysis.fz);
    vec![
        Answer::new("Mean chip", analysis.h_mean, Length, units).noted(chip_share),
        load_answer("Torque", analysis.torque_mean, Torque, range, "mean", units),
    ]
}
