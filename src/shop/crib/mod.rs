//! The tool crib.

pub(crate) mod import;

use crate::equipment::{Holder, HoleTool, Mill, TurningTool};
use crate::error::Result;
use crate::fields::choices::Process;
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::files::tools::write::{PresetToWrite, ToolToWrite};
use serde::{Deserialize, Serialize};

/// The fields of a preset.
const CUTTING_DATA: &[Group] = &[Group::Cut, Group::Path, Group::Turn, Group::Hole, Group::HoleOptions, Group::Goal];

/// A tool as it is stored. In a file that is written by hand, it needs only a name and a link.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct CribTool {
    #[serde(default)]
    pub id: String,
    pub name: String,
    /// Its number, its sizes, its holder and its stick-out.
    pub link: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub notes: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub presets: Vec<Preset>,
    /// Absent for a tool that came from no library.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub imported: Option<Imported>,
}

/// What a library said of a tool when it was last imported, so that the next import can tell the user's edits from its own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct Imported {
    pub name: String,
    pub link: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub guid: Option<String>,
    /// Its entry in a Fusion library, as JSON.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fusion: Option<String>,
}

/// Cutting data for one tool.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct Preset {
    pub name: String,
    pub link: String,
    /// In mm/min.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plunge_feed: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coolant: Option<String>,
    /// True if it was saved here, and so outlasts an import.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub own: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ToolFamily {
    Mill,
    Hole,
    Turning,
}

impl ToolFamily {
    pub(crate) fn of(fields: &Values) -> Self {
        match Process::described_by(fields) {
            Process::Milling => Self::Mill,
            Process::Turning => Self::Turning,
            Process::Holes => Self::Hole,
        }
    }

    pub(crate) fn process(self) -> Process {
        match self {
            Self::Mill => Process::Milling,
            Self::Hole => Process::Holes,
            Self::Turning => Process::Turning,
        }
    }

    /// The tool among these fields.
    pub(crate) fn tool_in(self, fields: &Values) -> Values {
        self.process().tool_fields(fields)
    }

    /// Refuses fields that make no such tool.
    pub(crate) fn check(self, fields: &Values) -> Result<()> {
        match self {
            Self::Mill => _ = Mill::read(fields)?,
            Self::Hole => _ = HoleTool::read(fields)?,
            Self::Turning => _ = TurningTool::read(fields)?,
        }
        Holder::steps(fields).map(drop)
    }
}

/// The fields of the tool in a link, with this name.
fn named_fields(name: &str, text: &str) -> Values {
    const LONGEST_NAME: usize = 400;
    let all = link::readable_part(text);
    let family = ToolFamily::of(&all);
    let mut fields = family.tool_in(&all);
    let name = &name[..name.floor_char_boundary(LONGEST_NAME)];
    fields.put(family.process().tool_name_key(), name).expect("the field has room for so long a name");
    fields
}

impl CribTool {
    /// With its name among them.
    pub(crate) fn fields(&self) -> Values {
        named_fields(&self.name, &self.link)
    }

    /// Takes its name and its sizes from `fields`, and passes over all that is no tool's.
    pub(crate) fn set_fields(&mut self, fields: &Values) {
        let family = ToolFamily::of(fields);
        let name_key = family.process().tool_name_key();
        self.name = fields.text(name_key).unwrap_or_default().trim().into();
        self.link = family.tool_in(fields).filtered(|key| key != name_key).to_link();
    }

    /// Keeps the speeds and sizes of a cut, in place of the user's earlier ones of that name.
    pub(crate) fn keep_preset(&mut self, name: &str, cut: &Values) {
        self.presets.retain(|preset| !preset.own || preset.name != name);
        let link = cut.only(CUTTING_DATA).to_link();
        self.presets.push(Preset { name: name.into(), link, own: true, ..Preset::default() });
    }

    pub(crate) fn to_write(&self) -> ToolToWrite {
        let origin = self
            .imported
            .as_ref()
            .and_then(|imported| Some((imported.fusion.clone()?, named_fields(&imported.name, &imported.link))));
        let preset = |preset: &Preset| PresetToWrite {
            name: preset.name.clone(),
            fields: preset.fields(),
            plunge_feed: preset.plunge_feed,
            coolant: preset.coolant.clone(),
        };
        let presets = self.presets.iter().map(preset).collect();
        ToolToWrite { fields: self.fields(), notes: self.notes.clone(), origin, presets }
    }
}

impl Preset {
    pub(crate) fn fields(&self) -> Values {
        link::readable_part(&self.link).only(CUTTING_DATA)
    }
}

/// True if both have one name and one number, and so stand for one tool of the shop.
pub(crate) fn are_namesakes(first: &Values, second: &Values, process: Process) -> bool {
    let keys = [process.tool_name_key(), process.tool_number_key()];
    first.has(keys[0]) && keys.into_iter().all(|key| first.value(key) == second.value(key))
}
