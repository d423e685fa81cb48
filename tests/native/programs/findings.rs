use super::*;
use chiplens::{Verdict, limits};

fn found(lines: &str, cut: &str) -> Vec<(&'static str, u32, Verdict)> {
    simulate(lines, &plate(cut)).findings.iter().map(|finding| (finding.code, finding.line, finding.verdict)).collect()
}

const SLOT: &str = "G0 X-10 Y30 Z-3|G1 X50 F1200";

#[test]
fn a_sound_program_has_no_findings_and_says_what_was_not_checked() {
    let lines = format!("G28 G91 Z0|G90|{SLOT}|G0 Z5|X20|Z-3|X-10|G53 G0 Z-5|X50 Y10|G28 G91 Z0|M5");
    let simulated = simulate(&lines, &plate(TOOL));
    assert!(simulated.findings.is_empty(), "{:?}", simulated.findings);
    assert_eq!(simulated.verdict, Verdict::Ok);
    assert!(["power", "chatter"].iter().all(|code| simulated.unchecked.contains(code)));
}

#[test]
fn nothing_is_green_without_a_material_a_stock_or_a_cut() {
    let mut proposed = plate(TOOL);
    proposed.stock = None;
    for (lines, setup) in [
        (SLOT, plate("diameter=10&teeth=3")),
        ("G0 X-10 Y30 Z5|G1 X50 F1200", plate(TOOL)),
        ("G0 X-10 Y30 Z5|G1 Z-3 F100|X50 F1200", proposed),
    ] {
        assert_eq!(simulate(lines, &setup).verdict, Verdict::Caution);
    }
}

#[test]
fn each_rapid_through_the_stock_is_found_at_its_line() {
    let crash = |line| ("rapid-in-stock", line, Verdict::Over);
    assert_eq!(found(&format!("{SLOT}|G0 Y50|Z5|X80|Z-8"), TOOL), [crash(7), crash(4)]);
    assert_eq!(found("G0 X50 Y30 Z-1", TOOL), [crash(2)]);
    assert_eq!(found(&format!("{SLOT}|G28 Z-6"), TOOL), [crash(4)]);
    // Straight, it is above the top when it gets there. With all axes at one speed it is down long before.
    assert_eq!(found("G0 X90 Y30 Z30|X-10 Z-1", TOOL), [("rapid-in-stock", 3, Verdict::Caution)]);
}

#[test]
fn the_rapids_of_taps_saws_and_probes_are_checked_too() {
    let crashes = |bytes: &[u8]| {
        let mut findings = simulate_program(bytes, &block("material=6061")).unwrap().findings;
        findings.retain(|found| found.code == "rapid-in-stock");
        findings.sort_by_key(|found| found.line);
        findings.iter().map(|found| (found.line, found.verdict)).collect::<Vec<_>>()
    };
    assert!(crashes(&file("tap-then-rapid")).contains(&(10, Verdict::Over)));
    for tool in ["50 MM SLITTING SAW", "PROBE", "NO NAME"] {
        assert_eq!(crashes(&text(&format!("(T1 {tool})|T1 M6|G0 X-40 Y25 Z-5|X140"))), [(5, Verdict::Over)], "{tool}");
    }
    let sawn = "(T1 50 MM SLITTING SAW)|T1 M6|M3|G0 X-40 Y-20 Z-5|G1 X140 F200";
    assert_eq!(crashes(&text(&format!("{sawn}|G0 Z20"))), []);
    assert_eq!(crashes(&text(&format!("{sawn}|G0 X-40"))), [(7, Verdict::Caution)]);
    assert_eq!(crashes(&text(&format!("{sawn}|G0 X50 Y25"))), [(7, Verdict::Over)]);
}

#[test]
fn each_pass_that_is_over_is_named_but_not_each_of_many_short_moves() {
    let lines = |moves: &str| {
        let findings = found(&format!("G0 X-10 Y10 Z-3|G1 F1200|{moves}"), &format!("{TOOL}&maxPower=0.2"));
        let mut lines: Vec<u32> = findings.iter().filter(|found| found.0 == "power").map(|found| found.1).collect();
        lines.sort_unstable();
        lines
    };
    assert_eq!(lines("X110|Y30|X-10"), [4, 6]);
    assert_eq!(lines("X5|G0 X-10|Y30|G1 X5"), [4, 7]);
    assert_eq!(lines(&(0..50).map(|x| format!("X{x}|")).collect::<String>()).len(), 1);
}

#[test]
fn shared_modes_count_for_the_tool_that_they_name() {
    let modes = "xFrequency=900&xDamping=2&xStiffness=2&modesTool=diameter%3D10";
    let chatters = |diameter| {
        found(SLOT, &format!("diameter={diameter}&teeth=3&material=6061&{modes}"))
            .iter()
            .any(|found| found.0 == "chatter")
    };
    assert_eq!([chatters(10), chatters(8)], [true, false]);
}

#[test]
fn a_cut_needs_a_turning_spindle() {
    for stop in ["M5", "S0", "T2 M6"] {
        assert_eq!(found(&format!("{SLOT}|{stop}|G1 X60"), TOOL), [("spindle-off", 5, Verdict::Over)]);
    }
    assert!(found(&format!("{SLOT}|M5|G1 X20"), TOOL).is_empty());
    assert_eq!(found("M5|G0 X-4.6 Y30 Z1|G1 Z-15 F100", TOOL), [("spindle-off", 4, Verdict::Over)]);
    assert_eq!(found(&format!("M4|{SLOT}"), TOOL), [("spindle-reversed", 4, Verdict::Caution)]);
}

#[test]
fn a_cut_above_the_flutes_is_found_but_not_a_deep_pocket_in_steps() {
    let tool = format!("{TOOL}&fluteLength=5");
    assert_eq!(found("G0 X-10 Y30 Z-6|G1 X50 F1200", &tool), [("beyond-flute", 3, Verdict::Over)]);
    assert!(found("G0 X-10 Y30 Z-3|G1 X110 F1200|Z-6|X-10|Z-9|X110", &tool).is_empty());
    let short = found("G0 X-10 Y30 Z-3|G1 X110 F1200|Z-6|X-10|Z-9|X110", &format!("{tool}&stickout=8"));
    assert_eq!(short[0], ("reach", 7, Verdict::Over));
    // Above the last cut the wall stands back, so a slim holder has room.
    let wide = found("G0 X-10 Y-3 Z-3|G1 X110 F1200|Y-4.9|Z-9|X-10", &format!("{tool}&stickout=8"));
    assert!(wide.contains(&("reach", 5, Verdict::Caution)), "{wide:?}");
}

#[test]
fn a_steady_cut_has_the_findings_that_limits_gives() {
    let mut seen = Vec::new();
    for (more, feed, depth) in [
        ("maxRpm=6000&maxFeed=1000", 1200, 3),
        ("minRpm=9000&maxPower=0.3&maxTorque=0.3&maxForce=100", 1200, 3),
        ("stickout=90&maxDeflection=0.05", 3000, 12),
        ("toolMaterial=steel", 9000, 19),
        ("fullDiameter=10", 100, 3),
        ("xFrequency=900&xDamping=2&xStiffness=2", 1200, 3),
    ] {
        let cut = format!("{TOOL}&{more}");
        let mut own: Vec<_> = found(&format!("G0 X-10 Y30 Z-{depth}|G1 X50 F{feed}"), &cut)
            .iter()
            .map(|found| (found.0, found.2))
            .collect();
        let steady =
            limits(&Values::from_link(&format!("{cut}&rpm=8000&feed={feed}&ap={depth}&ae=slot")).unwrap()).unwrap();
        let mut expected: Vec<_> =
            steady.demands.iter().filter(|one| one.verdict > Verdict::Ok).map(|one| (one.code, one.verdict)).collect();
        expected.extend(steady.concerns.iter().map(|concern| (concern.code, concern.verdict)));
        own.sort();
        expected.sort();
        assert_eq!(own, expected, "{more}");
        seen.extend(own.into_iter().map(|found| found.0));
    }
    for code in [
        "rpm",
        "feed",
        "power",
        "torque",
        "force",
        "deflection",
        "tool-stress",
        "chip",
        "speed",
        "chip-clearance",
        "chatter",
    ] {
        assert!(seen.contains(&code), "{code}");
    }
}

#[test]
fn what_is_not_simulated_is_never_green() {
    for (lines, cut) in [("G91 G1 X5 F100", TOOL), (SLOT, "diameter=10&teeth=3&kappa=120&material=6061")] {
        assert_eq!(found(lines, cut)[0].0, "not-simulated");
    }
    assert_eq!(found("G0 X50 Y30 Z5|G84 Z-5 R1 F400", TOOL)[0], ("no-pilot", 3, Verdict::Over));
    assert_eq!(found("G0 X50 Y30|G1 Z-2 F200", TOOL), [("plunge", 3, Verdict::Caution)]);
}

#[test]
fn what_the_stock_cannot_see_is_a_caution() {
    let caution = |code, line| [(code, line, Verdict::Caution)];
    assert_eq!(found(&format!("{SLOT}|G28 G91 X0 Y0"), TOOL), caution("not-simulated", 4));
    assert_eq!(found(&format!("{SLOT}|G28"), TOOL), caution("not-simulated", 4));
    assert_eq!(found(&format!("G0 Z-3|{SLOT}"), TOOL), caution("not-simulated", 2));
    assert!(found(&format!("{SLOT}|G28 G91 Z0|G28 X0 Y0"), TOOL).is_empty());
    assert_eq!(found("G0 X-10 Y30 Z-20.5|Z-25", TOOL), caution("below-stock", 3));
}

#[test]
fn a_likely_slip_in_the_text_is_never_green() {
    for (lines, code) in [
        (format!("{SLOT}|X60."), "decimal-point"),
        (format!("T2 M6|M3|G43 H3|{SLOT}"), "length-offset"),
        (format!("G43 H1|T2 M6|M3|{SLOT}"), "length-offset"),
        (format!("{SLOT}|M30|X70"), "motion-after-end"),
        ("(T1 10 mm counterbore)|T1 M6|M3|G0 X50 Y30 Z5|G81 Z-9 R1 F900".into(), "drilling"),
        (format!("{SLOT}|M0|X70"), "after-stop"),
        (format!("{SLOT}|G20|X3"), "feed-units"),
        (format!("{SLOT}|G0 Z5|X200|Z-3|G1 X300"), "misses-stock"),
        (format!("{SLOT}|T2 M6|M3|G0 Z5|G1 X0"), "idle-tool"),
    ] {
        let simulated = simulate(&lines, &plate(TOOL));
        assert!(
            simulated.verdict == Verdict::Caution && simulated.warnings.iter().any(|own| own.code == code),
            "{lines}"
        );
    }
    // A post that never writes "60." is for a control that needs no points.
    assert_eq!(simulate(&format!("T2 M6|M3|G43 H2|{SLOT}|X60.5"), &plate(TOOL)).verdict, Verdict::Ok);
}

#[test]
fn a_drill_is_held_to_its_speed_its_feed_and_its_axis() {
    let drill =
        |name: &str, lines: &str| found(&format!("(T1 {name})|T1 M6|M3|G0 X50 Y30 Z5|{lines}"), "material=4140");
    assert_eq!(drill("3 mm drill", "G81 Z-9 R1 S1400 F1400")[0], ("drill", 6, Verdict::Over));
    assert_eq!(drill("10 mm HSS drill", "G81 Z-9 R1 F800"), [("speed", 6, Verdict::Over)]);
    assert_eq!(drill("6 mm drill", "G1 Z-5 S700 F70|X60")[0], ("drill", 7, Verdict::Over));
    assert!(drill("6 mm drill", "G81 Z-9 R1 S700 F70").is_empty());
}

#[test]
fn a_deep_cut_asks_for_the_stick_out_but_a_deep_rapid_does_not_lengthen_the_tool() {
    let levels: String = (1..=9).map(|level| format!("|Z-{}|X{}", 2 * level, [-10, 110][level % 2])).collect();
    let deep = simulate(&format!("G0 X-10 Y30 Z0|G1 F400{levels}"), &plate("diameter=6&teeth=3&material=6061"));
    assert!(deep.verdict >= Verdict::Caution && deep.warnings.iter().any(|warning| warning.code == "stickout"));
    assert_eq!(found(&format!("{SLOT}|G0 Z5|X150|Z-100"), TOOL), [("below-stock", 6, Verdict::Caution)]);
}
