//! Tool libraries: Fusion's `.tools` and `.json`, and FreeCAD's `.fctb`.

mod archive;
mod freecad;
mod fusion;

use super::{json, text};
use crate::cut::milling::Cut;
use crate::cut::values::Values;
use crate::error::{Error, Result};
use crate::limits::FileKind;
use serde::Serialize;
use serde_json::Value as Json;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// What a tool library holds.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Tools {
    /// The milling cutters.
    pub tools: Vec<Tool>,
    /// Every other entry.
    pub skipped: Vec<Skipped>,
}

/// A milling cutter, in mm and degrees.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Tool {
    /// Its description in the library.
    pub name: String,
    /// The cutting diameter.
    pub diameter: f64,
    /// Absent if the library does not say.
    pub teeth: Option<f64>,
    /// The corner radius.
    pub corner: f64,
    /// The entering angle.
    pub kappa: f64,
    /// The length below the holder.
    pub stickout: Option<f64>,
    /// `carbide` or `steel`.
    pub tool_material: Option<&'static str>,
    /// The library's cutting data for it.
    pub presets: Vec<ToolPreset>,
}

/// Cutting data, as the fields of a cut. Each is absent if the library does not give it.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct ToolPreset {
    /// Often the work's material.
    pub name: String,
    /// The spindle speed.
    pub rpm: Option<f64>,
    /// The cutting speed that follows, in m/min.
    pub vc: Option<f64>,
    /// The feed per tooth.
    pub fz: Option<f64>,
    /// The table feed that follows, in mm/min.
    pub feed: Option<f64>,
    /// The depth of cut.
    pub ap: Option<f64>,
    /// The width of cut.
    pub ae: Option<f64>,
}

/// An entry that is not a usable milling cutter.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Skipped {
    /// Its description in the library.
    pub name: String,
    /// Why it was left out.
    pub reason: String,
}

/// A tool, or the reason to skip it.
type Entry = std::result::Result<Tool, String>;

/// Reads a Fusion library, zipped or not, a FreeCAD bit, or a ZIP of either.
pub fn read_tools(bytes: &[u8]) -> Result<Tools> {
    read_with_progress(bytes, &mut |_| {})
}

/// [`read_tools`], telling `progress` the share that is done.
pub fn read_with_progress(bytes: &[u8], progress: &mut dyn FnMut(f64)) -> Result<Tools> {
    FileKind::Tools.check(bytes.len())?;
    let mut tools = Tools::default();
    if bytes.starts_with(b"PK") {
        archive::for_each_document(bytes, &mut |document| tools.add_document(document, progress))?;
    } else {
        tools.add_document(bytes, progress)?;
    }
    Ok(tools)
}

impl Tools {
    fn add_document(&mut self, bytes: &[u8], progress: &mut dyn FnMut(f64)) -> Result<()> {
        const WHAT: &str = "a Fusion library or a FreeCAD bit";
        let text = text::decode(bytes)?;
        // Entries are parsed one at a time, so that a vendor's catalogue is never in memory as a tree.
        let top: BTreeMap<String, &RawValue> = json::parse(&text, WHAT)?;
        if let Some(data) = top.get("data") {
            let entries: Vec<&RawValue> = json::parse(data.get(), WHAT)?;
            for (index, entry) in entries.iter().enumerate() {
                let entry: Json = json::parse(entry.get(), WHAT)?;
                self.add(fusion::name(&entry, index), fusion::tool(&entry));
                if index % 256 == 0 {
                    progress(index as f64 / entries.len() as f64);
                }
            }
        } else if top.contains_key("parameter") {
            let bit: Json = json::parse(&text, WHAT)?;
            self.add(bit["name"].as_str().unwrap_or("Unnamed bit").into(), freecad::tool(&bit));
        } else if top.contains_key("tools") {
            return Err(Error::new(
                "file",
                "A FreeCAD library (.fctl) only lists its bits. Open the .fctb files themselves.",
            ));
        } else {
            return Err(Error::new("file", format!("This is JSON, but it is not {WHAT}.")));
        }
        Ok(())
    }

    fn add(&mut self, name: String, entry: Entry) {
        match entry.and_then(|tool| tool.check().map_err(|error| error.message).map(|()| tool)) {
            Ok(tool) => self.tools.push(Tool { name, ..tool }),
            Err(reason) => self.skipped.push(Skipped { name, reason }),
        }
    }
}

impl Tool {
    /// Refuses a shape that no cut would accept.
    fn check(&self) -> Result<()> {
        let shape = [
            ("diameter", self.diameter),
            ("teeth", self.teeth.unwrap_or(1.0)),
            ("corner", self.corner),
            ("kappa", self.kappa),
        ];
        let any_cut = [("ap", self.diameter), ("ae", self.diameter), ("rpm", 1.0), ("fz", 1.0)];
        let values = shape
            .into_iter()
            .chain(any_cut)
            .try_fold(Values::default(), |values, (key, value)| values.with(key, value))?;
        Cut::at_any_feed(&values).map(drop)
    }
}

/// Why a tool of this kind is not loaded.
fn unsupported(kind: &str) -> String {
    let is = |words: &[&str]| words.iter().any(|word| kind.contains(word));
    let why = if is(&["holder"]) {
        "a holder, not a cutter"
    } else if is(&["drill", "tap ", "reamer", "counter", "boring"]) {
        "a drill or another hole-making tool, not a milling cutter"
    } else if is(&["chamfer", "v-bit", "vbit", "taper", "engrav"]) {
        "a cone, whose cutting diameter depends on the depth. Enter the tip's diameter and the entering angle"
    } else {
        "not an end mill or a face mill"
    };
    format!("Its type is {}: {why}.", crate::error::quoted(kind))
}

fn tool_material(name: &Json) -> Option<&'static str> {
    let name = name.as_str()?.to_ascii_lowercase();
    [("carbide", "carbide"), ("hss", "steel")].into_iter().find(|(word, _)| name.contains(word)).map(|(_, id)| id)
}
