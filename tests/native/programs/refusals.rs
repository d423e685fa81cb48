use super::*;

#[track_caller]
fn assert_refused(lines: &str, line: usize, cause: &str) {
    let error = read_program(&text(lines), &plate(TOOL)).map(drop).expect_err(lines);
    assert!(error.line == Some(line) && error.message.contains(cause), "{lines}: {error}");
}

#[test]
fn what_could_move_the_tool_and_is_not_understood_stops_the_reading() {
    for (line, cause) in [
        ("G1 A90 F100", "rotary axis A"),
        ("G1 U5 F100", "axis U"),
        ("G68 X0 Y0 R30", "rotated"),
        ("G10 L2 P1 R30", "rotates"),
        ("G51 X0 Y0 P2", "scaled"),
        ("G16", "polar"),
        ("G13 I5 F100", "pocket"),
        ("G65 P9000", "macro"),
        ("G5 X1 Y1 I1 J1 P1 Q1", "G5 with axes"),
        ("G123", "G123"),
        ("M123 X5", "M123"),
        ("CYCLE81(10,0,2,-5)", "CYCLE81"),
        ("TRANS X10", "TRANS"),
        ("WHILE [#1 LT 5] DO1", "loops"),
        ("o100 repeat [5]", "loops"),
        ("o<pocket> call", "loops"),
        ("GOTO 10", "loops"),
        ("M99 P10", "loops"),
        ("12 L X+5 Y+5 FMAX", "Heidenhain"),
        ("G1 X5", "no feed"),
        ("G1 X5 F-1", "no feed"),
        ("G1 X1,5 F100", "comma"),
        ("G1 X1e3 F100", "exponent"),
        ("G1 X1.2.3 F100", "not a number"),
        ("G1 X F100", "no number"),
        ("ADIS=", "“ADIS” has no number"),
        ("G1 X1 X2 F100", "twice"),
        ("G1 X5 R2 F100", "rounds"),
        ("G0 G1 X5 F100", "two kinds"),
        ("G0 X1; G0 Y2;", "several blocks"),
        ("(a (b) G0 X5", "brackets"),
        ("G0 X#7", "#7 is not set"),
        ("G0 X#5021", "#5021"),
        ("#5221=5", "control"),
        ("G0 X[1/0]", "zero"),
        ("G0 X999999", "limit"),
        ("G2 X10 Y0 I3 F100", "from its centre"),
        ("G2 X10 R4 F100", "too small"),
        ("G2 X10 F100", "neither"),
        ("G2 R5 F100", "whole circle"),
        ("G2 X10 I5 K2 F100", "plane"),
        ("G81 Z-5 F100", "retract plane"),
        ("G18 G81 Z-5 R1 F100", "sideways"),
        ("M98 P77", "O77"),
        ("G0 X5\0", "control character"),
    ] {
        assert_refused(&format!("G0 X0 Y0 Z5|{line}"), 3, cause);
    }
    assert_refused("G2 X10 Y0 I5 F100", 2, "not known");
}

#[test]
fn limits_are_met_before_the_work_is_done() {
    assert_refused("G0 X0|M98 P1|M30|O1|M98 P1|M99", 6, "nested");
    assert_refused("G0 X0|M98 P1 L10000|M30|O1|M99", 3, "9999");
    assert_refused("G0 X0|M98 P1 L9999|M30|O1|M98 P2 L9999|M99|O2|G0 X1|M99", 3, "limit");
    assert_refused("G0 X0|M98 P1|M30|O1|G0 X1", 3, "no M99");
    assert_refused("G0 X0 Y0 Z5|G83 Z-50 R1 Q0.00001 F100", 3, "limit");
    assert_refused(&format!("G0 X{}1", "[".repeat(100_000)), 2, "nested");
    let tiny = simulate_program(&text("G0 X0 Y0 Z-1|G1 X90000 F100"), &plate("diameter=0.01&teeth=2"));
    assert!(tiny.unwrap_err().message.contains("too long"));
}

#[test]
fn other_files_and_bad_set_ups_are_named() {
    let message = |bytes: &[u8]| read_program(bytes, &Setup::default()).unwrap_err().message;
    assert!(message(b"%PDF-1.7").contains("PDF") && message(b"").contains("no moves"));
    let field = |setup: Setup| simulate_program(&text("G0 X0 Y0 Z5|G1 Z-1 F100"), &setup).unwrap_err().field;
    assert_eq!(field(plate("teeth=2")), "diameter");
    assert_eq!(field(plate("diameter=6")), "teeth");
    assert_eq!(field(plate("diameter=6&teeth=2&corner=4")), "corner");
    assert_eq!(field(setup([0.0; 3], [5.0, 5.0, -1.0], TOOL)), "stock");
    assert_eq!(field(setup([f64::NAN; 3], [5.0; 3], TOOL)), "stock");
}
