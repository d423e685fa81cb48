//! The CSV lists of Fusion and Carbide Create: a row for each tool and preset.
//! A row is restated, in mm, as an entry of a Fusion library, so that one set of rules judges both.

use super::{Tools, fusion};
use crate::error::{Error, Result, quoted};
use crate::fields::number::{self, Mark, Notation};
use crate::fields::quantity::{Quantity, Units};
use crate::files::delimited::name_and_unit;
use crate::files::table::{Row, Table};
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;

type Restated = std::result::Result<Json, String>;

/// One program's columns, by the keys in its headings.
pub(super) struct Dialect {
    /// The columns of a tool, which its rows share, and those of a preset: each with Fusion's key and its quantity.
    geometry: &'static [(&'static str, &'static str, Quantity)],
    preset: &'static [(&'static str, &'static str, Quantity)],
    /// The column that tells two tools of one name and size apart.
    number: &'static str,
    units: fn(&Cells) -> Option<Units>,
    /// Adds the names and the type.
    complete: fn(&Cells, &mut Json),
}

pub(super) const FUSION: Dialect = Dialect {
    geometry: &[
        ("tool_diameter", "DC", Quantity::Length),
        ("tool_numberofflutes", "NOF", Quantity::Count),
        ("tool_cornerradius", "RE", Quantity::Length),
        ("tool_taperangle", "TA", Quantity::Angle),
        ("tool_tipdiameter", "tip-diameter", Quantity::Length),
        ("tool_flutelength", "LCF", Quantity::Length),
        ("tool_bodylength", "LB", Quantity::Length),
        ("tool_shaftdiameter", "SFDM", Quantity::Length),
        ("tool_shoulderdiameter", "shoulder-diameter", Quantity::Length),
        ("tool_shoulderlength", "shoulder-length", Quantity::Length),
        ("tool_overalllength", "OAL", Quantity::Length),
        ("tool_tipangle", "SIG", Quantity::Angle),
        ("tool_threadpitch", "TP", Quantity::Length),
    ],
    preset: &[
        ("tool_spindlespeed", "n", Quantity::SpindleSpeed),
        ("tool_surfacespeed", "v_c", Quantity::CuttingSpeed),
        ("tool_feedpertooth", "f_z", Quantity::FeedPerTooth),
        ("tool_feedcutting", "v_f", Quantity::TableFeed),
        ("tool_feedplunge", "v_f_plunge", Quantity::TableFeed),
        ("tool_stepdown", "stepdown", Quantity::Length),
        ("tool_stepover", "stepover", Quantity::Length),
    ],
    number: "tool_index",
    units: |cells| fusion::units(cells.text("tool_unit")),
    complete: |cells, entry| {
        for (column, key) in [
            ("tool_type", "type"),
            ("tool_description", "description"),
            ("tool_productid", "product-id"),
            ("tool_material", "BMC"),
        ] {
            entry[key] = cells.text(column).into();
        }
        let units = fusion::units(cells.text("tool_unit")).unwrap_or(Units::Metric);
        entry["shaft"]["segments"] = segments(cells.text("shaft_segments"), units);
        entry["holder"] = json!({
            "description": cells.text("holder_description"),
            "segments": segments(cells.text("holder_segments"), units),
        });
        entry["post-process"] = json!({ "number": cells.text("tool_number"), "comment": cells.text("tool_comment") });
        let preset = &mut entry["start-values"]["*"];
        preset["tool-coolant"] = cells.text("tool_coolant").into();
        preset["name"] = cells.text("preset_name").into();
        for (column, key) in [("use_tool_stepdown", "use-stepdown"), ("use_tool_stepover", "use-stepover")] {
            preset[key] = is_yes(cells.text(column)).into();
        }
    },
};

pub(super) const CARBIDE_CREATE: Dialect = Dialect {
    geometry: &[
        ("diameter", "DC", Quantity::Length),
        ("numflutes", "NOF", Quantity::Count),
        ("cornerradius", "RE", Quantity::Length),
        ("angle", "TA", Quantity::Angle),
        ("flutelength", "LCF", Quantity::Length),
        ("stickout", "LB", Quantity::Length),
        ("shaftdiameter", "SFDM", Quantity::Length),
    ],
    preset: &[
        ("rpm", "n", Quantity::SpindleSpeed),
        ("feedrate", "v_f", Quantity::TableFeed),
        ("plungerate", "v_f_plunge", Quantity::TableFeed),
        ("depth", "stepdown", Quantity::Length),
    ],
    number: "number",
    units: |cells| is_yes(cells.text("metric")).map(|is_metric| if is_metric { Units::Metric } else { Units::Inch }),
    complete: |cells, entry| {
        let angle = entry["geometry"]["TA"].as_f64().filter(|angle| *angle > 0.0 && *angle != 180.0);
        let half_angle =
            angle.and_then(|angle| half_angle(angle, &[cells.text("name"), cells.text("model")].join(" ")));
        let kind = match cells.text("type").to_lowercase().as_str() {
            "vee" | "engraver" if half_angle.is_some() => {
                entry["geometry"]["TA"] = half_angle.into();
                "chamfer mill".into()
            }
            "vee" | "engraver" => "v cutter".into(),
            "end" | "ball" if angle.is_some() => "tapered cutter".into(),
            "end" => "flat end mill".into(),
            "ball" => "ball end mill".into(),
            other => other.to_owned(),
        };
        let joined = |columns: [&str; 2]| columns.map(|column| cells.text(column)).join(" ").trim().to_owned();
        entry["type"] = kind.into();
        entry["post-process"]["number"] = cells.text("number").into();
        entry["description"] = cells.text("name").into();
        entry["product-id"] = joined(["vendor", "model"]).into();
        entry["start-values"]["*"]["name"] = joined(["material", "machine"]).into();
    },
};

/// Such as `H4.0 U3.175 L1.0; H10.5 U3.175 L3.175`: each segment's height, and its upper and lower diameter.
fn segments(text: &str, units: Units) -> Json {
    let segment = |sizes: &str| {
        let size = |letter: char| {
            let digits = sizes.split_whitespace().find_map(|word| word.strip_prefix(letter))?;
            Some(digits.replace(',', ".").parse::<f64>().ok()? * Quantity::Length.unit(units).1)
        };
        json!({ "height": size('H'), "upper-diameter": size('U'), "lower-diameter": size('L') })
    };
    text.split(';').map(segment).collect()
}

/// The list does not say whether a V's `angle` is the whole or half. Its size, or the tool's `name`, has to.
fn half_angle(angle: f64, name: &str) -> Option<f64> {
    let names =
        |wanted: f64| name.split(|c: char| !c.is_ascii_digit() && c != '.').any(|word| word.parse() == Ok(wanted));
    match (angle >= 90.0 || names(angle), names(2.0 * angle)) {
        (true, _) => Some(0.5 * angle),
        (false, true) => Some(angle),
        (false, false) => None,
    }
}

/// A spreadsheet writes true and false in its own language.
fn is_yes(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "1" | "1.0" | "1,0" | "true" | "wahr" | "vrai" | "verdadero" | "vero" => Some(true),
        "0" | "0.0" | "0,0" | "false" | "falsch" | "faux" | "falso" => Some(false),
        _ => None,
    }
}

/// `tool_diameter` from `Diameter (tool_diameter)`, and `diameter` from itself.
fn key_of(heading: &str) -> String {
    match name_and_unit(heading) {
        (_, key) if key.contains('_') => key.to_lowercase(),
        _ => heading.to_lowercase(),
    }
}

struct Cells<'a> {
    columns: &'a BTreeMap<String, usize>,
    row: &'a Row,
    mark: Option<Mark>,
}

impl Cells<'_> {
    fn text(&self, column: &str) -> &str {
        self.columns.get(column).map_or("", |index| self.row.cell(*index))
    }

    /// The numbers in some columns, in metric units and under Fusion's keys.
    fn numbers(&self, columns: &[(&str, &str, Quantity)], bare: Units) -> Restated {
        /// No cut depends on these, so a tool is not skipped for them.
        const DISPENSABLE: [&str; 4] = ["OAL", "SIG", "TP", "v_f_plunge"];
        let mut numbers = json!({});
        for (column, key, quantity) in columns.iter().filter(|(column, ..)| !self.text(column).is_empty()) {
            let number = number::read(
                self.text(column),
                *quantity,
                Notation { bare, mark: self.mark },
                &quantity.plausible(0.0..=2500.0),
            );
            if number.is_err() && DISPENSABLE.contains(key) {
                continue;
            }
            numbers[key] = number.map_err(|why| format!("{column}: {why}"))?.into();
        }
        Ok(numbers)
    }
}

pub(super) fn read(text: &str, dialect: &Dialect) -> Result<Tools> {
    let numeric = || dialect.geometry.iter().chain(dialect.preset).map(|(column, ..)| *column);
    let count_known = |headings: &[String]| {
        headings.iter().map(|heading| key_of(heading)).filter(|key| numeric().any(|column| column == key)).count()
    };
    let table =
        Table::find(text, &count_known).ok_or_else(|| Error::new("file", "The list's headings were not found."))?;
    let columns: BTreeMap<String, usize> = table.headings.iter().map(|heading| key_of(heading)).zip(0..).collect();
    let mark = table.decimal_mark(&numeric().filter_map(|column| columns.get(column).copied()).collect::<Vec<_>>());

    let mut tools = Tools::default();
    let mut places = BTreeMap::<String, Listed>::new();
    for row in table.rows() {
        let cells = Cells { columns: &columns, row: &row, mark };
        let restated = match row.cells.get(table.headings.len()) {
            // Its cells have moved, so the numbers are not those of their columns.
            Some(extra) => {
                Err(format!("{} has no heading. Put quotation marks around a name with a comma.", quoted(extra)))
            }
            None => restate(&cells, dialect),
        };
        let entry = match restated {
            Ok(entry) => entry,
            Err(reason) => {
                tools.add(format!("Line {}", row.line), Err(reason));
                continue;
            }
        };
        let name = fusion::name(&entry, places.len());
        let identity = json!([cells.text(dialect.number), name, entry["type"], entry["geometry"]]).to_string();
        match places.get(&identity) {
            Some(Listed::Mill(place)) => {
                tools.tools[*place].presets.extend(fusion::tool(&entry).into_iter().flat_map(|tool| tool.presets));
            }
            Some(Listed::HoleTool(place)) => {
                let presets = fusion::hole_tool(&name, &entry).into_iter().flat_map(|tool| tool.presets);
                tools.hole_tools[*place].presets.extend(presets);
            }
            Some(Listed::Skipped) => {}
            None => {
                places.insert(identity, add(&mut tools, name, &entry));
            }
        }
    }
    Ok(tools)
}

/// Where the tool of a row has gone. Its later rows add presets to it.
enum Listed {
    Mill(usize),
    HoleTool(usize),
    Skipped,
}

fn add(tools: &mut Tools, name: String, entry: &Json) -> Listed {
    let mill_count = tools.tools.len();
    let hole_tool_count = tools.hole_tools.len();
    tools.add_from_fusion(name, entry);
    // A restated row is no entry that Fusion would take back.
    if let Some(mill) = tools.tools.get_mut(mill_count) {
        mill.origin.fusion_entry = None;
        Listed::Mill(mill_count)
    } else if let Some(hole_tool) = tools.hole_tools.get_mut(hole_tool_count) {
        hole_tool.origin.fusion_entry = None;
        Listed::HoleTool(hole_tool_count)
    } else {
        Listed::Skipped
    }
}

fn restate(cells: &Cells, dialect: &Dialect) -> Restated {
    let units = (dialect.units)(cells).ok_or("It does not say whether it is in inches or millimetres.")?;
    let geometry = cells.numbers(dialect.geometry, units)?;
    let preset = cells.numbers(dialect.preset, units)?;
    let mut entry = json!({ "unit": "millimeters", "geometry": geometry, "start-values": { "*": preset } });
    (dialect.complete)(cells, &mut entry);
    Ok(entry)
}
