//! Values from an independent bisection and polygon solver, in tests/data.

use crate::support::*;
use chiplens::{Cut, Values, analyze, chip_area, thickness};
use serde_json::Value as Json;

fn cases(text: &str) -> Vec<Json> {
    let cases: Vec<Json> = serde_json::from_str(text).unwrap();
    assert!(!cases.is_empty());
    cases
}

fn cut_of(case: &Json) -> Cut {
    println!("{}", case["name"]);
    let fields = case["cut"].as_object().unwrap().iter();
    Cut::new(&fields.fold(Values::default(), |values, (key, value)| values.with(key, value_of(value)).unwrap()))
        .unwrap()
}

fn numbers(json: &Json) -> Vec<f64> {
    json.as_array().unwrap().iter().map(number).collect()
}

fn number(json: &Json) -> f64 {
    json.as_f64().unwrap()
}

#[test]
fn geometry_agrees() {
    for case in cases(include_str!("../data/geometry.json")) {
        let cut = cut_of(&case);
        let analysis = analyze(&cut);
        for (index, expected) in case["teeth"].as_array().unwrap().iter().enumerate() {
            let tooth = &analysis.teeth[index];
            assert_near(tooth.h_max, number(&expected["hMax"]), 1e-6);
            assert_within(tooth.area, number(&expected["area"]), 1e-3);
            for (actual, key) in [(tooth.entry, "entry"), (tooth.exit, "exit")] {
                assert_eq!(actual.is_none(), expected[key].is_null());
                assert_near(actual.unwrap_or(0.0), expected[key].as_f64().unwrap_or(0.0), 1e-3);
            }
            let actual = thickness(&cut, index, &numbers(&expected["angles"]), 0.0).unwrap();
            actual
                .iter()
                .zip(numbers(&expected["thickness"]))
                .for_each(|(actual, expected)| assert_near(*actual, expected, 1e-7));
        }
    }
}

#[test]
fn forces_agree() {
    for case in cases(include_str!("../data/forces.json")) {
        let analysis = analyze(&cut_of(&case));
        let (force, peak) = (analysis.force.unwrap(), number(&case["peak"]));
        force
            .mean
            .iter()
            .zip(numbers(&case["mean"]))
            .for_each(|(actual, expected)| assert_within(*actual, expected, 0.003));
        assert_within(force.peak, peak, 0.005);
        assert_within(analysis.torque_mean.unwrap(), number(&case["torqueMean"]), 0.003);
        assert_within(analysis.power_mean.unwrap(), number(&case["powerMean"]), 0.003);
        let Some(curve) = case.get("curve") else { continue };
        for (actual, key) in [(&force.x, "x"), (&force.y, "y"), (&force.z, "z")] {
            for (angle, expected) in numbers(&curve["angles"]).into_iter().zip(numbers(&curve[key])) {
                assert_near(actual[force.angles.iter().position(|at| *at == angle).unwrap()], expected, 0.01 * peak);
            }
        }
    }
}

#[test]
fn chip_areas_agree() {
    for case in cases(include_str!("../data/chip-area.json")) {
        let arguments: Vec<_> =
            case["chip"].as_object().unwrap().iter().map(|(key, value)| (key.as_str(), value_of(value))).collect();
        assert_near(chip_area(&arguments).unwrap().area, number(&case["exact"]), 2e-6);
    }
}

#[test]
fn circular_chips_give_the_mean_force_of_two_public_programs() {
    let link = "diameter=18.1&teeth=4&fz=0.05&ap=5.08&ae=9.05&direction=up&helix=30&model=circular\
                &ktc=447.88&krc=374.21&kac=97&kte=70.298&kre=12.603";
    let mean = run(link).force.unwrap().mean;
    mean.into_iter()
        .zip([-351.83, 213.25, -15.69])
        .for_each(|(actual, expected)| assert_within(actual, expected, 5e-4));
}

#[test]
fn the_thickness_is_that_of_a_public_true_path_simulator() {
    let cut = cut("diameter=19.05&teeth=4&fz=0.0113852&ae=9.525");
    let actual = thickness(&cut, 0, &[90.9, 135.9, 179.1], 0.0).unwrap();
    // The simulator's middle value is itself 0.00035 µm above the second-order series, which is exact
    // to 0.00002 µm at this feed. So the series checks the last digit, and the simulator the rest.
    for ((mm, simulated), degrees) in actual.iter().zip([11.3839, 7.9313, 0.1858]).zip([90.9_f64, 135.9, 179.1]) {
        let ((sin, cos), fz, radius) = (degrees.to_radians().sin_cos(), 0.0113852, 9.525);
        let series = fz * sin - 4.0 * fz * fz * sin * cos / (std::f64::consts::TAU * radius)
            + (fz * cos).powi(2) / (2.0 * radius);
        assert_near(1000.0 * mm, 1000.0 * series, 2e-5);
        assert_near(1000.0 * mm, simulated, 5e-4);
    }
}
