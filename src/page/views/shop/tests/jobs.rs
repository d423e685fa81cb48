use super::*;
use crate::advice::check::Verdict;
use crate::advice::limits::limits;
use crate::fields::Key;
use crate::fields::choices::MachineRole;
use crate::fields::values::Values;
use crate::page::block::Tone;
use crate::shop::program::{KeptProgram, id_of};

const MILL: &str = "maxRpm=10000&maxFeed=12000&maxPower=11&machineName=Mill%203&machineKind=mill";
const ROUGHING: &str =
    "diameter=12&teeth=3&helix=38&toolName=Rougher&toolNumber=2&stickout=36&rpm=9500&fz=0.09&ap=12&ae=5";
const SLOT: &str = "diameter=8&teeth=3&helix=38&rpm=10000&fz=0.06&ap=2&ae=slot&kept=ap";
const TURNING: &str = "view=turning&noseRadius=0.8&lead=-5&trail=5&workDiameter=50&turnRpm=2800&turnFeed=0.2&depth=1.5\
    &maxRpm=4000&machineName=Lathe%201&machineKind=lathe&material=6061";
const PROGRAM: &str = "(stockMin: 0mm, 0mm, -10mm)\n(stockMax: 50mm, 30mm, 0mm)\n(T1 6 mm flat end mill, 3 flutes)\n\
    G21 T1 M6\nM3 S9000\nG0 X-5 Y15 Z-1\nG1 X55 F900\nM30\n";

fn add(tab: &mut Tab, link: String, program: Option<KeptProgram>) -> ShopOutcome {
    tab.act(ShopTask::AddRow { job: None, link, program })
}

/// In 6061, and shown.
fn with_job() -> (Tab, String) {
    let mut tab = Tab::new("a");
    for cut in [ROUGHING, SLOT] {
        add(&mut tab, format!("{cut}&material=6061&{MILL}"), None);
    }
    let open = add(&mut tab, TURNING.into(), None).actions.remove(0);
    tab.press(&open);
    let id = tab.shown().job.unwrap();
    (tab, id)
}

fn add_program(tab: &mut Tab) {
    let text = id_of(PROGRAM.as_bytes());
    tab.programs.insert(text.clone(), PROGRAM.into());
    add(
        tab,
        format!("material=6061&{MILL}"),
        Some(KeptProgram { name: "slot.nc".into(), text, ..KeptProgram::default() }),
    );
}

fn tones(tab: &mut Tab) -> Vec<Tone> {
    tab.entries().iter().map(|entry| entry.tone).collect()
}

/// The cut that Milling or Turning would show for a row.
fn opened(tab: &mut Tab, row: usize) -> Values {
    let open = tab.entries().remove(row).open;
    Values::from_link(&tab.press(&open).then[0].argument).unwrap()
}

fn set_material(tab: &mut Tab, job: &str, material: &str) {
    tab.act(ShopTask::SetMaterial { job: job.into(), link: format!("material={material}") });
}

#[test]
fn another_material_judges_every_row_again_and_changes_none_until_it_is_taken() {
    let (mut tab, job) = with_job();
    assert_eq!(tones(&mut tab), [Tone::Good; 3]);
    let in_aluminium = tab.shown().sheet;
    set_material(&mut tab, &job, "4140");
    for row in 0..3 {
        assert_eq!(tones(&mut tab)[row], limits(&opened(&mut tab, row)).unwrap().verdict.tone());
    }
    assert_eq!((tones(&mut tab)[0], opened(&mut tab, 0).given_number(Key::Rpm)), (Tone::Error, Some(9500.0)));
    set_material(&mut tab, &job, "6061");
    assert_eq!(tab.shown().sheet, in_aluminium);

    set_material(&mut tab, &job, "4140");
    tab.press_button("Take all 3");
    for row in 0..3 {
        assert_eq!(limits(&opened(&mut tab, row)).unwrap().verdict, Verdict::Ok);
    }
    let slot = opened(&mut tab, 1);
    assert_eq!(
        (slot.given_number(Key::Ap), slot.text(Key::Ae), slot.text(Key::Kept)),
        (Some(2.0), Some("slot"), Some("ap"))
    );
    assert!(buttons(&tab.shown().blocks).iter().all(|action| !action.label.starts_with("Take")));
}

#[test]
fn another_mill_leaves_the_turning_row_alone_and_the_test_cuts_behind() {
    let (mut tab, job) = with_job();
    add(&mut tab, format!("{SLOT}&material=6061&{MILL}&testCuts=10000,2,chatter"), None);
    assert_eq!(tones(&mut tab)[3], Tone::Error);
    let set_mill =
        |link: &str| ShopTask::SetMachine { job: job.clone(), role: MachineRole::Milling, link: link.into() };
    tab.act(set_mill("maxRpm=5000&machineName=Bench"));
    assert_eq!(tones(&mut tab)[..3], [Tone::Error, Tone::Error, Tone::Good]);
    assert!(!opened(&mut tab, 3).has(Key::TestCuts));
    tab.act(set_mill(MILL));
    assert!(opened(&mut tab, 3).has(Key::TestCuts));
}

#[test]
fn a_cut_in_another_material_is_not_added_silently() {
    let (mut tab, _) = with_job();
    assert!(said(&add(&mut tab, format!("{SLOT}&material=304&{MILL}"), None)).contains("That job is in 6061"));
}

#[test]
fn rows_move_and_an_opened_one_is_updated_wherever_it_has_gone() {
    let (mut tab, _) = with_job();
    let cut = opened(&mut tab, 0).having(Key::Ap, 3).unwrap();
    tab.press_button("Down");
    let place = cut.text(Key::JobRow).unwrap().into();
    assert_eq!(said(&tab.act(ShopTask::UpdateRow { place, link: cut.to_link(), program: None })), "Row 2 is updated.");
    assert_eq!((tab.names()[1].as_str(), opened(&mut tab, 1).given_number(Key::Ap)), ("2. T2 Rougher", Some(3.0)));
}

fn sheet_lines(tab: &mut Tab) -> Vec<String> {
    let rows = tab
        .shown()
        .sheet
        .into_iter()
        .find_map(|block| if let Block::Table { rows, .. } = block { Some(rows) } else { None });
    let text =
        |cells: &[crate::page::block::Cell]| cells.iter().map(|cell| cell.text.clone()).collect::<Vec<_>>().join("|");
    rows.unwrap().iter().map(|row| text(&row.cells).replace('\u{a0}', " ").replace('\n', ", ")).collect()
}

#[test]
fn the_sheet_has_each_tool_in_a_shops_digits() {
    let (mut tab, _) = with_job();
    add_program(&mut tab);
    let lines = sheet_lines(&mut tab);
    // 9500 × 3 × 0.09.
    let rougher =
        "1|T2 Rougher, Ø12 mm flat end mill, 3 flutes|Side, on Mill 3|36 mm|9500 rpm|2565 mm/min|12 mm deep, 5 mm wide";
    assert_eq!(lines[0], format!("{rougher}|Within limits"));
    assert!(lines[2].contains("|2800 rpm, (439 m/min)|0.2 mm/rev|1.5 mm deep, at Ø50 mm|"), "{}", lines[2]);
    assert!(
        lines[4].starts_with("4.1|T1: 6 mm flat") && lines[4].contains("|9000 rpm|900 mm/min|1 mm deep|"),
        "{}",
        lines[4]
    );
    tab.link += "&units=inch";
    // 100.98 in/min and 0.47244 in, rounded down.
    assert!(sheet_lines(&mut tab)[0].contains("|1.417 in|9500 rpm|100.9 in/min|0.4724 in deep"));
}

#[test]
fn a_job_opens_whole_from_its_file_and_its_link_and_is_never_doubled_or_replaced() {
    let (mut tab, job) = with_job();
    add_program(&mut tab);
    tab.edit("job-name", "Bracket <b> & “Ø”");
    tab.edit("job-quantity", "200");
    tab.edit("job-quantity", "200x");
    let sheet = tab.shown().sheet;
    let file = tab.export(ShopFile::Job { job: job.clone() });

    let mut by_file = Tab::new("b");
    by_file.import(file.as_str());
    assert_eq!(by_file.reloaded().shown().sheet, sheet);
    assert_eq!(said(&by_file.import(file.as_str())), "1 job unchanged.");

    let mut by_link = Tab { link: tab.export(ShopFile::Link { job: job.clone() }), ..Tab::new("c") };
    assert_eq!((by_link.shown().sheet, by_link.records.len()), (sheet.clone(), 0));
    by_link.press_button("Keep this job");
    assert_eq!(by_link.reloaded().shown().sheet, sheet);

    set_material(&mut tab, &job, "4140");
    assert_eq!([0, 1].map(|_| said(&tab.import(file.as_str()))), ["1 job added.", "1 job unchanged."]);
    assert_eq!(tab.run(|view| view.records.job(&job).unwrap().material.clone()), "v=1&material=4140");
}

#[test]
fn a_link_that_is_cut_short_and_a_program_that_is_gone_say_so() {
    let (mut tab, job) = with_job();
    let link = tab.export(ShopFile::Link { job });
    let mut other = Tab { link: link[..link.len() - 40].into(), ..Tab::new("b") };
    assert!(format!("{:?}", other.shown()).contains("cut short"));

    add_program(&mut tab);
    tab.programs.clear();
    let shown = format!("{:?}", tab.reloaded().shown().sheet);
    assert!(shown.contains("1 row could not be judged") && shown.contains("no longer stored"), "{shown}");
}

#[test]
fn speeds_that_must_not_run_do_not_reach_cam() {
    let (mut tab, job) = with_job();
    let file = || ShopFile::Fusion { job: Some(job.clone()) };
    assert!(tab.export(file()).contains("\"n\": 9500"));
    set_material(&mut tab, &job, "4140");
    assert!(!tab.export(file()).contains("\"n\": 9500"));
}

#[test]
fn a_job_is_judged_on_the_users_machine_as_it_is_now() {
    let (mut tab, job) = with_job();
    add_program(&mut tab);
    tab.library =
        r#"{"format":"chiplens","version":1,"machines":[{"name":"Mill 3","link":"maxRpm=4000&machineKind=mill"}]}"#
            .into();
    assert_eq!(tones(&mut tab), [Tone::Error, Tone::Error, Tone::Good, Tone::Error]);
    assert!(sheet_lines(&mut tab)[0].contains("Do not run: the spindle cannot run this fast"));
    let mut colleague = Tab { link: tab.export(ShopFile::Link { job }), ..Tab::new("b") };
    assert_eq!(tones(&mut colleague), tones(&mut tab));
}

#[test]
fn a_row_is_not_green_while_the_cribs_tool_would_not_be() {
    let crib = |stickout: u32| {
        let link = format!("diameter=12&teeth=3&helix=38&toolNumber=2&stickout={stickout}");
        format!(r#"{{"format":"chiplens","version":3,"tools":[{{"id":"t2","name":"Rougher","link":"{link}"}}]}}"#)
    };
    let (mut tab, job) = with_job();
    for (stickout, tone) in [(36, Tone::Good), (30, Tone::Good), (120, Tone::Warning)] {
        tab.import(crib(stickout));
        tab.act(ShopTask::OpenJob { job: job.clone() });
        assert_eq!(tones(&mut tab)[0], tone, "{stickout}");
    }
    let sheet = format!("{:?}", tab.shown().sheet);
    assert!(sheet.contains("Caution: the crib’s tool differs") && sheet.contains("120 mm out"), "{sheet}");
    tab.press_button("Update the row from the crib");
    assert_eq!((tones(&mut tab)[0], opened(&mut tab, 0).given_number(Key::Stickout)), (Tone::Error, Some(120.0)));
}

#[test]
fn a_suggestion_with_a_caution_or_another_fixed_size_is_not_taken_with_the_rest() {
    let (mut tab, job) = with_job();
    add(
        &mut tab,
        format!("diameter=50&teeth=5&kappa=45&rpm=2500&fz=0.2&ap=2&ae=35&direction=face&material=6061&{MILL}"),
        None,
    );
    let router = "maxRpm=24000&minRpm=10000&maxFeed=5000&maxPower=0.7&baseRpm=24000&maxForce=100";
    tab.act(ShopTask::SetMachine { job, role: MachineRole::Milling, link: router.into() });
    let fixed = format!("{}&material=6061&{MILL}&kept=ap;ae", ROUGHING.replace("ap=12", "ap=20"));
    add(&mut tab, fixed, None);
    add(&mut tab, format!("{ROUGHING}&material=6061&{MILL}"), None);
    tab.press_button("Take the 2 suggestions that need no decision");
    assert_eq!(opened(&mut tab, 4).given_number(Key::Ap), Some(20.0));
    assert_eq!((tones(&mut tab)[3], opened(&mut tab, 3).given_number(Key::Rpm)), (Tone::Error, Some(2500.0)));
}

#[test]
fn a_program_that_is_added_again_can_replace_its_row() {
    let (mut tab, _) = with_job();
    add_program(&mut tab);
    let corrected = KeptProgram { name: "slot.nc".into(), text: id_of(b"M30"), ..KeptProgram::default() };
    let outcome = add(&mut tab, "material=6061".into(), Some(corrected.clone()));
    tab.press(outcome.actions.iter().find(|action| action.label == "Replace row 4 with it").unwrap());
    let rows = tab.run(|view| view.records.jobs()[0].rows.clone());
    assert_eq!((rows.len(), &rows[3].program), (4, &Some(corrected)));
}

#[test]
fn an_export_of_version_3_opens_whole() {
    const EXPORT: &str = include_str!("../../../../../tests/data/export-v3.json");
    let mut tab = Tab { library: EXPORT.into(), ..Tab::new("a") };
    tab.import(EXPORT);
    let json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    assert_eq!(json(&tab.export(ShopFile::Everything)), json(EXPORT));
    tab.link = "view=shop&place=jobs".into();
    tab.press_button("Unnamed part");
    assert_eq!(tones(&mut tab), [Tone::Good; 3]);
}

#[test]
fn a_tap_is_judged_in_the_hole_that_the_rows_above_it_drill() {
    let tap = "holeTool=tap&thread=M6&holeDepth=12&holeRpm=800&pilot=5&pilotDepth=16.5";
    let drill = |sizes: &str| format!("holeTool=drill&holeRpm=3000&holeFeed=0.1&{sizes}");
    for (rows, tone_of_tap) in [
        (vec![drill("holeSize=5&holeDepth=18"), tap.into()], Tone::Good),
        (vec![drill("holeSize=5.1&holeDepth=14&holeEnd=through"), tap.into()], Tone::Good),
        (vec![drill("holeSize=5&holeDepth=10"), tap.into()], Tone::Error),
        (vec![drill("holeSize=5&holeDepth=8&holeEnd=through"), tap.into()], Tone::Error),
        (vec![drill("holeSize=4.2&holeDepth=18"), tap.into()], Tone::Warning),
        (vec![tap.into(), drill("holeSize=5&holeDepth=18")], Tone::Warning),
    ] {
        let mut tab = Tab::new("a");
        let outcomes: Vec<_> =
            rows.iter().map(|cut| add(&mut tab, format!("{cut}&material=6061&{MILL}"), None)).collect();
        tab.press(&outcomes[0].actions[0]);
        let of_tap = rows.iter().position(|row| row == tap).unwrap();
        assert_eq!(tones(&mut tab)[of_tap], tone_of_tap, "{rows:?}");
    }
}
