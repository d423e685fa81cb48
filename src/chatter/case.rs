//! A milling or turning cut whose speed and depth are about to be varied.

use super::engaged::Engaged;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Process, TurningKind};
use crate::fields::values::{Values, refusal};
use crate::force::law::Law;
use crate::force::resistance::Resistance;
use crate::geometry::corner_area::Passes;
use crate::geometry::engagement::Engagement;
use crate::operations::Machining;
use crate::operations::milling::Cut;
use crate::operations::milling::pass::Width;
use std::cell::RefCell;
use std::rc::Rc;

/// In mm: the chip at which a law's thrust is checked.
const ORDINARY_CHIP: f64 = 0.1;
/// A sketch's depth is at most this share of the work's diameter, and its feed is that share of the tool's.
const SKETCHED_DEPTH: f64 = 0.25;
const SKETCHED_FEED: f64 = 1e-4;
/// A cutter whose edge has no given height cuts so many radii deep, up to so many mm. An insert cuts so many mm.
const DEEPEST_IN_RADII: f64 = 6.0;
const DEEPEST_MILLING: f64 = 60.0;
const DEEPEST_TURNING: f64 = 12.0;
/// Limits are sought to at least so many times the cut's own depth.
const PAST_THE_CUT: f64 = 2.5;

/// The feed per tooth stays as the speed changes. The chips are always those of the exact model.
#[derive(Clone)]
pub(crate) struct ChatterCase {
    pub machining: Machining,
    pub rpm: f64,
    pub depth: f64,
    law: Resistance,
    /// What cuts at the depth that was last asked for. Clones share it, since a shaped tool's is slow to find.
    last_engaged: Rc<RefCell<Option<EngagedAtDepth>>>,
}

struct EngagedAtDepth {
    depth: f64,
    engaged: Rc<Engaged>,
}

impl ChatterCase {
    pub(crate) fn new(values: &Values, process: Process) -> Result<Self> {
        Self::of(Machining::read(values, process)?)
    }

    pub(crate) fn of(machining: Machining) -> Result<Self> {
        if let Some(key) = Self::unsupported_by(&machining) {
            return Err(refusal(key, "chatter is predicted for milling, turning and boring only."));
        }
        let Some(law) = machining.law() else {
            return Err(refusal(Key::Material, "chatter depends on the forces. Choose one, or give coefficients."));
        };
        if machining.process() == Process::Turning && law.per_width(ORDINARY_CHIP).radial <= 0.0 {
            let key = if matches!(law.law, Law::Linear { .. }) { Key::Krc } else { Key::Kr11 };
            return Err(refusal(key, "in turning it is the thrust that chatters. Give this too."));
        }
        Ok(Self { rpm: machining.rpm(), depth: machining.depth(), machining, law, last_engaged: Rc::default() })
    }

    /// The field that makes it a cut whose chatter is not modelled, if one does.
    pub(crate) fn unsupported_by(machining: &Machining) -> Option<Key> {
        match machining {
            Machining::Milling { .. } => None,
            Machining::Turning { cut, .. } => {
                (!matches!(cut.kind, TurningKind::Turning | TurningKind::Boring)).then_some(Key::Operation)
            }
            Machining::Holes(_) => Some(Key::HoleTool),
        }
    }

    /// The same for fields that may lack a speed and a depth, and under a linear law a feed, on which little depends.
    pub(crate) fn sketched(values: &Values, process: Process, rpm: f64, depth: Option<f64>) -> Result<Self> {
        let mut values = values.clone();
        let rpm_key = process.rpm_key();
        let depth_key = process.depth_key();
        if !values.has_any(&[rpm_key, process.cutting_speed_key(), Key::Feed]) {
            values.put(rpm_key, rpm)?;
        }
        let tool_size = values.whole_diameter().filter(|_| process == Process::Milling).unwrap_or(1.0);
        if !values.has(depth_key) {
            let in_work = values.given_number(Key::WorkDiameter).map(|diameter| SKETCHED_DEPTH * diameter);
            let least = [in_work, depth].into_iter().flatten().fold(tool_size, f64::min);
            values.put(depth_key, least)?;
        }
        if values.has(Key::Ktc) && !values.has(Key::Fz) && !values.has(Key::Feed) {
            values.put(Key::Fz, SKETCHED_FEED * tool_size)?;
        }
        Self::new(&values, process)
    }

    pub(crate) fn process(&self) -> Process {
        self.machining.process()
    }

    pub(crate) fn milling(&self) -> Option<&Cut> {
        if let Machining::Milling { cut, .. } = &self.machining { Some(cut) } else { None }
    }

    pub(crate) fn is_milling(&self) -> bool {
        self.milling().is_some()
    }

    /// The cuts in a revolution.
    pub(crate) fn teeth(&self) -> f64 {
        self.milling().map_or(1.0, Cut::teeth)
    }

    /// For each tooth, or each turn of the work.
    pub(crate) fn feed(&self) -> f64 {
        match &self.machining {
            Machining::Milling { cut, .. } => cut.fz,
            Machining::Turning { cut, .. } => cut.passes.feed,
            Machining::Holes(hole) => hole.feed,
        }
    }

    /// False for a chamfer or a helical entry, which a greater `ap` does not make heavier.
    pub(crate) fn has_free_depth(&self) -> bool {
        self.milling().is_none_or(|cut| cut.pitch().is_none() && !matches!(cut.width, Width::Chamfer(_)))
    }

    /// True if its stiffness does not grow in step with its depth, as on a corner's radius. A tool that is a little softer
    /// may then have a far lower limit.
    pub(crate) fn is_shaped(&self) -> bool {
        self.has_free_depth() && self.milling().is_none_or(Cut::is_shaped)
    }

    /// True if the same case, cut to another depth, has the same limits. A cone's helix and speed are reckoned at its depth.
    pub(crate) fn holds_any_depth(&self) -> bool {
        self.has_free_depth() && self.milling().is_none_or(|cut| !cut.cutter.is_cone())
    }

    /// With these angles between its teeth, in degrees.
    pub(crate) fn with_pitch(&self, pitch: impl IntoIterator<Item = f64>) -> Self {
        let mut respaced = Self { last_engaged: Rc::default(), ..self.clone() };
        if let Machining::Milling { cut, .. } = &mut respaced.machining {
            let mut lag = 0.0;
            for (tooth, gap) in cut.cutter.teeth.iter_mut().zip(pitch) {
                tooth.lag = lag;
                lag += gap.to_radians();
            }
        }
        respaced
    }

    /// As deep as such a tool could cut, and well past this cut.
    pub(crate) fn deepest(&self) -> f64 {
        let usual = match &self.machining {
            Machining::Milling { cut, .. } => {
                let by_radius = (DEEPEST_IN_RADII * cut.cutter.gauge_radius(cut.ap)).min(DEEPEST_MILLING);
                cut.edge_height.unwrap_or(by_radius)
            }
            Machining::Turning { .. } | Machining::Holes(_) => DEEPEST_TURNING,
        };
        // In doublings, so that nearby depths share their limits.
        let doublings = (PAST_THE_CUT * self.depth / usual).log2().ceil().max(0.0);
        usual * doublings.exp2()
    }

    /// What cuts at `depth`. In milling, that holds every shallower cut too.
    pub(super) fn engaged(&self, depth: f64) -> Rc<Engaged> {
        let mut last = self.last_engaged.borrow_mut();
        last.take_if(|last| last.depth != depth);
        let kept = last.get_or_insert_with(|| EngagedAtDepth { depth, engaged: Rc::new(self.engaged_anew(depth)) });
        kept.engaged.clone()
    }

    /// All that a search down to `deepest` needs. Without a free depth it varies the force of the cut as it is.
    pub(super) fn engaged_for_search(&self, deepest: f64) -> Rc<Engaged> {
        self.engaged(if self.has_free_depth() { deepest } else { self.depth })
    }

    pub(super) fn engaged_anew(&self, depth: f64) -> Engaged {
        match &self.machining {
            Machining::Milling { cut, .. } => Engaged::milling(&Engagement { depth, ..cut.engagement() }, self.law),
            Machining::Turning { cut, .. } => {
                Engaged::turning(&Passes { depth, previous_depth: depth, ..cut.passes }, self.law)
            }
            Machining::Holes(_) => unreachable!("no case is made of a hole"),
        }
    }
}
