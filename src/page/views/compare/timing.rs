//! How long each model takes for one analysis, in milliseconds.

use crate::operations::milling::compare::Comparison;
use crate::operations::milling::{Cut, analyze};
use crate::page::Clock;

/// Each model keeps the best of several rounds, since the first runs while the browser is still compiling.
const ROUNDS: usize = 5;
/// Models that take longer than this together get one round only.
const SLOW_ROUND: f64 = 100.0;
/// One timing repeats the analysis for this long, to rise above a browser's coarse clock.
const LEAST_DURATION: f64 = 2.0;
/// It ends even if the clock stands still.
const MOST_RUNS: u32 = 1000;

#[derive(Default)]
pub(super) struct Timings {
    /// For as many of the models as have been timed.
    best: Vec<f64>,
    /// In all rounds together.
    taken: usize,
}

impl Timings {
    pub(super) fn best(&self, index: usize) -> Option<f64> {
        self.best.get(index).copied()
    }

    /// Times the next of the compared models; false if there was none left.
    pub(super) fn time_next(&mut self, cut: &Cut, comparisons: &[Comparison], clock: Clock) -> bool {
        let round = self.taken / comparisons.len();
        let next = self.taken % comparisons.len();
        if round == ROUNDS || (round > 0 && self.best.iter().sum::<f64>() > SLOW_ROUND) {
            return false;
        }
        let time = time_of(&cut.with_model(comparisons[next].model), clock);
        match self.best.get_mut(next) {
            Some(best) => *best = best.min(time),
            None => self.best.push(time),
        }
        self.taken += 1;
        true
    }
}

fn time_of(cut: &Cut, clock: Clock) -> f64 {
    let start = clock();
    let mut runs = 0;
    while runs == 0 || (clock() - start < LEAST_DURATION && runs < MOST_RUNS) {
        std::hint::black_box(analyze(cut));
        runs += 1;
    }
    (clock() - start) / f64::from(runs)
}
