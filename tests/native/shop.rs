//! The shop's formulas, as tool makers publish them.

use crate::support::*;
use chiplens::{Target, feed_for};
use proptest::prelude::*;

#[test]
fn the_feed_for_a_thin_chip_follows_sandviks_factors() {
    // The table is rounded unevenly: its own formula gives 1.155 for 1.16, and 1.667 for 1.66.
    for (share, factor) in [(0.25, 1.16), (0.2, 1.25), (0.15, 1.4), (0.1, 1.66), (0.05, 2.3)] {
        let fz = feed_for(&values(&format!("diameter=100&teeth=4&ae={}", 100.0 * share)), Target::Max(0.001)).unwrap();
        assert_near(fz / 0.001, factor, 0.01);
        assert_within(fz / 0.001, 0.5 / f64::sqrt(share * (1.0 - share)), 2e-4);
    }
}

#[test]
fn a_45_degree_face_mill_needs_stellrams_feed() {
    let fz = feed_for(&values("diameter=63&teeth=5&ae=50&direction=face&kappa=45"), Target::Max(0.08)).unwrap();
    assert_near(fz, 0.113, 5e-4);
}

#[test]
fn ingersolls_example_comes_out() {
    let analysis = run("diameter=0.375in&teeth=4&vc=450sfm&fz=0.004in&ap=0.125in&ae=0.1in");
    assert_near(analysis.rpm, 4584.0, 0.5);
    assert_near(analysis.feed / 25.4, 73.3, 0.05);
    assert_near(analysis.h_mean / 25.4, 0.002, 1e-4);
}

#[test]
fn the_feed_found_gives_the_chip_asked_for() {
    let shapes = vec![
        "",
        "&tir=0.03",
        "&pitch=100;120;140",
        "&corner=5",
        "&kappa=20",
        "&arc=8",
        "&helix=40&tir=0.02",
        "&model=circular",
    ];
    for_all(
        60,
        (prop::sample::select(shapes), 1.5..10.0, 0.005..0.1, any::<bool>()),
        |(shape, ae, chip, mean): (_, f64, f64, bool)| {
            let link = format!("diameter=10&teeth=3&ae={ae}{shape}");
            let fz = feed_for(&values(&link), if mean { Target::Mean(chip) } else { Target::Max(chip) }).unwrap();
            let analysis = run(&format!("{link}&fz={fz}"));
            assert_within(if mean { analysis.h_mean } else { analysis.h_max }, chip, 1e-5);
        },
    );
}

#[test]
fn a_chip_out_of_reach_is_refused() {
    let cut = values("diameter=10&teeth=4&ae=0.1&feed=99999");
    assert!(feed_for(&cut, Target::Max(0.5)).unwrap_err().message.contains("No feed gives"));
    assert_eq!(feed_for(&cut, Target::Mean(-1.0)).unwrap_err().field, "hMean");
}
