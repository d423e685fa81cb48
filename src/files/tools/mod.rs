//! Tool libraries: Fusion's `.tools`, `.json` and CSV, FreeCAD's `.fctb`, Carbide Create's CSV, and archives of them.

mod bundle;
mod freecad;
mod fusion;
pub(crate) mod holes;
mod lists;
mod shank;
mod shape;
pub(crate) mod write;

use super::archive::Allowance;
use super::code_page::CodePage;
use super::format::{self, Format};
use super::{json, table};
use crate::equipment::Mill;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::ToolMaterial;
use crate::fields::values::Values;
use crate::input_limits::FileKind;
pub use holes::{HolePreset, HoleTool};
use serde::Serialize;
use serde_json::Value as Json;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// What a tool library holds.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Tools {
    /// The milling cutters.
    pub tools: Vec<Tool>,
    /// The drills, reamers and taps.
    pub hole_tools: Vec<HoleTool>,
    /// Every entry that is not among `tools`, with the reason. That includes the drills, reamers and taps.
    pub skipped: Vec<Skipped>,
    /// The code page that the names were read in; absent if the text is Unicode.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<&'static str>,
}

/// A milling cutter, in mm and degrees.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Tool {
    /// Its description in the library.
    pub name: String,
    /// The number by which programs call it.
    pub number: Option<u32>,
    /// The cutting diameter; for a cone, that of its tip.
    pub diameter: f64,
    /// Where a cone ends.
    pub full_diameter: Option<f64>,
    /// The length of its edges along the spindle.
    pub flute_length: Option<f64>,
    /// What kind of tool it is, as a value of the field `toolType`.
    pub tool_type: &'static str,
    /// Absent if the library does not say.
    pub teeth: Option<f64>,
    /// The corner radius.
    pub corner: f64,
    /// The entering angle.
    pub kappa: f64,
    /// The length below the holder.
    pub stickout: Option<f64>,
    /// The diameter above the flutes: the shank's, or the neck's if the tool has a long one.
    pub shank_diameter: Option<f64>,
    /// `carbide` or `steel`.
    pub tool_material: Option<&'static str>,
    /// The diameter of each step of its holder, from the nose upwards. A tapered step has its larger one.
    pub holder_diameter: Option<Vec<f64>>,
    /// The length of each of those steps.
    pub holder_step: Option<Vec<f64>>,
    /// The library's cutting data for it.
    pub presets: Vec<ToolPreset>,
    #[serde(skip)]
    pub(crate) origin: Origin,
}

/// What else a library says of a tool. The crib keeps it, to know the tool again and to give it back whole.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    pub guid: Option<String>,
    pub holder_name: Option<String>,
    pub comment: Option<String>,
    /// Its entry in a Fusion library as JSON, without what only Fusion's own editor needs.
    pub fusion_entry: Option<String>,
}

/// Cutting data, as the fields of a cut. Each is absent if the library does not give it.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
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
    /// The stepover as a width of cut, which it is only for a tool with a square corner.
    pub ae: Option<f64>,
    /// The distance between two passes.
    pub stepover: Option<f64>,
    /// In mm/min.
    #[serde(skip)]
    pub(crate) plunge_feed: Option<f64>,
    #[serde(skip)]
    pub(crate) coolant: Option<String>,
}

/// An entry that is not a usable milling cutter.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Skipped {
    /// Its description in the library.
    pub name: String,
    /// Why it was left out.
    pub reason: String,
}

/// A tool, or the reason to skip it.
type Entry = std::result::Result<Tool, String>;

/// Reads a Fusion library, a FreeCAD bit, Fusion's or Carbide Create's list as CSV or `.xlsx`, or a ZIP of any of them.
pub fn read_tools(bytes: &[u8]) -> Result<Tools> {
    read_with_progress(bytes, None, &mut |_| {})
}

/// [`read_tools`] with a code page, such as `windows-1251`, in place of a guess. Unicode text is not affected.
pub fn read_tools_in(bytes: &[u8], encoding: &str) -> Result<Tools> {
    read_with_progress(bytes, Some(CodePage::named(encoding)?), &mut |_| {})
}

/// The same, telling `progress` the share that is done.
pub(crate) fn read_with_progress(
    bytes: &[u8],
    code_page: Option<CodePage>,
    progress: &mut dyn FnMut(f64),
) -> Result<Tools> {
    let allowance = Allowance::new(FileKind::Tools.most_unpacked_bytes());
    Reading { code_page, allowance: &allowance, progress }.file(bytes, 0)
}

/// What the files within one archive share.
struct Reading<'a> {
    code_page: Option<CodePage>,
    allowance: &'a Allowance,
    progress: &'a mut dyn FnMut(f64),
}

impl Reading<'_> {
    /// `depth` is the number of archives around the file.
    fn file(&mut self, bytes: &[u8], depth: usize) -> Result<Tools> {
        if format::admitted(bytes, FileKind::Tools)? == Some(Format::Zip) {
            return bundle::read(self, bytes, depth);
        }
        let (mut tools, source) =
            table::read_file(bytes, FileKind::Tools, self.code_page, &mut |text| self.text(text))?;
        tools.skipped.extend(source.remark.map(|reason| Skipped { name: "Other sheets".into(), reason }));
        Ok(Tools { encoding: source.code_page.map(|page| page.id), ..tools })
    }

    fn text(&mut self, text: &str) -> Result<Tools> {
        match Format::of_text(text) {
            Some(Format::FusionCsv) => lists::read(text, &lists::FUSION),
            Some(Format::CarbideCreateCsv) => lists::read(text, &lists::CARBIDE_CREATE),
            _ if text.trim().is_empty() || text.trim_start().starts_with(['{', '[']) => self.json(text),
            _ => Err(Error::new(
                "file",
                "This is not a tool library of Fusion, FreeCAD or Carbide Create. \
                 If it is a table of your own, with a cut to a row, open it as a batch of cuts.",
            )),
        }
    }

    fn json(&mut self, text: &str) -> Result<Tools> {
        const WHAT: &str = "a Fusion library or a FreeCAD bit";
        let mut tools = Tools::default();
        // Entries are parsed one at a time, so that a vendor's catalogue is never in memory as a tree.
        let top: BTreeMap<String, &RawValue> = json::parse(text, WHAT)?;
        if let Some(data) = top.get("data") {
            let entries: Vec<&RawValue> = json::parse(data.get(), WHAT)?;
            for (index, entry) in entries.iter().enumerate() {
                match serde_json::from_str::<Json>(entry.get()) {
                    Ok(entry) => tools.add_from_fusion(fusion::name(&entry, index), &entry),
                    Err(_) => {
                        tools.add(fusion::name(&Json::Null, index), Err("It holds a value that cannot be read.".into()))
                    }
                }
                if index % 256 == 255 {
                    (self.progress)(index as f64 / entries.len() as f64);
                }
            }
        } else if top.contains_key("parameter") {
            let bit: Json = json::parse(text, WHAT)?;
            let name = bit["name"].as_str().unwrap_or("Unnamed bit");
            tools.hole_tools.extend(freecad::hole_tool(name, &bit));
            tools.add(name.into(), freecad::tool(&bit));
        } else {
            return Err(Error::new("file", format!("This is JSON, but it is not {WHAT}.")));
        }
        Ok(tools)
    }
}

impl Tools {
    fn add_from_fusion(&mut self, name: String, entry: &Json) {
        self.hole_tools.extend(fusion::hole_tool(&name, entry));
        self.add(name, fusion::tool(entry));
    }

    fn add(&mut self, name: String, entry: Entry) {
        match entry.and_then(|tool| tool.check().map_err(|error| error.message).map(|()| tool)) {
            Ok(tool) => self.tools.push(Tool { name, ..tool }),
            Err(reason) => self.skipped.push(Skipped { name, reason }),
        }
    }
}

impl Tool {
    /// The cone whose edges are `half_angle` from its axis, between this tool's diameter and a `tip`.
    fn pointed(self, half_angle: Option<f64>, tip: Option<f64>) -> Entry {
        let half_angle = half_angle.filter(|angle| *angle > 0.0).ok_or("It is a cone, but gives no angle.")?;
        Ok(Self { diameter: tip.unwrap_or(0.0), full_diameter: Some(self.diameter), kappa: 90.0 - half_angle, ..self })
    }

    /// Refuses a shape that no mill has.
    fn check(&self) -> Result<()> {
        let mut values = Values::default();
        values.put(Key::Diameter, self.diameter)?;
        values.put(Key::Teeth, self.teeth.unwrap_or(1.0))?;
        values.put(Key::Corner, self.corner)?;
        values.put(Key::Kappa, self.kappa)?;
        if let Some(full_diameter) = self.full_diameter {
            values.put(Key::FullDiameter, full_diameter)?;
        }
        Mill::read(&values).map(drop)
    }
}

fn tool_material(name: &Json) -> Option<&'static str> {
    let name = name.as_str()?.to_lowercase();
    let words = [("carbide", ToolMaterial::Carbide), ("hss", ToolMaterial::Steel)];
    words.into_iter().find(|(word, _)| name.contains(word)).map(|(_, material)| material.id())
}
