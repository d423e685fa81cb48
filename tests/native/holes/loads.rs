//! The chip, the thrust, the torque and the time.

use super::*;
use std::f64::consts::TAU;

const DRILL: &str = "holeTool=drill&holeSize=10&holeRpm=700&holeFeed=0.2&holeDepth=20&material=1045";

fn drill(extra: &str) -> HoleAnalysis {
    hole(&format!("{DRILL}&{extra}"))
}

/// True if a published figure is no higher than the top of our range, by which a verdict goes, and at least half of ours.
/// In stainless steel some are below the range.
fn covers(found: &HoleAnalysis, ours: Option<f64>, published: f64) -> bool {
    (0.5..=found.range.unwrap()[1]).contains(&(published / ours.unwrap()))
}

#[test]
fn each_lip_takes_half_the_feed_thinned_by_the_point() {
    for angle in [90.0_f64, 118.0, 140.0] {
        let half = (0.5 * angle).to_radians();
        let found = drill(&format!("pointAngle={angle}"));
        assert_near(found.h_max, 0.1 * half.sin(), 1e-12);
        assert_near(found.point_length, 5.0 / half.tan(), 1e-9);
        assert_within(found.power.unwrap(), found.torque.unwrap() * TAU * 700.0 / 60e3, 1e-12);
        assert_near(found.feed, 140.0, 1e-9);
    }
}

#[test]
fn the_range_of_a_drills_load_covers_the_handbooks_formula() {
    // Machinery's Handbook, for a sharp drill with a standard point: the material's constants for torque and thrust.
    for (material, for_torque, for_thrust) in [
        ("1045", 24e3, 24e3),
        ("6061", 7e3, 7e3),
        ("grey-iron", 14e3, 14e3),
        ("316", 24e3, 35e3),
        ("ti-6al-4v", 18e3, 29e3),
    ] {
        for (diameter, feed) in [(3.0_f64, 0.06_f64), (10.0, 0.2), (20.0, 0.35)] {
            let found =
                hole(&format!("holeTool=drill&holeSize={diameter}&holeRpm=500&holeFeed={feed}&material={material}"));
            let torque = for_torque * feed.powf(0.8) * diameter.powf(1.8) * 1.085 / 40e3;
            let thrust = for_thrust * (0.05 * (feed * diameter).powf(0.8) * 1.355 + 0.007 * diameter * diameter * 0.03);
            assert!(covers(&found, found.torque, torque), "{material} {diameter}: {torque} {found:?}");
            assert!(covers(&found, found.thrust, thrust), "{material} {diameter}: {thrust} {found:?}");
        }
    }
}

#[test]
fn a_pilot_hole_or_a_split_point_takes_much_of_the_thrust_and_little_of_the_torque() {
    let plain = hole(DRILL);
    // The handbook's split point leaves 0.69 of the thrust and 0.92 of the torque.
    for (extra, thrust_left) in [("drillPoint=split", 0.6..0.8), ("pilot=2.5", 0.3..0.6)] {
        let found = drill(extra);
        assert!(thrust_left.contains(&(found.thrust.unwrap() / plain.thrust.unwrap())), "{extra}: {found:?}");
        assert!((0.85..1.03).contains(&(found.torque.unwrap() / plain.torque.unwrap())), "{extra}: {found:?}");
    }
    let [pointed, flat] = [90, 140].map(|angle| drill(&format!("pointAngle={angle}")));
    assert!(pointed.thrust < flat.thrust && pointed.torque > flat.torque);
}

#[test]
fn a_drill_in_a_hole_of_its_own_size_cuts_nothing_and_is_not_green() {
    let found = drill("pilot=10");
    assert_eq!((found.h_max, found.torque, codes(&found.warnings)), (0.0, Some(0.0), vec!["no-contact"]));
    assert_ne!(judged(&format!("{DRILL}&pilot=10")).verdict, Verdict::Ok);
}

#[test]
fn the_range_of_a_taps_torque_covers_the_makers_formula() {
    // Yamawa, for a spiral flute: the specific force and the factor.
    for (material, pressure, factor) in [("1045", 3900.0, 1.15), ("304", 4200.0, 1.15), ("grey-iron", 2900.0, 1.05)] {
        for (diameter, pilot) in [(4.0_f64, 3.3_f64), (10.0, 8.5), (16.0, 14.0)] {
            let link = format!("thread=M{diameter}&pilot={pilot}&holeRpm=200&material={material}");
            let cut = hole(&format!("holeTool=tap&{link}"));
            let section = 30.0_f64.to_radians().tan() * (diameter - pilot).powi(2) * (diameter + 2.0 * pilot);
            let torque = section * pressure * factor / 24e3;
            assert!(covers(&cut, cut.torque, torque), "{link}: {torque} {cut:?}");
        }
    }
    // Both leave 70 % of the thread.
    let [cut, formed] = [("tap", 76.98), ("form-tap", 147.06)].map(|(tool, divisor)| {
        hole(&format!("holeTool={tool}&thread=M8&pilot={}&holeRpm=200&material=1045", 8.0 - 70.0 * 1.25 / divisor))
    });
    assert!((2.0..=3.0).contains(&(formed.torque.unwrap() / cut.torque.unwrap())), "{cut:?} {formed:?}");
    assert_eq!(formed.h_max, 0.0);
}

#[test]
fn without_a_material_there_is_a_chip_and_no_load() {
    let found = hole("holeTool=drill&holeSize=10&holeRpm=700&holeFeed=0.2");
    assert_eq!((found.thrust, found.torque, found.power, found.cycle), (None, None, None, None));
    assert_eq!(codes(&found.warnings), ["depth-assumed"]);
}

#[test]
fn a_deep_hole_is_pecked_to_its_bottom_and_takes_longer() {
    assert_eq!(hole(DRILL).pecks, [20.0]);
    let deep = |extra: &str| hole(&format!("holeTool=drill&holeSize=10&holeRpm=700&holeFeed=0.2&holeDepth=70&{extra}"));
    // The control counts its pecks from the R plane, 1 mm above the surface.
    assert_eq!(deep("peck=20").pecks, [19.0, 39.0, 59.0, 70.0]);
    let plain = deep("pecking=plain").seconds;
    assert_near(plain, 60.0 * (71.0 / 140.0 + 71.0 / 5000.0), 1e-9);
    assert!(plain < deep("pecking=break").seconds && deep("pecking=break").seconds < deep("pecking=clear").seconds);
}

#[test]
fn a_through_hole_and_a_spot_get_the_depth_of_their_tip() {
    let through = drill("holeEnd=through");
    assert!((0.0..1.5).contains(&(through.pecks[0] - 20.0 - through.point_length)), "{through:?}");
    let spot = hole("holeTool=spot&holeSize=10&pointAngle=90&spotDiameter=6.6&holeRpm=2000&holeFeed=0.08");
    assert_near(spot.pecks[0], 3.3, 1e-9);
}
