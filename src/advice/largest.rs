//! The largest feed, depth or width that fits, with the rest of the cut as it is.

use super::assess::{Assessment, exact_cut, turning_depth};
use super::beam::Beam;
use super::check::{Check, Code, Verdict, share};
use super::concern::Reason;
use super::tool::Tool;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use crate::math::root::root;
use crate::math::tolerance::advice::LARGEST;
use crate::math::{best_of, evenly};
use crate::operations::milling::pass::Width;
use crate::operations::turning::cut::Turning;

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
pub(crate) enum Margin {
    /// Up to the limit of the machine or of deflection. What breaks a tool is kept well short of its own.
    Least,
    /// So that it earns no caution.
    Green,
}

/// With the notch and a force that is 1.4 times its estimate, this multiple of the safe stress is still under the
/// strength of the weakest carbide.
const MOST_STRESS: f64 = 1.4;

impl Margin {
    fn ceiling(self, check: &Check) -> f64 {
        match (self, check.code) {
            (Self::Green, _) => check.ok.most,
            (Self::Least, Code::Stress) => MOST_STRESS * check.ok.most,
            (Self::Least, Code::Deflection) => check.allowed.most,
            (Self::Least, _) => check.ceiling(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Found {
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
        let (key, present, most) = match process {
            Process::Milling => {
                let cut = exact_cut(values).ok()?;
                let (tool, pitch) = (Tool::new(values, &cut), cut.pitch());
                let deepest = || match values.has(Key::Stickout) {
                    true => Beam::new(values, &cut, tool).stickout,
                    // Without a flute length, no more than a standard tool has.
                    false => cut.edge_height.unwrap_or(2.0 * tool.diameter).max(cut.ap),
                };
                match (self, pitch, cut.width) {
                    (Self::Feed, ..) => (Key::Fz, cut.fz, cut.largest_feed()),
                    (Self::Depth, Some(pitch), _) => (Key::RampPitch, pitch, pitch.max(tool.diameter)),
                    (Self::Depth, None, _) => (Key::Ap, cut.ap, deepest()),
                    (Self::Width, Some(_), _) => return None,
                    (Self::Width, None, Width::Slot) if tool.is_tapered => return None,
                    (Self::Width, None, Width::Chamfer(width)) => {
                        (Key::Chamfer, width, cut.cutter.profile_radius(cut.ap) - cut.cutter.profile_radius(0.0))
                    }
                    (Self::Width, None, width) => (width.key(), cut.ae(), 2.0 * cut.cutter.gauge_radius(cut.ap)),
                }
            }
            Process::Turning => {
                let cut = Turning::new(values).ok()?;
                match self {
                    Self::Feed => (Key::TurnFeed, cut.feed, cut.feed.max(5.0)),
                    Self::Depth => {
                        (Key::Depth, cut.passes.depth, (0.5 * cut.diameter).min(2.0 * turning_depth(f64::MAX)))
                    }
                    Self::Width => return None,
                }
            }
        };
        Some(Scope { key, present, most })
    }

    /// False for a check that no value of this variable mends.
    fn moves(self, code: Code, scope: &Scope) -> bool {
        match code {
            Code::Rpm | Code::Whirl => false,
            Code::Arbor => self == Self::Width,
            Code::Speed | Code::Clearance => self != Self::Feed,
            Code::Feed | Code::ChipLoad => self == Self::Feed,
            Code::FluteLength | Code::Reach => self == Self::Depth,
            Code::Ramp => scope.key == Key::RampPitch,
            _ => true,
        }
    }

    /// The largest value within every limit. `None` if no value fits.
    pub(crate) fn largest(self, values: &Values, process: Process, margin: Margin) -> Option<Found> {
        let scope = self.scope(values, process)?;
        // Nothing is "largest" for a tool whose strength is not known.
        let strength = if process == Process::Milling { Code::Stress } else { Code::Chip };
        let present = Assessment::of(values, process).ok().filter(|present| !present.unchecked.contains(&strength))?;
        if present.concerns.iter().any(|concern| concern.reason == Reason::Coefficients) {
            return None;
        }
        // A chip or a speed that is a little high already must not forbid every depth. It may only not get higher.
        let tolerated = |check: &Check| {
            let same = present.checks.iter().find(|own| own.code == check.code && own.verdict() == Verdict::Caution);
            let is_aside = check.code == Code::Speed || check.code == Code::Chip && self == Self::Depth;
            same.filter(|_| is_aside).map_or(0.0, |own| (own.needed * (1.0 + 1e-3)).min(check.allowed.most))
        };
        let load = |check: &Check| match self.moves(check.code, &scope) {
            true => share(check.needed, margin.ceiling(check).max(tolerated(check))),
            false if check.verdict() == Verdict::Over => 2.0,
            false => 0.0,
        };
        let mut trial = values.clone();
        if margin == Margin::Least {
            // The rough estimate of chatter is a caution at worst, and far below most real limits.
            trial.unset(Key::SpindleClass);
        }
        // The limit that is most taken, and by how much it is exceeded; `None` for a cut that is not valid.
        let mut excess = |value: f64| {
            let assessment = trial.replace(scope.key, value).and_then(|()| Assessment::of(&trial, process)).ok()?;
            let worst = best_of(assessment.checks.iter().map(|check| (check.code, load(check) - 1.0)));
            let is_ruled_out = assessment.concerns.iter().any(|concern| {
                concern.verdict == Verdict::Over || margin == Margin::Green && concern.reason == Reason::IncompleteForce
            });
            worst.filter(|_| assessment.is_cutting && !is_ruled_out)
        };
        // The sideways force does not rise steadily with the width, so come down from the top.
        let most = scope.most;
        let trials: Vec<f64> = match self {
            Self::Width => evenly(most, most / 8.0, 7).chain((1..7).map(|step| most / 8.0 / 4f64.powi(step))).collect(),
            _ => {
                let near = (-2..7).map(|step| scope.present / 4f64.powi(step));
                [most].into_iter().chain(near.filter(|value| *value < most)).collect()
            }
        };
        let fits = trials.iter().position(|value| excess(*value).is_some_and(|(_, over)| over <= 0.0))?;
        let Some(&too_much) = fits.checked_sub(1).map(|index| &trials[index]) else {
            let limit = excess(most).filter(|(_, over)| *over == 0.0).map(|(code, _)| code);
            return Some(Found { value: most, limit });
        };
        // Only a value that was tried and did fit is given.
        let (mut value, mut limit) = (trials[fits], None);
        let mut search = |tried: f64| {
            let found = excess(tried);
            let over = found.map_or(1.0, |(_, over)| over);
            if over <= 0.0 {
                value = value.max(tried);
            } else {
                limit = found.map(|(code, _)| code);
            }
            // A limit that is just met, and that this variable hardly moves, is not the root.
            if over == 0.0 { -f64::EPSILON } else { over }
        };
        root(&mut search, trials[fits], too_much, LARGEST * trials[fits]);
        Some(Found { value, limit })
    }
}
