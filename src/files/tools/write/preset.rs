//! Cutting data as a preset of a Fusion tool.

use super::PresetToWrite;
use super::entry::converted;
use crate::fields::Key;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;
use serde_json::{Value as Json, json};
use std::f64::consts::PI;

/// Where no plunge feed is known, it is this share of the cutting feed. Nothing has judged it.
const PLUNGE_SHARE: f64 = 0.25;

/// Each by Fusion's key, in metric units.
type Figures = Vec<(&'static str, Option<f64>, Quantity)>;

pub(super) fn written(preset: &PresetToWrite, tool: &Values, units: Units) -> Json {
    let mut cut = tool.clone();
    cut.overlay(&preset.fields);
    let mut written = json!({ "name": preset.name });
    let figures = if tool.has(Key::HoleTool) { of_hole(&cut) } else { of_mill(&cut, preset.plunge_feed) };
    for (key, value, quantity) in figures {
        if let Some(value) = value {
            written[key] = converted(value, quantity, units).into();
        }
    }
    for (key, switch) in [("stepdown", "use-stepdown"), ("stepover", "use-stepover")] {
        if !written[key].is_null() {
            written[switch] = true.into();
        }
    }
    if let Some(coolant) = &preset.coolant {
        written["tool-coolant"] = coolant.as_str().into();
    }
    written
}

/// True if a library's `original` preset has the name and the figures of the one that was `written`.
pub(super) fn is_as_written(original: &Json, written: &Json) -> bool {
    /// The crib rounds a speed to whole turns, and the rest to five digits.
    const ROUNDING: f64 = 1e-3;
    let agrees = |key: &str| {
        let Some(figure) = written[key].as_f64() else { return true };
        original[key].as_f64().is_some_and(|given| (given - figure).abs() <= ROUNDING * figure)
    };
    original["name"] == written["name"] && ["n", "v_f", "v_f_plunge", "stepdown", "stepover"].into_iter().all(agrees)
}

fn cutting_speed(rpm: Option<f64>, diameter: Option<f64>) -> Option<f64> {
    Some(PI * diameter? * rpm? / 1000.0)
}

fn of_mill(cut: &Values, plunge_feed: Option<f64>) -> Figures {
    use Quantity::{CuttingSpeed, Length, SpindleSpeed, TableFeed};
    let either = |key| cut.given_number(key).or_else(|| cut.derived(key));
    let rpm = either(Key::Rpm);
    let feed = either(Key::Feed);
    let plunge = plunge_feed.or(feed.map(|feed| PLUNGE_SHARE * feed));
    let ramp_angle = either(Key::Ramp).filter(|angle| *angle > 0.0);
    let width = cut.given_number(Key::Stepover).or(cut.given_number(Key::Ae));
    vec![
        ("n", rpm, SpindleSpeed),
        ("n_ramp", rpm, SpindleSpeed),
        ("v_c", cutting_speed(rpm, cut.whole_diameter()), CuttingSpeed),
        ("f_z", either(Key::Fz), Length),
        ("v_f", feed, TableFeed),
        ("v_f_leadIn", feed, TableFeed),
        ("v_f_leadOut", feed, TableFeed),
        ("v_f_transition", feed, TableFeed),
        ("v_f_plunge", plunge, TableFeed),
        ("f_n", plunge.zip(rpm).map(|(plunge, rpm)| plunge / rpm), Length),
        ("v_f_ramp", if ramp_angle.is_some() { feed } else { plunge }, TableFeed),
        ("ramp-angle", ramp_angle, Quantity::Angle),
        ("stepdown", cut.given_number(Key::Ap), Length),
        ("stepover", width, Length),
    ]
}

fn of_hole(cut: &Values) -> Figures {
    let rpm = cut.given_number(Key::HoleRpm);
    let per_turn = cut.given_number(Key::HoleFeed);
    let feed = rpm.zip(per_turn).map(|(rpm, per_turn)| rpm * per_turn);
    vec![
        ("n", rpm, Quantity::SpindleSpeed),
        ("v_c", cutting_speed(rpm, cut.given_number(Key::HoleSize)), Quantity::CuttingSpeed),
        ("f_n", per_turn, Quantity::Length),
        ("v_f_plunge", feed, Quantity::TableFeed),
        ("v_f_retract", feed, Quantity::TableFeed),
    ]
}
