//! Against an independent solver.

use super::{at, cases, limit};
use crate::support::{assert_near, assert_within};
use chiplens::{stability, vibration};
use serde_json::Value as Json;

fn rows(case: &Json, key: &str) -> impl Iterator<Item = impl Fn(&str) -> f64> {
    case[key].as_array().into_iter().flatten().map(|row| move |key: &str| row[key].as_f64().unwrap())
}

#[test]
fn multipliers_agree_to_half_a_per_cent() {
    for (case, values) in cases() {
        for row in rows(&case, "multipliers") {
            let found = stability(&at(&values, row("rpm"), row("ap"))).unwrap();
            println!("{:+.3} % {found:?}", 100.0 * (found.multiplier / row("multiplier") - 1.0));
            assert_within(found.multiplier, row("multiplier"), 0.005);
            assert_eq!(found.stable, row("multiplier") < 1.0);
        }
    }
}

#[test]
fn limits_agree_to_two_per_cent() {
    for (case, values) in cases() {
        for row in rows(&case, "limits") {
            let found = limit(&values, row("rpm"), case["maxDepth"].as_f64().unwrap());
            println!("{:+.3} % at {} rpm", 100.0 * (found / row("depth") - 1.0), row("rpm"));
            assert_within(found, row("depth"), 0.02);
        }
    }
}

#[test]
fn the_simulation_is_calm_below_each_limit_and_chatters_above_it() {
    for (case, values) in cases() {
        for row in rows(&case, "limits") {
            for share in [0.8, 1.25] {
                let cut = at(&values, row("rpm"), share * row("depth"));
                let (simulated, periodic) = (vibration(&cut).unwrap(), stability(&cut).unwrap());
                assert_eq!(simulated.stable, periodic.stable, "{}", cut.to_link());
                assert_eq!(simulated.stable, share < 1.0, "{}", cut.to_link());
            }
        }
    }
}

#[test]
fn wall_errors_agree_to_a_twentieth_of_the_largest_vibration() {
    for (case, values) in cases().into_iter().filter(|(case, _)| case["wallError"].is_number()) {
        let (found, largest) = (vibration(&values).unwrap(), case["largestY"].as_f64().unwrap());
        println!("{:?} {:?} against {} {largest}", found.wall_error, found.largest, case["wallError"]);
        assert!(found.stable);
        assert_near(found.wall_error.unwrap(), case["wallError"].as_f64().unwrap(), 0.05 * largest);
        assert_within(found.largest[1], largest, 0.05);
    }
}
