//! What each tool's G41 and G42 offset by: its radius, or only wear. A program does not say.

use super::compensation::{Misfit, compensated};
use crate::error::{Error, listed};
use crate::program::motion::{Move, Side};
use crate::program::setup::{Compensation, Setup};
use crate::program::tools::UsedTool;
use crate::warning::{Warning, WarningCode};
use std::collections::BTreeMap;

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

fn by_tool(moves: &[Move]) -> impl Iterator<Item = &[Move]> {
    moves.chunk_by(|last, next| last.tool == next.tool)
}

impl Registers {
    /// Decides for each tool, and offsets the moves of those that take their radius.
    pub(super) fn apply(moves: &mut Vec<Move>, tools: &BTreeMap<u32, UsedTool>, setup: &Setup) -> Self {
        let radius = |tool: u32| tools.get(&tool).and_then(UsedTool::diameter).map(|diameter| 0.5 * diameter);
        let mut first_lines = BTreeMap::new();
        for offset in moves.iter().filter(|offset| offset.side != Side::On && !offset.is_rapid()) {
            first_lines.entry(offset.tool).or_insert(offset.line as usize);
        }
        let mut registers = Self::default();
        for (&tool, &line) in &first_lines {
            let given = setup.tool_compensation.get(&tool).copied().or(setup.compensation);
            let register = registers.decide(tool, line, given, radius(tool), moves);
            registers.by_tool.insert(tool, register);
        }
        let takes_radius =
            |tool: &u32| registers.by_tool.get(tool).is_some_and(|register| register.holds == Compensation::Radius);
        let proposed: Vec<u32> = first_lines
            .keys()
            .copied()
            .filter(|tool| takes_radius(tool) && registers.by_tool[tool].is_proposed)
            .collect();
        if first_lines.keys().any(takes_radius) {
            let offset = |run: &[Move]| {
                let radius = radius(run[0].tool).filter(|_| takes_radius(&run[0].tool));
                radius.and_then(|radius| compensated(run, radius).ok()).unwrap_or_else(|| run.to_vec())
            };
            *moves = by_tool(moves).flat_map(offset).collect();
        }
        if let Some(line) = proposed.iter().map(|tool| first_lines[tool]).min() {
            let names: Vec<String> = proposed.iter().map(|tool| format!("T{tool}")).collect();
            let names = listed(&names, "and");
            registers.warn(line, &format!("G41 or G42 is taken to offset {names} by the tool's radius. If the control holds only wear, say so."));
        }
        registers
    }

    fn decide(
        &mut self,
        tool: u32,
        line: usize,
        given: Option<Compensation>,
        radius: Option<f64>,
        moves: &[Move],
    ) -> Register {
        let as_wear = Register { holds: Compensation::Wear, is_proposed: given != Some(Compensation::Wear) };
        if given == Some(Compensation::Wear) {
            return as_wear;
        }
        let Some(radius) = radius else {
            self.warn(
                line,
                &format!("G41 or G42 needs the diameter of tool {tool}. Until then its path is not offset."),
            );
            return as_wear;
        };
        let mut runs = by_tool(moves).filter(|run| run[0].tool == tool);
        let Some(Misfit { line, why }) = runs.find_map(|run| compensated(run, radius).err()) else {
            return Register { holds: Compensation::Radius, is_proposed: given.is_none() };
        };
        if given.is_some() {
            let message = format!(
                "under G41 or G42 {why}. Check the diameter of T{tool}, or say that its register holds only wear."
            );
            self.misfit.get_or_insert(Error::new("compensation", message).at_line(line));
        } else {
            let message = format!(
                "{why}, so a control whose register holds the radius of T{tool} would stop. It is taken to hold only wear."
            );
            self.warn(line, &message);
        }
        as_wear
    }

    fn warn(&mut self, line: usize, text: &str) {
        self.warnings.push(Warning::new(WarningCode::Compensation, format!("Line {line}: {text}")));
    }
}
