//! The usual speed and chip for one tool in one cut, from the published table.

use super::descent::BlindCentre;
use super::mill_in_cut::MillInCut;
use super::published::{self, Growth, Row, Span};
use crate::equipment::TurningTool;
use crate::fields::choices::{MaterialGroup, ToolMaterial, ToolType};
use crate::math::interpolated;
use crate::operations::milling::Cut;
use crate::operations::turning::threading::{EXTERNAL_DEPTH, usual_passes};

/// A metal's chip over that of a 10 mm tool, by diameter.
const METAL_GROWTH: [(f64, f64); 8] =
    [(0.0, 0.0), (1.5, 0.065), (3.0, 0.22), (6.0, 0.55), (10.0, 1.0), (13.0, 1.3), (20.0, 1.8), (32.0, 2.3)];
/// The gain in speed by the width in diameters, as the edge has longer to cool (Dormer Pramet).
const SPEED_BY_WIDTH: [(f64, f64); 5] = [(0.05, 1.48), (0.1, 1.35), (0.2, 1.22), (0.3, 1.16), (0.5, 1.0)];
/// A chip is over the limit at this multiple of the most that is published.
const THICKEST: f64 = 1.5;
/// Below this share of the least that is published, it rubs.
const THINNEST: f64 = 0.5;
/// One maker allows about this chip for a 10 mm tool in any metal, so the limit is never lower.
const ANY_METAL: f64 = 0.125;
/// Makers raise the feed for a thinned chip by no more than this (Dormer Pramet, at a width of 5 %).
const THINNING_GAIN: f64 = 2.3;
/// No feed is raised by more than this, however flat the edge lies.
const LARGEST_GAIN: f64 = 6.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Usual {
    pub group: MaterialGroup,
    pub edge: ToolMaterial,
    /// What tools these figures are for, where the edge alone does not say.
    pub tools: Option<&'static str>,
    /// In m/min. Absent if this kind of edge cannot cut the material.
    pub speed: Option<Span>,
    /// The largest thickness.
    pub chip: Span,
    /// Above this a chip is over the limit.
    pub thickest: f64,
    /// The most by which a feed may exceed its chip.
    pub gain: f64,
    /// In diameters.
    pub slot_depth: f64,
    pub ramp: f64,
}

impl Usual {
    /// Below this a chip rubs.
    pub(crate) fn thinnest(&self) -> f64 {
        THINNEST * self.chip.low
    }

    pub(super) fn milling(group: MaterialGroup, tool: &MillInCut, cut: &Cut) -> Self {
        let row = published::row(group);
        let size = tool.size(cut);
        let Chips { published: chip, thickest } = match tool.material {
            ToolMaterial::Inserts => insert_chips(&row, size),
            ToolMaterial::Carbide | ToolMaterial::Steel => solid_chips(&row, size),
        };
        let speed_gain = interpolated(&SPEED_BY_WIDTH, width_share(tool, cut));
        let speed = match tool.material {
            ToolMaterial::Carbide => Some(row.solid),
            ToolMaterial::Steel if tool.kind == ToolType::Face => row.hss,
            ToolMaterial::Steel => {
                row.hss.map(|speed| Span { high: speed.high.min(published::fastest_hss_end_mill(group)), ..speed })
            }
            ToolMaterial::Inserts => Some(row.inserts),
        };
        // A face mill's or a high-feed cutter's lead thins the chip by design.
        let lead = if tool.is_tapered { 1.0 } else { cut.cutter.outline.lead.slope.sin };
        Self {
            group,
            edge: tool.material,
            tools: None,
            speed: speed.map(|speed| Span { usual: speed_gain * speed.usual, high: speed_gain * speed.high, ..speed }),
            chip,
            thickest,
            gain: (THINNING_GAIN / lead).min(LARGEST_GAIN),
            slot_depth: row.slot_depth,
            ramp: BlindCentre::of(tool, cut).map_or(row.ramp, |centre| row.ramp.min(centre.usual_ramp())),
        }
    }

    pub(super) fn turning(group: MaterialGroup, tool: &TurningTool) -> Self {
        // What a sharp or tiny nose takes.
        const FINE: f64 = 0.15;
        let row = published::row(group);
        let is_hss = tool.edge == ToolMaterial::Steel;
        let high = (0.6 * tool.nose_radius()).min(3.0 * row.insert_chip).max(FINE);
        let usual = (0.5 * high).min(if is_hss { 1.0 } else { 1.4 } * row.insert_chip);
        let of_insert = Self {
            group,
            edge: tool.edge,
            tools: None,
            speed: if is_hss { row.hss } else { Some(row.inserts) },
            chip: Span { low: (0.5 * usual).min(0.05), usual, high },
            thickest: THICKEST * high,
            gain: THINNING_GAIN,
            slot_depth: row.slot_depth,
            ramp: row.ramp,
        };
        match (tool.blade, tool.thread) {
            (Some(blade), _) => of_insert.for_blade(blade.width, row.insert_chip),
            (None, Some(thread)) => of_insert.for_thread(thread.pitch),
            (None, None) => of_insert,
        }
    }

    /// Kyocera's feeds grow with the width. A blade is buried in its groove, and runs slower than an insert.
    fn for_blade(self, width: f64, insert_chip: f64) -> Self {
        const CHIP_IN_STEEL: f64 = 0.16;
        let is_hss = self.edge == ToolMaterial::Steel;
        let ease = (insert_chip / CHIP_IN_STEEL).sqrt();
        let usual = (0.038 * width).min(0.25) * ease * if is_hss { 0.5 } else { 1.0 };
        let high = (0.07 * width).min(0.4) * ease;
        Self {
            tools: Some(if is_hss { "HSS blades" } else { "carbide blades" }),
            speed: self.speed.map(|speed| speed.scaled(0.4, 0.7, 0.88)),
            chip: Span { low: (0.5 * usual).min(0.04), usual, high },
            thickest: THICKEST * high,
            gain: 1.0,
            ..self
        }
    }

    /// A thread's thickest chip is its first pass. It is often cut far slower than it could be, to stop in time.
    fn for_thread(self, pitch: f64) -> Self {
        let first_pass = EXTERNAL_DEPTH * pitch / usual_passes(pitch).sqrt();
        let high = (1.25 * first_pass).max(0.25);
        Self {
            tools: Some(if self.edge == ToolMaterial::Steel { "HSS threading tools" } else { "threading inserts" }),
            speed: self.speed.map(|speed| speed.scaled(0.0, 0.6, 0.75)),
            chip: Span { low: 0.04, usual: first_pass, high },
            thickest: THICKEST * high,
            gain: f64::INFINITY,
            ..self
        }
    }
}

/// How deep a wide cut may be before its chips pack in the flutes. `None` where they can leave sideways.
pub(super) fn clear_depth(usual: &Usual, tool: &MillInCut, cut: &Cut) -> Option<f64> {
    let width = width_share(tool, cut);
    let is_end_mill = tool.material != ToolMaterial::Inserts && !tool.is_tapered && tool.kind != ToolType::Saw;
    if !is_end_mill || width <= 0.5 || cut.pitch().is_some() {
        return None;
    }
    // A flute's section shrinks with the square of their number. A large tool has room for more.
    let roomy_flutes = slotting_flutes(usual.group) * (tool.diameter / 12.0).max(1.0).sqrt();
    let room = (roomy_flutes / cut.teeth()).min(1.0).powi(2);
    let slot_depth = (2.0 * usual.slot_depth).clamp(0.5, 2.0);
    Some(room * slot_depth * tool.diameter / (width * width))
}

/// The most flutes of a tool that is made for slots. Long, sticky chips need few, and dust does not mind.
fn slotting_flutes(group: MaterialGroup) -> f64 {
    use MaterialGroup::*;
    match group {
        Aluminium | CastAluminium | Plastic | Wood => 3.0,
        Composite | Graphite => f64::INFINITY,
        _ => 5.0,
    }
}

/// The share of the tool's diameter that is in the stock, as far as its edges' cooling goes.
pub(super) fn width_share(tool: &MillInCut, cut: &Cut) -> f64 {
    // A saw is buried in its slit, and a corner wraps the stock around the tool.
    if tool.kind == ToolType::Saw || cut.is_slot() || cut.arc.is_some_and(|arc| arc.radius < tool.diameter) {
        return 1.0;
    }
    (0.5 * cut.ae() / cut.cutter.effective_radius(cut.ap)).min(1.0)
}

/// The largest chips for one size of tool.
struct Chips {
    published: Span,
    /// Above this a chip is over the limit.
    thickest: f64,
}

fn insert_chips(row: &Row, size: f64) -> Chips {
    let usual = row.insert_chip * (size / 40.0).powf(0.4).min(1.0);
    let of_solid_tool = solid_chips(row, size).published.high;
    let high = (2.0 * row.insert_chip).max(of_solid_tool.min(3.0 * row.insert_chip));
    Chips { published: Span { low: 0.4 * usual, usual, high }, thickest: THICKEST * high }
}

fn solid_chips(row: &Row, size: f64) -> Chips {
    let in_metal = interpolated(&METAL_GROWTH, size);
    let in_proportion = in_metal.max((size / 10.0).min(1.0));
    let in_wood = (size.min(13.0) / 10.0).powf(0.65);
    let growth = match row.growth {
        // Some makers state their chip as a share of any diameter.
        Growth::Metal => Span { low: in_metal, usual: in_metal, high: in_proportion },
        Growth::Plastic => Span { low: in_metal.min(in_wood), usual: in_proportion, high: in_wood.max(in_metal) },
        Growth::Wood => Span { low: in_wood.min(in_proportion), usual: in_wood, high: in_wood },
    };
    let published = Span {
        low: growth.low * row.chip.low,
        usual: growth.usual * row.chip.usual,
        high: growth.high * row.chip.high,
    };
    Chips { published, thickest: (THICKEST * published.high).max(ANY_METAL * in_proportion) }
}
