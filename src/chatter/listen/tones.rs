//! Tones that the spindle's harmonics do not explain.

use super::spectra::{CutSpectra, LASTING_FRAMES, SoundFrame, distance_to_multiple};
use crate::math::{best_of, max_or_zero, median};

/// A tone stands so many times above the noise within so many Hz of it.
const ABOVE_NOISE: f64 = 10.0;
const NOISE_REACH: f64 = 100.0;
/// Against the strongest harmonic, a lasting tone of this share is chatter.
const CHATTER_SHARE: f64 = 0.5;
/// A harmonic's half width: so many times a pure tone's, and this share of its frequency, since a spindle's speed sags under
/// load. It is no more than that share of the way to the next.
const HARMONIC_BLURS: f64 = 1.25;
const SPEED_SAG: f64 = 0.004;
const WIDEST_HARMONIC: f64 = 0.25;
/// The share by which one tone may move from frame to frame, and from a frame to the mean spectrum.
const DRIFT_BETWEEN_FRAMES: f64 = 0.03;
const DRIFT_TO_MEAN: f64 = 0.02;
/// A harmonic drowns all else if it is so many times as strong.
const DROWNING: f64 = 2.0;

#[derive(Clone, Copy)]
pub(super) struct StrayTone {
    pub frequency: f64,
    /// Of the strongest harmonic's amplitude.
    pub share: f64,
}

impl StrayTone {
    /// Its frequency, if a tone that lasts is strong enough to be chatter.
    pub(super) fn chatter_frequency(self) -> Option<f64> {
        (self.share >= CHATTER_SHARE).then_some(self.frequency)
    }
}

struct FrameTone {
    frame_number: usize,
    tone: StrayTone,
}

impl FrameTone {
    /// The strongest peak off the harmonics, if it stands out of the noise.
    fn of(spectra: &CutSpectra, frame: &SoundFrame, speed: f64) -> Option<Self> {
        let lines = &frame.lines;
        let is_harmonic = |frequency: f64| is_near_harmonic(spectra, frequency, speed);
        let is_stray_peak = |frequency: f64| !is_harmonic(frequency) && is_peak(lines, spectra.nearest_line(frequency));
        let peak = spectra.strongest(lines, is_stray_peak)?;
        let reach = (NOISE_REACH / spectra.spacing) as usize;
        let around = &lines[peak.index.saturating_sub(reach)..(peak.index + reach).min(lines.len())];
        if peak.amplitude <= ABOVE_NOISE * median(around.iter().copied()) {
            return None;
        }
        let harmonics = (1..lines.len()).filter(|line| is_harmonic(spectra.frequency_of(*line)));
        let share = peak.amplitude / max_or_zero(harmonics.map(|line| lines[line]));
        Some(Self {
            frame_number: frame.number,
            tone: StrayTone { frequency: spectra.frequency_of(peak.index), share },
        })
    }

    fn goes_on_in(&self, next: &Self) -> bool {
        let drift = (next.tone.frequency / self.tone.frequency - 1.0).abs();
        next.frame_number == self.frame_number + 1 && drift < DRIFT_BETWEEN_FRAMES
    }
}

fn is_peak(lines: &[f64], line: usize) -> bool {
    lines[line] >= lines[line - 1] && lines.get(line + 1).is_none_or(|next| lines[line] >= *next)
}

fn is_near_harmonic(spectra: &CutSpectra, frequency: f64, speed: f64) -> bool {
    let half_width = (HARMONIC_BLURS * spectra.blur + SPEED_SAG * frequency).min(WIDEST_HARMONIC * speed);
    distance_to_multiple(frequency, speed) < half_width
}

/// The tone off the harmonics that is strongest for so many `frames` in a row.
pub(super) fn stray_tone(spectra: &CutSpectra, speed: f64, frames: usize) -> Option<StrayTone> {
    let tones: Vec<_> = spectra.frames.iter().filter_map(|frame| FrameTone::of(spectra, frame, speed)).collect();
    let stretches = tones.windows(frames.min(spectra.frames.len()));
    let unbroken = stretches.filter(|stretch| stretch.windows(2).all(|pair| pair[0].goes_on_in(&pair[1])));
    let weakest = |stretch: &[FrameTone]| stretch.iter().map(|frame| frame.tone.share).fold(f64::INFINITY, f64::min);
    let (rough_frequency, share) = best_of(unbroken.map(|stretch| (stretch[0].tone.frequency, weakest(stretch))))?;
    let is_same_tone = |frequency: f64| {
        !is_near_harmonic(spectra, frequency, speed) && (frequency / rough_frequency - 1.0).abs() < DRIFT_TO_MEAN
    };
    let line = spectra.strongest(&spectra.mean, is_same_tone)?;
    Some(StrayTone { frequency: spectra.peak_frequency(line), share })
}

/// The frequency at which the cut chatters, if the spindle turns at `speed`.
pub(super) fn chatter_at(spectra: &CutSpectra, speed: f64) -> Option<f64> {
    stray_tone(spectra, speed, LASTING_FRAMES)?.chatter_frequency()
}

/// The frequency of a harmonic that drowns all else, unless it is that of the teeth themselves.
pub(super) fn ringing_harmonic(spectra: &CutSpectra, speed: f64, teeth: usize) -> Option<f64> {
    let loudest = spectra.loudest()?;
    let frequency = spectra.peak_frequency(loudest);
    let runner_up = spectra.strongest(&spectra.mean, |other| (other - frequency).abs() > 0.5 * speed)?;
    let is_of_teeth = (frequency / speed).round() as usize == teeth;
    (loudest.amplitude > DROWNING * runner_up.amplitude && !is_of_teeth).then_some(frequency)
}
