//! Chip area under a corner radius: Ozdoganlar and Endres, and a count of thin layers.

use crate::support::*;
use chiplens::{ChipArea, chip_area};
use proptest::prelude::*;

/// Corner, feed, depth, previous depth, lead and trail.
type Chip = [f64; 6];

fn area(chip: Chip, method: &str) -> ChipArea {
    let keys = ["corner", "feed", "depth", "previousDepth", "lead", "trail"];
    let mut arguments: Vec<_> = keys.into_iter().zip(chip.map(Into::into)).collect();
    arguments.push(("method", method.into()));
    chip_area(&arguments).unwrap()
}

fn chips() -> impl Strategy<Value = Chip> {
    (prop_oneof![9 => 0.1..1.6, 1 => Just(0.0)], 0.03..1.2, 0.01..2.5, -0.5..0.5, -45.0..60.0, 3.0..44.0).prop_map(
        |(corner, feed, depth, change, lead, trail): (f64, f64, f64, f64, f64, f64)| {
            [corner, feed, depth, (depth + change).max(0.0), lead, trail]
        },
    )
}

#[test]
fn the_exact_area_equals_a_count_of_thin_layers() {
    for_all(300, chips(), |chip @ [r, feed, depth, previous, lead, trail]| {
        let reach = |d: f64, psi: f64| match psi.to_radians().sin_cos() {
            (sin, _) if d < r * (1.0 - sin) => (d * (2.0 * r - d)).sqrt(),
            (sin, cos) => (r * (1.0 - sin) + d * sin) / cos,
        };
        let layers = 200_000;
        let width = |layer| {
            let below = depth * (f64::from(layer) + 0.5) / f64::from(layers);
            let span = |depth: f64, x: f64| (x - reach(depth - below, 90.0 - trail), x + reach(depth - below, lead));
            let (new, old) = (span(depth, 0.0), if below < previous { span(previous, -feed) } else { (0.0, 0.0) });
            new.1 - new.0 - (new.1.min(old.1) - new.0.max(old.0)).max(0.0)
        };
        assert_near(area(chip, "exact").area, (0..layers).map(width).sum::<f64>() * depth / f64::from(layers), 2e-6);
    });
}

#[test]
fn the_analytic_compensation_is_exact_unless_it_warns_and_no_area_is_negative() {
    let valid = std::cell::Cell::new(0);
    for_all(3000, chips(), |chip| {
        let compensated = area(chip, "analytic-compensation");
        if compensated.warnings.is_empty() {
            valid.set(valid.get() + 1);
            assert_near(compensated.area, compensated.exact_area, 1e-9);
        }
        for method in ["exact", "closed-form", "analytic-compensation", "numeric-compensation", "feed-mean-depth"] {
            assert!(area(chip, method).area >= 0.0);
        }
    });
    assert!(valid.get() > 500);
}

#[test]
fn the_closed_form_is_exact_once_both_passes_are_on_the_straight_edge() {
    let chip = area([1.0, 0.5, 2.0, 1.8, -28.0, 40.0], "closed-form");
    assert_near(chip.area, chip.exact_area, 1e-12);
    assert_near(chip.transition_depth, 1.0 + 28f64.to_radians().sin() + 0.1, 1e-12);
    assert_near(chip.equivalent_feed, 0.29f64.sqrt(), 1e-12);
}

#[test]
fn the_numeric_compensation_cuts_the_worst_errors_as_in_the_paper() {
    let worst = |feed: f64, method| {
        let chips = (0..3000)
            .map(|step| area([1.0, feed, 0.001 * f64::from(step), 0.001 * f64::from(step) + 0.4, 0.0, 60.0], method));
        let valid = chips.filter(|chip| chip.warnings.is_empty());
        valid.map(|chip| 100.0 * (chip.area / chip.exact_area - 1.0).abs()).fold(0.0, f64::max)
    };
    assert_near(worst(0.3, "closed-form"), 24.0, 0.5);
    assert_near(worst(0.3, "numeric-compensation"), 1.2, 0.05);
    assert_near(worst(0.15, "closed-form"), 28.5, 1.0); // the paper prints 28; its own equations give 29
    assert_near(worst(0.15, "numeric-compensation"), 1.8, 0.05);
}

#[test]
fn an_approximation_names_the_constraint_that_fails() {
    let codes = |chip| area(chip, "closed-form").warnings.into_iter().map(|warning| warning.code).collect::<Vec<_>>();
    assert!(codes([0.8, 0.1, 0.5, 0.9, 30.0, 30.0]).contains(&"out-of-cut"));
    assert!(codes([0.8, 0.1, 1.0, 0.8, 0.0, 30.0]).contains(&"trail-edge-cuts"));
    assert_eq!(codes([0.4, 0.35, 1.0, 1.0, 0.0, 5.0]), ["arcs-do-not-meet"]);
    assert_eq!(codes([0.8, 0.6, 0.03, 0.02, 0.0, 30.0]), ["below-minimum-depth"]);
}

#[test]
fn edge_length_and_thickness_follow_from_the_drawing() {
    let deep = area([0.8, 0.25, 2.0, 2.0, 15.0, 30.0], "exact");
    let kappa = 75f64.to_radians();
    assert_near(deep.max_thickness, 0.25 * kappa.sin(), 1e-9);
    assert_near(
        deep.edge_length,
        0.8 * (kappa + (0.125f64 / 0.8).asin()) + (2.0 - 0.8 * (1.0 - kappa.cos())) / kappa.sin(),
        1e-9,
    );
    let shallow = area([0.8, 0.1, 0.2, 0.2, 0.0, 30.0], "exact");
    assert_near(shallow.max_thickness, 0.8 - (0.28f64.sqrt() - 0.1).hypot(0.6), 1e-8);
}

#[test]
fn bad_arguments_are_refused_by_name() {
    let field = |extra: (&str, chiplens::Value)| {
        chip_area(&[("corner", 1.into()), ("feed", 0.2.into()), ("depth", 1.into()), extra]).unwrap_err().field
    };
    assert_eq!(field(("trail", 95.into())), "trail");
    assert_eq!(field(("feed", 0.into())), "feed");
    assert_eq!(field(("method", "guess".into())), "method");
    assert_eq!(field(("radius", 1.into())), "radius");
    assert_eq!(chip_area(&[]).unwrap_err().field, "corner");
}

#[test]
fn a_nose_smaller_than_the_feed_does_not_thicken_the_chip() {
    for (corner, lead) in [(0.0, 0.0), (0.1, 0.0), (0.25, -5.0), (0.05, 15.0), (0.05, 45.0)] {
        let arguments =
            [("corner", corner), ("lead", lead), ("feed", 0.3), ("depth", 2.0)].map(|(key, value)| (key, value.into()));
        assert_near(chip_area(&arguments).unwrap().max_thickness, 0.3 * f64::max(lead, 0.0).to_radians().cos(), 1e-9);
    }
}
