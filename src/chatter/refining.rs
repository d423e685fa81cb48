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
    /// The speeds are taken from the fastest down, and so many are left.
    left: usize,
    /// The fastest speed with only a rough limit; and the last at which its safe depth was found, with that depth.
    rough: Option<(f64, (f64, f64))>,
}

impl Refining {
    /// `chart` holds the limits of the mean stiffness, which in turning are exact.
    pub(crate) fn new(chart: Chart, solver: Solver) -> Self {
        Self {
            left: solver.case.milling().map_or(0, |_| chart.speeds.len()),
            softest: solver.softest(chart.doubt),
            chart,
            solver,
            rough: None,
        }
    }

    /// Returns the share that is done; `None` if all was.
    pub(crate) fn step(&mut self) -> Result<Option<f64>> {
        let Some(index) = self.left.checked_sub(1) else { return Ok(None) };
        let rpm = self.chart.speeds[index];
        if self.solver.is_slow(rpm) {
            let (fastest, known) = self.rough.unwrap_or((rpm, (f64::INFINITY, 0.0)));
            let is_near = known.0 < ROUGH_STEP * rpm;
            let safe =
                if is_near { known } else { (rpm, self.solver.margin(rpm / ROUGH_STEP, self.chart.doubt)?.safe) };
            (self.rough, self.chart.most_safe[index]) = (Some((fastest, safe)), safe.1);
        } else {
            self.chart.limits[index] = self.solver.limit(rpm)?;
            if let Some(softest) = &mut self.softest {
                self.chart.softest[index] = softest.limit(rpm)?.depth;
            }
        }
        self.left = index;
        Ok(Some(1.0 - index as f64 / self.chart.speeds.len() as f64))
    }

    /// Once it is whole.
    pub(crate) fn chart(&self) -> Option<&Chart> {
        (self.left == 0).then_some(&self.chart)
    }

    pub(crate) fn rough_below(&self) -> Option<f64> {
        self.rough.map(|(fastest, _)| fastest)
    }
}
