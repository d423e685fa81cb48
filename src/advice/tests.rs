use super::*;
use crate::geometry::outline::Outline;
use crate::operations::milling::{Cut, analyze};
use crate::testing::assert_within;
use std::f64::consts::PI;

fn cut(link: &str) -> Cut {
    Cut::from_link(&format!("rpm=6000&{link}")).unwrap()
}

#[test]
fn wall_scallops_follow_martellottis_formula() {
    for (direction, sign) in [("up", 1.0), ("down", -1.0)] {
        let wall = finish::wall(&cut(&format!("diameter=20&teeth=4&fz=0.2&ap=2&ae=2&direction={direction}")), 0.0);
        let height = 0.04 / (8.0 * (10.0 + sign * 0.8 / PI));
        assert_eq!(wall.marks.len(), 4);
        assert_within(wall.rz, height, 1e-3);
        // Ra of a row of parabolas is 4/(9√3) of their height.
        assert_within(wall.ra, height * 4.0 / (9.0 * 3f64.sqrt()), 2e-3);
    }
}

#[test]
fn with_runout_one_tooth_makes_the_wall() {
    let wall = finish::wall(&cut("diameter=20&teeth=4&fz=0.1&ap=2&ae=2&runout=0;0;0.01;0"), 0.0);
    assert_eq!(wall.marks.iter().map(|(tooth, _)| *tooth).collect::<Vec<_>>(), [2]);
    assert_within(wall.rz, 0.16 / (8.0 * (10.01 - 0.4 / PI)), 1e-3);
}

#[test]
fn the_wall_of_a_corner_is_scalloped_by_the_difference_of_curvatures() {
    let wall = finish::wall(&cut("diameter=10&teeth=2&fz=0.005&ap=2&ae=1&arc=10"), 0.0);
    assert_within(wall.rz, (0.005f64 * 1.5).powi(2) / 8.0 * (1.0 / 5.0 - 1.0 / 15.0), 3e-3);
}

#[test]
fn feed_marks_follow_the_corner_and_the_deepest_insert() {
    let turned = finish::turned(&Outline::turning(0.8, -5.0, 32.0), 0.25, 1.0);
    assert_within(turned.rz, 0.8 - (0.64f64 - 0.125 * 0.125).sqrt(), 1e-7);
    assert_within(turned.ra, 0.0321 * 0.25 * 0.25 / 0.8, 0.01);
    let sharp = finish::turned(&Outline::turning(0.0, 45.0, 10.0), 0.2, 1.0);
    assert_within(sharp.rz, 0.2 / (1.0 + 1.0 / 10f64.to_radians().tan()), 1e-7);
    assert_within(sharp.ra, sharp.rz / 4.0, 1e-3);
    let floor = finish::floor(&cut("diameter=50&teeth=4&fz=0.2&ap=1&ae=30&corner=6&axialRunout=0;0.05;0;0"));
    assert_eq!(floor.marks.len(), 1);
    assert_within(floor.rz, 6.0 - (36.0f64 - 0.16).sqrt(), 1e-7);
    let square = finish::floor(&cut("diameter=10&teeth=2&fz=0.1&ap=1&ae=5"));
    assert_within(square.rz, 0.1 * 2f64.to_radians().tan(), 1e-4);
}

#[test]
fn a_tooth_stops_cutting_when_the_tir_is_fz_over_the_sine_of_half_a_pitch() {
    for teeth in [2.0, 4.0, 7.0] {
        let cut = cut(&format!("diameter=10&teeth={teeth}&fz=0.02&ap=1&ae=10"));
        let tir = runout::tir_that_idles_a_tooth(&cut, 0.0, runout::worst_direction(&cut, 0.0)).unwrap();
        assert_within(tir, 0.02 / (PI / teeth).sin(), 5e-3);
    }
    assert_eq!(runout::tir_that_idles_a_tooth(&cut("diameter=10&teeth=1&fz=0.02&ap=1&ae=10"), 0.0, 0.0), None);
}

#[test]
fn at_the_steadiest_depth_the_force_is_constant() {
    let link = "diameter=12&teeth=4&fz=0.05&ae=2&helix=45&material=7075";
    for (pitch, turn) in [("", 0.25), ("&pitch=85;95;85;95", 0.5)] {
        let depth = runout::steadiest_depth(&cut(&format!("{link}{pitch}&ap=1"))).unwrap();
        assert_within(depth, 12.0 * PI * turn, 1e-12);
        let force = analyze(&cut(&format!("{link}{pitch}&ap={depth}"))).force.unwrap();
        force.y.iter().for_each(|y| assert_within(*y, force.mean[1], 1e-6));
    }
}

#[test]
fn the_shop_formula_is_the_usual_one() {
    let light = cut("diameter=10&teeth=4&fz=0.3&ap=2&ae=0.2");
    assert_within(feed::by_formula(&light, feed::Target::Max(0.084)).unwrap(), 0.3, 1e-12);
}
