//! What is stored opens whole, is written as every release writes it, and is never lost.

use super::bundle::Bundle;
use super::library::{Library, Named, SavedKind};
use super::machines::link_of;
use super::set_aside::SET_ASIDE_KEY;
use super::storage::{Storage, StorageRefused};
use super::usual::Change;
use super::{LIBRARY_KEY, Shop};
use crate::choice::Choose;
use crate::fields::choices::MachineRole;
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::files::tests::foreign_files;
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;

const VERSION_1: &str = include_str!("../../tests/data/library-v1.json");
const VERSION_2: &str = include_str!("../../tests/data/library-v2.json");
/// The machine in that file of version 1.
const MILL_3: &str = "v=1&maxRpm=8100&maxPower=5.6";
const ROUTER: &str = "v=1&maxRpm=24000";

#[derive(Default)]
pub(crate) struct StandIn {
    texts: BTreeMap<String, String>,
    is_blocked: bool,
    is_full: bool,
}

impl Storage for StandIn {
    fn read(&self, key: &str) -> Result<Option<String>, StorageRefused> {
        if self.is_blocked { Err(StorageRefused) } else { Ok(self.texts.get(key).cloned()) }
    }

    fn write(&mut self, key: &str, text: &str) -> Result<(), StorageRefused> {
        if self.is_blocked || self.is_full {
            return Err(StorageRefused);
        }
        self.texts.insert(key.into(), text.into());
        Ok(())
    }

    fn remove(&mut self, key: &str) -> Result<(), StorageRefused> {
        self.texts.remove(key);
        Ok(())
    }
}

fn named(name: &str, link: &str) -> Named {
    Named { name: name.into(), link: link.into() }
}

pub(crate) fn empty_shop() -> Shop<StandIn> {
    Shop::new(StandIn::default(), StandIn::default())
}

fn exported(library: &Library) -> String {
    Bundle::default().to_file(library)
}

/// The link of the current machine of each process.
fn current(shop: &Shop<StandIn>) -> [String; 2] {
    shop.usual().current.each_ref().map(link_of)
}

fn remember_inches(shop: &mut Shop<StandIn>) -> crate::error::Result<()> {
    shop.remember(&Change::Units(Units::Inch))
}

#[test]
fn a_version_1_file_opens_whole() {
    let library = Library::read(VERSION_1.as_bytes()).unwrap();
    assert_eq!(library.list(SavedKind::Cuts)[0].name, "Bracket, op 20 <roughing>");
    assert_eq!((library.units.as_str(), library.current[0].as_str()), ("inch", MILL_3));
    for entry in SavedKind::ALL.iter().flat_map(|kind| library.list(*kind)) {
        assert_eq!(Values::from_link(&entry.link).unwrap().to_link(), entry.link);
    }
}

#[test]
fn a_version_2_file_opens_whole() {
    let library = Library::read(VERSION_2.as_bytes()).unwrap();
    let modes = &library.list(SavedKind::Modes)[0];
    assert_eq!((modes.name.as_str(), library.list(SavedKind::Cuts).len()), ("Mill 3, shrink, 12 mm at 50", 1));
    assert_eq!(Values::from_link(&modes.link).unwrap().iter().count(), 10);
}

#[test]
fn what_cannot_be_kept_whole_is_refused_with_its_cause() {
    for (text, cause) in [
        (r#"{"format":"chiplens","version":4}"#, "version 4"),
        (r#"{"format":"chiplens","version":1,"presets":[]}"#, "“presets”"),
        (r#"{"format":"chiplens","version":1,"cuts":[{"name":"a"}]}"#, "Entry 1"),
        (r#"{"format":"chiplens","version":1,"units":"cubits"}"#, "“cubits”"),
        ("{\n\"format\" 1}", "Line 2"),
        ("[]", "not a Chiplens library"),
    ] {
        let message = Library::read(text.as_bytes()).unwrap_err().message;
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_format_that_no_reader_takes_is_named() {
    for (file, name) in foreign_files() {
        let message = Library::read(&file).unwrap_err().message;
        assert!(message.contains(name), "{message}");
    }
}

#[test]
fn a_file_of_either_version_is_written_back_as_it_was_but_for_its_layout() {
    let without_spaces = |text: &str| text.split_whitespace().collect::<String>();
    for file in [VERSION_1, VERSION_2] {
        let library = Library::from_text(file).unwrap();
        for written in [library.to_compact_json(), exported(&library)] {
            assert_eq!(without_spaces(&written), without_spaces(file));
            assert_eq!(Library::read(written.as_bytes()).unwrap(), library);
        }
    }
}

/// Makes one call of library-written.json, and returns its result.
fn replay(shop: &mut Shop<StandIn>, call: &[&str]) -> Json {
    let kind = |id| SavedKind::from_id(id).unwrap();
    match *call {
        ["add", list, name, link] => json!(shop.add(kind(list), &named(name, link)).unwrap()),
        ["remove", list, name, link] => json!(shop.remove(kind(list), &named(name, link)).unwrap()),
        ["machine", link] => json!(shop.update(|library| library.current = [link.into(), link.into()]).unwrap()),
        ["units", id] => json!(shop.remember(&Change::Units(Units::from_id(id).unwrap())).unwrap()),
        ["import", "library-v1.json"] => json!(shop.import(&[VERSION_1.into()]).unwrap().new_entries),
        ["import", "library-v2.json"] => json!(shop.import(&[VERSION_2.into()]).unwrap().new_entries),
        ["export"] => json!(exported(&shop.saved().unwrap())),
        _ => panic!("{call:?} is no call"),
    }
}

/// The file holds what the JavaScript of release 0.1.0 returned and stored at each step.
#[test]
fn every_change_writes_the_very_text_that_the_release_wrote() {
    let steps: Vec<Json> = serde_json::from_str(include_str!("../../tests/data/library-written.json")).unwrap();
    let mut shop = empty_shop();
    for step in steps {
        let call: Vec<&str> = step["call"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect();
        // The release answered "Mill 3" for an entry that it had listed as "Mill 3 (2)".
        let is_misnamed = call == ["add", "machines", "Mill 3", "v=1&maxRpm=2"];
        let expected = if is_misnamed { json!("Mill 3 (2)") } else { step["returned"].clone() };
        assert_eq!(replay(&mut shop, &call), expected, "{call:?}");
        if let Some(stored) = step["stored"].as_str() {
            assert_eq!(shop.browser.texts[LIBRARY_KEY], stored, "{call:?}");
        }
    }
}

#[test]
fn deleting_the_last_modes_makes_it_version_1_again() {
    let mut library = Library::read(VERSION_2.as_bytes()).unwrap();
    library.remove(SavedKind::Modes, &library.list(SavedKind::Modes)[0].clone());
    let written = library.to_compact_json();
    assert!(written.contains(r#""version":1,"#) && !written.contains("modes"), "{written}");
}

#[test]
fn one_unreadable_file_stops_the_whole_import() {
    let mut shop = empty_shop();
    assert!(shop.import(&[VERSION_1.into(), "[]".into()]).is_err());
    assert!(shop.browser.texts.is_empty());
}

#[test]
fn an_unreadable_library_stays_untouched_until_it_is_moved_away() {
    let future = r#"{"format":"chiplens","version":9}"#;
    let mut shop = empty_shop();
    shop.browser.write(LIBRARY_KEY, future).unwrap();
    assert!(remember_inches(&mut shop).unwrap_err().message.contains("left untouched. This library is of version 9"));
    assert_eq!(shop.unreadable_text().as_deref(), Some(future));

    shop.browser.is_full = true;
    assert!(shop.move_unreadable_away(future, 5).is_err());
    assert_eq!(shop.browser.texts[LIBRARY_KEY], future);

    shop.browser.is_full = false;
    shop.move_unreadable_away(future, 5).unwrap();
    remember_inches(&mut shop).unwrap();
    assert_eq!(shop.browser.texts["chiplens.library.unreadable.5"], future);
    assert_eq!(shop.unreadable_text(), None);
}

#[test]
fn moving_an_unreadable_library_away_spares_one_that_another_tab_has_started() {
    let mut shop = empty_shop();
    shop.browser.write(LIBRARY_KEY, "damaged").unwrap();
    let seen_by_both_tabs = shop.unreadable_text().unwrap();

    shop.move_unreadable_away(&seen_by_both_tabs, 5).unwrap();
    shop.add(SavedKind::Machines, &named("Mill 3", MILL_3)).unwrap();
    shop.move_unreadable_away(&seen_by_both_tabs, 6).unwrap();

    assert_eq!(shop.saved().unwrap().list(SavedKind::Machines), [named("Mill 3", MILL_3)]);
    assert_eq!(shop.browser.texts.len(), 2);
}

#[test]
fn storage_that_is_full_or_blocked_is_reported_and_the_setup_still_holds() {
    let mut shop = empty_shop();
    shop.read_setup(VERSION_1).unwrap();
    shop.browser.is_full = true;
    assert!(remember_inches(&mut shop).unwrap_err().message.contains("storage is full"));
    shop.browser.is_blocked = true;
    assert!(remember_inches(&mut shop).unwrap_err().message.contains("blocks storage"));
    assert!(current(&shop)[0].starts_with(MILL_3));
}

#[test]
fn the_users_machine_and_units_come_before_the_shops() {
    let mut shop = empty_shop();
    shop.read_setup(VERSION_1).unwrap();
    assert_eq!(shop.usual().units, Some(Units::Inch));
    shop.choose_machine(MachineRole::Milling, &Values::from_link(ROUTER).unwrap()).unwrap();
    shop.remember(&Change::Units(Units::Metric)).unwrap();
    assert_eq!((current(&shop)[0].as_str(), shop.usual().units), (ROUTER, Some(Units::Metric)));
}

#[test]
fn the_one_machine_of_an_older_library_goes_to_the_processes_that_it_may_be_for() {
    const TYPICAL_LATHE: &str = "v=1&maxRpm=2500&minRpm=100&maxPower=0.55&baseRpm=1000&maxForce=600";
    for (version, name, link, serves) in [
        (1, "Haas mill", MILL_3, [true, false]),
        (2, "Old Lathe", MILL_3, [false, true]),
        (1, "", TYPICAL_LATHE, [false, true]),
        (2, "Number 7", MILL_3, [true, true]),
        (1, "Mill-turn", MILL_3, [true, true]),
    ] {
        let machines = if name.is_empty() { json!([]) } else { json!([{ "name": name, "link": link }]) };
        let file = json!({ "format": "chiplens", "version": version, "machine": link, "machines": machines });
        let mut shop = empty_shop();
        shop.browser.write(LIBRARY_KEY, &file.to_string()).unwrap();
        assert_eq!(current(&shop).map(|machine| machine.starts_with(link)), serves, "{name}");

        // A lathe of its own needs version 3, and costs nothing that was there.
        let mill = current(&shop)[0].clone();
        shop.choose_machine(MachineRole::Turning, &Values::from_link("maxRpm=1800").unwrap()).unwrap();
        assert_eq!(current(&shop), [mill, "v=1&maxRpm=1800".into()]);
        assert!(shop.browser.texts[LIBRARY_KEY].contains(r#""version":3"#));
        assert!(shop.usual().machines.iter().any(|machine| link_of(&machine.fields).starts_with(link)));
    }
}

#[test]
fn a_machine_that_is_replaced_is_saved_unless_it_has_a_name() {
    let mut shop = empty_shop();
    shop.read_setup(VERSION_1).unwrap();
    for (link, former_name) in [
        (MILL_3, None),
        ("maxPower=1", None),
        ("maxPower=1", None),
        ("maxPower=2", Some("Former machine")),
        ("maxPower=1", Some("Former machine (2)")),
        ("maxPower=2", None),
    ] {
        let (_, name) = shop.choose_machine(MachineRole::Milling, &Values::from_link(link).unwrap()).unwrap();
        assert_eq!(name.as_deref(), former_name, "{link}");
    }
}

#[test]
fn a_files_machine_without_a_name_is_kept_and_the_user_is_told_what_became_of_it() {
    let file = |link: &str| json!({ "format": "chiplens", "version": 1, "machine": link }).to_string();
    let mut shop = empty_shop();
    assert!(shop.import(&[file(MILL_3)]).unwrap().remarks[0].contains("is now your machine for milling"));
    let remarks = shop.import(&[file(ROUTER)]).unwrap().remarks;
    assert_eq!(remarks, ["The file’s current machine is saved as “Machine from a file”. Yours stays current."]);
    assert_eq!(current(&shop)[0], MILL_3);
    assert_eq!(shop.saved().unwrap().list(SavedKind::Machines), [named("Machine from a file", ROUTER)]);
}

#[test]
fn a_cut_waits_behind_each_state_of_its_own_example() {
    let mut shop = empty_shop();
    shop.tab.write(SET_ASIDE_KEY, r#"{"version":1,"example":"v=1&diameter=16","own":"v=1&diameter=7"}"#).unwrap();
    shop.note_set_aside("v=1&diameter=17", Some("v=1&diameter=7"));
    assert_eq!(shop.cut_behind("?a=1#v=1&diameter=16").as_deref(), Some("v=1&diameter=7"));
    assert_eq!(shop.cut_behind("v=1&diameter=12"), None);

    shop.note_set_aside("v=1&diameter=16", None);
    assert_eq!(shop.cut_behind("v=1&diameter=16"), None);
    assert!(shop.cut_behind("v=1&diameter=17").is_some());
}

#[test]
fn a_record_that_is_damaged_or_of_a_later_release_is_ignored() {
    for text in ["", "null", r#"{"version":3,"example":"a","own":"b"}"#, r#"{"version":1,"example":"a","own":7}"#] {
        let mut shop = empty_shop();
        shop.tab.write(SET_ASIDE_KEY, text).unwrap();
        assert_eq!(shop.cut_behind("a"), None, "{text}");
    }
}
