//! The chip beside the axis of a ball nose, against a brute-force walk along the edge's normal.

use crate::support::*;
use chiplens::{Cut, analyze, thickness};
use proptest::prelude::*;
use std::f64::consts::TAU;

const RADIUS: f64 = 10.0;

/// A ball without helix or rake, in a slot. The high spot of its TIR is at the first tooth.
#[derive(Debug)]
struct Ball {
    fz: f64,
    ap: f64,
    tir: f64,
    /// Each tooth's radial and axial runout.
    teeth: Vec<(f64, f64)>,
}

impl Ball {
    fn true_running(teeth: usize, fz: f64, ap: f64) -> Self {
        Self { fz, ap, tir: 0.0, teeth: vec![(0.0, 0.0); teeth] }
    }

    fn cut(&self) -> Cut {
        let Self { fz, ap, tir, teeth } = self;
        let (runout, axial): (Vec<f64>, Vec<f64>) = teeth.iter().copied().unzip();
        let tool = format!("diameter=20&corner=10&helix=0&rake=0&teeth={}&tir={tir}&tirAngle=0", teeth.len());
        cut(&format!("{tool}&fz={fz}&ap={ap}&ae=20&runout={}&axialRunout={}", joined(&runout), joined(&axial)))
    }

    /// How far a tooth's edge is from the tool's own axis, if it reaches down to `z`.
    fn reach(&self, tooth: usize, z: f64) -> Option<f64> {
        let (runout, axial) = self.teeth[tooth];
        let own = z + axial;
        (own >= 0.0).then(|| (own * (2.0 * RADIUS - own)).sqrt() + runout)
    }

    fn lag(&self, tooth: usize) -> f64 {
        TAU * tooth as f64 / self.teeth.len() as f64
    }

    /// True if an edge swept the point in the turn and a half before the spindle stood at `now`.
    fn was_swept(&self, now: f64, [x, y, z]: [f64; 3]) -> bool {
        const STEPS_IN_A_TURN: u32 = 600;
        let seen = |tooth, step: u32| {
            let turn = TAU * f64::from(step) / f64::from(STEPS_IN_A_TURN);
            let (spindle, fed) = (now - turn, self.fz * self.teeth.len() as f64 * turn / TAU);
            let (x, y) = (x + fed - 0.5 * self.tir * spindle.sin(), y - 0.5 * self.tir * spindle.cos());
            let (sin, cos) = (spindle - self.lag(tooth)).sin_cos();
            (x * sin + y * cos, x * cos - y * sin)
        };
        let swept = |tooth, reach, step| {
            let ((along, before), (next, after)) = (seen(tooth, step), seen(tooth, step + 1));
            before * after <= 0.0 && (0.0..reach).contains(&(along + (next - along) * before / (before - after)))
        };
        (0..self.teeth.len()).any(|tooth| {
            self.reach(tooth, z).is_some_and(|reach| (1..STEPS_IN_A_TURN * 3 / 2).any(|step| swept(tooth, reach, step)))
        })
    }

    /// The way along the normal from the point of `tooth` at height `z`, whose angle about the spindle is
    /// `phi`, to the first point that was swept or is above the stock.
    fn walked_thickness(&self, tooth: usize, phi: f64, z: f64) -> f64 {
        let Some(reach) = self.reach(tooth, z) else { return 0.0 };
        let (lag, offset) = (self.lag(tooth), 0.5 * self.tir);
        let now = phi + (reach * lag.sin()).atan2(offset + reach * lag.cos());
        let rise = 1.0 - (z + self.teeth[tooth].1) / RADIUS;
        let is_air = |way: f64| {
            let (out, z) = (reach - way * (1.0 - rise * rise).sqrt(), z + way * rise);
            let (x, y) = (offset * now.sin() + out * (now - lag).sin(), offset * now.cos() + out * (now - lag).cos());
            z > self.ap || self.was_swept(now, [x, y, z])
        };
        let (mut metal, mut air) = (0.0, self.fz * self.teeth.len() as f64);
        for _ in 0..18 {
            let way = 0.5 * (metal + air);
            *(if is_air(way) { &mut air } else { &mut metal }) = way;
        }
        air
    }
}

#[test]
fn at_a_balls_tip_the_chip_is_the_sagitta_of_the_feed() {
    let angles: Vec<f64> = (0..=180).map(f64::from).collect();
    let at_tip = thickness(&cut("diameter=10&corner=5&teeth=3&fz=0.3&ae=10"), 0, &angles, 0.0).unwrap();
    assert!(at_tip.iter().all(|thickness| *thickness <= 1.01 * 0.3 * 0.3 / 10.0));
}

const ANGLES: [f64; 7] = [5.0, 30.0, 60.0, 90.0, 120.0, 150.0, 175.0];

#[test]
fn beside_a_balls_axis_the_chip_agrees_with_a_walk_along_the_normal() {
    for (teeth, fz) in [(1, 0.5), (2, 0.55), (3, 0.54), (6, 0.4)] {
        let ball = Ball::true_running(teeth, fz, 5.0);
        for z in [0.02, 0.04, 0.08, 0.15, 0.3, 1.0] {
            let walked = ANGLES.map(|phi| ball.walked_thickness(0, phi.to_radians(), z));
            for (own, expected) in thickness(&ball.cut(), 0, &ANGLES, z).unwrap().into_iter().zip(walked) {
                assert_near(own, expected, 0.02 * walked[3]);
            }
        }
    }
}

/// Finishing passes, in which the tip has much of the chip. The runouts are in feeds.
fn shallow_balls() -> impl Strategy<Value = Ball> {
    let teeth = prop::collection::vec((-0.3..0.3, -0.1..0.1), 2..7);
    (0.05..0.25, 0.15..0.6, 0.0..0.6, teeth, any::<[bool; 2]>()).prop_map(|(fz, ap, tir, teeth, has)| {
        let scale = has.map(|has| if has { fz } else { 0.0 });
        let teeth = teeth.iter().map(|(runout, axial)| (runout * scale[0], axial * scale[1])).collect();
        Ball { fz, ap, tir: tir * fz, teeth }
    })
}

#[test]
fn runout_raises_no_false_chip_at_a_balls_tip() {
    for_all(150, shallow_balls(), |ball| {
        let analysis = analyze(&ball.cut());
        let tooth = analysis.teeth.iter().position(|tooth| tooth.h_max == analysis.h_max).unwrap();
        let phi = analysis.teeth[tooth].h_max_angle.unwrap().to_radians();
        assert_within(analysis.h_max, ball.walked_thickness(tooth, phi, analysis.height), 0.01);
    });
}
