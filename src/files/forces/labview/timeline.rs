//! One time for all the segments of a LabVIEW file.

use super::header::Segment;
use crate::calibrate::clock;
use crate::warning::{Warning, WarningCode};

/// `Delta_X` is written to six decimals, so the starts of the segments give the rate better.
const ROUNDED_STEP: f64 = 0.51e-6;

struct Start {
    row: usize,
    line: usize,
    time: Option<f64>,
    time_of_day: Option<f64>,
}

#[derive(Default)]
pub(super) struct Timeline(Vec<Start>);

impl Timeline {
    pub(super) fn begin(&mut self, row: usize, line: usize, segment: &Segment) {
        self.0.push(Start { row, line, time: segment.start, time_of_day: segment.time_of_day });
    }

    /// The row at which the last segment began.
    pub(super) fn last_start(&self) -> usize {
        self.0.last().map_or(0, |start| start.row)
    }

    fn segments(&self, rows: usize) -> impl Iterator<Item = (&Start, std::ops::Range<usize>)> {
        let ends = self.0.iter().skip(1).map(|next| next.row).chain([rows]);
        self.0.iter().zip(ends).map(|(start, end)| (start, start.row..end)).filter(|(_, rows)| !rows.is_empty())
    }

    /// The times of `rows` samples that have none of their own.
    pub(super) fn counted(&self, rows: usize, declared_step: f64) -> Vec<f64> {
        let between = |pair: &[Start]| Some((pair[1].time? - pair[0].time?) / (pair[1].row - pair[0].row) as f64);
        let is_declared = |step: &f64| (step - declared_step).abs() <= ROUNDED_STEP.min(0.01 * declared_step);
        let step = self.0.windows(2).filter_map(between).find(is_declared).unwrap_or(declared_step);
        let mut time: Vec<f64> = Vec::with_capacity(rows);
        for (start, rows) in self.segments(rows) {
            let first = start.time.unwrap_or_else(|| time.last().map_or(0.0, |last| last + step));
            time.extend((0..rows.len()).map(|row| first + row as f64 * step));
        }
        time
    }

    /// Moves each segment whose time starts again to where its time of day puts it, or else to the end of the last.
    pub(super) fn join(&self, time: &mut [f64], declared_step: Option<f64>) -> Option<Warning> {
        let step = declared_step.unwrap_or_else(|| {
            clock::usual_step(&time[..self.segments(time.len()).next().map_or(0, |(_, rows)| rows.end)])
        });
        let step = if step.is_normal() { step } else { 0.0 };
        let mut shift = 0.0;
        let mut joined = None;
        for (start, rows) in self.segments(time.len()).skip(1) {
            let last = time[rows.start - 1];
            let first = time[rows.start];
            if first + shift <= last {
                let by_day = start.time_of_day.zip(self.0[0].time_of_day).map(|(now, then)| now - then);
                shift = by_day.filter(|shift| first + shift > last).unwrap_or_else(|| {
                    joined.get_or_insert(start.line);
                    last + step - first
                });
            }
            time[rows].iter_mut().for_each(|value| *value += shift);
        }
        joined.map(|line| {
            let message = format!(
                "The time starts again at line {line}. The segments were joined end to end, as if without a pause."
            );
            Warning::new(WarningCode::SegmentsJoined, message)
        })
    }
}
