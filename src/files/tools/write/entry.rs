//! A tool as an entry of a Fusion library, without its presets.

use super::ToolToWrite;
use crate::equipment::{Holder, HoleTool, Mill};
use crate::fields::Key;
use crate::fields::choices::{HoleToolMaterial, HoleToolType, ToolMaterial, ToolType};
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::values::Values;
use crate::files::tools::{fusion, holes};
use serde_json::{Value as Json, json};

/// What can change without making the library's own outline of the tool untrue.
const BESIDE_OUTLINE: &[Key] = &[
    Key::ToolName,
    Key::ToolNumber,
    Key::Stickout,
    Key::Helix,
    Key::Teeth,
    Key::Tir,
    Key::ToolHolder,
    Key::HolderLength,
    Key::HolderName,
    Key::HolderDiameter,
    Key::HolderStep,
];
const OF_HOLDER: [Key; 3] = [Key::HolderName, Key::HolderDiameter, Key::HolderStep];
/// Fusion needs a length for every step. This one, in mm, stands for a step without an end.
const ENDLESS_STEP: f64 = 100.0;

pub(super) fn name(fields: &Values) -> &str {
    fields.text(Key::ToolName).or(fields.text(Key::TurnToolName)).unwrap_or_default()
}

pub(super) fn units_of(entry: &Json) -> Units {
    entry["unit"].as_str().and_then(fusion::units).unwrap_or_default()
}

pub(super) fn unit_name(units: Units) -> &'static str {
    match units {
        Units::Metric => "millimeters",
        Units::Inch => "inches",
    }
}

/// A metric value in the library's unit, without the noise of that conversion.
pub(super) fn converted(value: f64, quantity: Quantity, units: Units) -> f64 {
    round_to(quantity.convert(value, units), 10)
}

/// The entry that the tool was imported from, brought up to date. It knows more than the fields do, such as a neck and
/// the maker. `None` once the tool has another shape.
pub(super) fn as_it_came(tool: &ToolToWrite) -> Option<Json> {
    let (text, imported) = tool.origin.as_ref()?;
    let outline = |fields: &Values| fields.filtered(|key| !BESIDE_OUTLINE.contains(&key));
    if outline(imported) != outline(&tool.fields) {
        return None;
    }
    let mut entry: Json = serde_json::from_str(text).ok()?;
    let can_be_edited = |key: &str| entry[key].is_object() || entry[key].is_null();
    if !entry["geometry"].is_object() || !can_be_edited("post-process") {
        return None;
    }
    if OF_HOLDER.into_iter().any(|key| imported.value(key) != tool.fields.value(key)) {
        set_holder(&mut entry, &tool.fields);
    }
    set_details(&mut entry, tool);
    Some(entry)
}

/// `None` for a turning tool, and for one whose fields make no tool.
pub(super) fn described(tool: &ToolToWrite, units: Units) -> Option<Json> {
    let fields = &tool.fields;
    let mut entry = if fields.has(Key::HoleTool) { hole_tool(fields, units)? } else { mill(fields, units)? };
    entry["unit"] = unit_name(units).into();
    let geometry = &mut entry["geometry"];
    for (name, key) in [("LCF", Key::FluteLength), ("shoulder-length", Key::FluteLength), ("SFDM", Key::ShankDiameter)]
    {
        if let Some(length) = fields.given_number(key) {
            geometry[name] = converted(length, Quantity::Length, units).into();
        }
    }
    geometry["CSP"] = false.into();
    geometry["HAND"] = true.into();
    set_holder(&mut entry, fields);
    set_details(&mut entry, tool);
    Some(entry)
}

fn mill(fields: &Values, units: Units) -> Option<Json> {
    let mut with_teeth = fields.clone();
    if !fields.has(Key::Teeth) {
        with_teeth.put(Key::Teeth, 1).ok()?;
    }
    let mill = Mill::read(&with_teeth).ok()?;
    let length = |value| converted(value, Quantity::Length, units);
    let corner = mill.cutter.outline.lead.corner;
    let taper = 90.0 - mill.kappa;
    let mut geometry = json!({ "DC": length(mill.diameter()), "RE": length(corner), "TA": taper });
    let type_name = match (mill.kind, mill.full_diameter) {
        (ToolType::Flat, _) => "flat end mill",
        (ToolType::Ball, _) => "ball end mill",
        (ToolType::Bull | ToolType::Round, _) => "bull nose end mill",
        (ToolType::Face | ToolType::HighFeed, _) => "face mill",
        (ToolType::Saw, _) => "slot mill",
        (ToolType::Chamfer, Some(full_diameter)) if corner == 0.0 => {
            geometry["DC"] = length(full_diameter).into();
            geometry["tip-diameter"] = length(mill.diameter()).into();
            "chamfer mill"
        }
        (ToolType::Chamfer, _) => {
            // Fusion gives a tapered ball the diameter of its ball.
            geometry["DC"] = length(mill.diameter().max(2.0 * corner)).into();
            "tapered mill"
        }
    };
    let material = if mill.body == ToolMaterial::Steel { "hss" } else { "carbide" };
    Some(json!({ "type": type_name, "BMC": material, "geometry": geometry }))
}

fn hole_tool(fields: &Values, units: Units) -> Option<Json> {
    let tool = HoleTool::listed(fields).ok()?;
    let length = |value| converted(value, Quantity::Length, units);
    let mut geometry = json!({ "DC": length(tool.diameter) });
    if let Some(angle) = tool.point_angle {
        geometry["SIG"] = angle.into();
    }
    let of_special_thread = || holes::pitch_of(fields.text(Key::Thread)?);
    if let Some(pitch) = tool.thread.map(|thread| thread.pitch).or_else(of_special_thread) {
        geometry["TP"] = length(pitch).into();
    }
    let type_name = match tool.kind {
        HoleToolType::Drill => "drill",
        HoleToolType::Spot => "spot drill",
        HoleToolType::Ream => "reamer",
        _ if tool.thread.is_some_and(|thread| thread.is_left_hand) => "tap left hand",
        HoleToolType::Tap | HoleToolType::FormTap => "tap right hand",
    };
    let material = match fields.given_choice(Key::HoleToolMaterial) {
        Some(HoleToolMaterial::Carbide) => "carbide",
        Some(HoleToolMaterial::Steel | HoleToolMaterial::Cobalt) => "hss",
        None => "unspecified",
    };
    Some(json!({ "type": type_name, "BMC": material, "geometry": geometry }))
}

fn set_holder(entry: &mut Json, fields: &Values) {
    let units = units_of(entry);
    let length = |value| converted(value, Quantity::Length, units);
    let mut segments = Vec::new();
    for step in Holder::steps(fields).unwrap_or_default() {
        let diameter = length(step.diameter);
        let height = length(step.length.unwrap_or(ENDLESS_STEP));
        segments.push(json!({ "height": height, "lower-diameter": diameter, "upper-diameter": diameter }));
    }
    if !segments.is_empty() {
        let name = fields.text(Key::HolderName).unwrap_or_default();
        entry["holder"] =
            json!({ "type": "holder", "description": name, "unit": unit_name(units), "segments": segments });
    } else if let Some(entry) = entry.as_object_mut() {
        entry.remove("holder");
    }
}

/// The name, the number, the flutes and the stick-out.
fn set_details(entry: &mut Json, tool: &ToolToWrite) {
    let fields = &tool.fields;
    let units = units_of(entry);
    entry["description"] = name(fields).into();
    let geometry = &mut entry["geometry"];
    if let Some(teeth) = fields.given_number(Key::Teeth) {
        geometry["NOF"] = (teeth as u32).into();
    }
    if let Some(stickout) = fields.given_number(Key::Stickout) {
        let stickout = converted(stickout, Quantity::Length, units);
        let gain = stickout - geometry["LB"].as_f64().unwrap_or(stickout);
        if let Some(gauge_length) = geometry["assemblyGaugeLength"].as_f64() {
            geometry["assemblyGaugeLength"] = round_to(gauge_length + gain, 10).into();
        }
        geometry["LB"] = stickout.into();
        geometry["OAL"] = geometry["OAL"].as_f64().unwrap_or(stickout).max(stickout).into();
    }
    let post = &mut entry["post-process"];
    let number = fields.given_number(Key::ToolNumber).unwrap_or(0.0) as u32;
    // Offsets that a library has set apart from the number stay so, until that changes.
    if post["number"] != number {
        for key in ["number", "length-offset", "diameter-offset"] {
            post[key] = number.into();
        }
    }
    // A comment is posted into programs, where a line break or a bracket would end it.
    post["comment"] = tool.notes.replace(['\n', '\r', '(', ')'], " ").trim().into();
}
