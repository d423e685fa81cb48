//! What each tool's G41 and G42 offset by: its radius, or only wear. A program does not say.

use super::compensation::{Misfit, compensated};
use crate::error::{Error, listed};
use crate::program::motion::{Move, Side};
use crate::program::setup::{Compensation, Setup};
use crate::program::tools::UsedTool;
use crate::warning::{Warning, WarningCode};
use std::collections::{BTreeMap, VecDeque};

/// How one tool's register is read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Register {
    pub holds: Compensation,
    pub is_proposed: bool,
}

#[derive(Debug, Default)]
pub(super) struct Registers {
    /// For each tool that has a G41 or a G42.
    pub by_tool: BTreeMap<u32, Register>,
    pub warnings: Vec<Warning>,
    /// For a tool that is said to be offset by its radius, and then does not fit its path.
    pub misfit: Option<Error>,
}

/// A tool that feeds under G41 or G42.
struct OffsetTool {
    number: u32,
    first_line: usize,
    radius: Option<f64>,
    /// What the set-up says of its register.
    given: Option<Compensation>,
}

/// The path of one tool's centre: its moves for each time that it is in the spindle.
type CentrePath = VecDeque<Vec<Move>>;

impl Registers {
    /// Decides for each tool, and offsets the moves of those that take their radius.
    pub(super) fn apply(moves: &mut Vec<Move>, tools: &BTreeMap<u32, UsedTool>, setup: &Setup) -> Self {
        let mut registers = Self::default();
        let mut centre_paths = BTreeMap::new();
        let mut proposed_radii = Vec::new();
        for tool in offset_tools(moves, tools, setup) {
            let number = tool.number;
            let given = tool.given;
            let holds = match registers.offset_by_radius(&tool, moves) {
                Some(path) => {
                    centre_paths.insert(number, path);
                    Compensation::Radius
                }
                None => Compensation::Wear,
            };
            registers.by_tool.insert(number, Register { holds, is_proposed: given != Some(holds) });
            if holds == Compensation::Radius && given.is_none() {
                proposed_radii.push(tool);
            }
        }
        if !centre_paths.is_empty() {
            *moves = with_centre_paths(moves, centre_paths);
        }
        registers.warn_of_proposed_radii(&proposed_radii);
        registers
    }

    /// The tool's path if its register holds its radius. Where it cannot, and nobody has said so, this notes why.
    fn offset_by_radius(&mut self, tool: &OffsetTool, moves: &[Move]) -> Option<CentrePath> {
        if tool.given == Some(Compensation::Wear) {
            return None;
        }
        let Some(radius) = tool.radius else {
            let number = tool.number;
            let message = format!("G41 or G42 needs the diameter of tool {number}. Until then its path is not offset.");
            self.warn(tool.first_line, &message);
            return None;
        };
        let its_spells = spells(moves).filter(|spell| spell[0].tool == tool.number);
        match its_spells.map(|spell| compensated(spell, radius)).collect() {
            Ok(path) => Some(path),
            Err(misfit) => {
                self.note_misfit(tool, misfit);
                None
            }
        }
    }

    fn note_misfit(&mut self, tool: &OffsetTool, Misfit { line, why }: Misfit) {
        let number = tool.number;
        if tool.given.is_some() {
            let message = format!(
                "under G41 or G42 {why}. Check the diameter of T{number}, or say that its register holds only wear."
            );
            self.misfit.get_or_insert(Error::new("compensation", message).at_line(line));
        } else {
            let message = format!(
                "{why}, so a control whose register holds the radius of T{number} would stop. It is taken to hold only wear."
            );
            self.warn(line, &message);
        }
    }

    fn warn_of_proposed_radii(&mut self, tools: &[OffsetTool]) {
        let Some(line) = tools.iter().map(|tool| tool.first_line).min() else { return };
        let names: Vec<String> = tools.iter().map(|tool| format!("T{}", tool.number)).collect();
        let names = listed(&names, "and");
        let message = format!(
            "G41 or G42 is taken to offset {names} by the tool's radius. If the control holds only wear, say so."
        );
        self.warn(line, &message);
    }

    fn warn(&mut self, line: usize, text: &str) {
        self.warnings.push(Warning::new(WarningCode::Compensation, format!("Line {line}: {text}")));
    }
}

/// In the order of their numbers.
fn offset_tools(moves: &[Move], tools: &BTreeMap<u32, UsedTool>, setup: &Setup) -> Vec<OffsetTool> {
    let mut first_lines = BTreeMap::new();
    for cut in moves.iter().filter(|cut| cut.side != Side::On && !cut.is_rapid()) {
        first_lines.entry(cut.tool).or_insert(cut.line as usize);
    }
    let offset_tool = |(number, first_line)| OffsetTool {
        number,
        first_line,
        radius: tools.get(&number).and_then(UsedTool::diameter).map(|diameter| 0.5 * diameter),
        given: setup.tool_compensation.get(&number).copied().or(setup.compensation),
    };
    first_lines.into_iter().map(offset_tool).collect()
}

/// The moves from each tool change to the next.
fn spells(moves: &[Move]) -> impl Iterator<Item = &[Move]> {
    moves.chunk_by(|last, next| last.tool == next.tool)
}

/// The program's moves, with each tool's centre path in place of its own.
fn with_centre_paths(moves: &[Move], mut centre_paths: BTreeMap<u32, CentrePath>) -> Vec<Move> {
    let mut offset_moves = Vec::with_capacity(moves.len());
    for spell in spells(moves) {
        match centre_paths.get_mut(&spell[0].tool).and_then(VecDeque::pop_front) {
            Some(of_centre) => offset_moves.extend(of_centre),
            None => offset_moves.extend_from_slice(spell),
        }
    }
    offset_moves
}
