//! A program's loads as CSV, one row for each move, in the units shown.

use super::answers::Answers;
use super::run::Run;
use crate::choice::Choose;
use crate::fields::quantity::{Quantity, round_to};
use crate::files::csv::Csv;
use crate::plot::program::Measure;
use crate::program::motion::MoveKind;
use std::collections::BTreeMap;

pub(super) const FILE: &str = "moves";

/// `None` until the simulation is whole.
pub(super) fn csv(run: &Run, answers: &Answers, decimal_comma: bool) -> Option<String> {
    let simulation = run.simulation.as_ref().ok().filter(|_| run.is_whole)?;
    let (units, mut csv, moves) = (run.units(), Csv::new(decimal_comma), &simulation.reading.moves);
    let (length_unit, length) = Quantity::Length.unit(units);
    // The lowest, where a move is split.
    let mut new_feeds = vec![f64::INFINITY; moves.len()];
    for (new, origin) in
        run.found(answers).iter().flat_map(|found| found.after.reading.moves.iter().zip(&found.origins))
    {
        new_feeds[*origin] = new_feeds[*origin].min(new.feed);
    }
    let mut findings: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
    simulation
        .outcome
        .findings
        .worst_first()
        .iter()
        .for_each(|finding| findings.entry(finding.moment.index).or_default().push(finding.code));

    let sizes = ["X", "Y", "Z", "Length"].map(|name| (name, Quantity::Length));
    let rates = [
        ("Feed", Quantity::TableFeed),
        ("Better feed", Quantity::TableFeed),
        ("Spindle speed", Quantity::SpindleSpeed),
        ("Start", Quantity::Time),
    ];
    let columns: Vec<(&str, Quantity)> = sizes
        .into_iter()
        .chain(rates)
        .chain(Measure::ALL.iter().map(|measure| (measure.label(), measure.quantity())))
        .collect();
    ["Line", "Kind", "Tool"].into_iter().for_each(|name| csv.text(name));
    columns.iter().for_each(|(name, quantity)| csv.text(&quantity.heading(name, units)));
    csv.row([&*format!("Volume ({length_unit}³)"), "Findings"]);
    for (index, (one, own)) in moves.iter().zip(&simulation.outcome.moves).enumerate() {
        let has_law = simulation.rigs.get(&one.tool).is_some_and(|rig| rig.has_law());
        let is_known = |measure: &Measure| {
            !simulation.outcome.stretches(index).is_empty()
                && (has_law || matches!(measure, Measure::Chip | Measure::Engagement))
        };
        let loads = Measure::ALL
            .iter()
            .map(|measure| if is_known(measure) { round_to(measure.of(&own.peaks).into(), 4) } else { f64::NAN });
        let feeds = [one.feed, new_feeds[index]].map(|feed| if one.is_rapid() { f64::NAN } else { feed });
        let numbers = one
            .to
            .or_nan()
            .into_iter()
            .chain([one.length])
            .chain(feeds)
            .chain([one.rpm.abs(), run.span(index).0])
            .chain(loads);
        csv.number(Some(one.line.into()));
        csv.text(match one.kind() {
            MoveKind::Rapid => "rapid",
            MoveKind::Line => "line",
            MoveKind::Arc => "arc",
        });
        csv.number(Some(one.tool.into()));
        for (number, (_, quantity)) in numbers.zip(&columns) {
            csv.number(number.is_finite().then(|| round_to(quantity.convert(number, units), 7)));
        }
        csv.number(Some(round_to(own.volume / length.powi(3), 5)));
        csv.row([findings.get(&index).map_or(String::new(), |codes| codes.join(" ")).as_str()]);
    }
    Some(csv.finish())
}
