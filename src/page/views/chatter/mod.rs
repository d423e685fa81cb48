//! The Chatter view. The page's thread gives the verdict and a first chart at once; the worker refines the chart, and
//! holds the tap tests and the sound.

mod example;
mod inputs;
mod motion;
mod pitch;
mod setting;
mod sound;
mod sound_findings;
mod speeds;
mod study;
mod tap_file;
mod tap_fit;
mod taps;
#[cfg(test)]
mod tests;
mod trials;
mod words;
pub(super) mod worker;

use super::{Definition, Home, Process, Results, holes, milling, turning, verdict};
use crate::advice::check::Code;
use crate::chatter::chart::Chart;
use crate::error::Result;
use crate::fields::quantity::round_to;
use crate::fields::table::Group::*;
use crate::fields::values::Values;
use crate::math::Point;
use crate::operations::Machining;
use crate::page::block::{Glance, Report, Tone};
use crate::page::presets;
use crate::plot::figure::round_step;
use crate::plot::lobes;
use setting::Setting;

/// A tapped speed is rounded to a step of about this many to the speed.
const SPEED_STEPS: f64 = 200.0;
/// The factors by which an arrow key moves the cut on the chart.
const SPEED_NUDGE: f64 = 1.01;
const DEPTH_NUDGE: f64 = 1.1;

pub(super) fn definition(process: Process) -> Definition {
    // A hole's chatter is not predicted.
    let is_turning = process == Process::Turning;
    Definition {
        process: if is_turning { process } else { Process::Milling },
        home: Home::Both(|values| Ok(Box::new(FirstLook::new(values)?))),
        advises: true,
        essential: if is_turning { &[ChatterOf, Insert, Material, Turn] } else { &[ChatterOf, Tool, Material, Cut] },
        further: if is_turning {
            &[Modes, Estimate, Deflection, TestCuts, Machine, Lobes, Coefficients]
        } else {
            &[Modes, Estimate, Shank, Deflection, TestCuts, Machine, Lobes, Edge, Runout, Coefficients, Path]
        },
        shown_if_used: &[],
        measured: &[],
        panels: Vec::new(),
        example: if is_turning { presets::turning_example } else { presets::milling_example },
    }
}

fn glance(setting: &Setting) -> Glance {
    let figures = match &setting.case.machining {
        Machining::Milling { cut, .. } => milling::figures(cut, &setting.assessment),
        Machining::Turning { cut, .. } => turning::figures(cut),
        Machining::Holes(hole) => holes::figures(hole),
    };
    let glance = verdict::glance(&setting.assessment, figures);
    // The verdict is the library's. But here its colour would be taken to mean that the cut does not chatter.
    if glance.tone == Tone::Good && setting.assessment.unchecked.contains(&Code::Chatter) {
        return Glance { tone: Tone::Plain, reason: "chatter not known".into(), ..glance };
    }
    glance
}

/// What the page's thread finds at once.
struct FirstLook {
    setting: Setting,
    /// `None` without modes.
    chart: Option<Chart>,
}

impl FirstLook {
    fn new(values: &Values) -> Result<Self> {
        let setting = Setting::new(values)?;
        Ok(Self { chart: setting.first_chart(), setting })
    }
}

impl Results for FirstLook {
    fn glance(&self) -> Option<Glance> {
        Some(glance(&self.setting))
    }

    fn summary(&self, report: &mut Report) {
        words::summary(&self.setting, report);
    }

    fn body(&self, report: &mut Report) {
        if let Some(chart) = &self.chart {
            report.figure(lobes::figure(&self.setting.scene(chart)));
        }
    }

    fn pick(&self, (rpm, depth): Point) -> Option<String> {
        let (slowest, fastest) = self.setting.shown_speeds;
        let is_on_chart = self.chart.is_some() && (slowest..=fastest).contains(&rpm) && depth > 0.0;
        if !is_on_chart {
            return None;
        }
        let step = round_step(rpm / SPEED_STEPS);
        let round_rpm = (rpm / step).round() * step;
        let unit = self.setting.shown_length_unit();
        let round_depth = round_to(depth / unit, 2) * unit;
        Some(self.setting.link_to(round_rpm, Some(round_depth)))
    }

    fn beside(&self, right: i32, up: i32) -> Option<Point> {
        let case = &self.setting.case;
        Some((case.rpm * SPEED_NUDGE.powi(right), case.depth * DEPTH_NUDGE.powi(up)))
    }
}
