//! The hole that a job's earlier rows leave for a tap or a reamer.

use crate::advice::assess::Assessment;
use crate::advice::concern::Reason;
use crate::fields::Key;
use crate::fields::choices::{HoleEnd, HoleToolType};
use crate::fields::quantity::round_to;
use crate::fields::values::Values;
use crate::math::best_of;
use crate::operations::holes::{Hole, pilot};

/// `None` unless the cut is a tap's or a reamer's.
fn finishing(cut: &Values) -> Option<Hole> {
    cut.given_choice(Key::HoleTool).filter(|tool: &HoleToolType| !tool.has_point())?;
    Hole::sketched(cut).ok()
}

/// Gives a tap or a reamer the hole of one of the `earlier` cuts: the deepest from its own drill, or else from another that
/// suits it. Returns false if it needs a hole, and none of them drills or mills one.
pub(crate) fn follow_drill(cut: &mut Values, earlier: impl Iterator<Item = Values>) -> bool {
    let Some(last) = finishing(cut) else { return true };
    let earlier: Vec<Values> = earlier.collect();
    let is_drill = |cut: &&Values| cut.given_choice(Key::HoleTool) == Some(HoleToolType::Drill);
    let drills: Vec<Hole> = earlier.iter().filter(is_drill).filter_map(|cut| Hole::sketched(cut).ok()).collect();
    let deepest = |is_wanted: &dyn Fn(f64) -> bool| {
        let wanted = drills.iter().filter(|drill| is_wanted(drill.tool.diameter));
        best_of(wanted.map(|drill| (drill, drill.tip_depth - drill.tool.lead())))
    };
    let suits = |diameter: f64| pilot::suits(&last.tool, diameter);
    let own = deepest(&|diameter| last.pilot.is_made_by(diameter));
    let Some((drill, full_depth)) = own.or_else(|| deepest(&suits)) else {
        return earlier.iter().filter_map(|cut| cut.given_number(Key::HoleDiameter)).any(suits);
    };
    _ = cut.put(Key::Pilot, drill.tool.diameter);
    if drill.end == HoleEnd::Through && drill.depth >= last.depth {
        cut.unset(Key::PilotDepth);
    } else {
        // A drill that has not reached its full size leaves next to no depth.
        _ = cut.put(Key::PilotDepth, round_to(full_depth.max(0.01), 4));
    }
    true
}

impl Assessment {
    /// For a `cut` to which [`follow_drill`] could give no hole.
    pub(crate) fn note_missing_drill(&mut self, cut: &Values) {
        let Some(hole) = finishing(cut) else { return };
        let finding =
            format!("No row above it makes its hole, for which it needs drill {}.", hole.pilot.drill().name());
        self.concerns.push(Reason::NoDrill.caution(
            Key::Pilot,
            finding,
            "Add that drill above it, or the tool will break.",
        ));
    }
}
