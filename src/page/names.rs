//! What the page calls a tool, a material and a pass.

use super::choose::CutKind;
use crate::choice::Choose;
use crate::equipment::{EdgeForm, Material, tool_type};
use crate::fields::Key;
use crate::fields::choices::{DrillSeries, Goal, HoleToolMaterial, HoleToolType, Process, ToolType, TurningKind};
use crate::fields::drills::Drill;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::table::Group;
use crate::fields::values::Values;

/// A size to four digits, with its unit.
pub(crate) fn size(length: f64, units: Units) -> String {
    let (unit, unit_size) = Quantity::Length.unit(units);
    format!("{} {unit}", round_to(length / unit_size, 4))
}

/// Such as "Ø12 mm flat end mill, 4 flutes".
pub(crate) fn tool_shape(values: &Values, process: Process, units: Units) -> String {
    let given = |key| values.given_number(key).map(|length| size(length, units));
    if process == Process::Holes {
        return hole_tool_shape(values, units);
    }
    if process == Process::Turning {
        let bar = given(Key::BarDiameter).map_or(String::new(), |bar| format!(", Ø{bar} bar"));
        return match EdgeForm::of(values) {
            EdgeForm::Insert => format!("Insert, R{}{bar}", given(Key::NoseRadius).unwrap_or("?".into())),
            EdgeForm::Blade => format!("Blade, {}", given(Key::BladeWidth).unwrap_or("?".into())),
            EdgeForm::Threading => format!("Threading insert, {}{bar}", values.text(Key::Thread).unwrap_or("?")),
        };
    }
    let kind = tool_type::of(values);
    let diameter = values.whole_diameter().map_or(String::new(), |diameter| format!("Ø{} ", size(diameter, units)));
    let angle = values.given_number(Key::IncludedAngle).or_else(|| values.derived(Key::IncludedAngle));
    let shape = match (kind, angle, given(Key::Corner)) {
        (ToolType::Chamfer, Some(angle), _) => format!("{}° cone", round_to(angle, 3)),
        (ToolType::Bull, _, Some(corner)) => format!("bull nose R{corner}"),
        _ => kind.label().to_lowercase(),
    };
    let edges = match kind {
        ToolType::Face | ToolType::HighFeed | ToolType::Round => ["insert", "inserts"],
        ToolType::Saw => ["tooth", "teeth"],
        ToolType::Flat | ToolType::Ball | ToolType::Bull | ToolType::Chamfer => ["flute", "flutes"],
    };
    let teeth = values.given_number(Key::Teeth).map(|count| format!(", {count} {}", edges[usize::from(count > 1.0)]));
    format!("{diameter}{shape}{}", teeth.unwrap_or_default())
}

/// Such as "#7 cobalt drill" or "M6 tap".
fn hole_tool_shape(values: &Values, units: Units) -> String {
    let kind = values.given_choice(Key::HoleTool).unwrap_or(HoleToolType::Drill);
    let series = if units == Units::Inch { DrillSeries::Inch } else { DrillSeries::Metric };
    let by_diameter = |diameter| match Drill::of(diameter, series) {
        Drill::Metric(_) if round_to(diameter, 3) == round_to(diameter, 9) => {
            format!("Ø{}", size(diameter, Units::Metric))
        }
        Drill::Metric(_) => format!("Ø{}", size(diameter, units)),
        named => named.name(),
    };
    let thread = values.text(Key::Thread).filter(|_| kind.is_tap()).map(String::from);
    let size = thread.or(values.given_number(Key::HoleSize).map(by_diameter)).unwrap_or_default();
    let material = match values.choice(Key::HoleToolMaterial) {
        HoleToolMaterial::Steel => "HSS",
        HoleToolMaterial::Cobalt => "cobalt",
        HoleToolMaterial::Carbide => "carbide",
    };
    let angle = Some(values.number_or_default(Key::PointAngle)).filter(|_| kind == HoleToolType::Spot);
    let angle = angle.map_or(String::new(), |angle| format!(", {}°", round_to(angle, 3)));
    format!("{size} {material} {}{angle}", kind.label().to_lowercase())
}

/// Its number and its name, such as "T4 3/8 flat". One without a name goes by its shape.
pub(crate) fn tool(values: &Values, process: Process, units: Units) -> String {
    let name = values.text(process.tool_name_key()).map_or_else(|| tool_shape(values, process, units), String::from);
    match values.given_number(process.tool_number_key()) {
        Some(number) => format!("T{number} {name}"),
        None => name,
    }
}

pub(crate) fn material(values: &Values) -> Option<String> {
    let has_coefficients = !values.only(&[Group::Coefficients]).is_empty();
    Material::name(values).or(has_coefficients.then(|| "Own coefficients".into()))
}

/// Such as "Side, adaptive".
pub(crate) fn operation(values: &Values, process: Process) -> String {
    let pass = match process {
        Process::Milling => CutKind::of(values).pass.label(),
        Process::Turning => values.choice::<TurningKind>(Key::Operation).label(),
        Process::Holes => {
            return match values.given_choice(Key::HoleTool) {
                Some(HoleToolType::Drill) | None => "Drilling",
                Some(HoleToolType::Spot) => "Spotting",
                Some(HoleToolType::Ream) => "Reaming",
                Some(HoleToolType::Tap) => "Tapping",
                Some(HoleToolType::FormTap) => "Form tapping",
            }
            .into();
        }
    };
    let has_goal = process == Process::Milling || EdgeForm::of(values) == EdgeForm::Insert;
    match values.given_choice::<Goal>(Key::Goal).filter(|_| has_goal) {
        Some(goal) => format!("{pass}, {}", goal.id()),
        None => pass.into(),
    }
}
