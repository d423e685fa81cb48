//! A program's figures in sum, and by tool.

use super::analysis::ProgramAnalysis;
use super::words::{duration, name_of_tool, text_answer};
use crate::fields::Key;
use crate::fields::quantity::Quantity::{self, Force, Length, Percent, Power};
use crate::fields::quantity::Units;
use crate::page::block::{Answer, Block, Cell, Row, cells};
use crate::page::views;
use crate::program::cutting::Simulation;
use crate::program::cutting::outcome::{Figures, ToolOutcome};

const LOAD_COLUMNS: [(&str, Quantity); 4] =
    [("Cutting air", Percent), ("Max chip", Length), ("Peak force", Force), ("Power", Power)];

pub(super) fn time(simulation: &Simulation) -> Answer {
    text_answer("Time without rapids", duration(simulation.reading.seconds())).noted("to run, plus rapids")
}

pub(super) fn answers(analysis: &ProgramAnalysis, simulation: &Simulation) -> Vec<Answer> {
    let outcome = &simulation.outcome;
    let units = analysis.units();
    let peaks = outcome.tools.values().fold(Figures::default(), |peaks, tool| peaks.max(tool.peaks));
    let range = simulation.rigs.values().find_map(|rig| rig.range());
    let knows_forces = outcome.has_law() || analysis.material_name().is_some();
    let known = |load: f32| knows_forces.then_some(f64::from(load));
    let air_seconds = outcome.tools.values().map(|tool| tool.air_seconds).sum();
    let all_seconds = outcome.tools.values().map(|tool| tool.seconds).sum();
    vec![
        Answer::new("Max chip", f64::from(peaks.chip), Length, units),
        views::load_answer("Peak force", known(peaks.force), Force, range, "", units),
        views::load_answer("Power at tool", known(peaks.power), Power, range, "at most", units),
        removed(outcome.volume(), units),
        Answer::new("Cutting air", percent_in_air(air_seconds, all_seconds), Percent, units).noted("of the time"),
    ]
}

/// `volume` is in mm³. It is rounded as a removal rate is, over one minute.
fn removed(volume: f64, units: Units) -> Answer {
    let unit = match units {
        Units::Metric => "cm³",
        Units::Inch => "in³",
    };
    Answer { unit, ..Answer::new("Removed", volume / 1000.0, Quantity::RemovalRate, units) }
}

fn percent_in_air(air_seconds: f64, all_seconds: f64) -> Option<f64> {
    (all_seconds > 0.0).then(|| 100.0 * air_seconds / all_seconds)
}

pub(super) fn by_tool(simulation: &Simulation, units: Units) -> Block {
    let mut head = vec!["Tool".into(), "Flutes".into(), "Time".into()];
    head.extend(LOAD_COLUMNS.map(|(name, quantity)| quantity.heading(name, units)));
    let rows = simulation.outcome.tools.iter().map(|(number, tool)| tool_row(simulation, *number, tool, units));
    Block::Table { caption: "By tool".into(), head, rows: rows.collect() }
}

fn tool_row(simulation: &Simulation, number: u32, tool: &ToolOutcome, units: Units) -> Row {
    let rig = simulation.rigs.get(&number);
    let is_simulated = rig.is_some();
    let flutes = rig.and_then(|rig| rig.fields.given_number(Key::Teeth));
    let loads = [
        if is_simulated { percent_in_air(tool.air_seconds, tool.seconds) } else { None },
        is_simulated.then_some(tool.peaks.chip.into()),
        tool.has_law.then_some(tool.peaks.force.into()),
        tool.has_law.then_some(tool.peaks.power.into()),
    ];
    let mut row = vec![Cell::of(flutes, Quantity::Count, units), Cell::from(duration(tool.seconds))];
    row.extend(cells(&loads, &LOAD_COLUMNS, units));
    Row::new(name_of_tool(number, &simulation.reading, units), row)
}
