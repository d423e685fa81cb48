use chiplens::{Value, Values};

fn read(key: &str, text: &str) -> chiplens::Result<Value> {
    Values::default().with(key, text).map(|values| values.get(key).unwrap().clone())
}

#[test]
fn numbers_are_read_as_people_type_them() {
    for (key, texts, expected) in [
        (
            "diameter",
            &[
                "1/2\"",
                "½in",
                ".5 in",
                "12,7 mm",
                "12,700",
                " 12.7\u{a0}MM ",
                "1/2 ”",
                "500 thou",
                "1.27e1",
                "1⁄2 inch",
            ][..],
            12.7,
        ),
        ("diameter", &["1 1/4 in", "1-1/4\"", "1¼ in.", "1.25″"], 31.75),
        ("diameter", &["3/8in", "9,525 mm"], 9.525),
        ("ap", &[".5", "0,5", "0,500", "1/2", "+0.5", "500 µm", "500μm", "500 um"], 0.5),
        ("fz", &["2 thou", "0.002 ipt", "2 mil"], 0.0508),
        (
            "rpm",
            &["8,000", "8 000", "8\u{202f}000 rpm", "8'000", "8k", "8000.", "8,000.0", "8.000,0", "8000 1/min"],
            8000.0,
        ),
        ("rpm", &["120,000", "120 000 RPM"], 120_000.0),
        ("vc", &["800 SFM", "800 ft/min"], 243.84),
        ("feed", &["70 ipm", "70 in/min", "1,778 mm/min"], 1778.0),
        ("kc11", &["1,500", "1.5 GPa", "1500 N/mm²"], 1500.0),
        ("rake", &["−6", "-6°", "– 6 deg"], -6.0),
    ] {
        texts.iter().for_each(|text| assert_eq!(read(key, text), Ok(expected.into()), "{text}"));
    }
}

#[test]
fn words_and_lists_are_read_as_people_type_them() {
    for (text, expected) in [("Climb", "down"), ("conventional", "up"), (" UP ", "up"), ("climb milling", "down")] {
        assert_eq!(read("direction", text), Ok(expected.into()));
    }
    for text in ["0.01;0;-0.5", "0,01; 0; −0,5", "0.01, 0, -0.5", "0.01,0,-0.5", "0,01 0 -0,5", "[10 µm; 0; -1/2 mm]"]
    {
        assert_eq!(read("runout", text), Ok([0.01, 0.0, -0.5].as_slice().into()), "{text}");
    }
}

#[test]
fn two_plausible_readings_get_a_question() {
    for (key, text) in [("ap", "1,250"), ("diameter", "1,250 mm"), ("rpm", "8.000"), ("feed", "73,333")] {
        assert!(read(key, text).unwrap_err().message.contains("Does “"), "{text}");
    }
}

#[test]
fn near_misses_are_refused() {
    for text in [
        "1/0", "1 5/4", "1..2", "1,2,3", "12 7", "1e", "--1", "mm", "1 mm 2", "0x10", "1/2/3", "1,25.0", ".", "5 kg",
        "inf", "1'",
    ] {
        assert!(read("ap", text).is_err(), "{text}");
    }
}

fn number(key: &str, text: &str) -> f64 {
    read(key, text).unwrap_or_else(|error| panic!("{text}: {error}")).number().unwrap()
}

#[test]
fn a_feed_per_tooth_and_a_feed_per_revolution_never_stand_in_for_each_other() {
    let per_tooth = ["0.2 mm/tooth", "0.2mm/z", "0.2 mm per flute", "200 µm/t", "0.2 mm/rev/tooth", "0,2 мм/зуб"];
    let per_turn = ["0.2 mm/rev", "0.2 MM/REV", "0,2 mm/U", "0.2 mm per rev", "0.2 mm·rev⁻¹", "0.2 mmpr", "200 µm/r"];
    for (own, other, keys, cause) in [
        (&per_tooth[..], &per_turn[..], &["fz", "targetChip"][..], "measures a feed per revolution"),
        (&per_turn, &per_tooth, &["turnFeed", "feedVariation"], "measures a feed per tooth"),
    ] {
        for key in keys {
            own.iter().for_each(|text| assert_eq!(number(key, text), 0.2, "{text}"));
            other.iter().for_each(|text| assert!(read(key, text).unwrap_err().message.contains(cause), "{text}"));
        }
    }
    assert_eq!((number("turnFeed", "0.008 ipr"), number("fz", "0.008 ipt")), (0.2032, 0.2032));
    assert!(read("fz", "0.008 ipr").unwrap_err().message.contains("Divide it by the number of teeth"));
    for key in ["diameter", "ap", "depth", "tir", "runout", "maxDeflection", "feed", "vc"] {
        for text in ["0.2 mm/rev", "0.008 ipt"] {
            assert!(read(key, text).unwrap_err().message.contains("measures a feed per"), "{key}: {text}");
        }
    }
    let area = |feed: &str| chiplens::chip_area(&[("corner", 0.into()), ("feed", feed.into()), ("depth", 2.into())]);
    assert!(area("0.2 mm/rev").is_ok() && area("0.2 mm/tooth").is_err_and(|error| error.field == "feed"));
}

#[test]
fn units_have_the_sizes_that_nist_lists() {
    for (key, texts, expected) in [
        ("maxTorque", &["1 N-m", "1 N·m", "1 N.m", "1Nm", "100 N-cm", "1000 mNm", "1 newton metre"][..], 1.0),
        ("maxTorque", &["1 ft-lbs", "1 ft·lbf", "1 lb-ft", "1 ft/lbs", "1 foot-pounds", "12 in-lbs"], 1.355_818),
        ("maxTorque", &["1 oz-in", "1 in. oz.", "1 ozf·in"], 7.061_552e-3),
        ("maxTorque", &["1 kgf·m", "100 kg-cm"], 9.806_65),
        ("maxPower", &["1 PS", "1 CV"], 0.735_498_8),
        ("maxPower", &["1 HP", "1 horsepower"], 0.745_699_9),
        ("tir", &["100 µin", "100 uin", "100 microinches"], 0.002_54),
        ("feed", &["60 inches per minute", "1 in/s", "5 ft/min", "1524 mm·min⁻¹", "25,4 mm/sec"], 1524.0),
        ("vc", &["120 m min-1", "2 m/s", "120 м/мин"], 120.0),
        ("kte", &["1 lbf/in"], 0.175_126_8),
    ] {
        texts.iter().for_each(|text| crate::support::assert_within(number(key, text), expected, 1e-6));
    }
    for (key, text) in [("maxTorque", "1 N/m"), ("maxTorque", "1 mN"), ("maxTorque", "1 MNm"), ("vc", "70 ipm")] {
        assert!(read(key, text).is_err(), "{text}");
    }
    assert!(read("maxTorque", "9 stone").unwrap_err().message.ends_with("Use N·m, ft-lb, in-lb or oz-in."));
}

#[test]
fn a_drawings_signs_and_freecads_sums_are_read() {
    for text in ["Ø12", "⌀ 12 mm", "ø12", "φ12", "12Ø", "１２ｍｍ"] {
        assert_eq!((number("diameter", text), number("workDiameter", text)), (12.0, 12.0));
    }
    assert_eq!((number("corner", "R0.8"), number("noseRadius", "r 1/32in")), (0.8, 0.793_75));
    assert!(read("corner", "Ø6").is_err() && read("diameter", "R6").is_err());
    for (text, inches) in [("1\" + 1/4\"", 1.25), ("1' 2\" + 3/8\"", 14.375), ("1'2\"", 14.0), ("-1\" - 1/4\"", -1.25)]
    {
        crate::support::assert_near(number("offset", text), 25.4 * inches, 1e-12);
    }
    assert!(read("offset", "1\" - 1/4\"").is_err() && read("offset", "1\" 2\"").is_err());
}
