use super::*;
use chiplens::StockSource;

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
        ("G20~( #30 DRILL )~( DRILL 4X .128 HOLES )~T1 M6", None),
    ] {
        let tool = without_set_up(head).tools.remove(0);
        let rounded = |size: Option<f64>| size.map(|size| (size * 1e6).round() / 1e6);
        let found =
            rounded(tool.diameter).zip(rounded(tool.corner)).map(|(diameter, corner)| (tool.number, diameter, corner));
        assert_eq!(found, expected, "{head}");
    }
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
