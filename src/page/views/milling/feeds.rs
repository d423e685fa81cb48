//! The feed that gives a wanted chip, and the feed that keeps the chip in a corner.

use crate::advice::feed::{self, Target};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Process, TargetKind};
use crate::fields::quantity::Quantity::{self, Angle, Length, Percent, TableFeed};
use crate::fields::values::{Values, refusal};
use crate::math::tolerance::advice::AS_SHOWN;
use crate::operations::milling::{Analysis, Cut};
use crate::page::block::{Answer, Report};
use crate::page::views::verdict::offer;

pub(super) fn for_chip(cut: &Cut, values: &Values, report: &mut Report) -> Result<()> {
    let Some(wanted) = values.given_number(Key::TargetChip) else {
        report.plain("Give the chip thickness that you want, to get the feed that makes it on this very cut.");
        return Ok(());
    };
    let units = cut.units;
    let target = match values.choice(Key::TargetKind) {
        TargetKind::Max => Target::Max(wanted),
        TargetKind::Mean => Target::Mean(wanted),
    };
    let fz = feed::solve(cut, target, AS_SHOWN).map_err(|error| refusal(Key::TargetChip, error.message))?;
    let by_formula = feed::by_formula(cut, target);
    let formula_error = by_formula.map(|by_formula| 100.0 * (by_formula / fz - 1.0));
    let formula_note = formula_error.map_or(String::new(), |error| format!("{} off", Percent.show(error, units)));
    report.answers(vec![
        Answer::new("Chip load", fz, Length, units),
        Answer::new("Feed rate", feed_rate(cut, fz), TableFeed, units),
        Answer::new("Usual thinning formula", by_formula, Length, units).noted(formula_note),
    ]);
    offer(values, Process::Milling, Key::Fz, fz, 4, report);
    Ok(())
}

pub(super) fn in_corner(cut: &Cut, analysis: &Analysis, report: &mut Report) {
    let units = cut.units;
    let (straight, fz) = feed::for_corner(cut, analysis);
    let fz = fz.ok();
    let beside_straight = |label, quantity: Quantity, in_corner: f64, on_straight: f64| {
        Answer::new(label, in_corner, quantity, units).noted(format!("straight {}", quantity.show(on_straight, units)))
    };
    report.heading("In the corner");
    report.answers(vec![
        beside_straight("Engagement", Angle, feed::engagement(analysis), feed::engagement(&straight)),
        beside_straight("Max chip in the corner", Length, analysis.h_max, straight.h_max),
        Answer::new("Chip load for the same chip", fz, Length, units),
        Answer::new("Feed rate for it", fz.map(|fz| feed_rate(cut, fz)), TableFeed, units)
            .noted("at the tool's centre"),
    ]);
}

fn feed_rate(cut: &Cut, fz: f64) -> f64 {
    fz * cut.teeth() * cut.rpm
}
