//! Facing, grooving, parting, threading, bars and supports. Expected values are closed forms and makers' tables.

use crate::support::*;
use chiplens::{Limits, TurningAnalysis, Values, Verdict, analyze_turning, recommend};
use proptest::sample::select;
use std::f64::consts::PI;

const BENCH_LATHE: &str = "minRpm=100&maxRpm=2500&maxPower=0.55&baseRpm=1000&maxForce=600";
const CNC_LATHE: &str = "maxRpm=4000&maxFeed=8000&maxPower=11&maxTorque=140&baseRpm=750&maxForce=8000";
/// The force is then 2000 N for each mm² of the chip.
const PLAIN_LAW: &str = "ktc=2000&krc=800";
const PARTING: &str = "operation=parting&bladeWidth=3&workDiameter=40&turnVc=120&turnFeed=0.1&rpmLimit=2500";

#[track_caller]
fn turned(link: &str) -> TurningAnalysis {
    analyze_turning(&Values::from_link(link).unwrap()).unwrap()
}

fn steps(infeeds: &[f64]) -> Vec<f64> {
    [0.0].iter().chain(infeeds).zip(infeeds).map(|(before, after)| after - before).collect()
}

#[test]
fn turning_gives_the_force_the_power_and_the_finish() {
    let found = turned(&format!("noseRadius=0.8&workDiameter=50&turnRpm=1000&turnFeed=0.2&depth=2&{PLAIN_LAW}"));
    // The cusp between two turns is not cut.
    assert_within(found.area, 0.4 - 0.2_f64.powi(3) / (24.0 * 0.8), 1e-4);
    assert_within(found.force.unwrap().cutting, 2000.0 * found.area, 1e-3);
    assert_within(found.torque.unwrap(), 2000.0 * found.area * 0.024, 0.01);
    assert_within(found.power.unwrap(), found.torque.unwrap() * 2.0 * PI / 60.0, 1e-9);
    assert_within(found.ra.unwrap(), 0.0321 * 0.04 / 0.8, 0.03);
    assert!(found.infeeds.is_empty());
}

#[test]
fn a_blade_takes_a_rectangle_and_meets_the_top_speed_on_its_way_in() {
    let found = turned(&format!("{PARTING}&{PLAIN_LAW}"));
    assert_within(found.area, 0.3, 1e-9);
    assert_within(found.force.unwrap().cutting, 600.0, 1e-6);
    let limit = 120e3 / (PI * 2500.0);
    assert_within(found.limit_diameter.unwrap(), limit, 1e-9);
    let held = PI * (40.0 * 40.0 - limit * limit) / (4.0 * 120e3 * 0.1);
    assert_within(found.seconds.unwrap(), 60.0 * (held + 0.5 * limit / 250.0), 1e-9);
    assert_eq!(codes(&found.warnings), ["top-speed"]);
}

#[test]
fn facing_at_one_speed_takes_the_radius_over_the_feed_rate() {
    let link = "operation=facing&noseRadius=0.8&workDiameter=60&innerDiameter=20&turnRpm=800&turnFeed=0.2&depth=1";
    let found = turned(link);
    assert_within(found.seconds.unwrap(), 60.0 * 20.0 / 160.0, 1e-9);
    assert_eq!(found.limit_diameter, None);
}

#[test]
fn parting_needs_a_short_blade_near_the_chuck() {
    let link = format!("{PARTING}&material=1045");
    assert_eq!(judged(&link).verdict, Verdict::Ok);
    for (changes, code, verdict) in [
        ("bladeOverhang=35", "blade-reach", Verdict::Caution),
        ("bladeOverhang=60", "blade-reach", Verdict::Over),
        ("bladeOverhang=15", "reach", Verdict::Over),
        ("turnOverhang=120", "parting-set-up", Verdict::Caution),
        ("turnOverhang=220", "parting-set-up", Verdict::Over),
        ("support=tailstock", "parting-set-up", Verdict::Caution),
    ] {
        assert_eq!(verdict_in(code, &format!("{link}&{changes}")), verdict, "{changes}");
    }
}

#[test]
fn a_thread_takes_as_many_passes_as_makers_give_and_reaches_its_depth() {
    // The least and the most passes of Sumitomo, Mitsubishi and Widia.
    for (thread, pitch, passes) in [("M6", 1.0, 5..=6), ("M10", 1.5, 6..=8), ("M16", 2.0, 8..=12), ("M24", 3.0, 9..=16)]
    {
        let infeeds = turned(&format!("operation=threading&thread={thread}&turnRpm=500")).infeeds;
        assert!(passes.contains(&infeeds.len()), "{thread}: {infeeds:?}");
        assert_near(infeeds[infeeds.len() - 1], 0.6134 * pitch, 1e-3);
        let steps = steps(&infeeds);
        assert!(steps.iter().all(|step| (0.05 - 1e-9..=0.5).contains(step)), "{thread}: {steps:?}");
        assert!(steps[1..].is_sorted_by(|earlier, later| earlier + 1e-9 >= *later), "{thread}: {steps:?}");
    }
}

#[test]
fn a_flank_infeed_has_the_same_area_in_a_thicker_chip() {
    let [radial, flank] = ["radial", "flank"]
        .map(|infeed| turned(&format!("operation=threading&thread=M20&turnRpm=500&infeed={infeed}")));
    assert_within(flank.area, radial.area, 0.01);
    assert!(flank.h_max >= radial.h_max);
    // The groove between an ISO thread's flanks is 0.31 P² or so, and no pass takes twice its share.
    let share = 0.31 * 2.5 * 2.5 / radial.infeeds.len() as f64;
    assert!((share..2.0 * share).contains(&radial.area), "{} of {share}", radial.area);
}

#[test]
fn a_thread_is_over_in_too_few_passes_or_faster_than_the_slide() {
    let link = "operation=threading&thread=M20&turnRpm=1200&material=1045";
    assert_eq!(judged(link).verdict, Verdict::Ok);
    assert_eq!(judged(&format!("{link}&passes=2")).verdict, Verdict::Over);
    assert_eq!(verdict_in("feed", &format!("{link}&maxFeed=2000")), Verdict::Over);
    assert_ne!(verdict_in("thread-size", &format!("{link}&workDiameter=24")), Verdict::Ok);
}

#[test]
fn a_bar_reaches_4_diameters_in_steel_6_in_carbide_and_10_when_damped() {
    let bore = "operation=boring&noseRadius=0.4&workDiameter=40&barDiameter=25&turnVc=150&turnFeed=0.1&depth=0.3";
    for (bar, reach) in [("steel", 100.0), ("carbide", 150.0), ("damped", 250.0)] {
        let at = |overhang: f64| format!("{bore}&material=1045&barMaterial={bar}&turnOverhang={overhang}");
        assert_eq!(verdict_in("bar-reach", &at(reach)), Verdict::Ok, "{bar}");
        assert_eq!(verdict_in("bar-reach", &at(1.1 * reach)), Verdict::Caution, "{bar}");
        assert_eq!(verdict_in("bar-reach", &at(2.0 * reach)), Verdict::Over, "{bar}");
    }
}

#[test]
fn a_tailstock_and_a_steady_hold_slender_work() {
    let [chuck, tailstock, steady] = ["chuck", "tailstock", "steady"].map(|support| {
        let shaft = "noseRadius=0.4&workDiameter=25&turnOverhang=200&turnVc=120&turnFeed=0.15&depth=0.5&material=1045";
        judged(&format!("{shaft}&support={support}"))
    });
    let bend = |found: &Limits| found.demands.iter().find(|demand| demand.code == "deflection").unwrap().needed;
    assert_ne!(chuck.verdict, Verdict::Ok);
    assert_eq!(tailstock.verdict, Verdict::Ok, "{}", tailstock.message);
    // An ideal prop leaves 0.029 of a cantilever's deflection. A real centre gives a little.
    assert!((0.029..0.1).contains(&(bend(&tailstock) / bend(&chuck))));
    assert!(bend(&steady) < 0.5 * bend(&tailstock));
}

#[test]
fn a_small_lathe_gives_up_speed_before_depth() {
    let found = suggested(&format!("noseRadius=0.8&workDiameter=25&material=1018&{BENCH_LATHE}"));
    let number = |key: &str| found.cut.get(key).unwrap().number().unwrap();
    assert!(number("depth") >= 0.4 && number("turnRpm") <= 1200.0 && number("turnFeed") >= 0.05, "{:?}", found.cut);
    assert_eq!(found.verdict, Verdict::Ok, "{}", found.message);
}

#[test]
fn a_groove_gets_the_makers_speed_and_feed() {
    // Kyocera, for a 3 mm insert.
    for (material, speeds) in [("1045", 80.0..=200.0), ("304", 60.0..=150.0), ("6061", 200.0..=500.0)] {
        let found = suggested(&format!("operation=grooving&bladeWidth=3&workDiameter=50&depth=4&material={material}"));
        let number = |key: &str| found.cut.get(key).unwrap().number().unwrap();
        assert!(speeds.contains(&number("turnVc")) && (0.05..=0.2).contains(&number("turnFeed")), "{:?}", found.cut);
    }
}

#[test]
fn no_random_suggestion_is_over_and_each_keeps_its_verdict() {
    let tools = [
        "operation=facing&noseRadius=0.8",
        "operation=grooving&bladeWidth=2",
        "operation=parting&bladeWidth=3",
        "operation=boring&noseRadius=0.4&barMaterial=carbide",
        "noseRadius=0.4&support=tailstock&turnOverhang=150",
    ];
    let threads = ["M3", "M12", "M36", "1/4-20", "1-8&threadSide=internal&infeed=flank"];
    let materials = ["6061", "1018", "4140", "304", "grey-iron", "inconel-718"];
    let choices = (select(tools.to_vec()), select(threads.to_vec()), select(materials.to_vec()));
    let set_ups = (select(vec!["", BENCH_LATHE, CNC_LATHE]), select(vec!["metric", "inch"]));
    for_all(150, (choices, set_ups, 6.0..120.0_f64), |((tool, thread, material), (machine, units), diameter)| {
        for tool in [format!("{tool}&workDiameter={diameter:.1}"), format!("operation=threading&thread={thread}")] {
            let link = format!("{tool}&material={material}&units={units}&{machine}");
            match recommend(&Values::from_link(&link).unwrap()) {
                Ok(found) => {
                    assert_ne!(found.verdict, Verdict::Over, "{link}");
                    assert_eq!(judged(&found.cut.to_link()).verdict, found.verdict, "{link}");
                }
                Err(error) => assert!(!error.to_string().contains("NaN"), "{link}: {error}"),
            }
        }
    });
}
