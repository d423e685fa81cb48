//! Nothing of the user's is lost: not their cut, its material, or their machine.

use super::{Session, locks};
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::{Study, View};
use crate::fields::values::Values;
use crate::page::presets::{PRESETS, is_from_a_paper};
use crate::page::tests::opened;

const OWN: &str = "v=1&diameter=7&teeth=3&rpm=9000&fz=0.04&ap=5&ae=2&material=7075";

fn preset(is_wanted: impl Fn(&str) -> bool) -> &'static str {
    PRESETS.iter().map(|preset| preset.link).find(|link| is_wanted(link)).unwrap()
}

#[test]
fn the_cut_comes_back_after_any_number_of_the_papers_figures() {
    let mut session = opened(OWN);
    session.edit("view", "compare");
    for study in Study::CHOICES {
        session.edit("study", study.id);
        session.edit("ap", "0.1");
        assert!(!session.link().contains("diameter=7&") && session.page().set_aside.is_some());
    }
    session.edit("view", "milling");
    assert_eq!((session.link().as_str(), session.page().set_aside.take()), (OWN, None));
}

#[test]
fn choosing_no_figure_brings_the_cut_back_into_the_comparison() {
    let mut session = opened(&format!("{OWN}&view=compare"));
    let before = session.link();
    session.edit("study", "li-fig6");
    session.edit("study", "");
    assert_eq!(session.link(), before);
}

#[test]
fn a_papers_turning_preset_leaves_both_cuts_and_the_material() {
    let mut session =
        opened(&format!("{OWN}&view=turning&noseRadius=0.4&lead=5&trail=30&turnVc=90&turnFeed=0.1&depth=1"));
    let before = session.link();
    session.open_cut(preset(is_from_a_paper));
    assert!(session.link().contains("previousDepth=1.1"));
    session.end_example();
    assert_eq!(session.link(), before);
}

#[test]
fn the_machine_and_the_units_chosen_during_an_example_stay() {
    let mut session = opened(OWN);
    session.open_example("view=calibrate&diameter=10&teeth=2&rpm=3000&fz=0.1&ap=2&ae=10");
    session.edit("maxPower", "3");
    session.edit("units", "inch");
    session.edit("view", "milling");
    assert_eq!(session.link(), format!("{OWN}&maxPower=3&units=inch"));
}

#[test]
fn an_example_can_be_kept_and_an_edited_one_stays_for_real_recordings() {
    let example = "view=calibrate&diameter=10&teeth=2&rpm=3000&fz=0.1&ap=2&ae=10";
    let after = |action: fn(&mut Session)| {
        let mut session = opened(OWN);
        session.open_example(example);
        action(&mut session);
        session.leave_example_for_files();
        assert_eq!(session.view(), View::Calibrate);
        session.values().number(Key::Diameter).ok()
    };
    assert_eq!(after(|_| ()), Some(7.0));
    assert_eq!(after(Session::keep_example), Some(10.0));
    assert_eq!(after(|session| session.edit("diameter", "16")), Some(16.0));
}

#[test]
fn a_turning_preset_leaves_the_milling_cut_its_material() {
    let mut session = opened(OWN);
    session.open_cut(preset(|link| link.starts_with("view=turning") && link.ends_with("=316")));
    assert_eq!(session.values().text(Key::Material), Some("316"));
    session.edit("view", "milling");
    assert_eq!(session.values().text(Key::Material), Some("7075"));
    session.edit("view", "turning");
    assert_eq!(session.values().text(Key::Material), Some("316"));
}

#[test]
fn a_saved_pair_of_cuts_has_one_material_unless_it_gives_two() {
    let mut session = opened(OWN);
    session.open_cut(preset(|link| link.starts_with("view=turning") && link.ends_with("=316")));
    let pair = session.link();
    let as_first_released = session.cut().filtered(|key| key != Key::MillingSetUp).to_link();
    for (link, material) in [(pair, "7075"), (as_first_released, "316")] {
        session.open_cut(&link);
        session.edit("view", "milling");
        assert_eq!(session.values().text(Key::Material), Some(material));
    }
}

#[test]
fn each_process_keeps_its_own_modes() {
    let mut session = opened(&format!("{OWN}&xFrequency=900"));
    session.edit("view", "turning");
    assert!(!session.values().has(Key::XFrequency));
    session.edit("xFrequency", "300");
    for (view, frequency) in [("milling", 900.0), ("turning", 300.0), ("chatter", 300.0), ("compare", 900.0)] {
        session.edit("view", view);
        assert_eq!(session.values().list(Key::XFrequency), Some(vec![frequency]), "{view}");
    }
}

#[test]
fn a_list_of_locks_tells_the_names_that_are_no_fields() {
    assert_eq!(locks::unknown_names("all, rpm  colour,RPM").collect::<Vec<_>>(), ["colour", "RPM"]);
}

#[test]
fn the_page_ignores_what_trackers_add_to_a_link_but_not_a_misspelt_field() {
    for link in [
        format!("{OWN}&utm_source=mail&utm_campaign=a%20b"),
        format!("{OWN}?utm_source=mail&UTM_Medium=x"),
        format!("fbclid=IwAR0&{OWN}"),
        format!("https://example.com/?gclid=1#{OWN}&mc_eid=2"),
    ] {
        let mut session = opened(&link);
        assert_eq!((session.link().as_str(), session.page().problems.len()), (OWN, 0), "{link}");
    }
    assert_eq!(opened(&format!("{OWN}&helixx=30")).page().problems.len(), 1);
    assert!(Values::from_link(&format!("{OWN}&utm_source=mail")).is_err());
}
