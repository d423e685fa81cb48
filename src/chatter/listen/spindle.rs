//! The spindle's speed, as the spacing of the comb of lines that fits a sound best.
//!
//! The lines are the spindle's harmonics, and the side bands of the strongest tone, which lie as far apart. Chatter
//! drowns the harmonics, and a comb of those alone would settle on the side bands, at a wrong speed.

use super::spectra::{CutSpectra, distance_to_multiple};
use super::tones::chatter_at;
use crate::math::{best_of, evenly, max_or_zero, value_at};

/// The true speed is sought between these multiples of the stated one. They are less than an octave apart.
const SLOWEST: f64 = 0.68;
const FASTEST: f64 = 1.35;
/// The score of a comb of lines that noise does not reach: a part that stays, and one that averaging lessens.
const LEAST_SCORE: f64 = 0.4;
const NOISE_SCORE_OF_ONE_FRAME: f64 = 1.3;
/// Of two combs that fit alike, the one nearer to the stated speed wins. Each loses this times the logarithm of its ratio.
const PULL_TO_STATED: f64 = 0.3;
/// A wider comb is at least so many times as wide as the best, and must have this share of its score.
const WIDER: f64 = 1.1;
const WIDER_SCORE: f64 = 0.75;
/// The stated speed is checked against the ranges about these multiples of it.
const OTHER_OCTAVES: [f64; 4] = [0.25, 0.5, 2.0, 4.0];
/// A faster speed must score so much more to be believed.
const CLEARLY_BETTER: f64 = 1.25;
/// In half widths of a pure tone: how far apart harmonics can be told from each other, and how far a loud line stands out
/// of the noise.
const RESOLVED_BLURS: f64 = 6.0;
const LOUD_LINE_BLURS: f64 = 3.0;

/// Evenly spaced lines in a spectrum.
#[derive(Clone, Copy, Debug)]
pub(super) struct Comb {
    pub speed: f64,
    score: f64,
}

/// How clearly each line of the mean spectrum stands out.
struct Contrast {
    clarity: Vec<f64>,
    /// Its mean in each block.
    usual: Vec<f64>,
    block_width: usize,
    spacing: f64,
}

impl Contrast {
    fn new(spectra: &CutSpectra, speed: f64) -> Self {
        let floor = spectra.noise_floor(speed);
        let reach = (spectra.blur / spectra.spacing) as usize;
        let clarity: Vec<f64> = (0..floor.len()).map(|line| clarity(&spectra.mean, line, floor[line], reach)).collect();
        let block_width = spectra.block_width(speed);
        let usual = clarity.chunks(block_width).map(|block| block.iter().sum::<f64>() / block.len() as f64).collect();
        Self { clarity, usual, block_width, spacing: spectra.spacing }
    }

    /// `None` outside the spectrum.
    #[inline]
    fn at(&self, frequency: f64) -> Option<f64> {
        let place = frequency / self.spacing;
        if place <= 0.0 {
            return None;
        }
        Some(value_at(&self.clarity, place)? - self.usual[place as usize / self.block_width])
    }
}

/// Every clear line counts about alike, and only at its top, which is sought within `reach` lines.
fn clarity(amplitudes: &[f64], line: usize, noise: f64, reach: usize) -> f64 {
    let amplitude = amplitudes[line];
    let top = max_or_zero(amplitudes[line.saturating_sub(reach)..].iter().take(2 * reach + 1).copied());
    let log_height = (amplitude / noise).ln().clamp(0.0, 6.0);
    if log_height > 0.0 { log_height.min(1.6 + 0.2 * log_height) * amplitude / top } else { 0.0 }
}

/// Scores combs near one stated speed.
struct CombSearch<'a> {
    spectra: &'a CutSpectra,
    contrast: Contrast,
    stated_speed: f64,
    /// The frequency of the strongest tone.
    tone: f64,
    /// Of the harmonics, from the first up.
    weights: Vec<f64>,
    /// The root of the sum of their squares.
    norm: f64,
    /// On either side of the tone. They have the weights of the first harmonics.
    side_bands: usize,
}

impl<'a> CombSearch<'a> {
    fn new(spectra: &'a CutSpectra, stated_speed: f64, teeth: usize) -> Option<Self> {
        let harmonics = (4 * teeth).clamp(24, 400);
        // Those of the teeth count double.
        let weight = |order: usize| (if order.is_multiple_of(teeth) { 2.0 } else { 1.0 }) / (order as f64).powf(0.25);
        let weights: Vec<f64> = (1..=harmonics).map(weight).collect();
        Some(Self {
            spectra,
            contrast: Contrast::new(spectra, stated_speed),
            stated_speed,
            tone: spectra.peak_frequency(spectra.loudest()?),
            norm: weights.iter().map(|weight| weight.powi(2)).sum::<f64>().sqrt(),
            weights,
            side_bands: (2 * teeth).clamp(12, 200),
        })
    }

    fn harmonics(&self) -> usize {
        self.weights.len()
    }

    fn score(&self, speed: f64) -> f64 {
        let line_score =
            |frequency: f64, order: usize| self.weights[order - 1] * self.contrast.at(frequency).unwrap_or(0.0);
        let mut of_side_bands = 0.0;
        for order in 1..=self.side_bands {
            let offset = order as f64 * speed;
            for frequency in [self.tone - offset, self.tone + offset] {
                if !self.is_counted_harmonic(frequency, speed) {
                    of_side_bands += line_score(frequency, order);
                }
            }
        }
        let of_harmonics: f64 = (1..=self.harmonics()).map(|order| line_score(order as f64 * speed, order)).sum();
        let nearness = 1.0 - PULL_TO_STATED * (speed / self.stated_speed).ln().abs();
        (of_harmonics + of_side_bands) / self.norm * nearness
    }

    fn is_counted_harmonic(&self, frequency: f64, speed: f64) -> bool {
        (frequency / speed).round() <= self.harmonics() as f64 && self.spectra.is_harmonic_of(frequency, speed)
    }

    fn best_among(&self, speeds: impl Iterator<Item = f64>) -> Option<Comb> {
        best_of(speeds.map(|speed| (speed, self.score(speed)))).map(|(speed, score)| Comb { speed, score })
    }

    /// In steps that move the highest harmonic by a quarter of a line.
    fn best_in_range(&self) -> Option<Comb> {
        let from = SLOWEST * self.stated_speed;
        let to = FASTEST * self.stated_speed;
        let steps = 4.0 * (to - from) * self.harmonics() as f64 / self.spectra.spacing;
        self.best_among(evenly(from, to, steps.clamp(1000.0, 40_000.0) as usize))
    }

    /// Two combs of one spacing can cover a single wider one by turns. Then the tone is a harmonic after all.
    fn wider_than(&self, speed: f64) -> Option<Comb> {
        let Self { spectra, tone, .. } = *self;
        if spectra.is_harmonic_of(tone, speed) {
            return None;
        }
        let offsets = (1..=self.harmonics()).map(|order| order as f64 * speed);
        let both_combs = offsets.flat_map(|offset| [offset, tone + offset, tone - offset]);
        let is_clear = |frequency: &f64| self.contrast.at(*frequency).is_some_and(|contrast| contrast > 1.0);
        let clear: Vec<f64> = both_combs.filter(is_clear).collect();
        let explained = |wider: f64| clear.iter().filter(|line| spectra.is_harmonic_of(**line, wider)).count();
        let orders = (tone / (FASTEST * self.stated_speed)).ceil() as usize..=(tone / (WIDER * speed)) as usize;
        let through_tone = orders.map(|order| tone / order as f64);
        self.best_among(through_tone.filter(|wider| 10 * explained(*wider) >= 9 * clear.len()))
    }
}

/// The comb that shows the spindle's speed, if one near the stated speed does.
pub(super) fn comb_near(spectra: &CutSpectra, stated_speed: f64, teeth: usize) -> Option<Comb> {
    let search = CombSearch::new(spectra, stated_speed, teeth)?;
    let above_noise = LEAST_SCORE + NOISE_SCORE_OF_ONE_FRAME / (spectra.frames.len() as f64).sqrt();
    let best = search.best_in_range().filter(|comb| comb.score >= above_noise)?;
    match search.wider_than(best.speed) {
        Some(wider) if wider.score > WIDER_SCORE * best.score => Some(Comb { speed: wider.speed, ..best }),
        _ => Some(best),
    }
}

/// A speed far from the stated one that fits the sound better than the comb `near` it, where that matters.
///
/// At a wrong speed the true harmonics pass for chatter, and chatter can pass for a harmonic.
pub(super) fn better_speed(spectra: &CutSpectra, stated_speed: f64, teeth: usize, near: Option<Comb>) -> Option<f64> {
    let octaves = OTHER_OCTAVES.into_iter().map(|factor| factor * stated_speed);
    let resolved = octaves.filter(|speed| *speed > RESOLVED_BLURS * spectra.blur);
    let rivals = resolved.filter_map(|speed| comb_near(spectra, speed, teeth));
    let (rival, _) = best_of(rivals.map(|comb| (comb, comb.score)))?;
    let Some(near) = near else { return Some(rival.speed) };
    let rival_chatter = chatter_at(spectra, rival.speed);
    let near_chatter = chatter_at(spectra, near.speed);
    let tooth_frequency = near.speed * teeth as f64;
    let is_better = if rival.speed < near.speed {
        // Where the period doubles, the tone and its side bands lie on a comb of half the speed too.
        let is_side_band = |offset: f64| distance_to_multiple(offset, tooth_frequency) < LOUD_LINE_BLURS * spectra.blur;
        let is_explained = |line: f64| {
            spectra.is_harmonic_of(line, near.speed) || near_chatter.is_some_and(|tone| is_side_band(line - tone))
        };
        let unexplained = clear_harmonics(spectra, rival.speed).filter(|line| !is_explained(*line)).count();
        rival.score > near.score && unexplained > 1 && (near_chatter.is_some() || rival_chatter.is_some())
    } else {
        // A cutter without runout sounds only its teeth, which a wider comb fits well too.
        let is_of_teeth = rival_chatter.is_some_and(|tone| spectra.is_harmonic_of(tone, tooth_frequency));
        let changes_verdict = near_chatter.is_some() != rival_chatter.is_some();
        rival.score > CLEARLY_BETTER * near.score && changes_verdict && !is_of_teeth
    };
    is_better.then_some(rival.speed)
}

/// The frequencies of those of the first harmonics of `speed` that stand out of the noise.
fn clear_harmonics(spectra: &CutSpectra, speed: f64) -> impl Iterator<Item = f64> {
    const HARMONICS: u32 = 24;
    const ABOVE_NOISE: f64 = 3.0;
    let floor = spectra.noise_floor(speed);
    (1..=HARMONICS).map(move |order| f64::from(order) * speed).filter(move |frequency| {
        let line = spectra.nearest_line(*frequency);
        spectra.mean.get(line).is_some_and(|amplitude| *amplitude > ABOVE_NOISE * floor[line])
    })
}
