use super::*;

fn computed(table: &[u8], code_page: Option<CodePage>) -> Batch {
    let mut batch = Batch::read(table, code_page).unwrap();
    while batch.step() {}
    batch
}

/// Each row's link, and its error.
fn links(table: impl AsRef<[u8]>) -> Vec<String> {
    computed(table.as_ref(), None).outcomes.into_iter().map(|row| row.link + &row.error).collect()
}

#[test]
fn units_may_stand_in_the_cells_in_the_headings_or_in_a_row_of_their_own() {
    for table in [
        "name,diameter,teeth,rpm,fz,ap,ae,material\nA,1/2in,4,4000,0.05,2,3,4140",
        "Jobs\n\nName;Diameter (in);Teeth;rpm;fz [µm];ap;ae;material\nA;0,5;4;4 000;50;2;3;4140.0\n;;",
        "name\tdiameter\tteeth\trpm\tfz\tap\tae\tmaterial\n\t[in]\t-\t1/min\tµm\tmm\t\t\nA\t0.5\t4\t4000\t50\t2\t3\t4140",
        "sep=|\nname|Dia in|Flutes|RPM|fz_mm|ap|ae|material\n\"A|\nB\"|0.5|4|4000|0.05|2|3|\"4140\"",
    ] {
        assert_eq!(links(table), ["v=1&diameter=12.7&teeth=4&rpm=4000&fz=0.05&ap=2&ae=3&material=4140"], "{table}");
    }
}

#[test]
fn a_unit_that_is_not_known_is_never_taken_for_millimetres() {
    assert!(links("diameter,ap\ninchs,mm\n0.5,2")[0].contains("“inchs” is not a unit"));
}

#[test]
fn a_feed_per_revolution_is_shared_among_the_teeth() {
    let table = |heading: &str, cell: &str| format!("diameter,teeth,rpm,{heading},ap,ae\n12,4,8000,{cell},10,3");
    for (heading, cell, fz) in
        [("Feed (mm/rev)", "0.2", "0.05"), ("IPR", "0.008", "0.0508"), ("feed", "0.2 mm/rev", "0.05")]
    {
        assert_eq!(links(table(heading, cell)), [format!("v=1&diameter=12&teeth=4&rpm=8000&fz={fz}&ap=10&ae=3")]);
    }
    // Here the name and the unit contradict each other.
    for (heading, cell) in [("fz (mm/rev)", "0.2"), ("fz", "0.008 ipr"), ("Chip load [in/rev]", "0.008")] {
        assert!(links(table(heading, cell))[0].contains("measures a feed per revolution"), "{heading}");
    }
}

#[test]
fn the_headings_that_shops_use_are_read() {
    for headings in [
        "Tool,Diameter (in),Flutes,RPM,Feed (ipm),DOC (in),WOC (in),Material",
        "Operation,Cutter Dia. (in),# of Flutes,Spindle Speed,IPM,ADOC [in],RDOC [in],Work material",
        "Name,Ø (in),No. of teeth,n (1/min),Feed rate (in/min),Stepdown (in),Schnittbreite (in),Werkstoff",
    ] {
        let expected = "v=1&diameter=12.7&teeth=3&rpm=9000&feed=2032&ap=6.35&ae=2.54&material=6061";
        assert_eq!(links(format!("{headings}\nA,0.5,3,9000,80,0.25,0.1,6061")), [expected], "{headings}");
    }
}

#[test]
fn a_stepover_is_a_width_only_where_it_can_be_nothing_else() {
    for (headings, cells, fields) in [
        ("Stepover (%),Tool type,Ramp", "10,EM,no", "stepover=10%25"),
        ("Stepover,ae,Chamfer", "1,2,0.2", "ae=2"),
        ("Stepover,direction", "8,face", "ae=8&direction=face"),
        ("Stepover,Ramp angle", "8,2", "ae=8&ramp=2"),
    ] {
        let table = format!("diameter,teeth,rpm,fz,ap,{headings}\n12,2,9000,0.1,1,{cells}");
        assert_eq!(links(table), [format!("v=1&diameter=12&teeth=2&rpm=9000&fz=0.1&ap=1&{fields}")]);
    }
}

#[test]
fn bare_numbers_among_inches_are_pointed_out() {
    let doubted = |table: &str| computed(table.as_bytes(), None).metric_among_inches();
    assert_eq!(doubted("Diameter (in),Flutes,RPM,IPM,DOC,WOC\n0.5,3,9000,80,0.25,0.1").unwrap(), "“DOC” and “WOC”");
    assert_eq!(doubted("Diameter,Flutes,RPM,Feed,DOC,WOC\n12,3,9000,800,5,1"), None);
}

#[test]
fn the_other_numbers_of_a_table_settle_its_thousands() {
    for table in [
        "diameter;teeth;rpm;feed;ap;ae\n12,5;4;4.000;1.250;12;3,5",
        "diameter\tteeth\trpm\tfeed\tap\tae\n12.5\t4\t4,000\t1,250\t12\t3.5",
    ] {
        assert_eq!(links(table), ["v=1&diameter=12.5&teeth=4&rpm=4000&feed=1250&ap=12&ae=3.5"], "{table}");
    }
    assert!(links("diameter;teeth;rpm;fz;ap;ae\n12;4;4.000;1;12;3")[0].contains("mean 4 or 4000"));
}

#[test]
fn names_keep_their_letters_in_the_code_pages_that_excel_writes() {
    let table = |name: &[u8]| [b"name;diameter;teeth;rpm;fz;ap;ae\r\n", name, b";12;4;4000;0,08;12;3\r\n"].concat();
    // The bytes are those of Python's codecs.
    let names: [(&str, &[u8]); 12] = [
        ("Черновая", b"\xd7\xe5\xf0\xed\xee\xe2\xe0\xff"),
        ("荒加工エンドミル", b"\x8dr\x89\xc1\x8dH\x83G\x83\x93\x83h\x83~\x83\x8b"),
        ("粗加工铣刀", b"\xb4\xd6\xbc\xd3\xb9\xa4\xcf\xb3\xb5\xb6"),
        ("황삭 가공", b"\xc8\xb2\xbb\xe8 \xb0\xa1\xb0\xf8"),
        ("粗加工銑刀", b"\xb2\xca\xa5[\xa4u\xbb\xd1\xa4M"),
        ("Hrubování čelní", b"Hrubov\xe1n\xed \xe8eln\xed"),
        ("Obróbka zgrubna łoża", b"Obr\xf3bka zgrubna \xb3o\xbfa"),
        ("Εκχόνδριση", b"\xc5\xea\xf7\xfc\xed\xe4\xf1\xe9\xf3\xe7"),
        ("Kaba işleme ağız", b"Kaba i\xfeleme a\xf0\xfdz"),
        ("Fräser Ø12 ±5 µm", b"Fr\xe4ser \xd812 \xb15 \xb5m"),
        ("Ébauche à sec", b"\xc9bauche \xe0 sec"),
        ("Fräser groß", b"Fr\x84ser gro\xe1"),
    ];
    for (name, bytes) in names {
        assert!(computed(&table(bytes), None).csv("", false).contains(name), "{name}");
    }
    let chosen = CodePage::named("cp1253").ok();
    assert_eq!(computed(&table(b"\xc1"), chosen).table.rows[0].cell(0), "Α");
    assert_eq!(computed(&table("Ж".as_bytes()), chosen).table.rows[0].cell(0), "Ж");
}

#[test]
fn a_workbook_is_read_as_its_cells_show() {
    let batch = computed(include_bytes!("../../../tests/data/cuts.xlsx"), None);
    assert_eq!(batch.outcomes[0].link, "v=1&diameter=12.7&teeth=3&rpm=9000&fz=0.0762&ap=6&ae=2.5&material=6061");
    assert_eq!(batch.table.rows[0].cell(1), "Черновая <A&B>");
    // Excel made a date of a typed 1/2, which must not pass for a diameter of 46024 mm.
    assert!(batch.outcomes[1].error.starts_with("Line 6: Diameter: “2026-01-02”"), "{}", batch.outcomes[1].error);
    assert_eq!(batch.source.remark.unwrap(), "Only the sheet “Cuts” was read, and not “Notes”.");
}

#[test]
fn straight_flutes_are_pointed_out_where_they_change_the_forces() {
    let lacks_helix = |heading: &str, cells: &str| {
        computed(format!("diameter,teeth,rpm,fz,ap,ae{heading}\n12,4,8000,0.05,10,3{cells}").as_bytes(), None)
            .lacks_helix()
    };
    assert!(lacks_helix(",material", ",4140"));
    assert!(!lacks_helix(",material,helix", ",4140,0") && !lacks_helix("", ""));
}

#[test]
fn a_formula_without_its_value_is_named() {
    assert!(links("diameter,ap\n12,=A2/2")[0].contains("“=A2/2” is a formula"));
}

#[test]
fn a_heading_can_make_its_sizes_shares_of_the_diameter_or_inches() {
    let table = |headings: &str, cells: &str| format!("{headings},diameter,teeth,rpm,fz\n{cells},12,2,9000,0.1");
    for (headings, cells, fields) in [
        ("WOC %,ap", "40,2", "ap=2&ae=40%25"),
        ("WOC%,ap", "40%,2", "ap=2&ae=40%25"),
        ("Stepover %,ap", "40,2", "ap=2&stepover=40%25"),
        ("% Stepover,ap", "40,2", "ap=2&stepover=40%25"),
        ("Stepover percent,ap", "40,2", "ap=2&stepover=40%25"),
        ("Width of cut (% of D),DOC %D", "40,150", "ap=150%25&ae=40%25"),
        ("ae/D,DOC (xD)", "0.4,1.5", "ap=1.5xD&ae=0.4xD"),
        ("WOC %,WOC,ap", "25,3,2", "ap=2&ae=3"),
        ("Feed %,ae,ap", "80,3,2", "ap=2&ae=3"),
        ("WOC″,\"DOC\"\"\"", "0.1,0.5", "ap=12.7&ae=2.54"),
    ] {
        let expected = format!("v=1&diameter=12&teeth=2&rpm=9000&fz=0.1&{fields}");
        assert_eq!(links(table(headings, cells)), [expected], "{headings}");
    }
    let fractions = Batch::read(table("WOC %,ap", "0.4,2").as_bytes(), None);
    assert!(fractions.err().unwrap().message.contains("may be fractions"));
}

#[test]
fn a_material_is_read_as_shops_spell_it_or_else_is_asked_for() {
    let outcome = |name: &str| {
        let table = format!("diameter,teeth,rpm,fz,ap,ae,Material\n12,2,9000,0.1,2,3,\"{name}\"");
        computed(table.as_bytes(), None).outcomes.remove(0)
    };
    for (id, names) in [
        ("304", "304 SS|SS304|304SS|SUS 304|Stainless|Stainless steel, 304L"),
        ("316", "316 Stainless Steel|316L SS"),
        ("17-4", "17-4 PH SS"),
        ("6061", "Aluminum|ALU|Aluminum 6061-T651|6061 Al|EN AW-6061"),
        ("7075", "Al7075|7075-T6 aluminum"),
        ("1018", "HRS|1018 CRS|A36 steel"),
        ("4140", "4140 steel|SAE 4140"),
        ("ti-6al-4v", "Titanium|Titanium Grade 5"),
    ] {
        for name in names.split('|') {
            let outcome = outcome(name);
            assert!(outcome.link.ends_with(&format!("material={id}")), "{name}: {}", outcome.error);
            assert!(outcome.warnings.contains("is read as"), "{name}");
        }
    }
    assert!(outcome("Steel").error.contains("1018"));
    for name in ["304 aluminium", "4140 hardened", "D2 60 HRC", "Inconel 625", "Titanium grade 2", "410 SS"] {
        assert!(outcome(name).error.contains(name), "{name}");
    }
}

const SHOP: &str = "name,diameter,teeth,helix,rpm,fz,ap,ae,material,Machine,maxRpm,Shank,testCuts\n\
    Everyday,12,4,38,4000,0.08,12,3,4140,,,,\n\
    Breaks,3,3,30,6000,0.3,6,3,4140,,,,\n\
    Fast,12,3,38,9000,0.08,6,3,6061,,,,\n\
    Named,12,3,38,9000,0.08,6,3,6061,mill 3,,,\n\
    Own limit,12,3,38,9000,0.08,6,3,6061,,10000,,\n\
    Unknown,12,3,38,9000,0.08,6,3,6061,Mill 9,,,\n\
    Thin shank,12,4,38,4000,0.08,12,3,4140,,,4,\n\
    Chattered,12,4,38,4100,0.08,12,3,4140,,,,4000 6 chatter\n\
    Bad,12,0,38,4000,0.08,12,3,4140,,,,";

fn in_shop() -> Batch {
    let mut batch = Batch::read(SHOP.as_bytes(), None).unwrap();
    let machine = |link| Values::from_link(link).unwrap();
    batch.machines = Machines {
        own: machine("maxRpm=8000"),
        own_lathe: machine("maxRpm=2000"),
        named: vec![("Mill 3".into(), machine("maxRpm=12000"))],
    };
    while batch.step() {}
    batch
}

#[test]
fn each_row_is_judged_on_the_users_machine_unless_it_names_another() {
    let batch = in_shop();
    let expected = [
        (Verdict::Ok, "your machine"),
        (Verdict::Over, "your machine"),
        (Verdict::Over, "your machine"),
        (Verdict::Ok, "Mill 3"),
        (Verdict::Ok, "the row's own limits"),
        (Verdict::Over, "your machine"),
        (Verdict::Over, "your machine"),
        (Verdict::Over, "your machine"),
    ];
    for (outcome, expected) in batch.outcomes.iter().zip(expected) {
        let judged = outcome.judgement.as_ref().expect(&outcome.error);
        assert_eq!((judged.verdict, judged.machine.as_str()), expected, "{}", outcome.link);
        let by_link = crate::advice::limits::limits(&Values::from_link(&outcome.link).unwrap()).unwrap();
        assert_eq!((by_link.verdict, &by_link.message), (judged.verdict, &judged.message));
    }
    assert!(batch.outcomes[5].warnings.contains("“Mill 9”") && batch.outcomes[8].judgement.is_none());
    assert_eq!(batch.unused_columns(), None);
}

#[test]
fn the_csv_has_the_verdict_and_its_reason_beside_its_other_columns() {
    let csv = in_shop().csv("", true);
    let lines: Vec<&str> = csv.lines().collect();
    assert!(lines[0].ends_with("Mean Fz (N);Verdict;Reason;Judged on;Not checked;Warnings;Error;Link"), "{}", lines[0]);
    assert!(
        lines[1].contains(";Within limits;") && lines[3].contains(";Do not run;\"The spindle does not run above 8000")
    );
}

#[test]
fn one_table_holds_mills_drills_taps_and_a_lathes_cuts() {
    let table = "Hole tool,Operation,Diameter,Flutes,Thread,Blade width,RPM,Feed (mm/rev),ap,ae,Material\n\
        ,Rough,12,4,,,4000,0.2,6,3,1045\n\
        drill,,#7,,,,1200,0.1,15,,1045\n\
        tap,,,,1/4-20,,500,,10,,1045\n\
        tap,,,,1/4-20,,500,1,10,,1045\n\
        ,parting,40,,,3,900,0.1,,,1045\n\
        ,threading,,,M20,,1200,,,,1045\n\
        tap,,,,1/4-21,,500,,10,,1045";
    let outcomes = computed(table.as_bytes(), None).outcomes;
    let verdicts: Vec<_> = outcomes.iter().map(|row| row.judgement.as_ref().map(|own| own.verdict)).collect();
    let [ok, over] = [Verdict::Ok, Verdict::Over].map(Some);
    assert_eq!(verdicts, [ok, ok, ok, over, ok, ok, None], "{:?}", links(table));
    assert!(outcomes[1].link.contains("view=holes") && outcomes[1].link.contains("holeSize=5.1054"));
    assert!((outcomes[1].numbers[0].unwrap() - 0.05 * 59.0_f64.to_radians().sin()).abs() < 1e-12);
    assert!(outcomes[4].link.contains("view=turning") && outcomes[4].numbers[0] == Some(0.1));
    assert!(outcomes[6].error.contains("1/4-20"));
}

#[test]
fn a_drills_number_takes_no_unit_from_its_heading() {
    for depth in ["Depth (in)", "Hole depth (in)", "DOC (in)"] {
        let table = format!("Hole tool,Diameter (in),RPM,IPR,{depth}\ndrill,#7,1200,0.004,0.5");
        assert_eq!(
            links(table),
            ["v=1&holeTool=drill&holeSize=5.1054&holeDepth=12.7&holeRpm=1200&holeFeed=0.1016&view=holes"]
        );
    }
}

#[test]
fn a_table_of_milling_cuts_keeps_its_own_thread_and_support_columns() {
    let table = "diameter,teeth,rpm,fz,ap,ae,Thread,Support\n12,4,8000,0.05,10,3,see drawing,vice";
    assert_eq!(links(table), ["v=1&diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3"]);
}
