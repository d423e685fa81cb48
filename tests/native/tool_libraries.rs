//! Fusion libraries and FreeCAD bits.

use crate::support::{assert_near, sample, utf16};
use chiplens::{Tool, read_tools};

const FUSION: &str = include_str!("../data/fusion-library.json");
const FREECAD: &str = r#"{"version": 2, "name": "Torus", "shape": "torus.fcstd", "attribute": {},
    "parameter": {"Diameter": "3,17 mm", "TorusRadius": "500 µm", "Flutes": "2", "Chipload": "20,00 μm"}}"#;

fn shape(tool: &Tool) -> (f64, Option<f64>, f64) {
    (tool.diameter, tool.teeth, tool.corner)
}

#[test]
fn a_fusion_library_gives_its_cutters_in_millimetres_and_skips_the_rest() {
    for bytes in [FUSION.as_bytes().to_vec(), utf16(FUSION), include_bytes!("../data/fusion-library.tools").to_vec()] {
        let library = read_tools(&bytes).unwrap();
        let shapes: Vec<_> = library.tools.iter().map(shape).collect();
        assert_eq!(shapes, [(12.7, Some(4.0), 0.762), (6.0, Some(2.0), 3.0), (8.0, None, 0.0)]);
        let [inch, metric] = [0, 1].map(|tool| &library.tools[tool].presets[0]);
        assert_eq!((&*inch.name, inch.fz), ("Steel", Some(0.0508)));
        // 400 sfm on half an inch.
        assert_near(inch.rpm.unwrap(), 3055.8, 0.1);
        assert_eq!((metric.rpm, metric.fz), (Some(10_000.0), Some(0.04)));
        let reasons: Vec<_> = library.skipped.iter().map(|entry| &*entry.reason).collect();
        assert!(
            matches!(reasons[..], [drill, holder] if drill.contains("hole-making") && holder.contains("not a cutter"))
        );
    }
}

#[test]
fn a_freecad_bit_is_read_in_each_of_its_spellings() {
    let read = |from: &str, to: &str| read_tools(FREECAD.replace(from, to).as_bytes()).unwrap();
    assert_eq!(read("", "").tools[0].presets[0].fz, Some(0.02));
    for (from, to, expected) in [
        ("Torus\"", "Bull\"", (3.17, Some(2.0), 0.5)),
        ("TorusRadius", "CornerRadius", (3.17, Some(2.0), 0.5)),
        ("3,17 mm\", \"TorusRadius", "3\", \"FlatRadius", (3.0, Some(2.0), 1.0)),
        ("3,17 mm", "0.25 in", (6.35, Some(2.0), 0.5)),
        ("\"2\"", "\"0\"", (3.17, None, 0.5)),
        ("torus.fcstd", "ballend.fcstd", (3.17, Some(2.0), 1.585)),
    ] {
        assert_eq!(shape(&read(from, to).tools[0]), expected, "{to}");
    }
    assert!(read("500 µm", "2 mm").skipped[0].reason.contains("half the diameter"));
}

#[test]
fn other_files_are_refused_with_the_cause() {
    for (file, cause) in [
        (r#"{"tools": [{"nr": 1, "path": "a.fctb"}]}"#, ".fctb files themselves"),
        ("[1, 2]", "not a Fusion library"),
        (&FUSION[..300], "ends too early"),
        ("PK\u{3}\u{4} and no more", "damaged"),
        ("", "empty"),
    ] {
        let error = read_tools(file.as_bytes()).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
}

#[test]
#[ignore = "reads the folder that CHIPLENS_SAMPLES names"]
fn real_libraries_load_whole() {
    for (name, entries) in [("export-8-24-18.tools", 45), ("makera-oflute.tools", 25), ("torus-decimal-comma.fctb", 1)]
    {
        let library = read_tools(&sample(&format!("tools/{name}"))).unwrap();
        assert_eq!(library.tools.len() + library.skipped.len(), entries);
        assert!(library.skipped.iter().all(|entry| entry.reason.starts_with("Its type is")), "{:?}", library.skipped);
    }
}
