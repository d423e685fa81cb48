//! Lobes against closed forms, and against one another.

use super::{FLEXIBLE, at, limit, link, options, sample_rows};
use crate::support::{assert_near, assert_within, codes, sample};
use chiplens::{Bifurcation, LobeMethod, Values, lobes, read_frf, stability, vibration};
use std::f64::consts::PI;

fn speeds(from: f64, to: f64, count: u32) -> Vec<f64> {
    (0..count).map(|step| from + (to - from) * f64::from(step) / f64::from(count - 1)).collect()
}

fn lowest(values: &Values, method: LobeMethod, speeds: &[f64]) -> f64 {
    lobes(values, speeds, &options(method, 12.0)).unwrap().depth.iter().copied().fold(f64::INFINITY, f64::min)
}

#[test]
fn a_two_flute_whose_second_tooth_never_cuts_has_the_lobes_of_one_tooth() {
    let two = link(&format!("{FLEXIBLE}&ae=3&runout=0;-0.05"));
    let one = link(&format!("{FLEXIBLE}&ae=3")).with("teeth", 1).unwrap().with("fz", 0.002).unwrap();
    for rpm in [6000.0, 9500.0, 14_000.0, 23_000.0] {
        assert_within(limit(&two, rpm, 20.0), limit(&one, rpm, 20.0), 0.003);
    }
    assert_within(
        lowest(&two, LobeMethod::ZeroOrder, &[9500.0]),
        lowest(&one, LobeMethod::ZeroOrder, &[9500.0]),
        0.003,
    );
}

#[test]
fn stiffer_modes_scale_the_limit_and_faster_ones_the_speed() {
    let tool = link(&format!("{FLEXIBLE}&ae=1"));
    let usual = limit(&tool, 11_000.0, 30.0);
    assert_within(limit(&tool.clone().with("xStiffness", 3.0 * 1.34005).unwrap(), 11_000.0, 30.0), 3.0 * usual, 0.003);
    assert_within(limit(&tool.with("xFrequency", 1.2 * 922.0).unwrap(), 1.2 * 11_000.0, 30.0), usual, 0.003);
}

#[test]
fn period_doubling_sings_at_an_odd_multiple_of_half_the_tooth_frequency() {
    let cut = link(&format!("{FLEXIBLE}&ae=0.5&yDamping=50&yStiffness=1000000"));
    let found = stability(&at(&cut, 18_200.0, 3.0)).unwrap();
    assert_eq!((found.stable, found.kind), (false, Bifurcation::Flip));
    assert_near(found.chatter_frequency, 1.5 * 2.0 * 18_200.0 / 60.0, 1e-6);
}

#[test]
fn four_teeth_in_a_slot_have_a_steady_stiffness_and_so_both_methods_agree() {
    let cut = link(&format!("{FLEXIBLE}&ae=10&yFrequency=1100")).with("teeth", 4).unwrap();
    let speeds = speeds(4000.0, 20_000.0, 30);
    let [periodic, mean] =
        [LobeMethod::Periodic, LobeMethod::ZeroOrder].map(|way| lobes(&cut, &speeds, &options(way, 20.0)).unwrap());
    for index in 0..speeds.len() {
        assert_within(periodic.depth[index], mean.depth[index], 0.01);
        assert_within(periodic.chatter_frequency[index], mean.chatter_frequency[index], 0.002);
    }
}

/// Only along the feed, four teeth in a slot push back with krc·∫sin κ dz for each mm.
#[test]
fn a_ball_resists_by_its_edges_true_normal() {
    let rigid_across = "xFrequency=900&xDamping=3&xStiffness=10&yDamping=50&yStiffness=1000000";
    let ball = link(&format!("diameter=10&corner=5&teeth=4&ae=10&fz=0.001&ktc=800&krc=300&{rigid_across}"));
    let depth = lowest(&ball, LobeMethod::Periodic, &speeds(7000.0, 9000.0, 40));
    let angle = (1.0 - depth / 5.0).acos();
    let integral = 2.5 * (angle - angle.sin() * angle.cos());
    assert_within(300.0 * integral, 2.0 * 10_000.0 * 0.03 * 1.03, 0.01);
}

const BAR: &str =
    "noseRadius=0&workDiameter=50&turnFeed=0.001&trail=5&xFrequency=300&xDamping=3&xStiffness=20&yStiffness=1000000";

#[test]
fn a_sharp_square_turning_tool_has_the_textbook_lowest_limit() {
    let (cut, expected) = (link(&format!("{BAR}&ktc=2000&krc=900")), 2.0 * 20_000.0 * 0.03 * 1.03 / 900.0);
    assert_within(lowest(&cut, LobeMethod::Periodic, &speeds(1500.0, 3000.0, 600)), expected, 0.003);
    // The bottom of a lobe, by Tlusty's phase.
    let (frequency, phase) = (300.0 * 1.06_f64.sqrt(), 1.0 - 1.06_f64.sqrt().atan() / PI);
    let turning = |depth: f64| {
        cut.clone().with("turnRpm", 60.0 * frequency / (7.0 + phase)).unwrap().with("depth", depth).unwrap()
    };
    assert_near(stability(&turning(expected)).unwrap().multiplier, 1.0, 1e-3);
    assert_within(stability(&turning(expected)).unwrap().chatter_frequency, frequency, 1e-3);
    assert!(
        vibration(&turning(0.8 * expected)).unwrap().stable && !vibration(&turning(1.25 * expected)).unwrap().stable
    );
}

#[test]
fn under_kienzles_law_the_limit_follows_the_slope_at_the_true_chip() {
    for feed in [0.002, 0.008] {
        let cut = link(&format!("{BAR}&kc11=2000&mc=0.25&kr11=200&mr=0.4")).with("turnFeed", feed).unwrap();
        let slope = 200.0 * 0.6 * f64::powf(feed, -0.4);
        assert_within(
            lowest(&cut, LobeMethod::Periodic, &speeds(1500.0, 3000.0, 600)),
            2.0 * 20_000.0 * 0.03 * 1.03 / slope,
            0.01,
        );
    }
}

#[test]
fn a_nose_radius_makes_a_boring_bar_chatter_where_a_sharp_corner_does_not() {
    let bar = "operation=boring&workDiameter=40&turnFeed=0.1&ktc=2000&krc=900&xFrequency=400&xDamping=2&xStiffness=1000000&yStiffness=3";
    let [sharp, round] = [0.0, 1.2].map(|nose| link(bar).with("noseRadius", nose).unwrap());
    assert_eq!(lowest(&sharp, LobeMethod::Periodic, &speeds(1000.0, 1100.0, 50)), f64::INFINITY);
    let depth = limit(&round, 1050.0, 12.0);
    let at =
        |depth: f64| stability(&round.clone().with("turnRpm", 1050).unwrap().with("depth", depth).unwrap()).unwrap();
    assert!(depth < 1.2 && at(0.97 * depth).stable && !at(1.03 * depth).stable, "{depth}");
}

#[test]
fn with_no_limit_in_reach_the_depth_is_infinite() {
    let found = lobes(&link(&format!("{FLEXIBLE}&ae=1")), &[10_000.0], &options(LobeMethod::Periodic, 0.5)).unwrap();
    assert!(found.depth[0] == f64::INFINITY && found.chatter_frequency[0].is_nan());
}

#[test]
fn bad_input_is_refused_at_its_field() {
    let cut = format!("{FLEXIBLE}&ae=1&rpm=9000&ap=1");
    for (key, text, field) in [
        ("xFrequency", "", "xFrequency"),
        ("xDamping", "1;2", "xDamping"),
        ("yFrequency", "700;900", "yDamping"),
        ("rpm", "2", "rpm"),
    ] {
        let values = link(&cut).with(key, text).unwrap();
        assert_eq!([stability(&values).unwrap_err().field, vibration(&values).unwrap_err().field], [field; 2]);
    }
    let bare = link(&cut).with("ktc", "").unwrap().with("krc", "").unwrap();
    assert_eq!(stability(&bare).unwrap_err().field, "material");
    let zero_order = options(LobeMethod::ZeroOrder, 5.0);
    assert_eq!(lobes(&link(&format!("{cut}&pitch=170;190")), &[9000.0], &zero_order).unwrap_err().field, "method");
    assert_eq!(lobes(&link(&cut), &[9000.0, -1.0], &zero_order).unwrap_err().field, "rpm");
    let uneven = link(&format!("{cut}&runout=0;-0.0005")).with("ae", 10).unwrap();
    assert_eq!(codes(&lobes(&uneven, &[9000.0], &zero_order).unwrap().warnings), ["several-delays"]);
}

#[test]
#[ignore = "needs CHIPLENS_SAMPLES"]
fn the_zero_order_lobes_are_cutpros() {
    let curve = |name| read_frf(&sample(name), &[]).unwrap().curves.pop();
    let mut options = options(LobeMethod::ZeroOrder, 50.0);
    (options.x, options.y) = (curve("chatter/cutpro-x.frf"), curve("chatter/cutpro-y.frf"));
    let (speeds, depths): (Vec<f64>, Vec<f64>) = sample_rows("chatter/cutpro-lobes.csv")
        .iter()
        .map(|row| (row[0].parse::<f64>().unwrap(), row[1].parse::<f64>().unwrap()))
        .unzip();
    for feed in [0.001, 0.1] {
        let cut = link("diameter=31.75&teeth=2&ae=50%&ktc=1319.4&krc=788.8").with("fz", feed).unwrap();
        let found = lobes(&cut, &speeds, &options).unwrap();
        let worst = found.depth.iter().zip(&depths).map(|(own, theirs)| (own / theirs - 1.0).abs()).fold(0.0, f64::max);
        println!("at worst {:.2} % at {feed} mm", 100.0 * worst);
        assert!(worst < 0.015, "{worst}");
    }
}
