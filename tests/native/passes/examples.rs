//! Cuts whose answers can be worked out by hand.

use crate::support::*;
use chiplens::{Analysis, Cut, Target, Values, feed_for, stepover_for};
use std::f64::consts::{PI, TAU};

const BASE: &str = "teeth=2&rpm=10000&fz=0.1";

fn answers(link: &str) -> Analysis {
    chiplens::analyze(&Cut::from_link(&format!("{BASE}&{link}")).unwrap())
}

#[test]
fn a_ball_beside_its_last_pass() {
    let ball = answers("diameter=12&corner=6&ap=3&stepover=1.2");
    assert_within(ball.h_max, 0.055, 0.03);
    assert_within(ball.removal_rate, 7.18, 0.002);
    assert_near(ball.scallop.unwrap(), 6.0 - (36.0_f64 - 0.36).sqrt(), 1e-8);
    assert!(ball.warnings.is_empty());
    let wanted = values(&format!("{BASE}&diameter=12&corner=6&ap=3&stepover=1.2"));
    assert_within(feed_for(&wanted, Target::Max(0.055)).unwrap(), 0.1, 0.03);
}

#[test]
fn the_same_ball_in_a_shallow_pass() {
    let ball = answers("diameter=12&corner=6&ap=0.5&stepover=1.2");
    assert_within(ball.h_max, 0.035, 0.05);
    assert_near(ball.removal_rate, 1.18, 0.005);
}

#[test]
fn at_a_fine_feed_a_balls_chip_tends_to_its_closed_form() {
    for (ap, stepover) in [(3.0, 1.2), (0.5, 1.2), (6.0, 0.3), (1.0, 2.5)] {
        let radius = f64::sqrt(ap * (12.0 - ap));
        let chip = run(&format!("diameter=12&corner=6&teeth=2&fz=0.0001&ap={ap}&stepover={stepover}")).h_max;
        assert_within(chip, 0.0001 * f64::sqrt(2.0 * radius * stepover - stepover * stepover) / 6.0, 0.001);
    }
}

#[test]
fn a_chamfer_of_one_by_one() {
    for cone in ["kappa=45&ap=1", "includedAngle=90&ap=3"] {
        let chamfer = answers(&format!("diameter=12&{cone}&chamfer=1"));
        assert_within(chamfer.removal_rate, 1.0, 0.002);
        assert!(chamfer.warnings.is_empty());
    }
}

#[test]
fn a_v_groove_with_a_flat_tip_or_a_sharp_point() {
    assert_within(answers("diameter=0.1&kappa=45&ap=2&ae=slot").removal_rate, 8.4, 0.002);
    assert_within(answers("diameter=0.1&kappa=45&ap=2&ae=0.1").removal_rate, 8.4, 0.002);
    let sharp = answers("diameter=0&includedAngle=90&ap=2&ae=slot&helix=10&material=mdf");
    // At the point a tooth's circle is smaller than the feed, and leaves ridges up to fz high.
    assert!((8.0 - 2.0 * 2.0 * 0.1 * 0.1..=8.0).contains(&sharp.removal_rate), "{}", sharp.removal_rate);
    assert_within(sharp.h_max, 0.1 * 0.5_f64.sqrt(), 0.02);
    assert_near(sharp.effective_diameter, 4.0, 1e-9);
    assert!(sharp.force.unwrap().peak > 0.0);
}

#[test]
fn a_helical_entry_into_a_hole_under_twice_the_diameter() {
    let ramp = 0.35_f64.atan2(TAU * 4.0);
    for helix in [format!("arc=4&ramp={}", ramp.to_degrees()), "holeDiameter=20&rampPitch=0.35".into()] {
        let hole = answers(&format!("diameter=12&{helix}"));
        let orbits_a_minute = hole.feed * ramp.cos() / (TAU * 4.0);
        assert_within(1000.0 * hole.removal_rate / orbits_a_minute, PI * 100.0 * 0.35, 0.002);
        assert_within(hole.end_chip.unwrap(), 0.1 * ramp.sin(), 1e-9);
        assert!(hole.warnings.is_empty());
    }
}

#[test]
fn the_end_teeth_of_a_ramp_push_the_tool_up_and_take_their_power() {
    let ramp = answers("diameter=10&ap=0.000001&ae=slot&ramp=10&ktc=2000&krc=600");
    let chip = 0.1 * 10_f64.to_radians().sin();
    assert_within(ramp.force.unwrap().mean[2], 2.0 * 600.0 * 5.0 * chip, 0.001);
    assert_within(ramp.torque_mean.unwrap(), 2.0 * 2000.0 * chip * 0.5 * 25.0 / 1000.0, 0.001);
}

#[test]
fn the_thrust_of_a_gentle_descent_follows_the_feed() {
    for fz in [0.03, 0.1] {
        let thrust =
            run(&format!("diameter=10&teeth=2&fz={fz}&ap=0.000001&ae=slot&ramp=1&krc=600&kre=100")).force.unwrap().mean
                [2];
        // In proportion to the force on a chip of 0.02 mm.
        assert_within(thrust, 2.0 * 5.0 * (600.0 * 0.02 + 100.0) * fz * 1_f64.to_radians().sin() / 0.02, 0.001);
    }
}

#[test]
fn the_stepover_for_a_scallop_leaves_that_scallop() {
    let ball = values(&format!("{BASE}&diameter=12&corner=6"));
    assert_within(stepover_for(&ball, 0.01).unwrap(), 2.0 * f64::sqrt(2.0 * 6.0 * 0.01 - 0.0001), 1e-9);
    assert!(stepover_for(&ball, 3.0).unwrap_err().message.contains("at most 2"));
    for tool in ["diameter=12&corner=2&tir=0.02", "diameter=0&kappa=60", "diameter=12&corner=6&axialRunout=0.02;0"] {
        let stepover = stepover_for(&values(&format!("{BASE}&{tool}")), 0.05).unwrap();
        assert_within(answers(&format!("{tool}&ap=2&stepover={stepover}")).scallop.unwrap(), 0.05, 1e-6);
    }
}

#[test]
fn a_pointed_cone_may_still_follow_a_tight_path_and_be_compared_with_other_models() {
    assert!(answers("diameter=1&kappa=45&ap=3&ae=1&arc=0.6&arcSide=outside").removal_rate > 0.0);
    // The model sees a cylinder as wide as the cone has widened, 6 mm, in a slot.
    assert_within(answers("diameter=1&kappa=45&ap=3&ae=1&model=circular").removal_rate, 6.0 * 3.0 * 2.0, 1e-3);
}

#[test]
fn sizes_can_be_given_in_diameters() {
    let plain = answers("diameter=12&ap=24&ae=1.2").removal_rate;
    for sizes in ["ap=2xD&ae=10%", "ap=2 × d&ae=0.1D", "ap=200%25&stepover=10 %", "ap=2D&ae=D/10", "ap=2*D&ae=0,1xD"] {
        assert_within(answers(&format!("diameter=12&{sizes}")).removal_rate, plain, 1e-9);
    }
    let kept = Values::from_link("diameter=12&ap=2 x D&ae=SLOT&stepover=10%").unwrap();
    assert_eq!(kept.to_link(), "v=1&diameter=12&ap=2xD&ae=slot&stepover=10%25");
    assert_eq!(Values::from_link(&kept.to_link()).unwrap(), kept);
}

#[test]
fn a_pass_that_leaves_something_unexpected_says_so() {
    for (link, code) in [
        ("diameter=12&ap=10&ae=1&fluteLength=1", "beyond-flute"),
        ("diameter=0&includedAngle=90&fullDiameter=6&ap=3.1&ae=slot", "beyond-flute"),
        ("diameter=12&corner=6&ap=0.1&stepover=3", "passes-apart"),
        ("diameter=2&kappa=45&ap=1&chamfer=1.5", "tip-in-stock"),
        ("diameter=12&holeDiameter=30&ramp=2", "core-left"),
        ("diameter=12&ap=1&ae=slot&ramp=2&model=circular", "model-ignores-input"),
    ] {
        assert_eq!(codes(&answers(link).warnings), [code], "{link}");
    }
    assert!(answers("diameter=12&ap=10&ae=1&fluteLength=10").warnings.is_empty());
}

#[test]
fn a_pass_that_cannot_be_is_refused_at_its_field() {
    for (link, field, cause) in [
        ("diameter=12&ap=1&ae=1&stepover=2", "stepover", "only one"),
        ("diameter=12&ap=1&stepover=13", "stepover", "at most 12"),
        ("diameter=12&ap=1&stepover=1&direction=face", "direction", "one side"),
        ("diameter=12&ap=1&stepover=1&ramp=2", "stepover", "level pass"),
        ("diameter=12&ap=1&chamfer=1", "chamfer", "conical"),
        ("diameter=0&kappa=45&ap=1&chamfer=3", "chamfer", "at most 2"),
        ("diameter=0&kappa=45&ap=1&ae=1", "ae", "For a groove"),
        ("diameter=0&kappa=45&ap=1&stepover=10%", "stepover", "full diameter"),
        ("diameter=0&ap=1&ae=slot", "diameter", "Only a cone"),
        ("diameter=2&kappa=45&includedAngle=60&ap=1&ae=slot", "includedAngle", "does not agree"),
        ("diameter=12&holeDiameter=12&ramp=2", "holeDiameter", "more than 12"),
        ("diameter=12&ap=1&ae=slot&rampPitch=1", "holeDiameter", "needs a helix"),
        ("diameter=12&ap=1&ae=slot&arc=4", "arc", "needs a ramp"),
        ("diameter=12&kappa=110&ap=1&ae=slot&ramp=2", "ramp", "undercuts"),
        ("diameter=12&ap=1&ae=0%", "ae", "more than zero"),
        ("diameter=12&ap=1&ae=120%", "ae", "at most 12"),
        ("diameter=12&ap=slot&ae=1", "ap", "slot"),
    ] {
        let error = Cut::from_link(&format!("{BASE}&{link}")).unwrap_err();
        assert!(error.field == field && error.message.contains(cause), "{link}: {error}");
    }
}
