//! Tools as CSV, with a row for each preset. The headings bear Fusion's keys, so that the list can be read again.

use super::entry::{self, converted};
use super::{PresetToWrite, ToolToWrite, preset};
use crate::fields::Key;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;
use crate::files::csv::Csv;
use serde_json::{Value as Json, json};

/// Each heading, with the place of its value in a tool's entry or in its `preset`.
#[rustfmt::skip]
const COLUMNS: &[(&str, &str)] = &[
    ("Tool Index (tool_index)", "/index"),
    ("Number (tool_number)", "/post-process/number"),
    ("Description (tool_description)", "/description"),
    ("Type (tool_type)", "/type"),
    ("Unit (tool_unit)", "/unit"),
    ("Diameter (tool_diameter)", "/geometry/DC"),
    ("Number of Flutes (tool_numberOfFlutes)", "/geometry/NOF"),
    ("Corner Radius (tool_cornerRadius)", "/geometry/RE"),
    ("Taper Angle (tool_taperAngle)", "/geometry/TA"),
    ("Tip Diameter (tool_tipDiameter)", "/geometry/tip-diameter"),
    ("Tip Angle (tool_tipAngle)", "/geometry/SIG"),
    ("Thread Pitch (tool_threadPitch)", "/geometry/TP"),
    ("Flute Length (tool_fluteLength)", "/geometry/LCF"),
    ("Body Length (tool_bodyLength)", "/geometry/LB"),
    ("Shaft Diameter (tool_shaftDiameter)", "/geometry/SFDM"),
    ("Material (tool_material)", "/BMC"),
    ("Holder Description (holder_description)", "/holder/description"),
    ("Holder Segments (holder_segments)", "/holder/outline"),
    ("Comment (tool_comment)", "/post-process/comment"),
    ("Preset Name (preset_name)", "/preset/name"),
    ("Spindle Speed (tool_spindleSpeed)", "/preset/n"),
    ("Cutting Feedrate (tool_feedCutting)", "/preset/v_f"),
    ("Feed per Tooth (tool_feedPerTooth)", "/preset/f_z"),
    ("Plunge Feedrate (tool_feedPlunge)", "/preset/v_f_plunge"),
    ("Plunge Feed per Revolution (tool_feedPerRevolution)", "/preset/f_n"),
    ("Stepdown (tool_stepdown)", "/preset/stepdown"),
    ("Stepover (tool_stepover)", "/preset/stepover"),
    ("Coolant (tool_coolant)", "/preset/tool-coolant"),
];

pub(crate) fn csv(tools: &[ToolToWrite], units: Units, decimal_comma: bool) -> String {
    let mut csv = Csv::new(decimal_comma);
    csv.row(COLUMNS.iter().map(|(heading, _)| *heading));
    for (tool, index) in tools.iter().zip(1..) {
        let mut entry = entry::described(tool, units).unwrap_or_else(|| turning_tool(tool, units));
        entry["index"] = Json::from(index);
        if let Some(segments) = entry["holder"]["segments"].as_array() {
            entry["holder"]["outline"] = outline(segments).into();
        }
        if tool.presets.is_empty() {
            write_row(&entry, &mut csv);
        }
        for preset in &tool.presets {
            entry["preset"] = written(preset, &tool.fields, units);
            write_row(&entry, &mut csv);
        }
    }
    csv.finish()
}

fn write_row(entry: &Json, csv: &mut Csv) {
    for (_, place) in COLUMNS {
        match entry.pointer(place) {
            Some(Json::String(text)) => csv.text(text),
            // Fusion writes zero for what is not set.
            number => csv.number(number.and_then(Json::as_f64).filter(|number| *number != 0.0)),
        }
    }
    csv.end_row();
}

/// Such as `H12.8 U19 L19; H20 U25 L25`.
fn outline(segments: &[Json]) -> String {
    let segment =
        |sizes: &Json| format!("H{} U{} L{}", sizes["height"], sizes["upper-diameter"], sizes["lower-diameter"]);
    segments.iter().map(segment).collect::<Vec<_>>().join("; ")
}

fn length(fields: &Values, key: Key, units: Units) -> Option<f64> {
    Some(converted(fields.given_number(key)?, Quantity::Length, units))
}

fn turning_tool(tool: &ToolToWrite, units: Units) -> Json {
    let fields = &tool.fields;
    json!({
        "type": "turning general",
        "description": entry::name(fields),
        "unit": entry::unit_name(units),
        "geometry": { "RE": length(fields, Key::NoseRadius, units), "SFDM": length(fields, Key::BarDiameter, units) },
        "post-process": { "number": fields.given_number(Key::TurnToolNumber), "comment": tool.notes },
    })
}

fn written(preset: &PresetToWrite, tool: &Values, units: Units) -> Json {
    if !tool.has(Key::NoseRadius) {
        return preset::written(preset, tool, units);
    }
    let cut = &preset.fields;
    json!({
        "name": preset.name,
        "n": cut.given_number(Key::TurnRpm).or_else(|| cut.derived(Key::TurnRpm)),
        "f_n": length(cut, Key::TurnFeed, units),
        "stepdown": length(cut, Key::Depth, units),
    })
}
