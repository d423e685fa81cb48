//! What the library returns for a program. Lengths are in mm, feeds in mm/min, forces in N and power in kW.

use super::cutting::Simulation;
use super::cutting::findings::Finding;
use super::motion::{Move, MoveKind};
use super::reading::control::KnownControl;
use super::reading::{Reading, StockSource};
use super::setup::{StockBlock, ToolKind};
use super::tools::UsedTool;
use crate::advice::check::Verdict;
use crate::choice::Choose;
use crate::fields::Key;
use crate::warning::Warning;
use serde::Serialize;

/// A program as it was read.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Program {
    /// In the order in which they run, with cycles and subprograms written out. A move to home or in the machine's own
    /// coordinates is not among them.
    pub moves: Vec<ProgramMove>,
    /// Those that it uses, and those that its comments list.
    pub tools: Vec<ProgramTool>,
    /// The block that it cuts.
    pub stock: StockBlock,
    /// How far to trust that.
    pub stock_source: StockSource,
    /// The control for which it was read, as the field `control` names it; absent if that is not known.
    pub control: Option<&'static str>,
    /// How far to trust that.
    pub control_source: ControlSource,
    /// What was assumed or passed over.
    pub warnings: Vec<Warning>,
}

/// Where a program's control comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ControlSource {
    /// The set-up gives it.
    Setup,
    /// It is a guess from the program's comments or codes.
    Guessed,
    /// Nothing tells.
    Unknown,
}

/// One move of the tool's tip.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct ProgramMove {
    /// Counted from 1.
    pub line: u32,
    /// How it runs.
    pub kind: MoveKind,
    /// X, Y and Z at its end. An axis is absent while only the machine knows it.
    #[cfg_attr(feature = "views", tsify(type = "[number | null, number | null, number | null]"))]
    pub to: [Option<f64>; 3],
    /// Without the axes that start from an unknown place.
    pub length: f64,
    /// Zero for a rapid.
    pub feed: f64,
    /// Zero while the spindle stands.
    pub rpm: f64,
    /// The tool's number.
    pub tool: u32,
}

/// A tool, as far as the comments and the set-up describe it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ProgramTool {
    /// Its T number; 0 in a program that selects none.
    pub number: u32,
    /// It may be empty.
    pub name: String,
    /// From the set-up, the comments or its cycles; an end mill if none of those tells.
    pub kind: ToolKind,
    /// The largest that cuts.
    pub diameter: Option<f64>,
    /// True if that comes from a comment which may mean another size.
    pub is_size_proposed: bool,
    /// The corner's radius.
    pub corner: Option<f64>,
}

/// A program's loads.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Simulated {
    /// One for each move of the program.
    pub moves: Vec<MoveLoad>,
    /// The mm³ removed.
    pub volume: f64,
    /// At the programmed feeds, with dwells. Rapids, acceleration and tool changes are left out.
    pub seconds: f64,
    /// The worst first.
    pub findings: Vec<Finding>,
    /// That of the worst finding; `caution` at best while anything is only proposed, or a tool's strength is not judged.
    pub verdict: Verdict,
    /// Its reason, in a few words.
    pub reason: String,
    /// The defaults that stood in for absent fields, in words, for each tool that has any.
    pub assumed: Vec<String>,
    /// The codes of the limits that could not be checked for some tool.
    pub unchecked: Vec<&'static str>,
    /// The time by tool.
    pub tools: Vec<ToolTime>,
    /// The spacing of the height map.
    pub cell: f64,
    /// What was assumed or passed over.
    pub warnings: Vec<Warning>,
}

/// Each figure but the volume is the largest along the move.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MoveLoad {
    /// Counted from 1.
    pub line: u32,
    /// The mm³ removed.
    pub volume: f64,
    /// The thickest chip.
    pub h_max: f64,
    /// The largest resultant; absent without a material or coefficients.
    pub peak_force: Option<f64>,
    /// The mean over a revolution, at the tool.
    pub power: Option<f64>,
    /// The degrees of the tool's side that are in metal.
    pub engagement: f64,
}

/// One tool's time at a feed.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ToolTime {
    /// Its T number.
    pub number: u32,
    /// All of it.
    pub seconds: f64,
    /// The part in which it touches nothing.
    pub air_seconds: f64,
}

impl Program {
    pub(crate) fn of(reading: &Reading) -> Self {
        let control_source = match reading.control {
            KnownControl::Given(_) => ControlSource::Setup,
            KnownControl::Guessed(..) => ControlSource::Guessed,
            KnownControl::Unknown => ControlSource::Unknown,
        };
        Self {
            moves: reading.moves.iter().map(ProgramMove::of).collect(),
            tools: reading.tools.values().map(ProgramTool::of).collect(),
            stock: reading.stock,
            stock_source: reading.stock_source,
            control: reading.control.controller().map(Choose::id),
            control_source,
            warnings: reading.warnings.clone(),
        }
    }
}

impl ProgramMove {
    fn of(motion: &Move) -> Self {
        Self {
            line: motion.line,
            kind: motion.kind(),
            to: motion.to.axes(),
            length: motion.length,
            feed: motion.feed,
            rpm: motion.rpm.abs(),
            tool: motion.tool,
        }
    }
}

impl ProgramTool {
    fn of(tool: &UsedTool) -> Self {
        Self {
            number: tool.number,
            name: tool.name.clone(),
            kind: tool.kind,
            diameter: tool.diameter(),
            is_size_proposed: tool.is_size_proposed,
            corner: tool.diameter().and_then(|_| tool.fields.number(Key::Corner).ok()),
        }
    }
}

impl MoveLoad {
    fn of(simulation: &Simulation, index: usize) -> Self {
        let outcome = &simulation.outcome;
        let motion = &simulation.reading.moves[index];
        let has_law = outcome.tools.get(&motion.tool).map_or(outcome.has_law(), |tool| tool.has_law);
        let peaks = &outcome.moves[index].peaks;
        Self {
            line: motion.line,
            volume: outcome.moves[index].volume,
            h_max: peaks.chip.into(),
            peak_force: has_law.then_some(peaks.force.into()),
            power: has_law.then_some(peaks.power.into()),
            engagement: peaks.engagement.into(),
        }
    }
}

impl Simulated {
    pub(crate) fn of(simulation: &Simulation) -> Self {
        let reading = &simulation.reading;
        let outcome = &simulation.outcome;
        let moves = (0..outcome.moves.len()).map(|index| MoveLoad::of(simulation, index));
        let tools = outcome.tools.iter().map(|(number, tool)| ToolTime {
            number: *number,
            seconds: tool.seconds,
            air_seconds: tool.air_seconds,
        });
        Self {
            moves: moves.collect(),
            volume: outcome.volume(),
            seconds: reading.seconds(),
            findings: outcome.findings.worst_first(),
            verdict: simulation.verdict(),
            reason: simulation.reason(),
            assumed: simulation.assumptions(),
            unchecked: outcome.unchecked().iter().map(|code| code.id()).collect(),
            tools: tools.collect(),
            cell: outcome.cell,
            warnings: reading.warnings.iter().chain(&outcome.warnings).cloned().collect(),
        }
    }
}
