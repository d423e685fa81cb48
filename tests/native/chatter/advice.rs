//! Chatter in the verdict and the suggestion.

use super::{at, limit, link};
use crate::support::assert_within;
use chiplens::{Demand, Values, Verdict, limits, recommend, stability};

const TOOL: &str = "diameter=12&teeth=3&helix=35&ae=6&material=6061&maxRpm=16000";
const MODES: &str = "xFrequency=850&xDamping=3&xStiffness=6";

fn chatter(values: &Values) -> Option<Demand> {
    let found = limits(values).unwrap();
    let demand = found.demands.into_iter().find(|demand| demand.code == "chatter");
    assert_eq!(demand.is_none(), found.unchecked.contains(&"chatter"));
    demand
}

fn number(values: &Values, key: &str) -> f64 {
    values.get(key).unwrap().number().unwrap()
}

#[test]
fn with_modes_a_cut_is_ok_under_the_band_a_caution_in_it_and_over_past_the_limit() {
    let cut = link(&format!("{TOOL}&{MODES}&fz=0.08"));
    let depth = limit(&cut, 12_000.0, 30.0);
    let verdicts = [0.4, 0.9, 1.1].map(|share| chatter(&at(&cut, 12_000.0, share * depth)).unwrap().verdict);
    assert_eq!(verdicts, [Verdict::Ok, Verdict::Caution, Verdict::Over]);
    let deep = at(&cut, 12_000.0, 2.0 * depth);
    assert_within(chatter(&deep).unwrap().limit, depth, 0.005);
    let found = limits(&deep).unwrap();
    assert!(found.verdict == Verdict::Over && found.largest.ap.unwrap() < depth && found.message.contains("chatters"));
    assert!(chatter(&at(&link(&format!("{TOOL}&fz=0.08")), 12_000.0, 1.0)).is_none());
}

#[test]
fn a_suggestion_moves_to_the_speed_at_which_the_teeth_keep_time_with_the_mode() {
    let found = recommend(&link(&format!("{TOOL}&{MODES}&frequencyDoubt=1"))).unwrap();
    let (rpm, ap) = (number(&found.cut, "rpm"), number(&found.cut, "ap"));
    assert!(found.limited_by == "chatter" && stability(&found.cut).unwrap().stable);
    let at_top = recommend(&link(&format!("{TOOL}&{MODES}&frequencyDoubt=1&rpm=11000"))).unwrap();
    assert!(rpm * ap > 2.0 * 11_000.0 * number(&at_top.cut, "ap"), "{rpm} {ap}");
    let waves = 60.0 * 850.0 / (3.0 * rpm);
    assert!((waves - waves.round()).abs() < 0.12, "{rpm}");
}

#[test]
fn an_estimate_is_never_more_than_a_caution_and_falls_with_the_stick_out() {
    let safe = |more: &str| {
        let found = chatter(&at(&link(&format!("{TOOL}&fz=0.08&{more}")), 9000.0, 10.0)).unwrap();
        assert_eq!(found.verdict, Verdict::Caution);
        found.ok[1]
    };
    let [short, long, light] = ["medium&stickout=30", "medium&stickout=90", "router&stickout=30"]
        .map(|more| safe(&format!("spindleClass={more}")));
    println!("{short} {long} {light}");
    assert!(long < 0.2 * short && light < 0.5 * short);
}

#[test]
fn a_cut_that_chattered_is_over_whatever_the_modes_say() {
    for modes in ["", MODES] {
        let cut = link(&format!("{TOOL}&fz=0.08&{modes}")).with("testCuts", "9000, 0.2 mm, chatter").unwrap();
        assert_eq!(chatter(&at(&cut, 9050.0, 0.2)).unwrap().verdict, Verdict::Over);
        assert!(chatter(&at(&cut, 11_000.0, 0.2)).is_none_or(|demand| demand.verdict == Verdict::Ok));
    }
    let damaged =
        at(&link(&format!("{TOOL}&fz=0.08")), 9000.0, 1.0).with("testCuts", "9000, 1, stable\n9000, 2, loud").unwrap();
    let error = limits(&damaged).unwrap_err();
    assert!(error.field == "testCuts" && error.message.contains("line 2") && error.message.contains("“loud”"));
}

#[test]
fn passes_without_a_free_depth_and_very_slow_cuts_are_judged_too() {
    let soft = "material=4140&fz=0.05&xFrequency=850&xDamping=2&xStiffness=0.3";
    for pass in [
        "diameter=1&includedAngle=90&fullDiameter=12&teeth=4&ap=4&chamfer=2.5",
        "diameter=10&teeth=4&holeDiameter=18&ramp=8",
    ] {
        let cut = link(&format!("{pass}&{soft}&rpm=4000"));
        assert!(!stability(&cut).unwrap().stable && chatter(&cut).unwrap().verdict == Verdict::Over, "{pass}");
        assert_eq!(chatter(&cut.with("xStiffness", 900).unwrap()).unwrap().verdict, Verdict::Ok);
    }
    let slow = link(&format!("diameter=10&teeth=2&ae=1&ap=1&rpm=150&{soft}"));
    let safe = chatter(&slow).unwrap().ok[1];
    assert!(chatter(&slow).unwrap().verdict == Verdict::Caution && stability(&at(&slow, 150.0, safe)).unwrap().stable);
}

const BORING: &str = "operation=boring&noseRadius=0.8&lead=-5&trail=15&workDiameter=32&turnRpm=2000&turnFeed=0.12&material=1045\
                      &xFrequency=240&xDamping=3&xStiffness=60&yFrequency=180&yDamping=2.5";

#[test]
fn a_shaped_edge_is_green_only_where_a_softer_tool_is_stable_too() {
    let ball = "diameter=10&corner=5&teeth=2&rpm=9000&fz=0.05&ae=slot&material=1045&xFrequency=900&xDamping=3";
    for (cut, depth_key, key, stiffness) in [(BORING, "depth", "yStiffness", 10.0), (ball, "ap", "xStiffness", 12.0)] {
        let with = |stiffness: f64, depth: f64| link(cut).with(key, stiffness).unwrap().with(depth_key, depth).unwrap();
        let depths = (0..30).map(|step| 0.02 * 1.2f64.powi(step));
        let green =
            Vec::from_iter(depths.filter(|depth| chatter(&with(stiffness, *depth)).unwrap().verdict == Verdict::Ok));
        assert!(
            green.len() > 3 && green.iter().all(|depth| stability(&with(stiffness / 1.45, *depth)).unwrap().stable)
        );
    }
}

#[test]
fn a_turning_cut_that_is_calm_past_the_nose_is_a_caution() {
    for (depth, stable, verdict) in [(0.4, false, Verdict::Over), (2.0, true, Verdict::Caution)] {
        let values = link(&format!("{BORING}&yStiffness=5&depth={depth}"));
        assert_eq!((stability(&values).unwrap().stable, chatter(&values).unwrap().verdict), (stable, verdict));
    }
}
