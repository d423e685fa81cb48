//! Bull and ball noses, round inserts, face mills and high-feed cutters.

use crate::support::*;
use chiplens::thickness;
use proptest::prelude::*;

/// The radius at height `z` of a tool of diameter 20, from its drawing.
fn radius(corner: f64, kappa: f64, z: f64) -> f64 {
    let kappa = kappa.to_radians();
    if z < corner * (1.0 - kappa.cos()) {
        10.0 - corner * (kappa / 2.0).tan() + (corner * corner - (corner - z).powi(2)).sqrt()
    } else {
        10.0 + z / kappa.tan()
    }
}

fn profiles() -> impl Strategy<Value = (f64, f64)> {
    prop_oneof![Just((10.0, 90.0)), (0.0..8.0, Just(90.0)), (Just(0.0), 10.0..90.0), (0.0..4.0, 10.0..90.0)]
}

#[test]
fn the_volume_is_the_cross_section_times_the_feed() {
    let teeth = prop::collection::vec((-0.02..0.02, -0.03..0.03), 1..6);
    let inputs = (profiles(), teeth, any::<bool>(), 0.5..12.0, prop_oneof![Just(20.0), 8.0..19.0]);
    for_all(150, inputs, |((corner, kappa), teeth, true_running, ap, ae): (_, Vec<(f64, f64)>, bool, f64, f64)| {
        let (runout, axial): (Vec<f64>, Vec<f64>) =
            teeth.iter().map(|tooth| if true_running { (0.0, 0.0) } else { *tooth }).unzip();
        let link = format!(
            "diameter=20&teeth={}&fz=0.03&ap={ap}&ae={ae}&corner={corner}&kappa={kappa}&direction=up&ktc=1000",
            teeth.len()
        );
        let analysis = run(&format!("{link}&runout={}&axialRunout={}", joined(&runout), joined(&axial)));
        let (layers, bottom) = (40_000, -0.03);
        let step = (ap - bottom) / f64::from(layers);
        let width = |layer| {
            let z = bottom + step * (f64::from(layer) + 0.5);
            let present = runout.iter().zip(&axial).filter(|(_, axial)| z + **axial > 0.0);
            let reach = present.map(|(runout, axial)| radius(corner, kappa, z + axial) + runout).fold(0.0, f64::max);
            (reach - if ae == 20.0 { -reach } else { (10.0 - ae).max(-reach) }).max(0.0)
        };
        let rate = (0..layers).map(width).sum::<f64>() * step * analysis.feed;
        assert_within(1000.0 * analysis.removal_rate, rate, 2e-3);
        // With only ktc, the work is ktc times the volume, but that forces act at the tip and not h/2 inside it.
        assert_within(
            analysis.power_mean.unwrap(),
            1000.0 * rate / 6e7,
            2e-3 + 0.03 * teeth.len() as f64 / radius(corner, kappa, ap),
        );
    });
}

#[test]
fn the_peak_tends_to_fz_times_the_sine_of_kappa() {
    for_all(100, (profiles(), 0.2..12.0, 0.0..45.0), |((corner, kappa), ap, helix): (_, f64, f64)| {
        let analysis =
            run(&format!("diameter=20&teeth=3&fz=0.0005&ap={ap}&ae=20&corner={corner}&kappa={kappa}&helix={helix}"));
        let at_top = if ap < corner { (1.0 - ap / corner).acos() } else { f64::INFINITY }.min(kappa.to_radians());
        assert_within(analysis.h_max, 0.0005 * at_top.sin(), 1e-3);
        assert_within(analysis.effective_diameter, 2.0 * radius(corner, kappa, ap), 1e-9);
    });
}

#[test]
fn a_round_inserts_chip_is_measured_along_its_radius_to_the_top_of_the_stock() {
    // The thickest point's normal passes through the corner that the previous insert left at the top.
    let (insert, ap, fz) = (6.0_f64, 2.0, 0.4);
    let reach = (ap * (2.0 * insert - ap)).sqrt();
    let analysis = run("diameter=400&teeth=4&fz=0.4&ap=2&ae=400&corner=6");
    assert_within(analysis.h_max, insert - (reach - fz).hypot(insert - ap), 1e-5);
}

#[test]
fn axial_runout_adds_its_part_along_the_normal() {
    let link = "diameter=80&teeth=5&fz=0.2&ap=3&ae=60&direction=face&axialRunout=0.03;0;0;0;0";
    let teeth = run(&format!("{link}&kappa=45")).teeth;
    for (tooth, expected) in teeth.iter().zip([0.23, 0.17, 0.2, 0.2, 0.2]) {
        assert_within(tooth.h_max, expected * 45f64.to_radians().sin(), 2e-4);
    }
    // On a square shoulder the sliver under the other teeth is not mistaken for a chip five feeds thick.
    run(link).teeth.iter().for_each(|tooth| assert_within(tooth.h_max, 0.2, 1e-4));
}

#[test]
fn the_thickness_follows_the_height_on_a_ball() {
    let cut = cut("diameter=10&teeth=2&fz=0.001&ap=4&ae=10&corner=5");
    for (z, expected) in [(1.0, 0.6), (2.0, 0.8), (4.5, 0.0), (-1.0, 0.0)] {
        assert_near(thickness(&cut, 0, &[90.0], z).unwrap()[0], 0.001 * expected, 1e-7);
    }
}

#[test]
fn forces_follow_the_local_normal() {
    let mean =
        |shape: &str| run(&format!("diameter=10&teeth=2&fz=0.005&ap=1&ae=10&krc=400&{shape}")).force.unwrap().mean;
    // Fr·db·cos κ with h = fz·sin φ·sin κ, summed over the edge: krc·fz·(teeth/π)·∫cos κ dz.
    assert_within(mean("corner=5")[2], 400.0 * 0.005 * 2.0 / std::f64::consts::PI * 0.9, 0.003);
    assert_within(mean("kappa=45")[0], mean("kappa=90")[0] * 45f64.to_radians().sin(), 2e-3);
    assert_eq!(mean("kappa=90")[2], 0.0);
}

#[test]
fn a_ball_that_does_not_reach_the_stock_says_so() {
    let analysis = run("diameter=10&teeth=2&fz=0.05&ap=0.3&ae=0.3&corner=5&material=4140");
    assert_eq!((analysis.h_max, analysis.warnings[0].code, analysis.force.unwrap().peak), (0.0, "no-contact", 0.0));
}

#[test]
fn an_undercutting_edge_that_grazes_the_wall_removes_its_triangle() {
    // The tip is 0.003 mm into the wall, and the edge leans out of it at 15°.
    let analysis = run("diameter=10&teeth=1&fz=0.001&ap=8&ae=0.001&kappa=105&runout=0.002");
    let triangle = 0.5 * 0.003 * 0.003 / 15f64.to_radians().tan();
    assert_within(1000.0 * analysis.removal_rate / analysis.feed, triangle, 0.005);
}

#[test]
fn a_tooth_that_cuts_a_layer_alone_has_the_limit_of_a_single_tooth() {
    let limit = |reach: f64| run(&format!("diameter=10&teeth=4&fz=0.1&ae=5&axialRunout={reach};0;0;0")).epsilon_limit;
    assert_near(limit(0.02), 0.336508, 1e-6);
    assert_near(limit(0.5), 0.128375, 1e-6);
}

#[test]
fn a_corner_smaller_than_the_feed_does_not_thicken_the_chip() {
    for (kappa, corner) in [(90.0, 0.05), (90.0, 0.28), (75.0, 0.1), (40.0, 0.03), (100.0, 0.1)] {
        let analysis = run(&format!("diameter=63&teeth=5&fz=0.3&ae=63&kappa={kappa}&corner={corner}"));
        assert_within(analysis.h_max, 0.3 * f64::min(kappa, 90.0).to_radians().sin(), 0.002);
    }
}
