//! The view as its worker drives it: in steps, with anything at all between two of them.

use super::*;
use crate::page::block::Block;
use crate::testing::assert_within;

fn answer(view: &Calibration, label: &str) -> Option<f64> {
    let answers = |block| if let Block::Answers { items } = block { items } else { Vec::new() };
    view.shown().summary.into_iter().flat_map(answers).find(|answer| answer.label == label)?.value.number
}

fn with_example() -> (Calibration, String) {
    let mut view = Calibration::default();
    let link = view.load_example().unwrap();
    (view, link)
}

fn finished(view: &mut Calibration, link: &str) -> String {
    while view.step(link).is_some() {}
    format!("{:?}", view.shown())
}

#[test]
fn progress_rises_and_a_partial_result_shows_the_first_fit_alone() {
    let (mut view, link) = with_example();
    let mut steps = Vec::new();
    while let Some(progress) = view.step(&link) {
        steps.push((progress, answer(&view, "ktc"), answer(&view, "TIR found")));
    }
    assert!(steps.is_sorted_by_key(|step| step.0.share) && steps.len() > example::FEEDS.len());
    let (last, ktc, tir) = steps.pop().unwrap();
    assert_eq!(last.share, 1.0);
    assert_within(tir.unwrap(), 0.015, 0.1);
    assert!(steps.iter().any(|step| step.0.has_partial));
    assert!(ktc.is_some());
    for (progress, ktc, tir) in steps {
        assert_eq!((ktc.is_some(), tir), (progress.has_partial, None));
    }
}

/// The argument of the button with this label, wherever it is.
fn button(view: &Calibration, label: &str) -> String {
    let shown = view.shown();
    let actions = |block| match block {
        Block::Actions { items } => items,
        Block::Table { rows, .. } => rows.into_iter().filter_map(|row| row.action).collect(),
        _ => Vec::new(),
    };
    shown.summary.into_iter().chain(shown.body).flat_map(actions).find(|action| action.label == label).unwrap().argument
}

#[test]
fn the_set_with_runout_is_recommended_only_where_there_is_runout() {
    let (mut view, link) = with_example();
    let shown = finished(&mut view, &link);
    assert!(
        shown.contains("Recommended: the set that allows for runout")
            && shown.contains("The other set, without runout")
    );
    assert!(button(&view, "Use in Milling").contains("&tir=0.01"));

    view.clear();
    for (seed, fz) in (1..).zip(example::FEEDS) {
        let values = Values::from_link(&format!("{}&{}", example::CUT, example::TRUTH)).unwrap();
        let cut = Cut::new(&values.with("fz", fz).unwrap().with("tir", 0).unwrap()).unwrap();
        let faults = Faults { speed: 0.99, noise: 0.02, drift: 0.05, seed };
        view.add(&format!("fz{fz}"), example::simulate(&cut, &faults), Origin::Measured).unwrap();
    }
    assert!(finished(&mut view, &link).contains("Recommended: the plain set"));
    assert!(!button(&view, "Use in Milling").contains("tir"));
}

#[test]
fn kept_readings_of_power_outlive_changes_to_the_form() {
    // With ktc alone, the power is ktc times the removal rate: 0.4 kW for each mm of depth.
    let cut =
        "view=calibrate&diameter=10&teeth=2&rpm=6000&fz=0.1&ae=slot&model=circular&ktc=2000&maxPower=10&idlePower=3%";
    let (mut view, mut session) = (Calibration::default(), crate::page::session::Session::default());
    session.load(&format!("{cut}&ap=2&cutPower=1500W"), None);
    finished(&mut view, &session.link());
    assert_within(answer(&view, "Force factor").unwrap(), 1.5, 1e-9);

    session.apply(&button(&view, "Keep this reading, and take another"));
    session.edit("ap", "4");
    session.edit("cutPower", "23%");
    finished(&mut view, &session.link());
    assert_within(answer(&view, "Force factor").unwrap(), (0.8 * 1.2 + 1.6 * 2.0) / (0.64 + 2.56), 1e-3);

    session.apply(&button(&view, "Remove"));
    finished(&mut view, &session.link());
    session.apply(&button(&view, "Use the factor in Milling"));
    assert_within(
        crate::operations::milling::analyze(&Cut::new(session.values()).unwrap()).power_mean.unwrap(),
        2.0,
        1e-3,
    );
}

#[test]
fn a_change_between_any_two_steps_gives_the_results_of_a_fresh_start() {
    let changes: [fn(&mut Calibration); 3] = [
        |view| view.remove_file(1),
        |view| view.edit("2:ap", "2", Units::Metric),
        |view| view.set_range("recording-0", 0.6, 1.2),
    ];
    for change in changes {
        let (mut fresh, link) = with_example();
        change(&mut fresh);
        let expected = finished(&mut fresh, &link);
        for steps in [2, 5, 9] {
            let (mut view, _) = with_example();
            (0..steps).for_each(|_| assert!(view.step(&link).is_some()));
            change(&mut view);
            assert!(finished(&mut view, &link) == expected, "after {steps} steps");
        }
    }
}

#[test]
fn an_abandoned_file_costs_neither_the_recordings_nor_the_work_done() {
    let (mut view, link) = with_example();
    let before = finished(&mut view, &link);
    view.start_file("half.csv", 1000, &[]).unwrap();
    view.read_piece(b"t [s],Fx [N]\n0,1\n").unwrap();
    view.abandon_file();
    view.finish_file().unwrap();
    assert!(view.step(&link).is_none() && finished(&mut view, &link) == before);
}

#[test]
fn a_visit_to_milling_changes_no_coefficient_and_keeps_the_materials_group() {
    let (mut view, link) = with_example();
    let mut session = crate::page::tests::opened(&link);
    session.edit("material", "7075");
    finished(&mut view, &session.link());
    let before = answer(&view, "ktc").unwrap();
    session.apply(&button(&view, "Use in Milling"));
    assert!(session.values().has(Key::Tir));
    assert_eq!(session.values().text(Key::MaterialGroup), Some("aluminium"));
    session.edit("view", "calibrate");
    finished(&mut view, &session.link());
    assert_eq!(answer(&view, "ktc"), Some(before));
    session.edit("tir", "0.02");
    assert!(!session.values().has(Key::RunoutGiven));
}
