//! A recording as the spectra of overlapping frames, without those in which the tool does not cut.

use crate::math::spectrum::{Fourier, refined};
use crate::math::{best_of, interpolate, max_or_zero, median, sorted_by};

/// Tones count between these frequencies. Below them is the hum of the mains.
const LOWEST_TONE: f64 = 130.0;
const HIGHEST_TONE: f64 = 16_000.0;
/// A frame holds so many revolutions, within these bounds in seconds.
const FRAME_TURNS: f64 = 20.0;
const SHORTEST_FRAME: f64 = 0.6;
const LONGEST_FRAME: f64 = 4.0;
const MOST_FRAMES: usize = 900;
/// A frame with less than this share of the loudest one's amplitude is not of the cut.
const CUTTING_SHARE: f64 = 0.35;
/// A sound must last so many frames to count. A tool rings briefly as it enters and leaves.
pub(super) const LASTING_FRAMES: usize = 3;
/// Noise is measured in blocks that span so many harmonics, and at least so many Hz.
const BLOCK_HARMONICS: f64 = 3.0;
const NARROWEST_BLOCK: f64 = 80.0;
/// The noise counts as at least this share of the strongest line.
const LEAST_NOISE: f64 = 1e-4;

pub(super) struct SoundFrame {
    /// Its place in the recording.
    pub number: usize,
    /// The amplitude of each line.
    pub lines: Vec<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct SpectralLine {
    pub index: usize,
    pub amplitude: f64,
}

pub(super) struct CutSpectra {
    pub frames: Vec<SoundFrame>,
    /// The RMS of each line over the frames.
    pub mean: Vec<f64>,
    /// In Hz: between two lines, and the half width of a pure tone.
    pub spacing: f64,
    pub blur: f64,
}

impl CutSpectra {
    pub(super) fn new(samples: &[f64], rate: f64, speed: f64) -> Self {
        let frame_seconds = (FRAME_TURNS / speed).clamp(SHORTEST_FRAME, LONGEST_FRAME);
        let length = ((frame_seconds * rate) as usize).min(samples.len());
        let padded_length = (length + length / 2).next_power_of_two();
        let fourier = Fourier::new(padded_length);
        let spacing = rate / padded_length as f64;
        let hop = (length / 2).max(samples.len() / MOST_FRAMES);
        let mut frames = Vec::new();
        for (number, start) in (0..=samples.len() - length).step_by(hop).enumerate() {
            let mut lines = fourier.amplitudes(&samples[start..start + length]);
            lines.truncate((HIGHEST_TONE / spacing) as usize);
            frames.push(SoundFrame { number, lines });
        }
        drop_quiet(&mut frames, (LOWEST_TONE / spacing) as usize);
        let mean_square =
            |line: usize| frames.iter().map(|frame| frame.lines[line].powi(2)).sum::<f64>() / frames.len() as f64;
        let mean = (0..frames[0].lines.len()).map(|line| mean_square(line).sqrt()).collect();
        Self { frames, mean, spacing, blur: 2.0 * rate / length as f64 }
    }

    pub(super) fn frequency_of(&self, line: usize) -> f64 {
        line as f64 * self.spacing
    }

    /// The same for a peak of the mean spectrum, which may lie between two lines.
    pub(super) fn peak_frequency(&self, line: SpectralLine) -> f64 {
        self.spacing * refined(&self.mean, line.index)
    }

    pub(super) fn nearest_line(&self, frequency: f64) -> usize {
        (frequency / self.spacing).round() as usize
    }

    /// The strongest audible one of `lines` whose frequency is wanted.
    pub(super) fn strongest(&self, lines: &[f64], is_wanted: impl Fn(f64) -> bool) -> Option<SpectralLine> {
        let counts = |frequency: f64| frequency >= LOWEST_TONE && is_wanted(frequency);
        let candidates = lines.iter().copied().enumerate().filter(|(index, _)| counts(self.frequency_of(*index)));
        best_of(candidates).map(|(index, amplitude)| SpectralLine { index, amplitude })
    }

    /// Of the mean spectrum.
    pub(super) fn loudest(&self) -> Option<SpectralLine> {
        self.strongest(&self.mean, |_| true)
    }

    pub(super) fn is_harmonic_of(&self, frequency: f64, fundamental: f64) -> bool {
        distance_to_multiple(frequency, fundamental) < self.blur
    }

    /// The lines in a block over which noise is measured.
    pub(super) fn block_width(&self, speed: f64) -> usize {
        ((BLOCK_HARMONICS * speed).max(NARROWEST_BLOCK) / self.spacing) as usize
    }

    /// At each line of the mean spectrum: the median of each block, and straight lines between them.
    pub(super) fn noise_floor(&self, speed: f64) -> Vec<f64> {
        let width = self.block_width(speed);
        let least_noise = LEAST_NOISE * max_or_zero(self.mean.iter().copied());
        let medians: Vec<f64> =
            self.mean.chunks(width).map(|block| median(block.iter().copied()).max(least_noise)).collect();
        let of_block = |block: usize| medians[block.min(medians.len() - 1)];
        let mut floor = Vec::with_capacity(self.mean.len());
        for line in 0..self.mean.len() {
            let place = (line as f64 / width as f64 - 0.5).max(0.0);
            floor.push(interpolate(of_block(place as usize), of_block(place as usize + 1), place.fract()));
        }
        floor
    }
}

pub(super) fn distance_to_multiple(frequency: f64, fundamental: f64) -> f64 {
    (frequency - (frequency / fundamental).round() * fundamental).abs()
}

fn drop_quiet(frames: &mut Vec<SoundFrame>, lowest_line: usize) {
    let power = |frame: &SoundFrame| frame.lines.iter().skip(lowest_line).map(|line| line * line).sum::<f64>();
    // One knock must not make all the rest seem quiet.
    let loudest_first = sorted_by(frames.iter().map(power), |power| -power);
    let lasting_power = loudest_first[(LASTING_FRAMES - 1).min(loudest_first.len() - 1)];
    frames.retain(|frame| power(frame) >= CUTTING_SHARE * CUTTING_SHARE * lasting_power);
}
