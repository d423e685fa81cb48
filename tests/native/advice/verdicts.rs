//! `limits` on cuts whose answer is known.

use super::*;
use chiplens::{Cut, analyze};
use std::f64::consts::PI;

const STEEL_CUT: &str = "diameter=12&teeth=4&helix=35&rpm=3000&fz=0.06&ap=6&ae=4&material=4140";

fn with(link: &str, key: &str, value: f64) -> Limits {
    limits(&Values::from_link(link).unwrap().with(key, value).unwrap()).unwrap()
}

#[test]
fn a_feed_that_bends_the_tool_by_its_diameter_is_over_though_the_machine_can_do_it() {
    let link =
        "diameter=3.175&teeth=3&helix=35&rpm=9999&fz=0.75&ap=3.175&ae=3.175&material=6061&maxPower=5.59&stickout=19.05";
    let found = judged(link);
    assert_eq!((found.verdict, demand(&found, "power").verdict == Verdict::Over), (Verdict::Over, false));
    for code in ["tool-stress", "deflection", "chip"] {
        assert_eq!(demand(&found, code).verdict, Verdict::Over, "{code}");
    }
    assert!(found.message.contains("Lower the feed"), "{}", found.message);
    // Makers give 0.015 to 0.045 mm for this slot.
    assert!(found.largest.fz.unwrap() < 0.045);
}

#[test]
fn a_speed_that_is_far_too_high_gets_its_own_remedy_though_the_chip_is_too_thick_as_well() {
    let found = judged("diameter=6&teeth=2&helix=35&rpm=5000&fz=0.1&ap=1.8&ae=slot&material=4140&toolMaterial=steel");
    assert_eq!(demand(&found, "chip").verdict, Verdict::Over);
    assert!(found.message.starts_with("The surface speed is"), "{}", found.message);
    assert!(found.message.contains("Lower the speed"), "{}", found.message);
}

#[test]
fn ten_times_the_published_speed_is_over_and_no_feed_or_depth_mends_it() {
    let found =
        judged("diameter=9.525&teeth=3&helix=35&rpm=10000&fz=0.08&ap=1.27&ae=9.525&material=inconel-718&maxPower=5.59");
    assert_eq!((found.verdict, found.demands[0].code), (Verdict::Over, "speed"));
    assert_within(found.demands[0].needed, PI * 95.25, 1e-9);
    assert_eq!([found.largest.fz, found.largest.ap, found.largest.ae], [None; 3]);
}

#[test]
fn stress_and_deflection_are_those_of_a_stepped_cantilever() {
    // One straight tooth with only kte pushes with 100 N at the very tip, 5 mm from the axis.
    let link = "diameter=10&teeth=1&rpm=1000&fz=0.1&ap=0.01&ae=10&kte=10000&stickout=40";
    let stiffness = |diameter: f64| 3.0 * 600_000.0 * PI * diameter.powi(4) / 64.0;
    let principal = |arm: f64, diameter: f64| {
        let (bending, shear) = (32.0 * 100.0 * arm / (PI * diameter.powi(3)), 16.0 * 500.0 / (PI * diameter.powi(3)));
        0.5 * bending + (0.25 * bending * bending + shear * shear).sqrt()
    };
    let plain = judged(&format!("{link}&fluteLength=25"));
    assert_within(demand(&plain, "deflection").needed, 100.0 * 64_000.0 / stiffness(8.0), 1e-3);
    assert_within(demand(&plain, "tool-stress").needed, principal(25.0, 8.0), 2e-3);

    let necked = judged(&format!("{link}&fluteLength=10&shankDiameter=6"));
    let bend = 100.0 * (1000.0 / stiffness(8.0) + 63_000.0 / stiffness(6.0));
    assert_within(demand(&necked, "deflection").needed, bend, 1e-3);
    assert_within(demand(&necked, "tool-stress").needed, principal(40.0, 6.0), 2e-3);
}

#[test]
fn a_slender_cone_bends_more_than_its_shank() {
    let link = "diameter=0&includedAngle=20&fullDiameter=6&teeth=1&rpm=1000&fz=0.01&ap=1&ae=slot&kte=50&stickout=30";
    let slope = 2.0 * 10_f64.to_radians().tan();
    // ∫ (z − 0.5)·z / d⁴ dz, with d = slope·z up to the shoulder and 6 above it.
    let (shoulder, on_cone, on_shank) =
        (6.0 / slope, |z: f64| 0.25 / (z * z) - 1.0 / z, |z: f64| z * z * (z / 3.0 - 0.25));
    let integral = (on_cone(shoulder) - on_cone(0.5)) / slope.powi(4) + (on_shank(30.0) - on_shank(shoulder)) / 1296.0;
    let expected = run(link).force.unwrap().peak_sideways * integral * 64.0 / (600_000.0 * PI * 0.8_f64.powi(4));
    let found = judged(link);
    assert_within(demand(&found, "deflection").needed, expected, 1e-3);
    assert!(found.unchecked.contains(&"edge-strength"));
}

#[test]
fn the_largest_cut_sits_on_the_limit_that_binds() {
    let link = "diameter=16&teeth=4&helix=35&rpm=2000&fz=0.08&ap=12&ae=16&kc11=1675&mc=0.24&maxPower=4&baseRpm=4000&maxTorque=50&maxFeed=5000";
    let largest = judged(link).largest;
    for (key, value) in [("fz", largest.fz), ("ap", largest.ap), ("ae", largest.ae)] {
        let power = analyze(&Cut::new(&values(link).with(key, value.unwrap()).unwrap()).unwrap()).power_mean.unwrap();
        // Half of 4 kW at half the base speed, at 80 % efficiency.
        assert!((1.599..=1.6 + 1e-8).contains(&power), "{key}: {power}");
    }
    assert_eq!(with(link, "maxRpm", 1000.0).largest.fz, None);
}

#[test]
fn a_limit_that_is_just_met_does_not_freeze_the_largest_values() {
    let slot = "diameter=9.525&teeth=3&helix=35&rpm=10000&ap=2.54&ae=9.525&material=vdi-22&maxPower=5.5927";
    let largest = |more: &str| judged(&format!("{slot}&{more}")).largest;
    assert_within(largest("fz=0.08&maxRpm=10000").ap.unwrap(), 7.1, 0.01);
    assert_within(largest("fz=0.08&maxRpm=10000").fz.unwrap(), largest("fz=0.08").fz.unwrap(), 1e-4);
    for feed in (2400..2420).map(|feed| format!("feed={feed}.1&maxFeed={feed}.1")) {
        assert_within(largest(&feed).ap.unwrap(), 7.1, 0.02);
        assert_within(largest(&feed).fz.unwrap(), 0.0803, 0.005);
    }
}

#[test]
fn an_estimated_load_near_its_limit_is_a_caution_and_a_known_one_is_not() {
    let at_motor = run(STEEL_CUT).power_mean.unwrap() / 0.8;
    let verdicts = [0.99, 1.2, 1.7].map(|room| with(STEEL_CUT, "maxPower", room * at_motor).verdict);
    assert_eq!(verdicts, [Verdict::Over, Verdict::Caution, Verdict::Ok]);
    let near = format!("{STEEL_CUT}&maxPower={}", 1.2 * at_motor);
    assert_eq!(with(&near, "ap", judged(&near).largest_ok.ap.unwrap()).verdict, Verdict::Ok);

    let own = format!("{STEEL_CUT}&{STEEL_LAW}");
    assert_eq!(with(&own, "maxPower", 1.01 * run(&own).power_mean.unwrap() / 0.8).verdict, Verdict::Ok);
}

#[test]
fn each_limit_is_named_when_it_alone_is_broken() {
    for (key, value, code, verdict) in [
        ("maxRpm", 2999.0, "rpm", Verdict::Over),
        ("minRpm", 3001.0, "rpm", Verdict::Over),
        ("maxFeed", 719.0, "feed", Verdict::Over),
        ("maxTorque", 1.0, "torque", Verdict::Over),
        ("maxForce", 100.0, "force", Verdict::Over),
        ("maxDeflection", 0.005, "deflection", Verdict::Over),
        ("fluteLength", 5.0, "flute-length", Verdict::Over),
        ("stickout", 5.0, "reach", Verdict::Over),
        ("fz", 0.002, "chip", Verdict::Caution),
        ("edgeRadius", 0.3, "chip", Verdict::Caution),
        ("rpm", 300.0, "speed", Verdict::Caution),
        ("ramp", 12.0, "ramp", Verdict::Caution),
    ] {
        let found = with(STEEL_CUT, key, value);
        assert_eq!((found.demands[0].code, found.verdict), (code, verdict), "{key}");
    }
    assert_eq!(judged(STEEL_CUT).verdict, Verdict::Ok);
}

#[test]
fn what_is_not_known_is_listed_and_never_called_safe() {
    let found = judged(STEEL_CUT);
    assert_eq!(found.unchecked, ["rpm", "feed", "power", "torque", "force", "flute-length", "chatter"]);
    assert!(found.assumed.contains(&"36.0 mm stick-out".into()));

    let bare = STEEL_CUT.replace("&material=4140", "&maxPower=5");
    let found = judged(&bare);
    assert_eq!((found.verdict, found.largest.fz), (Verdict::Caution, None));
    assert!(["power", "tool-stress", "deflection", "chip", "speed"].iter().all(|code| found.unchecked.contains(code)));
    assert_eq!(judged(&format!("{bare}&{STEEL_LAW}")).verdict, Verdict::Caution);
    assert_eq!(judged(&format!("{bare}&{STEEL_LAW}&materialGroup=steel")).verdict, Verdict::Ok);

    let saw = "toolType=saw&diameter=50&teeth=20&fluteLength=1&rpm=500&fz=0.015&ap=1&ae=3&material=1018";
    assert_eq!([judged(saw).verdict, with(saw, "shankDiameter", 16.0).verdict], [Verdict::Caution, Verdict::Ok]);
}

#[test]
fn a_deep_slot_may_pack_with_chips_where_a_side_cut_does_not() {
    let link = "diameter=20&teeth=2&helix=35&rpm=4000&fz=0.05&ap=40&ae=20&material=6061&maxDeflection=1";
    assert_eq!((judged(link).verdict, judged(link).demands[0].code), (Verdict::Caution, "chip-clearance"));
    assert_eq!([with(link, "ae", 8.0).verdict, with(link, "ap", 20.0).verdict], [Verdict::Ok; 2]);
}

#[test]
fn the_leeway_of_a_small_tool_neither_saves_a_heavy_cut_nor_makes_a_light_one_green() {
    // SGS slots 304 with a tool of this size at about 0.001 mm a tooth, half a diameter deep.
    let slot = "diameter=1&teeth=4&helix=35&rpm=24000&ae=slot&material=304";
    assert_eq!(demand(&judged(&format!("{slot}&fz=0.0015&ap=0.5")), "tool-stress").verdict, Verdict::Caution);
    assert_eq!(demand(&judged(&format!("{slot}&fz=0.008&ap=2")), "tool-stress").verdict, Verdict::Over);
}

#[test]
fn hss_is_held_to_its_own_speeds() {
    assert_eq!(judged(&format!("{STEEL_CUT}&toolMaterial=hss")).demands[0].code, "speed");
    let hard = judged("diameter=10&teeth=4&rpm=200&fz=0.02&ap=1&ae=1&material=d2-hard&toolMaterial=hss");
    assert!(hard.verdict == Verdict::Over && hard.message.contains("Use carbide"), "{}", hard.message);
}

#[test]
fn a_simple_model_does_not_hide_a_tooth_that_runout_overloads() {
    let link = "diameter=3&teeth=4&rpm=10000&fz=0.02&ap=0.3&ae=3&material=1018&runout=0.05;0;0;0";
    assert_eq!(demand(&judged(&format!("{link}&model=circular")), "chip").verdict, Verdict::Over);
}

#[test]
fn a_sliver_of_a_cut_does_not_allow_any_feed() {
    let found = judged("diameter=10&teeth=4&rpm=3000&fz=2&ap=2&ae=0.02&material=1018");
    assert_eq!((found.verdict, found.demands[0].code), (Verdict::Over, "chip-load"));
    assert!(found.largest.fz.unwrap() < 0.25);
}

#[test]
fn turning_is_judged_by_the_machine_the_speed_and_the_chip() {
    let link = "noseRadius=0.8&lead=-5&trail=5&workDiameter=60&turnVc=200&turnFeed=0.25&depth=1.2&material=4140";
    let found = judged(link);
    assert!(found.verdict == Verdict::Ok && found.unchecked.contains(&"tool-stress"));
    for (key, value, code) in [("turnVc", 600.0, "speed"), ("turnFeed", 1.2, "chip"), ("maxPower", 1.0, "power")] {
        let found = with(link, key, value);
        assert_eq!((found.verdict, found.demands[0].code), (Verdict::Over, code));
    }
    // Pc = kc11·f^(1−mc)·ap·vc, which the nose's thinner chip raises a little.
    let power = 1675.0 * 0.94 * 0.25_f64.powf(0.76) * 1.2 * 200.0 / 60_000.0;
    assert_within(demand(&with(link, "maxPower", 10.0), "power").needed, 1.05 * power / 0.8, 0.06);
    assert_eq!(judged(&format!("{link}&insertMaterial=hss")).verdict, Verdict::Over);
}

#[test]
fn a_boring_bar_and_slender_work_bend_as_cantilevers() {
    // A sharp square edge with these coefficients takes 2000·f·ap = 400 N, and nothing across the edge.
    let link =
        "noseRadius=0&trail=0.1&workDiameter=20&turnVc=150&turnFeed=0.2&depth=1&ktc=2000&krc=0&materialGroup=steel";
    let bend =
        |length: f64, diameter: f64, modulus| 400.0 * length.powi(3) / (3.0 * modulus * PI * diameter.powi(4) / 64.0);
    assert_within(demand(&with(link, "turnOverhang", 100.0), "deflection").needed, bend(100.0, 20.0, 200e3), 1e-3);
    let boring = judged(&format!("{link}&operation=boring&barDiameter=12&turnOverhang=60"));
    assert_within(demand(&boring, "deflection").needed, bend(60.0, 12.0, 210e3), 1e-3);
    assert_within(demand(&boring, "tool-stress").needed, 400.0 * 60.0 / (PI * 12_f64.powi(3) / 32.0), 1e-3);
    let too_large = limits(&Values::from_link(&format!("{link}&operation=boring&barDiameter=20")).unwrap());
    assert_eq!(too_large.unwrap_err().field, "barDiameter");
}

#[test]
fn a_heavy_cut_in_a_small_bore_or_on_a_thin_bar_is_not_green() {
    let link = "noseRadius=0.8&lead=-5&trail=5&material=4140&turnRpm=3500&turnFeed=0.3&depth=3";
    assert_eq!(judged(&format!("{link}&workDiameter=8&operation=boring")).verdict, Verdict::Over);
    let thin = judged(&format!("{link}&workDiameter=10"));
    assert!(thin.verdict > Verdict::Ok && thin.message.starts_with("The work bends"), "{}", thin.message);
}

#[test]
fn no_depth_is_green_that_may_put_the_shank_or_the_holder_in_the_cut() {
    let link = "diameter=10&teeth=4&helix=35&rpm=8000&fz=0.1&ap=10&ae=0.5&material=6061&stickout=30";
    assert_within(judged(link).largest_ok.ap.unwrap(), 25.0, 0.01);
    assert_eq!(with(link, "ap", 26.0).verdict, Verdict::Caution);
    let fluted = format!("{link}&fluteLength=30");
    assert_eq!([26.0, 29.0].map(|ap| with(&fluted, "ap", ap).verdict), [Verdict::Ok, Verdict::Caution]);
}

#[test]
fn many_flutes_have_no_room_for_a_slot_in_aluminium() {
    let link = "diameter=6&helix=30&rpm=10000&fz=0.025&ap=5&ae=slot&material=6061";
    assert_eq!(with(link, "teeth", 3.0).verdict, Verdict::Ok);
    assert_eq!(demand(&with(link, "teeth", 6.0), "chip-clearance").verdict, Verdict::Caution);
}

#[test]
fn a_point_in_a_groove_takes_less_than_the_cone_above_it() {
    let link = "diameter=0&teeth=4&includedAngle=90&fullDiameter=12&rpm=4000&fz=0.1&ap=4&material=4140";
    assert_eq!(judged(&format!("{link}&ae=slot")).verdict, Verdict::Over);
    assert_eq!(with(link, "chamfer", 1.0).verdict, Verdict::Ok);
}

#[test]
fn a_speed_that_only_a_narrow_cut_allows_bounds_the_width() {
    let link = "diameter=12&teeth=3&helix=35&vc=1250&fz=0.05&ap=1&ae=1.2&material=6061";
    assert_eq!(judged(link).verdict, Verdict::Caution);
    assert_eq!(with(link, "ae", judged(link).largest.ae.unwrap()).verdict, Verdict::Caution);
}

#[test]
fn a_stickout_in_diameters_of_a_sharp_point_is_said_to_be_assumed() {
    let v_bit = "diameter=0&includedAngle=60&teeth=2&rpm=12000&fz=0.02&ap=1&ae=slot&material=6061&stickout=3xD";
    let says_assumed = |link: &str| {
        let limits = chiplens::limits(&chiplens::Values::from_link(link).unwrap()).unwrap();
        limits.assumed.iter().any(|assumed| assumed.ends_with("stick-out"))
    };
    assert!(says_assumed(v_bit));
    assert!(!says_assumed(&format!("{v_bit}&fullDiameter=6")));
}
