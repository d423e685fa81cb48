//! The one verdict on a whole program, and what it rests on.

use super::Simulation;
use crate::advice::check::Verdict;
use crate::program::crib::CribMatch;
use crate::program::reading::StockSource;
use crate::warning::{Warning, WarningCode};

impl Simulation {
    /// The warnings beside which the program cannot be called safe.
    pub(crate) fn uncertainties(&self) -> impl Iterator<Item = &Warning> {
        self.reading
            .warnings
            .iter()
            .filter(|warning| self.reading.is_uncertainty(warning))
            .chain(&self.outcome.warnings)
    }

    /// True while the stock, a tool's size or flutes, or what G41 offsets by is only proposed.
    pub(crate) fn is_proposed(&self) -> bool {
        let reading = &self.reading;
        reading.stock_source == StockSource::Proposed
            || reading.used_tools().any(|tool| tool.is_proposed())
            || reading.registers.values().any(|register| register.is_proposed)
    }

    /// True if the strength or the usual chip of a tool is not known.
    pub(crate) fn is_blind(&self) -> bool {
        self.outcome.tools.values().any(|tool| tool.is_blind)
    }

    /// `caution` at best while something that matters is only assumed.
    pub(crate) fn verdict(&self) -> Verdict {
        let is_unsure =
            self.is_blind() || self.outcome.volume() == 0.0 || self.uncertainties().next().is_some() || !self.is_done;
        self.outcome.findings.verdict().max(if is_unsure { Verdict::Caution } else { Verdict::Ok })
    }

    /// Why that is the verdict, in a few words.
    pub(crate) fn reason(&self) -> String {
        const ONLY_PROPOSED: &str = "the set-up is only proposed";
        if let Some(group) = self.outcome.findings.groups().first() {
            let worst = format!("{} at line {}", group.kind.label().to_lowercase(), group.worst().line);
            return if self.is_proposed() { format!("{worst}; {ONLY_PROPOSED}") } else { worst };
        }
        let reason = if self.reading.used_tools().any(|tool| matches!(tool.crib, CribMatch::Disagrees(..))) {
            "a tool differs from the crib's"
        } else if self.is_proposed() {
            ONLY_PROPOSED
        } else if self.outcome.volume() == 0.0 {
            "the tool never meets the stock"
        } else if self.is_blind() {
            "too little is known of the material"
        } else {
            self.uncertainties().next().map_or("no move passes a limit", in_brief)
        };
        reason.into()
    }

    /// What stood in for absent fields, for each tool that has any.
    pub(crate) fn assumptions(&self) -> Vec<String> {
        let tools = self.outcome.tools.iter().filter(|(_, tool)| !tool.assumed.is_empty());
        tools.map(|(number, tool)| format!("Assumed for T{number}: {}.", tool.assumed.join(", "))).collect()
    }
}

fn in_brief(uncertainty: &Warning) -> &'static str {
    match uncertainty.kind {
        WarningCode::ControlAssumed => "the control is not given, and it matters",
        WarningCode::PartMayMove => "the part may be moved during the program",
        WarningCode::MissesStock | WarningCode::IdleTool => "some cuts never meet the stock",
        WarningCode::WorkOffsets => "it cuts in several work offsets",
        WarningCode::Drilling => "a tool that bores is only partly checked",
        WarningCode::Stickout => "a tool's stick-out is not given",
        _ => "see the warnings among the findings",
    }
}
