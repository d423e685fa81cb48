//! Coefficients from mean forces.

use crate::support::{assert_within, codes, cut, sample};
use chiplens::{LawKind, PowerTest, Test, fit_forces, fit_power, read_forces};
use std::f64::consts::PI;

const KEYS: [&str; 6] = ["ktc", "krc", "kac", "kte", "kre", "kae"];
const TRUTH: [f64; 6] = [800.0, 170.0, 220.0, 28.0, 31.0, 2.0];

/// The textbook means of a three-tooth slot 2 mm deep, for circular chips.
fn slot(fz: f64, with_z: bool) -> Test {
    scaled_slot(fz, [Some(1.0), Some(1.0), with_z.then_some(1.0)])
}

/// The same with each axis multiplied by a factor, or not measured.
fn scaled_slot(fz: f64, factors: [Option<f64>; 3]) -> Test {
    let [ktc, krc, kac, kte, kre, kae] = TRUTH.map(|coefficient| 3.0 * 2.0 * coefficient);
    let exact = [-krc * fz / 4.0 - kre / PI, ktc * fz / 4.0 + kte / PI, -kac * fz / PI - kae / 2.0];
    let mean = [0, 1, 2].map(|axis| Some(exact[axis] * factors[axis]?));
    Test::new(cut(&format!("diameter=10&ae=10&teeth=3&helix=30&fz={fz}&model=circular")), mean)
}

#[test]
fn the_closed_form_means_of_a_slot_give_back_their_coefficients() {
    let fit = fit_forces(&[0.02, 0.05, 0.1].map(|fz| slot(fz, true)), LawKind::Linear).unwrap();
    KEYS.into_iter().zip(TRUTH).for_each(|(key, truth)| assert_within(fit.coefficients.get(key).unwrap(), truth, 1e-3));
    assert!(fit.r_squared > 0.999_999 && fit.warnings.is_empty());
}

#[test]
fn without_fz_there_are_no_axial_coefficients() {
    let fit = fit_forces(&[0.02, 0.05, 0.1].map(|fz| slot(fz, false)), LawKind::Linear).unwrap();
    assert_eq!(fit.coefficients.iter().map(|(key, _)| key).collect::<Vec<_>>(), ["ktc", "krc", "kte", "kre"]);
}

#[test]
fn tests_that_cannot_tell_two_coefficients_apart_say_so() {
    let error = fit_forces(&[0.05; 3].map(|fz| slot(fz, true)), LawKind::Linear).unwrap_err();
    assert!(error.message.contains("cannot tell"), "{error}");
    let fit = fit_forces(&[0.05, 0.0505, 0.051].map(|fz| slot(fz, true)), LawKind::Linear).unwrap();
    assert_eq!(fit.warnings[0].code, "poorly-separated");
}

#[test]
fn forces_typed_without_their_signs_get_a_warning() {
    for kind in [LawKind::Linear, LawKind::Kienzle] {
        let is_warned = |sign_of_x: f64| {
            let tests = [0.02, 0.05, 0.1].map(|fz| scaled_slot(fz, [Some(sign_of_x), Some(1.0), None]));
            fit_forces(&tests, kind).unwrap().warnings.iter().any(|warning| warning.code == "negative-coefficient")
        };
        assert_eq!([-1.0, 1.0, 0.0].map(is_warned), [true, false, false]);
    }
}

#[test]
fn the_tests_that_do_not_fit_are_named() {
    let warning = |kind, feeds: &[f64], odd: &[usize], factors: [f64; 3]| {
        let test = |(fz, number): (&f64, usize)| {
            scaled_slot(*fz, if odd.contains(&number) { factors.map(Some) } else { [Some(1.0); 3] })
        };
        let fit = fit_forces(&feeds.iter().zip(1..).map(test).collect::<Vec<_>>(), kind).unwrap();
        fit.warnings.into_iter().find(|warning| warning.code == "poor-fit").map_or(String::new(), |found| found.message)
    };
    let (feeds, flipped) = ([0.04, 0.06, 0.08, 0.1, 0.12, 0.14], [1.0, 1.0, -1.0]);
    for (count, odd, factors, expected) in [
        (6, &[6][..], flipped, "fit test 6: it misses Fz, which changes sign,"),
        (6, &[2, 5], flipped, "fit test 2 and test 5:"),
        (3, &[3], flipped, "fit test 3:"),
        (4, &[2], [1.0, 2.0, 1.0], "fit test 2: it misses Fy by"),
        (2, &[2], flipped, "Fz changes sign between test 1 and test 2."),
    ] {
        let message = warning(LawKind::Linear, &feeds[..count], odd, factors);
        assert!(message.contains(expected), "{message}");
    }
    assert!(warning(LawKind::Kienzle, &feeds, &[3], [-1.0, 1.0, 1.0]).contains("fit test 3:"));
    for kind in [LawKind::Linear, LawKind::Kienzle] {
        assert_eq!(warning(kind, &feeds, &[1, 4], [1.05, 0.95, 1.05]), "");
    }
}

#[test]
#[ignore = "reads the folder that CHIPLENS_SAMPLES names"]
fn five_real_slots_give_their_authors_coefficients() {
    for (model, expected, share) in [
        ("circular", [958.8599, 250.8633, 146.3614, 15.7580, 19.4337, 18.2075], 0.005),
        ("exact", [956.0, 251.7, 144.9, 15.82, 19.42, 18.22], 0.01),
    ] {
        let test = |feed: u32| {
            let recording = read_forces(&sample(&format!("forces/6-n6000f{feed}ap3ae25.csv")), &[]).unwrap();
            let mean = |(channel, sign): (usize, f64)| {
                let values = &recording.channels[channel].values;
                Some(sign * values.iter().sum::<f64>() / values.len() as f64)
            };
            let cut = cut(&format!("diameter=25&ae=25&ap=3&teeth=2&helix=45&feed={feed}&model={model}"));
            Test::new(cut, [(1, 1.0), (0, 1.0), (2, -1.0)].map(mean))
        };
        let fit = fit_forces(&[300, 600, 900, 1200, 1500].map(test), LawKind::Linear).unwrap();
        assert_eq!(fit.warnings, []);
        KEYS.into_iter()
            .zip(expected)
            .for_each(|(key, value)| assert_within(fit.coefficients.get(key).unwrap(), value, share));
    }
}

#[test]
fn the_spindles_power_less_its_idle_power_scales_a_material() {
    // With ktc alone, on circular paths, the power is ktc times the removal rate, here 0.4 kW for each mm of depth.
    let test = |ap: f64, power: f64| {
        PowerTest::new(cut(&format!("diameter=10&teeth=2&fz=0.1&ae=10&ap={ap}&ktc=2000&model=circular")), power, 0.3)
    };
    let fitted = |readings: &[(f64, f64)]| {
        fit_power(&readings.iter().map(|(ap, power)| test(*ap, *power).unwrap()).collect::<Vec<_>>()).unwrap()
    };
    let fit = fitted(&[(1.0, 0.82), (2.0, 1.34), (4.0, 2.38)]);
    assert_within(fit.factor, 1.3, 1e-3);
    assert!(fit.standard_error.unwrap() < 1e-6 && fit.warnings.is_empty());
    assert_eq!(codes(&fitted(&[(0.1, 0.34)]).warnings), ["power-too-small"]);
    assert_eq!(codes(&fitted(&[(1.0, 820.0)]).warnings), ["factor-unlikely"]);
    assert_eq!(codes(&fitted(&[(1.0, 1.2), (4.0, 2.0)]).warnings), ["readings-disagree"]);
    assert_eq!(test(1.0, 0.2).unwrap_err().field, "cutPower");
    assert_eq!(PowerTest::new(cut("diameter=10&teeth=2&fz=0.1&ae=10"), 1.0, 0.3).unwrap_err().field, "material");
    assert_eq!(fit_power(&[]).unwrap_err().field, "tests");
}
