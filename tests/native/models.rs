//! One suite for every model, and what each paper says of its own.

use crate::support::*;
use chiplens::thickness;

#[test]
fn every_model_is_finite_repeatable_to_scale_and_drives_the_forces() {
    for model in MODELS {
        for direction in ["up&ae=3", "down&ae=7", "down&ae=10", "face&ae=4&offset=1"] {
            let link = format!("diameter=10&teeth=3&fz=0.1&direction={direction}&helix=30&model={model}&ktc=800");
            let analysis = run(&link);
            let tooth = &analysis.teeth[2];
            assert!(tooth.entry < tooth.h_max_angle && tooth.h_max_angle < tooth.exit, "{link}");
            assert_near(
                thickness(&cut(&link), 2, &[tooth.h_max_angle.unwrap()], 0.0).unwrap()[0],
                analysis.h_max,
                1e-9,
            );
            assert_eq!(thickness(&cut(&link), 0, &[-45.0, 225.0, 270.0], 0.0).unwrap(), [0.0; 3]);
            // Torque is ktc·ap·R times the mean of h over a whole turn, for each tooth.
            let engaged = (tooth.exit.unwrap() - tooth.entry.unwrap()) / 360.0;
            assert_within(analysis.torque_mean.unwrap(), 800.0 * 2.0 * 0.005 * 3.0 * analysis.h_mean * engaged, 1e-3);
        }
        let peak = |scale: f64| {
            run(&format!("diameter={}&teeth=2&fz={}&ae={}&model={model}", 10.0 * scale, 0.3 * scale, 4.0 * scale)).h_max
                / scale
        };
        assert_within(peak(0.01), peak(50.0), 1e-7);
    }
}

#[test]
fn every_model_but_lis_published_one_tends_to_the_sine_and_removes_the_true_volume() {
    for model in MODELS.into_iter().filter(|model| *model != "li-published") {
        let link = format!("diameter=10&teeth=3&fz=0.001&ae=10&model={model}");
        let angles = [10.0, 45.0, 90.0, 120.0, 170.0];
        for (h, phi) in thickness(&cut(&link), 1, &angles, 0.0).unwrap().into_iter().zip(angles) {
            assert_near(h / 0.001, f64::to_radians(phi).sin(), 2e-4);
        }
        assert_within(run(&link).teeth[0].area, 0.01, 3e-4);
    }
}

#[test]
fn a_model_warns_of_exactly_the_inputs_that_it_ignores() {
    let base = "diameter=10&teeth=2&fz=0.3&ap=1&ae=6";
    for model in MODELS {
        let teeth = |extra: &str| run(&format!("{base}&model={model}{extra}"));
        for input in [
            "&runout=0.02;0",
            "&tir=0.02",
            "&pitch=170;190",
            "&rake=15",
            "&corner=2",
            "&kappa=45",
            "&axialRunout=0.5;0",
            "&arc=20",
        ] {
            let (with, without) = (teeth(input), teeth(""));
            let unchanged =
                with.teeth[0].h_max == without.teeth[0].h_max && with.teeth[0].share == without.teeth[0].share;
            assert_eq!(
                with.warnings.iter().any(|warning| warning.code == "model-ignores-input"),
                unchanged,
                "{model}{input}"
            );
        }
    }
}

/// A two-tooth slot of radius 1 at the given ε.
fn kumanchik_slot(epsilon: f64, model: &str) -> String {
    format!("diameter=2&teeth=2&fz={}&ae=2&model={model}", std::f64::consts::PI * epsilon)
}

#[test]
fn kumanchiks_table_1_comes_out() {
    let rows = [
        (120_000, 2.36, "0.02", 0.0003),
        (2000, 1.0, "1/8", 0.0013),
        (15_000, 5.0, "1/16", 0.0017),
        (120_000, 28.35, "0.02", 0.0038),
        (32_000, 32.0, "1/16", 0.0051),
        (50_000, 50.0, "1/16", 0.0051),
        (32_000, 48.0, "1/16", 0.0076),
        (50_000, 75.0, "1/16", 0.0076),
        (15_000, 30.0, "1/16", 0.0102),
        (15_000, 100.0, "1/16", 0.0340),
        (15_000, 70.0, "0.02", 0.0743),
        (15_000, 120.0, "0.02", 0.1273),
    ];
    for (rpm, feed, diameter, epsilon) in rows {
        assert_near(
            run(&format!("diameter={diameter}in&ae={diameter}in&teeth=2&rpm={rpm}&feed={feed}ipm")).epsilon,
            epsilon,
            5e-5,
        );
    }
}

#[test]
fn the_limit_of_chip_formation_is_kumanchiks_eq_4() {
    for (teeth, limit) in (1..).zip([0.128375, 0.217234, 0.283909, 0.336508, 0.379460]) {
        assert_near(run(&format!("diameter=10&teeth={teeth}&fz=0.1&ae=5")).epsilon_limit, limit, 1e-6);
    }
    // The widest gap counts, and the smallest radius.
    assert_near(
        run("diameter=10&teeth=3&fz=0.1&ae=5&pitch=90;180;90&runout=0.2;-0.1;0").epsilon_limit,
        0.98 * 0.217234,
        1e-6,
    );
}

#[test]
fn kumanchiks_closed_form_beats_its_rivals_by_the_known_margins() {
    let table =
        [(0.0102, [3.3e-6, 2.2e-4, 1.3e-2]), (0.0340, [1.3e-4, 2.6e-3, 4.4e-2]), (0.1273, [9.8e-3, 4.3e-2, 1.7e-1])];
    for (epsilon, errors) in table {
        let exact = &run(&kumanchik_slot(epsilon, "exact")).teeth[0];
        let (entry, exit) = (exact.entry.unwrap(), exact.exit.unwrap());
        let angles: Vec<f64> = (0..4000).map(|i| entry + (exit - entry) * (f64::from(i) + 0.5) / 4000.0).collect();
        let curve = |model| thickness(&cut(&kumanchik_slot(epsilon, model)), 0, &angles, 0.0).unwrap();
        for (model, expected) in ["kumanchik", "bao-tansel", "circular"].into_iter().zip(errors) {
            let error: f64 = curve(model).iter().zip(curve("exact")).map(|(h, exact)| (h - exact).abs()).sum();
            let relative = error / curve("exact").iter().sum::<f64>();
            // To the two digits given.
            assert_near(relative, expected, 0.05 * 10f64.powf(f64::log10(expected).floor()));
        }
    }
}

#[test]
fn kumanchiks_entry_and_exit_take_the_right_branch() {
    for (model, entry, exit) in [("kumanchik", -10.217, 193.246), ("exact", -10.211, 193.264)] {
        let tooth = &run(&kumanchik_slot(0.1273, model)).teeth[0];
        assert_near(tooth.entry.unwrap(), entry, 1e-3);
        assert_near(tooth.exit.unwrap(), exit, 1e-3);
    }
    let with_runout = |model| run(&format!("{}&runout=0;0.02", kumanchik_slot(0.034, model))).teeth;
    assert_near(with_runout("kumanchik")[1].entry.unwrap(), -14.03, 0.005);
    assert_near(with_runout("exact")[1].entry.unwrap(), -5.82, 0.005);
    // The smaller tooth enters after 0° and leaves before 180° (Eqs. 12c and 12d), on the path that the paper assumes.
    let (paper, exact) = (&with_runout("kumanchik")[0], &with_runout("exact")[0]);
    assert!(paper.entry.unwrap() > 5.0 && paper.exit.unwrap() < 175.0);
    assert_near(paper.entry.unwrap(), exact.entry.unwrap(), 0.02);
    assert_near(paper.exit.unwrap(), exact.exit.unwrap(), 0.02);
}

#[test]
fn lis_published_model_peaks_late_and_loses_volume() {
    let share = |teeth, model| {
        let area = |model| run(&format!("diameter=16&teeth={teeth}&fz=0.2&ae=16&model={model}")).teeth[0].area;
        area(model) / area("exact")
    };
    assert_near(share(1, "li-published"), 0.25, 0.005);
    assert_near(share(2, "li-published"), 0.49, 0.005);
    assert_near(share(2, "li-corrected"), 1.0, 1e-3);
    let peak = |model| run(&format!("diameter=16&teeth=1&fz=0.06&ae=16&model={model}")).teeth[0].h_max_angle.unwrap();
    assert_near(peak("li-published"), 116.2, 0.1);
    assert_near(peak("li-corrected"), 90.0, 0.3);
}

fn poka_slot(rake: f64, model: &str) -> String {
    format!("diameter=50&teeth=1&fz=4&ae=50&rake={rake}&model={model}")
}

#[test]
fn pokas_contact_grows_with_rake_while_the_effective_load_does_not() {
    for (rake, ratio, angle) in [(-30.0, 1.1724, 85.3), (0.0, 1.0004, 91.7), (30.0, 1.2176, 98.4)] {
        let tooth = &run(&poka_slot(rake, "poka-m1")).teeth[0];
        assert_near(tooth.h_max / 4.0, ratio, 5e-5);
        assert_near(tooth.h_max_angle.unwrap(), angle, 0.05);
    }
    [-30.0, 30.0].into_iter().for_each(|rake| assert_near(run(&poka_slot(rake, "poka-m0")).h_max / 4.0, 1.0, 1e-4));
}

#[test]
fn pokas_taylor_series_improve_with_their_order() {
    let angles: Vec<f64> = (1..36).map(|i| 5.0 * f64::from(i)).collect();
    let curve = |model| thickness(&cut(&poka_slot(20.0, model)), 0, &angles, 0.0).unwrap();
    let error = |model| curve(model).iter().zip(curve("poka-m1")).map(|(h, m1)| (h - m1).abs()).fold(0.0, f64::max);
    let errors = ["poka-taylor1", "poka-taylor2", "poka-taylor3", "poka-taylor4"].map(error);
    // Each is within the first term that it drops, R·δⁿ/n!, where δ is at most 0.2 rad here.
    for (error, dropped) in errors.into_iter().zip([0.04 / 2.0, 0.008 / 6.0, 0.0016 / 24.0, 0.00032 / 120.0]) {
        assert!(error < 25.0 * dropped, "{errors:?}");
    }
    assert!(errors.windows(2).all(|pair| pair[1] < pair[0]), "{errors:?}");
    assert!(error("poka-circle") < 0.1 && error("poka-polynomial") < 0.02);
    // Two circles of radius 25, 4 apart, without rake.
    assert_near(
        thickness(&cut(&poka_slot(0.0, "poka-circle")), 0, &[60.0], 0.0).unwrap()[0],
        25.0 + 2.0 * 3f64.sqrt() - 621f64.sqrt(),
        1e-12,
    );
}
