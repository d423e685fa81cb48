use super::worker::Chatter;
use crate::advice::check::Verdict;
use crate::advice::limits::limits;
use crate::chatter::stability::stability;
use crate::chatter::test_cuts::learned::unlearned;
use crate::chatter::test_cuts::{TestCut, test_cuts};
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::round_to;
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Tone};
use crate::page::session::Session;
use crate::page::tests::opened;
use crate::page::views::worker::{Shown, WorkerView};
use crate::testing::assert_within;

const TOOL: &str = "view=chatter&diameter=12&teeth=3&rpm=7800&feed=1872&ap=3.5&ae=6&material=7075";
const MODES: &str = "xFrequency=960&xDamping=3&xStiffness=8";

fn with_modes() -> String {
    format!("{TOOL}&{MODES}")
}

fn finished(view: &mut Chatter, link: &str) -> Shown {
    while view.step(link).is_some() {}
    view.shown()
}

fn actions(blocks: &[Block]) -> Vec<Action> {
    let own = |block: &Block| match block {
        Block::Actions { items } => items.clone(),
        Block::Picks { items, .. } => items.iter().map(|pick| pick.action.clone()).collect(),
        Block::Card { blocks, .. } => actions(blocks),
        _ => Vec::new(),
    };
    blocks.iter().flat_map(own).collect()
}

fn press(session: &mut Session, blocks: &[Block], label: &str) {
    session.apply(&actions(blocks).iter().find(|action| action.label.contains(label)).expect(label).argument);
}

fn give(view: &mut Chatter, name: &str, frequency: f64) {
    let row = |line: u32| {
        let ratio = f64::from(5 * line) / frequency;
        let (real, loss) = (1.0 - ratio * ratio, 0.06 * ratio);
        let size = 8.0 * (real * real + loss * loss);
        format!("{},{},{}\n", 5 * line, real / size, -loss / size)
    };
    let text = "Hz,Real (µm/N),Imag (µm/N)\n".to_owned() + &(1..500).map(row).collect::<String>();
    view.start_file(name, text.len(), &[]).unwrap();
    view.read_piece(text.as_bytes()).and_then(|()| view.finish_file()).unwrap();
}

fn tone(session: &mut Session) -> Tone {
    session.page().glance.as_ref().unwrap().tone
}

#[test]
fn every_offered_speed_is_stable_keeps_the_chip_load_and_suits_the_machine() {
    let link = format!("{}&maxRpm=12000", with_modes());
    let shown = finished(&mut Chatter::default(), &link);
    let offers = Vec::from_iter(actions(&shown.body).into_iter().filter(|action| action.label.ends_with(" rpm")));
    assert!(tone(&mut opened(&link)) == Tone::Error && !offers.is_empty());
    for offer in &offers {
        let mut session = opened(&link);
        session.apply(&offer.argument);
        let (values, number) = (session.values(), |key| session.values().number(key).unwrap());
        assert!(stability(values).unwrap().stable && number(Key::Fz) == 0.08 && number(Key::Rpm) <= 12_000.0);
    }
    // The teeth keep time with the mode at 60 · 960 / (3 · 2).
    assert_within(offers.last().unwrap().label.trim_end_matches(" rpm").parse().unwrap(), 9600.0, 0.04);
}

#[test]
fn both_examples_show_every_picture_and_their_test_cuts_narrow_the_band() {
    for (link, pictures) in [
        ("", "lobes vibration spectrum wall sound tap-x tap-y"),
        ("view=chatter&chatterOf=turning", "lobes vibration spectrum tap-x tap-y"),
    ] {
        let mut view = Chatter::default();
        finished(&mut view, link);
        let mut session = opened(&view.load_example().unwrap());
        let shown = finished(&mut view, &session.link());
        assert_eq!(Vec::from_iter(shown.figures.iter().map(|figure| figure.id.as_str())).join(" "), pictures);
        assert!(shown.fields.is_none() && !format!("{shown:?}").contains("NaN") && tone(&mut session) == Tone::Error);
        press(&mut session, &shown.body, "Use the revised modes");
        assert!(session.values().number(Key::DepthDoubt).unwrap() < 50.0);
        let again = actions(&finished(&mut view, &session.link()).body);
        assert!(again.iter().all(|action| !action.label.contains("revised")));
    }
}

#[test]
fn a_tap_test_fills_an_empty_form_and_follows_corrections_but_overwrites_nothing() {
    let (mut view, mut session) = (Chatter::default(), opened(TOOL));
    let frequency = |session: &Session, key| session.values().list(key).map(|list| list[0].round());
    for (name, natural, key) in [("tip.csv", 800.0, "xFrequency"), ("tip-y.csv", 1100.0, "yFrequency")] {
        give(&mut view, name, natural);
        session.apply(&finished(&mut view, &session.link()).fields.unwrap());
        assert_eq!(
            (frequency(&session, Key::parse(key).unwrap()), finished(&mut view, &session.link()).fields),
            (Some(natural), None)
        );
    }
    view.remove_file(1);
    assert!(finished(&mut view, &session.link()).fields.is_none());
    session.edit("xFrequency", "810");
    give(&mut view, "again-x.csv", 850.0);
    let shown = finished(&mut view, &session.link());
    assert!(shown.fields.is_none());
    press(&mut session, &shown.summary, "Use the fitted modes");
    assert_eq!(frequency(&session, Key::XFrequency), Some(850.0));
}

#[test]
fn a_cut_that_is_said_to_have_chattered_is_no_longer_green() {
    let mut session = opened(&with_modes().replace("ap=3.5", "ap=0.5"));
    assert_eq!(tone(&mut session), Tone::Good);
    let shown = finished(&mut Chatter::default(), &session.link());
    press(&mut session, &shown.body, "This cut chattered");
    assert_eq!(session.values().text(Key::TestCuts), Some("7800, 0.5 mm, chatter, , 6 mm"));
    assert_eq!(tone(&mut session), Tone::Error);
}

#[test]
fn a_metric_cut_that_is_marked_in_inches_is_ruled_out_too() {
    let mut session = opened(&format!("{}&units=inch", TOOL.replace("ap=3.5", "ap=4")));
    let shown = finished(&mut Chatter::default(), &session.link());
    press(&mut session, &shown.body, "This cut chattered");
    assert_eq!(tone(&mut session), Tone::Error);
}

#[test]
fn modes_stay_with_their_kind_of_cut() {
    let mut session = opened(&with_modes());
    for (key, id, has_modes, turns) in [
        ("view", "milling", true, false),
        ("view", "turning", false, false),
        ("view", "chatter", false, true),
        ("chatterOf", "milling", true, false),
        ("chatterOf", "turning", false, true),
        ("view", "compare", true, false),
    ] {
        session.edit(key, id);
        assert!(!session.page().stale);
        assert_eq!(
            (session.values().has(Key::XFrequency), session.link().contains("chatterOf")),
            (has_modes, turns),
            "{id}"
        );
    }
}

#[test]
fn modes_come_back_to_their_own_cut_after_an_example_of_the_other_kind() {
    let mut session = opened(&with_modes());
    session.open_example("view=compare");
    session.apply("view=turning");
    session.end_example();
    assert!(!session.values().has(Key::XFrequency));
    session.edit("view", "milling");
    assert!(session.values().has(Key::XFrequency));
}

#[test]
fn another_tool_is_not_green_by_the_modes_of_the_last() {
    let mut session = opened(&with_modes().replace("ap=3.5", "ap=0.5").replace("chatter", "milling"));
    for (diameter, expected) in
        [("1", None), ("10", Some(Tone::Warning)), ("12", Some(Tone::Good)), ("10", Some(Tone::Warning))]
    {
        session.edit("diameter", diameter);
        assert!(expected.is_none_or(|expected| tone(&mut session) == expected), "{diameter}");
    }
    assert_eq!(tone(&mut opened(&session.link())), Tone::Warning);
    let exported =
        finished(&mut Chatter::default(), &format!("{}&view=chatter", session.link().replace("&view=milling", "")))
            .on_page;
    let is_all_clear = |block: &Block| matches!(block, Block::Note { tone: Tone::Good, .. });
    assert!(format!("{:?}", exported[0]).contains("Caution") && !exported.iter().any(is_all_clear));
    let summary = session.page().summary.clone();
    press(&mut session, &summary, "Remove the modes");
    assert!(session.page().glance.as_ref().unwrap().unchecked.contains("chatter"));
}

#[test]
fn an_estimate_gives_a_depth_but_no_chart_and_no_speeds() {
    let link = format!("{TOOL}&spindleClass=medium");
    let shown = finished(&mut Chatter::default(), &link);
    assert!(format!("{:?}", opened(&link).page().summary).contains("rough, at any speed"));
    assert!(shown.figures.is_empty() && actions(&shown.body).iter().all(|action| !action.label.ends_with("rpm")));
}

#[test]
fn the_green_of_the_chart_is_green_in_the_verdict() {
    for more in ["", "&pitch=110;120;130&helix=40", "&lobesFrom=200&lobesTo=900", "&corner=6&tir=0.02"] {
        let link = format!("{}{more}", with_modes().replace("feed=1872", "fz=0.08"));
        let shown = finished(&mut Chatter::default(), &link);
        let figure = &shown.figures[0];
        let safe = figure.points(figure.legend.iter().find(|key| key.label == "Safe below").unwrap());
        for (rpm, depth) in safe.iter().step_by(23) {
            let mut values: Values = link::readable_part(&link);
            values.overlay(&link::readable_part(&format!("rpm={rpm}&ap={}", 0.9 * depth)));
            let found = limits(&values).unwrap();
            let chatter = found.demands.iter().find(|demand| demand.code == "chatter").unwrap();
            assert_eq!(chatter.verdict, Verdict::Ok, "{more}: {rpm} rpm, {depth} mm");
        }
    }
}

#[test]
fn modes_in_another_unit_give_no_green() {
    let link = with_modes().replace("ap=3.5", "ap=0.5");
    assert_eq!(
        [8, 8000].map(|stiffness| tone(&mut opened(&link.replace("ness=8", &format!("ness={stiffness}"))))),
        [Tone::Good, Tone::Warning]
    );
}

#[test]
fn a_tap_test_that_fits_poorly_is_used_only_on_request_and_with_a_wide_band() {
    let (mut view, mut session) = (Chatter::default(), opened(TOOL));
    let rows: String =
        (1..400).map(|line| format!("{},{},{}\n", 5 * line, f64::from(line * line).sin(), -0.3)).collect();
    view.start_file("noise.csv", rows.len(), &[("unit", "µm/N".into())]).unwrap();
    view.read_piece(rows.as_bytes()).and_then(|()| view.finish_file()).unwrap();
    let shown = finished(&mut view, TOOL);
    assert!(shown.fields.is_none());
    press(&mut session, &shown.summary, "anyway");
    assert_eq!(session.values().number(Key::DepthDoubt), Ok(300.0));
}

/// Three seconds of three teeth at 7740 rpm, singing at 1005 Hz, as a WAV file of 64-bit floats.
fn give_sound(view: &mut Chatter) {
    const RATE: u16 = 8000;
    let lines = [(129.0, 0.1), (258.0, 0.05), (387.0, 0.5), (774.0, 0.3), (1161.0, 0.2), (1005.0, 1.5)];
    let sample = |index: u16| {
        let angle = std::f64::consts::TAU * f64::from(index) / f64::from(RATE);
        lines.iter().map(|(at, size)| size * (at * angle).sin()).sum::<f64>() + 0.01 * f64::from(index).powi(2).sin()
    };
    let mut file = b"RIFF\0\0\0\0WAVEfmt \x10\0\0\0".to_vec();
    file.extend([3, 1, RATE, 0, 8 * RATE, 0, 8, 64].into_iter().flat_map(u16::to_le_bytes));
    file.extend(b"data\xff\xff\xff\xff");
    file.extend((0..3 * RATE).map(sample).flat_map(f64::to_le_bytes));
    view.start_file("cut.wav", file.len(), &[("format", "wav".into())]).unwrap();
    view.read_piece(&file).and_then(|()| view.finish_file()).unwrap();
}

/// Gives the form whatever the worker has for it, as the page does.
fn settled(view: &mut Chatter, session: &mut Session) -> Shown {
    finished(view, &session.link()).fields.iter().for_each(|fields| session.apply(fields));
    let shown = finished(view, &session.link());
    assert_eq!(shown.fields, None);
    shown
}

#[test]
fn chatter_that_is_heard_becomes_a_test_cut_and_counts_in_every_view() {
    let mut view = Chatter::default();
    let mut session = opened(TOOL);
    give_sound(&mut view);
    let shown = settled(&mut view, &mut session);
    let cuts = test_cuts(session.values()).unwrap();
    assert_eq!((cuts.len(), cuts[0].ap, cuts[0].frequency), (1, 3.5, Some(1005.0)));
    assert_within(cuts[0].rpm, 7740.0, 0.001);
    assert!(format!("{:?}", shown.on_page[0]).contains("Do not run") && tone(&mut session) == Tone::Error);

    session.edit("ap", "2");
    let shown = settled(&mut view, &mut session);
    assert_eq!(test_cuts(session.values()).unwrap(), cuts);
    press(&mut session, &shown.body, "The sound is of the present cut");
    settled(&mut view, &mut session);
    assert_eq!(test_cuts(session.values()).unwrap(), [TestCut { ap: 2.0, ..cuts[0] }]);

    let mut milling = opened(&session.link());
    milling.apply("view=milling&rpm=8000&ap=4");
    assert_eq!((tone(&mut milling), limits(milling.values()).unwrap().verdict), (Tone::Error, Verdict::Over));

    session.edit("testCuts", "");
    settled(&mut view, &mut session);
    assert!(!session.values().has(Key::TestCuts));
}

#[test]
fn a_sound_is_listened_to_again_once_the_speed_is_corrected() {
    let mut view = Chatter::default();
    let mut session = opened(&TOOL.replace("rpm=7800", "rpm=13000"));
    give_sound(&mut view);
    assert!(format!("{:?}", settled(&mut view, &mut session).body).contains("The speed was not found"));
    session.edit("rpm", "7800");
    assert!(format!("{:?}", settled(&mut view, &mut session).body).contains("Chatter is heard at 1005 Hz, at 77"));
    assert_eq!(test_cuts(session.values()).unwrap().len(), 1);
}

#[test]
fn a_test_cut_typed_on_a_page_in_inches_is_in_inches_and_stays_so() {
    let sizes = |session: &Session| {
        let cuts = test_cuts(&link::readable_part(&session.link())).unwrap();
        Vec::from_iter(cuts.iter().map(|cut| (round_to(cut.ap, 9), cut.ae.map(|width| round_to(width, 9)))))
    };
    let mut session = opened(&format!("{TOOL}&units=inch{}", link::pair(Key::TestCuts, "9000, 2, stable")));
    for typed in ["9000, 2, stable\n11000, 0.06, chatter", "9000, 2, stable\n11000, 0.06, chatter, , 0.5\n9500 1mm ok"]
    {
        session.edit("testCuts", typed);
    }
    session.settle(Key::TestCuts);
    session.edit("units", "metric");
    assert_eq!(sizes(&session), [(2.0, None), (1.524, Some(12.7)), (1.0, None)]);
    session.edit("units", "inch");
    session.edit("testCuts", "rpm;depth (mm);outcome\n11000;0,5;chatter");
    assert_eq!(sizes(&session), [(0.5, None)]);
}

#[test]
fn the_verdict_is_the_librarys_in_chatter_in_milling_and_in_the_export() {
    let light = TOOL.replace("ap=3.5", "ap=0.1");
    for (link, verdict) in [
        (TOOL.into(), Verdict::Ok),
        (format!("{light}&spindleClass=heavy"), Verdict::Ok),
        (format!("{light}&{MODES}"), Verdict::Ok),
        (format!("{TOOL}&spindleClass=router"), Verdict::Caution),
        (format!("{TOOL}&testCuts=6000,3,chatter"), Verdict::Caution),
        (with_modes(), Verdict::Over),
    ] {
        assert_eq!(limits(&link::readable_part(&link)).unwrap().verdict, verdict, "{link}");
        for view in ["view=chatter", "view=milling"] {
            let mut session = opened(&link.replace("view=chatter", view));
            assert_eq!(session.page().glance.as_ref().unwrap().verdict, verdict.word(), "{view}: {link}");
        }
        assert!(format!("{:?}", finished(&mut Chatter::default(), &link).on_page[0]).contains(verdict.word()));
        assert_eq!(tone(&mut opened(&link)) == Tone::Good, link == format!("{light}&{MODES}"));
    }
}

/// Has the form take what the view's files give, as the page does.
fn take_news(view: &mut Chatter, session: &mut Session) {
    while let Some(fields) = finished(view, &session.link()).fields {
        session.apply(&fields);
    }
}

#[test]
fn modes_that_were_removed_do_not_return_with_another_tools_tap_test() {
    for leave in ["xFrequency=&xDamping=&xStiffness=", "diameter=10"] {
        let (mut view, mut session) = (Chatter::default(), opened(TOOL));
        give(&mut view, "first.csv", 900.0);
        take_news(&mut view, &mut session);
        session.apply(leave);
        finished(&mut view, &session.link());
        give(&mut view, "second.csv", 1400.0);
        take_news(&mut view, &mut session);
        assert_within(session.values().list(Key::XFrequency).unwrap()[0], 1400.0, 0.01);
        assert!(!session.values().has_any(&[Key::YFrequency, Key::ModesTool]), "{}", session.link());
    }
}

#[test]
fn a_test_cut_that_takes_a_deleted_ones_place_is_still_learned() {
    let lines = ["5000, 1 mm, stable", "6000, 4 mm, chatter, 1010", "7000, 1 mm, stable, , 3 mm"];
    let mut session =
        opened(&format!("{}{}&learnedCuts=3", with_modes(), link::pair(Key::TestCuts, &lines.join("\n"))));
    session.edit("testCuts", &lines[1..].join("\n"));
    session.edit("testCuts", &format!("8000, 2 mm, stable\n{}", lines[1..].join("\n")));
    let values = opened(&session.link()).values().clone();
    assert_eq!(unlearned(&values, &test_cuts(&values).unwrap()), [TestCut::new(8000.0, 2.0, false)]);
}

#[test]
fn the_users_tap_test_never_joins_the_examples_test_cuts() {
    for (key, text, diameter) in [("rpm", "9000", 7.0), ("diameter", "16", 16.0)] {
        let mut session = opened(&TOOL.replace("diameter=12", "diameter=7"));
        session.open_example(&Chatter::default().load_example().unwrap());
        session.edit(key, text);
        session.leave_example_for_files();
        assert!(!session.values().has_any(&[Key::TestCuts, Key::XFrequency]));
        session.apply(MODES);
        session.edit("view", "milling");
        assert_eq!(
            (session.values().number(Key::Diameter), session.values().has(Key::XFrequency)),
            (Ok(diameter), true)
        );
    }
}
