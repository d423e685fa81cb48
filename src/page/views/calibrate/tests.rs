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
fn progress_rises_and_a_partial_result_shows_only_what_is_final() {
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
    for (progress, own_ktc, own_tir) in steps {
        assert_eq!((own_ktc, own_tir), (ktc.filter(|_| progress.has_partial), None));
    }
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
