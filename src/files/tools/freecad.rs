//! A FreeCAD tool bit, whose units are inside its strings.

use super::{Entry, Tool, ToolPreset, tool_material, unsupported};
use crate::cut::number;
use crate::cut::quantity::{Quantity, Units};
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

pub fn tool(bit: &Json) -> Entry {
    let shape = ["shape-type", "shape"]
        .into_iter()
        .find_map(|key| bit[key].as_str())
        .unwrap_or("not given")
        .to_ascii_lowercase();
    let shape = shape.rsplit(['/', '\\']).next().unwrap_or_default().trim_end_matches(".fcstd");
    let is = |words: &[&str]| words.iter().any(|word| shape.replace(['_', '-', ' '], "").contains(word));
    if !is(&["endmill", "ballend", "ballnose", "bullnose", "torus", "slittingsaw"]) || is(&["taper"]) {
        return Err(unsupported(shape));
    }
    let length = |key| parameter(bit, key, Quantity::Length);
    let positive = |value: Option<f64>| value.filter(|value| *value > 0.0);
    let diameter = length("Diameter")?.ok_or("It has no Diameter.")?;
    let corner = match length("CornerRadius")?
        .or(length("TorusRadius")?)
        .or(length("FlatRadius")?.map(|flat| diameter / 2.0 - flat))
    {
        _ if is(&["ball"]) => diameter / 2.0,
        None if is(&["bullnose", "torus"]) => return Err("It is a bull nose, but gives no corner radius.".into()),
        corner => corner.unwrap_or(0.0),
    };
    let chipload = positive(parameter(bit, "Chipload", Quantity::FeedPerTooth).unwrap_or_default());
    Ok(Tool {
        diameter,
        teeth: positive(parameter(bit, "Flutes", Quantity::Count)?),
        corner,
        kappa: 90.0,
        stickout: positive(length("btl-stickout").unwrap_or_default()),
        tool_material: tool_material(&bit["parameter"]["Material"]),
        presets: chipload
            .map(|fz| ToolPreset { name: "Chip load".into(), fz: Some(fz), ..ToolPreset::default() })
            .into_iter()
            .collect(),
        ..Tool::default()
    })
}
