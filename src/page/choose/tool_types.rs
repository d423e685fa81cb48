//! All that the form knows of each type of tool: its fields, their names, its passes and its starting shape.

use super::{PassType, round_length};
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::ToolType;
use crate::fields::quantity::Units;

/// How the form treats one type of tool.
pub(crate) struct ToolForm {
    /// What the form shows under Tool, in order.
    pub fields: &'static [Key],
    /// The fields that have another name on this tool.
    pub labels: &'static [(Key, &'static str)],
    /// The fields that give it its shape when it is picked. `tool_type::of` must know that shape as this type.
    pub starting_shape: fn(&FormerTool) -> Vec<(Key, f64)>,
    /// When it is picked, a deeper cut is brought down to this share of its diameter.
    pub deepest_share: Option<f64>,

    /// The passes that are offered for it.
    pub passes: &'static [PassType],
    /// What it takes in place of a pass that it cannot make.
    pub fallback_pass: PassType,
    /// Passes that it can make, but that give way to the fallback on any change of tool.
    pub avoided_passes: &'static [PassType],
    /// Applies only when it is picked by hand, and before the fallback.
    pub preferred_pass: Option<PreferredPass>,

    /// True if its corner radius is always half its diameter.
    pub is_ball: bool,
    /// True if its diameter is that of a narrow tip, which says little of its size or its cutting speed.
    pub is_cone: bool,
    /// True if its flute length is its width, so that `ap` is the width of a slit and `ae` the depth.
    pub is_disc: bool,
}

/// The pass that a tool is made for.
pub(crate) struct PreferredPass {
    pub pass: PassType,
    pub in_place_of: &'static [PassType],
}

/// The sizes that a newly picked tool starts from.
pub(crate) struct FormerTool {
    pub diameter: f64,
    /// Of its cut.
    pub depth: Option<f64>,
    pub units: Units,
}

impl FormerTool {
    /// About this share of the diameter, as a round length.
    pub(super) fn share(&self, share: f64) -> f64 {
        round_length(share * self.diameter, 1, self.units)
    }
}

impl ToolForm {
    pub(crate) fn of(tool: ToolType) -> &'static Self {
        match tool {
            ToolType::Flat => &FLAT,
            ToolType::Ball => &BALL,
            ToolType::Bull => &BULL,
            ToolType::Chamfer => &CHAMFER,
            ToolType::Face => &FACE,
            ToolType::HighFeed => &HIGH_FEED,
            ToolType::Round => &ROUND,
            ToolType::Saw => &SAW,
        }
    }

    pub(super) fn usual_pass(&self) -> PassType {
        self.preferred_pass.as_ref().map_or(self.fallback_pass, |preferred| preferred.pass)
    }

    pub(super) fn label(&self, key: Key) -> Option<&'static str> {
        self.labels.iter().find(|(renamed, _)| *renamed == key).map(|(_, label)| *label)
    }
}

/// The others say only how they differ from this one.
const FLAT: ToolForm = ToolForm {
    fields: &[Key::Diameter, Key::Teeth, Key::Helix, Key::FluteLength],
    labels: &[],
    starting_shape: |_| Vec::new(),
    deepest_share: None,
    passes: &[PassType::Side, PassType::Slot, PassType::Stepover, PassType::Face, PassType::Ramp, PassType::Helix],
    fallback_pass: PassType::Side,
    avoided_passes: &[],
    preferred_pass: None,
    is_ball: false,
    is_cone: false,
    is_disc: false,
};

const BALL: ToolForm = ToolForm {
    starting_shape: |former| vec![(Key::Corner, 0.5 * former.diameter)],
    fallback_pass: PassType::Stepover,
    // These measure their width from the full diameter, which a shallow ball does not reach.
    avoided_passes: &[PassType::Side, PassType::Face],
    is_ball: true,
    ..FLAT
};

const BULL: ToolForm = ToolForm {
    fields: &[Key::Diameter, Key::Teeth, Key::Corner, Key::Helix, Key::FluteLength],
    starting_shape: |former| vec![(Key::Corner, former.share(0.1))],
    ..FLAT
};

const CHAMFER: ToolForm = ToolForm {
    fields: &[Key::IncludedAngle, Key::Teeth, Key::FullDiameter, Key::Diameter, Key::Helix],
    labels: &[(Key::Diameter, "Tip diameter")],
    starting_shape: |former| {
        vec![(Key::IncludedAngle, 90.0), (Key::FullDiameter, former.diameter), (Key::Diameter, 0.0)]
    },
    // A side cut and a face cut would measure their width at the tool's tip.
    passes: &[PassType::Slot, PassType::Stepover, PassType::Chamfer, PassType::Ramp, PassType::Helix],
    fallback_pass: PassType::Slot,
    preferred_pass: Some(PreferredPass { pass: PassType::Chamfer, in_place_of: &[PassType::Side, PassType::Face] }),
    is_cone: true,
    ..FLAT
};

const FACE: ToolForm = ToolForm {
    fields: &[Key::Diameter, Key::Teeth, Key::Kappa, Key::Corner, Key::Helix],
    labels: &[(Key::Teeth, "Inserts")],
    starting_shape: |former| vec![(Key::Kappa, 45.0), (Key::Corner, former.share(0.02))],
    deepest_share: Some(0.1),
    passes: PassType::ALL,
    preferred_pass: Some(PreferredPass { pass: PassType::Face, in_place_of: &[PassType::Side, PassType::Stepover] }),
    ..FLAT
};

const HIGH_FEED: ToolForm = ToolForm {
    fields: &[Key::Diameter, Key::Teeth, Key::Kappa, Key::Corner, Key::Helix],
    labels: &[(Key::Teeth, "Inserts")],
    starting_shape: |former| vec![(Key::Kappa, 12.0), (Key::Corner, former.share(0.06))],
    deepest_share: Some(0.05),
    ..FLAT
};

const ROUND: ToolForm = ToolForm {
    fields: &[Key::Diameter, Key::Teeth, Key::Corner, Key::Helix],
    labels: &[(Key::Teeth, "Inserts"), (Key::Corner, "Insert radius")],
    starting_shape: |former| vec![(Key::Corner, former.share(0.2))],
    deepest_share: Some(0.2),
    ..FLAT
};

const SAW: ToolForm = ToolForm {
    fields: &[Key::Diameter, Key::Teeth, Key::FluteLength],
    labels: &[
        (Key::Teeth, "Teeth"),
        (Key::FluteLength, "Width"),
        (Key::Ap, "Width of the slit"),
        (Key::Ae, "Depth of the slit"),
    ],
    starting_shape: |former| vec![(Key::FluteLength, former.depth.unwrap_or(former.share(0.03)))],
    passes: &[PassType::Side],
    is_disc: true,
    ..FLAT
};
