//! A mill as advice sees it in one cut. How large a cone is, and so how strong, depends on how deep it cuts.

use crate::equipment::Mill;
use crate::equipment::tool_type::LEAST_FACE_MILL;
use crate::fields::choices::{ToolMaterial, ToolType};
use crate::operations::milling::Cut;

/// Hardly any end mill of solid carbide is larger.
const LARGEST_SOLID: f64 = 32.0;
/// Engravers and tapered tools are ground on a shank of about this or more.
const LEAST_CONE_SHANK: f64 = 3.0;
/// In a groove a cone's point cuts too, and takes no more than an end mill of this size.
const POINT_SIZE: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct MillInCut {
    pub kind: ToolType,
    /// A large cutter of carbide counts as having inserts.
    pub material: ToolMaterial,
    /// Its largest cutting diameter.
    pub diameter: f64,
    pub shank: Option<f64>,
    /// True for a cone that widens from a small tip, unlike a face mill.
    pub is_tapered: bool,
}

impl MillInCut {
    pub(super) fn new(mill: &Mill, cut: &Cut) -> Self {
        let cutter = &mill.cutter;
        let is_tapered = cutter.is_cone() && (mill.kind == ToolType::Chamfer || cutter.is_pointed(cut.ap));
        let diameter = match mill.full_diameter {
            _ if !is_tapered => mill.diameter(),
            Some(full_diameter) => full_diameter,
            None => (2.0 * cutter.profile_radius(mill.edge_height.unwrap_or(cut.ap))).max(LEAST_CONE_SHANK),
        };
        let has_inserts = match mill.kind {
            ToolType::Face | ToolType::HighFeed | ToolType::Round => mill.diameter() >= LEAST_FACE_MILL,
            ToolType::Saw | ToolType::Chamfer => false,
            ToolType::Flat | ToolType::Ball | ToolType::Bull => diameter > LARGEST_SOLID,
        };
        let material = match mill.body {
            ToolMaterial::Carbide if has_inserts => ToolMaterial::Inserts,
            given => given,
        };
        Self { kind: mill.kind, material, diameter, shank: mill.shank, is_tapered }
    }

    /// True for a body with inserts, or a shell mill.
    pub(super) fn is_built_up(&self) -> bool {
        self.material == ToolMaterial::Inserts || self.diameter > LARGEST_SOLID
    }

    /// The diameter of an end mill whose edges are about as strong, by which its chip is judged.
    pub(super) fn size(&self, cut: &Cut) -> f64 {
        if self.kind == ToolType::Saw {
            // A saw's teeth are as small as it is thin.
            let width = cut.edge_height.unwrap_or(cut.ap);
            return (4.0 * width).max(3.0).min(self.diameter);
        }
        if !self.is_tapered {
            return self.diameter;
        }
        // A blunt cone has its body close behind the edge; a slender one has not.
        let cutting_diameter = 2.0 * cut.cutter.effective_radius(cut.ap);
        let bluntness = cut.cutter.outline.lead.slope.cos.powi(2);
        let size = cutting_diameter + (self.diameter - cutting_diameter).max(0.0) * bluntness;
        if cut.is_slot() { size.min(POINT_SIZE + 2.0 * cut.diameter()) } else { size }
    }

    /// The diameter for which a speed is chosen. The tip of a ball or a cone is slow, but the rest may meet a wall.
    pub(super) fn speed_diameter(&self, cut: &Cut) -> f64 {
        (2.0 * cut.cutter.effective_radius(cut.ap)).max(0.5 * self.diameter)
    }

    /// How deep the usual inserts of such a cutter cut; `None` if it has none.
    pub(super) fn insert_depth(&self, cut: &Cut) -> Option<f64> {
        if self.material != ToolMaterial::Inserts || self.is_tapered {
            return None;
        }
        Some(match self.kind {
            ToolType::Round | ToolType::Ball => cut.cutter.outline.lead.corner,
            ToolType::HighFeed => (0.06 * self.diameter).min(2.0),
            _ if cut.cutter.is_cone() => (0.2 * self.diameter).min(6.0),
            _ => (0.5 * self.diameter).min(10.0),
        })
    }

    /// How deep its edges cut, as given or as its inserts usually do.
    pub(super) fn edge_depth(&self, cut: &Cut) -> Option<f64> {
        cut.edge_height.or_else(|| self.insert_depth(cut))
    }
}
