//! When no cut is suggested, and what the user can change.

use super::Suggestion;
use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::error::Error;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::{Values, refusal};

const SPEEDS: [Key; 4] = [Key::Rpm, Key::Vc, Key::TurnRpm, Key::TurnVc];
const FEEDS: [Key; 3] = [Key::Fz, Key::Feed, Key::TurnFeed];
const DEPTHS: [Key; 4] = [Key::Ap, Key::Depth, Key::RampPitch, Key::Ramp];
const WIDTHS: [Key; 3] = [Key::Ae, Key::Stepover, Key::Chamfer];

/// The check that forbids offering a fitted cut. Where a size was free, a load that is not green means that the size has
/// gone as low as is worth setting, and in vain.
pub(super) fn obstacle(assessment: &Assessment, has_free_size: bool) -> Option<&Check> {
    assessment.checks.iter().find(|check| match check.verdict() {
        Verdict::Ok => false,
        Verdict::Caution => check.code == Code::Stress || has_free_size && check.code.is_load(),
        Verdict::Over => true,
    })
}

/// Why even the `lightest` cut does not fit, at the field that the user can change.
pub(super) fn reason(lightest: &Suggestion, check: &Check, given: &Values) -> Error {
    let assessment = &lightest.assessment;
    let (fixed, otherwise): (Vec<Key>, _) = match check.code {
        Code::Speed if check.ceiling() == 0.0 => (vec![], (Key::ToolMaterial, "Use carbide.")),
        // Together these two set the speed.
        Code::Speed if given.has(Key::Fz) && given.has(Key::Feed) => {
            (vec![Key::Feed], (Key::Feed, "Change this value."))
        }
        Code::Speed => (SPEEDS.into(), (Key::MinRpm, "The spindle runs no slower, so use a smaller diameter.")),
        Code::Rpm => (SPEEDS.into(), (Key::MaxRpm, "Check the machine's speeds.")),
        Code::Whirl if assessment.process == Process::Turning => {
            (SPEEDS.into(), (Key::TurnOverhang, "Shorten the overhang."))
        }
        Code::Whirl => (SPEEDS.into(), (Key::Stickout, "Shorten the stick-out.")),
        Code::Feed => ([&FEEDS[..], &SPEEDS].concat(), (Key::MaxFeed, "Check the machine's top feed.")),
        Code::Chip | Code::ChipLoad => ([&FEEDS[..], &SPEEDS].concat(), (Key::Tir, "Lessen the runout.")),
        code => {
            let otherwise = match code {
                Code::Power => (Key::MaxPower, "Use a smaller tool, or a stronger machine."),
                Code::Torque => (Key::MaxTorque, "Use a smaller tool, or a stronger machine."),
                Code::Force => (Key::MaxForce, "Use a smaller tool, or a stronger machine."),
                Code::Deflection if check.is_given => (Key::MaxDeflection, "Allow more, or shorten the stick-out."),
                _ if assessment.process == Process::Turning => (Key::TurnOverhang, "Shorten the overhang."),
                _ => (Key::Stickout, "Shorten the stick-out, or use a stouter tool."),
            };
            // A slot is no reason by itself: the depth could have given way.
            let has_depth = DEPTHS.iter().any(|&key| given.has(key));
            (if has_depth { [&DEPTHS[..], &WIDTHS].concat() } else { vec![] }, otherwise)
        }
    };
    let (key, remedy) = match fixed.into_iter().find(|key| given.has(*key)) {
        Some(key) => (key, "Change this value, or leave it free."),
        None => otherwise,
    };
    let key = if key == Key::ToolMaterial && given.has(Key::InsertMaterial) { Key::InsertMaterial } else { key };
    let tried = if check.code.is_load() { lightest_tried(lightest, given) } else { String::new() };
    refusal(key, format!("no cut fits. {tried}{} {remedy}", assessment.finding(check)))
}

/// Such as "The lightest worth trying is 0.1 mm deep. "
fn lightest_tried(lightest: &Suggestion, given: &Values) -> String {
    let [along_axis, across] = if lightest.assessment.is_sawing { ["wide", "deep"] } else { ["deep", "wide"] };
    let sizes = [(Key::Ap, along_axis), (Key::Depth, "deep"), (Key::Ae, across), (Key::Stepover, across)];
    let in_words = |(key, word): (Key, &str)| {
        let size = lightest.values.given_number(key).filter(|_| !given.has(key))?;
        Some(format!("{} {word}", Length.quote(size, given.units())))
    };
    let free: Vec<String> = sizes.into_iter().filter_map(in_words).collect();
    if free.is_empty() { String::new() } else { format!("The lightest worth trying is {}. ", free.join(" and ")) }
}
