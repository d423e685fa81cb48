//! What to know before a rewritten program is run.

use super::{Search, highest_feed, thick_chips};
use crate::advice::check::{Code, Verdict};
use crate::choice::Choose;
use crate::error::listed;
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::program::cutting::Simulation;
use crate::program::cutting::findings::Kind;
use crate::program::motion::Hold;
use crate::program::reading::PathDecider;
use crate::program::reading::resets::between_cuts;
use crate::warning::{Warning, WarningCode};
use std::collections::BTreeMap;

pub(crate) const PROVE_OUT: &str =
    "Prove this file out like any new program. Faster feeds also leave a coarser finish.";

/// The lines that are named, of those after which the stock is taken as uncut.
const MOST_LINES: usize = 5;

impl Search {
    /// Lines are the original's. `origins` leads from the moves of `after` to those of the program as it is.
    pub(super) fn warnings(&self, after: &Simulation, origins: &[usize], chips: &BTreeMap<u32, f64>) -> Vec<Warning> {
        let Self { before, holds, .. } = self;
        let line = |index: usize| before.reading.moves[origins[index]].line;
        let mut warnings = vec![Warning::new(WarningCode::ProveOut, PROVE_OUT)];
        for group in after.outcome.findings.groups() {
            let worst = group.worst();
            let others = if group.count > 1 { format!(", and {} more places", group.count - 1) } else { String::new() };
            let (code, lead) = match group.kind {
                _ if worst.verdict == Verdict::Over || group.kind == Kind::Limit(Code::Stress) => {
                    (WarningCode::LimitNotKept, "the new feeds do not mend this")
                }
                Kind::Limit(code) if code.is_load() || matches!(code, Code::Chip | Code::ChipLoad) => {
                    (WarningCode::Caution, "the new file has a caution")
                }
                Kind::TooLow(Code::Chip) => (WarningCode::Caution, "the new file has a caution"),
                _ => continue,
            };
            warnings
                .push(Warning::new(code, format!("Line {}{others}: {lead}. {}", line(worst.moment.0), worst.message)));
        }
        let thick: Vec<(usize, f64)> = thick_chips(after, chips).collect();
        if let Some((index, _)) = crate::math::best_of(thick.iter().copied()) {
            let units = after.rigs.values().next().map(|rig| rig.fields.units()).unwrap_or_default();
            let chip = Quantity::Length.show(after.outcome.moves[index].most.chip.into(), units);
            let why =
                holds[origins[index]].map_or(String::new(), |hold| format!(", since {} keep their feed", hold.label()));
            let others =
                if thick.len() > 1 { format!(" So it is in {} more moves.", thick.len() - 1) } else { String::new() };
            warnings.push(Warning::new(
                WarningCode::ChipNotHeld,
                format!("Line {}: the chip is {chip}, thicker than wanted{why}.{others}", line(index)),
            ));
        }
        warnings.extend(self.not_raised());
        let held: Vec<&str> =
            Hold::ALL.iter().filter(|hold| holds.contains(&Some(**hold))).map(|hold| hold.label()).collect();
        if !held.is_empty() {
            warnings.push(Warning::new(
                WarningCode::FeedsLeft,
                format!("These keep their programmed feed: {}.", listed(&held, "and")),
            ));
        }
        if after.is_blind() {
            warnings.push(Warning::new(
                WarningCode::NoMaterial,
                "Too little is known of the material to hold the forces, or a usual chip.",
            ));
        }
        warnings.extend(before.reading.warnings.iter().chain(&after.outcome.warnings).cloned());
        warnings
    }

    /// What keeps feeds from being raised, or from being raised further.
    fn not_raised(&self) -> Vec<Warning> {
        if let Err(why) = self.evidence {
            return vec![Warning::new(WarningCode::NoneRaised, why)];
        }
        let reading = &self.before.reading;
        let mut warnings = Vec::new();
        if let Some((first, why)) =
            reading.uncertain_path.and_then(|path| Some((reading.moves.get(path.first_move)?, path.decider)))
        {
            let cause = match why {
                PathDecider::BlockDelete => "block delete decides the path",
                PathDecider::Control => "the control is not given, and decides the path",
            };
            warnings.push(Warning::new(
                WarningCode::NoneRaised,
                format!("From line {} on no feed is raised, since {cause}.", first.line),
            ));
        }
        let resets = between_cuts(&reading.moves, &reading.resets);
        if !resets.is_empty() {
            let mut lines: Vec<String> = resets.iter().take(MOST_LINES).map(|reset| reset.line.to_string()).collect();
            lines.extend((resets.len() > MOST_LINES).then(|| format!("{} more", resets.len() - MOST_LINES)));
            let message = format!(
                "After a stop, a new offset, G41 or G42, an optional line or an unknown M code, earlier cuts are not counted \
             on. Here that is at line {}.",
                listed(&lines, "and")
            );
            warnings.push(Warning::new(WarningCode::StockFresh, message));
        }
        if let Some(rig) = self.before.rigs.values().find(|rig| !rig.fields.has(Key::MaxFeed)) {
            let feed = Quantity::TableFeed.show(highest_feed(reading), rig.fields.units());
            let message = format!(
                "No feed rises above {feed}, the program's own highest, until the machine's top feed is given."
            );
            warnings.push(Warning::new(WarningCode::NoTopFeed, message));
        }
        warnings
    }
}
