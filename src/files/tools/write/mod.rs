//! Tools and their cutting data, written for CAM: as a Fusion library, and as CSV with Fusion's headings.

mod entry;
mod list;
mod preset;

use crate::fields::quantity::Units;
use crate::fields::values::Values;
pub(crate) use list::csv;
use serde_json::{Value as Json, json};

/// The version of the libraries whose layout is followed.
const LIBRARY_VERSION: u32 = 36;

#[derive(Clone, Debug)]
pub(crate) struct ToolToWrite {
    pub fields: Values,
    pub notes: String,
    /// Its entry in the library that it came from, and its fields as they were read from that.
    pub origin: Option<(String, Values)>,
    pub presets: Vec<PresetToWrite>,
}

#[derive(Clone, Debug)]
pub(crate) struct PresetToWrite {
    pub name: String,
    /// Its speed, feed, depth and width. Any other field is passed over.
    pub fields: Values,
    /// In mm/min.
    pub plunge_feed: Option<f64>,
    pub coolant: Option<String>,
}

/// The library as JSON, and the names of the tools that it cannot hold.
pub(crate) fn fusion_library(tools: &[ToolToWrite], units: Units) -> (String, Vec<String>) {
    let mut data = Vec::new();
    let mut left_out = Vec::new();
    for tool in tools {
        match entry::as_it_came(tool).or_else(|| entry::described(tool, units)) {
            Some(entry) => data.push(with_presets(entry, tool)),
            None => left_out.push(entry::name(&tool.fields).into()),
        }
    }
    let library = json!({ "data": data, "version": LIBRARY_VERSION });
    (serde_json::to_string_pretty(&library).expect("it is JSON already"), left_out)
}

/// A preset that is as its library gave it goes back whole, with the ramp and the leads that only Fusion knows.
fn with_presets(mut entry: Json, tool: &ToolToWrite) -> Json {
    let units = entry::units_of(&entry);
    let mut originals = entry["start-values"]["presets"].as_array().cloned().unwrap_or_default();
    let mut presets = Vec::new();
    for preset in &tool.presets {
        let written = preset::written(preset, &tool.fields, units);
        let place = originals.iter().position(|original| preset::is_as_written(original, &written));
        presets.push(place.map_or(written, |place| originals.remove(place)));
    }
    entry["start-values"] = json!({ "presets": presets });
    entry
}
