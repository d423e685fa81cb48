//! When no cut is suggested, and what the user can change.

use super::Suggestion;
use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::equipment::EdgeForm;
use crate::error::{Error, listed};
use crate::fields::Key;
use crate::fields::choices::{HoleToolType, Process};
use crate::fields::values::{Values, WIDTHS, refusal};

const SPEEDS: &[Key] = &[Key::Rpm, Key::Vc, Key::TurnRpm, Key::TurnVc, Key::HoleRpm, Key::HoleVc];
const FEEDS: &[Key] = &[Key::Fz, Key::Feed, Key::TurnFeed, Key::HoleFeed];
const DEPTHS: &[Key] = &[Key::Ap, Key::Depth, Key::RampPitch, Key::Ramp, Key::Passes];

/// A field to change, and how.
struct Way {
    key: Key,
    remedy: &'static str,
}

/// The check that forbids offering a fitted cut. Where a size was free, a load that is not green means that the size has
/// gone as low as is worth setting, and in vain.
pub(super) fn obstacle(assessment: &Assessment, has_free_size: bool) -> Option<&Check> {
    // No pilot hole helps a drill whose spindle cannot turn slowly enough.
    let burns = |check: &&Check| {
        assessment.hole_tool.is_some() && check.code == Code::Speed && check.verdict() == Verdict::Over
    };
    let forbids = |check: &&Check| match check.verdict() {
        Verdict::Ok => false,
        Verdict::Caution => check.code.breaks_tool() || has_free_size && check.code.is_load(),
        Verdict::Over => true,
    };
    assessment.checks.iter().find(burns).or_else(|| assessment.checks.iter().find(forbids))
}

/// Why even the `lightest` cut does not fit, at the field that the user can change.
pub(super) fn reason(lightest: &Suggestion, check: &Check, given: &Values) -> Error {
    let assessment = &lightest.assessment;
    let Way { key, remedy } = match fixed_fields(check, given).into_iter().find(|&key| given.has(key)) {
        Some(key) => Way { key, remedy: "Change this value, or have it suggested too." },
        None if assessment.hole_tool.is_some() => change_of_hole(check, assessment),
        None => change_of_set_up(check, assessment, given),
    };
    let tried = if check.code.is_load() { lightest_tried(lightest, given) } else { String::new() };
    refusal(key, format!("no cut fits. {tried}{} {remedy}", assessment.finding(check)))
}

/// The fields that would keep a check from being met if the user had fixed them, the likeliest first.
fn fixed_fields(check: &Check, given: &Values) -> Vec<Key> {
    match check.code {
        Code::Speed if check.allows_nothing() => Vec::new(),
        // Together these two set the speed.
        Code::Speed if given.has(Key::Fz) && given.has(Key::Feed) => vec![Key::Feed],
        Code::Speed | Code::Rpm | Code::Whirl => SPEEDS.into(),
        Code::Feed | Code::Chip | Code::ChipLoad => [FEEDS, SPEEDS].concat(),
        code if code.is_load() && given.has(Key::HoleTool) => vec![Key::HoleFeed],
        // A groove is as deep as the workpiece needs it.
        code if EdgeForm::of(given) == EdgeForm::Blade => Vec::from_iter(code.is_load().then_some(Key::TurnFeed)),
        // A slot is no reason by itself: the depth could have given way.
        _ if given.has_any(DEPTHS) => [DEPTHS, &WIDTHS].concat(),
        _ => Vec::new(),
    }
}

/// What to change where nothing that the user has fixed is to blame.
fn change_of_set_up(check: &Check, assessment: &Assessment, given: &Values) -> Way {
    let for_weak_machine = match EdgeForm::of(given) {
        EdgeForm::Blade => "Use a narrower blade, or saw it.",
        _ => "Use a smaller tool, or a stronger machine.",
    };
    let (key, remedy) = match check.code {
        Code::Speed if check.allows_nothing() && given.has(Key::InsertMaterial) => {
            (Key::InsertMaterial, "Use carbide.")
        }
        Code::Speed if check.allows_nothing() => (Key::ToolMaterial, "Use carbide."),
        Code::Speed => (Key::MinRpm, "The spindle runs no slower, so use a smaller diameter."),
        Code::Rpm => (Key::MaxRpm, "Check the machine's speeds."),
        Code::Feed => (Key::MaxFeed, "Check the machine's top feed."),
        Code::Chip | Code::ChipLoad => (Key::Tir, "Lessen the runout."),
        Code::Power => (Key::MaxPower, for_weak_machine),
        Code::Torque => (Key::MaxTorque, for_weak_machine),
        Code::Force => (Key::MaxForce, for_weak_machine),
        Code::Deflection if check.is_given => (Key::MaxDeflection, "Allow more, or shorten the stick-out."),
        Code::Blade => (Key::BladeWidth, assessment.remedy(check)),
        Code::Reach if assessment.process == Process::Turning => (Key::BladeOverhang, assessment.remedy(check)),
        _ if assessment.process == Process::Turning => (Key::TurnOverhang, "Shorten the overhang."),
        Code::Whirl => (Key::Stickout, "Shorten the stick-out."),
        _ => (Key::Stickout, "Shorten the stick-out, or use a stouter tool."),
    };
    Way { key, remedy }
}

/// The same for a hole.
fn change_of_hole(check: &Check, assessment: &Assessment) -> Way {
    let is_tap = assessment.hole_tool.is_some_and(HoleToolType::is_tap);
    let has_point = assessment.hole_tool.is_some_and(HoleToolType::has_point);
    let (key, remedy) = match check.code {
        Code::Speed if check.allows_nothing() => (Key::HoleToolMaterial, "Use carbide."),
        Code::Speed if is_tap => (Key::MinRpm, "The spindle runs no slower, so tap by hand or mill the thread."),
        Code::Speed => (Key::MinRpm, "The spindle runs no slower, so mill the hole with a helical entry."),
        Code::Force if has_point => (Key::MaxForce, "Drill a pilot hole first, or mill the hole with a helical entry."),
        Code::Power if has_point => (Key::MaxPower, "Drill in steps, or mill the hole with a helical entry."),
        Code::Torque if has_point => (Key::MaxTorque, "Drill in steps, or mill the hole with a helical entry."),
        code => {
            let key = match code {
                Code::Rpm => Key::MaxRpm,
                Code::Feed => Key::MaxFeed,
                Code::Power => Key::MaxPower,
                Code::Torque => Key::MaxTorque,
                Code::Force => Key::MaxForce,
                Code::Thread | Code::Stock | Code::Twist => Key::Pilot,
                Code::Bottom => Key::PilotDepth,
                Code::Clearance => Key::Pecking,
                Code::Buckling | Code::Reach => Key::Stickout,
                _ => Key::HoleDepth,
            };
            (key, assessment.remedy(check))
        }
    };
    Way { key, remedy }
}

/// Such as "The cut is too heavy even with a depth of 0.1 mm. " It names what the user left free, since the finding's
/// figures are of that cut, and not of the one on the page.
fn lightest_tried(lightest: &Suggestion, given: &Values) -> String {
    let [along_axis, across] = if lightest.assessment.is_sawing { ["width", "depth"] } else { ["depth", "width"] };
    let settings = [
        (Key::Ap, along_axis),
        (Key::Depth, "depth"),
        (Key::Ae, across),
        (Key::Stepover, across),
        (Key::Rpm, "speed"),
        (Key::TurnRpm, "speed"),
        (Key::Fz, "chip load"),
        (Key::TurnFeed, "feed per revolution"),
        (Key::HoleFeed, "feed per revolution"),
    ];
    let in_words = |(key, name): (Key, &str)| {
        let value = lightest.values.given_number(key).filter(|_| !given.has(key))?;
        let quantity = key.field().quantity()?;
        Some(format!("a {name} of {}", quantity.quote(value, given.units())))
    };
    let free: Vec<String> = settings.into_iter().filter_map(in_words).collect();
    if free.is_empty() { String::new() } else { format!("The cut is too heavy even with {}. ", listed(&free, "and")) }
}
