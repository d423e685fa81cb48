//! Sizes as shops say them, and the drill that goes before a tap or a reamer.

use super::*;

#[test]
fn a_drill_is_named_by_number_letter_fraction_or_size() {
    for (name, inches) in [
        ("#80", 0.0135),
        ("#43", 0.089),
        ("#7", 0.201),
        ("No. 7", 0.201),
        ("#1", 0.228),
        ("A", 0.234),
        ("f", 0.257),
        ("Z", 0.413),
        ("17/64", 17.0 / 64.0),
        ("6.35", 0.25),
    ] {
        let mut values = Values::default();
        values.set("holeSize", name).unwrap();
        assert_near(number(&values, "holeSize"), 25.4 * inches, 1e-9);
    }
}

#[test]
fn a_tap_is_fed_by_the_pitch_of_its_thread() {
    for (name, pitch) in [
        ("M6", 1.0),
        ("m8 x 1", 1.0),
        ("M10x1,25", 1.25),
        ("M12-6H", 1.75),
        ("1/4-20", 1.27),
        ("1/4-20 UNC-2B", 1.27),
        ("1/4 UNF", 25.4 / 28.0),
        ("#10-32", 25.4 / 32.0),
        ("4-40", 0.635),
        ("1-8", 3.175),
        ("1 1/4-7", 25.4 / 7.0),
    ] {
        let mut tap = fields("holeTool=tap&holeRpm=100");
        tap.set("thread", name).unwrap();
        assert_near(analyze_hole(&tap).unwrap().feed, 100.0 * pitch, 1e-9);
    }
}

#[test]
fn an_unknown_name_is_answered_with_the_nearest_real_ones() {
    for (key, name, nearest) in
        [("thread", "1/4-21", "1/4-20"), ("thread", "M13", "M12"), ("thread", "M7x3", "M7"), ("holeSize", "#85", "#80")]
    {
        let mut tap = fields("holeTool=tap&holeRpm=100");
        let error = tap.set(key, name).and_then(|()| analyze_hole(&tap).map(|_| ())).unwrap_err();
        assert_eq!(error.field, key);
        assert!(error.to_string().contains(nearest), "{error}");
    }
}

#[test]
fn a_cut_tap_gets_the_drill_of_the_charts() {
    for (thread, drill, percent) in [
        ("%232-56", "#50", 69.0),
        ("%234-40", "#43", 71.0),
        ("%236-32", "#36", 78.0),
        ("%238-32", "#29", 69.0),
        ("%2310-32", "#21", 76.0),
        ("1/4-20", "#7", 75.0),
        ("1/4-28", "#3", 80.0),
        ("5/16-18", "F", 77.0),
        ("5/16-24", "I", 75.0),
        ("3/8-16", "5/16", 77.0),
        ("3/8-24", "Q", 79.0),
        ("7/16-14", "U", 75.0),
        ("1/2-13", "27/64", 78.0),
        ("1/2-20", "29/64", 72.0),
        ("5/8-11", "17/32", 79.0),
        ("M3", "2.5 mm", 77.0),
        ("M4", "3.3 mm", 77.0),
        ("M5", "4.2 mm", 77.0),
        ("M6", "5 mm", 77.0),
        ("M10", "8.5 mm", 77.0),
        ("M12", "10.2 mm", 79.0),
        ("M16", "14 mm", 77.0),
    ] {
        let found = hole(&format!("holeTool=tap&thread={thread}&holeRpm=100")).tap_drill.unwrap();
        assert_eq!((found.name.as_str(), found.percent.unwrap().round()), (drill, percent), "{thread}");
    }
}

#[test]
fn the_per_cent_is_that_of_the_drill_which_is_named() {
    for (tool, divisor) in [("tap", 76.98), ("form-tap", 147.06)] {
        for (extra, is_metric) in [("", true), ("&drillSeries=inch", false), ("&threadPercent=60", true)] {
            let drill = hole(&format!("holeTool={tool}&thread=M8&holeRpm=100{extra}")).tap_drill.unwrap();
            assert_near(drill.percent.unwrap(), (8.0 - drill.diameter) * divisor / 1.25, 0.01);
            assert_eq!(drill.name.ends_with("mm"), is_metric, "{}", drill.name);
        }
    }
}

#[test]
fn a_reamer_gets_a_drill_that_leaves_the_makers_stock() {
    for (size, least, most) in [(3.0, 0.127, 0.254), (6.0, 0.2, 0.305), (12.0, 0.254, 0.406), (25.0, 0.381, 0.762)] {
        let drill = hole(&format!("holeTool=ream&holeSize={size}&holeRpm=300&holeFeed=0.2")).tap_drill.unwrap();
        assert!((least - 1e-9..=most).contains(&(size - drill.diameter)), "{size}: {}", drill.name);
        assert_eq!(drill.percent, None);
    }
}
