//! `hMax` against a dense scan of the chip over every tooth, height and angle.

use crate::support::*;
use chiplens::{Cut, analyze, thickness};
use proptest::prelude::*;

fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, f64::max)
}

/// The heights are even from `bottom` to `top`, and crowd towards both.
fn scanned(cut: &Cut, tooth: usize, bottom: f64, top: f64) -> f64 {
    let angles: Vec<f64> = (-45..135).map(|step| 2.0 * f64::from(step)).collect();
    let at = |z| {
        let coarse = angles.iter().zip(thickness(cut, tooth, &angles, z).unwrap());
        let (best, _) = coarse.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        let beside: Vec<f64> = (-20..=20).map(|step| best + 0.1 * f64::from(step)).collect();
        largest(thickness(cut, tooth, &beside, z).unwrap())
    };
    let near_ends = (0..50).map(|step| 0.8_f64.powi(step)).flat_map(|share| [share, 1.0 - share]);
    let shares = (0..100).map(|step| f64::from(step) / 100.0).chain(near_ends);
    largest(shares.map(|share| at(bottom + share * (top - bottom))))
}

#[track_caller]
fn assert_thickest(link: &str) {
    let numbers = |key: &str| -> Vec<f64> {
        let given = link.split('&').find_map(|part| part.strip_prefix(key));
        given.map_or(Vec::new(), |list| list.split(';').map(|text| text.parse().unwrap()).collect())
    };
    let (cut, ap, axial) = (cut(link), numbers("ap=")[0], numbers("axialRunout="));
    let analysis = analyze(&cut);
    let tip = |tooth| -axial.get(tooth).copied().unwrap_or(0.0);
    let most = largest((0..analysis.teeth.len()).map(|tooth| scanned(&cut, tooth, tip(tooth), ap)));
    assert!(analysis.h_max >= 0.99 * most, "{} is below {most} in {link}", analysis.h_max);
}

#[test]
fn it_is_found_where_the_chip_has_several_maxima() {
    for link in [
        "diameter=5.304&teeth=5&fz=0.04186&ap=0.11244&ae=5.304&corner=2.652&helix=23.38&rake=0&tir=0.005401&tirAngle=96.48\
         &runout=0.009001;-0.003339;-0.01472;-0.007841;-0.011174",
        "diameter=30.13&teeth=4&fz=0.5092&ap=0.23914&ae=20.78&corner=15.065&helix=44.37&rake=-10.61&tir=0.3019&tirAngle=102.4",
        "diameter=75.73&teeth=5&fz=0.61834&ap=1.26545&ae=5.23&corner=37.865&helix=28.59&rake=0&direction=face&tir=0.419417\
         &tirAngle=159",
        "diameter=11.97&teeth=5&fz=0.62507&ap=5.78271&ae=1.331&corner=0.4418&helix=45.73&rake=6.19&tir=0.25953&tirAngle=60.13",
        // The chip jumps where the arc ends.
        "diameter=51.22&teeth=3&fz=1.175&ap=0.9&ae=0.8057&corner=0.5368&helix=21.73&rake=1.788&direction=up&tir=0.3103\
         &tirAngle=179.9&runout=0.167;1.3828;1.1953&axialRunout=0.278;-1.088;-0.3406",
        // The peak is within a micrometre of a ball's tip.
        "diameter=15.93&teeth=4&fz=0.66&ap=0.17&ae=13.2472&corner=7.965&helix=4.5632&rake=-10.7884&direction=up&tir=0.2\
         &tirAngle=100.5707",
        // An undercut's normal passes below the other teeth's tips.
        "diameter=10&teeth=6&corner=0&kappa=98.488&helix=5.25&rake=15.155&tir=0.06706&fz=0.11273&ap=0.14006&ae=9.9387\
         &direction=face&axialRunout=-0.006966;0.037926;-0.017994;0.01668;-0.022901;-0.019499",
        // The other tooth's pass lies ahead of the lowest tip, and above it.
        "diameter=10&teeth=2&corner=0&kappa=22.9936&helix=28.99&rake=2.095&tir=0.10428&fz=0.15548&ap=1.87488&ae=10\
         &direction=up&runout=0.027625;-0.01071&axialRunout=-0.02495;0.04493",
    ] {
        assert_thickest(link);
    }
}

#[test]
fn it_is_found_where_only_the_top_of_the_corner_cuts() {
    assert_thickest("diameter=63&teeth=5&fz=0.2&ap=2.04&ae=4.891&corner=10.15&direction=up&rake=0");
    assert_thickest(
        "diameter=3.003&teeth=6&fz=0.01547&ap=0.65646&ae=0.26021&corner=1.5015&helix=0&rake=0&direction=up&tir=0.003132\
         &tirAngle=106.3&pitch=61.8;63.3;67.7;51.9;57.4;57.9",
    );
    assert_thickest(
        "diameter=15.93&teeth=1&fz=0.66&ap=0.17&ae=6.39774&corner=7.965&helix=23.2244&rake=-12.3017&direction=down&tir=0.2\
         &tirAngle=242.538",
    );
}

#[test]
fn it_is_within_one_per_cent_on_every_profile() {
    let profile =
        prop_oneof![Just((5.0, 90.0)), (0.0..5.0, Just(90.0)), (Just(0.0), 10.0..100.0), (0.0..5.0, 30.0..90.0)];
    // The runouts are in feeds.
    let teeth = prop::collection::vec((-0.4..0.4, -0.4..0.4), 1..7);
    let tool = (profile, teeth, any::<[bool; 3]>(), 0.0..1.0, 0.0..55.0, -15.0..20.0);
    let direction = prop::sample::select(vec!["up", "down", "face"]);
    let pass = (0.01..0.2, prop_oneof![0.05..0.5, 0.5..8.0], prop_oneof![Just(10.0), 0.1..10.0], direction);
    for_all(60, (tool, pass), |(((corner, kappa), teeth, has, tir, helix, rake), (fz, ap, ae, direction))| {
        let scale = has.map(|has| if has { fz } else { 0.0 });
        let (runout, axial): (Vec<f64>, Vec<f64>) =
            teeth.iter().map(|(runout, axial): &(f64, f64)| (runout * scale[0], axial * scale[1])).unzip();
        let tool = format!("diameter=10&teeth={}&corner={corner}&kappa={kappa}&helix={helix}&rake={rake}", teeth.len());
        let errors = format!("tir={}&runout={}&axialRunout={}", tir * scale[2], joined(&runout), joined(&axial));
        let link = format!("{tool}&{errors}&fz={fz}&ap={ap}&ae={ae}&direction={direction}");
        // A few shallow cuts are rightly refused. Any other refusal fails the test.
        let causes = ["past the limit of chip formation", "lifts every tooth above the stock"];
        if !Cut::new(&values(&link)).is_err_and(|error| causes.iter().any(|cause| error.message.contains(cause))) {
            assert_thickest(&link);
        }
    });
}
