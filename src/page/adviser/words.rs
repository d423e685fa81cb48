//! A suggestion in words.

use crate::advice::published::Span;
use crate::advice::recommend::Suggestion;
use crate::fields::Key;
use crate::fields::choices::{HoleToolType, Process, TurningKind};
use crate::fields::quantity::Quantity::{self, CuttingSpeed, Length, SpindleSpeed, TableFeed};
use crate::fields::quantity::round_to;
use crate::fields::relative::SLOT;
use crate::fields::values::Values;

/// Such as "8020 rpm · 1925 mm/min · 7.1 mm deep".
pub(super) fn figures(suggestion: &Suggestion) -> String {
    let shown = |key, quantity, after| figure(&suggestion.values, key, quantity, after);
    let figures = match suggestion.assessment.process {
        Process::Milling if suggestion.assessment.is_sawing => vec![
            shown(Key::Rpm, SpindleSpeed, ""),
            shown(Key::Feed, TableFeed, ""),
            shown(Key::Ae, Length, " deep"),
            shown(Key::Ap, Length, " wide"),
        ],
        Process::Milling => vec![
            shown(Key::Rpm, SpindleSpeed, ""),
            shown(Key::Feed, TableFeed, ""),
            shown(Key::RampPitch, Length, " a turn").or_else(|| shown(Key::Ap, Length, " deep")),
            shown(Key::Stepover, Length, " stepover").or_else(|| shown(Key::Ae, Length, " wide")),
        ],
        Process::Turning => vec![
            if suggestion.values.has(Key::TurnVc)
                && suggestion.assessment.lathe_operation.is_some_and(TurningKind::goes_inwards)
            {
                shown(Key::TurnVc, CuttingSpeed, "")
            } else {
                shown(Key::TurnRpm, SpindleSpeed, "")
            },
            shown(Key::TurnFeed, Length, "/rev"),
            shown(Key::Passes, Quantity::Count, " passes").or_else(|| shown(Key::Depth, Length, " deep")),
        ],
        Process::Holes => vec![shown(Key::HoleRpm, SpindleSpeed, ""), shown(Key::HoleFeed, Length, "/rev")],
    };
    figures.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// A field's value with its unit and the words `after` it. A slot has no width worth giving.
fn figure(values: &Values, key: Key, quantity: Quantity, after: &str) -> Option<String> {
    if values.text(key) == Some(SLOT) {
        return None;
    }
    let value = values.given_number(key).or_else(|| values.derived(key))?;
    let units = values.units();
    let text = if quantity == Length {
        let (_, unit_size) = Length.unit(units);
        Length.quote(round_to(value / unit_size, 3) * unit_size, units)
    } else {
        quantity.show(value, units)
    };
    // A line may break between two figures, but not within one.
    Some(format!("{text}{after}").replace(' ', "\u{a0}"))
}

/// The makers' ranges of speed and chip, if they publish both.
pub(super) fn published(suggestion: &Suggestion) -> Option<String> {
    let assessment = &suggestion.assessment;
    let usual = assessment.usual?;
    let range = |quantity: Quantity, span: Span| {
        // From 100 up, as the verdict gives them.
        let rounded = |shown: f64| if shown >= 100.0 { shown.round() } else { round_to(shown, 2) };
        let end = |value| rounded(quantity.convert(value, assessment.units));
        format!("{} to {} {}", end(span.low), end(span.high), quantity.unit(assessment.units).0)
    };
    let speed = usual.speed?;
    let pairing = assessment.pairing();
    if assessment.lathe_operation == Some(TurningKind::Threading) {
        return Some(format!("For {pairing}, makers go up to {}.", CuttingSpeed.show(speed.high, assessment.units)));
    }
    let with_speed = match assessment.hole_tool {
        Some(HoleToolType::Tap | HoleToolType::FormTap) => String::new(),
        Some(_) => format!(", and feed up to {} a turn", Length.show(usual.gain * usual.chip.high, assessment.units)),
        None => format!(" and a chip of {}", range(Length, usual.chip)),
    };
    Some(format!("For {pairing}, makers publish {}{with_speed}.", range(CuttingSpeed, speed)))
}
