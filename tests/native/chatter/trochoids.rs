//! A coarse feed, against a plain simulation that knows only where each tip has been.

use super::link;
use crate::support::assert_within;
use chiplens::stability;
use std::f64::consts::TAU;

const RADIUS: f64 = 4.0;
const STEPS: usize = 4000;

/// The growth of a vibration in a tooth period, for two straight teeth in a slot.
fn simulated_growth(rpm: f64, fz: f64, ap: f64) -> f64 {
    let (natural, damping, stiffness, step) = (TAU * 900.0, 0.02, 20_000.0, 30.0 / rpm / STEPS as f64);
    let run = |push: f64| {
        let (mut place, mut speed, mut centres) = ([0.0; 2], [0.0; 2], Vec::<[f64; 2]>::new());
        for now in 0..50 * STEPS {
            centres.push([place[0] + fz * now as f64 / STEPS as f64, place[1]]);
            let angle = |at: usize, tooth: usize| 0.5 * TAU * (at as f64 / STEPS as f64 - tooth as f64);
            let mut force = [0.0; 2];
            for tooth in (0..2).filter(|tooth| now > 2 * STEPS && angle(now, *tooth).sin() > -0.2) {
                let (sin, cos) = angle(now, tooth).sin_cos();
                // The other tooth's tip, along this tooth's radius and across it.
                let seen = |at: usize| {
                    let (other_sin, other_cos) = angle(at, tooth + 1).sin_cos();
                    let (x, y) = (
                        centres[at][0] + RADIUS * other_sin - centres[now][0],
                        centres[at][1] + RADIUS * other_cos - centres[now][1],
                    );
                    (x * sin + y * cos, x * cos - y * sin)
                };
                let mut then = now - STEPS;
                for _ in 0..3 {
                    then = (then as f64 - seen(then).1 / (seen(then + 1).1 - seen(then).1)) as usize;
                }
                let (before, after) = (seen(then), seen(then + 1));
                let chip = (RADIUS - before.0 + (after.0 - before.0) * before.1 / (after.1 - before.1)).max(0.0);
                force = [
                    force[0] - ap * chip * (700.0 * cos + 200.0 * sin),
                    force[1] + ap * chip * (700.0 * sin - 200.0 * cos),
                ];
            }
            speed[0] += if now == 10 * STEPS { push } else { 0.0 };
            for axis in 0..2 {
                speed[axis] +=
                    step * natural * (natural * (force[axis] / stiffness - place[axis]) - 2.0 * damping * speed[axis]);
                place[axis] += step * speed[axis];
            }
        }
        centres
    };
    let (calm, pushed) = (run(0.0), run(0.1));
    let size = |period: usize| {
        let squares = (period * STEPS..(period + 10) * STEPS)
            .map(|at| (calm[at][0] - pushed[at][0]).hypot(calm[at][1] - pushed[at][1]).powi(2));
        squares.sum::<f64>().sqrt()
    };
    (size(40) / size(20)).powf(1.0 / 20.0)
}

#[test]
fn the_delay_follows_the_trochoids() {
    let cut = link("diameter=8&teeth=2&ae=8&rpm=4300&ap=1.5&ktc=700&krc=200&xFrequency=900&xDamping=2&xStiffness=20");
    let [fine, coarse] = [0.001, 0.6].map(|fz| {
        let found = stability(&cut.clone().with("fz", fz).unwrap()).unwrap().multiplier;
        assert_within(found, simulated_growth(4300.0, fz, 1.5), 0.005);
        found
    });
    assert!((fine / coarse - 1.0).abs() > 0.04, "the feed must matter in this case");
}
