//! A chart whose limits give way to the periodic ones, a speed at a time.

use super::chart::Chart;
use super::solver::Solver;
use crate::error::Result;

/// Where only a rough limit can be had, the safe depth is found anew after this ratio of speeds.
const ROUGH_STEP: f64 = 1.1;

pub(crate) struct Refining {
    chart: Chart,
    pub solver: Solver,
    softest: Option<Solver>,
    /// The speeds are taken from the fastest down.
    speeds_left: usize,
    rough: Option<RoughSpeeds>,
}

/// The slow end of a chart, where the limits are only rough.
#[derive(Clone, Copy)]
struct RoughSpeeds {
    fastest: f64,
    /// The last speed for which `safe_depth` was found.
    solved_at: f64,
    safe_depth: f64,
}

impl Refining {
    /// `chart` holds the limits of the mean stiffness, which in turning are exact.
    pub(crate) fn new(chart: Chart, solver: Solver) -> Self {
        Self {
            speeds_left: if solver.case.is_milling() { chart.speeds.len() } else { 0 },
            softest: solver.softest(chart.uncertainty),
            chart,
            solver,
            rough: None,
        }
    }

    /// Returns the share that is done; `None` if all was.
    pub(crate) fn step(&mut self) -> Result<Option<f64>> {
        let Some(index) = self.speeds_left.checked_sub(1) else { return Ok(None) };
        let rpm = self.chart.speeds[index];
        if self.solver.is_slow(rpm) {
            self.chart.rough_safe_depths[index] = Some(self.rough_safe_depth(rpm)?);
        } else {
            self.chart.limits[index] = self.solver.limit(rpm)?;
            if let Some(softest) = &mut self.softest {
                self.chart.softest_limits[index] = softest.limit(rpm)?.depth;
            }
        }
        self.speeds_left = index;
        Ok(Some(1.0 - index as f64 / self.chart.speeds.len() as f64))
    }

    fn rough_safe_depth(&mut self, rpm: f64) -> Result<f64> {
        if let Some(rough) = self.rough
            && rough.solved_at < ROUGH_STEP * rpm
        {
            return Ok(rough.safe_depth);
        }
        let safe_depth = self.solver.margin(rpm / ROUGH_STEP, self.chart.uncertainty)?.safe;
        self.rough = Some(RoughSpeeds { fastest: self.rough_below().unwrap_or(rpm), solved_at: rpm, safe_depth });
        Ok(safe_depth)
    }

    /// Once it is whole.
    pub(crate) fn chart(&self) -> Option<&Chart> {
        (self.speeds_left == 0).then_some(&self.chart)
    }

    /// The fastest speed with only a rough limit.
    pub(crate) fn rough_below(&self) -> Option<f64> {
        self.rough.map(|rough| rough.fastest)
    }
}
