//! One entry of a Fusion tool library.

use super::shank::{Body, Segment};
use super::shape::Shape;
use super::{Entry, Tool, ToolPreset, tool_material};
use crate::fields::quantity::{Quantity, Units, round_to};
use serde_json::Value as Json;
use std::f64::consts::PI;

/// A corner of at least this share of the diameter is a ball, though the two were rounded apart.
const BALL_SHARE: f64 = 0.495;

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
    let mut tool = Tool {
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
    let start = &entry["start-values"];
    let listed = start["presets"].as_array().into_iter().flatten();
    tool.presets = listed.chain(start.get("*")).map(|values| preset(values, &tool, units)).collect();
    Ok(tool)
}

fn segments(listed: &Json, units: Units) -> Vec<Segment> {
    let segment = |sizes: &Json| {
        let length = |key| metric(&sizes[key], Quantity::Length, units);
        Some(Segment { height: length("height")?, lower: length("lower-diameter")?, upper: length("upper-diameter")? })
    };
    listed.as_array().into_iter().flatten().filter_map(segment).collect()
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
        name: values["name"].as_str().filter(|name| !name.is_empty()).unwrap_or("Default").into(),
        rpm,
        vc: rpm.map(|rpm| rpm * per_turn),
        fz,
        feed: fz.zip(teeth_per_minute).map(|(fz, rate)| fz * rate).or(table_feed),
        ap: step("stepdown", "use-stepdown"),
        ae: step("stepover", "use-stepover"),
        stepover: step("stepover", "use-stepover"),
    }
}
