//! A FreeCAD tool bit, whose units are inside its strings.

use super::shank::Body;
use super::shape::{self, Shape};
use super::{Entry, HoleTool, Tool, ToolPreset, holes, tool_material};
use crate::error::quoted;
use crate::fields::number;
use crate::fields::quantity::{Quantity, Units};
use serde_json::Value as Json;

/// A parameter, if the bit has it.
fn parameter(bit: &Json, key: &str, quantity: Quantity) -> Result<Option<f64>, String> {
    match bit["parameter"].get(key).unwrap_or(&bit["attribute"][key]) {
        Json::Null => Ok(None),
        Json::String(text) if text.trim().is_empty() => Ok(None),
        // FreeCAD does not group thousands, so a comma is a decimal mark.
        Json::String(text) => number::read(&text.replace(',', "."), quantity, Units::Metric.into(), &(0.0..=f64::MAX))
            .map(Some)
            .map_err(|why| format!("{key}: {why}")),
        other => other.as_f64().map(Some).ok_or_else(|| format!("Its {key} is not a number.")),
    }
}

fn text<'a>(bit: &'a Json, key: &str) -> Option<&'a str> {
    bit[key].as_str().map(str::trim).filter(|text| !text.is_empty())
}

/// The name of the shape's file, in lower case and without its ending.
fn shape_file(bit: &Json) -> Option<String> {
    let path = text(bit, "shape")?.to_lowercase();
    Some(path.rsplit(['/', '\\']).next()?.trim_end_matches(".fcstd").into())
}

/// The shape's file comes first: FreeCAD calls any bit an `Endmill` whose type it cannot tell.
fn shape_of(bit: &Json) -> Result<Shape, String> {
    let text = |key| text(bit, key);
    let file = shape_file(bit);
    let file = file.as_deref();
    let shape = Shape::named(file.or(text("shape-type")).unwrap_or("not given"))?;
    match text("shape-type").map(|name| (name, Shape::named(name))) {
        _ if shape == Shape::Taper => Err("Its taper's sizes are not known for certain.".into()),
        Some((name, Err(reason))) if shape::other(name).is_some() => Err(reason),
        Some((name, Ok(other))) if other != shape && other != Shape::Flat => Err(format!(
            "Its shape is {} and its type is {}, which disagree.",
            quoted(file.unwrap_or_default()),
            quoted(name)
        )),
        _ => Ok(shape),
    }
}

pub(super) fn tool(bit: &Json) -> Entry {
    let shape = shape_of(bit)?;
    for key in ["TipAngle", "CuttingEdgeAngle", "TaperAngle"].into_iter().filter(|_| shape != Shape::Cone) {
        if parameter(bit, key, Quantity::Angle).unwrap_or_default().is_some_and(|angle| angle > 0.0 && angle < 180.0) {
            return Err(format!("It has a {key}, so it is a drill or a cone, whatever its shape is called."));
        }
    }
    let length = |key| parameter(bit, key, Quantity::Length);
    let positive = |value: Option<f64>| value.filter(|value| *value > 0.0);
    let diameter = length("Diameter")?.ok_or("It has no Diameter.")?;
    let beside_flat = length("FlatRadius")?.map(|flat| diameter / 2.0 - flat);
    let corner = shape.corner(diameter, length("CornerRadius")?.or(length("TorusRadius")?).or(beside_flat))?;
    let chipload = positive(parameter(bit, "Chipload", Quantity::FeedPerTooth).unwrap_or_default());
    let shaft = positive(length("ShankDiameter").unwrap_or_default());
    let tool = Tool {
        diameter,
        teeth: positive(parameter(bit, "Flutes", Quantity::Count)?),
        corner,
        kappa: 90.0,
        flute_length: positive(
            length(if shape == Shape::Saw { "BladeThickness" } else { "CuttingEdgeHeight" }).unwrap_or_default(),
        ),
        tool_type: shape.tool_type(),
        stickout: positive(length("btl-stickout").unwrap_or_default()),
        shank_diameter: Body::plain(shape, diameter, shaft).shank_diameter(),
        tool_material: tool_material(&bit["parameter"]["Material"]),
        presets: chipload
            .map(|fz| ToolPreset { name: "Chip load".into(), fz: Some(fz), ..ToolPreset::default() })
            .into_iter()
            .collect(),
        ..Tool::default()
    };
    if shape != Shape::Cone {
        return Ok(tool);
    }
    // A V bit's CuttingEdgeHeight is that of the cylinder above its cone.
    let included = parameter(bit, "CuttingEdgeAngle", Quantity::Angle)?;
    Tool { flute_length: None, ..tool }.pointed(included.map(|angle| 0.5 * angle), length("TipDiameter")?)
}

/// `None` for any other bit, and for one without a diameter.
pub(super) fn hole_tool(name: &str, bit: &Json) -> Option<HoleTool> {
    let file = shape_file(bit);
    let kind = holes::kind(file.as_deref().or(text(bit, "shape-type"))?, name)?;
    let given = |key, quantity| parameter(bit, key, quantity).ok()?.filter(|value| *value > 0.0);
    let length = |key| given(key, Quantity::Length);
    let diameter = length("Diameter")?;
    let thread = length("Pitch").map(|pitch| holes::thread_name(diameter, pitch));
    Some(HoleTool {
        name: name.into(),
        hole_tool: kind.id(),
        hole_size: diameter,
        point_angle: given("TipAngle", Quantity::Angle).filter(|_| thread.is_none()),
        thread,
        hole_tool_material: bit["parameter"]["Material"].as_str().and_then(holes::material),
        flute_length: length("CuttingEdgeLength").or_else(|| length("CuttingEdgeHeight")),
        stickout: length("btl-stickout"),
        shank_diameter: length("ShankDiameter"),
        ..HoleTool::default()
    })
}
