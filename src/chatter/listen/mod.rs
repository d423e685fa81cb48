//! The sound of a cut: the spindle's true speed, and any tone that is no harmonic of it.
//!
//! Outside this file a speed is in revolutions a second, which is the spacing of its harmonics in Hz.

mod spectra;
mod spindle;
mod tones;

use crate::error::{Error, Result};
use crate::fields::Key;
use crate::input_limits;
use crate::math::{Samples, sorted_by};
use crate::warning::{Warning, WarningCode};
use serde::Serialize;
use spectra::{CutSpectra, LASTING_FRAMES};
use tones::{StrayTone, ringing_harmonic, stray_tone};

/// Against the strongest harmonic, a lasting tone of this share is faint. One of that share is worth a word although it
/// does not last.
const FAINT_SHARE: f64 = 0.2;
const BRIEF_SHARE: f64 = 1.5;
/// A heard speed that differs from the stated one by a greater share is reported.
const SPEED_LEEWAY: f64 = 0.03;
/// A recording must last so many revolutions, and so many seconds.
const LEAST_TURNS: f64 = 4.0;
const LEAST_SECONDS: f64 = 0.2;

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

/// Listens to one channel of sound from a milling cut whose speed is about `rpm`.
pub fn listen(samples: &[f64], sample_rate: f64, teeth: usize, rpm: f64) -> Result<Heard> {
    check_arguments(sample_rate, teeth, rpm)?;
    check_samples(samples, sample_rate, rpm)?;
    let stated_speed = rpm / 60.0;
    let spectra = CutSpectra::new(samples, sample_rate, stated_speed);
    let comb = spindle::comb_near(&spectra, stated_speed, teeth);
    if let Some(better) = spindle::better_speed(&spectra, stated_speed, teeth, comb) {
        let problem = format!(
            "The speed was not found near {rpm:.0} rpm. The sound fits {:.0} rpm better. Check the speed and the teeth.",
            60.0 * better
        );
        return Err(Error::new("samples", problem));
    }
    let speed = comb.map_or(stated_speed, |comb| comb.speed);
    let heard_rpm = 60.0 * speed;
    let lasting_tone = stray_tone(&spectra, speed, LASTING_FRAMES);
    let chatter_frequency = lasting_tone.and_then(StrayTone::chatter_frequency);
    if comb.is_none() && chatter_frequency.is_none() {
        let problem = format!(
            "The speed was not found. No cutter is heard near {rpm:.0} rpm. Check the speed and the teeth, and record close \
             to the cut."
        );
        return Err(Error::new("samples", problem));
    }

    let mut warnings = Vec::from_iter(speed_warning(rpm, comb.map(|_| heard_rpm)));
    if chatter_frequency.is_none() {
        warnings.extend(tone_warning(&spectra, speed, lasting_tone));
        warnings.extend(harmonic_warning(&spectra, speed, teeth));
    }
    Ok(Heard {
        chatter: chatter_frequency.is_some(),
        chatter_frequency,
        rpm: heard_rpm,
        speeds: chatter_frequency.map_or(Vec::new(), |tone| speeds_in_time_with(tone, teeth as f64, heard_rpm)),
        frequency: Samples((0..spectra.mean.len()).map(|line| spectra.frequency_of(line)).collect()),
        amplitude: Samples(spectra.mean),
        warnings,
    })
}

fn speed_warning(stated_rpm: f64, heard_rpm: Option<f64>) -> Option<Warning> {
    let Some(heard_rpm) = heard_rpm else {
        let message = "The speed was not found in the sound, so the stated one is used. If it is wrong, the tone may be no chatter.";
        return Some(Warning::new(WarningCode::SpeedNotHeard, message));
    };
    if (heard_rpm / stated_rpm - 1.0).abs() <= SPEED_LEEWAY {
        return None;
    }
    let message = format!(
        "The spindle is heard at {heard_rpm:.0} rpm, not at {stated_rpm:.0}. The verdict goes by what is heard."
    );
    Some(Warning::new(WarningCode::SpeedDiffers, message))
}

/// Of a tone that is too faint or too brief to count as chatter.
fn tone_warning(spectra: &CutSpectra, speed: f64, lasting_tone: Option<StrayTone>) -> Option<Warning> {
    if let Some(StrayTone { frequency, .. }) = lasting_tone.filter(|tone| tone.share >= FAINT_SHARE) {
        let message = format!(
            "A faint tone at {frequency:.0} Hz is no harmonic of the spindle. It may be chatter setting in, or another machine."
        );
        return Some(Warning::new(WarningCode::FaintTone, message));
    }
    let StrayTone { frequency, .. } = stray_tone(spectra, speed, 1).filter(|tone| tone.share >= BRIEF_SHARE)?;
    let message = format!(
        "A loud tone at {frequency:.0} Hz is no harmonic, but lasts under a second. It may be chatter in a corner, or at the entry."
    );
    Some(Warning::new(WarningCode::BriefTone, message))
}

fn harmonic_warning(spectra: &CutSpectra, speed: f64, teeth: usize) -> Option<Warning> {
    let frequency = ringing_harmonic(spectra, speed, teeth)?;
    let message = format!(
        "The loudest tone, {frequency:.0} Hz, is on a harmonic of the spindle. That is forced vibration, or chatter that happens to \
         lie there. To tell, listen again at a speed a few per cent away."
    );
    Some(Warning::new(WarningCode::OnHarmonic, message))
}

/// 60·f/(teeth·n), for the whole numbers of waves n that are nearest to the present one.
fn speeds_in_time_with(frequency: f64, teeth: f64, rpm: f64) -> Vec<f64> {
    const WAVES_EITHER_SIDE: i64 = 3;
    let fastest = 60.0 * frequency / teeth;
    let present_waves = (fastest / rpm) as i64;
    let nearby = (present_waves - WAVES_EITHER_SIDE).max(1)..=present_waves + WAVES_EITHER_SIDE;
    sorted_by(nearby.map(|waves| fastest / waves as f64), |speed| (speed - rpm).abs())
}

pub(crate) fn check_length(seconds: f64) -> Result<()> {
    let longest = input_limits::SOUND_SECONDS;
    if seconds <= longest {
        return Ok(());
    }
    Err(Error::new("samples", format!("This sound is longer than the limit of {longest} s. Trim it to the cut.")))
}

fn check_arguments(sample_rate: f64, teeth: usize, rpm: f64) -> Result<()> {
    if !(1000.0..=400_000.0).contains(&sample_rate) {
        return Err(Error::new("sampleRate", "Give the samples per second, from 1000 to 400000."));
    }
    if !(1..=input_limits::TEETH).contains(&teeth) {
        return Err(Error::at(
            Key::Teeth,
            format!("Give the teeth, a whole number from 1 to {}.", input_limits::TEETH),
        ));
    }
    if !(30.0..=200_000.0).contains(&rpm) {
        return Err(Error::at(Key::Rpm, "Give the spindle's speed, from 30 to 200000 rpm."));
    }
    Ok(())
}

fn check_samples(samples: &[f64], sample_rate: f64, rpm: f64) -> Result<()> {
    let seconds = samples.len() as f64 / sample_rate;
    check_length(seconds)?;
    let shortest = (LEAST_TURNS * 60.0 / rpm).max(LEAST_SECONDS);
    if seconds < shortest {
        let problem = format!("This sound is too short. Record at least {shortest:.1} s of the cut.");
        return Err(Error::new("samples", problem));
    }
    if !samples.iter().all(|sample| sample.abs() < 1e30) {
        return Err(Error::new("samples", "The samples must be finite numbers."));
    }
    if samples.iter().all(|sample| *sample == samples[0]) {
        return Err(Error::new("samples", "This recording is silent."));
    }
    Ok(())
}
