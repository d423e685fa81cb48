//! A frequency response from raw hammer blows: each is found, windowed and averaged.

use crate::error::{Error, Result};
use crate::math::spectrum::Fourier;
use crate::math::{Complex, max_or_zero, sorted_by};
use crate::warning::{Warning, WarningCode};
use std::f64::consts::PI;
use std::ops::Range;

/// A pulse of this share of the greatest force starts a hit.
const HIT: f64 = 0.2;
/// A second pulse of this share of its hit's force, within so many seconds, is a bounce.
const BOUNCE: (f64, f64) = (0.1, 0.15);
/// A pulse lasts while the force is above this share of its peak.
const PULSE: f64 = 0.02;
const LONGEST_SECONDS: f64 = 2.0;
/// The curve ends where the hammer's spectrum has fallen to this share.
const FAINTEST: f64 = 0.004;

/// The response over the force, in the file's own units.
pub(crate) struct Averaged {
    pub frequency: Vec<f64>,
    pub response: Vec<Complex>,
    /// One hit has none to tell.
    pub coherence: Option<Vec<f64>>,
    pub warnings: Vec<Warning>,
}

struct Hit {
    /// The samples in which the hammer pushes, with a margin.
    push: Range<usize>,
    has_bounced: bool,
}

/// A signal less the level at which it rests.
fn levelled(signal: &[f64]) -> Vec<f64> {
    let some = sorted_by(signal.iter().copied().step_by(signal.len().div_ceil(2000)), |value| *value);
    signal.iter().map(|value| value - some[some.len() / 2]).collect()
}

/// True for a force that rests but for short pulses.
pub(crate) fn is_hammered(force: &[f64]) -> bool {
    let force = levelled(force);
    let peak = max_or_zero(force.iter().map(|value| value.abs()));
    peak > 0.0 && 10 * force.iter().filter(|value| value.abs() > BOUNCE.0 * peak).count() < force.len()
}

fn hits(force: &[f64], rate: f64) -> Vec<Hit> {
    let size = |at: usize| force[at].abs();
    let (least, mut found, mut next) = (HIT * max_or_zero((0..force.len()).map(size)), Vec::new(), 0);
    while let Some(rise) = (next..force.len()).find(|at| size(*at) >= least) {
        next = (rise + 1 + (BOUNCE.1 * rate) as usize).min(force.len());
        let peak = max_or_zero((rise..next).map(size));
        let start = (0..rise).rev().find(|at| size(*at) < PULSE * peak).unwrap_or(0);
        let end_after = |from: usize| (from..next).find(|at| size(*at) < PULSE * peak).unwrap_or(next);
        // The sensor's own ringing swings the other way first, and is no second blow.
        let last = (rise..next).rev().find(|at| force[*at] * force[rise].signum() > BOUNCE.0 * peak).unwrap_or(rise);
        let (width, has_bounced) = (end_after(rise) - start, last > end_after(rise));
        found.push(Hit {
            push: start.saturating_sub(width)..(end_after(last) + 3 * width).min(force.len()),
            has_bounced,
        });
    }
    found
}

/// The H1 estimate. The response is tapered only at its end, since an exponential window would add damping, and so promise
/// deeper cuts than there are.
pub(crate) fn averaged(force: &[f64], response: &[f64], rate: f64) -> Result<Averaged> {
    if !is_hammered(force) {
        return Err(Error::new(
            "file",
            "No hammer blow shows in the force. The columns must be time, force and response.",
        ));
    }
    let (force, response) = (levelled(force), levelled(response));
    let (all, mut warnings) = (hits(&force, rate), Vec::new());
    let gaps = all.windows(2).map(|pair| pair[1].push.start.saturating_sub(pair[0].push.start));
    let length = gaps.fold((force.len() - all[0].push.start).min((LONGEST_SECONDS * rate) as usize), usize::min);
    if length < 64 {
        return Err(Error::new(
            "file",
            "The recording ends right after the blow. Record until the ringing has died away.",
        ));
    }
    let whole: Vec<&Hit> = all.iter().filter(|hit| hit.push.start + length / 2 <= force.len()).collect();
    let clean: Vec<&Hit> = whole.iter().copied().filter(|hit| !hit.has_bounced).collect();
    if clean.len() < whole.len() {
        let outcome =
            if clean.is_empty() { "The curve may have false peaks: tap again." } else { "Those were left out." };
        let message = format!("The hammer bounced in {} of {} hits. {outcome}", whole.len() - clean.len(), whole.len());
        warnings.push(Warning::new(WarningCode::DoubleHit, message));
    }
    let used = if clean.is_empty() { whole } else { clean };

    let size = length.next_power_of_two();
    let fourier = Fourier::new(size);
    let (mut cross, mut pushed, mut moved) = (vec![Complex::ZERO; size / 2], vec![0.0; size / 2], vec![0.0; size / 2]);
    let mut is_cut_short = false;
    for hit in &used {
        let ringing = &response[hit.push.start..(hit.push.start + length).min(response.len())];
        let loudest = |part: &[f64]| max_or_zero(part.iter().map(|value| value.abs()));
        is_cut_short |= loudest(&ringing[ringing.len() * 9 / 10..]) > 0.1 * loudest(ringing);
        let taper = |at: usize| 0.5 + 0.5 * (PI * (4.0 * at as f64 / ringing.len() as f64 - 3.0).max(0.0)).cos();
        let answers = fourier.of(ringing.iter().enumerate().map(|(at, value)| value * taper(at)));
        for (line, push) in fourier.of(force[hit.push.clone()].iter().copied()).iter().enumerate().take(size / 2) {
            cross[line] += push.conj() * answers[line];
            pushed[line] += push.norm_sqr();
            moved[line] += answers[line].norm_sqr();
        }
    }
    if is_cut_short {
        let message = "The tool still rings where a hit ends, so the peaks come out too low. Record for longer.";
        warnings.push(Warning::new(WarningCode::RingingCutShort, message));
    }
    if used.len() == 1 {
        warnings.push(Warning::new(
            WarningCode::SingleHit,
            "One hit has no coherence by which to judge it. Several in one file are averaged.",
        ));
    }
    let faintest = FAINTEST * FAINTEST * max_or_zero(pushed.iter().copied());
    let lines = 1..(1..size / 2).find(|line| pushed[*line] <= faintest).unwrap_or(size / 2);
    let coherence = |line: usize| cross[line].norm_sqr() / (pushed[line] * moved[line]).max(f64::MIN_POSITIVE);
    Ok(Averaged {
        frequency: lines.clone().map(|line| line as f64 * rate / size as f64).collect(),
        response: lines.clone().map(|line| cross[line] / pushed[line]).collect(),
        coherence: (used.len() > 1).then(|| lines.map(coherence).collect()),
        warnings,
    })
}
