//! The largest feed, depth or width that fits, with the rest of the cut as it is.

use super::assess::{Assessment, insert_depth};
use super::check::{Check, Code, Verdict, share};
use super::concern::Reason;
use super::mill_in_cut::MillInCut;
use crate::equipment::{EdgeForm, Holder, Mill};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use crate::math::root::root;
use crate::math::tolerance::advice::LARGEST;
use crate::math::{best_of, evenly};
use crate::operations::Machining;
use crate::operations::milling::Cut;
use crate::operations::milling::pass::Width;
use crate::operations::turning::cut::Turning;

/// With the notch and a force that is 1.4 times its estimate, this multiple of the safe stress is still under the
/// strength of the weakest carbide.
const MOST_STRESS: f64 = 1.4;
/// A figure that is tolerated as it stands may still move by this factor, since a search never hits it exactly.
const AS_IT_STANDS: f64 = 1.0 + 1e-3;
/// In mm for each turn.
const COARSEST_TURNING_FEED: f64 = 5.0;

/// What can be solved for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variable {
    Feed,
    /// In a helical entry, the depth per turn.
    Depth,
    Width,
}

/// How near to a limit a cut may come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Headroom {
    /// Up to the limit of the machine or of deflection. What breaks a tool is kept well short of its own.
    Least,
    /// So that it earns no caution.
    Green,
}

impl Headroom {
    fn ceiling(self, check: &Check) -> f64 {
        match (self, check.code) {
            (Self::Green, _) | (Self::Least, Code::Twist | Code::Buckling) => check.ok.most,
            (Self::Least, Code::Stress) => MOST_STRESS * check.ok.most,
            (Self::Least, Code::Deflection) => check.allowed.most,
            (Self::Least, _) => check.ceiling(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LargestValue {
    pub value: f64,
    /// The limit that set it; none if the tool's geometry did.
    pub limit: Option<Code>,
}

/// The field that gives a variable, and the values that it can take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope {
    pub key: Key,
    pub present: f64,
    pub most: f64,
}

impl Variable {
    pub(crate) const ALL: [Self; 3] = [Self::Feed, Self::Depth, Self::Width];

    /// `None` if this cut has no such field that can be varied by itself.
    pub(crate) fn scope(self, values: &Values, process: Process) -> Option<Scope> {
        match Machining::read(values, process).ok()? {
            Machining::Milling { tool, cut } => self.in_milling(&tool, &Holder::read(values), &cut),
            Machining::Turning { cut, .. } => self.in_turning(&cut),
            Machining::Holes(hole) => (self == Self::Feed && !hole.tool.kind.is_tap()).then(|| Scope {
                key: Key::HoleFeed,
                present: hole.feed,
                most: hole.feed.max(COARSEST_TURNING_FEED),
            }),
        }
    }

    pub(super) fn in_milling(self, mill: &Mill, holder: &Holder, cut: &Cut) -> Option<Scope> {
        let tool = MillInCut::new(mill, cut);
        let cutter = &cut.cutter;
        Some(match (self, cut.pitch()) {
            (Self::Feed, _) => Scope { key: Key::Fz, present: cut.fz, most: cut.largest_feed() },
            (Self::Depth, Some(pitch)) => Scope { key: Key::RampPitch, present: pitch, most: pitch.max(tool.diameter) },
            (Self::Depth, None) => {
                // Without a flute length, no more than a standard tool has.
                let edges = cut.edge_height.unwrap_or(2.0 * tool.diameter).max(cut.ap);
                Scope { key: Key::Ap, present: cut.ap, most: holder.stickout.unwrap_or(edges) }
            }
            (Self::Width, Some(_)) => return None,
            (Self::Width, None) => {
                let most = match cut.width {
                    Width::Slot if tool.is_tapered => return None,
                    Width::Chamfer(_) => cutter.profile_radius(cut.ap) - cutter.profile_radius(0.0),
                    _ => 2.0 * cutter.gauge_radius(cut.ap),
                };
                Scope { key: cut.width.key(), present: cut.ae(), most }
            }
        })
    }

    fn in_turning(self, cut: &Turning) -> Option<Scope> {
        let form = cut.kind.edge_form();
        match self {
            _ if form == EdgeForm::Threading => None,
            Self::Depth if form == EdgeForm::Blade => None,
            Self::Feed => {
                Some(Scope { key: Key::TurnFeed, present: cut.feed, most: cut.feed.max(COARSEST_TURNING_FEED) })
            }
            Self::Depth => {
                let most = (0.5 * cut.diameter).min(2.0 * insert_depth(f64::MAX));
                Some(Scope { key: Key::Depth, present: cut.passes.depth, most })
            }
            Self::Width => None,
        }
    }

    /// False for a check that no value of this variable can fix.
    fn moves(self, code: Code, scope: &Scope) -> bool {
        match code {
            Code::Rpm | Code::Whirl | Code::Blade => false,
            Code::HoleDepth | Code::Thread | Code::Stock | Code::Bottom => false,
            Code::Arbor => self == Self::Width,
            Code::Speed | Code::Clearance => self != Self::Feed,
            Code::Feed | Code::ChipLoad => self == Self::Feed,
            Code::FluteLength | Code::Reach => self == Self::Depth,
            Code::Ramp => scope.key == Key::RampPitch,
            Code::Power | Code::Torque | Code::Force | Code::Deflection | Code::Stress => true,
            Code::Point | Code::Chip | Code::Chatter | Code::Twist | Code::Buckling => true,
        }
    }

    /// The largest value within every limit. `None` if no value fits.
    pub(crate) fn largest(self, values: &Values, process: Process, headroom: Headroom) -> Option<LargestValue> {
        let scope = self.scope(values, process)?;
        let present = Assessment::of(values, process).ok()?;
        // Nothing is "largest" for a tool whose strength is not known.
        let strength = match process {
            Process::Milling => Code::Stress,
            Process::Turning => Code::Chip,
            Process::Holes => Code::Twist,
        };
        if present.unchecked.contains(&strength) || present.has_concern(Reason::Coefficients) {
            return None;
        }
        let mut trial = values.clone();
        if headroom == Headroom::Least {
            // The rough estimate of chatter is a caution at worst, and far below most real limits.
            trial.unset(Key::SpindleClass);
        }
        Search { variable: self, scope, headroom, present, trial }.largest()
    }
}

struct Search {
    variable: Variable,
    scope: Scope,
    headroom: Headroom,
    present: Assessment,
    /// The fields, with the value that was last tried.
    trial: Values,
}

/// The limit that a cut takes most of.
#[derive(Clone, Copy)]
struct Tightest {
    code: Code,
    /// The share by which it is exceeded; negative while there is room.
    excess: f64,
}

impl Search {
    fn largest(mut self) -> Option<LargestValue> {
        let steps = self.coarse_steps();
        let first_fit =
            steps.iter().position(|&value| self.try_value(value).is_some_and(|limit| limit.excess <= 0.0))?;
        if first_fit > 0 {
            return Some(self.between(steps[first_fit], steps[first_fit - 1]));
        }
        let just_met = self.try_value(self.scope.most).filter(|limit| limit.excess == 0.0);
        Some(LargestValue { value: self.scope.most, limit: just_met.map(|limit| limit.code) })
    }

    /// Values to try, from the top down, since the sideways force does not rise steadily with the width.
    fn coarse_steps(&self) -> Vec<f64> {
        let Scope { present, most, .. } = self.scope;
        if self.variable == Variable::Width {
            let eighth = most / 8.0;
            let narrower = (1..7).map(|step| eighth / 4f64.powi(step));
            return evenly(most, eighth, 7).chain(narrower).collect();
        }
        let near_present = (-2..7).map(|step| present / 4f64.powi(step));
        std::iter::once(most).chain(near_present.filter(|value| *value < most)).collect()
    }

    /// Only a value that was tried and did fit is given.
    fn between(&mut self, fits: f64, too_much: f64) -> LargestValue {
        let mut largest = LargestValue { value: fits, limit: None };
        let mut excess_at = |value: f64| {
            let tightest = self.try_value(value);
            let excess = tightest.map_or(1.0, |limit| limit.excess);
            if excess <= 0.0 {
                largest.value = largest.value.max(value);
            } else {
                largest.limit = tightest.map(|limit| limit.code);
            }
            // A limit that is just met, and that this variable hardly moves, is not the root.
            if excess == 0.0 { -f64::EPSILON } else { excess }
        };
        root(&mut excess_at, fits, too_much, LARGEST * fits);
        largest
    }

    /// `None` for a cut that is not valid, cuts nothing, or is ruled out by a concern.
    fn try_value(&mut self, value: f64) -> Option<Tightest> {
        self.trial.replace(self.scope.key, value).ok()?;
        let assessment = Assessment::of(&self.trial, self.present.process).ok()?;
        let is_ruled_out = assessment.concerns.iter().any(|concern| concern.verdict == Verdict::Over)
            || self.headroom == Headroom::Green && assessment.has_concern(Reason::IncompleteForce);
        if is_ruled_out || !assessment.is_cutting {
            return None;
        }
        let (code, excess) = best_of(assessment.checks.iter().map(|check| (check.code, self.taken(check) - 1.0)))?;
        Some(Tightest { code, excess })
    }

    /// The share of its room that a check takes. One that this variable cannot fix counts only if it is over.
    fn taken(&self, check: &Check) -> f64 {
        if self.variable.moves(check.code, &self.scope) {
            share(check.needed, self.headroom.ceiling(check).max(self.tolerated(check)))
        } else if check.verdict() == Verdict::Over {
            2.0
        } else {
            0.0
        }
    }

    /// A chip or a speed that is a little high already must not forbid every depth. It may only not get higher.
    fn tolerated(&self, check: &Check) -> f64 {
        let is_beside_the_point =
            check.code == Code::Speed || check.code == Code::Chip && self.variable == Variable::Depth;
        let is_same_caution = |present: &&Check| present.code == check.code && present.verdict() == Verdict::Caution;
        match self.present.checks.iter().find(is_same_caution) {
            Some(present) if is_beside_the_point => (present.needed * AS_IT_STANDS).min(check.allowed.most),
            _ => 0.0,
        }
    }
}
