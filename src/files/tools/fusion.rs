//! One entry of a Fusion tool library.

use super::shank::{Body, Segment};
use super::shape::Shape;
use super::{Entry, HolePreset, HoleTool, Origin, Tool, ToolPreset, holes, tool_material};
use crate::fields::choices::HoleToolType;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::input_limits;
use serde_json::Value as Json;
use std::f64::consts::PI;

/// A corner of at least this share of the diameter is a ball, though the two were rounded apart.
const BALL_SHARE: f64 = 0.495;

/// What is kept of an entry, to write it again.
const KEPT_KEYS: [&str; 11] =
    ["guid", "type", "unit", "vendor", "product-id", "BMC", "GRADE", "geometry", "shaft", "holder", "post-process"];

pub(super) fn name(entry: &Json, index: usize) -> String {
    let named = ["description", "product-id", "type"]
        .into_iter()
        .find_map(|key| entry[key].as_str().filter(|text| !text.trim().is_empty()));
    named.map_or_else(|| format!("Entry {}", index + 1), |text| text.trim().into())
}

/// A number, which some exporters write as text.
fn number(value: &Json) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|number| number.is_finite())
}

/// The metric value of a number above zero. Fusion writes zero for "not set".
fn metric(value: &Json, quantity: Quantity, units: Units) -> Option<f64> {
    number(value).filter(|number| *number > 0.0).map(|number| round_to(number * quantity.unit(units).1, 15))
}

pub(super) fn units(name: &str) -> Option<Units> {
    match name.trim().to_lowercase().as_str() {
        "inches" | "inch" | "in" => Some(Units::Inch),
        "millimeters" | "millimetres" | "mm" => Some(Units::Metric),
        _ => None,
    }
}

pub(super) fn tool(entry: &Json) -> Entry {
    let shape = Shape::named(entry["type"].as_str().unwrap_or("not given").trim())?;
    let units = entry["unit"].as_str().and_then(units).ok_or("Its unit is neither inches nor millimeters.")?;
    let geometry = &entry["geometry"];
    if let Some(key) = ["DC", "RE", "TA", "NOF", "tip-diameter"]
        .into_iter()
        .find(|key| !geometry[key].is_null() && number(&geometry[key]).is_none_or(|value| value < 0.0))
    {
        return Err(format!("Its {key} is not a usable number."));
    }
    let length = |key| metric(&geometry[key], Quantity::Length, units);
    let diameter = length("DC").ok_or("It has no cutting diameter (DC).")?;
    let body = Body {
        flute_length: length("LCF"),
        shoulder_diameter: length("shoulder-diameter"),
        shoulder_length: length("shoulder-length"),
        segments: segments(&entry["shaft"]["segments"], units),
        ..Body::plain(shape, diameter, length("SFDM"))
    };
    let (holder_diameter, holder_step) = holder_steps(entry, units).unzip();
    let mut tool = Tool {
        number: tool_number(entry),
        holder_diameter,
        holder_step,
        origin: origin(entry),
        diameter,
        teeth: metric(&geometry["NOF"], Quantity::Count, units),
        corner: shape.corner(diameter, length("RE"))?,
        kappa: 90.0 - number(&geometry["TA"]).filter(|_| matches!(shape, Shape::Face | Shape::Taper)).unwrap_or(0.0),
        flute_length: length("LCF"),
        tool_type: shape.tool_type(),
        stickout: length("LB"),
        shank_diameter: body.shank_diameter(),
        tool_material: tool_material(&entry["BMC"]),
        ..Tool::default()
    };
    if shape == Shape::Cone {
        tool = tool.pointed(number(&geometry["TA"]), length("tip-diameter"))?;
    } else if shape == Shape::Taper && tool.corner >= BALL_SHARE * diameter {
        // The library gives the ball's diameter. Ours is where the cone, extended, would meet the floor.
        tool.diameter = 2.0 * tool.corner * (0.5 * tool.kappa).to_radians().tan();
    }
    tool.presets = presets(entry).map(|values| preset(values, &tool, units)).collect();
    Ok(tool)
}

/// `None` for any other entry, and for one without a unit or a diameter.
pub(super) fn hole_tool(name: &str, entry: &Json) -> Option<HoleTool> {
    let kind = holes::kind(entry["type"].as_str()?, name)?;
    let units = entry["unit"].as_str().and_then(units)?;
    let geometry = &entry["geometry"];
    let length = |key| metric(&geometry[key], Quantity::Length, units);
    let diameter = length("DC")?;
    let pitch = length("TP").filter(|_| matches!(kind, HoleToolType::Tap | HoleToolType::FormTap));
    let has_point = matches!(kind, HoleToolType::Drill | HoleToolType::Spot);
    let (holder_diameter, holder_step) = holder_steps(entry, units).unzip();
    Some(HoleTool {
        name: name.into(),
        number: tool_number(entry),
        hole_tool: kind.id(),
        hole_size: diameter,
        thread: pitch.map(|pitch| holes::thread_name(diameter, pitch)),
        point_angle: metric(&geometry["SIG"], Quantity::Angle, units).filter(|_| has_point),
        hole_tool_material: entry["BMC"].as_str().and_then(holes::material),
        flute_length: length("LCF"),
        stickout: length("LB"),
        shank_diameter: length("SFDM"),
        holder_diameter,
        holder_step,
        presets: presets(entry).map(|values| hole_preset(values, diameter, pitch, units)).collect(),
        origin: origin(entry),
    })
}

/// Fusion writes zero for a tool that has no number.
fn tool_number(entry: &Json) -> Option<u32> {
    let given = number(&entry["post-process"]["number"])?;
    (given.fract() == 0.0 && (1.0..=1e9).contains(&given)).then_some(given as u32)
}

/// The diameters and the lengths. A holder has a unit of its own. With a step that cannot be read, the rest would be
/// out of place, so none is given.
fn holder_steps(entry: &Json, tool_units: Units) -> Option<(Vec<f64>, Vec<f64>)> {
    let holder = &entry["holder"];
    let units = holder["unit"].as_str().and_then(units).unwrap_or(tool_units);
    let listed = holder["segments"].as_array()?.iter().filter(|sizes| number(&sizes["height"]) != Some(0.0));
    let step = |sizes: &Json| {
        let Segment { height, lower, upper } = segment(sizes, units)?;
        Some((lower.max(upper), height))
    };
    let steps: Vec<(f64, f64)> = listed.map(step).collect::<Option<_>>()?;
    (1..=input_limits::TEETH).contains(&steps.len()).then(|| steps.into_iter().unzip())
}

fn text(value: &Json) -> Option<String> {
    value.as_str().map(str::trim).filter(|text| !text.is_empty()).map(String::from)
}

fn origin(entry: &Json) -> Origin {
    let kept = KEPT_KEYS.into_iter().filter_map(|key| Some((key.into(), entry.get(key)?.clone())));
    let mut kept = Json::Object(kept.collect());
    if let Some(holder) = kept.get_mut("holder").and_then(Json::as_object_mut) {
        holder.remove("expressions");
    }
    let without_formulas = |preset: &Json| {
        let mut preset = preset.as_object()?.clone();
        preset.remove("expressions");
        Some(Json::Object(preset))
    };
    let listed = entry["start-values"]["presets"].as_array().into_iter().flatten();
    kept["start-values"]["presets"] = listed.filter_map(without_formulas).collect();
    Origin {
        guid: text(&entry["guid"]),
        holder_name: text(&entry["holder"]["description"]),
        comment: text(&entry["post-process"]["comment"]),
        fusion_entry: Some(kept.to_string()),
    }
}

fn presets(entry: &Json) -> impl Iterator<Item = &Json> {
    let start = &entry["start-values"];
    start["presets"].as_array().into_iter().flatten().chain(start.get("*"))
}

fn preset_name(values: &Json) -> String {
    values["name"].as_str().filter(|name| !name.is_empty()).unwrap_or("Default").into()
}

/// The plunge feed is what Fusion posts, and its feed per revolution may be out of date.
fn hole_preset(values: &Json, diameter: f64, pitch: Option<f64>, units: Units) -> HolePreset {
    let given = |key, quantity| metric(&values[key], quantity, units);
    let from_speed = || Some(1000.0 * given("v_c", Quantity::CuttingSpeed)? / (PI * diameter));
    let rpm = given("n", Quantity::SpindleSpeed).or_else(from_speed);
    let from_plunge = || Some(given("v_f_plunge", Quantity::TableFeed)? / rpm?);
    let feed = pitch.or_else(from_plunge).or_else(|| given("f_n", Quantity::Length));
    HolePreset { name: preset_name(values), hole_rpm: rpm, hole_feed: feed }
}

fn segment(sizes: &Json, units: Units) -> Option<Segment> {
    let length = |key| metric(&sizes[key], Quantity::Length, units);
    Some(Segment { height: length("height")?, lower: length("lower-diameter")?, upper: length("upper-diameter")? })
}

fn segments(listed: &Json, units: Units) -> Vec<Segment> {
    listed.as_array().into_iter().flatten().filter_map(|sizes| segment(sizes, units)).collect()
}

fn preset(values: &Json, tool: &Tool, units: Units) -> ToolPreset {
    let given = |key, quantity| metric(&values[key], quantity, units);
    let step = |key, used| given(key, Quantity::Length).filter(|_| values[used] != false);
    let per_turn = PI * tool.full_diameter.unwrap_or(tool.diameter) / 1000.0;
    let rpm = given("n", Quantity::SpindleSpeed).or_else(|| Some(given("v_c", Quantity::CuttingSpeed)? / per_turn));
    let table_feed = given("v_f", Quantity::TableFeed);
    let teeth_per_minute = rpm.zip(tool.teeth).map(|(rpm, teeth)| rpm * teeth);
    let fz = given("f_z", Quantity::Length).or_else(|| Some(table_feed? / teeth_per_minute?));
    ToolPreset {
        name: preset_name(values),
        plunge_feed: given("v_f_plunge", Quantity::TableFeed),
        coolant: text(&values["tool-coolant"]),
        rpm,
        vc: rpm.map(|rpm| rpm * per_turn),
        fz,
        feed: fz.zip(teeth_per_minute).map(|(fz, rate)| fz * rate).or(table_feed),
        ap: step("stepdown", "use-stepdown"),
        ae: step("stepover", "use-stepover"),
        stepover: step("stepover", "use-stepover"),
    }
}
