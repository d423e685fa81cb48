//! Every limit as a bar.

use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::choice::Choose;
use crate::fields::quantity::Units;
use crate::math::sorted_by;
use crate::page::block::{Block, Meter, Report, Tone};

/// Beside the picture: a limit that has room gives only the share of it that is used.
pub(crate) fn limits(assessment: &Assessment, report: &mut Report) {
    meters(assessment, report, |check| match check.verdict() {
        // The right hole is no load, and has no share.
        Verdict::Ok if matches!(check.code, Code::Thread | Code::Stock) => {
            check.code.quantity().show(check.needed, assessment.units)
        }
        Verdict::Ok => format!("{:.0} %", 100.0 * check.share()),
        Verdict::Caution | Verdict::Over => amounts(check, assessment.units),
    });
}

pub(super) fn limits_with_amounts(assessment: &Assessment, report: &mut Report) {
    meters(assessment, report, |check| amounts(check, assessment.units));
}

fn meters(assessment: &Assessment, report: &mut Report, text: impl Fn(&Check) -> String) {
    // In a fixed order, so that none jumps as the cut changes.
    let checks = sorted_by(&assessment.checks, |check| check.code.index() as f64);
    let items = checks.into_iter().map(|check| meter(check, assessment.label_of(check.code), text(check))).collect();
    let has_estimate = assessment.checks.iter().any(|check| check.share_at_worst().is_some());
    let title = if has_estimate { "Limits used; pale is at worst" } else { "Limits used" };
    report.blocks.push(Block::Meters { title, items });
}

/// Such as "0.0853 of 0.120 mm".
fn amounts(check: &Check, units: Units) -> String {
    let quantity = check.code.quantity();
    let needed = quantity.digits(check.needed, units);
    if check.is_too_low() {
        format!("{needed}, under {}", quantity.show(check.ok.least, units))
    } else {
        format!("{needed} of {}", quantity.show(check.ceiling(), units))
    }
}

fn meter(check: &Check, label: &str, text: String) -> Meter {
    let tone = if check.verdict() == Verdict::Ok { Tone::Plain } else { check.verdict().tone() };
    let share = check.share().min(1.0);
    let worst = check.share_at_worst().map_or(share, |worst| worst.min(1.0));
    Meter { label: label.into(), text, share, worst, tone }
}
