use super::*;
use chiplens::{StockSource, ToolKind, Verdict};

fn without_set_up(head: &str) -> Program {
    read_program(
        format!("{}\nG0 X5 Y5 Z5\nG1 Z-2 F100\nX40 Y30\n", head.replace('~', "\n")).as_bytes(),
        &Setup::default(),
    )
    .unwrap()
}

#[test]
fn tools_are_read_from_each_cams_comments() {
    for (head, expected) in [
        ("(T3  D=6. CR=1. - ZMIN=-5. - BULLNOSE END MILL)~G21~T3 M6", Some((3, 6.0, 1.0))),
        ("(T3 D=0.25 CR=0.125 - ZMIN=-1 - ball end mill)~G20~T3 M6", Some((3, 6.35, 3.175))),
        ("(T3 D=8. CR=0. TAPER=45DEG - ZMIN=-1. - CHAMFER MILL)~G21~T3 M6", Some((3, 8.0, 0.0))),
        ("(T7| 1/2 BULL ENDMILL 0.03 RAD|H7|XY STOCK TO LEAVE - .01)~G20~T7M6", Some((7, 12.7, 0.762))),
        ("( T7 | ROUGHER | H7 | D7 | TOOL DIA. - .375 )~G20~T7M6", Some((7, 9.525, 0.0))),
        ("G20~( 3/8\" DIA. 3 FLUTE E.M. )~( CLEAN UP AFTER THE 1\" E.M. )~T2 M6", Some((2, 9.525, 0.0))),
        ("G21~(TC: 5mm Endmill)~( M6 T2 )", Some((2, 5.0, 0.0))),
        ("( T1 = Ball Nose {0.25 inch} )~G21~T1M6", Some((1, 6.35, 3.175))),
        ("G21~(TOOL/MILL,6.35, 0.00, 0.00, 0.00)~M6T201", Some((201, 6.35, 0.0))),
        ("G21~(Tool: 4 mm end mill)", Some((0, 4.0, 0.0))),
        // In an inch program this may be 6 mm.
        ("(T5| 6. FLAT ENDMILL|H5)~G20~T5M6", None),
        ("G21~(2D Pocket 12)~T1 M6", None),
        ("G21~T1 M6~(Drill 5 mm holes)", None),
        ("G20~( #30 DRILL )~( DRILL 4X .128 HOLES )~T1 M6", Some((1, 3.2639, 0.0))),
    ] {
        let tool = without_set_up(head).tools.remove(0);
        let rounded = |size: Option<f64>| size.map(|size| (size * 1e6).round() / 1e6);
        let found =
            rounded(tool.diameter).zip(rounded(tool.corner)).map(|(diameter, corner)| (tool.number, diameter, corner));
        assert_eq!(found, expected, "{head}");
    }
}

#[test]
fn a_size_is_right_or_only_proposed() {
    // Each has its true diameter in mm, and whether the comment leaves no doubt of it.
    for (units, name, diameter, is_sure) in [
        ("G21", "3F 10MM END MILL", 10.0, true),
        ("G21", "2FL 8MM BALL, 4MM SHANK", 8.0, true),
        ("G21", "6MM SHANK 3MM BALL", 3.0, true),
        ("G21", "10MM END MILL 30MM LONG", 10.0, true),
        ("G21", "END MILL 3 FLUTES 12MM", 12.0, true),
        ("G21", "D=6,35 CR=0 - flat end mill", 6.35, true),
        ("G21", "Ø8 R1 END MILL", 8.0, true),
        ("G21", "2MM END MILL SHK DIA 6MM", 2.0, true),
        ("G21", "3MM END MILL SHANK Ø6", 3.0, true),
        ("G21", "DIA 3MM END MILL SHANK D=6", 3.0, true),
        ("G21", "6MM SHANK Ø3 END MILL", 3.0, true),
        ("G21", "Ø3 END MILL Ø6", 6.0, false),
        ("G21", "M6 X 1 TAP", 6.0, true),
        ("G21", "M6 TAP DRILL 5MM", 5.0, true),
        ("G21", "6,35 END MILL", 6.35, false),
        ("G21", "6MM X 20MM END MILL", 6.0, false),
        ("G20", "1-1/4 FLAT ENDMILL", 31.75, true),
        ("G20", "1 1/2\" FACE MILL", 38.1, false),
        ("G20", "6,35 MM END MILL", 6.35, true),
        ("G20", "2 FLUTE 1/2 END MILL", 12.7, true),
        ("G20", "1/2-3 FLUTE END MILL", 12.7, true),
        ("G20", "3/8-16 TAP", 9.525, true),
        ("G20", "90 DEG 1/2 SPOT DRILL", 12.7, true),
        ("G20", "4 FL 1/2 END MILL", 12.7, true),
        ("G20", "1F 1/4 END MILL", 6.35, true),
        ("G20", "R.03 1/2 BULL END MILL", 12.7, true),
        ("G20", "1/16 RAD 1/2 BULL END MILL", 12.7, true),
        ("G20", ".03R .5 BULL END MILL", 12.7, false),
        ("G20", "1/2 DIA. 1.25 LOC END MILL", 12.7, true),
        ("G20", "1/4-20 TAP DRILL .201", 5.1054, false),
        ("G20", "1/4 END MILL FOR 1/2 SLOT", 6.35, true),
        ("G20", "1. FLAT ENDMILL", 25.4, false),
    ] {
        let program = without_set_up(&format!("{units}~(T1 {name})~T1 M6"));
        let tool = &program.tools[0];
        assert!(tool.diameter.is_some_and(|size| (size - diameter).abs() < 1e-6), "{name}: {tool:?}");
        let is_told = program.warnings.iter().any(|warning| warning.code == "tool-proposed");
        assert_eq!([tool.is_size_proposed, is_told], [!is_sure; 2], "{name}");
    }
    let corner = |name: &str| without_set_up(&format!("G20~(T1 {name})~T1 M6")).tools[0].corner;
    assert_eq!([corner("R.03 1/2 BULL END MILL"), corner(".03R .5 BULL END MILL")], [Some(0.03 * 25.4); 2]);
    assert_eq!(without_set_up("G21~(T1 3/8 EM .03 CR)~T1 M6").tools[0].corner, Some(0.03 * 25.4));
    // Two comments that disagree.
    assert!(without_set_up("G21~(T1 D=6 - flat end mill)~T1 M6 (3 mm end mill)").tools[0].is_size_proposed);
}

#[test]
fn a_tool_that_is_larger_than_its_first_number_shows_its_crash() {
    let setup = block("teeth=3&material=6061");
    let crash = simulate("(T1 1-1/4 FLAT ENDMILL)|T1 M6|M3|G0 X-14 Y25 Z5|Z-3|G1 X-20 F500", &setup);
    assert_eq!((crash.verdict, crash.findings[0].code), (Verdict::Over, "rapid-in-stock"));
    // 100 mm of a slot 10 wide and 1 deep, and of a step 3 wide and 10 deep.
    crate::support::assert_within(simulate_program(&file("comment-3f"), &setup).unwrap().volume, 4000.0, 0.005);
}

#[test]
fn a_tools_kind_is_that_of_its_name_or_its_cycle_and_can_be_changed() {
    for (name, kind) in [
        ("1/4-20 TAP DRILL .201", ToolKind::Drill),
        ("5MM DRILL FOR M6 TAP", ToolKind::Drill),
        ("END MILL FOR TAP CLEARANCE", ToolKind::Flat),
        ("TAP RELIEF BALL END MILL", ToolKind::Ball),
        ("6MM TAPER BALL NOSE", ToolKind::Tapered),
        ("10MM THREAD END MILL", ToolKind::Undercutter),
        ("10MM BALL BEARING FLUSH TRIM", ToolKind::Flat),
        ("SLOT DRILL", ToolKind::Flat),
        ("90 DEG DRILL MILL", ToolKind::Chamfer),
        ("FLAT BOTTOM DRILL", ToolKind::Drill),
        ("1/4-20 TAP", ToolKind::Tap),
    ] {
        assert_eq!(without_set_up(&format!("G20~(T1 {name})~T1 M6")).tools[0].kind, kind, "{name}");
    }
    let pecks = "T1 M6|M3|G0 X50 Y30 Z5|G98 G83 Z-8 R1 Q2 F400";
    let mut setup = plate("diameter=10&material=6061");
    assert_eq!(read_program(&text(pecks), &setup).unwrap().tools[0].kind, ToolKind::Drill);
    // A point of 118° is 5/tan 59° long, and takes a third of its cylinder.
    let point = 5.0 / 59_f64.to_radians().tan();
    let disc = 25.0 * std::f64::consts::PI;
    crate::support::assert_within(simulate(pecks, &setup).volume, disc * (8.0 - 2.0 * point / 3.0), 0.005);
    setup.tool_kinds.insert(1, ToolKind::Flat);
    setup.propose_flutes = true;
    let milled = simulate(&format!("(T1 10 MM DRILL)|{pecks}"), &setup);
    crate::support::assert_within(milled.volume, disc * 8.0, 0.005);
    assert!(milled.findings.iter().any(|found| found.code == "plunge"));
}

#[test]
fn the_set_up_comes_before_the_comments_and_those_before_the_defaults() {
    let mut setup = plate("diameter=20&teeth=2");
    setup.tools.insert(2, Values::from_link("diameter=8").unwrap());
    let lines = "(T1 D=6 CR=0 - flat)|(T2 D=4 CR=2 - ball)|T1 M6|G1 X1 F9|T2 M6|X2|T3 M6|X3";
    let tools = read_program(&text(lines), &setup).unwrap().tools;
    let sizes: Vec<_> =
        tools.iter().map(|tool| (tool.name.as_str(), tool.diameter.unwrap(), tool.corner.unwrap())).collect();
    assert_eq!(sizes, [("flat", 6.0, 0.0), ("ball", 8.0, 4.0), ("", 20.0, 0.0)]);
}

#[test]
fn stock_is_read_from_comments_or_proposed_from_the_path() {
    for (head, min, max, source) in [
        (
            "(stockMin:0.00mm, -5.00mm, -12.00mm)~(stockMax:90.00mm, 50.00mm, 0.00mm)~G21",
            [0.0, -5.0, -12.0],
            [90.0, 50.0, 0.0],
            StockSource::Program,
        ),
        ("G21~(STOCK/BLOCK, 80, 40, 6, 10, 0, 6)", [-10.0, 0.0, -6.0], [70.0, 40.0, 0.0], StockSource::Program),
        (
            "( Material Size )~( X= 60.0, Y= 50.0, Z= 9.0 )~G21",
            [0.0, 0.0, -9.0],
            [60.0, 50.0, 0.0],
            StockSource::Proposed,
        ),
        ("G21", [5.0, 5.0, -2.0], [40.0, 30.0, 0.0], StockSource::Proposed),
    ] {
        let program = without_set_up(head);
        assert_eq!((program.stock, program.stock_source), (StockBlock { min, max }, source), "{head}");
    }
}
