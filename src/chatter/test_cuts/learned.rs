//! Which test cuts the modes have been revised by. None may count twice, and none may be missed.

use super::{TestCut, test_cuts};
use crate::fields::Key;
use crate::fields::values::Values;

/// Those of the cuts that were `tried` which the modes have not learned from.
pub(crate) fn unlearned(values: &Values, tried: &[TestCut]) -> Vec<TestCut> {
    let Some(lines) = values.text(Key::LearnedFrom) else {
        let count = values.given_number(Key::LearnedCuts).unwrap_or(0.0) as usize;
        return tried.get(count..).unwrap_or_default().to_vec();
    };
    let listed = Values::default().having(Key::TestCuts, lines).and_then(|listed| test_cuts(&listed));
    let mut learned = listed.unwrap_or_default();
    let mut is_new = |cut: &TestCut| {
        let twin = learned.iter().position(|other| other == cut);
        twin.map(|index| learned.swap_remove(index)).is_none()
    };
    tried.iter().copied().filter(|cut| is_new(cut)).collect()
}

/// The fields that name the learned cuts by their lines, if they are only counted. A count goes wrong once a line is
/// deleted or moved.
pub(crate) fn listed(values: &Values) -> Option<Values> {
    let count = values.given_number(Key::LearnedCuts).filter(|_| !values.has(Key::LearnedFrom))? as usize;
    let tried = test_cuts(values).ok()?;
    let lines: Vec<String> = tried.iter().take(count).map(exact_line).collect();
    Values::default().having(Key::LearnedFrom, lines.join("\n").as_str()).ok()
}

/// The line that is read as this very cut.
fn exact_line(cut: &TestCut) -> String {
    let optional = |number: Option<f64>| number.map_or(String::new(), |number| number.to_string());
    let outcome = if cut.chatter { "chatter" } else { "stable" };
    format!("{}; {}; {outcome}; {}; {}", cut.rpm, cut.ap, optional(cut.frequency), optional(cut.ae))
}
