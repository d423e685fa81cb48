use super::super::crib::PickFor;
use super::*;
use crate::fields::Key;
use crate::files::tools::read_tools;
use crate::shop::crib::ToolFamily;
use serde_json::Value as Json;

pub(super) const LIBRARY: &str = include_str!("../../../../../tests/data/shop-library.json");

pub(super) fn with_crib() -> Tab {
    let mut tab = Tab::new("a");
    assert_eq!(said(&tab.import(LIBRARY)), "7 tools added.");
    tab
}

fn link_of(tab: &mut Tab, name: &str) -> String {
    tab.run(|view| view.records.tools().find(|listed| listed.tool.name == name).unwrap().fields.to_link())
}

#[test]
fn importing_again_takes_what_the_library_has_changed_and_keeps_what_the_user_has() {
    let mut tab = with_crib();
    assert_eq!(said(&tab.import(LIBRARY)), "7 tools unchanged.");
    tab.press_button("T3 8 mm finisher");
    for (id, text) in [("helix", "38"), ("stickout", "30"), ("toolName", "Best finisher"), ("notes", "Drawer 2")] {
        tab.edit(id, text);
    }
    tab.press_button("Save");

    let changed = LIBRARY.replace(r#""NOF": 4, "LCF": 19"#, r#""NOF": 5, "LCF": 19"#);
    let outcome = tab.import(changed);
    assert_eq!(said(&outcome), "1 tool updated, 6 tools unchanged.");
    let link = link_of(&mut tab, "Best finisher");
    assert!(link.contains("teeth=5&helix=38") && link.contains("stickout=30"), "{link}");
    tab.press(&outcome.actions[0]);
    assert!(link_of(&mut tab, "Best finisher").contains("teeth=4&helix=38"));
    assert_eq!(tab.names().len(), 7);
}

#[test]
fn two_tools_of_one_name_and_size_stay_two() {
    let twin = |number| {
        format!(r#"{{"type":"flat end mill","unit":"mm","geometry":{{"DC":6}},"post-process":{{"number":{number}}}}}"#)
    };
    let mut tab = Tab::new("a");
    tab.import(format!(r#"{{"data":[{},{}]}}"#, twin(1), twin(2)));
    assert_eq!(said(&tab.import(format!(r#"{{"data":[{},{}]}}"#, twin(2), twin(1)))), "2 tools unchanged.");
}

#[test]
fn a_deleted_tool_comes_back_unless_something_else_has_taken_its_place() {
    let mut tab = with_crib();
    let before = tab.records.clone();
    let undo = tab.press_button("Delete").actions.remove(0);
    assert_eq!(tab.names().len(), 6);
    tab.press(&undo);
    assert_eq!(tab.records, before);
    let again = tab.run(|view| view.act(serde_json::from_str(&undo.argument).unwrap()));
    assert!(again.unwrap_err().message.contains("changed again"));
}

#[test]
fn a_draft_outlasts_a_reload_and_half_typed_text_is_never_saved() {
    let mut tab = Tab::new("a");
    tab.act(ShopTask::NewTool { family: ToolFamily::Turning });
    tab.edit("turnToolName", "<b>CNMG</b>");
    let mut tab = tab.reloaded();
    tab.edit("noseRadius", "0.4");
    tab.edit("noseRadius", "0.4x");
    assert!(tab.run(|view| view.act(ShopTask::SaveDraft)).unwrap_err().message.contains("Nose radius"));
    tab.edit("noseRadius", "0.4");
    tab.press_button("Save");
    assert_eq!(tab.names(), ["<b>CNMG</b>"]);
    assert_eq!(tab.records.len(), 1);
    assert_eq!(buttons(&tab.run(|view| view.picker(PickFor::Turning, ""))).len(), 1);
    assert!(buttons(&tab.run(|view| view.picker(PickFor::Milling, ""))).is_empty());
}

#[test]
fn a_search_finds_numbers_sizes_in_either_unit_and_threads() {
    let mut tab = with_crib();
    for (query, found) in [
        ("t4", "T4 6 mm ball"),
        ("12.7", "T2 1/2 rougher"),
        ("1/4-20", "T7 Quarter inch tap"),
        ("shrink", "T3 8 mm finisher"),
    ] {
        tab.edit("search", query);
        assert_eq!(tab.names(), [found], "{query}");
    }
}

#[test]
fn both_exports_are_read_back_as_the_tools_that_came_in() {
    let mut tab = with_crib();
    let original = serde_json::to_value(read_tools(LIBRARY.as_bytes()).unwrap()).unwrap();
    // The digits that a conversion of units leaves.
    fn rounded(value: &Json) -> Json {
        match value {
            Json::Number(number) => crate::fields::quantity::round_to(number.as_f64().unwrap(), 8).into(),
            Json::Array(items) => items.iter().map(rounded).collect(),
            Json::Object(fields) => fields.iter().map(|(key, value)| (key.clone(), rounded(value))).collect(),
            other => other.clone(),
        }
    }
    for file in [ShopFile::Fusion { job: None }, ShopFile::Csv { job: None }] {
        let text = tab.export(file);
        let mut read = serde_json::to_value(read_tools(text.as_bytes()).unwrap()).unwrap();
        // In CSV, a tool without cutting data has a row with none.
        for list in ["tools", "holeTools"] {
            for tool in read[list].as_array_mut().unwrap() {
                tool["presets"].as_array_mut().unwrap().retain(|preset| preset["name"] != "Default");
            }
            assert_eq!(rounded(&read[list]), rounded(&original[list]), "{text}");
        }
        assert!(!said(&tab.import(text)).contains("added"));
    }
}

#[test]
fn a_fusion_export_keeps_what_the_crib_does_not_use_and_adds_the_users_speeds() {
    let mut tab = with_crib();
    let cut = link_of(&mut tab, "1/2 rougher") + "&rpm=8000&fz=0.0762&ap=6.35&ae=2.54&material=6061";
    let keep = |link: String| ShopTask::KeepTool { link, name: "1/2 rougher".into(), preset: Some("Mine".into()) };
    tab.act(keep(cut.clone()));
    assert!(tab.run(|view| view.act(keep(cut.replace("fz=0.0762", "fz=0.9")))).is_err());
    tab.import(LIBRARY);

    let library: Json = serde_json::from_str(&tab.export(ShopFile::Fusion { job: None })).unwrap();
    let tool = &library["data"][1];
    assert_eq!([&tool["guid"], &tool["vendor"], &tool["unit"]], ["a2", "Our maker", "inches"]);
    assert_eq!(
        (&tool["post-process"]["length-offset"], &tool["holder"]["segments"][0]["lower-diameter"]),
        (&52.into(), &44.into())
    );
    let [theirs, mine] = [0, 1].map(|index| &tool["start-values"]["presets"][index]);
    assert_eq!((&theirs["v_f_plunge"], &theirs["tool-coolant"]), (&30.0.into(), &"flood".into()));
    // 8000 rpm, three flutes and 0.003 in.
    assert_eq!(
        [&mine["n"], &mine["f_z"], &mine["v_f"], &mine["stepdown"], &mine["stepover"]],
        [8000.0, 0.003, 72.0, 0.25, 0.1]
    );
}

#[test]
fn the_shops_crib_is_listed_and_an_edit_of_it_is_the_users_own() {
    let setup = with_crib().export(ShopFile::Everything);
    let mut tab = Tab::new("b");
    tab.view.read_setup(setup.as_bytes()).unwrap();
    tab.press_button("T4 6 mm ball");
    tab.edit("stickout", "40");
    tab.press_button("Save");
    assert_eq!((tab.names().len(), tab.records.len()), (7, 1));
    tab.press_button("Delete");
    assert!(link_of(&mut tab, "6 mm ball").contains("stickout=22"));
}

#[test]
fn a_crib_that_is_written_by_hand_needs_only_names_and_links() {
    let file = r#"{"format":"chiplens","version":3,"tools":[{"name":"Rougher","link":"diameter=1/2in&teeth=3&toolNumber=9"}]}"#;
    let mut tab = Tab::new("a");
    tab.import(file);
    assert_eq!(said(&tab.import(file)), "1 tool unchanged.");
    assert_eq!(tab.run(|view| view.records.tools().next().unwrap().fields.given_number(Key::Diameter)), Some(12.7));
    let misspelt = [ChosenFile { name: "a.json".into(), bytes: file.replace("link", "lnk").into() }];
    assert!(tab.run(|view| view.import(&misspelt, None)).unwrap_err().message.contains("Entry 1 of \"tools\""));
}

#[test]
fn a_record_of_a_later_release_is_reported_and_left_untouched() {
    let mut tab = with_crib();
    let (key, text) = tab.records.pop_first().unwrap();
    let later = text.replace(r#""version":1"#, r#""version":2"#);
    tab.records.insert(key.clone(), later.clone());
    assert!(format!("{:?}", tab.shown()).contains("1 of the stored tools and jobs cannot be read"));
    tab.act(ShopTask::KeepOpenProgram { program: None });
    tab.run(|view| view.records.remove_tool(key.trim_start_matches("tool/")));
    assert_eq!(tab.records[&key], later);
}

#[test]
fn end_mills_get_a_helix_only_when_the_user_says_so() {
    let mut tab = with_crib();
    tab.press_button("T4 6 mm ball");
    tab.edit("helix", "0");
    tab.press_button("Save");
    assert!(!link_of(&mut tab, "1/2 rougher").contains("helix"));
    assert!(said(&tab.press_button("They have a helix of 30°")).starts_with("2 end mills got"));
    tab.import(LIBRARY);
    let has_it = ["1/2 rougher", "8 mm finisher", "6 mm ball", "50 mm face mill", "No. 7 drill"]
        .map(|name| link_of(&mut tab, name).contains("helix=30"));
    assert_eq!(has_it, [true, true, false, false, false]);
}

#[test]
fn a_librarys_own_preset_goes_back_to_fusion_whole() {
    let preset = r#"{ "name": "Aluminium", "n": 9000, "f_z": 0.004, "v_f_plunge": 30, "tool-coolant": "flood" }"#;
    let whole = preset.replace("\"n\"", r#""v_f": 108, "v_f_ramp": 70, "ramp-angle": 2, "guid": "p1", "n""#);
    let mut tab = Tab::new("a");
    tab.import(LIBRARY.replace(preset, &whole));
    let exported: Json = serde_json::from_str(&tab.export(ShopFile::Fusion { job: None })).unwrap();
    assert_eq!(exported["data"][1]["start-values"]["presets"][0], serde_json::from_str::<Json>(&whole).unwrap());
}

#[test]
fn a_file_with_a_size_or_a_limit_that_cannot_be_read_is_refused_by_name() {
    const FILE: &str = include_str!("../../../../../tests/data/library-v3.json");
    for (good, bad, cause) in [("stickout=40", "stickout=4o", "12 mm rougher"), ("ae=4", "ae=4&tri=0.1", "Bracket")] {
        let refusal = crate::shop::bundle::Bundle::read(FILE.replace(good, bad).as_bytes()).unwrap_err();
        assert!(refusal.message.contains(cause), "{refusal}");
    }
}

#[test]
fn the_manuals_setup_file_gives_its_tool_and_its_machine() {
    let manual = include_str!("../../../../../docs/embedding.md");
    let file = manual.split_once("```json").unwrap().1.split_once("```").unwrap().0;
    let mut tab = Tab::new("a");
    tab.import(file);
    assert_eq!(tab.names(), ["T2 1/2 rougher"]);
    let mut shop = crate::shop::tests::empty_shop();
    shop.read_setup(file).unwrap();
    let usual = shop.usual();
    assert_eq!(usual.machine(crate::fields::choices::MachineRole::Milling).given_number(Key::MaxRpm), Some(8100.0));
}

#[test]
fn a_size_is_found_as_a_fraction_and_a_shared_number_is_told() {
    let mut tab = Tab::new("a");
    let tool = |name, diameter| format!(r#"{{"name":"{name}","link":"diameter={diameter}&teeth=2&toolNumber=3"}}"#);
    tab.import(format!(r#"{{"format":"chiplens","version":3,"tools":[{},{}]}}"#, tool("A", 3.175), tool("B", 3.0)));
    let found = format!("{:?}", tab.run(|view| view.picker(PickFor::Milling, "1/8 endmill")));
    assert!(found.contains("T3 A") && !found.contains("T3 B"), "{found}");
    assert!(format!("{:?}", tab.shown()).contains("More than one tool is numbered T3."));
}
