//! The sound of a cut: the spindle's true speed, and any tone that is no harmonic of it.

use crate::error::{Error, Result};
use crate::input_limits;
use crate::math::spectrum::{Fourier, refined};
use crate::math::{Samples, best_of, evenly, max_or_zero, sorted_by};
use crate::warning::{Warning, WarningCode};
use serde::Serialize;

/// The true speed is sought between these multiples of the stated one. They are less than an octave apart.
const SPEED_RANGE: (f64, f64) = (0.68, 1.35);
/// Tones count between these frequencies. Below them is the hum of the mains.
const AUDIBLE: (f64, f64) = (130.0, 16_000.0);
/// A frame with less than this share of the loudest one's amplitude is not of the cut.
const CUTTING: f64 = 0.35;
/// A tone stands so many times above the noise around it.
const TONE: f64 = 10.0;
/// Against the strongest harmonic, a tone of these shares is faint, and is chatter.
const FAINT: f64 = 0.2;
const CHATTER: f64 = 0.5;
/// It must last so many frames. A tool rings briefly as it enters and leaves.
const LASTING: usize = 3;
/// A tone of this share that does not last is still worth a word.
const BRIEF: f64 = 1.5;
/// The score of a comb of lines that noise does not reach: a part that stays, and one that averaging lessens.
const LEAST_SCORE: (f64, f64) = (0.4, 1.3);
const MOST_FRAMES: usize = 900;
/// The stated speed is checked against the ranges about these multiples of it.
const OTHER_OCTAVES: [f64; 4] = [0.25, 0.5, 2.0, 4.0];
/// A faster speed must score so much more to be believed.
const CLEARLY_BETTER: f64 = 1.25;

/// What a recording of a cut says.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Heard {
    /// True if a strong tone lasts that is no harmonic of the spindle.
    pub chatter: bool,
    /// That tone, in Hz.
    pub chatter_frequency: Option<f64>,
    /// The speed that was heard.
    pub rpm: f64,
    /// Speeds at which the teeth keep time with that tone, the nearest first. Empty without chatter.
    pub speeds: Vec<f64>,
    /// The lines of the spectrum while the tool cuts.
    pub frequency: Samples,
    /// The amplitude at each, in the unit of the samples.
    pub amplitude: Samples,
    /// What the user should know.
    pub warnings: Vec<Warning>,
}

/// Evenly spaced lines in a spectrum.
#[derive(Clone, Copy, Debug)]
struct Comb {
    /// In revolutions a second.
    speed: f64,
    score: f64,
}

/// The spectra of the stretches in which the tool cuts.
struct Frames {
    /// Each with its place in the recording.
    spectra: Vec<(usize, Vec<f64>)>,
    mean: Vec<f64>,
    /// In Hz: between two lines, and the half width of a pure tone.
    spacing: f64,
    blur: f64,
}

/// The median of each block of `width` lines, and straight lines between them.
fn noise_floor(amplitudes: &[f64], width: usize) -> Vec<f64> {
    let least = 1e-4 * max_or_zero(amplitudes.iter().copied());
    let median = |block: &[f64]| sorted_by(block.iter().copied(), |value| *value)[block.len() / 2].max(least);
    let medians: Vec<f64> = amplitudes.chunks(width).map(median).collect();
    let at = |line: usize| {
        let place = (line as f64 / width as f64 - 0.5).max(0.0);
        let [before, after] = [0, 1].map(|step| medians[(place as usize + step).min(medians.len() - 1)]);
        before + place.fract() * (after - before)
    };
    (0..amplitudes.len()).map(at).collect()
}

impl Frames {
    fn new(samples: &[f64], rate: f64, turns_per_second: f64) -> Self {
        let length = (((20.0 / turns_per_second).clamp(0.6, 4.0) * rate) as usize).min(samples.len());
        let size = (length + length / 2).next_power_of_two();
        let (fourier, spacing) = (Fourier::new(size), rate / size as f64);
        let hop = (length / 2).max(samples.len() / MOST_FRAMES);
        let spectrum = |start: usize| {
            let mut lines = fourier.amplitudes(&samples[start..start + length]);
            lines.truncate((AUDIBLE.1 / spacing) as usize);
            lines
        };
        let mut spectra: Vec<(usize, Vec<f64>)> =
            (0..=samples.len() - length).step_by(hop).map(spectrum).enumerate().collect();
        let loudness =
            |lines: &[f64]| lines.iter().skip((AUDIBLE.0 / spacing) as usize).map(|line| line * line).sum::<f64>();
        // One knock must not make all the rest seem quiet.
        let ranked = sorted_by(spectra.iter().map(|(_, lines)| loudness(lines)), |loudness| -loudness);
        let loud = ranked[(LASTING - 1).min(ranked.len() - 1)];
        spectra.retain(|(_, lines)| loudness(lines) >= CUTTING * CUTTING * loud);
        let mean = |line: usize| {
            (spectra.iter().map(|(_, lines)| lines[line].powi(2)).sum::<f64>() / spectra.len() as f64).sqrt()
        };
        Self { mean: (0..spectra[0].1.len()).map(mean).collect(), spectra, spacing, blur: 2.0 * rate / length as f64 }
    }

    /// The strongest audible line that is `wanted`.
    fn strongest(&self, lines: &[f64], wanted: impl Fn(f64) -> bool) -> Option<(usize, f64)> {
        let is_wanted = |(line, _): &(usize, f64)| {
            Some(*line as f64 * self.spacing).is_some_and(|at| at >= AUDIBLE.0 && wanted(at))
        };
        best_of(lines.iter().copied().enumerate().filter(is_wanted))
    }

    /// The comb of lines that shows the spindle's speed, if one near the `stated` speed does.
    ///
    /// The lines are the spindle's harmonics, and the side bands of the strongest tone, which lie as far apart. Chatter
    /// drowns the harmonics, and a comb of those alone would settle on the side bands, at a wrong speed.
    fn spindle(&self, stated: f64, teeth: usize) -> Option<Comb> {
        let width = ((3.0 * stated).max(80.0) / self.spacing) as usize;
        let (floor, reach) = (noise_floor(&self.mean, width), (self.blur / self.spacing) as usize);
        // Every clear line counts about alike, and only at its top.
        let above = |(line, size): (usize, &f64)| {
            let top = max_or_zero(self.mean[line.saturating_sub(reach)..].iter().take(2 * reach + 1).copied());
            let height = (size / floor[line]).ln().clamp(0.0, 6.0);
            if height > 0.0 { height.min(1.6 + 0.2 * height) * size / top } else { 0.0 }
        };
        let raised: Vec<f64> = self.mean.iter().enumerate().map(above).collect();
        let usual: Vec<f64> =
            raised.chunks(width).map(|block| block.iter().sum::<f64>() / block.len() as f64).collect();
        let contrast = |frequency: f64| {
            let place = frequency / self.spacing;
            let [before, after] = *raised.get(place as usize..).filter(|_| place > 0.0)?.first_chunk()?;
            Some(before + place.fract() * (after - before) - usual[place as usize / width])
        };
        let tone = self.spacing * refined(&self.mean, self.strongest(&self.mean, |_| true)?.0);
        let (harmonics, sides) = ((4 * teeth).clamp(24, 400), (2 * teeth).clamp(12, 200));
        let weight = |order: usize| (if order.is_multiple_of(teeth) { 2.0 } else { 1.0 }) / (order as f64).powf(0.25);
        let norm = (1..=harmonics).map(|order| weight(order).powi(2)).sum::<f64>().sqrt();
        let score = |speed: f64| {
            let line = |frequency: f64, order: usize| weight(order) * contrast(frequency).unwrap_or(0.0);
            let is_counted = |frequency: f64| {
                let order = (frequency / speed).round();
                order <= harmonics as f64 && (frequency - order * speed).abs() < self.blur
            };
            let beside =
                (1..=sides).flat_map(|order| [-1.0, 1.0].map(|side| (tone + side * order as f64 * speed, order)));
            let side_bands: f64 =
                beside.filter(|(frequency, _)| !is_counted(*frequency)).map(|(at, order)| line(at, order)).sum();
            let sum = (1..=harmonics).map(|order| line(order as f64 * speed, order)).sum::<f64>() + side_bands;
            // Of two combs that fit alike, the one nearer to the stated speed.
            (speed, sum / norm * (1.0 - 0.3 * (speed / stated).ln().abs()))
        };
        let (from, to) = (SPEED_RANGE.0 * stated, SPEED_RANGE.1 * stated);
        let steps = (4.0 * (to - from) * harmonics as f64 / self.spacing).clamp(1000.0, 40_000.0) as usize;
        let least = LEAST_SCORE.0 + LEAST_SCORE.1 / (self.spectra.len() as f64).sqrt();
        let (best, top) = best_of(evenly(from, to, steps).map(score)).filter(|(_, score)| *score >= least)?;

        // Two combs of one spacing can cover a single wider one by turns. Then the tone is a harmonic after all.
        let both = (1..=harmonics)
            .flat_map(|order| [order as f64 * best, tone + order as f64 * best, tone - order as f64 * best]);
        let seen: Vec<f64> = both.filter(|at| contrast(*at).is_some_and(|contrast| contrast > 1.0)).collect();
        let explains = |speed: &f64| 10 * seen.iter().filter(|at| self.is_on(**at, *speed)).count() >= 9 * seen.len();
        let wider = ((tone / to).ceil() as usize..=(tone / (1.1 * best)) as usize).map(|order| tone / order as f64);
        let rival = best_of(wider.filter(|speed| !self.is_on(tone, best) && explains(speed)).map(score));
        let speed = rival.filter(|(_, score)| *score > 0.75 * top).map_or(best, |(speed, _)| speed);
        Some(Comb { speed, score: top })
    }

    /// A speed far from the `stated` one that fits the sound better than the comb `found` near it, where that matters.
    ///
    /// At a wrong speed the true harmonics pass for chatter, and chatter can pass for a harmonic.
    fn better_speed(&self, stated: f64, teeth: usize, found: Option<Comb>) -> Option<f64> {
        let is_resolved = |speed: &f64| *speed > 6.0 * self.blur;
        let octaves = OTHER_OCTAVES.into_iter().map(|factor| factor * stated).filter(is_resolved);
        let rivals = octaves.filter_map(|speed| self.spindle(speed, teeth));
        let (speed, score) = best_of(rivals.map(|comb| (comb.speed, comb.score)))?;
        let Some(found) = found else { return Some(speed) };
        let tone_there = self.chatter(speed);
        let tone_here = self.chatter(found.speed);
        let passing = found.speed * teeth as f64;
        if speed < found.speed {
            // Where the period doubles, the tone and its side bands lie on a comb of half the speed too.
            // A loud line stands out of the noise well beyond its half width.
            let is_side_band =
                |distance: f64| (distance - (distance / passing).round() * passing).abs() < 3.0 * self.blur;
            let is_explained = |frequency: &f64| {
                self.is_on(*frequency, found.speed) || tone_here.is_some_and(|tone| is_side_band(frequency - tone))
            };
            let has_own_lines = self.clear_lines(speed).filter(|frequency| !is_explained(frequency)).count() > 1;
            return (score > found.score && has_own_lines && tone_here.or(tone_there).is_some()).then_some(speed);
        }
        // A cutter without runout sounds only its teeth, which a wider comb fits well too.
        let is_of_teeth = tone_there.is_some_and(|tone| self.is_on(tone, passing));
        let differs = tone_here.is_some() != tone_there.is_some();
        (score > CLEARLY_BETTER * found.score && differs && !is_of_teeth).then_some(speed)
    }

    fn is_on(&self, frequency: f64, spacing: f64) -> bool {
        (frequency - (frequency / spacing).round() * spacing).abs() < self.blur
    }

    /// Those of the first harmonics of `speed` that stand out of the noise.
    fn clear_lines(&self, speed: f64) -> impl Iterator<Item = f64> {
        const ABOVE_NOISE: f64 = 3.0;
        let floor = noise_floor(&self.mean, ((3.0 * speed).max(80.0) / self.spacing) as usize);
        (1..=24).map(move |order| f64::from(order) * speed).filter(move |frequency| {
            let line = (frequency / self.spacing).round() as usize;
            self.mean.get(line).is_some_and(|size| *size > ABOVE_NOISE * floor[line])
        })
    }

    fn chatter(&self, speed: f64) -> Option<f64> {
        self.tone(speed, LASTING).filter(|(_, share)| *share >= CHATTER).map(|(frequency, _)| frequency)
    }

    /// The tone off the harmonics that is strongest for so many `frames`, and its share of the strongest harmonic.
    fn tone(&self, speed: f64, frames: usize) -> Option<(f64, f64)> {
        // A spindle's speed sags under load, which widens its higher harmonics.
        let is_harmonic =
            |at: f64| (at - (at / speed).round() * speed).abs() < (1.25 * self.blur + 0.004 * at).min(0.25 * speed);
        let tone = |(place, lines): &(usize, Vec<f64>)| {
            let is_peak = |line: usize| {
                lines[line] >= lines[line - 1] && lines.get(line + 1).is_none_or(|next| lines[line] >= *next)
            };
            let (line, size) =
                self.strongest(lines, |at| !is_harmonic(at) && is_peak((at / self.spacing).round() as usize))?;
            let harmonic = max_or_zero(
                (1..lines.len()).filter(|line| is_harmonic(*line as f64 * self.spacing)).map(|line| lines[line]),
            );
            let reach = (100.0 / self.spacing) as usize;
            let around =
                sorted_by(lines[line.saturating_sub(reach)..(line + reach).min(lines.len())].iter().copied(), |size| {
                    *size
                });
            (size > TONE * around[around.len() / 2]).then(|| (*place, line as f64 * self.spacing, size / harmonic))
        };
        let tones: Vec<(usize, f64, f64)> = self.spectra.iter().filter_map(tone).collect();
        let lasts = |run: &&[(usize, f64, f64)]| {
            run.windows(2).all(|pair| pair[1].0 == pair[0].0 + 1 && (pair[1].1 / pair[0].1 - 1.0).abs() < 0.03)
        };
        let weakest =
            |run: &[(usize, f64, f64)]| (run[0].1, run.iter().map(|tone| tone.2).fold(f64::INFINITY, f64::min));
        let (rough, share) = best_of(tones.windows(frames.min(self.spectra.len())).filter(lasts).map(weakest))?;
        let (line, _) = self.strongest(&self.mean, |at| !is_harmonic(at) && (at / rough - 1.0).abs() < 0.02)?;
        Some((self.spacing * refined(&self.mean, line), share))
    }

    /// A harmonic that drowns all else, unless it is that of the teeth themselves.
    fn ringing_harmonic(&self, speed: f64, teeth: usize) -> Option<f64> {
        let (line, size) = self.strongest(&self.mean, |_| true)?;
        let frequency = self.spacing * refined(&self.mean, line);
        let (_, other) = self.strongest(&self.mean, |at| (at - frequency).abs() > 0.5 * speed)?;
        (size > 2.0 * other && (frequency / speed).round() as usize != teeth).then_some(frequency)
    }
}

/// Listens to one channel of sound from a milling cut whose speed is about `rpm`.
pub fn listen(samples: &[f64], sample_rate: f64, teeth: usize, rpm: f64) -> Result<Heard> {
    check(samples, sample_rate, teeth, rpm)?;
    let frames = Frames::new(samples, sample_rate, rpm / 60.0);
    let heard = frames.spindle(rpm / 60.0, teeth);
    if let Some(better) = frames.better_speed(rpm / 60.0, teeth, heard) {
        let problem = format!(
            "The speed was not found near {rpm:.0} rpm. The sound fits {:.0} rpm better. Check the speed and the teeth.",
            60.0 * better
        );
        return Err(Error::new("samples", problem));
    }
    let speed = heard.map_or(rpm / 60.0, |comb| comb.speed);
    let mut warnings = Vec::new();
    let tone = frames.tone(speed, LASTING);
    let chatter_frequency = tone.filter(|(_, share)| *share >= CHATTER).map(|(frequency, _)| frequency);
    match (heard, chatter_frequency) {
        (None, None) => {
            let problem = format!(
                "The speed was not found. No cutter is heard near {rpm:.0} rpm. Check the speed and the teeth, and record close \
                 to the cut."
            );
            return Err(Error::new("samples", problem));
        }
        (None, Some(_)) => {
            warnings.push(Warning::new(
                WarningCode::SpeedNotHeard,
                "The speed was not found in the sound, so the stated one is used. If it is wrong, the tone may be no chatter.",
            ));
        }
        _ if (60.0 * speed / rpm - 1.0).abs() > 0.03 => {
            let message = format!(
                "The spindle is heard at {:.0} rpm, not at {rpm:.0}. The verdict goes by what is heard.",
                60.0 * speed
            );
            warnings.push(Warning::new(WarningCode::SpeedDiffers, message));
        }
        _ => {}
    }
    if let (None, Some((frequency, FAINT..))) = (chatter_frequency, tone) {
        let message = format!(
            "A faint tone at {frequency:.0} Hz is no harmonic of the spindle. It may be chatter setting in, or another machine."
        );
        warnings.push(Warning::new(WarningCode::FaintTone, message));
    } else if let (None, Some((frequency, BRIEF..))) = (chatter_frequency, frames.tone(speed, 1)) {
        let message = format!(
            "A loud tone at {frequency:.0} Hz is no harmonic, but lasts under a second. It may be chatter in a corner, or at the entry."
        );
        warnings.push(Warning::new(WarningCode::BriefTone, message));
    }
    if let (None, Some(frequency)) = (chatter_frequency, frames.ringing_harmonic(speed, teeth)) {
        let message = format!(
            "The loudest tone, {frequency:.0} Hz, is on a harmonic of the spindle. That is forced vibration, or chatter that happens to \
             lie there. To tell, listen again at a speed a few per cent away."
        );
        warnings.push(Warning::new(WarningCode::OnHarmonic, message));
    }
    Ok(Heard {
        chatter: chatter_frequency.is_some(),
        chatter_frequency,
        rpm: 60.0 * speed,
        speeds: chatter_frequency
            .map_or(Vec::new(), |frequency| speeds_in_time_with(frequency, teeth as f64, 60.0 * speed)),
        frequency: Samples((0..frames.mean.len()).map(|line| line as f64 * frames.spacing).collect()),
        amplitude: Samples(frames.mean),
        warnings,
    })
}

/// 60·f/(teeth·n), for the whole numbers of waves n that are nearest to the present one.
fn speeds_in_time_with(frequency: f64, teeth: f64, rpm: f64) -> Vec<f64> {
    let fastest = 60.0 * frequency / teeth;
    let waves = (fastest / rpm) as i64;
    sorted_by(((waves - 3).max(1)..=waves + 3).map(|waves| fastest / waves as f64), |speed| (speed - rpm).abs())
}

pub(crate) fn check_length(seconds: f64) -> Result<()> {
    let most = input_limits::SOUND_SECONDS;
    if seconds <= most {
        return Ok(());
    }
    Err(Error::new("samples", format!("This sound is longer than the limit of {most} s. Trim it to the cut.")))
}

fn check(samples: &[f64], sample_rate: f64, teeth: usize, rpm: f64) -> Result<()> {
    let seconds = samples.len() as f64 / sample_rate;
    let least = (4.0 * 60.0 / rpm).max(0.2);
    let (field, problem) = match () {
        _ if !(1000.0..=400_000.0).contains(&sample_rate) => {
            ("sampleRate", "Give the samples per second, from 1000 to 400000.".into())
        }
        _ if !(1..=input_limits::TEETH).contains(&teeth) => {
            ("teeth", format!("Give the teeth, a whole number from 1 to {}.", input_limits::TEETH))
        }
        _ if !(30.0..=200_000.0).contains(&rpm) => ("rpm", "Give the spindle's speed, from 30 to 200000 rpm.".into()),
        _ if seconds > input_limits::SOUND_SECONDS => return check_length(seconds),
        _ if seconds < least => {
            ("samples", format!("This sound is too short. Record at least {least:.1} s of the cut."))
        }
        _ if !samples.iter().all(|sample| sample.abs() < 1e30) => {
            ("samples", "The samples must be finite numbers.".into())
        }
        _ if samples.iter().all(|sample| *sample == samples[0]) => ("samples", "This recording is silent.".into()),
        _ => return Ok(()),
    };
    Err(Error::new(field, problem))
}
