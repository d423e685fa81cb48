//! One drill, reamer or tap of a program in its machine and material, and the verdict on one of its strokes.

use crate::advice::assess::Assessment;
use crate::advice::basis::Basis;
use crate::advice::check::{Code, Verdict};
use crate::equipment::HoleTool;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::{HoleEnd, HoleToolMaterial, MachineRole, ToolMaterial};
use crate::fields::thread::Thread;
use crate::fields::values::Values;
use crate::operations::Conditions;
use crate::operations::holes::Hole;
use crate::operations::holes::pecks::Pecks;
use crate::operations::holes::pilot::Pilot;
use crate::program::tools::UsedTool;

pub(crate) struct HoleRig {
    /// A tap has no thread here if nobody names it.
    pub(super) tool: HoleTool,
    /// False if HSS only stands in.
    is_material_given: bool,
    basis: Basis,
}

/// One feed move down a hole, in mm. Depths count from the surface around the hole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stroke {
    pub tip_depth: f64,
    /// That of the part, if the tool goes through it.
    pub thickness: Option<f64>,
    pub pilot: Pilot,
    pub pecks: Pecks,
    pub rpm: f64,
    /// In mm/min.
    pub feed: f64,
}

pub(super) struct JudgedStroke {
    pub hole: Hole,
    pub assessment: Assessment,
    /// True if its speed suits only carbide, and the tool's material is not known.
    pub needs_carbide: bool,
}

/// A mill's field may say it too.
fn given_material(fields: &Values) -> Option<HoleToolMaterial> {
    let of_body = |body: ToolMaterial| {
        if body == ToolMaterial::Steel { HoleToolMaterial::Steel } else { HoleToolMaterial::Carbide }
    };
    fields.given_choice(Key::HoleToolMaterial).or(fields.given_choice(Key::ToolMaterial).map(of_body))
}

impl HoleRig {
    /// `None` for a tool that is no hole tool, or whose size is not known.
    pub(super) fn new(used: &UsedTool) -> Result<Option<Self>> {
        let Some((kind, diameter)) = used.hole_tool.zip(used.diameter()) else { return Ok(None) };
        let fields = &used.fields;
        let material = given_material(fields);
        let angle =
            fields.given_number(Key::IncludedAngle).unwrap_or_else(|| fields.number_or_default(Key::PointAngle));
        let tool = HoleTool {
            kind,
            diameter,
            thread: (kind.is_tap() && fields.has(Key::Thread)).then(|| Thread::read(fields)).transpose()?,
            point_angle: kind.has_point().then_some(angle),
            point: fields.choice(Key::DrillPoint),
            material: material.unwrap_or(HoleToolMaterial::Steel),
            flute_length: fields.given_number(Key::FluteLength),
        };
        let basis = Basis::of_hole(Conditions::read(fields)?, MachineRole::Milling);
        Ok(Some(Self { tool, is_material_given: material.is_some(), basis }))
    }

    /// What keeps a tool from being judged.
    pub(crate) fn fault(used: &UsedTool) -> Option<Error> {
        Self::new(used).err()
    }

    pub(super) fn has_law(&self) -> bool {
        self.basis.conditions.material.resistance(0.0).is_some()
    }

    /// The thread that it is named for, or else the one of its size that is nearest to this feed per turn.
    fn thread_at(&self, per_turn: f64) -> Option<Thread> {
        self.tool.thread.or_else(|| Thread::with_sizes(self.tool.diameter, per_turn))
    }

    /// From its tip to its full size.
    pub(super) fn lead_at(&self, per_turn: f64) -> f64 {
        let thread = self.thread_at(per_turn).filter(|_| self.tool.kind.is_tap());
        HoleTool { thread, ..self.tool }.lead()
    }

    /// `None` for a tap whose thread is not known.
    pub(super) fn judge(&self, stroke: &Stroke) -> Option<JudgedStroke> {
        let mut hole = self.hole(stroke)?;
        let assessment = Assessment::hole(&self.basis, &hole);
        let is_too_fast = |assessment: &Assessment| assessment.verdict_of(Code::Speed) > Verdict::Ok;
        if self.is_material_given || !is_too_fast(&assessment) {
            return Some(JudgedStroke { hole, assessment, needs_carbide: false });
        }
        hole.tool.material = HoleToolMaterial::Carbide;
        let assessment = Assessment::hole(&self.basis, &hole);
        Some(JudgedStroke { needs_carbide: !is_too_fast(&assessment), hole, assessment })
    }

    fn hole(&self, stroke: &Stroke) -> Option<Hole> {
        let per_turn = stroke.feed / stroke.rpm;
        let mut tool = self.tool;
        if tool.kind.is_tap() {
            tool.thread = Some(self.thread_at(per_turn)?);
        }
        let of_full_size = if tool.kind.has_point() { stroke.tip_depth } else { stroke.tip_depth - tool.lead() };
        let conditions = &self.basis.conditions;
        Some(Hole {
            tool,
            depth: stroke.thickness.unwrap_or(of_full_size.max(0.0)),
            is_depth_assumed: false,
            end: if stroke.thickness.is_some() { HoleEnd::Through } else { HoleEnd::Blind },
            tip_depth: stroke.tip_depth,
            pilot: stroke.pilot,
            rpm: stroke.rpm,
            feed: tool.thread.map_or(per_turn, |thread| thread.pitch),
            stated_feed: tool.thread.map(|_| per_turn),
            pecks: stroke.pecks,
            role: MachineRole::Milling,
            law: conditions.material.resistance(0.0),
            is_tough: conditions.material.is_tough(),
            units: conditions.units,
        })
    }
}
