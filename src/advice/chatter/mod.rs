//! Chatter as one of a cut's checks: from modes, or else from an estimate, and always from cuts that did chatter.

pub(super) mod elsewhere;
mod modelled;
mod tried;

use super::check::{Allowance, Check, Code};
use super::estimate::estimated_modes;
use crate::chatter::case::ChatterCase;
use crate::chatter::modes::Dynamics;
use crate::chatter::search::StabilityLimit;
use crate::chatter::solver::{DepthMargin, Solver, safe_at_any_speed};
use crate::chatter::test_cuts::{TestCut, test_cuts};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use crate::operations::{Conditions, Machining};
pub(crate) use tried::is_same_speed;
use tried::{Bound, Place};

/// What decides the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChatterSource {
    Modes,
    Estimate,
    TestCut,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Chatter {
    pub source: ChatterSource,
    pub rpm: f64,
    pub depth: f64,
    pub margin: DepthMargin,
    /// What the modes alone say. Without it chatter counts as not checked.
    pub by_modes: Option<DepthMargin>,
    /// True if this cut is stable although a shallower one is not.
    pub is_on_island: bool,
    /// The cut that chattered, if that is the source.
    pub test_cut: Option<TestCut>,
}

impl Chatter {
    /// `None` if nothing is known of it.
    pub(crate) fn of(values: &Values, process: Process) -> Result<Option<Self>> {
        let dynamics = Dynamics::of(values)?;
        let tried = test_cuts(values)?;
        if dynamics.is_none() && tried.is_empty() && !values.has(Key::SpindleClass) {
            return Ok(None);
        }
        // The rest of the verdict has said what is wrong with a cut that cannot be read.
        let Ok(machining) = Machining::read(values, process) else { return Ok(None) };
        if ChatterCase::unsupported_by(&machining).is_some() {
            return Ok(None);
        }
        let place = Place::of(&machining, values);
        // Test cuts count even where the forces are not known well enough for a prediction.
        let case = ChatterCase::of(machining.clone()).ok();
        let predicted = match (&case, &dynamics) {
            (Some(case), Some(dynamics)) => Some(Self::by_modes(values, case, dynamics)?),
            (Some(case), None) => Self::by_estimate(values, case, place.stable_depth(&tried))?,
            (None, _) => None,
        };
        let is_foreseen = |cut: &TestCut| match (&case, &dynamics) {
            (Some(case), Some(dynamics)) => modelled::foresee(values, case, dynamics, cut),
            _ => Ok(false),
        };
        Self::with_test_cuts(predicted, &machining, &place, &tried, is_foreseen)
    }

    fn new(source: ChatterSource, machining: &Machining, margin: DepthMargin) -> Self {
        Self {
            source,
            rpm: machining.rpm(),
            depth: machining.depth(),
            margin,
            by_modes: None,
            is_on_island: false,
            test_cut: None,
        }
    }

    fn by_modes(values: &Values, case: &ChatterCase, dynamics: &Dynamics) -> Result<Self> {
        let margin = modelled::margin(values, case, dynamics)?;
        // Past an insert's nose the thrust turns along the work, and the cut may be calm again. In milling the islands
        // are too small to count on.
        let is_on_island = case.process() == Process::Turning
            && case.depth > margin.limit.depth
            && Solver::new(case.clone(), dynamics.clone(), case.deepest()).is_stable(case.rpm, case.depth)?;
        Ok(Self { by_modes: Some(margin), is_on_island, ..Self::new(ChatterSource::Modes, &case.machining, margin) })
    }

    /// A test cut that was stable at this speed, `stable_depth` deep, outweighs the estimate.
    fn by_estimate(values: &Values, case: &ChatterCase, stable_depth: f64) -> Result<Option<Self>> {
        let Some(modes) = estimated_modes(&case.machining, &Conditions::read(values)?)? else { return Ok(None) };
        let safe = safe_at_any_speed(case, &modes).max(stable_depth);
        let margin = DepthMargin { limit: StabilityLimit::NONE, safe, is_rough: true };
        Ok(Some(Self::new(ChatterSource::Estimate, &case.machining, margin)))
    }

    /// The stricter of what is `predicted` and what was `tried`.
    fn with_test_cuts(
        predicted: Option<Self>,
        machining: &Machining,
        place: &Place,
        tried: &[TestCut],
        is_foreseen: impl Fn(&TestCut) -> Result<bool>,
    ) -> Result<Option<Self>> {
        let depth = machining.depth();
        let modelled = predicted.filter(|predicted| predicted.source == ChatterSource::Modes);
        let modelled_safe = modelled.map_or(f64::INFINITY, |modelled| modelled.margin.safe);
        let safe = place.safe(tried, modelled_safe, is_foreseen)?;
        let modelled_limit = modelled.map_or(f64::INFINITY, |modelled| modelled.check().allowed.most);
        let limit = place.limit(tried).filter(|limit| limit.depth < modelled_limit);
        let is_passed = |bound: &Bound| depth > bound.depth;
        let decisive = limit.filter(is_passed).or(safe.filter(|safe| is_passed(safe) && depth <= modelled_limit));
        // A cut that chattered deeper down says nothing for a shallow one.
        if modelled.is_none() && decisive.is_none() {
            return Ok(predicted);
        }
        let unbounded = DepthMargin { limit: StabilityLimit::NONE, safe: f64::INFINITY, is_rough: false };
        let mut margin = modelled.map_or(unbounded, |modelled| modelled.margin);
        if let Some(safe) = safe {
            margin.safe = safe.depth;
        }
        if let Some(limit) = limit {
            margin.limit =
                StabilityLimit { depth: limit.depth, frequency: limit.cut.frequency.or(margin.limit.frequency) };
            margin.safe = margin.safe.min(limit.depth);
            margin.is_rough = false;
        }
        let source = if decisive.is_some() { ChatterSource::TestCut } else { ChatterSource::Modes };
        Ok(Some(Self {
            by_modes: modelled.map(|modelled| modelled.margin),
            is_on_island: limit.is_none() && modelled.is_some_and(|modelled| modelled.is_on_island),
            test_cut: decisive.map(|bound| bound.cut),
            ..Self::new(source, machining, margin)
        }))
    }

    /// Without a limit to trust, a cut is at worst a caution.
    pub(crate) fn check(&self) -> Check {
        let limit = if self.margin.is_rough || self.is_on_island { f64::INFINITY } else { self.margin.limit.depth };
        Check::judged(Code::Chatter, self.depth, Allowance { usual: self.margin.safe, limit })
    }
}
