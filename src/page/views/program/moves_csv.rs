//! A program's loads as CSV, one row for each move, in the units shown.

use super::analysis::ProgramAnalysis;
use super::answers::Answers;
use super::pictures::is_geometric;
use crate::choice::Choose;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::files::csv::Csv;
use crate::plot::program::Measure;
use crate::program::cutting::Simulation;
use crate::program::feeds::RewrittenProgram;
use crate::program::motion::{MoveKind, X, Y, Z};
use std::collections::BTreeMap;

/// The id by which this file is asked for.
pub(super) const FILE: &str = "moves";

/// The columns between the tool and the loads.
const MOTION_COLUMNS: [(&str, Quantity); 8] = [
    ("X", Quantity::Length),
    ("Y", Quantity::Length),
    ("Z", Quantity::Length),
    ("Length", Quantity::Length),
    ("Feed", Quantity::TableFeed),
    ("Better feed", Quantity::TableFeed),
    ("Spindle speed", Quantity::SpindleSpeed),
    ("Start", Quantity::Time),
];

/// `None` until the simulation is whole.
pub(super) fn csv(analysis: &ProgramAnalysis, answers: &Answers, decimal_comma: bool) -> Option<String> {
    let simulation = analysis.whole_simulation()?;
    let moves = &simulation.reading.moves;
    let units = analysis.units();
    let (_, length_unit) = Quantity::Length.unit(units);
    let better_feeds = better_feeds(analysis.rewritten(answers), moves.len());
    let findings = finding_codes(simulation);
    let shown = |value: Option<f64>, quantity: Quantity| value.map(|value| round_to(quantity.convert(value, units), 7));

    let mut csv = Csv::new(decimal_comma);
    write_headings(units, &mut csv);
    for (index, (motion, loads)) in moves.iter().zip(&simulation.outcome.moves).enumerate() {
        csv.number(Some(motion.line.into()));
        csv.text(kind_word(motion.kind()));
        csv.number(Some(motion.tool.into()));

        let [x, y, z] = [X, Y, Z].map(|axis| motion.to.axis(axis));
        let feed = if motion.is_rapid() { None } else { Some(motion.feed) };
        let better_feed = if motion.is_rapid() { None } else { better_feeds[index] };
        let (start, _) = analysis.span(index);
        let figures = [x, y, z, Some(motion.length), feed, better_feed, Some(motion.rpm.abs()), Some(start)];
        for (figure, (_, quantity)) in figures.into_iter().zip(MOTION_COLUMNS) {
            csv.number(shown(figure, quantity));
        }

        let is_simulated = !simulation.outcome.stretches(index).is_empty();
        let has_law = simulation.rigs.get(&motion.tool).is_some_and(|rig| rig.has_law());
        for &measure in Measure::ALL {
            let is_known = is_simulated && (has_law || is_geometric(measure));
            let peak = is_known.then(|| round_to(measure.of(&loads.peaks).into(), 4));
            csv.number(shown(peak, measure.quantity()));
        }
        csv.number(Some(round_to(loads.volume / length_unit.powi(3), 5)));
        csv.text(&findings.get(&index).map_or(String::new(), |codes| codes.join(" ")));
        csv.end_row();
    }
    Some(csv.finish())
}

fn write_headings(units: Units, csv: &mut Csv) {
    for name in ["Line", "Kind", "Tool"] {
        csv.text(name);
    }
    for (name, quantity) in MOTION_COLUMNS {
        csv.text(&quantity.heading(name, units));
    }
    for measure in Measure::ALL {
        csv.text(&measure.quantity().heading(measure.label(), units));
    }
    let (length_unit, _) = Quantity::Length.unit(units);
    csv.row([format!("Volume ({length_unit}³)").as_str(), "Findings"]);
}

fn kind_word(kind: MoveKind) -> &'static str {
    match kind {
        MoveKind::Rapid => "rapid",
        MoveKind::Line => "line",
        MoveKind::Arc => "arc",
    }
}

/// For each move as programmed. Where one is split, this is the lowest of its pieces'.
fn better_feeds(rewritten: Option<&RewrittenProgram>, move_count: usize) -> Vec<Option<f64>> {
    let mut feeds = vec![None; move_count];
    let Some(rewritten) = rewritten else { return feeds };
    for (piece, &origin) in rewritten.after.reading.moves.iter().zip(&rewritten.origins) {
        feeds[origin] = Some(feeds[origin].map_or(piece.feed, |lowest| piece.feed.min(lowest)));
    }
    feeds
}

/// By the index of the move, worst first.
fn finding_codes(simulation: &Simulation) -> BTreeMap<usize, Vec<&'static str>> {
    let mut codes: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
    for finding in simulation.outcome.findings.worst_first() {
        codes.entry(finding.moment.index).or_default().push(finding.code);
    }
    codes
}
