//! Drills, reamers and taps in programs.

use super::*;
use Verdict::{Caution, Over};
use chiplens::{Verdict, analyze_hole};
use std::f64::consts::PI;

const DRILLED: &str =
    "(T1 5 MM DRILL)|(T2 M6X1 TAP)|T1 M6|S3000 M3|G0 X20 Y20 Z5|G98 G83 Z-17 R1 Q5 F400|G80|T2 M6|S500 M3|G0 Z5";

fn found(lines: &str) -> Vec<(&'static str, Verdict)> {
    simulate(lines, &plate("material=6061")).findings.iter().map(|finding| (finding.code, finding.verdict)).collect()
}

#[test]
fn of_three_taps_one_is_right_one_is_fed_wrongly_and_one_has_no_hole() {
    let lines = "(T1 NO. 7 DRILL)|(T2 1/4-20 TAP)|G20 T1 M6|S3000 M3|G0 X1 Y1 Z0.5|G81 Z-0.6 R0.1 F12|X2|G80|T2 M6|S1000 M3|\
        G0 X1 Y1 Z0.5|G84 Z-0.4 R0.1 F50|G84 X2 Z-0.4 R0.1 F35|G84 X3 Z-0.4 R0.1 F50|G80";
    let simulated = simulate(lines, &plate("material=6061"));
    let mut findings: Vec<_> = simulated.findings.iter().map(|one| (one.line, one.code, one.verdict)).collect();
    findings.sort_unstable();
    assert_eq!(findings, [(14, "tap-feed", Over), (15, "no-pilot", Over)]);
}

#[test]
fn a_clean_program_with_a_spot_a_drill_and_a_tap_is_green() {
    let spot = "(T3 10 MM 90 DEG SPOT DRILL)|T3 M6|S3000 M3|G0 X20 Y20 Z5|G98 G81 Z-3.2 R1 F250|G80";
    let simulated = simulate(&format!("{spot}|{DRILLED}|G84 Z-12 R3 F500|G80"), &plate("material=6061"));
    assert_eq!(simulated.verdict, Verdict::Ok, "{}: {:?}", simulated.reason, simulated.findings);
}

#[test]
fn a_tap_is_checked_against_its_pitch_and_the_hole_that_is_there() {
    for (lines, expected) in [
        (format!("{DRILLED}|G95 G84 Z-12 R3 F1"), vec![]),
        (format!("{DRILLED}|G84 Z-12 R3 F1"), vec![("tap-feed", Over)]),
        (format!("{DRILLED}|G84 Z-12 R3 F625"), vec![("tap-feed", Over)]),
        (format!("{DRILLED}|G84 Z-16.5 R3 F500"), vec![("no-pilot", Over)]),
        (format!("{DRILLED}|G84 X21 Z-12 R3 F500"), vec![("no-pilot", Over)]),
        (format!("{}|G84 Z-12 R3 F500", DRILLED.replace("5 MM", "4.2 MM")), vec![("no-pilot", Over)]),
        (format!("{}|G84 Z-12 R3 F500", DRILLED.replace("5 MM", "5.5 MM")), vec![("no-pilot", Caution)]),
        (format!("{}|G84 Z-12 R3 F500", DRILLED.replace("5 MM", "6.8 MM")), vec![("no-pilot", Caution)]),
        (format!("{}|G84 Z-12 R3 F500", DRILLED.replace("5 MM", "5.55 MM").replace(" TAP", " FORM TAP")), vec![]),
    ] {
        let mut findings = found(&lines);
        // A wrong hole may also overload the tap.
        findings.retain(|(code, _)| *code != "tool-torque");
        assert_eq!(findings, expected, "{lines}");
    }
    let formed = found(&format!("{}|G84 Z-12 R3 F500", DRILLED.replace(" TAP", " FORM TAP")));
    assert!(formed.contains(&("no-pilot", Over)), "{formed:?}");
}

#[test]
fn a_drill_removes_a_cylinder_and_a_cone_and_has_the_load_of_the_holes_view() {
    let simulated = simulate("(T1 10 MM DRILL)|T1 M6|S2000 M3|G0 X20 Y20 Z5|G81 Z-15 R1 F400", &plate("material=6061"));
    let point = 5.0 / 59.0_f64.to_radians().tan();
    assert!((simulated.volume / (PI * 25.0 * (15.0 - 2.0 / 3.0 * point)) - 1.0).abs() < 0.02, "{}", simulated.volume);
    let link = "holeTool=drill&holeSize=10&holeRpm=2000&holeFeed=0.2&holeDepth=15&material=6061";
    let alone = analyze_hole(&Values::from_link(link).unwrap()).unwrap();
    let thrust = simulated.moves.iter().filter_map(|one| one.peak_force).fold(0.0, f64::max);
    assert!((thrust / alone.thrust.unwrap() - 1.0).abs() < 1e-3 && (thickest(&simulated) - alone.h_max).abs() < 1e-6);
}

#[test]
fn ordinary_drills_and_a_reamer_are_ordinary() {
    for size in ["0.24", "0.3125", "0.41"] {
        let lines = format!("(T1 {size} IN DRILL)|G20 T1 M6|S2500 M3|G0 X1 Y1 Z0.5|G83 Z-0.6 R0.1 Q0.2 F15");
        assert_eq!(found(&lines), [], "{size}");
    }
    let lines = "(T1 LETTER B DRILL)|(T2 0.2505 IN REAMER)|G20 T1 M6|S2500 M3|G0 X1 Y1 Z0.5|G98 G81 Z-0.7 R0.1 F15|G80|\
        T2 M6|S1500 M3|G0 Z0.5|G85 Z-0.55 R0.1 F15";
    let simulated = simulate(lines, &plate("material=6061"));
    assert_eq!(simulated.verdict, Verdict::Ok, "{}: {:?}", simulated.reason, simulated.findings);
    assert!(found(&lines.replace("LETTER B", "NO. 7")).contains(&("no-pilot", Over)));
}

#[test]
fn a_drill_that_is_too_fast_too_deep_or_stopped_is_found() {
    let drill = |name: &str, cycle: &str| {
        let lines = format!("(T1 {name} DRILL)|T1 M6|G0 X20 Y20 Z5|{cycle}");
        let simulated = simulate(&lines, &plate("material=1045"));
        simulated.findings.iter().map(|finding| (finding.code, finding.verdict)).collect::<Vec<_>>()
    };
    assert_eq!(drill("8 MM", "S800 M3|G81 Z-15 R1 F110"), []);
    assert_eq!(drill("8 MM HSS", "S3000 M3|G81 Z-15 R1 F400"), [("speed", Over)]);
    assert_eq!(drill("8 MM CARBIDE", "S3000 M3|G81 Z-15 R1 F400"), []);
    assert_eq!(drill("8 MM", "S3000 M3|G81 Z-15 R1 F400"), [("speed", Caution)]);
    assert_eq!(drill("3 MM", "S1500 M3|G81 Z-19 R1 F80"), [("chip-clearance", Caution)]);
    assert_eq!(drill("3 MM", "S1500 M3|G83 Z-19 R1 Q3 F80"), []);
    assert_eq!(drill("8 MM", "M5|G81 Z-15 R1 F110"), [("spindle-off", Over)]);
}

#[test]
fn comments_size_a_drill_and_a_tap() {
    for (comment, diameter) in [
        ("NO. 33 DRILL", 0.113 * 25.4),
        ("#7 DRILL", 0.201 * 25.4),
        ("LTR. F DRILL", 0.257 * 25.4),
        ("4.00-0.7 TAP RH", 4.0),
        ("M8 X 1 FORM TAP", 8.0),
        ("NO. 10-32 TAPRH", 4.826),
        ("1/4-20 TAP", 6.35),
    ] {
        let program =
            read_program(&text(&format!("(T1 {comment})|T1 M6|G0 X0 Y0 Z5|G81 Z-5 R1 F100")), &Setup::default());
        let tool = program.unwrap().tools.remove(0);
        assert!((tool.diameter.unwrap() - diameter).abs() < 1e-3 && !tool.is_size_proposed, "{comment}: {tool:?}");
    }
    let tapped = |feed: u32| {
        found(&format!(
            "{}|G84 Z-12 R3 F{feed}",
            DRILLED.replace("5 MM", "3.3 MM").replace("M6X1 TAP", "4.00-0.7 TAP RH")
        ))
    };
    assert_eq!((tapped(350), tapped(250)), (vec![], vec![("tap-feed", Over)]));
}

#[test]
fn a_tap_turns_the_way_of_its_thread() {
    let left_hand = DRILLED.replace(" TAP", " TAP LH");
    for (drilled, cycle, is_right) in
        [(DRILLED, "G74", false), (DRILLED, "M4|G84", false), (&left_hand, "G84", false), (&left_hand, "G74", true)]
    {
        let expected = if is_right { vec![] } else { vec![("spindle-reversed", Over)] };
        assert_eq!(found(&format!("{drilled}|{cycle} Z-12 R3 F500")), expected, "{drilled} {cycle}");
    }
}

#[test]
fn a_drill_with_metal_on_one_side_and_a_spot_that_drills_are_not_green() {
    let drill =
        |name: &str, holes: &str| found(&format!("(T1 {name})|T1 M6|S2000 M3|G0 Y20 Z5|G81 Z-15 R1 F200 {holes}"));
    assert_eq!(drill("10 MM DRILL", "X20|X31"), []);
    assert_eq!(drill("10 MM DRILL", "X20|X25"), [("one-sided", Caution)]);
    assert_eq!(drill("10 MM DRILL", "X1"), [("one-sided", Caution)]);
    assert_eq!(drill("6 MM SPOT DRILL", "X20"), [("hole-depth", Caution)]);
}

#[test]
fn a_proposed_stock_has_a_wall_around_each_hole() {
    let lines = "(T1 10 MM DRILL)|T1 M6|G0 X0 Y0 Z5|G81 Z-15 R1 F200|X50 Y30";
    let stock = read_program(&text(lines), &Setup::default()).unwrap().stock;
    assert_eq!((stock.min, stock.max), ([-10.0, -10.0, -15.0], [60.0, 40.0, 0.0]));
}
