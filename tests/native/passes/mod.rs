//! Stepovers, chamfers, grooves, ramps and helical entries.

mod examples;
mod simulation;
mod volume;
mod wild;

use crate::support::*;
use proptest::prelude::*;
use std::f64::consts::{PI, TAU};

/// A tool with straight flutes, described without the library's help.
#[derive(Clone, Debug)]
struct Tool {
    diameter: f64,
    corner: f64,
    kappa: f64,
    /// Its high spot is at the first tooth.
    tir: f64,
    /// Each tooth's radial and axial runout.
    teeth: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug)]
enum Pass {
    Side(f64),
    Slot,
    Stepover(f64),
    Chamfer(f64),
    /// In degrees, in a slot.
    Ramp(f64),
    Helix {
        arc: f64,
        pitch: f64,
    },
}

#[derive(Clone, Debug)]
struct Case {
    tool: Tool,
    pass: Pass,
    is_climb: bool,
    fz: f64,
    ap: f64,
}

impl Tool {
    /// The height at which the corner ends.
    fn corner_height(&self) -> f64 {
        self.corner * (1.0 - self.kappa.to_radians().cos())
    }

    /// The radius of a true-running edge at `z` above its tip.
    fn radius(&self, z: f64) -> f64 {
        let kappa = self.kappa.to_radians();
        match z < self.corner_height() {
            true => 0.5 * self.diameter - self.corner * (0.5 * kappa).tan() + (z * (2.0 * self.corner - z)).sqrt(),
            false => 0.5 * self.diameter + z / kappa.tan(),
        }
    }

    /// How far a tooth's edge is from the tool's own axis, if it reaches down to `z`.
    fn edge(&self, tooth: usize, z: f64) -> Option<f64> {
        let (runout, axial) = self.teeth[tooth];
        (z + axial >= 0.0).then(|| (self.radius(z + axial) + runout).max(0.0))
    }

    fn lag(&self, tooth: usize) -> f64 {
        TAU * tooth as f64 / self.teeth.len() as f64
    }

    /// The radius of the circle that the spinning tool fills at height `z`.
    fn silhouette(&self, z: f64) -> f64 {
        let about_spindle = |tooth| {
            let (edge, lag) = (self.edge(tooth, z)?, self.lag(tooth));
            Some((edge * lag.cos() + 0.5 * self.tir).hypot(edge * lag.sin()))
        };
        (0..self.teeth.len()).filter_map(about_spindle).fold(0.0, f64::max)
    }

    fn bottom(&self) -> f64 {
        self.teeth.iter().map(|tooth| -tooth.1).fold(f64::MAX, f64::min)
    }
}

impl Case {
    fn link(&self) -> String {
        let Self { tool: Tool { diameter, corner, kappa, tir, teeth }, fz, ap, .. } = self;
        let (runout, axial): (Vec<f64>, Vec<f64>) = teeth.iter().copied().unzip();
        let pass = match self.pass {
            Pass::Side(ae) => format!("ae={ae}"),
            Pass::Slot => "ae=slot".into(),
            Pass::Stepover(stepover) => format!("stepover={stepover}"),
            Pass::Chamfer(chamfer) => format!("chamfer={chamfer}"),
            Pass::Ramp(ramp) => format!("ae=slot&ramp={ramp}"),
            Pass::Helix { arc, pitch } => format!("arc={arc}&rampPitch={pitch}&fluteLength={}", self.depth()),
        };
        format!(
            "diameter={diameter}&corner={corner}&kappa={kappa}&tir={tir}&teeth={}&runout={}&axialRunout={}\
             &rpm=1000&fz={fz}&ap={ap}&{pass}&direction={}",
            teeth.len(),
            joined(&runout),
            joined(&axial),
            if self.is_climb { "down" } else { "up" }
        )
    }

    /// From the tool's tip to the stock's top. A helix has gone deep enough to be steady.
    fn depth(&self) -> f64 {
        match self.pass {
            Pass::Helix { pitch, .. } => self.tool.corner_height() + pitch + self.ap,
            _ => self.ap,
        }
    }

    /// The path's angle to the floor.
    fn slope(&self) -> f64 {
        match self.pass {
            Pass::Ramp(degrees) => degrees.to_radians(),
            Pass::Helix { arc, pitch } => pitch.atan2(2.0 * PI * arc),
            _ => 0.0,
        }
    }
}

/// Every profile in every pass, at a feed in `feeds`. Two in three have runout of about that size.
fn cases(feeds: std::ops::Range<f64>) -> impl Strategy<Value = Case> {
    let profile = prop_oneof![
        Just((10.0, 0.0, 90.0)),
        Just((10.0, 5.0, 90.0)),
        (0.3..4.0).prop_map(|corner| (10.0, corner, 90.0)),
        (prop_oneof![Just(0.0), 0.1..3.0], 30.0..70.0).prop_map(|(tip, kappa)| (tip, 0.0, kappa)),
        (0.0..1.5, 15.0..75.0).prop_map(|(corner, kappa)| (10.0, corner, kappa)),
    ];
    let runout = (prop::collection::vec((-0.4..0.4_f64, -0.2..0.2_f64), 1..5), 0.0..0.8_f64, 0..3);
    let pass = (0..6, 0.05..1.0_f64, 0.0..1.0_f64);
    (profile, runout, pass, any::<bool>(), feeds, 0.8..6.0_f64).prop_map(
        |((diameter, corner, kappa), (teeth, tir, kinds), (pass, size, other), is_climb, fz, ap)| {
            let [radial, axial] = [1, 2].map(|least| if kinds >= least { fz } else { 0.0 });
            let teeth = teeth.iter().map(|tooth| (tooth.0 * radial, tooth.1 * axial)).collect();
            let tool = Tool { diameter, corner, kappa, tir: tir * radial, teeth };
            let across = 2.0 * tool.radius(ap);
            let pass = match pass {
                0 if kappa < 90.0 => Pass::Chamfer(size * across / 2.0),
                0 => Pass::Side((diameter - across) / 2.0 + size * across * 0.99),
                1 => Pass::Slot,
                2 | 3 => Pass::Stepover(size * across),
                4 => Pass::Ramp(1.0 + 29.0 * other),
                _ => {
                    let arc = 1.5 + 10.0 * size * size;
                    Pass::Helix { arc, pitch: TAU * arc * (0.5 + 9.5 * other * other).to_radians().tan() }
                }
            };
            Case { tool, pass, is_climb, fz, ap }
        },
    )
}
