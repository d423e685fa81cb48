//! A program as a row of a job: simulated as in this view, and summed up by tool.

use super::analysis::ProgramAnalysis;
use super::answers::Answers;
use super::keeping::Crib;
use super::shared_fields;
use super::words::{clock, tool_name};
use crate::advice::check::{Code, Verdict};
use crate::fields::Key;
use crate::fields::values::Values;
use crate::program::cutting::Simulation;
use crate::program::source::ProgramText;
use crate::program::tools::UsedTool;
use crate::shop::measured::Measured;
use crate::shop::program::KeptSetUp;
use std::rc::Rc;

const MOST_WARNINGS: usize = 5;

pub(crate) struct ProgramCheck {
    answers: Answers,
    analysis: ProgramAnalysis,
}

#[derive(Clone, Debug)]
pub(crate) struct CheckedProgram {
    pub verdict: Verdict,
    pub reason: String,
    /// The first few of those that keep the verdict from green.
    pub warnings: Vec<String>,
    pub unchecked: Vec<Code>,
    /// Without rapids.
    pub time: String,
    /// In the order in which they first cut.
    pub tools: Vec<CheckedTool>,
}

/// In mm, rpm and mm/min. Each figure is the largest that the tool has.
#[derive(Clone, Debug)]
pub(crate) struct CheckedTool {
    pub name: String,
    pub holder: Option<String>,
    pub stickout: Option<f64>,
    pub rpm: f64,
    pub feed: f64,
    /// Absent for a tool whose cuts are not simulated, or that meets no metal.
    pub depth: Option<f64>,
    /// Its worst finding.
    pub finding: Option<(Verdict, String)>,
}

impl ProgramCheck {
    /// `fields` give the material and the machine.
    pub(crate) fn new(source: Rc<ProgramText>, set_up: &KeptSetUp, fields: &Values, filed: &[Measured]) -> Self {
        let answers = Answers::restored(set_up);
        let crib = Crib { tools: Vec::new(), filed: filed.into() };
        Self { analysis: ProgramAnalysis::new(source, shared_fields(fields), &answers, &crib), answers }
    }

    /// Does some of the work, and returns the share that is done; `None` if none was left.
    pub(crate) fn step(&mut self) -> Option<f64> {
        Some(self.analysis.step(&self.answers)?.share)
    }

    /// Once every step is done. The error says why the program could not be simulated.
    pub(crate) fn result(&self) -> Result<CheckedProgram, String> {
        let simulation = self.analysis.simulation.as_ref().map_err(|error| error.message.clone())?;
        let mut tools: Vec<&UsedTool> = simulation.reading.used_tools().collect();
        tools.sort_by_key(|tool| tool.first_line);
        Ok(CheckedProgram {
            verdict: simulation.verdict(),
            reason: simulation.reason(),
            warnings: simulation.uncertainties().take(MOST_WARNINGS).map(|warning| warning.message.clone()).collect(),
            unchecked: super::verdict::unchecked(&self.analysis, simulation),
            time: clock(simulation.reading.seconds()),
            tools: tools.into_iter().map(|tool| self.checked_tool(tool, simulation)).collect(),
        })
    }

    fn checked_tool(&self, tool: &UsedTool, simulation: &Simulation) -> CheckedTool {
        let all_moves = simulation.reading.moves.iter().enumerate();
        let cuts = all_moves.filter(|(_, motion)| motion.tool == tool.number && !motion.is_rapid());
        let groups = simulation.outcome.findings.groups();
        let worst = groups.iter().find(|group| group.tool == tool.number);
        let mut checked = CheckedTool {
            name: tool_name(tool, self.analysis.units()),
            holder: tool.fields.text(Key::HolderName).map(String::from),
            stickout: tool.fields.given_number(Key::Stickout),
            rpm: 0.0,
            feed: 0.0,
            depth: None,
            finding: worst.map(|group| {
                let finding = group.worst();
                (finding.verdict, format!("{} at line {}", group.kind.label().to_lowercase(), finding.line))
            }),
        };
        for (index, motion) in cuts {
            checked.rpm = checked.rpm.max(motion.rpm);
            checked.feed = checked.feed.max(motion.feed);
            for steady in simulation.outcome.stretches(index).iter().filter_map(|stretch| stretch.steady) {
                checked.depth = Some(checked.depth.unwrap_or(0.0).max(steady.depth.into()));
            }
        }
        checked
    }
}
