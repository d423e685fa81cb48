//! Every limit as a bar.

use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Verdict};
use crate::choice::Choose;
use crate::math::sorted_by;
use crate::page::block::{Block, Meter, Report, Tone};

pub(crate) fn limits(assessment: &Assessment, report: &mut Report) {
    // In a fixed order, so that none jumps as the cut changes.
    let checks = sorted_by(&assessment.checks, |check| check.code.index() as f64);
    report.blocks.push(Block::Meters { items: checks.into_iter().map(|check| meter(assessment, check)).collect() });
}

fn meter(assessment: &Assessment, check: &Check) -> Meter {
    let quantity = check.code.quantity();
    let units = assessment.units;
    let needed = quantity.digits(check.needed, units);
    let text = if check.is_too_low() {
        format!("{needed}, under {}", quantity.show(check.ok.least, units))
    } else if check.ceiling().is_finite() {
        format!("{needed} of {}", quantity.show(check.ceiling(), units))
    } else {
        quantity.show(check.needed, units)
    };
    let tone = if check.verdict() == Verdict::Ok { Tone::Plain } else { check.verdict().tone() };
    Meter { label: check.code.label().into(), text, share: check.share().min(1.0), tone }
}
