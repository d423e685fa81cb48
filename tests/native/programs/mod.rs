//! G-code programs. Expected values are closed forms, `analyze` for steady cuts, and LinuxCNC's interpreter for the samples.

mod comments;
mod controls;
mod cutting;
mod evidence;
mod feeds;
mod findings;
mod holes;
mod outlines;
mod reading;
mod refusals;
mod samples;
mod steady;
mod true_stock;

use chiplens::{Program, Setup, Simulated, StockBlock, Values, read_program, simulate_program};

const TOOL: &str = "diameter=10&teeth=3&helix=30&material=6061";
/// The same on a machine whose top feed is known, so that a feed may rise above the program's own highest.
const ON_MACHINE: &str = "diameter=10&teeth=3&helix=30&material=6061&maxFeed=30000";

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

/// One of the programs in tests/data/programs.
fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/programs/{name}.nc", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The block for which those are written.
fn block(cut: &str) -> Setup {
    setup([0.0, 0.0, -20.0], [100.0, 50.0, 0.0], cut)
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
