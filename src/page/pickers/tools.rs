//! The tools of a library and their cutting data, as links to lay over the form.

use super::{Offer, describe};
use crate::choice::Choose;
use crate::fields::choices::ToolType;
use crate::fields::quantity::{Units, round_to};
use crate::fields::{Key, link};
use crate::files::tools::{Skipped, Tool, ToolPreset, Tools};
use crate::page::choose::ToolForm;
use serde::Serialize;

/// What described the former tool's teeth and shape cannot hold for the new one.
const EMPTIED: &[Key] = &[
    Key::Teeth,
    Key::Pitch,
    Key::Runout,
    Key::AxialRunout,
    Key::Corner,
    Key::Kappa,
    Key::IncludedAngle,
    Key::FullDiameter,
    Key::FluteLength,
    Key::Stickout,
    Key::ShankDiameter,
];

/// A link has this many digits, which drops the noise of a change of units.
const LINK_DIGITS: usize = 9;
/// A share of the diameter, larger than what rounding to those digits can take off it.
const ROUNDING_MARGIN: f64 = 1e-8;
/// Libraries hold the quotients of their own sums, such as 0.0416666667.
const PRESET_DIGITS: usize = 5;

#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct ToolOffers {
    pub tools: Vec<ToolOffer>,
    pub skipped: Vec<Skipped>,
    /// The code page that the names were read in, unless they are Unicode.
    pub encoding: Option<&'static str>,
}

#[derive(Clone, Debug, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ToolOffer {
    pub tool: Offer,
    /// True if the library does not give the teeth. The link then empties that field.
    pub needs_teeth: bool,
    /// Each has the fields to add to the tool's.
    pub presets: Vec<Offer>,
}

pub(crate) fn tool_offers(library: Tools, units: Units) -> ToolOffers {
    ToolOffers {
        tools: library.tools.into_iter().map(|tool| tool_offer(tool, units)).collect(),
        skipped: library.skipped,
        encoding: library.encoding,
    }
}

fn tool_offer(tool: Tool, units: Units) -> ToolOffer {
    let link = tool_link(&tool);
    let needs_teeth = tool.teeth.is_none();
    let mut detail = describe(&link, units);
    if needs_teeth {
        detail += " · flutes not given";
    }
    let width_key = width_key(&tool);
    let presets = tool.presets.into_iter().filter_map(|preset| preset_offer(preset, width_key, units)).collect();
    ToolOffer { tool: Offer { name: tool.name, detail, link }, needs_teeth, presets }
}

fn tool_link(tool: &Tool) -> String {
    let is_cone = ToolType::from_id(tool.tool_type).is_some_and(|tool_type| ToolForm::of(tool_type).is_cone);
    // Rounding must not make a tapered ball's corners cross its axis.
    let is_tapered_ball = is_cone && tool.corner > 0.0;
    let diameter = if is_tapered_ball { tool.diameter * (1.0 + ROUNDING_MARGIN) } else { tool.diameter };
    let kappa = Some(tool.kappa).filter(|kappa| *kappa != 90.0);

    let mut link = EMPTIED.iter().map(|&key| link::single(key, "")).collect::<Vec<_>>().join("&");
    add_number(&mut link, Key::Diameter, Some(diameter));
    add_number(&mut link, Key::Teeth, tool.teeth);
    add_number(&mut link, Key::Corner, Some(tool.corner).filter(|corner| *corner > 0.0));
    if is_cone {
        add_number(&mut link, Key::IncludedAngle, kappa.map(|kappa| 180.0 - 2.0 * kappa));
    } else {
        add_number(&mut link, Key::Kappa, kappa);
    }
    add_number(&mut link, Key::FullDiameter, tool.full_diameter);
    add_number(&mut link, Key::FluteLength, tool.flute_length);
    add_number(&mut link, Key::Stickout, tool.stickout);
    add_number(&mut link, Key::ShankDiameter, tool.shank_diameter);
    link += &link::pair(Key::ToolType, tool.tool_type);
    if let Some(tool_material) = tool.tool_material {
        link += &link::pair(Key::ToolMaterial, tool_material);
    }
    link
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
fn preset_offer(preset: ToolPreset, width_key: Key, units: Units) -> Option<Offer> {
    let rounded = |value: Option<f64>| value.map(|value| round_to(value, PRESET_DIGITS));
    let mut link = String::new();
    add_number(&mut link, Key::Rpm, preset.rpm.map(f64::round));
    if preset.fz.is_some() {
        add_number(&mut link, Key::Fz, rounded(preset.fz));
    } else {
        add_number(&mut link, Key::Feed, rounded(preset.feed));
    }
    add_number(&mut link, Key::Ap, rounded(preset.ap));
    add_number(&mut link, width_key, rounded(preset.stepover));
    if link.is_empty() {
        return None;
    }
    Some(Offer { name: preset.name, detail: describe(&link, units), link })
}

fn add_number(link: &mut String, key: Key, number: Option<f64>) {
    if let Some(number) = number {
        *link += &link::pair(key, &round_to(number, LINK_DIGITS).to_string());
    }
}
