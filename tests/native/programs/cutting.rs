use super::*;
use crate::support::*;
use std::f64::consts::PI;

#[test]
fn volumes_are_those_of_the_solids() {
    let slot = "G0 X-20 Y30 Z-3|G1 X120 F900";
    for (tool, lines, volume) in [
        (TOOL, slot, 3000.0),
        ("diameter=10&teeth=2&corner=5", slot, 100.0 * (25.0 * 0.4_f64.acos() - 2.0 * 21.0_f64.sqrt())),
        ("diameter=10&teeth=2&corner=2", slot, 100.0 * (30.0 - 8.0 + 2.0 * PI)),
        ("diameter=0&includedAngle=90&teeth=2", slot, 900.0),
        ("diameter=0&includedAngle=90&fullDiameter=30&teeth=2", "G0 X-20 Y30 Z-0.2|G1 X120 F900", 4.0),
        (TOOL, "G0 X50 Y30 Z5|G1 Z-4 F100", 100.0 * PI),
        (TOOL, "G0 X50 Y30 Z5|G81 Z-30 R1 F100", 500.0 * PI),
        (TOOL, "G0 X70 Y30 Z5|G1 Z-2 F100|G2 I-20", 2.0 * PI * (625.0 - 225.0)),
        // A wedge, and the cylinder at its deep end.
        (TOOL, "G0 X20 Y30 Z0|G1 X80 Z-4 F100", 1200.0 + 100.0 * PI),
        (
            "diameter=10&teeth=2&corner=5",
            "G0 X-10 Y30 Z-1|G1 X110 Z-1.0001 F100",
            100.0 * (25.0 * 0.8_f64.acos() - 12.0),
        ),
        (
            "teeth=2",
            "(T1 D=10 CR=0 TAPER=90DEG - drill)|T1 M6|M3|G0 X50 Y30 Z5|G81 Z-8 R1 F100",
            25.0 * PI * (3.0 + 5.0 / 3.0),
        ),
    ] {
        assert_within(simulate(lines, &plate(tool)).volume, volume, 0.005);
    }
}

#[test]
fn a_sloping_bull_nose_sweeps_what_its_many_level_steps_do() {
    let setup = plate("diameter=10&teeth=2&corner=2");
    let steps: String = (1..=3000)
        .map(|step| format!("|Z{}|X{}", -6.0 * (f64::from(step) - 0.5) / 3000.0, 20.0 + f64::from(step) / 100.0))
        .collect();
    let stepped = simulate(&format!("G0 X20 Y30 Z0|G1 F100{steps}"), &setup).volume;
    assert_within(simulate("G0 X20 Y30 Z0|G1 X50 Z-6 F100", &setup).volume, stepped, 0.003);
}

#[test]
fn a_corner_takes_the_full_feed_where_the_walls_take_a_thin_chip() {
    // The second pass takes 0.5 mm: a chip of fz·2·√(0.05·0.95), until it meets the wall ahead.
    let lines = "G0 X-10 Y20 Z-5|G1 X50 F1200|Y70|G0 Z5|X-10 Y19.5|Z-5|G1 X10|X40|X50.5|Y70";
    let moves = simulate(lines, &plate(TOOL)).moves;
    assert_within(moves[7].h_max, 0.05 * 0.436, 0.02);
    assert_within(moves[8].h_max, 0.05, 0.01);
    assert_near(moves[7].engagement, 0.9_f64.acos().to_degrees(), 0.3);
    assert_near(moves[8].engagement, 90.0 + 0.9_f64.acos().to_degrees(), 1.0);
}

#[test]
fn very_short_moves_give_the_load_of_one_long_move() {
    let pass = |step: f64| {
        let moves: String = (1..=(40.0 / step) as usize).map(|index| format!("|X{:.3}", index as f64 * step)).collect();
        let simulated = simulate(&format!("G0 X-10 Y-4.5 Z-5|G1 X0 F1200{moves}"), &plate(TOOL));
        simulated.moves[simulated.moves.len() / 2..]
            .iter()
            .map(|one| (one.h_max, one.peak_force.unwrap()))
            .collect::<Vec<_>>()
    };
    let (chip, force) = *pass(20.0).last().unwrap();
    for (own_chip, own_force) in pass(0.02) {
        assert_within(own_chip, chip, 0.01);
        assert_within(own_force, force, 0.01);
    }
}

#[test]
fn a_finishing_pass_meets_only_its_own_step_of_the_wall() {
    // The allowance is far thinner than a cell. With draft, each level also lies a little further from the wall.
    for draft in [0.0, 0.03] {
        let levels: String = (1..=4)
            .map(|level| format!("|G0 Z5|X-10 Y{}|Z{}|G1 X20|X80|X110", 30.15 - draft * f64::from(level), -4 * level))
            .collect();
        let moves =
            simulate(&format!("G0 X-10 Y29.9 Z-18|G1 X110 F1200{levels}"), &plate("diameter=20&teeth=3&material=6061"))
                .moves;
        let width = 0.25 - 4.0 * draft;
        let expected =
            run(&format!("diameter=20&teeth=3&material=6061&rpm=8000&feed=1200&ap=4&ae={width}&direction=up"));
        assert_within(moves[moves.len() - 2].peak_force.unwrap(), expected.force.unwrap().peak, 0.04);
    }
}

#[test]
fn a_second_time_along_a_path_is_air() {
    let path = "G0 Z5|X20 Y20|G1 Z-3 F600|X60 Y25|G3 X60 Y45 J10|G1 X20 Z-5";
    for tool in [TOOL, "diameter=10&teeth=2&corner=5", "diameter=10&teeth=2&corner=2"] {
        let simulated = simulate(&format!("{path}|{path}"), &plate(tool));
        assert!(
            simulated.moves[6..].iter().all(|one| one.h_max == 0.0 && one.volume < 0.01),
            "{tool}: {:?}",
            simulated.moves
        );
        assert!(simulated.tools[0].air_seconds >= 0.5 * simulated.seconds);
    }
}

#[test]
fn a_cut_through_the_stock_has_only_the_stocks_depth() {
    let through = simulate("G0 X-10 Y30 Z-8|G1 X20 F1200|X80", &setup([0.0, 0.0, -3.0], [100.0, 60.0, 0.0], TOOL));
    assert_within(
        through.moves[2].power.unwrap(),
        run(&format!("{TOOL}&rpm=8000&feed=1200&ap=3&ae=10")).power_mean.unwrap(),
        0.01,
    );
}

#[test]
fn time_counts_feeds_and_dwells() {
    let simulated = simulate("G0 X-50 Y30 Z-1|G1 X50 F600|G4 X1.5|G4 P500|G0 Z50", &plate("diameter=10&teeth=2"));
    assert_near(simulated.seconds, 12.0, 1e-9);
    assert_near(simulated.tools[0].air_seconds, 4.5, 0.15);
    assert_eq!((simulated.moves[1].peak_force, simulated.moves[1].power), (None, None));
}

#[test]
fn a_move_that_only_just_reaches_the_stock_has_the_chip_that_it_meets() {
    for start in [-7.0, -7.5, -8.0, -20.0] {
        let moves = simulate(&format!("G0 X{start} Y30 Z-3|G1 X-4.8 F1200|X50"), &plate(TOOL)).moves;
        assert_within(moves[1].h_max, 0.05, 0.01);
    }
}
