//! What advice needs to know of a milling tool, beyond its edges.

use crate::fields::Key;
use crate::fields::choices::{ToolMaterial, ToolType};
use crate::fields::values::Values;
use crate::operations::milling::Cut;
use crate::operations::milling::tool_type::{self, LEAST_FACE_MILL};

/// Hardly any end mill of solid carbide is larger.
const LARGEST_SOLID: f64 = 32.0;
/// Engravers and tapered tools are ground on a shank of about this or more.
const LEAST_CONE_SHANK: f64 = 3.0;
/// In a groove a cone's point cuts too, and takes no more than an end mill of this size.
const POINT_SIZE: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Tool {
    pub kind: ToolType,
    pub material: ToolMaterial,
    /// Its largest cutting diameter.
    pub diameter: f64,
    /// True for a cone that widens from a small tip, unlike a face mill.
    pub is_tapered: bool,
}

impl Tool {
    pub(super) fn new(values: &Values, cut: &Cut) -> Self {
        let (kind, cutter) = (tool_type::of(values), &cut.cutter);
        let is_tapered = cutter.is_cone() && (kind == ToolType::Chamfer || cutter.is_pointed(cut.ap));
        let at_top = || 2.0 * cutter.profile_radius(cut.edge_height.unwrap_or(cut.ap));
        let diameter = match is_tapered {
            true => values.given_number(Key::FullDiameter).unwrap_or_else(|| at_top().max(LEAST_CONE_SHANK)),
            false => cut.diameter(),
        };
        let has_inserts = match kind {
            ToolType::Face | ToolType::HighFeed | ToolType::Round => cut.diameter() >= LEAST_FACE_MILL,
            ToolType::Saw | ToolType::Chamfer => false,
            ToolType::Flat | ToolType::Ball | ToolType::Bull => diameter > LARGEST_SOLID,
        };
        let material = match values.choice(Key::ToolMaterial) {
            ToolMaterial::Carbide if has_inserts => ToolMaterial::Inserts,
            given => given,
        };
        Self { kind, material, diameter, is_tapered }
    }

    /// True for a body with inserts, or a shell mill.
    pub(super) fn is_built_up(&self) -> bool {
        self.material == ToolMaterial::Inserts || self.diameter > LARGEST_SOLID
    }

    /// The diameter of an end mill whose edges are about as strong, by which its chip is judged.
    pub(super) fn size(&self, cut: &Cut) -> f64 {
        match self.kind {
            // A saw's teeth are as small as it is thin.
            ToolType::Saw => (4.0 * cut.edge_height.unwrap_or(cut.ap)).max(3.0).min(self.diameter),
            // A blunt cone has its body close behind the edge; a slender one has not.
            _ if self.is_tapered => {
                let cutting = 2.0 * cut.cutter.effective_radius(cut.ap);
                let size = cutting + (self.diameter - cutting).max(0.0) * cut.cutter.outline.lead.slope.cos.powi(2);
                if cut.is_slot() { size.min(POINT_SIZE + 2.0 * cut.diameter()) } else { size }
            }
            _ => self.diameter,
        }
    }

    /// The diameter for which a speed is chosen. The tip of a ball or a cone is slow, but the rest may meet a wall.
    pub(super) fn speed_diameter(&self, cut: &Cut) -> f64 {
        (2.0 * cut.cutter.effective_radius(cut.ap)).max(0.5 * self.diameter)
    }

    /// How deep the usual inserts of such a cutter cut.
    pub(super) fn insert_depth(&self, cut: &Cut) -> Option<f64> {
        let depth = match self.kind {
            ToolType::Round | ToolType::Ball => cut.cutter.outline.lead.corner,
            ToolType::HighFeed => (0.06 * self.diameter).min(2.0),
            _ if cut.cutter.is_cone() => (0.2 * self.diameter).min(6.0),
            _ => (0.5 * self.diameter).min(10.0),
        };
        (self.material == ToolMaterial::Inserts && !self.is_tapered).then_some(depth)
    }
}
