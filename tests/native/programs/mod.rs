//! G-code programs. Expected values are closed forms, `analyze` for steady cuts, and LinuxCNC's interpreter for the samples.

mod comments;
mod cutting;
mod feeds;
mod findings;
mod reading;
mod refusals;
mod samples;
mod steady;

use chiplens::{Program, Setup, Simulated, StockBlock, Values, read_program, simulate_program};

const TOOL: &str = "diameter=10&teeth=3&helix=30&material=6061";

fn setup(min: [f64; 3], max: [f64; 3], cut: &str) -> Setup {
    let mut setup = Setup::default();
    (setup.stock, setup.cut) = (Some(StockBlock { min, max }), Values::from_link(cut).unwrap());
    setup
}

/// A plate of 100 by 60 by 20, with its top at zero.
fn plate(cut: &str) -> Setup {
    setup([0.0, 0.0, -20.0], [100.0, 60.0, 0.0], cut)
}

/// Lines may be written with bars between them. The first line is the units and the spindle.
fn text(lines: &str) -> Vec<u8> {
    format!("G21 G90 S8000 M3\n{}\n", lines.replace('|', "\n")).into()
}

#[track_caller]
fn read(lines: &str) -> Program {
    read_program(&text(lines), &plate(TOOL)).unwrap()
}

#[track_caller]
fn simulate(lines: &str, setup: &Setup) -> Simulated {
    simulate_program(&text(lines), setup).unwrap()
}

fn feed_length(program: &Program) -> f64 {
    program.moves.iter().filter(|one| one.feed > 0.0).map(|one| one.length).sum()
}

fn thickest(simulated: &Simulated) -> f64 {
    simulated.moves.iter().map(|one| one.h_max).fold(0.0, f64::max)
}
