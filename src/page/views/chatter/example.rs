//! A simulated machine, with a tap test, test cuts and the sound of its chatter.

use crate::chatter::case::ChatterCase;
use crate::chatter::curve::Curve;
use crate::chatter::modes::{Dynamics, Mode, receptance};
use crate::chatter::solver::Solver;
use crate::chatter::vibration::vibration;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use crate::files::frf::Frf;
use crate::math::random::normal_deviates;

const MILLING: &str = "view=chatter&diameter=12&teeth=3&helix=35&rpm=7800&fz=0.08&ap=2.6&ae=6&material=7075&stickout=50\
    &xFrequency=960;1850&xDamping=3;2.5&xStiffness=8;22&yFrequency=990;1900&yDamping=3;2.5&yStiffness=9;22";
const BORING: &str = "view=chatter&chatterOf=turning&operation=boring&noseRadius=0.4&lead=30&trail=15&workDiameter=32\
    &turnRpm=2000&turnFeed=0.12&depth=1.5&turnOverhang=100&barDiameter=25&material=1045\
    &xFrequency=240&xDamping=3&xStiffness=60&yFrequency=180&yDamping=2.5&yStiffness=5";
/// As the spindle turns, the frequencies and stiffnesses are these shares of the tapped ones.
const RUNNING: (f64, f64) = (0.98, 0.9);
/// Speeds and depths, as shares of the example's.
const TRIED: [(f64, f64); 8] =
    [(0.8, 1.1), (0.9, 1.3), (0.96, 0.55), (1.1, 1.3), (1.2, 1.9), (1.28, 1.9), (1.4, 1.3), (1.6, 0.6)];

pub(super) struct Example {
    pub link: String,
    pub taps: Frf,
    /// Its samples, and their rate.
    pub sound: Option<(Vec<f64>, f64)>,
}

pub(super) fn simulated(process: Process) -> Result<Example> {
    let values = Values::from_link(if process == Process::Milling { MILLING } else { BORING })?;
    let (case, tapped, mut noise) =
        (ChatterCase::new(&values, process)?, Dynamics::required(&values)?, normal_deviates(1));
    let curves = [("x", 0), ("y", 1)].map(|(name, axis)| tap(name, &tapped.0[axis], &tapped, &mut noise));

    let softened =
        |mode: &Mode| Mode { frequency: RUNNING.0 * mode.frequency, stiffness: RUNNING.1 * mode.stiffness, ..*mode };
    let running = Dynamics(tapped.0.each_ref().map(|modes| modes.iter().map(softened).collect()));
    let (mut solver, mut lines) = (Solver::new(case.clone(), running, case.deepest()), Vec::new());
    for (rpm, depth) in TRIED.map(|(speed, depth)| (speed * case.rpm, depth * case.depth)) {
        lines.push(format!(
            "{rpm:.0}, {depth:.2} mm, {}",
            if solver.is_stable(rpm, depth)? { "stable" } else { "chatter" }
        ));
    }

    let sound = (process == Process::Milling).then(|| vibration(&values)).transpose()?.map(|motion| {
        let hiss = 0.05 * motion.largest[1];
        (motion.y.iter().map(|place| place + hiss * noise()).collect(), 1.0 / motion.time[1])
    });
    let taps = Frf { curves: curves.into_iter().collect::<Result<_>>()?, warnings: Vec::new() };
    Ok(Example { link: values.having(Key::TestCuts, lines.join("\n").as_str())?.to_link(), taps, sound })
}

fn tap(name: &str, modes: &[Mode], all: &Dynamics, noise: &mut impl FnMut() -> f64) -> Result<Curve> {
    const POINTS: u32 = 1200;
    let (step, hiss) = (1.5 * all.highest_frequency() / f64::from(POINTS), 0.005 * all.peak());
    let frequency = Vec::from_iter((POINTS / 20..=POINTS).map(|point| f64::from(point) * step));
    let mut measured = |part: f64| 1000.0 * (part + hiss * noise());
    let (real, imaginary) =
        frequency.iter().map(|at| receptance(modes, *at)).map(|one| (measured(one.re), measured(one.im))).unzip();
    Curve::new(name, frequency, real, imaginary)
}
