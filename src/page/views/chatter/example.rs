//! A simulated machine, with a tap test, test cuts and the sound of its chatter.

use super::trials::outcome_word;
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
use crate::files::wav::Channel;
use crate::math::random::normal_deviates;

const MILLING: &str = "view=chatter&diameter=12&teeth=3&helix=35&rpm=7800&fz=0.08&ap=2.6&ae=6&material=7075&stickout=50\
    &xFrequency=960;1850&xDamping=3;2.5&xStiffness=8;22&yFrequency=990;1900&yDamping=3;2.5&yStiffness=9;22";
const BORING: &str = "view=chatter&chatterOf=turning&operation=boring&noseRadius=0.4&lead=30&trail=15&workDiameter=32\
    &turnRpm=2000&turnFeed=0.12&depth=1.5&turnOverhang=100&barDiameter=25&material=1045\
    &xFrequency=240&xDamping=3&xStiffness=60&yFrequency=180&yDamping=2.5&yStiffness=5";
/// As the spindle turns, the frequencies and stiffnesses are these shares of the tapped ones.
const RUNNING_FREQUENCY: f64 = 0.98;
const RUNNING_STIFFNESS: f64 = 0.9;
/// The speeds and depths of the test cuts, as shares of the example's.
const TRIED: [(f64, f64); 8] =
    [(0.8, 1.1), (0.9, 1.3), (0.96, 0.55), (1.1, 1.3), (1.2, 1.9), (1.28, 1.9), (1.4, 1.3), (1.6, 0.6)];
/// The noise in a tap test and in the sound, as a share of its peak.
const TAP_NOISE: f64 = 0.005;
const SOUND_NOISE: f64 = 0.05;

pub(super) struct Example {
    /// The cut, with its true modes and its test cuts.
    pub values: Values,
    pub taps: Frf,
    pub sound: Option<Channel>,
}

pub(super) fn simulated(process: Process) -> Result<Example> {
    let mut values = Values::from_link(match process {
        Process::Milling | Process::Holes => MILLING,
        Process::Turning => BORING,
    })?;
    let tapped = Dynamics::required(&values)?;
    let mut noise = normal_deviates(1);
    let curves = vec![tap("x", &tapped.0[0], &tapped, &mut noise)?, tap("y", &tapped.0[1], &tapped, &mut noise)?];
    let sound = match process {
        Process::Milling => Some(sound(&values, &mut noise)?),
        Process::Turning | Process::Holes => None,
    };
    let test_cuts = test_cuts(&ChatterCase::new(&values, process)?, &tapped)?;
    values.put(Key::TestCuts, test_cuts.as_str())?;
    Ok(Example { values, taps: Frf { curves, warnings: Vec::new() }, sound })
}

/// The curve of one direction's `modes`, which are part of `dynamics`.
fn tap(name: &str, modes: &[Mode], dynamics: &Dynamics, noise: &mut impl FnMut() -> f64) -> Result<Curve> {
    const POINTS: u32 = 1200;
    const MICRONS_PER_MM: f64 = 1000.0;
    let step = 1.5 * dynamics.highest_frequency() / f64::from(POINTS);
    let hiss = TAP_NOISE * dynamics.peak();
    let frequencies: Vec<f64> = (POINTS / 20..=POINTS).map(|point| f64::from(point) * step).collect();
    let mut real = Vec::new();
    let mut imaginary = Vec::new();
    for &frequency in &frequencies {
        let response = receptance(modes, frequency);
        real.push(MICRONS_PER_MM * (response.re + hiss * noise()));
        imaginary.push(MICRONS_PER_MM * (response.im + hiss * noise()));
    }
    Curve::new(name, frequencies, real, imaginary)
}

/// The tool's motion across the feed stands for its sound.
fn sound(values: &Values, noise: &mut impl FnMut() -> f64) -> Result<Channel> {
    let motion = vibration(values)?;
    let hiss = SOUND_NOISE * motion.largest[1];
    let samples = motion.y.iter().map(|position| position + hiss * noise()).collect();
    Ok(Channel { samples, rate: 1.0 / motion.time[1] })
}

/// The text of the field `testCuts`, as the running machine would have them go.
fn test_cuts(case: &ChatterCase, tapped: &Dynamics) -> Result<String> {
    let running = Dynamics(tapped.0.each_ref().map(|modes| modes.iter().map(while_running).collect()));
    let mut solver = Solver::new(case.clone(), running, case.deepest());
    let mut lines = Vec::new();
    for (speed_share, depth_share) in TRIED {
        let rpm = speed_share * case.rpm;
        let depth = depth_share * case.depth;
        let outcome = outcome_word(!solver.is_stable(rpm, depth)?);
        lines.push(format!("{rpm:.0}, {depth:.2} mm, {outcome}"));
    }
    Ok(lines.join("\n"))
}

fn while_running(tapped: &Mode) -> Mode {
    Mode { frequency: RUNNING_FREQUENCY * tapped.frequency, stiffness: RUNNING_STIFFNESS * tapped.stiffness, ..*tapped }
}
