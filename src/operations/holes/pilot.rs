//! The hole that is there before a tool, and the drill that a tap or a reamer wants.

use crate::equipment::HoleTool;
use crate::fields::Key;
use crate::fields::choices::{DrillSeries, HoleToolType};
use crate::fields::drills::Drill;
use crate::fields::quantity::Units;
use crate::fields::thread::Tapping;
use crate::fields::values::Values;
use crate::math::interpolated;
use std::ops::RangeInclusive;

/// In per cent. A metric cut tap's is that of the usual rule, diameter less pitch.
const CUT_THREAD: f64 = 75.0;
const METRIC_CUT_THREAD: f64 = 76.98;
const FORMED_THREAD: f64 = 65.0;
/// In mm: sizes that differ by less are one drill's.
const SAME_SIZE: f64 = 2e-3;
/// What a reamer takes off the diameter, by its own, in mm: the middle of Proto Cutter's table, and in proportion below it.
const REAMER_STOCK: [(f64, f64); 6] = [(0.0, 0.0), (3.0, 0.15), (6.0, 0.22), (10.0, 0.28), (22.0, 0.38), (60.0, 0.6)];

/// In mm.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Pilot {
    /// Zero in solid metal.
    pub diameter: f64,
    /// How deep it has that diameter, if that is known.
    pub depth: Option<f64>,
    /// True if it is the drill that the tool wants, and nobody has given one.
    pub is_proposed: bool,
    /// That in which it is named.
    pub series: DrillSeries,
}

impl Pilot {
    pub(crate) fn drill(&self) -> Drill {
        Drill::of(self.diameter, self.series)
    }

    /// True if a drill of this diameter makes it.
    pub(crate) fn is_made_by(&self, drill_diameter: f64) -> bool {
        (drill_diameter - self.diameter).abs() < SAME_SIZE
    }
}

/// The per cents of thread that charts give. Above them a tap is loaded for nothing, and below them the thread is weak.
pub(crate) fn good_thread(tapping: Tapping) -> RangeInclusive<f64> {
    match tapping {
        Tapping::Cut => 50.0..=85.0,
        Tapping::Formed => 50.0..=78.0,
    }
}

/// The same for what a reamer of this diameter takes off, in mm.
pub(crate) fn good_stock(diameter: f64) -> RangeInclusive<f64> {
    let usual = interpolated(&REAMER_STOCK, diameter);
    (0.35 * usual).min(0.1)..=1.9 * usual
}

/// True if a tap or a reamer works well in a hole of this diameter.
pub(crate) fn suits(tool: &HoleTool, hole: f64) -> bool {
    match tool.thread.zip(tool.kind.tapping()) {
        Some((thread, tapping)) => good_thread(tapping).contains(&thread.percent_in(hole, tapping)),
        None => good_stock(tool.diameter).contains(&(tool.diameter - hole)),
    }
}

/// The best hole for a tap or a reamer, whether or not such a drill is made.
pub(crate) fn ideal(tool: &HoleTool, values: &Values) -> Option<f64> {
    if tool.kind == HoleToolType::Ream {
        return Some(tool.diameter - interpolated(&REAMER_STOCK, tool.diameter));
    }
    let thread = tool.thread?;
    let tapping = tool.kind.tapping()?;
    let usual = match tapping {
        Tapping::Cut if thread.is_metric => METRIC_CUT_THREAD,
        Tapping::Cut => CUT_THREAD,
        Tapping::Formed => FORMED_THREAD,
    };
    let hole = thread.hole_for(values.given_number(Key::ThreadPercent).unwrap_or(usual), tapping);
    // The rule's 76.98 is itself rounded, and must not decide between two drills.
    Some((hole * 1e4).round() / 1e4)
}

/// The nearest drill of the series that suits, or else of the other one. Only tiny threads need that.
fn drill_for(tool: &HoleTool, ideal: f64, series: DrillSeries) -> Drill {
    let other = if series == DrillSeries::Inch { DrillSeries::Metric } else { DrillSeries::Inch };
    let is_wanted = |drill: &Drill| suits(tool, drill.diameter()) || !suits(tool, ideal);
    let suitable = |series| Drill::around(ideal, series).into_iter().find(is_wanted);
    suitable(series).or_else(|| suitable(other)).unwrap_or(Drill::Metric((ideal * 100.0).round() / 100.0))
}

pub(crate) fn series(tool: &HoleTool, values: &Values) -> DrillSeries {
    let is_inch_tool = match tool.thread {
        Some(thread) => !thread.is_metric,
        None => !matches!(Drill::of(tool.diameter, DrillSeries::Metric), Drill::Metric(_)),
    };
    let usual = if is_inch_tool || values.units() == Units::Inch { DrillSeries::Inch } else { DrillSeries::Metric };
    values.given_choice(Key::DrillSeries).unwrap_or(usual)
}

pub(super) fn read(tool: &HoleTool, values: &Values) -> Pilot {
    let series = series(tool, values);
    let given = values.given_number(Key::Pilot);
    let proposed = || Some(drill_for(tool, ideal(tool, values)?, series).diameter());
    Pilot {
        diameter: given.or_else(proposed).unwrap_or(0.0),
        depth: values.given_number(Key::PilotDepth),
        is_proposed: given.is_none() && !tool.kind.has_point(),
        series,
    }
}
