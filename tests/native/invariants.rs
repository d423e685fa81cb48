//! What must hold for every cut, by geometry alone.

use crate::support::*;
use chiplens::thickness;
use proptest::prelude::*;
use std::f64::consts::PI;

#[derive(Debug, Clone)]
struct Case {
    fz: f64,
    ae: f64,
    direction: &'static str,
    rake: f64,
    pitch: Vec<f64>,
    runout: Vec<f64>,
}

impl Case {
    /// On a tool of diameter 10·`scale`.
    fn link(&self, scale: f64) -> String {
        let runout: Vec<f64> = self.runout.iter().map(|runout| runout * scale).collect();
        format!(
            "diameter={}&teeth={}&fz={}&ae={}&direction={}&rake={}&pitch={}&runout={}",
            10.0 * scale,
            self.pitch.len(),
            self.fz * scale,
            self.ae * scale,
            self.direction,
            self.rake,
            joined(&self.pitch),
            joined(&runout)
        )
    }
}

fn cases() -> impl Strategy<Value = Case> {
    let teeth = prop::collection::vec((0.7..1.3, -0.03..0.03), 1..9);
    let ae = prop_oneof![0.3..9.7, Just(5.0), Just(10.0)];
    (teeth, 0.01..0.12, ae, prop::sample::select(vec!["up", "down"]), -20.0..20.0).prop_map(
        |(teeth, fz, ae, direction, rake)| {
            let whole: f64 = teeth.iter().map(|tooth| tooth.0).sum();
            let pitch = teeth.iter().map(|tooth: &(f64, f64)| 360.0 * (tooth.0 / whole)).collect();
            Case { fz, ae, direction, rake, pitch, runout: teeth.iter().map(|tooth| tooth.1).collect() }
        },
    )
}

#[test]
fn the_areas_sum_to_the_feed_times_the_width_less_the_scallops() {
    for_all(300, cases(), |case| {
        let area: f64 = run(&case.link(1.0)).teeth.iter().map(|tooth| tooth.area).sum();
        let feed = case.fz * case.pitch.len() as f64;
        let walls = if case.ae == 10.0 { 2.0 } else { 1.0 };
        let widest = case.ae + walls * case.runout.iter().copied().fold(f64::MIN, f64::max);
        // The deepest scallops are those of one tooth in climb milling; their mean is a third of their height.
        let scallop = feed * feed / (8.0 * (4.97 - feed / PI)) / 3.0;
        assert!(
            (widest - walls * scallop * 1.02 - 1e-4..=widest + 1e-4).contains(&(area / feed)),
            "{} of {widest}",
            area / feed
        );
    });
}

#[test]
fn all_lengths_scale_together() {
    for_all(100, (cases(), -3.0..2.0), |(case, exponent)| {
        let scale = 10f64.powf(exponent);
        for (small, large) in run(&case.link(1.0)).teeth.iter().zip(run(&case.link(scale)).teeth) {
            assert_near(large.h_max / scale, small.h_max, 1e-8);
            assert_near(large.area / (scale * scale), small.area, 1e-7);
            assert_near(large.exit.unwrap_or(0.0), small.exit.unwrap_or(0.0), 1e-5);
        }
    });
}

#[test]
fn relabelling_the_teeth_changes_nothing() {
    for_all(100, cases(), |case| {
        let mut turned = case.clone();
        turned.pitch.rotate_left(1);
        turned.runout.rotate_left(1);
        let (mut before, after) = (run(&case.link(1.0)).teeth, run(&turned.link(1.0)).teeth);
        before.rotate_left(1);
        for (before, after) in before.iter().zip(after) {
            assert_near(after.h_max, before.h_max, 1e-8);
            assert_near(after.share, before.share, 1e-7);
            assert_near(after.entry.unwrap_or(0.0), before.entry.unwrap_or(0.0), 1e-5);
        }
    });
}

#[test]
fn the_thickness_tends_to_the_textbook_sine() {
    for_all(100, (1..9, -30.0..30.0, 5.0..175.0), |(teeth, rake, phi): (i32, f64, f64)| {
        let cut = cut(&format!("diameter=10&teeth={teeth}&fz=0.00001&ae=10&rake={rake}"));
        assert_near(thickness(&cut, 0, &[phi], 0.0).unwrap()[0] / 1e-5, phi.to_radians().sin(), 2e-5);
    });
}

#[test]
fn mean_forces_do_not_depend_on_the_helix() {
    for_all(60, (cases(), -70.0..70.0, 1.0..200.0), |(case, helix, ap)| {
        let mean =
            |helix: f64| run(&format!("{}&{LINEAR_LAW}&ap={ap}&helix={helix}", case.link(1.0))).force.unwrap().mean;
        mean(helix).into_iter().zip(mean(0.0)).for_each(|(helical, straight)| assert_near(helical, straight, 1e-6));
    });
}

#[test]
fn the_peak_is_the_largest_thickness_and_nothing_is_cut_outside_the_engagement() {
    for_all(60, cases(), |case| {
        let link = case.link(1.0);
        let angles: Vec<f64> = (0..3600).map(|i| 0.1 * f64::from(i) - 90.0).collect();
        for (index, tooth) in run(&link).teeth.iter().enumerate() {
            let at = |angles: &[f64]| thickness(&cut(&link), index, angles, 0.0).unwrap();
            assert_near(at(&[tooth.h_max_angle.unwrap_or(90.0)])[0], tooth.h_max, 1e-9);
            for (angle, h) in angles.iter().zip(at(&angles)) {
                assert!(h <= tooth.h_max + 1e-9);
                assert_eq!(
                    h > 0.0,
                    tooth.entry.is_some_and(|entry| (entry..=tooth.exit.unwrap()).contains(angle)),
                    "{angle}"
                );
            }
        }
    });
}

#[test]
fn a_corner_removes_the_area_of_its_ring() {
    for_all(
        100,
        (6.0..60.0, 0.3..9.0, any::<bool>(), any::<bool>()),
        |(arc, ae, inside, climb): (f64, f64, bool, bool)| {
            let (side, direction) = (if inside { "inside" } else { "outside" }, if climb { "down" } else { "up" });
            let teeth =
                run(&format!("diameter=10&teeth=4&fz=0.04&ae={ae}&direction={direction}&arc={arc}&arcSide={side}"))
                    .teeth;
            let ring = if inside { arc + 5.0 - ae / 2.0 } else { arc - 5.0 + ae / 2.0 };
            assert_within(teeth.iter().map(|tooth| tooth.area).sum(), 4.0 * 0.04 * ae * ring / arc, 3e-4);
        },
    );
}

#[test]
fn a_corner_tighter_than_the_tool_removes_the_area_of_its_ring() {
    let teeth = run("diameter=10&teeth=4&fz=0.01&ae=0.8&arc=1&arcSide=inside").teeth;
    assert_within(teeth.iter().map(|tooth| tooth.area).sum(), 4.0 * 0.01 * 0.8 * (1.0 + 5.0 - 0.4), 3e-4);
}
