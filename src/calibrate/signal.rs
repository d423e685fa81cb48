//! A recording's steady stretch, averaged over whole revolutions at the true spindle speed.

use super::clock;
use super::harmonics::Harmonics;
use super::steady::{Baseline, Survey, survey};
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::quantity::significant;
use crate::math::maximum::sampled_maximum;
use crate::math::tolerance::calibration::{SPEED, WHOLE_TURN};
use crate::math::{evenly, interpolate, mean_and_deviation};
use std::ops::Range;

/// The true speed is looked for within this share of the nominal one.
pub(crate) const SPEED_RANGE: f64 = 0.05;
/// A real spindle wanders, so the waveform is averaged over no more revolutions, or samples, than these.
const MOST_TURNS: f64 = 400.0;
const MOST_SAMPLES: f64 = 400_000.0;
/// Póka and Németh fit this many single revolutions of each test.
const SINGLE_TURNS: usize = 12;
const MOST_HARMONICS: usize = 100;

/// What a signal depends on, beyond the recording.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    pub rate: f64,
    pub rpm: f64,
    pub teeth: usize,
    pub low_pass: Option<f64>,
    /// The first and last sample to use, each in place of the proposed one.
    pub from: Option<usize>,
    pub to: Option<usize>,
    pub remove_baseline: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Signal {
    pub survey: Survey,
    pub stretch: Range<usize>,
    pub rpm: f64,
    /// The whole revolutions in the stretch.
    pub turns: usize,
    /// The frequency of the highest harmonic.
    pub low_pass: f64,
    /// The share of the signal's variance that is in the mean revolution.
    pub periodic_share: f64,
    /// Each channel's mean revolution.
    pub waves: Vec<Harmonics>,
    /// Some single revolutions, each by channel.
    pub single_turns: Vec<Vec<Harmonics>>,
}

impl Signal {
    pub(crate) fn new(channels: &[&[f64]], settings: &Settings) -> Result<Self> {
        let nominal = settings.rpm / 60.0 / settings.rate;
        let per_tooth = 1.0 / nominal / settings.teeth as f64;
        if per_tooth < 3.0 {
            let problem = format!(
                "There are only {} samples for each tooth. Check the spindle speed and the sample rate.",
                significant(per_tooth, 2)
            );
            return Err(Error::at(Key::Rpm, problem));
        }
        let too_short = |samples: usize| {
            (samples as f64 * nominal < 2.2)
                .then(|| Error::new("from", "The stretch is too short. It needs three revolutions or more."))
        };
        too_short(channels[0].len()).map_or(Ok(()), Err)?;
        let mut survey = survey(channels, 1.0 / nominal);
        if !settings.remove_baseline {
            survey.baselines.fill(Baseline::default());
        }
        let stretch = settings.from.unwrap_or(survey.steady.start)..settings.to.unwrap_or(survey.steady.end);
        too_short(stretch.len()).map_or(Ok(()), Err)?;

        let length = stretch.len().min((MOST_TURNS / nominal).min(MOST_SAMPLES.max(8.0 / nominal)) as usize);
        let start = stretch.start + (stretch.len() - length) / 2;
        let levelled = |(values, baseline): (&&[f64], &Baseline)| {
            (start..start + length).map(|index| values[index] - baseline.at(index)).collect()
        };
        let middle: Vec<Vec<f64>> = channels.iter().zip(&survey.baselines).map(levelled).collect();
        let below_nyquist = (0.45 / nominal) as usize;
        let speed = true_speed(&middle, nominal, (2 * settings.teeth).min(below_nyquist));

        let wanted =
            settings.low_pass.map_or(3.5 * settings.teeth as f64, |hertz| hertz / (speed * settings.rate) + 0.02);
        let harmonics = (wanted as usize).min(MOST_HARMONICS).max(settings.teeth).min(below_nyquist);
        let whole = |samples: usize| (samples as f64 * speed + WHOLE_TURN).floor();
        let over = |turns: Range<f64>| -> Vec<Harmonics> {
            let (from, to) =
                ((turns.start / speed).round() as usize, ((turns.end / speed).round() as usize).min(length));
            middle
                .iter()
                .map(|values| Harmonics::of_samples(&values[from..to], from as f64 * speed, speed, harmonics))
                .collect()
        };
        let mut waves = over(0.0..whole(length));
        let used = stretch.start..(stretch.start + (whole(stretch.len()) / speed).round() as usize).min(stretch.end);
        for ((wave, values), baseline) in waves.iter_mut().zip(channels).zip(&survey.baselines) {
            wave.0[0] =
                (used.clone().map(|index| values[index] - baseline.at(index)).sum::<f64>() / used.len() as f64).into();
        }
        let singles = (whole(length) as usize).min(SINGLE_TURNS);
        let first = (whole(length) as usize - singles) / 2;
        let variance: f64 = middle.iter().map(|values| mean_and_deviation(values).1.powi(2)).sum();
        Ok(Self {
            periodic_share: waves.iter().map(Harmonics::variance).sum::<f64>() / variance.max(f64::MIN_POSITIVE),
            rpm: 60.0 * speed * settings.rate,
            turns: whole(stretch.len()) as usize,
            low_pass: harmonics as f64 * speed * settings.rate,
            single_turns: (first..first + singles).map(|turn| over(turn as f64..turn as f64 + 1.0)).collect(),
            waves,
            survey,
            stretch,
        })
    }
}

/// The revolutions per sample at which the first harmonics hold the most power. A short window
/// finds the peak, and each longer one sharpens it.
fn true_speed(channels: &[Vec<f64>], nominal: f64, harmonics: usize) -> f64 {
    let samples = channels[0].len();
    let (mut speed, mut doubt) = (nominal, SPEED_RANGE * nominal);
    let mut window = ((10.0 / nominal) as usize).min(samples);
    loop {
        // Over the window, a change of one lobe slips the highest harmonic by a whole period.
        let lobe = 1.0 / (window * harmonics) as f64;
        let mut power = |speed| {
            channels
                .iter()
                .map(|values| Harmonics::of_samples(&values[..window], 0.0, speed, harmonics).variance())
                .sum()
        };
        let (low, high) =
            ((speed - doubt).max(nominal * (1.0 - SPEED_RANGE)), (speed + doubt).min(nominal * (1.0 + SPEED_RANGE)));
        speed =
            sampled_maximum(&mut power, low, high, ((3.0 * (high - low) / lobe) as usize).clamp(4, 200), SPEED * lobe)
                .at;
        if window == samples {
            return speed;
        }
        (doubt, window) = (lobe, (4 * window).min(samples));
    }
}

/// The first time and the sample rate. Where samples are missing, `channels` are interpolated.
pub(crate) fn evened(time: &[f64], channels: &mut [&mut Vec<f64>]) -> Result<(f64, f64)> {
    let (start, span) = (time[0], time[time.len() - 1] - time[0]);
    let (gaps, usual) = (clock::first_gap(time).is_some(), clock::usual_step(time));
    if !span.is_normal() || gaps && span / usual > 2.0 * time.len() as f64 {
        return Err(Error::new("file", "The time does not advance evenly. Export one unbroken stretch."));
    }
    let count = if gaps { (span / usual).round() as usize } else { time.len() - 1 };
    for values in channels.iter_mut().filter(|_| gaps) {
        let at = |moment: f64| {
            let after = time.partition_point(|known| *known <= moment).clamp(1, time.len() - 1);
            // Rounded times may repeat.
            let share = (moment - time[after - 1]) / (time[after] - time[after - 1]).max(f64::MIN_POSITIVE);
            interpolate(values[after - 1], values[after], share.min(1.0))
        };
        **values = evenly(start, start + span, count).map(at).collect();
    }
    Ok((start, count as f64 / span))
}
