//! A CAM library's tools as the crib's. One that is there already is updated, and keeps what the user has added.

use super::{CribTool, Imported, Preset};
use crate::choice::Choose;
use crate::fields::choices::ToolType;
use crate::fields::field::Value;
use crate::fields::quantity::round_to;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::files::tools::{HoleTool, Origin, Tool, ToolPreset, Tools};
use std::collections::BTreeMap;

/// A link has this many digits, which drops the noise of a change of units.
const LINK_DIGITS: usize = 9;
/// A share of the diameter, larger than what rounding to those digits can take off it.
const ROUNDING_MARGIN: f64 = 1e-8;
/// Libraries hold the quotients of their own sums, such as 0.0416666667.
const PRESET_DIGITS: usize = 5;

/// Fields from a library. A size that no field takes is left out, and so is assumed or asked for.
#[derive(Default)]
struct Fields(Values);

impl Fields {
    fn put(&mut self, key: Key, value: Option<impl Into<Value>>) {
        if let Some(value) = value {
            _ = self.0.put(key, value);
        }
    }

    fn number(&mut self, key: Key, number: Option<f64>) {
        self.put(key, number.map(|number| round_to(number, LINK_DIGITS)));
    }

    fn rounded(&mut self, key: Key, number: Option<f64>) {
        self.put(key, number.map(|number| round_to(number, PRESET_DIGITS)));
    }

    fn holder(&mut self, diameters: Option<&[f64]>, lengths: Option<&[f64]>, origin: &Origin) {
        let rounded =
            |sizes: &[f64]| Value::List(sizes.iter().map(|size| round_to(*size, LINK_DIGITS).into()).collect());
        self.put(Key::HolderDiameter, diameters.map(rounded));
        self.put(Key::HolderStep, lengths.map(rounded));
        if !self.0.has(Key::HolderDiameter) || !self.0.has(Key::HolderStep) {
            self.0.unset_all([Key::HolderDiameter, Key::HolderStep]);
        }
        self.put(Key::HolderName, origin.holder_name.as_deref());
    }
}

/// The mills and then the hole tools, without ids.
pub(crate) fn tools_of(library: &Tools) -> Vec<CribTool> {
    library.tools.iter().map(mill).chain(library.hole_tools.iter().map(hole_tool)).collect()
}

fn crib_tool(name: &str, fields: Fields, origin: &Origin, presets: Vec<Preset>) -> CribTool {
    let link = fields.0.to_link();
    let imported = Imported {
        name: name.into(),
        link: link.clone(),
        guid: origin.guid.clone(),
        fusion: origin.fusion_entry.clone(),
    };
    let notes = origin.comment.clone().unwrap_or_default();
    CribTool { id: String::new(), name: name.into(), link, notes, presets, imported: Some(imported) }
}

fn mill(tool: &Tool) -> CribTool {
    let is_cone = tool.tool_type == ToolType::Chamfer.id();
    // Rounding must not make a tapered ball's corners cross its axis.
    let is_tapered_ball = is_cone && tool.corner > 0.0;
    let diameter = if is_tapered_ball { tool.diameter * (1.0 + ROUNDING_MARGIN) } else { tool.diameter };
    let kappa = Some(tool.kappa).filter(|kappa| *kappa != 90.0);

    let mut fields = Fields::default();
    fields.number(Key::ToolNumber, tool.number.map(f64::from));
    fields.number(Key::Diameter, Some(diameter));
    fields.number(Key::Teeth, tool.teeth);
    if tool.tool_type == ToolType::Ball.id() {
        fields.put(Key::Corner, Some(0.5 * round_to(diameter, LINK_DIGITS)));
    } else {
        fields.number(Key::Corner, Some(tool.corner).filter(|corner| *corner > 0.0));
    }
    if is_cone {
        fields.number(Key::IncludedAngle, kappa.map(|kappa| 180.0 - 2.0 * kappa));
    } else {
        fields.number(Key::Kappa, kappa);
    }
    fields.number(Key::FullDiameter, tool.full_diameter);
    fields.number(Key::FluteLength, tool.flute_length);
    fields.number(Key::Stickout, tool.stickout);
    fields.number(Key::ShankDiameter, tool.shank_diameter);
    fields.put(Key::ToolType, Some(tool.tool_type));
    fields.put(Key::ToolMaterial, tool.tool_material);
    fields.holder(tool.holder_diameter.as_deref(), tool.holder_step.as_deref(), &tool.origin);
    let presets = tool.presets.iter().filter_map(|preset| mill_preset(preset, width_key(tool))).collect();
    crib_tool(&tool.name, fields, &tool.origin, presets)
}

/// The field that takes a library's stepover. It is the width of cut only where the tool leaves a wall.
fn width_key(tool: &Tool) -> Key {
    let leaves_wall = match ToolType::from_id(tool.tool_type) {
        Some(ToolType::Face | ToolType::Saw) => true,
        Some(ToolType::Chamfer) => false,
        Some(ToolType::Flat | ToolType::Ball | ToolType::Bull | ToolType::HighFeed | ToolType::Round) | None => {
            tool.corner == 0.0
        }
    };
    if leaves_wall { Key::Ae } else { Key::Stepover }
}

/// `None` for a preset that gives no value.
fn preset(name: &str, fields: Fields) -> Option<Preset> {
    (!fields.0.is_empty()).then(|| Preset { name: name.into(), link: fields.0.to_link(), ..Preset::default() })
}

fn mill_preset(given: &ToolPreset, width_key: Key) -> Option<Preset> {
    let mut fields = Fields::default();
    fields.number(Key::Rpm, given.rpm.map(f64::round));
    if given.fz.is_some() {
        fields.rounded(Key::Fz, given.fz);
    } else {
        fields.rounded(Key::Feed, given.feed);
    }
    fields.rounded(Key::Ap, given.ap);
    fields.rounded(width_key, given.stepover);
    let plunge_feed = given.plunge_feed.map(|feed| round_to(feed, PRESET_DIGITS));
    Some(Preset { plunge_feed, coolant: given.coolant.clone(), ..preset(&given.name, fields)? })
}

fn hole_tool(tool: &HoleTool) -> CribTool {
    let mut fields = Fields::default();
    fields.number(Key::ToolNumber, tool.number.map(f64::from));
    fields.put(Key::HoleTool, Some(tool.hole_tool));
    fields.number(Key::HoleSize, Some(tool.hole_size));
    fields.put(Key::Thread, tool.thread.as_deref());
    fields.number(Key::PointAngle, tool.point_angle);
    fields.put(Key::HoleToolMaterial, tool.hole_tool_material);
    fields.number(Key::FluteLength, tool.flute_length);
    fields.number(Key::Stickout, tool.stickout);
    fields.number(Key::ShankDiameter, tool.shank_diameter);
    fields.holder(tool.holder_diameter.as_deref(), tool.holder_step.as_deref(), &tool.origin);
    let mut presets = Vec::new();
    for given in &tool.presets {
        let mut data = Fields::default();
        data.number(Key::HoleRpm, given.hole_rpm.map(f64::round));
        data.rounded(Key::HoleFeed, given.hole_feed);
        presets.extend(preset(&given.name, data));
    }
    crib_tool(&tool.name, fields, &tool.origin, presets)
}

/// What tells a tool from the others: as its library gave it, so that the user may rename and renumber it.
struct Marks {
    guid: Option<String>,
    name: String,
    shape: String,
    number: String,
}

impl Marks {
    fn of(tool: &CribTool) -> Self {
        let (name, text) = tool.imported.as_ref().map_or((&tool.name, &tool.link), |given| (&given.name, &given.link));
        let fields = link::readable_part(text);
        // Fusion's CSV has fewer digits than its JSON.
        let size = |key| fields.given_number(key).map(|size| round_to(size, 4));
        let sizes = [Key::Diameter, Key::FullDiameter, Key::Corner, Key::IncludedAngle, Key::HoleSize].map(size);
        Self {
            guid: tool.imported.as_ref().and_then(|given| given.guid.clone()),
            name: name.clone(),
            shape: format!("{:?} {sizes:?}", fields.text(Key::HoleTool)),
            number: format!("{:?}", fields.given_number(Key::ToolNumber)),
        }
    }

    /// The ways to know a tool again, the surest first.
    const WAYS: [fn(&Self) -> Option<String>; 4] = [
        |marks| Some(format!("{} {}", marks.guid.as_ref()?, marks.name)),
        |marks| marks.guid.clone(),
        |marks| Some(format!("{} {} {}", marks.number, marks.shape, marks.name)),
        |marks| Some(format!("{} {}", marks.shape, marks.name)),
    ];
}

/// For each of the `incoming` tools, the index of the one in the `crib` that it is. None is taken twice.
pub(crate) fn matches(incoming: &[CribTool], crib: &[&CribTool]) -> Vec<Option<usize>> {
    let new: Vec<Marks> = incoming.iter().map(Marks::of).collect();
    let known: Vec<Marks> = crib.iter().map(|tool| Marks::of(tool)).collect();
    let mut found = vec![None; incoming.len()];
    let mut is_taken = vec![false; crib.len()];
    for (way_index, way) in Marks::WAYS.into_iter().enumerate() {
        let mut free = BTreeMap::<String, Vec<usize>>::new();
        for (index, marks) in known.iter().enumerate().filter(|(index, _)| !is_taken[*index]) {
            free.entry(way(marks).unwrap_or_default()).or_default().push(index);
        }
        for (marks, found) in new.iter().zip(&mut found).filter(|(_, found)| found.is_none()) {
            let Some(candidates) = way(marks).and_then(|mark| free.get_mut(&mark)) else { continue };
            // Alike but for their numbers, two tools that Fusion tells apart are two.
            let is_last_way = way_index + 1 == Marks::WAYS.len();
            let may_be = |index: &usize| !is_last_way || marks.guid.is_none() || known[*index].guid.is_none();
            *found = candidates.iter().position(may_be).map(|place| candidates.remove(place));
            found.iter().for_each(|index| is_taken[*index] = true);
        }
    }
    found
}

/// The crib's tool with what its library has changed since the last import. All else stays as the user has it.
pub(crate) fn updated(known: &CribTool, incoming: &CribTool) -> CribTool {
    let last = known.imported.clone().unwrap_or_default();
    let before = link::readable_part(&last.link);
    let now = link::readable_part(&incoming.link);
    let mut fields = link::readable_part(&known.link);
    for key in Key::all().filter(|key| !is_same_value(before.value(*key), now.value(*key))) {
        fields.copy_from(&now, key);
        if now.has(key) {
            fields.unset_all(key.alternatives());
        }
    }
    let own_presets: Vec<Preset> = known.presets.iter().filter(|preset| preset.own).cloned().collect();
    let is_new = |preset: &&Preset| own_presets.iter().all(|own| own.name != preset.name);
    let mut imported = incoming.imported.clone().unwrap_or_default();
    if imported.fusion.is_none() && Key::all().all(|key| is_same_value(before.value(key), now.value(key))) {
        imported = Imported { name: imported.name, ..last.clone() };
    }
    imported.guid = imported.guid.or(last.guid);
    CribTool {
        id: known.id.clone(),
        name: if incoming.name == last.name { &known.name } else { &incoming.name }.clone(),
        link: fields.to_link(),
        notes: if known.notes.is_empty() { &incoming.notes } else { &known.notes }.clone(),
        presets: incoming.presets.iter().filter(is_new).chain(&own_presets).cloned().collect(),
        imported: Some(imported),
    }
}

/// The same but for the digits that one of a library's formats leaves out.
fn is_same_value(first: Option<&Value>, second: Option<&Value>) -> bool {
    match (first, second) {
        (Some(Value::Number(first)), Some(Value::Number(second))) => {
            (first - second).abs() <= 1e-5 * first.abs().min(100.0)
        }
        (Some(Value::List(first)), Some(Value::List(second))) => {
            first.len() == second.len() && first.iter().zip(second).all(|(a, b)| is_same_value(Some(a), Some(b)))
        }
        _ => first == second,
    }
}
