//! What to know before a rewritten program is run.

use super::thick_chips;
use crate::advice::check::{Code, Verdict};
use crate::choice::Choose;
use crate::error::{Warning, listed};
use crate::fields::quantity::Quantity;
use crate::program::cutting::Simulation;
use crate::program::cutting::findings::Kind;
use crate::program::motion::Hold;
use crate::program::reading::StockSource;
use std::collections::BTreeMap;

pub(crate) const PROVE_OUT: &str =
    "Prove this file out like any new program. Faster feeds also leave a coarser finish.";

/// Lines are the original's. `origins` leads from the moves of `after` to those of `before`.
pub(super) fn of(
    before: &Simulation,
    after: &Simulation,
    origins: &[usize],
    holds: &[Option<Hold>],
    chips: &BTreeMap<u32, f64>,
) -> Vec<Warning> {
    let line = |index: usize| before.reading.moves[origins[index]].line;
    let mut warnings = vec![Warning::new("prove-out", PROVE_OUT)];
    for group in after.outcome.findings.groups() {
        let worst = group.worst();
        let others = if group.count > 1 { format!(", and {} more places", group.count - 1) } else { String::new() };
        let (code, lead) = match group.kind {
            _ if worst.verdict == Verdict::Over || group.kind == Kind::Limit(Code::Stress) => {
                ("limit-not-kept", "the new feeds do not mend this")
            }
            Kind::Limit(code) if code.is_load() || matches!(code, Code::Chip | Code::ChipLoad) => {
                ("caution", "the new file has a caution")
            }
            Kind::TooLow(Code::Chip) => ("caution", "the new file has a caution"),
            _ => continue,
        };
        warnings.push(Warning::new(code, format!("Line {}{others}: {lead}. {}", line(worst.moment.0), worst.message)));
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
            "chip-not-held",
            format!("Line {}: the chip is {chip}, thicker than wanted{why}.{others}", line(index)),
        ));
    }
    if let Some(one) = before.reading.moves.get(before.reading.sure_moves) {
        let message =
            format!("From line {} on no feed is raised, since block delete decides what metal is there.", one.line);
        warnings.push(Warning::new("none-raised", message));
    }
    let held: Vec<&str> =
        Hold::ALL.iter().filter(|hold| holds.contains(&Some(**hold))).map(|hold| hold.label()).collect();
    if !held.is_empty() {
        warnings
            .push(Warning::new("feeds-left", format!("These keep their programmed feed: {}.", listed(&held, "and"))));
    }
    if after.outcome.tools.values().any(|tool| tool.is_blind) {
        warnings.push(Warning::new(
            "no-material",
            "Too little is known of the material to hold the forces, or a usual chip.",
        ));
    }
    if before.reading.stock_source == StockSource::Proposed {
        warnings.push(Warning::new("none-raised", "No feed is raised until the set-up gives the stock."));
    }
    warnings.extend(before.reading.warnings.iter().chain(&after.outcome.warnings).cloned());
    warnings
}
