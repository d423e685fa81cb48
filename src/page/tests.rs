//! The page, driven as a user would drive it but without a browser.

use super::block::{Block, Input};
use super::session::Session;
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::Study;
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::models::Model;
use crate::page::presets::{EXAMPLE, PRESETS};
use crate::shop::usual::Usual;

pub(crate) fn opened(link: &str) -> Session {
    let mut session = Session::default();
    session.load(link, None);
    session.page();
    session
}

fn input(session: &mut Session, key: &str) -> Input {
    let page = session.page();
    let blocks = page.form.iter().chain(&page.panels).flat_map(|section| &section.blocks);
    let mut inputs = blocks.flat_map(|block| if let Block::Fields { items } = block { &items[..] } else { &[] });
    inputs.find(|input| input.key == key).unwrap().clone()
}

/// Opens every panel, and returns the results and every picture as text.
pub(crate) fn everything(session: &mut Session) -> String {
    let panels: Vec<&str> = session.page().panels.iter().map(|panel| panel.id).collect();
    for id in panels {
        session.set_open(id, true);
    }
    let page = session.page().clone();
    let blocks = page.lead.iter().chain(&page.body).chain(page.panels.iter().flat_map(|panel| &panel.blocks));
    let pictures = blocks.filter_map(|block| if let Block::Figure { id, .. } = block { Some(id) } else { None });
    pictures.fold(session.results_csv("", false), |text, id| text + &session.svg(id).unwrap())
}

#[test]
fn every_preset_study_and_model_opens_without_a_problem_and_draws() {
    let studies = Study::CHOICES.iter().map(|study| format!("view=compare&study={}", study.id));
    let models = Model::CHOICES.iter().map(|model| format!("model={}", model.id));
    for link in PRESETS.iter().map(|preset| preset.link.to_owned()).chain(studies).chain(models) {
        let mut session = opened(&link);
        let shown = everything(&mut session);
        assert!(session.page().problems.is_empty(), "{link}: {:?}", session.page().problems);
        let least_pictures = if link.contains("threading") { 1 } else { 2 };
        assert!(shown.matches("</desc>").count() >= least_pictures && !shown.contains("NaN"), "{link}");
    }
}

#[test]
fn switching_units_rounds_nothing_and_bare_numbers_follow_them() {
    let link = "v=1&diameter=12.3456789012&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3";
    let mut session = opened(link);
    session.edit("units", "inch");
    assert_eq!(input(&mut session, "diameter").text, "0.4861");
    session.edit("units", "metric");
    assert_eq!(session.link(), link);
    session.edit("units", "inch");
    session.edit("ap", ".25");
    assert!(session.link().contains("&ap=6.35&"));
}

#[test]
fn of_two_linked_fields_the_last_typed_holds_and_the_other_follows() {
    let mut session = opened("diameter=10&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3");
    assert_eq!(input(&mut session, "feed").text, "1600");
    session.edit("feed", "800");
    session.edit("teeth", "2");
    assert_eq!((input(&mut session, "fz").text, session.link().contains("fz=")), ("0.05".into(), false));
}

#[test]
fn a_bad_field_keeps_its_text_and_marks_the_results_as_stale() {
    for (key, text) in
        [("teeth", "0"), ("ae", "13"), ("pitch", "90;90;90;80"), ("fz", "NaN"), ("ap", "1,250"), ("corner", "7")]
    {
        let mut session = opened("");
        session.edit(key, text);
        session.settle(Key::parse(key).unwrap());
        let shown = input(&mut session, key);
        assert!(shown.text.replace(' ', "") == text && shown.error.is_some(), "{shown:?}");
        assert!(session.page().stale && !session.page().lead.is_empty());
    }
}

#[test]
fn a_damaged_link_loads_what_it_can_and_names_the_rest() {
    let mut session = opened("diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3&colour=red&heli");
    let page = session.page();
    assert!(!page.stale && page.problems.len() == 2 && format!("{:?}", page.problems).contains("colour"));
}

#[test]
fn steps_are_round_reversible_and_stay_in_range() {
    let mut session = opened("");
    for (key, steps, expected) in
        [("fz", 1, "0.085"), ("fz", -1, "0.08"), ("rpm", 2, "4400"), ("teeth", -3, "1"), ("teeth", -1, "1")]
    {
        session.nudge(Key::parse(key).unwrap(), steps);
        assert_eq!(input(&mut session, key).text, expected);
    }
}

#[test]
fn a_locked_field_resists_edits_presets_and_its_partner() {
    let mut session = opened("diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3");
    session.lock("diameter, rpm");
    session.edit("diameter", "20");
    session.edit("vc", "100");
    session.nudge(Key::Rpm, 1);
    session.open_cut(PRESETS[1].link);
    assert!(session.link().starts_with("v=1&diameter=12&teeth=3&helix=45&rpm=8000&fz=0.07&"), "{}", session.link());
}

#[test]
fn the_usual_machine_stands_in_only_where_a_link_has_none() {
    let mut session = Session::default();
    let current = [Values::from_link("maxPower=2").unwrap(), Values::default()];
    session.set_usual(Usual { current, units: Some(Units::Inch), ..Usual::default() });
    session.load("maxRpm=5000", None);
    assert!(session.link().ends_with("&maxRpm=5000&units=inch"));
    session.load("diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3", None);
    assert!(session.link().ends_with("&ae=3&maxPower=2"));
}

#[test]
fn a_sweep_comes_in_steps_and_leaves_out_what_is_no_cut() {
    let mut session = opened("view=compare&models=circular&sweep=ae&sweepFrom=6&sweepTo=15&sweepSteps=3");
    assert!(session.page().panels[0].blocks.iter().any(|block| matches!(block, Block::Progress { .. })));
    while session.work(|| 0.0, 1.0) {}
    session.page();
    let figure = session.figure("sweep").unwrap();
    // From half immersion on, the textbook peak is fz.
    let points = figure.points(&figure.legend[1]);
    assert_eq!(
        points.iter().map(|(ae, peak)| (*ae, (peak * 1e6).round())).collect::<Vec<_>>(),
        [6.0, 9.0, 12.0].map(|ae| (ae, 8e4))
    );
}

#[test]
fn the_verdict_turns_with_the_feed() {
    for (fz, verdict) in [(0.02, "is good enough"), (1.0, "is not good enough")] {
        let mut session = opened(&format!("view=compare&diameter=10&teeth=2&rpm=8000&fz={fz}&ap=1&ae=10"));
        assert!(format!("{:?}", session.page().summary).contains(verdict));
    }
}

#[test]
fn a_users_text_is_no_formula_in_csv_and_no_markup_in_a_snippet() {
    let mut session = opened("ktc=800");
    session.edit("materialName", "=HYPERLINK(\"x\")");
    session.page();
    assert!(session.results_csv("", false).contains("\"'=HYPERLINK(\"\"x\"\")\""));
    assert!(super::export::embed_snippet("e.js", "a=\"><b>&").contains("cut=\"a=&quot;&gt;&lt;b&gt;&amp;\""));
}

#[test]
fn typing_the_diameter_as_it_is_shown_in_inches_makes_a_slot() {
    let mut session = opened(&format!("{EXAMPLE}&units=inch"));
    let shown = input(&mut session, "diameter").text;
    session.edit("ae", &shown);
    assert!(!session.page().stale && session.link().contains("&ae=12&"));
}

#[test]
fn an_error_in_a_panel_leaves_the_other_results_standing() {
    let mut session = opened("");
    session.edit("targetChip", "-1");
    assert!(input(&mut session, "targetChip").error.is_some() && !session.page().stale);
}

#[test]
fn a_turning_preset_leaves_the_milling_cut_alone_but_a_saved_pair_opens_whole() {
    let mut session = opened("diameter=16&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3&tir=0.01");
    session.open_cut(PRESETS.iter().find(|preset| preset.link.starts_with("view=turning")).unwrap().link);
    let pair = session.link();
    assert!(pair.contains("diameter=16&") && pair.contains("noseRadius="));
    session.edit("corner", "1");
    session.open_cut(&pair);
    assert_eq!(session.link(), pair);
}

#[test]
fn a_batch_shows_each_rows_verdict_and_names_the_lines_that_must_not_run() {
    let table = "diameter,teeth,helix,rpm,fz,ap,ae,material\n12,4,38,4000,0.08,12,3,4140\n3,3,30,6000,0.3,6,3,4140";
    let mut batch = crate::files::batch::Batch::read(table.as_bytes(), None).unwrap();
    while batch.step() {}
    let shown = format!("{:?}", super::batch_report::blocks(&batch, Units::Inch));
    for text in
        ["Do not run: line 3.", "comes nearest", "Do not run: the tool will probably break", "Judged on no machine"]
    {
        assert!(shown.contains(text), "{text}: {shown}");
    }
}

#[test]
fn a_width_that_the_page_chose_gives_way_to_a_smaller_diameter_and_a_typed_one_does_not() {
    let typed_in = |texts: &[&str], mut session: Session| {
        texts.iter().for_each(|text| session.edit("diameter", text));
        (input(&mut session, "ae").text, session.page().stale)
    };
    assert_eq!(typed_in(&["3"], opened("")), ("30%".into(), false));
    assert_eq!(typed_in(&["4"], opened("")), ("30%".into(), false));
    assert_eq!(typed_in(&["", "1", "16"], opened("")), ("4".into(), false));
    assert_eq!(typed_in(&["3"], opened(&format!("{EXAMPLE}&kept=ae"))), ("4".into(), true));
}

#[test]
fn an_example_is_known_as_one_until_its_tool_or_cut_is_changed() {
    let is_example = |session: &mut Session| session.page().glance.as_ref().unwrap().is_example;
    for link in ["", "units=inch", "view=turning&material=6061", "maxPower=5"] {
        let mut reloaded = opened(&opened(link).link());
        assert!(is_example(&mut reloaded), "{link}");
    }
    for (key, text) in [("diameter", "10"), ("fz", "0.05")] {
        let mut session = opened("");
        session.edit(key, text);
        assert!(!is_example(&mut session), "{key}");
    }
}

#[test]
fn an_export_has_the_figures_that_are_folded_away() {
    for (link, texts) in [("", ["Mean Fy", "By tooth", "Torque"]), ("view=turning", ["Chip area", "Method", "Torque"])]
    {
        let mut session = opened(link);
        let folded = session.results_csv("", false);
        assert!(texts.iter().all(|text| folded.contains(text)), "{folded}");
        session.set_open("details", true);
        session.page();
        assert_eq!(session.results_csv("", false), folded);
    }
}

#[test]
fn a_listed_cut_is_described_in_the_words_of_a_shop() {
    let described = super::pickers::describe(EXAMPLE, Units::Metric);
    assert_eq!(described, "Ø12 mm · 4 flutes · helix 35° · 4000 rpm · chip load 0.08 mm · 6 mm deep · 4 mm wide");
}

#[test]
fn a_hole_a_milling_cut_and_a_thread_keep_their_own_fields_in_one_link() {
    let mut session = opened("diameter=16&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3&stickout=60&material=6061");
    session.open_cut("view=turning&operation=threading&thread=M20&turnRpm=900&material=1045");
    session.open_cut("holeTool=tap&thread=1/4-20&holeDepth=12&holeRpm=800&stickout=30&material=304");
    for view in ["milling", "turning", "holes"] {
        session.edit("view", view);
        let mut reopened = opened(&session.link());
        for (view, expected) in [
            ("milling", [("stickout", "60"), ("material", "6061")]),
            ("turning", [("thread", "M20"), ("material", "1045")]),
            ("holes", [("thread", "1/4-20"), ("stickout", "30")]),
        ] {
            reopened.edit("view", view);
            let shown = Values::from_link(&reopened.link()).unwrap();
            for (key, text) in expected {
                assert_eq!(shown.get(key), Values::from_link(&format!("{key}={text}")).unwrap().get(key), "{view}");
            }
            assert_eq!(shown.get("holeTool").is_some(), view == "holes");
        }
    }
}

#[test]
fn a_shafts_sizes_and_its_cut_return_after_other_operations_and_reloads() {
    let shaft = "view=turning&noseRadius=0.8&workDiameter=25&turnOverhang=250&support=tailstock&turnRpm=1500&turnFeed=0.3\
        &depth=2&material=1045";
    let mut session = opened(shaft);
    let original = session.link();
    let mut edit = |key: &str, text: &str| {
        session.edit(key, text);
        session = opened(&session.link());
        Values::from_link(&session.link()).unwrap()
    };
    assert!(!edit("operation", "boring").has(Key::TurnOverhang));
    edit("turnOverhang", "50");
    assert_eq!(edit("operation", "threading").given_number(Key::TurnOverhang), Some(250.0));
    edit("thread", "M20");
    assert_eq!(edit("threadSide", "inside").given_number(Key::TurnOverhang), Some(50.0));
    edit("turnOverhang", "");
    let parting = edit("operation", "parting");
    let sizes = [Key::WorkDiameter, Key::TurnOverhang, Key::RpmLimit].map(|key| parting.given_number(key));
    assert_eq!(sizes, [25.0, 250.0, 2000.0].map(Some));
    edit("turnOverhang", "15");
    let mut turning = edit("operation", "turning");
    // The blade stays for the next groove.
    turning.unset_all([Key::BladeWidth, Key::Operation]);
    assert_eq!(turning.to_link(), original);
}

#[test]
fn a_first_hole_is_made_on_the_lathe_that_was_in_use() {
    for (link, is_on_lathe) in [
        ("view=turning&noseRadius=0.8&workDiameter=25&turnVc=180&turnFeed=0.2&depth=1&maxRpm=4000", true),
        ("view=turning", false),
    ] {
        let mut session = opened(link);
        session.edit("view", "holes");
        assert_eq!(session.link().contains("holeOn=turning"), is_on_lathe, "{}", session.link());
        assert!(session.page().problems.is_empty() && session.link().contains("holeSize="));
    }
}

#[test]
fn another_thread_gets_its_own_drill_and_sizes_in_diameters_follow_the_hole_tool() {
    let tap = "holeTool=tap&thread=M6&pilot=5&pilotDepth=20&holeDepth=2xD&stickout=5xD&holeRpm=500&material=6061";
    let mut session = opened(&format!("diameter=20&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3&{tap}"));
    session.edit("thread", "M8");
    let cut = Values::from_link(&session.link()).unwrap();
    assert!(!cut.has_any(&[Key::Pilot, Key::PilotDepth]));
    assert_eq!([Key::HoleDepth, Key::Stickout].map(|key| cut.given_number(key)), [Some(16.0), Some(40.0)]);
    // A wrong hole that the user types stays, and is judged.
    session.edit("pilot", "5");
    assert!(session.link().contains("pilot=5"));
}
