//! A frequency response from raw hammer blows: each is found, windowed and averaged.

use crate::error::{Error, Result};
use crate::math::spectrum::Fourier;
use crate::math::{Complex, largest_size, max_or_zero, median};
use crate::warning::{Warning, WarningCode};
use std::f64::consts::PI;
use std::ops::Range;

/// A pulse of this share of the greatest force starts a hit.
const HIT_SHARE: f64 = 0.2;
/// A second pulse of this share of its hit's force, within so many seconds, is a bounce.
const BOUNCE_SHARE: f64 = 0.1;
const BOUNCE_SECONDS: f64 = 0.15;
/// A pulse lasts while the force is above this share of its peak.
const PULSE_SHARE: f64 = 0.02;
/// Bounds on the length of the ringing that is taken after each hit.
const LEAST_RINGING_SAMPLES: usize = 64;
const MOST_RINGING_SECONDS: f64 = 2.0;
/// Ringing is cut short if its last tenth reaches this share of its peak.
const STILL_RINGING: f64 = 0.1;
/// The curve ends where the hammer's spectrum has fallen to this share.
const FAINTEST_FORCE: f64 = 0.004;
/// The level at which a signal rests is the median of about so many samples.
const LEVEL_SAMPLES: usize = 2000;

/// The response over the force, in the file's own units.
pub(crate) struct Averaged {
    pub frequency: Vec<f64>,
    pub response: Vec<Complex>,
    /// One hit has none to tell.
    pub coherence: Option<Vec<f64>>,
    pub warnings: Vec<Warning>,
}

/// The H1 estimate, from signals with `rate` samples a second.
pub(crate) fn averaged(force: &[f64], response: &[f64], rate: f64) -> Result<Averaged> {
    if !is_hammered(force) {
        let problem = "No hammer blow shows in the force. The columns must be time, force and response.";
        return Err(Error::new("file", problem));
    }
    let force = levelled(force);
    let response = levelled(response);
    let mut hits = find_hits(&force, rate);
    let length = ringing_length(&hits, force.len(), rate);
    if length < LEAST_RINGING_SAMPLES {
        let problem = "The recording ends right after the blow. Record until the ringing has died away.";
        return Err(Error::new("file", problem));
    }
    hits.retain(|hit| hit.push.start + length / 2 <= force.len());
    let mut warnings = Vec::from_iter(drop_bounces(&mut hits));

    let mut spectra = SummedSpectra::new(length.next_power_of_two());
    let mut is_cut_short = false;
    for hit in &hits {
        let ringing = &response[hit.push.start..(hit.push.start + length).min(response.len())];
        let last_tenth = &ringing[ringing.len() * 9 / 10..];
        is_cut_short |= largest_size(last_tenth) > STILL_RINGING * largest_size(ringing);
        spectra.add(&force[hit.push.clone()], ringing);
    }
    if is_cut_short {
        let message = "The tool still rings where a hit ends, so the peaks come out too low. Record for longer.";
        warnings.push(Warning::new(WarningCode::RingingCutShort, message));
    }
    if hits.len() == 1 {
        let message = "One hit has no coherence by which to judge it. Several in one file are averaged.";
        warnings.push(Warning::new(WarningCode::SingleHit, message));
    }
    let lines = spectra.excited_lines();
    Ok(Averaged {
        frequency: lines.clone().map(|line| line as f64 * rate / spectra.size as f64).collect(),
        response: lines.clone().map(|line| spectra.cross[line] / spectra.force[line]).collect(),
        coherence: (hits.len() > 1).then(|| lines.map(|line| spectra.coherence(line)).collect()),
        warnings,
    })
}

/// True for a force that rests but for short pulses.
pub(crate) fn is_hammered(force: &[f64]) -> bool {
    let force = levelled(force);
    let peak = largest_size(&force);
    let pushing = force.iter().filter(|value| value.abs() > BOUNCE_SHARE * peak).count();
    peak > 0.0 && 10 * pushing < force.len()
}

/// A signal less the level at which it rests.
fn levelled(signal: &[f64]) -> Vec<f64> {
    let level = median(signal.iter().copied().step_by(signal.len().div_ceil(LEVEL_SAMPLES)));
    signal.iter().map(|value| value - level).collect()
}

struct Hit {
    /// The samples in which the hammer pushes, with a margin.
    push: Range<usize>,
    has_bounced: bool,
}

impl Hit {
    /// `window` runs from where the force has risen to the last sample at which the hammer may bounce.
    fn new(force: &[f64], window: Range<usize>) -> Self {
        let rise = window.start;
        let peak = largest_size(&force[window.clone()]);
        let is_quiet = |sample: &usize| force[*sample].abs() < PULSE_SHARE * peak;
        let quiet_after = |from: usize| (from..window.end).find(is_quiet).unwrap_or(window.end);
        let pulse_start = (0..rise).rfind(is_quiet).unwrap_or(0);
        let pulse_end = quiet_after(rise);
        // The sensor's own ringing swings the other way first, and is no second blow.
        let is_blow = |sample: &usize| force[*sample] * force[rise].signum() > BOUNCE_SHARE * peak;
        let last_blow = window.clone().rfind(is_blow).unwrap_or(rise);
        let width = pulse_end - pulse_start;
        Self {
            push: pulse_start.saturating_sub(width)..(quiet_after(last_blow) + 3 * width).min(force.len()),
            has_bounced: last_blow > pulse_end,
        }
    }
}

fn find_hits(force: &[f64], rate: f64) -> Vec<Hit> {
    let threshold = HIT_SHARE * largest_size(force);
    let mut hits = Vec::new();
    let mut searched = 0;
    while let Some(rise) = (searched..force.len()).find(|sample| force[*sample].abs() >= threshold) {
        searched = (rise + 1 + (BOUNCE_SECONDS * rate) as usize).min(force.len());
        hits.push(Hit::new(force, rise..searched));
    }
    hits
}

/// The samples that are taken after every hit: no more than lie between any two.
fn ringing_length(hits: &[Hit], samples: usize, rate: f64) -> usize {
    let longest = (samples - hits[0].push.start).min((MOST_RINGING_SECONDS * rate) as usize);
    let gaps = hits.windows(2).map(|pair| pair[1].push.start.saturating_sub(pair[0].push.start));
    gaps.fold(longest, usize::min)
}

/// Drops the hits that bounced, unless all did.
fn drop_bounces(hits: &mut Vec<Hit>) -> Option<Warning> {
    let count = hits.len();
    let bounced = hits.iter().filter(|hit| hit.has_bounced).count();
    if bounced == 0 {
        return None;
    }
    let outcome = if bounced == count {
        "The curve may have false peaks: tap again."
    } else {
        hits.retain(|hit| !hit.has_bounced);
        "Those were left out."
    };
    Some(Warning::new(WarningCode::DoubleHit, format!("The hammer bounced in {bounced} of {count} hits. {outcome}")))
}

/// The cross spectrum and the two power spectra, summed over the hits.
struct SummedSpectra {
    /// The samples in a transform.
    size: usize,
    fourier: Fourier,
    cross: Vec<Complex>,
    force: Vec<f64>,
    response: Vec<f64>,
}

impl SummedSpectra {
    fn new(size: usize) -> Self {
        Self {
            size,
            fourier: Fourier::new(size),
            cross: vec![Complex::ZERO; size / 2],
            force: vec![0.0; size / 2],
            response: vec![0.0; size / 2],
        }
    }

    /// The ringing is tapered only in its last quarter, since an exponential window would add damping, and so promise
    /// deeper cuts than there are.
    fn add(&mut self, push: &[f64], ringing: &[f64]) {
        let into_last_quarter = |sample: usize| (4.0 * sample as f64 / ringing.len() as f64 - 3.0).max(0.0);
        let taper = |sample: usize| 0.5 + 0.5 * (PI * into_last_quarter(sample)).cos();
        let response = self.fourier.of(ringing.iter().enumerate().map(|(sample, value)| value * taper(sample)));
        let force = self.fourier.of(push.iter().copied());
        for line in 0..self.size / 2 {
            self.cross[line] += force[line].conj() * response[line];
            self.force[line] += force[line].norm_sqr();
            self.response[line] += response[line].norm_sqr();
        }
    }

    /// From the first line above 0 Hz to where the hammer's force fades.
    fn excited_lines(&self) -> Range<usize> {
        let faintest = FAINTEST_FORCE * FAINTEST_FORCE * max_or_zero(self.force.iter().copied());
        let count = self.force.len();
        1..(1..count).find(|line| self.force[*line] <= faintest).unwrap_or(count)
    }

    fn coherence(&self, line: usize) -> f64 {
        self.cross[line].norm_sqr() / (self.force[line] * self.response[line]).max(f64::MIN_POSITIVE)
    }
}
