//! Which spacing of the teeth suits one speed.
//!
//! Uneven teeth meet the waves on the surface at different phases. The trial patterns alternate or rise evenly, in steps
//! around the one that spreads those phases over a whole wave (Budak, 2003). Each is judged by its own lobes.

use super::case::ChatterCase;
use super::modes::Dynamics;
use super::solver::{DepthMargin, ModeUncertainty, Solver};
use crate::error::Result;
use crate::math::best_of;

/// No gap may differ from the even one by more than this share, or its flute would have no room for the chip.
const MOST_CHANGE: f64 = 0.25;
/// The sizes at which a pattern is tried: in waves, and as shares of the largest size that is allowed.
const MOST_WAVES: f64 = 3.0;
const SIZES_IN_WAVES: [f64; 7] = [0.4, 0.6, 0.8, 1.0, 1.25, 1.5, MOST_WAVES];
const SHARES_OF_LARGEST: [f64; 2] = [0.4, 0.7];
const MOST_TEETH: usize = 16;

/// The angles between the teeth in degrees, and the limit with them.
#[derive(Clone, Debug)]
pub(crate) struct Spacing {
    pub pitch: Vec<f64>,
    pub margin: DepthMargin,
}

pub(crate) struct PitchSearch {
    case: ChatterCase,
    dynamics: Dynamics,
    uncertainty: ModeUncertainty,
    /// The last is tried first.
    waiting: Vec<Vec<f64>>,
    /// The even pitch comes first.
    pub tried: Vec<Spacing>,
}

impl PitchSearch {
    /// `None` unless the case has teeth that could be spaced otherwise. It chatters at `frequency`.
    pub(crate) fn new(
        case: &ChatterCase,
        dynamics: &Dynamics,
        uncertainty: ModeUncertainty,
        frequency: f64,
    ) -> Option<Self> {
        let teeth = case.milling()?.cutter.teeth.len();
        if !(2..=MOST_TEETH).contains(&teeth) {
            return None;
        }
        let waiting = trial_pitches(teeth, 360.0 * case.rpm / 60.0 / frequency);
        Some(Self { case: case.clone(), dynamics: dynamics.clone(), uncertainty, waiting, tried: Vec::new() })
    }

    /// Tries one more; false if there was none left.
    pub(crate) fn step(&mut self) -> Result<bool> {
        let Some(pitch) = self.waiting.pop() else { return Ok(false) };
        let respaced = self.case.with_pitch(pitch.iter().copied());
        let mut solver = Solver::new(respaced, self.dynamics.clone(), self.case.deepest());
        let margin = solver.margin(self.case.rpm, self.uncertainty)?;
        self.tried.push(Spacing { pitch, margin });
        Ok(true)
    }

    pub(crate) fn share_done(&self) -> f64 {
        1.0 - self.waiting.len() as f64 / (self.tried.len() + self.waiting.len()).max(1) as f64
    }

    /// The uneven one with the greatest safe depth, once all have been tried.
    pub(crate) fn best(&self) -> Option<&Spacing> {
        if !self.waiting.is_empty() {
            return None;
        }
        let uneven = self.tried.iter().skip(1).filter(|spacing| !spacing.margin.is_rough);
        best_of(uneven.map(|spacing| (spacing, spacing.margin.safe))).map(|(spacing, _)| spacing)
    }
}

/// The even pitch comes last. One wave of chatter lasts while the spindle turns by `wave` degrees.
fn trial_pitches(teeth: usize, wave: f64) -> Vec<Vec<f64>> {
    let even = 360.0 / teeth as f64;
    let mut pitches = Vec::new();
    for pattern in patterns(teeth) {
        let largest = (MOST_CHANGE * even / pattern[0].abs()).min(MOST_WAVES * wave);
        let by_wave = SIZES_IN_WAVES.map(|waves| (waves * wave).min(largest));
        let by_largest = SHARES_OF_LARGEST.map(|share| share * largest);
        for size in by_wave.into_iter().chain(by_largest) {
            // To half a degree, with the last gap taking up what is left.
            let mut pitch: Vec<f64> = pattern.iter().map(|share| (2.0 * (even + size * share)).round() / 2.0).collect();
            pitch[teeth - 1] += 360.0 - pitch.iter().sum::<f64>();
            if !pitches.contains(&pitch) {
                pitches.push(pitch);
            }
        }
    }
    pitches.push(vec![even; teeth]);
    pitches
}

/// How each gap differs from the even one, for a size of 1. The first differs most.
fn patterns(teeth: usize) -> Vec<Vec<f64>> {
    let rising = (0..teeth).map(|tooth| (tooth as f64 - 0.5 * (teeth - 1) as f64) / teeth as f64);
    let mut patterns = vec![rising.collect()];
    if teeth > 2 && teeth.is_multiple_of(2) {
        let alternating = (0..teeth).map(|tooth| if tooth % 2 == 0 { -0.25 } else { 0.25 });
        patterns.push(alternating.collect());
    }
    patterns
}
