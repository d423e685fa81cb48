//! What to know before a rewritten program is run.

use super::search::{FeedSearch, highest_feed, thick_chips};
use crate::advice::check::{Code, Verdict};
use crate::choice::Choose;
use crate::error::listed;
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::math::best_of;
use crate::program::cutting::Simulation;
use crate::program::cutting::findings::{FindingKind, SimilarFindings};
use crate::program::motion::Hold;
use crate::program::reading::resets::between_cuts;
use crate::program::reading::{PathDecider, Reading};
use crate::warning::{Warning, WarningCode};
use std::collections::BTreeMap;

/// The lines that are named, of those after which the stock is taken as uncut.
const MOST_LINES: usize = 5;

impl FeedSearch {
    /// Lines are the original's. `origins` leads from the moves of `after` to those of the program as it is.
    pub(super) fn warnings(&self, after: &Simulation, origins: &[usize], chips: &BTreeMap<u32, f64>) -> Vec<Warning> {
        let reading = &self.before.reading;
        let prove_out = "Prove this file out like any new program. Faster feeds also leave a coarser finish.";
        let mut warnings = vec![Warning::new(WarningCode::ProveOut, prove_out)];
        for group in after.outcome.findings.groups() {
            let origin = origins[group.worst().moment.index];
            warnings.extend(remaining_finding(group, reading.moves[origin].line));
        }
        warnings.extend(self.chip_not_held(after, origins, chips));
        match self.evidence {
            Err(why) => warnings.push(Warning::new(WarningCode::NoneRaised, why)),
            Ok(_) => {
                warnings.extend(none_raised_from_line(reading));
                warnings.extend(stock_taken_as_fresh(reading));
                warnings.extend(no_top_feed(&self.before));
            }
        }
        warnings.extend(feeds_left(&self.holds));
        if after.is_blind() {
            let message = "Too little is known of the material to hold the forces, or a usual chip.";
            warnings.push(Warning::new(WarningCode::NoMaterial, message));
        }
        warnings.extend(reading.warnings.iter().chain(&after.outcome.warnings).cloned());
        warnings
    }

    fn chip_not_held(&self, after: &Simulation, origins: &[usize], chips: &BTreeMap<u32, f64>) -> Option<Warning> {
        let thick = thick_chips(after, chips);
        let (worst, _) = best_of(thick.iter().map(|chip| (chip.index, chip.excess)))?;
        let origin = origins[worst];
        let line = self.before.reading.moves[origin].line;
        let units = after.rigs.values().next().map(|rig| rig.fields.units()).unwrap_or_default();
        let chip = Quantity::Length.show(after.outcome.moves[worst].peaks.chip.into(), units);
        let why = self.holds[origin].map_or(String::new(), |hold| format!(", since {} keep their feed", hold.label()));
        let others = match thick.len() - 1 {
            0 => String::new(),
            1 => " So it is in 1 more move.".into(),
            more => format!(" So it is in {more} more moves."),
        };
        let message = format!("Line {line}: the chip is {chip}, thicker than wanted{why}.{others}");
        Some(Warning::new(WarningCode::ChipNotHeld, message))
    }
}

/// For findings in the new file that are past a limit, or that follow from its feeds. The worst is at `line`.
fn remaining_finding(group: &SimilarFindings, line: u32) -> Option<Warning> {
    let worst = group.worst();
    let others = match group.count {
        0 | 1 => String::new(),
        2 => ", and 1 more place".into(),
        count => format!(", and {} more places", count - 1),
    };
    let message = |lead: &str| format!("Line {line}{others}: {lead}. {}", worst.message);
    if worst.verdict == Verdict::Over || group.kind == FindingKind::Limit(Code::Stress) {
        return Some(Warning::new(WarningCode::LimitNotKept, message("the new feeds do not fix this")));
    }
    let follows_feed = match group.kind {
        FindingKind::Limit(code) => code.is_load() || matches!(code, Code::Chip | Code::ChipLoad),
        FindingKind::TooLow(code) => code == Code::Chip,
        FindingKind::Fault(_) | FindingKind::Concern(_) => false,
    };
    follows_feed.then(|| Warning::new(WarningCode::Caution, message("the new file has a caution")))
}

fn none_raised_from_line(reading: &Reading) -> Option<Warning> {
    let path = reading.uncertain_path?;
    let line = reading.moves.get(path.first_move)?.line;
    let cause = match path.decider {
        PathDecider::BlockDelete => "block delete decides the path",
        PathDecider::Control => "the control is not given, and decides the path",
    };
    Some(Warning::new(WarningCode::NoneRaised, format!("From line {line} on no feed is raised, since {cause}.")))
}

fn stock_taken_as_fresh(reading: &Reading) -> Option<Warning> {
    let resets = between_cuts(&reading.moves, &reading.resets);
    if resets.is_empty() {
        return None;
    }
    let mut lines: Vec<String> = resets.iter().take(MOST_LINES).map(|reset| reset.line.to_string()).collect();
    if resets.len() > MOST_LINES {
        lines.push(format!("{} more", resets.len() - MOST_LINES));
    }
    let message = format!(
        "After a stop, a new offset, G41 or G42, an optional line or an unknown M code, earlier cuts are not counted \
         on. Here that is at line {}.",
        listed(&lines, "and")
    );
    Some(Warning::new(WarningCode::StockFresh, message))
}

fn no_top_feed(before: &Simulation) -> Option<Warning> {
    let rig = before.rigs.values().find(|rig| !rig.fields.has(Key::MaxFeed))?;
    let feed = Quantity::TableFeed.show(highest_feed(&before.reading), rig.fields.units());
    let message =
        format!("No feed rises above {feed}, the program's own highest, until the machine's top feed is given.");
    Some(Warning::new(WarningCode::NoTopFeed, message))
}

fn feeds_left(holds: &[Option<Hold>]) -> Option<Warning> {
    let held: Vec<&str> =
        Hold::ALL.iter().filter(|hold| holds.contains(&Some(**hold))).map(|hold| hold.label()).collect();
    if held.is_empty() {
        return None;
    }
    Some(Warning::new(WarningCode::FeedsLeft, format!("These keep their programmed feed: {}.", listed(&held, "and"))))
}
