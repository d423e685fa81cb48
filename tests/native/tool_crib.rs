//! What a library says beyond a mill's edges: numbers, holders, and its drills and taps.

use chiplens::read_tools;

fn library(entries: &str) -> chiplens::Tools {
    read_tools(format!(r#"{{"data":[{entries}]}}"#).as_bytes()).unwrap()
}

#[test]
fn a_holder_has_a_unit_of_its_own_and_a_taper_counts_at_its_larger_end() {
    let found = library(
        r#"{"type":"flat end mill","unit":"inches","geometry":{"DC":0.5,"NOF":3},"post-process":{"number":14},
            "holder":{"unit":"millimeters","segments":[{"height":4,"lower-diameter":38,"upper-diameter":50},
            {"height":0,"lower-diameter":50,"upper-diameter":50},{"height":21,"lower-diameter":50,"upper-diameter":40}]}}"#,
    );
    let tool = &found.tools[0];
    assert_eq!(tool.number, Some(14));
    assert_eq!(tool.holder_diameter.as_deref(), Some(&[50.0, 50.0][..]));
    assert_eq!(tool.holder_step.as_deref(), Some(&[4.0, 21.0][..]));
}

#[test]
fn a_holder_with_a_step_that_cannot_be_read_is_left_out_whole() {
    let found = library(
        r#"{"type":"flat end mill","unit":"millimeters","geometry":{"DC":6},"post-process":{"number":0},
            "holder":{"segments":[{"height":"x"},{"height":9,"lower-diameter":20,"upper-diameter":20}]}}"#,
    );
    assert_eq!((found.tools[0].number, &found.tools[0].holder_diameter), (None, &None));
}

#[test]
fn taps_get_the_names_of_their_threads() {
    for (unit, diameter, pitch, thread) in [
        ("millimeters", 6.0, 1.0, "M6x1"),
        ("millimeters", 2.5, 0.45, "M2.5x0.45"),
        ("inches", 0.2362, 0.03937, "M6x1"),
        ("inches", 0.25, 0.05, "1/4-20"),
        ("millimeters", 12.7, 1.9538, "1/2-13"),
        ("inches", 0.19, 0.03125, "#10-32"),
        ("inches", 0.112, 0.025, "#4-40"),
        ("inches", 1.125, 0.142857, "1 1/8-7"),
    ] {
        let entry =
            format!(r#"{{"type":"tap right hand","unit":"{unit}","geometry":{{"DC":{diameter},"TP":{pitch}}}}}"#);
        assert_eq!(library(&entry).hole_tools[0].thread.as_deref(), Some(thread));
    }
}

#[test]
fn a_drill_is_a_hole_tool_and_no_mill() {
    let found = library(
        r#"{"description":"No. 7","type":"drill","unit":"inches","BMC":"hss","geometry":{"DC":0.201,"SIG":135},
            "start-values":{"presets":[{"name":"Steel","n":1500,"v_f_plunge":6}]}},
           {"description":"M6 roll tap","type":"tap right hand","unit":"millimeters","geometry":{"DC":6,"TP":1}}"#,
    );
    let drill = &found.hole_tools[0];
    assert!(found.tools.is_empty());
    assert_eq!((drill.hole_tool, drill.hole_size, drill.point_angle), ("drill", 5.1054, Some(135.0)));
    assert_eq!(drill.hole_tool_material, Some("steel"));
    assert!((drill.presets[0].hole_feed.unwrap() - 0.004 * 25.4).abs() < 1e-12);
    assert_eq!(found.hole_tools[1].hole_tool, "form-tap");
}
