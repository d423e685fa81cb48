//! Whether a tool's sizes can be believed, and agree with each other.

use crate::advice::bar::Bar;
use crate::advice::concern::{Concern, Reason};
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::{MaterialGroup, ToolMaterial, ToolType};
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::Values;
use crate::operations::milling::tool::kappa;
use crate::operations::milling::tool_type;
use crate::operations::turning::cut::Turning;

/// All sizes are in mm. A stick-out under this and well under the diameter is probably meant in inches, or in diameters.
const SHORTEST_STICKOUT: f64 = 6.0;
const SHORTEST_OVERHANG: f64 = 5.0;
/// Any small tool may have a half-inch shank. Past that, a shank is at most so many diameters.
const ANY_SHANK: f64 = 13.0;
const THICKEST_SHANK: f64 = 3.0;
/// A mill has at most this many teeth, and one more for each mm of its diameter.
const TEETH_OF_ANY_MILL: f64 = 8.0;
const FINEST_SAW_PITCH: f64 = 0.3;
const SMALLEST_WITH_INSERTS: f64 = 6.0;
const MOST_RUNOUT: f64 = 0.2;
const MOST_ALLOWED_DEFLECTION: f64 = 2.0;
const LARGEST_NOSE: f64 = 16.0;
/// In degrees.
const STEEPEST_HELIX: f64 = 65.0;

const CHECK_UNIT: &str = "Check the value and its unit.";

/// The catalogue's forces fall with the rake, so a rake that no tool has would hide them.
fn rake(values: &Values, key: Key, group: Option<MaterialGroup>) -> Option<Concern> {
    use MaterialGroup::*;
    let most = if matches!(group, Some(Wood | Plastic | Aluminium | CastAluminium) | None) { 40.0 } else { 30.0 };
    let rake = values.given_number(key).filter(|rake| rake.abs() > most)?;
    Some(Reason::Tool.caution(key, format!("No tool for this material has a rake of {rake}°."), "Check the rake."))
}

fn allowance(values: &Values) -> Option<Concern> {
    let allowed = values.given_number(Key::MaxDeflection).filter(|allowed| *allowed > MOST_ALLOWED_DEFLECTION)?;
    let finding = format!("No cut can allow a deflection of {}.", Length.quote(allowed, values.units()));
    Some(Reason::Tool.caution(Key::MaxDeflection, finding, CHECK_UNIT))
}

/// A named type that needs a shape which the sizes do not give.
fn misnamed(values: &Values) -> Option<Concern> {
    let named: ToolType = values.given_choice(Key::ToolType)?;
    let shaped = tool_type::of(values);
    let is_misnamed = match named {
        ToolType::Ball | ToolType::Round => values.given_number(Key::Corner).is_none_or(|corner| corner == 0.0),
        ToolType::Chamfer | ToolType::HighFeed => kappa(values).is_ok_and(|kappa| kappa == 90.0),
        ToolType::Saw => shaped != ToolType::Saw,
        ToolType::Flat | ToolType::Bull | ToolType::Face => false,
    };
    is_misnamed.then(|| {
        let finding = format!("The tool's type is “{}”, but its sizes describe “{}”.", named.label(), shaped.label());
        Reason::Tool.caution(Key::ToolType, finding, "Give its corner radius or its angle, or choose another type.")
    })
}

pub(in crate::advice) fn milling(values: &Values, group: Option<MaterialGroup>) -> Vec<Concern> {
    let given = |key| values.given_number(key);
    let length = |size| Length.quote(size, values.units());
    let mut concerns: Vec<Concern> =
        [misnamed(values), rake(values, Key::Rake, group), allowance(values)].into_iter().flatten().collect();
    let mut caution = |key, finding: String, remedy| concerns.push(Reason::Tool.caution(key, finding, remedy));

    if let Some((flutes, stickout)) = given(Key::FluteLength).zip(given(Key::Stickout))
        && flutes > stickout * (1.0 + 1e-6)
    {
        let finding = format!("The flutes are {} long, but the tool sticks out {}.", length(flutes), length(stickout));
        caution(Key::Stickout, finding, "A holder must not grip the flutes. Check both lengths.");
    }
    if let Some(helix) = given(Key::Helix).filter(|helix| helix.abs() > STEEPEST_HELIX) {
        caution(Key::Helix, format!("No mill has a helix of {helix}°."), "Give the flutes' angle to the tool's axis.");
    }
    let largest_runout = values.list(Key::Runout).into_iter().flatten().map(f64::abs).reduce(f64::max);
    for (key, runout) in [(Key::Tir, given(Key::Tir)), (Key::Runout, largest_runout)] {
        if let Some(runout) = runout.filter(|runout| *runout > MOST_RUNOUT) {
            caution(key, format!("No tool is fit to run with a runout of {}.", length(runout)), CHECK_UNIT);
        }
    }

    // A cone's tip says nothing of its body.
    let kind = tool_type::of(values);
    let whole = if kind == ToolType::Chamfer { given(Key::FullDiameter) } else { values.whole_diameter() };
    let Some(diameter) = whole else { return concerns };
    if let Some(stickout) = given(Key::Stickout).filter(|stickout| *stickout < SHORTEST_STICKOUT.min(0.75 * diameter)) {
        caution(Key::Stickout, format!("No tool of this size sticks out only {}.", length(stickout)), CHECK_UNIT);
    }
    let thickest = if kind == ToolType::Saw { diameter } else { ANY_SHANK.max(THICKEST_SHANK * diameter) };
    if let Some(shank) = given(Key::ShankDiameter).filter(|shank| *shank > thickest) {
        let finding = format!("No tool of {} has a shank of {}.", length(diameter), length(shank));
        caution(Key::ShankDiameter, finding, "Give the diameter just above the flutes, and not the holder's.");
    }
    let most_teeth = match kind {
        ToolType::Saw => std::f64::consts::PI * diameter / FINEST_SAW_PITCH,
        _ => TEETH_OF_ANY_MILL + diameter,
    };
    if let Some(teeth) = given(Key::Teeth).filter(|teeth| *teeth > most_teeth) {
        caution(
            Key::Teeth,
            format!("A tool of {} has no room for {teeth} teeth.", length(diameter)),
            "Count them again.",
        );
    }
    if values.choice::<ToolMaterial>(Key::ToolMaterial) == ToolMaterial::Inserts && diameter < SMALLEST_WITH_INSERTS {
        let finding = format!("A tool of {} has no room for inserts.", length(diameter));
        caution(Key::ToolMaterial, finding, "Choose carbide or HSS.");
    }
    concerns
}

pub(in crate::advice) fn turning(
    values: &Values,
    cut: &Turning,
    bar: &Bar,
    group: Option<MaterialGroup>,
) -> Vec<Concern> {
    let length = |size| Length.quote(size, cut.units);
    let mut concerns: Vec<Concern> =
        [rake(values, Key::InsertRake, group), allowance(values)].into_iter().flatten().collect();
    let nose = cut.passes.outline.lead.corner;
    if nose > LARGEST_NOSE {
        let finding = format!("No insert has a nose radius of {}.", length(nose));
        concerns.push(Reason::Tool.caution(Key::NoseRadius, finding, CHECK_UNIT));
    } else if bar.is_tool && 2.0 * nose >= bar.diameter {
        let finding = format!("A bar of {} cannot hold a nose radius of {}.", length(bar.diameter), length(nose));
        concerns.push(Reason::Tool.caution(Key::NoseRadius, finding, "Check both sizes."));
    }
    if bar.overhang < bar.diameter.min(SHORTEST_OVERHANG) {
        let finding = format!("An unsupported length of {} leaves nothing to cut.", length(bar.overhang));
        concerns.push(Reason::Tool.caution(Key::TurnOverhang, finding, CHECK_UNIT));
    }
    concerns
}
