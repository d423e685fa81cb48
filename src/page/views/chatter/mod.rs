//! The Chatter view. The page's thread gives the verdict and a first chart at once; the worker refines the chart, and
//! holds the tap tests and the sound.

mod example;
mod motion;
mod own_fields;
mod setting;
mod sound;
mod speeds;
mod study;
mod tap_fit;
mod taps;
#[cfg(test)]
mod tests;
mod trials;
mod words;
pub(super) mod worker;

use super::{Definition, Home, Process, Results, milling, turning, verdict};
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

pub(super) fn definition(process: Process) -> Definition {
    let is_milling = process == Process::Milling;
    Definition {
        process,
        home: Home::Both(|values| Ok(Box::new(FirstLook::new(values)?))),
        advises: true,
        essential: if is_milling { &[ChatterOf, Tool, Material, Cut] } else { &[ChatterOf, Insert, Material, Turn] },
        further: match is_milling {
            true => &[Modes, Estimate, Shank, Deflection, TestCuts, Machine, Lobes, Edge, Runout, Coefficients, Path],
            false => &[Modes, Estimate, Deflection, TestCuts, Machine, Lobes, Coefficients],
        },
        borrowed: &[],
        measured: &[],
        panels: Vec::new(),
        example: if is_milling { presets::milling_example } else { presets::turning_example },
    }
}

fn glance(setting: &Setting) -> Glance {
    let figures = match &setting.case.machining {
        Machining::Milling { cut, .. } => milling::figures(cut, &setting.assessment),
        Machining::Turning { cut, .. } => turning::figures(cut),
    };
    let glance = verdict::glance(&setting.assessment, figures);
    // The verdict is the library's. But here its colour would be taken to mean that the cut does not chatter.
    if glance.tone == Tone::Good && setting.assessment.unchecked.contains(&Code::Chatter) {
        return Glance { tone: Tone::Plain, reason: "chatter not known".into(), ..glance };
    }
    glance
}

struct FirstLook {
    setting: Setting,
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
        self.chart.iter().for_each(|chart| report.figure(lobes::figure(&self.setting.scene(chart))));
    }

    fn pick(&self, (rpm, depth): Point) -> Option<String> {
        let scene = self.setting.scene(self.chart.as_ref()?);
        let is_on_chart = (scene.speeds.0..=scene.speeds.1).contains(&rpm) && depth > 0.0;
        let (unit, step) = (self.setting.shown_length_unit(), round_step(rpm / 200.0));
        is_on_chart.then(|| self.setting.link_to((rpm / step).round() * step, Some(round_to(depth / unit, 2) * unit)))
    }

    fn beside(&self, right: i32, up: i32) -> Option<Point> {
        Some((self.setting.case.rpm * 1.01f64.powi(right), self.setting.case.depth * 1.1f64.powi(up)))
    }
}
