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
const STEPS: [f64; 7] = [0.4, 0.6, 0.8, 1.0, 1.25, 1.5, 3.0];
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
    doubt: ModeUncertainty,
    /// The last is tried first.
    waiting: Vec<Vec<f64>>,
    /// The even pitch comes first.
    pub tried: Vec<Spacing>,
}

impl PitchSearch {
    /// `None` unless the job has teeth that could be spaced otherwise. It chatters at `frequency`.
    pub(crate) fn new(case: &ChatterCase, dynamics: &Dynamics, doubt: ModeUncertainty, frequency: f64) -> Option<Self> {
        let count =
            case.milling().map(|cut| cut.cutter.teeth.len()).filter(|count| (2..=MOST_TEETH).contains(count))?;
        let (even, wave) = (360.0 / count as f64, 360.0 * case.rpm / 60.0 / frequency);
        let rising = Vec::from_iter((0..count).map(|tooth| (tooth as f64 - 0.5 * (count - 1) as f64) / count as f64));
        let alternating = Vec::from_iter((0..count).map(|tooth| if tooth % 2 == 0 { -0.25 } else { 0.25 }));
        let patterns = [(true, rising), (count > 2 && count.is_multiple_of(2), alternating)];
        let mut waiting: Vec<Vec<f64>> = Vec::new();
        for (_, pattern) in patterns.into_iter().filter(|(applies, _)| *applies) {
            let widest = (MOST_CHANGE * even / pattern[0].abs()).min(3.0 * wave);
            for size in STEPS.map(|step| (step * wave).min(widest)).into_iter().chain([0.4 * widest, 0.7 * widest]) {
                // To half a degree, with the last gap taking up what is left.
                let mut pitch: Vec<f64> =
                    pattern.iter().map(|share| (2.0 * (even + size * share)).round() / 2.0).collect();
                pitch[count - 1] += 360.0 - pitch.iter().sum::<f64>();
                waiting.extend((!waiting.contains(&pitch)).then_some(pitch));
            }
        }
        waiting.push(vec![even; count]);
        Some(Self { case: case.clone(), dynamics: dynamics.clone(), doubt, waiting, tried: Vec::new() })
    }

    /// Tries one more; false if there was none left.
    pub(crate) fn step(&mut self) -> Result<bool> {
        let Some(pitch) = self.waiting.pop() else { return Ok(false) };
        let case = self.case.with_pitch(pitch.iter().copied());
        let margin = Solver::new(case, self.dynamics.clone(), self.case.deepest()).margin(self.case.rpm, self.doubt)?;
        self.tried.push(Spacing { pitch, margin });
        Ok(true)
    }

    pub(crate) fn share_done(&self) -> f64 {
        1.0 - self.waiting.len() as f64 / (self.tried.len() + self.waiting.len()).max(1) as f64
    }

    /// The uneven one with the greatest safe depth, once all have been tried.
    pub(crate) fn best(&self) -> Option<&Spacing> {
        let uneven = self.tried.iter().skip(1).filter(|spacing| self.waiting.is_empty() && !spacing.margin.is_rough);
        best_of(uneven.map(|spacing| (spacing, spacing.margin.safe))).map(|(spacing, _)| spacing)
    }
}
