//! What Suggest makes of each goal, against the ranges that makers give for such cuts.

use super::number;
use crate::support::*;
use chiplens::{Cut, Values, Verdict, analyze, limits, recommend};

const VMC: &str = "maxRpm=10000&maxFeed=12000&maxPower=11&maxTorque=70&baseRpm=1500&maxForce=8000";
const MATERIALS: [&str; 6] = ["6061", "1018", "4140", "304", "ti-6al-4v", "inconel-718"];

fn within_limits(link: &str) -> Values {
    let advice = recommend(&Values::from_link(&format!("{link}&{VMC}")).unwrap()).unwrap();
    assert_eq!(limits(&advice.cut).unwrap().verdict, Verdict::Ok, "{link}: {}", advice.message);
    advice.cut
}

#[test]
fn adaptive_is_deep_and_narrow_and_finish_is_light() {
    for material in MATERIALS {
        for diameter in [6.0, 12.0] {
            let tool =
                format!("diameter={diameter}&teeth=4&helix=38&fluteLength=2.2xD&stickout=3xD&material={material}");
            let [rough, adaptive, finish] =
                ["rough", "adaptive", "finish"].map(|goal| within_limits(&format!("{tool}&goal={goal}")));
            assert!(number(&rough, "ae") >= 0.25 * diameter, "{tool}");
            assert!((0.02..=0.2).contains(&(number(&adaptive, "ae") / diameter)), "{tool}");
            assert!(number(&adaptive, "ap") >= diameter && number(&adaptive, "ap") > number(&rough, "ap"), "{tool}");
            assert!(number(&adaptive, "fz") > number(&rough, "fz"), "{tool}");
            assert!(number(&finish, "ae") <= 0.04 * diameter, "{tool}");
            let [rough, finish] = [rough, finish].map(|cut| analyze(&Cut::new(&cut).unwrap()));
            assert!(finish.h_max < 0.75 * rough.h_max && finish.removal_rate < rough.removal_rate, "{tool}");
        }
    }
}

#[test]
fn a_floor_is_finished_shallow_and_a_ball_leaves_the_wanted_scallop() {
    let face = within_limits("diameter=50&teeth=5&kappa=45&direction=face&material=1018&goal=finish");
    assert!(number(&face, "ap") <= 0.5);
    for (wanted, scallop) in [("", 0.005), ("&targetScallop=0.002", 0.002)] {
        let ball = within_limits(&format!("diameter=6&corner=3&teeth=2&helix=30&material=6061&goal=finish{wanted}"));
        let half_step = 0.5 * number(&ball, "stepover");
        assert_within(3.0 - (9.0 - half_step * half_step).sqrt(), scallop, 0.1);
    }
}

#[test]
fn a_turned_finish_has_an_ideal_ra_under_a_micrometre() {
    for material in MATERIALS {
        let insert = format!("noseRadius=0.8&lead=-5&trail=5&workDiameter=50&material={material}");
        let [rough, finish] = ["rough", "finish"].map(|goal| within_limits(&format!("{insert}&goal={goal}")));
        assert!(number(&finish, "turnFeed").powi(2) / (32.0 * 0.8) <= 0.001, "{material}");
        assert!(number(&finish, "turnFeed") < number(&rough, "turnFeed"), "{material}");
        assert!(number(&finish, "depth") <= 0.5 * number(&rough, "depth"), "{material}");
    }
}

#[test]
fn what_is_given_stays_whatever_the_goal() {
    for goal in ["rough", "adaptive", "finish"] {
        let cut = within_limits(&format!("diameter=10&teeth=3&helix=40&material=6061&ap=4&rpm=7000&goal={goal}"));
        assert_eq!([number(&cut, "ap"), number(&cut, "rpm")], [4.0, 7000.0]);
        assert_eq!(cut.get("goal"), Some(&goal.into()));
    }
}
