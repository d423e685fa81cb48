//! The view as its worker drives it.

use super::*;
use crate::fields::Key;
use crate::fields::values::Values;
use crate::operations::milling::{Cut, analyze};
use crate::page::block::{Block, Input, Tone};
use crate::plot::figure::Layer;
use crate::program::setup::Setup;
use crate::testing::assert_within;

const LINK: &str = "view=program&material=6061&maxFeed=10000";
/// It names its tool, but neither its flutes nor its stock.
const SLOT: &str =
    "(T1 D=10 CR=0 - flat end mill)\nG21 T1 M6\nS8000 M3\nG0 X-10 Y5 Z-2\nG1 X20 F800\nX60\nZ5\nX0\nM30\n";
const BLOCK: [(&str, &str); 6] =
    [("left", "0"), ("right", "50"), ("front", "-20"), ("back", "30"), ("bottom", "-10"), ("top", "0")];

fn opened(name: &str, text: &str, view: &mut ProgramView) -> Shown {
    view.start_file(name, text.len(), &[]).unwrap();
    view.read_piece(text.as_bytes()).unwrap();
    view.finish_file().unwrap();
    finished(view, LINK)
}

fn finished(view: &mut ProgramView, link: &str) -> Shown {
    while view.step(link).is_some() {}
    view.shown()
}

fn answered(view: &mut ProgramView, answers: &[(&str, &str)]) -> Shown {
    answers.iter().for_each(|(key, text)| view.edit(key, text, Units::Metric));
    finished(view, LINK)
}

fn with_slot() -> ProgramView {
    let mut view = ProgramView::default();
    opened("slot.nc", SLOT, &mut view);
    BLOCK.iter().for_each(|(face, text)| view.edit(&format!("stock:{face}"), text, Units::Metric));
    answered(&mut view, &[("1:teeth", "2")]);
    view
}

fn blocks(shown: &Shown) -> Vec<&Block> {
    fn unfolded(block: &Block) -> Vec<&Block> {
        match block {
            Block::Card { blocks, .. } | Block::Fold { blocks, .. } => blocks.iter().flat_map(unfolded).collect(),
            _ => vec![block],
        }
    }
    let own = shown.groups.iter().flat_map(|group| &group.blocks);
    shown.summary.iter().chain(&shown.body).chain(own).flat_map(unfolded).collect()
}

fn button(shown: &Shown, label: &str) -> Option<String> {
    let mut actions =
        blocks(shown).into_iter().flat_map(|block| if let Block::Actions { items } = block { &items[..] } else { &[] });
    actions.find(|action| action.label == label).map(|action| action.argument.clone())
}

fn answer(shown: &Shown, label: &str) -> f64 {
    let mut answers =
        blocks(shown).into_iter().flat_map(|block| if let Block::Answers { items } = block { &items[..] } else { &[] });
    answers.find(|answer| answer.label == label).unwrap().value.number.unwrap()
}

fn input<'a>(shown: &'a Shown, key: &str) -> &'a Input {
    let mut inputs =
        blocks(shown).into_iter().flat_map(|block| if let Block::Fields { items } = block { &items[..] } else { &[] });
    inputs.find(|input| input.key == key).unwrap()
}

fn current_line(shown: &Shown) -> usize {
    blocks(shown)
        .iter()
        .find_map(|block| if let Block::Listing { current, .. } = block { Some(*current) } else { None })
        .unwrap()
}

fn tone(shown: &Shown) -> Tone {
    shown.glance.as_ref().unwrap().tone
}

#[test]
fn the_built_in_pocket_is_within_limits_and_better_feeds_save_time() {
    for link in [LINK, "view=program&material=4140"] {
        let mut view = ProgramView::default();
        view.edit("example", "", Units::Metric);
        view.edit("feeds:find", "yes", Units::Metric);
        let shown = finished(&mut view, link);
        assert_eq!(tone(&shown), Tone::Good, "{:?}", shown.glance);
        // 68 by 40 by 5, less its corners.
        assert_within(answer(&shown, "Removed"), 0.005 * (68.0 * 40.0 - 25.0 * (4.0 - std::f64::consts::PI)), 0.002);
        let better = &view.analysis.as_ref().unwrap().rewritten(&view.answers).unwrap().better;
        assert!(
            better.seconds_after < 0.85 * better.seconds_before,
            "{} of {}",
            better.seconds_after,
            better.seconds_before
        );
        assert_eq!(view.file(better::FILE, false).unwrap().name, "pocket-feeds.nc");
    }
}

#[test]
fn a_proposed_set_up_is_never_green_and_gets_no_file_until_it_is_confirmed() {
    let mut view = ProgramView::default();
    opened("slot.nc", &SLOT.replace("X-10 Y5 Z-2", "X-10 Y5 Z0\nG1 X10 Z-2 F800"), &mut view);
    let shown = answered(&mut view, &[("feeds:find", "yes")]);
    assert!(tone(&shown) == Tone::Warning && shown.groups[1..].iter().all(|group| group.needs_look));
    assert!(view.file(better::FILE, false).is_none() && button(&shown, "Find better feeds").is_none());
    let shown = answered(&mut view, &[("confirm", "")]);
    assert!(tone(&shown) == Tone::Good && button(&shown, "Find better feeds").is_some());
}

#[test]
fn another_file_is_asked_about_and_its_own_comments_win() {
    const SAME_PART: &str = "Same part: use them again";
    let mut view = with_slot();
    answered(&mut view, &[("1:teeth", "3"), ("1:diameter", "9")]);
    let shown = opened("slot.nc", SLOT, &mut view);
    assert!(input(&shown, "1:teeth").text == "3" && button(&shown, SAME_PART).is_none());

    let shown = opened("slot.nc", &SLOT.replace("D=10", "D=6"), &mut view);
    assert!(input(&shown, "1:teeth").text == "2" && tone(&shown) != Tone::Good && button(&shown, SAME_PART).is_some());
    let shown = answered(&mut view, &[("earlier", "use")]);
    let texts = ["1:teeth", "1:diameter", "stock:right"].map(|key| input(&shown, key).text.as_str());
    assert!(texts == ["3", "6", "50"] && button(&shown, SAME_PART).is_none(), "{texts:?}");

    let shown = opened("other.nc", SLOT, &mut view);
    assert!(input(&shown, "1:teeth").text == "2" && button(&shown, SAME_PART).is_some());
}

#[test]
fn the_page_gives_the_verdict_of_the_library() {
    let mut view = ProgramView::default();
    let glance = opened("slot.nc", SLOT, &mut view).glance.unwrap();
    let setup = Setup { propose_flutes: true, cut: Values::from_link(LINK).unwrap(), ..Setup::default() };
    let simulated = files::program::simulate_program(SLOT.as_bytes(), &setup).unwrap();
    assert_eq!((glance.verdict, glance.reason), (simulated.verdict.word(), simulated.reason));
    let names_helix =
        |block: &Block| matches!(block, Block::Note { text, .. } if text.contains("No helix is given for T1"));
    assert!(view.shown().summary.iter().any(names_helix));
    assert_within(
        answer(&view.shown(), "Peak force"),
        simulated.moves.iter().filter_map(|load| load.peak_force).fold(0.0, f64::max),
        1e-3,
    );
}

#[test]
fn the_control_and_each_tools_kind_are_shown_and_can_be_changed() {
    let mut view = ProgramView::default();
    let shown =
        opened("holes.nc", "(T1 6 MM TAP)\nG21 T1 M6\nS900 M3\nG0 X9 Y9 Z9\nG99 G81 Z-5 R1 F90\nG91 X9", &mut view);
    assert!(shown.groups[0].needs_look && shown.glance.unwrap().verdict == "Not simulated");
    let shown = answered(&mut view, &[("control:name", "haas")]);
    assert_eq!((shown.groups[0].title.as_str(), input(&shown, "1:kind").text.as_str()), ("Control: Haas", "tap"));
    assert_eq!(answer(&shown, "Removed"), 0.0);
    let shown = answered(&mut view, &[("1:diameter", "5"), ("1:kind", "drill")]);
    assert!(answer(&shown, "Removed") > 0.0 && input(&shown, "1:includedAngle").text == "118");
    assert_eq!(input(&answered(&mut view, &[("1:kind", "chamfer")]), "1:fullDiameter").text, "5");
    let shown = opened("haas.nc", &format!("(Haas VF-2)\n{SLOT}"), &mut view);
    assert_eq!(shown.groups[0].title, "Control: Haas, guessed from line 1");
}

#[test]
fn a_tool_that_does_not_fit_its_radius_keeps_its_form() {
    let mut view = ProgramView::default();
    opened("tight.nc", &SLOT.replace("G1 X20 F800\nX60", "G41 G1 X20 F800\nX40\nG3 X42 Y7 J2\nG40 G1 Y30"), &mut view);
    let shown = answered(&mut view, &[("1:compensation", "radius")]);
    assert!(input(&shown, "1:compensation").text == "radius" && shown.glance.unwrap().verdict == "Not simulated");
    assert_ne!(answered(&mut view, &[("1:diameter", "3")]).glance.unwrap().verdict, "Not simulated");
}

#[test]
fn the_modes_of_the_other_views_count_for_their_own_tool() {
    let chatters = |diameter: u32| {
        let link = format!("{LINK}&diameter={diameter}&teeth=2&xFrequency=900&xDamping=2&xStiffness=0.5");
        finished(&mut with_slot(), &link).glance.unwrap().reason.contains("chatter")
    };
    assert_eq!([chatters(10), chatters(6)], [true, false]);
}

#[test]
fn a_file_with_better_feeds_is_withdrawn_by_any_change() {
    let mut view = with_slot();
    for (key, text) in [("1:teeth", "3"), ("stock:top", "1"), ("feeds:factor", "2")] {
        assert!(button(&answered(&mut view, &[("feeds:find", "yes")]), "Save the new program").is_some());
        view.edit(key, text, Units::Metric);
        assert!(view.file(better::FILE, false).is_none());
    }
}

#[test]
fn a_moment_opens_as_the_steady_cut_that_has_its_load() {
    let mut view = with_slot();
    answered(&mut view, &[("stock:back", "2")]);
    view.look("time", "3");
    let shown = view.shown();
    assert_eq!(current_line(&shown), 6);
    let values = Values::from_link(&button(&shown, "Open in Milling").unwrap()).unwrap();
    assert_within(values.given_number(Key::Ae).unwrap(), 2.0, 0.01);
    assert_eq!((values.text(Key::Direction), values.given_number(Key::Ap)), (Some("down"), Some(2.0)));
    assert_within(analyze(&Cut::new(&values).unwrap()).power_mean.unwrap(), answer(&shown, "Power"), 0.02);
}

#[test]
fn the_heaviest_moment_of_a_slot_opens_as_a_slot_and_not_as_its_entry() {
    let mut view = with_slot();
    answered(&mut view, &[("1:teeth", "3")]);
    for (key, text) in [("line", "5"), ("peak", "force")] {
        view.look(key, text);
        assert!(button(&view.shown(), "Open in Milling").unwrap().contains("ae=slot"), "{key}");
    }
}

#[test]
fn one_cursor_joins_the_text_the_charts_and_the_drawing() {
    let mut view = with_slot();
    let stock = |shown: &Shown| match &shown.figures[0].layers[0] {
        Layer::Raster(raster) => raster.cells.clone(),
        _ => unreachable!(),
    };
    view.look("line", "7");
    let late = view.shown();
    // 70 mm along, and 7 up, at 800 mm/min.
    assert!(late.figures[2..].iter().all(|chart| (5.25..=5.78).contains(&chart.cursor.unwrap())));
    view.look("point:path-plan", "10 5");
    assert_eq!(current_line(&view.shown()), 5);
    assert_ne!(stock(&view.shown()), stock(&late));
    view.look("lines", "2");
    assert_eq!(stock(&view.shown()), stock(&late));
    for (key, text) in [
        ("line", "1e30"),
        ("moves", "-99"),
        ("time", "NaN"),
        ("share", "7"),
        ("play", "99"),
        ("moment", "99 9"),
        ("zoom", "99"),
    ] {
        view.look(key, text);
        assert!((1..=9).contains(&current_line(&view.shown())));
    }
}

#[test]
fn questions_and_refusals_lead_to_their_line_and_lose_nothing() {
    let mut view = ProgramView::default();
    let shown = opened("bare.nc", "S900 M3\nG0 X0 Y0 Z1\nG1 Z-1 F10\nX2", &mut view);
    assert!(shown.figures.is_empty() && input(&shown, "control:units").text.is_empty());
    let shown = answered(&mut view, &[("control:units", "inch")]);
    assert!(shown.figures.len() == 2 && input(&shown, "0:diameter").error.is_some());
    let shown = answered(&mut view, &[("0:diameter", "1/4 inh")]);
    assert!(input(&shown, "0:diameter").text == "1/4 inh" && tone(&shown) == Tone::Plain);
    assert_eq!(answered(&mut view, &[("0:diameter", "6.35")]).figures.len(), 6);
    assert_eq!(input(&finished(&mut view, &format!("{LINK}&units=inch")), "0:diameter").text, "0.25");

    let shown = opened("turn.nc", &SLOT.replace("X60", "X60 A5"), &mut view);
    assert!(current_line(&shown) == 6 && shown.glance.unwrap().verdict == "Not read");
}

#[test]
fn a_partial_result_is_never_green() {
    let mut view = ProgramView::default();
    view.edit("example", "", Units::Metric);
    let mut shares = Vec::new();
    while let Some(progress) = view.step(LINK) {
        shares.push(progress.share);
        assert!(tone(&view.shown()) == Tone::Plain && view.file(moves_csv::FILE, false).is_none());
    }
    assert!(shares.len() > 3 && shares.is_sorted());
}

#[test]
fn the_csv_has_a_row_for_each_move() {
    let text = String::from_utf8(with_slot().file(moves_csv::FILE, false).unwrap().bytes).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|row| row.split(',').collect()).collect();
    let cell = |row: usize, heading: &str| rows[row][rows[0].iter().position(|own| own.starts_with(heading)).unwrap()];
    assert_eq!(
        (rows.len(), cell(1, "Kind"), cell(1, "Chip"), cell(3, "Chip"), cell(3, "Start")),
        (6, "rapid", "", "0.05", "2.25")
    );
    assert_within(cell(2, "Volume").parse::<f64>().unwrap() + cell(3, "Volume").parse::<f64>().unwrap(), 1000.0, 0.005);
}

fn verdict_of(view: &mut ProgramView) -> String {
    format!("{:?}", finished(view, LINK).glance)
}

#[test]
fn a_program_and_its_set_up_come_back_from_what_is_stored() {
    let mut view = with_slot();
    let [kept, source] = ["kept", "source"].map(|id| view.file(id, false).unwrap().bytes);
    let mut reloaded = ProgramView::default();
    reloaded.start_file("slot.nc", source.len(), &[("kept", str::from_utf8(&kept).unwrap().into())]).unwrap();
    reloaded.read_piece(&source).and_then(|()| reloaded.finish_file()).unwrap();
    let in_steel = finished(&mut reloaded, "view=program&material=4140");
    assert_eq!(in_steel.glance.as_ref().unwrap().verdict, "No verdict");
    assert!(button(&in_steel, "It is now in 4140 alloy steel").is_some());
    assert_eq!(reloaded.file("kept", false).unwrap().bytes, kept);
    assert_eq!(verdict_of(&mut reloaded), verdict_of(&mut view));
    assert_eq!(input(&reloaded.shown(), "stock:right").text, "50");
}

#[test]
fn the_set_up_stays_for_an_edit_and_for_better_feeds_and_is_offered_for_any_other_text() {
    let mut view = with_slot();
    answered(&mut view, &[("feeds:find", "yes")]);
    let better = view.file("feeds", false).unwrap();
    let shown = opened(&better.name, str::from_utf8(&better.bytes).unwrap(), &mut view);
    assert_eq!(input(&shown, "stock:right").text, "50");

    let corrected = SLOT.replace("F800", "F700");
    view.start_file("slot.nc", corrected.len(), &[("edited", "true".into())]).unwrap();
    view.read_piece(corrected.as_bytes()).and_then(|()| view.finish_file()).unwrap();
    assert_eq!(input(&finished(&mut view, LINK), "stock:right").text, "50");

    let shown = opened("pasted.nc", &SLOT.replace("F800", "F600"), &mut view);
    assert_ne!(input(&shown, "stock:right").text, "50");
    assert_eq!(input(&answered(&mut view, &[("earlier", "use")]), "stock:right").text, "50");
}

#[test]
fn a_tool_comes_from_the_crib_by_its_number_unless_the_comment_says_otherwise() {
    let with_crib = |crib: &str| {
        let mut view = ProgramView::default();
        view.edit("crib", crib, Units::Metric);
        opened("slot.nc", SLOT, &mut view);
        BLOCK.iter().for_each(|(face, text)| view.edit(&format!("stock:{face}"), text, Units::Metric));
        (finished(&mut view, LINK), view)
    };
    let agreeing = "toolNumber=1&toolName=Rougher&diameter=10&teeth=3&helix=40&stickout=30";
    let other = "toolNumber=1&toolName=Small&diameter=6&teeth=2";
    for crib in [agreeing.into(), format!("{other}\n{agreeing}")] {
        let (shown, _) = with_crib(&crib);
        assert_eq!((tone(&shown), input(&shown, "1:teeth").text.as_str()), (Tone::Good, "3"));
        assert!(shown.groups.iter().any(|group| group.title.ends_with("Rougher")));
    }
    for (crib, objection) in [
        (other, "comment says Ø10.0 mm"),
        ("toolNumber=1&toolName=Ball&diameter=10&corner=5&teeth=2", "comment says a corner radius of 0 mm"),
        ("toolNumber=1&toolName=Drill&holeTool=drill&holeSize=10", "comment says end mill"),
    ] {
        let (_, mut view) = with_crib(crib);
        let shown = answered(&mut view, &[("1:teeth", "2"), ("confirm", "")]);
        assert!(
            tone(&shown) != Tone::Good && format!("{:?}", shown.summary).contains(objection),
            "{:?}",
            shown.summary
        );
        assert_eq!(tone(&answered(&mut view, &[("1:not-in-crib", "yes")])), Tone::Good);
    }
    let (shown, mut view) = with_crib(other);
    let (id, link) = button(&shown, "T1 is the one in the crib")
        .unwrap()
        .split_once('=')
        .map(|(id, link)| (id.to_owned(), link.to_owned()))
        .unwrap();
    assert_eq!(input(&answered(&mut view, &[(&id, &link)]), "1:diameter").text, "6");
}

#[test]
fn a_cribs_tool_is_not_green_where_it_has_chattered_in_this_machine() {
    use crate::shop::measured::Measured;
    const TOOL: &str = "toolNumber=1&toolName=Rougher&diameter=10&teeth=3&helix=40&stickout=30";
    let tone_after_chatter = |tool: &str, machine: &str| {
        let tried = Values::from_link(&format!("{LINK}&{tool}&{machine}&testCuts=8000,1,chatter")).unwrap();
        let mut view = ProgramView::default();
        view.edit("crib", &format!("{TOOL}\n\n{}", Measured::of(&tried, Process::Milling).to_link()), Units::Metric);
        opened("slot.nc", SLOT, &mut view);
        BLOCK.iter().for_each(|(face, text)| view.edit(&format!("stock:{face}"), text, Units::Metric));
        tone(&finished(&mut view, &format!("{LINK}&machineName=A")))
    };
    assert_eq!(tone_after_chatter(TOOL, "machineName=A"), Tone::Error);
    assert_eq!(tone_after_chatter(TOOL, "machineName=B"), Tone::Good);
    assert_eq!(tone_after_chatter(&TOOL.replace("stickout=30", "stickout=50"), "machineName=A"), Tone::Good);
}
