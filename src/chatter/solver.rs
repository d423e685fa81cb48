//! The limit of one case at any speed, and what is safe when its modes are uncertain.

use super::case::ChatterCase;
use super::floquet::{Accuracy, Floquet, FloquetMotion};
use super::locus::Response;
use super::modes::Dynamics;
use super::search::{LimitSearch, StabilityLimit, Varied};
use super::zero_order::ZeroOrder;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::values::Values;
use crate::math::evenly;
use std::f64::consts::TAU;

/// With more cycles of the highest mode in a tooth period, or in the period of the whole cutter, a speed is slow.
const MOST_CYCLES_PER_TOOTH: f64 = 50.0;
const MOST_CYCLES_PER_PERIOD: f64 = 150.0;
/// The steps in which nearby speeds are tried: across one lobe, and at the least.
const STEPS_PER_LOBE: f64 = 10.0;
const LEAST_STEPS: f64 = 4.0;

/// How far the modes may be off.
///
/// If every frequency is s times as high, the limit at a speed n is exactly the nominal one at n/s. So one chart gives
/// the whole band: its least and its greatest depth over nearby speeds, divided and multiplied by the uncertainty in depth.
/// That uncertainty is really one in stiffness. For a shaped edge the two differ, and the lower edge takes the worse.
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
        let method = if case.is_milling() {
            Method::Periodic(Box::new(Floquet::new(case.engaged_for_search(deepest))))
        } else {
            Method::Constant(Box::new(ZeroOrder::new(&case, Response::of_modes(&dynamics), deepest)))
        };
        Self { case, dynamics, deepest, method }
    }

    fn varied(&self) -> Varied {
        if self.case.has_free_depth() { Varied::Depth } else { Varied::Force { real_depth: self.case.depth } }
    }

    pub(crate) fn limit(&mut self, rpm: f64) -> Result<StabilityLimit> {
        let varied = self.varied();
        match &mut self.method {
            Method::Constant(zero_order) => Ok(zero_order.limit(rpm)),
            Method::Periodic(floquet) => {
                LimitSearch { floquet, dynamics: &self.dynamics, rpm, varied }.limit(self.deepest)
            }
        }
    }

    /// Whether one cut is stable. Unlike the limit, this finds the islands.
    pub(crate) fn is_stable(&mut self, rpm: f64, depth: f64) -> Result<bool> {
        let varied = self.varied();
        match &mut self.method {
            Method::Constant(zero_order) => Ok(zero_order.is_stable(rpm, depth)),
            Method::Periodic(floquet) => {
                let motion = LimitSearch { floquet, dynamics: &self.dynamics, rpm, varied }.motion(depth)?;
                Ok(motion.growth < 1.0)
            }
        }
    }

    /// The same case on a tool that is as soft as `uncertainty` allows, where that does not just scale the limits.
    pub(crate) fn softest(&self, uncertainty: ModeUncertainty) -> Option<Self> {
        let differs = self.case.is_shaped() && uncertainty.depth > 1.0;
        differs.then(|| Self::new(self.case.clone(), self.dynamics.softened(uncertainty.depth), self.deepest))
    }

    /// True where the modes swing so often between two teeth that multipliers would take too long for an answer at once.
    /// Process damping, which is left out, rules there anyway.
    pub(crate) fn is_slow(&self, rpm: f64) -> bool {
        let Method::Periodic(floquet) = &self.method else { return false };
        let helix_turn = (floquet.engaged.twist * self.deepest).abs();
        floquet.cycles_per_tooth(&self.dynamics, rpm) > MOST_CYCLES_PER_TOOTH
            || floquet.cycles_per_period(&self.dynamics, rpm) > MOST_CYCLES_PER_PERIOD
            || !floquet.can_follow(&self.dynamics, rpm, helix_turn)
    }

    pub(crate) fn margin(&mut self, rpm: f64, uncertainty: ModeUncertainty) -> Result<DepthMargin> {
        if self.is_slow(rpm) {
            return Ok(self.rough_margin(rpm, uncertainty));
        }
        let limit = self.limit(rpm)?;
        let mut safe = self.least_limit_nearby(rpm, limit.depth.min(self.deepest), uncertainty)? / uncertainty.depth;
        if let Some(mut softest) = self.softest(uncertainty) {
            let at_this_speed = softest.limit_under(rpm, safe)?;
            safe = softest.least_limit_nearby(rpm, at_this_speed, uncertainty)?;
        }
        Ok(DepthMargin { limit, safe, is_rough: false })
    }

    fn rough_margin(&self, rpm: f64, uncertainty: ModeUncertainty) -> DepthMargin {
        let Self { case, dynamics, .. } = self;
        // A tool that comes to rest between two teeth meets each with the stiffness of that moment, not with the mean.
        let decay_between_teeth = 0.5 * dynamics.slowest_decay() * 60.0 / (rpm * case.teeth());
        let peak_over_mean = TAU / (case.teeth() * case.engaged_anew(case.depth).widest_arc());
        let penalty = decay_between_teeth.min(peak_over_mean).max(1.0) * uncertainty.depth;
        let scaled_down = safe_at_any_speed(case, dynamics) / penalty;
        let of_softer_tool = safe_at_any_speed(case, &dynamics.softened(penalty));
        let limit = ZeroOrder::new(case, Response::of_modes(dynamics), self.deepest).limit(rpm);
        DepthMargin { limit, safe: scaled_down.min(of_softer_tool), is_rough: true }
    }

    /// The limit, or `depth` if that is less. A milling cut that is stable there is taken to be so when shallower too.
    fn limit_under(&mut self, rpm: f64, depth: f64) -> Result<f64> {
        if self.case.is_milling() && self.is_stable(rpm, depth)? {
            return Ok(depth);
        }
        Ok(self.limit(rpm)?.depth.min(depth))
    }

    /// The least of `depth` and the limits at the speeds beside `rpm` that `uncertainty` reaches.
    fn least_limit_nearby(&mut self, rpm: f64, mut depth: f64, uncertainty: ModeUncertainty) -> Result<f64> {
        // Both are in the logarithm of the speed. Beyond half a lobe to either side, the pattern only repeats.
        let lobe_width = rpm * self.case.teeth() / (60.0 * self.dynamics.main_frequency());
        let reach = uncertainty.frequency.ln().min(0.5 * lobe_width);
        let steps = (2.0 * reach / lobe_width * STEPS_PER_LOBE).ceil().max(LEAST_STEPS) as usize;
        for shift in evenly(-reach, reach, steps).filter(|shift| *shift != 0.0) {
            depth = self.limit_under(rpm * shift.exp(), depth)?;
        }
        Ok(depth)
    }
}

/// About the bottom of the lobes. In a light cut the mean stiffness can cancel while the period still doubles, so the
/// mean of the stiffness's size bounds it too.
pub(crate) fn safe_at_any_speed(case: &ChatterCase, dynamics: &Dynamics) -> f64 {
    let mut zero_order = ZeroOrder::new(case, Response::of_modes(dynamics), case.deepest());
    let by_size = if case.is_milling() { zero_order.depth_for(1.0 / dynamics.peak()) } else { f64::INFINITY };
    zero_order.limit_at_any_speed().depth.min(by_size).min(case.deepest())
}

/// The least stable motion of the case as it stands.
pub(super) fn motion(case: &ChatterCase, dynamics: &Dynamics) -> Result<FloquetMotion> {
    Floquet::new(case.engaged(case.depth)).motion(dynamics, case.rpm, case.depth, Accuracy::Full)
}
