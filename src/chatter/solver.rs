//! The limit of one job at any speed, and what is safe when its modes are in doubt.

use super::case::ChatterCase;
use super::floquet::{Accuracy, Floquet, Motion};
use super::modes::Dynamics;
use super::search::{Scale, Search, StabilityLimit};
use super::zero_order::{Response, ZeroOrder};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::values::Values;
use crate::math::evenly;
use std::f64::consts::TAU;

/// How far the modes may be off.
///
/// If every frequency is s times as high, the limit at a speed n is exactly the nominal one at n/s. So one chart gives
/// the whole band: its least and its greatest depth over nearby speeds, divided and multiplied by the doubt in depth.
/// That doubt is really one in stiffness. For a shaped edge the two differ, and the lower edge takes the worse.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ModeUncertainty {
    /// Both are factors, of 1 or more.
    pub frequency: f64,
    pub depth: f64,
}

impl ModeUncertainty {
    pub(crate) fn of(values: &Values) -> Result<Self> {
        let factor = |key| Ok(1.0 + values.number(key)? / 100.0);
        Ok(Self { frequency: factor(Key::FrequencyDoubt)?, depth: factor(Key::DepthDoubt)? })
    }
}

/// How deep a cut may go at one speed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DepthMargin {
    /// By the modes as they are given.
    pub limit: StabilityLimit,
    /// The lower edge of the band.
    pub safe: f64,
    /// True if the limit is only that of the mean stiffness, or is not known at all.
    pub is_rough: bool,
}

enum Method {
    Periodic(Box<Floquet>),
    /// The stiffness of a turning cut does not vary, so its mean is all there is.
    Constant(Box<ZeroOrder>),
}

pub(crate) struct Solver {
    pub case: ChatterCase,
    pub dynamics: Dynamics,
    pub deepest: f64,
    method: Method,
}

impl Solver {
    pub(crate) fn new(case: ChatterCase, dynamics: Dynamics, deepest: f64) -> Self {
        let method = match case.milling() {
            Some(_) => Method::Periodic(
                Floquet::new(case.engaged(if case.has_free_depth() { deepest } else { case.depth })).into(),
            ),
            None => Method::Constant(Box::new(ZeroOrder::new(&case, Response::of_modes(&dynamics), deepest))),
        };
        Self { case, dynamics, deepest, method }
    }

    fn search(&mut self, rpm: f64) -> Option<Search<'_>> {
        let scale = if self.case.has_free_depth() { Scale::Depth } else { Scale::Force(self.case.depth) };
        let Method::Periodic(floquet) = &mut self.method else { return None };
        Some(Search { floquet, dynamics: &self.dynamics, rpm, scale })
    }

    pub(crate) fn limit(&mut self, rpm: f64) -> Result<StabilityLimit> {
        if let Method::Constant(zero_order) = &mut self.method {
            return Ok(zero_order.limit(rpm));
        }
        let deepest = self.deepest;
        self.search(rpm).map_or(Ok(StabilityLimit::NONE), |mut search| search.limit(deepest))
    }

    /// Whether one cut is stable. Unlike the limit, this finds the islands.
    pub(crate) fn is_stable(&mut self, rpm: f64, depth: f64) -> Result<bool> {
        match self.search(rpm) {
            Some(mut search) => Ok(search.motion(depth, Accuracy::Search)?.growth < 1.0),
            None => Ok(matches!(&self.method, Method::Constant(zero_order) if zero_order.is_stable(rpm, depth))),
        }
    }

    /// The same job on a tool that is as soft as `doubt` allows, where that does not just scale the limits.
    pub(crate) fn softest(&self, doubt: ModeUncertainty) -> Option<Self> {
        let differs = self.case.is_shaped() && doubt.depth > 1.0;
        differs.then(|| Self::new(self.case.clone(), self.dynamics.softened(doubt.depth), self.deepest))
    }

    /// True where the modes swing so often between two teeth that multipliers would take too long for an answer at once.
    /// Process damping, which is left out, rules there anyway.
    pub(crate) fn is_slow(&self, rpm: f64) -> bool {
        /// The most cycles in a tooth period, and in the period of the whole cutter.
        const MOST_CYCLES: (f64, f64) = (50.0, 150.0);
        let Method::Periodic(floquet) = &self.method else { return false };
        let cycles = self.dynamics.highest_frequency() * floquet.tooth_time(rpm);
        let turn = (floquet.engaged.twist * self.deepest).abs();
        cycles > MOST_CYCLES.0
            || cycles * floquet.engaged.teeth as f64 > MOST_CYCLES.1
            || !floquet.can_follow(&self.dynamics, rpm, turn)
    }

    pub(crate) fn margin(&mut self, rpm: f64, doubt: ModeUncertainty) -> Result<DepthMargin> {
        if !self.is_slow(rpm) {
            let limit = self.limit(rpm)?;
            let mut safe = self.least_limit(rpm, limit.depth.min(self.deepest), doubt)? / doubt.depth;
            if let Some(mut softest) = self.softest(doubt) {
                let at_this_speed = softest.limit_under(rpm, safe)?;
                safe = softest.least_limit(rpm, at_this_speed, doubt)?;
            }
            return Ok(DepthMargin { limit, safe, is_rough: false });
        }
        // A tool that comes to rest between two teeth meets each with the stiffness of that moment, not with the mean.
        let decays = 0.5 * self.dynamics.slowest_decay() * 60.0 / (rpm * self.case.teeth());
        let idle = TAU / (self.case.teeth() * self.case.engaged_anew(self.case.depth).widest_arc());
        let worse = decays.min(idle).max(1.0) * doubt.depth;
        let safe = (safe_at_any_speed(&self.case, &self.dynamics) / worse)
            .min(safe_at_any_speed(&self.case, &self.dynamics.softened(worse)));
        let limit = ZeroOrder::new(&self.case, Response::of_modes(&self.dynamics), self.deepest).limit(rpm);
        Ok(DepthMargin { limit, safe, is_rough: true })
    }

    /// The limit, or `depth` if that is less. A milling cut that is stable there is taken to be so when shallower too.
    fn limit_under(&mut self, rpm: f64, depth: f64) -> Result<f64> {
        let is_clear = self.case.milling().is_some() && self.is_stable(rpm, depth)?;
        Ok(if is_clear { depth } else { self.limit(rpm)?.depth.min(depth) })
    }

    /// The least of `least` and the limits at the speeds beside `rpm` that `doubt` reaches.
    fn least_limit(&mut self, rpm: f64, mut least: f64, doubt: ModeUncertainty) -> Result<f64> {
        /// Speeds that are tried across one lobe.
        const PER_LOBE: f64 = 10.0;
        // Beyond half a lobe to either side, the pattern only repeats.
        let lobe = rpm * self.case.teeth() / (60.0 * self.dynamics.main_frequency());
        let reach = doubt.frequency.ln().min(0.5 * lobe);
        let steps = (2.0 * reach / lobe * PER_LOBE).ceil().max(4.0) as usize;
        for shift in evenly(-reach, reach, steps).filter(|shift| *shift != 0.0) {
            least = self.limit_under(rpm * shift.exp(), least)?;
        }
        Ok(least)
    }
}

/// About the bottom of the lobes. In a light cut the mean stiffness can cancel while the period still doubles, so the
/// mean of the stiffness's size bounds it too.
pub(crate) fn safe_at_any_speed(case: &ChatterCase, dynamics: &Dynamics) -> f64 {
    let mut zero_order = ZeroOrder::new(case, Response::of_modes(dynamics), case.deepest());
    let by_size = if case.milling().is_some() { zero_order.depth_for(1.0 / dynamics.peak()) } else { f64::INFINITY };
    zero_order.limit_at_any_speed().depth.min(by_size).min(case.deepest())
}

/// The least stable motion of the job as it stands.
pub(super) fn motion(case: &ChatterCase, dynamics: &Dynamics) -> Result<Motion> {
    Floquet::new(case.engaged(case.depth)).motion(dynamics, case.rpm, case.depth, Accuracy::Full)
}
