use crate::advice::check::Verdict;
use crate::advice::limits::limits;
use crate::advice::map::{COLUMNS, ROWS};
use crate::fields::Key;
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Tone};
use crate::page::presets::{EXAMPLE, PRESETS, is_from_a_paper};
use crate::page::session::Session;
use crate::page::tests::{everything, opened};

fn tone(session: &mut Session) -> Tone {
    session.page().glance.as_ref().unwrap().tone
}

fn buttons(blocks: &[Block], command: Command) -> Vec<Action> {
    let of = |block: &Block| match block {
        Block::Actions { items } => items.clone(),
        Block::Picks { items, .. } => items.iter().map(|pick| pick.action.clone()).collect(),
        Block::Card { blocks, .. } => buttons(blocks, command),
        _ => Vec::new(),
    };
    blocks.iter().flat_map(of).filter(|action| action.command == command).collect()
}

fn offers(session: &mut Session) -> Vec<Action> {
    buttons(session.page().advice.as_slice(), Command::Take)
}

fn changes_on_suggest(session: &mut Session) -> bool {
    let before = session.link();
    session.suggest();
    session.link() != before
}

#[test]
fn the_page_opens_within_limits_and_no_preset_is_over() {
    for link in ["", "units=inch", "view=turning", "view=turning&units=inch"] {
        assert_eq!(tone(&mut opened(link)), Tone::Good, "{link}");
    }
    for preset in PRESETS.iter().filter(|preset| !is_from_a_paper(preset.link)) {
        let found = limits(&Values::from_link(preset.link).unwrap()).unwrap();
        assert_eq!(found.verdict, Verdict::Ok, "{}: {}", preset.name, found.message);
    }
}

#[test]
fn text_that_cannot_be_read_takes_the_verdict_away() {
    for key in ["fz", "maxPower", "stickout"] {
        let mut session = opened("");
        session.edit(key, "lots");
        assert_eq!(tone(&mut session), Tone::Plain, "{key}");
        assert!(!changes_on_suggest(&mut session));
    }
}

#[test]
fn a_suggestion_keeps_what_was_typed_until_that_is_released() {
    let mut session = opened("");
    session.edit("ap", "3");
    session.edit("vc", "100");
    assert!(changes_on_suggest(&mut session));
    assert!(session.link().contains("&vc=100&") && session.link().contains("&ap=3&"), "{}", session.link());
    assert_eq!(offers(&mut session).len(), 3);
    session.toggle_kept("speed");
    assert!(changes_on_suggest(&mut session) && !session.link().contains("vc=") && session.link().contains("&ap=3&"));
}

/// True if Suggest changes the cut, and leaves the field `key` as it is.
fn suggest_keeps(session: &mut Session, key: &str) -> bool {
    let before = session.values().get(key).cloned();
    assert!(before.is_some() && changes_on_suggest(session), "{key} in {}", session.link());
    session.values().get(key).cloned() == before
}

#[test]
fn what_a_use_button_sets_is_kept() {
    let ball = "diameter=12&corner=6&teeth=2&rpm=9000&fz=0.05&ap=0.5&stepover=1&material=6061&targetScallop=0.005";
    let side = format!("{EXAMPLE}&maxPower=3&targetChip=0.06");
    let mut keys = Vec::new();
    for link in [ball, &side] {
        let mut session = opened(link);
        everything(&mut session);
        let blocks: Vec<Block> = session.page().panels.iter().flat_map(|panel| panel.blocks.clone()).collect();
        for action in buttons(&blocks, Command::Apply).into_iter().filter(|action| action.label.starts_with("Use ")) {
            let (key, _) = action.argument.split_once('=').unwrap();
            let mut after = opened(link);
            after.choose(&action.argument);
            assert!(suggest_keeps(&mut after, key), "{}", action.label);
            keys.push(key.to_owned());
        }
    }
    assert!(["stepover", "fz", "ap"].iter().all(|key| keys.iter().any(|pressed| pressed == key)), "{keys:?}");
}

#[test]
fn what_is_kept_outlasts_a_reload_a_saved_cut_and_an_example() {
    for (start, key) in [("", "ap"), ("view=turning", "depth")] {
        let mut session = opened(start);
        let untouched = session.link();
        session.edit(key, "0.7");
        let typed = session.link();
        assert_eq!(Values::from_link(&typed).unwrap(), session.cut());
        assert!(suggest_keeps(&mut opened(&typed), key));

        let mut other = opened("");
        other.open_cut(&typed);
        other.open_example(PRESETS.iter().find(|preset| is_from_a_paper(preset.link)).unwrap().link);
        // The paper's is a turning cut, which leaves the milling cut alone.
        assert_eq!(other.link().contains("kept="), key == "ap");
        other.end_example();
        assert!(other.link().ends_with(&format!("&kept={key}")), "{}", other.link());

        // Back, and Forward again.
        session.load(&untouched, None);
        assert_eq!(session.link(), untouched);
        session.load(&typed, None);
        assert!(suggest_keeps(&mut session, key));
    }
}

#[test]
fn only_what_was_typed_is_kept() {
    // Each of these gives the depth a new value, or a new meaning.
    for (picker, choice) in
        [("toolType", "face"), ("toolType", "high-feed"), ("toolType", "chamfer"), ("toolType", "saw")]
    {
        let mut session = opened("");
        session.edit("ap", "5");
        session.edit(picker, choice);
        assert_eq!(session.values().text(Key::parse(picker).unwrap()), Some(choice));
        assert!(!session.link().contains("kept"), "{}", session.link());
    }
    let mut ball = opened("");
    ball.edit("ap", "5");
    ball.edit("toolType", "ball");
    assert!(suggest_keeps(&mut ball, "ap"));

    let mut helix = opened("");
    helix.edit("ap", "5");
    helix.edit("pass", "helix");
    assert!(!suggest_keeps(&mut helix, "ramp"));

    let mut ramp = opened("");
    ramp.edit("pass", "ramp");
    ramp.edit("ramp", "2.5");
    ramp.edit("material", "304");
    assert!(!suggest_keeps(&mut ramp, "ap") && ramp.link().contains("&ramp=2.5"));

    let mut stepover = opened("");
    stepover.edit("ae", "5");
    stepover.edit("toolType", "ball");
    assert!(!suggest_keeps(&mut stepover, "stepover"));
}

#[test]
fn a_half_typed_value_is_named_and_is_not_pinned() {
    for (key, label) in [("rpm", "Spindle speed"), ("targetChip", "chip")] {
        let mut session = opened("");
        assert_eq!(session.page().unreadable, None);
        ["1", "1o"].into_iter().for_each(|text| session.edit(key, text));
        assert!(session.page().unreadable.as_ref().is_some_and(|reason| reason.contains(label)), "{key}");
        session.edit(key, "1");
        assert_eq!(session.page().unreadable, None);
    }
    let mut session = opened("");
    ["12", "12o00"].into_iter().for_each(|text| session.edit("rpm", text));
    session.toggle_pin();
    assert!(!session.link().contains("pin="));
}

#[test]
fn a_new_material_changes_no_value_but_offers_a_new_cut() {
    let mut session = opened("");
    session.edit("rpm", "4200");
    assert!(offers(&mut session).is_empty());
    session.edit("material", "inconel-718");
    assert!(session.link().contains("&rpm=4200&fz=0.08&ap=6&ae=4&"));
    assert_eq!(tone(&mut session), Tone::Error);
    let offer = offers(&mut session).remove(0);
    assert_eq!(offer.label, "Use this in place of your speed");
    // Suggest may not replace the typed speed, and nothing fits around it.
    assert!(!changes_on_suggest(&mut session) && session.link().contains("&rpm=4200&"));
    session.take(&offer.argument);
    assert_eq!(tone(&mut session), Tone::Good);
}

#[test]
fn a_suggestion_mends_a_width_that_the_new_tool_cannot_take_and_keeps_the_pass() {
    for (tool, pass, kept) in [
        ("flat", "side", "&ae="),
        ("ball", "stepover", "&stepover="),
        ("flat", "helix", "&holeDiameter=20"),
        ("chamfer", "chamfer", "&chamfer=1&"),
    ] {
        let mut session = opened("");
        session.edit("toolType", tool);
        session.edit("pass", pass);
        if pass == "side" {
            session.edit("ae", "4");
            session.edit("diameter", "1");
            session.toggle_kept("width");
            assert!(session.page().stale);
        }
        assert!(changes_on_suggest(&mut session) && session.link().contains(kept), "{}", session.link());
        assert_eq!(tone(&mut session), Tone::Good, "{}", session.link());
    }
}

#[test]
fn a_locked_field_is_kept() {
    let mut session = opened("");
    session.lock("rpm");
    assert!(changes_on_suggest(&mut session) && session.link().contains("&rpm=4000&"));
    session.lock("all");
    assert!(session.page().glance.as_ref().unwrap().actions.is_empty());
}

#[test]
fn no_use_button_leads_to_a_cut_that_is_over_or_may_break_the_tool() {
    let small = "diameter=3.175&teeth=3&helix=35&rpm=9999&fz=0.02&ap=0.5&ae=3.175&material=6061&maxPower=5.59";
    let mut pressed = 0;
    for link in [&format!("{small}&targetChip=0.5&targetScallop=0.1"), &format!("{EXAMPLE}&maxPower=1&targetChip=0.05")]
    {
        let mut session = opened(link);
        everything(&mut session);
        let blocks: Vec<Block> = session.page().panels.iter().flat_map(|panel| panel.blocks.clone()).collect();
        for action in buttons(&blocks, Command::Apply) {
            let mut after = opened(link);
            after.choose(&action.argument);
            let found = limits(after.values()).unwrap();
            let stress = found.demands.iter().find(|demand| demand.code == "tool-stress").unwrap();
            assert!(found.verdict != Verdict::Over && stress.verdict == Verdict::Ok, "{}", action.label);
            pressed += 1;
        }
        assert!(format!("{blocks:?}").contains("It is not safe to use."));
    }
    assert!(pressed >= 4);
}

#[test]
fn a_cell_of_the_map_has_the_verdict_of_the_cut_that_it_gives() {
    let mut session = opened(&format!("{EXAMPLE}&maxPower=7"));
    session.set_open("map", true);
    session.page();
    while session.work(|| 0.0, 1.0) {}
    let mut seen = Vec::new();
    for _ in 0..ROWS - 4 {
        session.pick_beside(1, 1);
        let tone = tone(&mut session);
        assert!(!session.work(|| 0.0, 1.0), "the map is not made anew");
        let size = |key| session.values().given_number(key).unwrap();
        // 12 mm by 24 mm.
        let index = ((size(Key::Ap) / 1.5).round() as usize - 1) * COLUMNS + (size(Key::Ae) / 0.6).round() as usize - 1;
        assert_eq!(session.adviser.map.as_ref().unwrap().cells[index].unwrap().verdict.tone(), tone);
        seen.push(tone);
    }
    assert!([Tone::Good, Tone::Warning, Tone::Error].iter().all(|tone| seen.contains(tone)), "{seen:?}");
}

#[test]
fn only_an_untouched_example_changes_with_the_units() {
    let mut session = opened("");
    session.edit("material", "6061");
    session.edit("units", "inch");
    assert!(session.link().starts_with("v=1&diameter=12.7&") && session.link().contains("material=6061"));
    session.edit("units", "metric");
    assert!(session.link().starts_with("v=1&diameter=12&"));
    session.edit("teeth", "3");
    session.edit("units", "inch");
    assert!(session.link().starts_with("v=1&diameter=12&"));

    let mut linked = opened(EXAMPLE);
    linked.edit("units", "inch");
    assert!(linked.link().starts_with("v=1&diameter=12&"));
}

const BALL_WITH_RUNOUT: &str =
    "diameter=10&corner=5&teeth=3&helix=35&tir=0.02&rpm=9000&fz=0.03&ap=1&ae=2&material=6061";

/// Answers the page's questions as its worker does.
fn answer_questions(session: &mut Session) {
    let mut search = super::Search::default();
    while let Some(question) = session.page().question.clone() {
        session.take_answer(&question, &search.answer(&question));
    }
}

#[test]
fn a_suggestion_from_the_worker_is_the_one_that_the_page_would_find() {
    let refused = BALL_WITH_RUNOUT.replace("&material=6061", "");
    let in_inches = format!("{BALL_WITH_RUNOUT}&units=inch&kept=rpm;ap&maxPower=0.3&machineName=A%0Ab%26c");
    for link in [BALL_WITH_RUNOUT, &refused, &in_inches] {
        let mut alone = opened(link);
        alone.suggest();
        let mut helped = opened(link);
        helped.set_has_worker(true);
        let before = helped.link();
        helped.suggest();
        assert!(helped.link() == before && offers(&mut helped).is_empty(), "{link}");
        answer_questions(&mut helped);
        assert_eq!((helped.link(), helped.page().advice.clone()), (alone.link(), alone.page().advice.clone()));
    }
}

#[test]
fn a_late_suggestion_changes_nothing_after_an_edit_a_cancel_or_another_cut() {
    let changes_of_mind: [fn(&mut Session); 4] = [
        |session| session.edit("diameter", "12"),
        |session| session.edit("rpm", "5000"),
        |session| session.close_advice(),
        |session| session.load(BALL_WITH_RUNOUT, None),
    ];
    for change_of_mind in changes_of_mind {
        let mut session = opened(BALL_WITH_RUNOUT);
        session.set_has_worker(true);
        session.suggest();
        let question = session.page().question.clone().unwrap();
        change_of_mind(&mut session);
        let before = session.link();
        session.take_answer(&question, &super::Search::default().answer(&question));
        answer_questions(&mut session);
        assert_eq!(session.link(), before);
    }
}

#[test]
fn the_page_finds_a_suggestion_itself_once_its_worker_has_failed() {
    let mut session = opened(BALL_WITH_RUNOUT);
    session.set_has_worker(true);
    session.suggest();
    let before = session.link();
    session.set_has_worker(false);
    assert!(session.link() != before && offers(&mut session).len() == 3);
}
