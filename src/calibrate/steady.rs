//! Where in a recording the tool cuts air, and where it cuts steadily.

use crate::math::{best_of, max_or_zero, mean_and_deviation, median};
use std::ops::Range;

/// Air is at most this share of the way from the quietest end of the recording to its busiest block.
const QUIET: f64 = 0.12;
/// A steady block is within this share of the typical one, beyond the scatter of them all.
const STEADY: f64 = 0.03;
const MOST_BLOCKS: f64 = 500.0;

/// A channel's offset and drift: its value in air, as a line over the sample's index.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Baseline {
    pub offset: f64,
    pub drift: f64,
}

impl Baseline {
    pub(crate) fn at(&self, index: usize) -> f64 {
        self.offset + self.drift * index as f64
    }

    /// The line through `points`; level unless its slope is three standard errors or more.
    fn through(points: &[(f64, f64)]) -> Self {
        let count = points.len() as f64;
        let (x, y) = points.iter().fold((0.0, 0.0), |sum, point| (sum.0 + point.0 / count, sum.1 + point.1 / count));
        let sum =
            |term: &dyn Fn(f64, f64) -> f64| points.iter().map(|point| term(point.0 - x, point.1 - y)).sum::<f64>();
        let spread = sum(&|x, _| x * x);
        let slope = sum(&|x, y| x * y) / spread;
        let significant =
            count > 3.0 && slope * slope * spread * (count - 2.0) > 9.0 * sum(&|x, y| (y - slope * x).powi(2));
        let drift = if significant { slope } else { 0.0 };
        Self { offset: y - drift * x, drift }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Survey {
    /// The samples at either end in which the tool does not cut.
    pub air: Vec<Range<usize>>,
    /// One for each channel; zero without air.
    pub baselines: Vec<Baseline>,
    pub steady: Range<usize>,
}

fn size(parts: impl Iterator<Item = f64>) -> f64 {
    parts.map(|part| part * part).sum::<f64>().sqrt()
}

/// Looks at `channels` in blocks of whole revolutions, so that a steady cut gives equal blocks.
pub(crate) fn survey(channels: &[&[f64]], samples_per_turn: f64) -> Survey {
    let samples = channels[0].len();
    let turns = (samples as f64 / MOST_BLOCKS).max(50.0) / samples_per_turn;
    let length = ((turns.ceil() * samples_per_turn).round() as usize).clamp(1, samples);
    let count = samples / length;
    let span =
        |blocks: Range<usize>| blocks.start * length..if blocks.end == count { samples } else { blocks.end * length };
    let middle = |block: usize| block * length + length / 2;
    // Each block's mean and deviation, by channel.
    let blocks: Vec<Vec<(f64, f64)>> = (0..count)
        .map(|block| channels.iter().map(|values| mean_and_deviation(&values[block * length..][..length])).collect())
        .collect();

    let [before, after] = air_blocks(&blocks);
    // The block next to the cut may hold its first touch.
    let air = [0..before.saturating_sub(1), (count + 1 - after).min(count)..count];
    let baseline = |channel: usize| {
        let points: Vec<_> =
            air.iter().cloned().flatten().map(|block| (middle(block) as f64, blocks[block][channel].0)).collect();
        if points.is_empty() { Baseline::default() } else { Baseline::through(&points) }
    };
    let baselines: Vec<Baseline> = (0..channels.len()).map(baseline).collect();

    let cutting = before..count - after;
    let features = |block: usize| -> Vec<f64> {
        let means = blocks[block].iter().zip(&baselines).map(|((mean, _), baseline)| mean - baseline.at(middle(block)));
        means.chain([size(blocks[block].iter().map(|(_, deviation)| *deviation))]).collect()
    };
    let features: Vec<Vec<f64>> = cutting.clone().map(features).collect();
    let typical: Vec<f64> = (0..=channels.len()).map(|part| median(features.iter().map(|block| block[part]))).collect();
    let distances: Vec<f64> =
        features.iter().map(|block| size(block.iter().zip(&typical).map(|(own, usual)| own - usual))).collect();
    let scale = size(typical.iter().copied());
    let tolerance = STEADY * scale + (3.0 * median(distances.iter().copied())).min(3.0 * STEADY * scale);
    let run = longest_run(&distances.iter().map(|distance| *distance <= tolerance).collect::<Vec<_>>())
        .unwrap_or(0..cutting.len());
    // The ends of an entry and an exit are too gentle to tell from the steady cut.
    let margin = |at_an_end: bool| if at_an_end { 0 } else { run.len() / 10 };
    let (from, to) = (before + run.start, before + run.end);
    let steady = span(from + margin(from == 0)..to - margin(to == count));
    Survey { air: air.into_iter().filter(|blocks| !blocks.is_empty()).map(span).collect(), baselines, steady }
}

/// How many blocks at the start, and at the end, are air. Air is quiet; beside a cut so even that
/// it is quiet too, air is near zero.
fn air_blocks(blocks: &[Vec<(f64, f64)>]) -> [usize; 2] {
    let by = |part: fn(&(f64, f64)) -> f64, contrast: f64| {
        let activity: Vec<f64> = blocks.iter().map(|block| size(block.iter().map(part))).collect();
        // A single knock is not the cut.
        let top = max_or_zero(activity.windows(3).map(|run| run[0].min(run[1]).min(run[2])));
        let ends = activity.len().min(3);
        let low =
            median(activity[..ends].iter().copied()).min(median(activity[activity.len() - ends..].iter().copied()));
        let quiet = |level: &&f64| **level <= (low + QUIET * (top - low)).max(1.3 * low);
        (low < contrast * top)
            .then(|| [activity.iter().take_while(quiet).count(), activity.iter().rev().take_while(quiet).count()])
    };
    by(|(_, deviation)| *deviation, 0.6).or_else(|| by(|(mean, _)| *mean, 0.4)).unwrap_or([0, 0])
}

fn longest_run(flags: &[bool]) -> Option<Range<usize>> {
    let runs =
        flags.chunk_by(|a, b| a == b).scan(0, |start, run| Some(std::mem::replace(start, *start + run.len())..*start));
    best_of(runs.filter(|run| flags[run.start]).map(|run| (run.clone(), run.len() as f64))).map(|(run, _)| run)
}
