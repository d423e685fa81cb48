//! The panel "Largest safe cut": every limit in figures, and the largest feed, depth and width within them all.

use super::buttons::{assessed_with, field_name, use_button};
use super::limits::limits_with_amounts;
use crate::advice::assess::Assessment;
use crate::advice::largest::{Headroom, LargestValue, Variable};
use crate::fields::Key;
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::Values;
use crate::page::block::{Answer, Report};

/// No machine holds a depth or a width below this, in mm.
const LEAST_OFFERED: f64 = 0.005;

pub(crate) fn hold(assessment: &Assessment, values: &Values, report: &mut Report) {
    limits_with_amounts(assessment, report);
    largest_values(assessment, values, report);
    report.plain(
        "Each largest value leaves the rest of the cut as it is, and leaves room for the error of an estimated force. \
         Power and torque are means at the motor; stress and deflection are static.",
    );
}

/// The largest feed, depth and width, with a button for each that a limit sets.
fn largest_values(assessment: &Assessment, values: &Values, report: &mut Report) {
    let mut answers = Vec::new();
    let mut buttons = Vec::new();
    for variable in Variable::ALL {
        let Some(scope) = variable.scope(values, assessment.process) else { continue };
        let largest = variable.largest(values, assessment.process, Headroom::Green);
        let rounded = largest.map(|largest| Length.round_down(largest.value, 3, assessment.units));
        let label = format!("Largest {}", field_name(assessment, scope.key));
        let note = what_sets(variable, largest, assessment);
        answers.push(Answer::new(label, rounded, Length, assessment.units).noted(note));

        if let Some(length) = rounded
            && largest.is_some_and(|largest| is_worth_offering(variable, largest))
            && is_safe_with(scope.key, length, assessment, values)
        {
            buttons.push(use_button(assessment, scope.key, length));
        }
    }
    report.answers(answers);
    report.actions(buttons);
}

fn what_sets(variable: Variable, largest: Option<LargestValue>, assessment: &Assessment) -> String {
    let Some(largest) = largest else {
        return if assessment.is_blind { "too little is known" } else { "this alone cannot make it fit" }.into();
    };
    match largest.limit {
        Some(limit) => format!("set by {}", assessment.label_of(limit).to_lowercase()),
        None if variable == Variable::Depth => "as deep as such a tool cuts".into(),
        None => "no limit is reached".into(),
    }
}

fn is_worth_offering(variable: Variable, largest: LargestValue) -> bool {
    largest.limit.is_some() && (variable == Variable::Feed || largest.value >= LEAST_OFFERED)
}

fn is_safe_with(key: Key, length: f64, assessment: &Assessment, values: &Values) -> bool {
    let changed = assessed_with(values, assessment.process, key, length);
    changed.is_ok_and(|changed| changed.objection().is_none() && !changed.is_blind)
}
