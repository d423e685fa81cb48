//! Modes revised by test cuts.

use super::{at, limit, link, sample_rows};
use crate::support::codes;
use chiplens::{TestCut, Values, learn_modes, stability};

const CUT: &str = "diameter=16&teeth=2&ae=8&fz=0.1&ktc=1095&krc=176";

fn right(values: &Values, cuts: &[TestCut]) -> usize {
    cuts.iter().filter(|cut| stability(&at(values, cut.rpm, cut.ap)).unwrap().stable != cut.chatter).count()
}

/// Cuts on either side of a tool's limit.
fn tried_on(truth: &Values, speeds: impl Iterator<Item = u32>) -> Vec<TestCut> {
    let around = |rpm: f64| {
        [0.8, 1.25].map(|share| {
            let ap = share * limit(truth, rpm, 20.0);
            let found = stability(&at(truth, rpm, ap)).unwrap();
            let mut cut = TestCut::new(rpm, ap, !found.stable);
            cut.frequency = Some(found.chatter_frequency).filter(|_| cut.chatter);
            cut
        })
    };
    speeds.map(f64::from).flat_map(around).collect()
}

#[test]
fn cuts_that_were_left_out_are_called_better_and_the_doubt_narrows() {
    let truth = link(&format!("{CUT}&xFrequency=745&xDamping=2.4&xStiffness=6"));
    let tapped = link(&format!("{CUT}&xFrequency=780&xDamping=1.9&xStiffness=5.5"));
    let (seen, unseen) =
        (tried_on(&truth, (7000..13_000).step_by(1000)), tried_on(&truth, (6750..13_000).step_by(500)));
    let learned = learn_modes(&tapped, &seen).unwrap();
    assert!(right(&tapped, &unseen) < 20 && right(&learned.cut, &unseen) >= 24, "{}", learned.cut.to_link());
    assert_eq!((learned.right_before, learned.right_after), (right(&tapped, &seen), right(&learned.cut, &seen)));
    let doubt = |key| learned.cut.get(key).unwrap().number().unwrap();
    assert!(doubt("frequencyDoubt") < 4.0 && doubt("depthDoubt") < 50.0);
}

#[test]
fn without_modes_the_frequencies_that_were_heard_are_a_start() {
    let truth = link(&format!("{CUT}&xFrequency=745&xDamping=2.4&xStiffness=6"));
    let (seen, unseen) =
        (tried_on(&truth, (7000..13_000).step_by(1000)), tried_on(&truth, (6750..13_000).step_by(500)));
    let learned = learn_modes(&link(CUT), &seen).unwrap();
    assert!(
        codes(&learned.warnings) == ["modes-from-sound"] && right(&learned.cut, &unseen) >= 22,
        "{}",
        learned.cut.to_link()
    );
    assert_eq!(learn_modes(&link(CUT), &[TestCut::new(9000.0, 1.0, true)]).unwrap_err().field, "xFrequency");
    assert!(
        learn_modes(&truth, &[seen[0], TestCut::new(9000.0, -1.0, true)])
            .unwrap_err()
            .message
            .starts_with("Test cut 2")
    );
}

/// Hajdu, Borgioli, Michiels and others (2020) cut and labelled these.
#[test]
#[ignore = "needs CHIPLENS_SAMPLES"]
fn real_cuts_that_were_left_out_are_called_right_more_often() {
    const FOLDS: usize = 10;
    let read = |row: &Vec<String>| {
        let mut cut = TestCut::new(row[0].parse().unwrap(), row[1].parse().unwrap(), row[2] == "chatter");
        cut.frequency = row[3].parse().ok();
        cut
    };
    let cuts: Vec<TestCut> = sample_rows("chatter/test-cuts.csv").iter().map(read).collect();
    let tapped = link(&format!(
        "{CUT}&xFrequency=782.7&xDamping=1.84&xStiffness=6.5616&yFrequency=752.8&yDamping=1.86&yStiffness=4.8852"
    ));
    let left_out = |fold: usize| {
        let part = |is_out: bool| {
            Vec::from_iter((0..cuts.len()).filter(|index| (index % FOLDS == fold) == is_out).map(|index| cuts[index]))
        };
        right(&learn_modes(&tapped, &part(false)).unwrap().cut, &part(true))
    };
    let (before, after) = (right(&tapped, &cuts), (0..FOLDS).map(left_out).sum::<usize>());
    println!("{before} and then {after} of {}", cuts.len());
    assert!(after > before && after as f64 >= 0.82 * cuts.len() as f64);
}
