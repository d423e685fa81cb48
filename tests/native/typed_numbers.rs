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
