//! Simulated recordings, with the faults of real ones: noise, offset, drift and a slow spindle.

use super::recording::{Channel, Recording};
use crate::math::random::normal_deviates;
use crate::math::{Samples, interpolate};
use crate::operations::milling::Cut;
use crate::operations::milling::analyze;

/// The cut of the built-in example, as its user knows it.
pub(crate) const CUT: &str = "diameter=12&teeth=3&helix=30&rpm=3000&fz=0.05&ap=3&ae=6&direction=down";
/// What the example's user is to find out.
pub(crate) const TRUTH: &str = "ktc=1850&krc=720&kac=410&kte=31&kre=44&kae=3&tir=0.015&tirAngle=40";
pub(crate) const FEEDS: [f64; 4] = [0.03, 0.06, 0.09, 0.12];

const RATE: f64 = 20_000.0;
/// The revolutions at which the tool first touches, is fully in, starts to leave, has left, and stops.
const STAGES: [f64; 5] = [15.0, 23.0, 83.0, 91.0, 106.0];

pub(crate) struct Faults {
    /// The true speed over the nominal one.
    pub speed: f64,
    /// The noise's standard deviation, the offset and the total drift, as shares of the peak force.
    pub noise: f64,
    pub drift: f64,
    pub seed: u64,
}

/// What a table dynamometer, turned a quarter turn, records of `cut`: x = Fy, y = Fx and z = −Fz.
pub(crate) fn simulate(cut: &Cut, faults: &Faults) -> Recording {
    let cut = cut.at_true_speed(cut.rpm * faults.speed);
    let per_sample = cut.rpm / 60.0 / RATE;
    let count = (STAGES[4] / per_sample) as usize;
    let mut deviate = normal_deviates(faults.seed);
    let phase = deviate();
    let channels = analyze(&cut).force.into_iter().flat_map(|force| {
        [("Fx", force.y, 1.0), ("Fy", force.x, 1.0), ("Fz", force.z, -1.0)].map(|channel| (channel, force.peak))
    });
    let channel = |((name, curve, sign), peak): ((&str, Samples, f64), f64)| {
        let [offset, drift] = [deviate().signum(), deviate().signum()].map(|sign| sign * faults.drift * peak);
        let sample = |index: usize| {
            let turn = index as f64 * per_sample;
            let engaged = ((turn - STAGES[0]) / (STAGES[1] - STAGES[0]))
                .min((STAGES[3] - turn) / (STAGES[3] - STAGES[2]))
                .clamp(0.0, 1.0);
            let place = (turn + phase).rem_euclid(1.0) * curve.len() as f64;
            let [before, after] = [0, 1].map(|step| curve[(place as usize + step) % curve.len()]);
            sign * engaged * interpolate(before, after, place.fract())
                + offset
                + drift * turn / STAGES[4]
                + faults.noise * peak * deviate()
        };
        Channel { name: name.into(), unit: "N".into(), values: Samples((0..count).map(sample).collect()) }
    };
    Recording {
        channels: channels.map(channel).collect(),
        time: Some(Samples((0..count).map(|index| index as f64 / RATE).collect())),
        warnings: Vec::new(),
    }
}
