//! The lines to copy.

use super::*;
use chiplens::{Setup, read_program};

const DRILL: &str = "holeTool=drill&holeSize=5&holeRpm=2000&holeFeed=0.1&material=6061";
const TAP: &str = "holeTool=tap&thread=1/4-20&holeRpm=500&holeDepth=0.4in&units=inch&material=6061";

fn lines(link: &str) -> Option<String> {
    hole(link).cycle.map(|text| text.replace('\n', "|"))
}

#[test]
fn each_control_gets_its_own_lines() {
    for (link, expected) in [
        (format!("{DRILL}&holeDepth=10"), "G21 G17 G90 G94|S2000 M3|G98 G81 Z-10. R1. F200.|G80"),
        (format!("{DRILL}&holeDepth=20&control=haas"), "G21 G17 G90 G94|S2000 M3|G98 G73 Z-20. R1. Q5. F200.|G80"),
        (format!("{DRILL}&holeDepth=30&control=linuxcnc"), "G21 G17 G90 G94|S2000 M3|G98 G83 Z-30. R1. Q5. F200.|G80"),
        (format!("{DRILL}&holeDepth=10&control=grbl"), "G21 G17 G90 G94|S2000 M3|G0 Z1.|G1 Z-10. F200.|G0 Z1."),
        (format!("{DRILL}&holeDepth=10&holeOn=turning"), "G21 G97 G99|S2000 M3|G0 Z1.|G1 Z-10. F0.1|G0 Z1."),
        (TAP.into(), "G20 G17 G90 G94|M29 S500|G98 G84 Z-0.525 R0.1 F25.|G80"),
        (format!("{TAP}&control=haas"), "G20 G17 G90 G94|S500 M3|G98 G84 Z-0.525 R0.1 F25.|G80"),
        (format!("{TAP}&control=linuxcnc"), "G20 G17 G90 G94|S500 M3|G0 Z0.1|G33.1 Z-0.525 K0.05"),
        (TAP.replace("1/4-20", "1/4-20 LH"), "G20 G17 G90 G94|M29 S500|G98 G74 Z-0.525 R0.1 F25.|G80"),
    ] {
        assert_eq!(lines(&link).as_deref(), Some(expected));
    }
    assert_eq!(lines(&format!("{TAP}&control=grbl")), None);
}

#[test]
fn the_program_reader_finds_the_same_pecks_in_them() {
    for control in ["fanuc", "haas", "linuxcnc", "mach3", "grbl"] {
        for extra in
            ["holeDepth=12", "holeDepth=22", "holeDepth=1.5in&units=inch", "holeDepth=9&holeEnd=through&peck=2"]
        {
            let found = hole(&format!("{DRILL}&control={control}&{extra}"));
            let text = format!("G21 G90 G0 X0 Y0 Z10\n{}\n", found.cycle.unwrap());
            let program = read_program(text.as_bytes(), &Setup::default()).unwrap();
            let fed: Vec<_> = program.moves.iter().filter(|one| one.feed > 0.0).collect();
            assert_eq!(fed.len(), found.pecks.len(), "{text}");
            for (one, depth) in fed.into_iter().zip(found.pecks) {
                assert_near(-one.to[2].unwrap(), depth, 0.02);
                assert_within(one.feed, found.feed, 1e-3);
            }
        }
    }
}
