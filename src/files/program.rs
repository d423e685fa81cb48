//! G-code programs, from their bytes.

use super::format;
use crate::error::Result;
use crate::input_limits::FileKind;
use crate::program::cutting::Simulation;
use crate::program::feeds::{BetterFeeds, FeedOptions, FeedSearch};
use crate::program::reading::Reading;
use crate::program::results::{Program, Simulated};
use crate::program::setup::Setup;
use crate::program::source::ProgramText;
use std::rc::Rc;

/// Refuses a file that is too large, or is of another known format.
pub(crate) fn source(bytes: Vec<u8>) -> Result<Rc<ProgramText>> {
    format::admitted(&bytes, FileKind::Program)?;
    Ok(Rc::new(ProgramText::new(bytes)))
}

fn reading(bytes: &[u8], setup: &Setup) -> Result<Rc<Reading>> {
    FileKind::Program.check(bytes.len())?;
    let reading = Reading::new(source(bytes.to_vec())?, setup)?;
    match reading.misfit {
        Some(misfit) => Err(misfit),
        None => Ok(Rc::new(reading)),
    }
}

/// The moves, tools and stock of a three-axis program. Whatever is not understood and could move the tool is an error,
/// with its line. One whose `field` is `units` or `control` is a question that the set-up answers.
pub fn read_program(bytes: &[u8], setup: &Setup) -> Result<Program> {
    let reading = reading(bytes, setup)?;
    Ok(Program::of(&reading))
}

/// The metal, chip, force and power of each move, and what is wrong along the way.
///
/// ```
/// use chiplens::{Setup, StockBlock, Values, simulate_program};
///
/// let mut setup = Setup::default();
/// setup.stock = Some(StockBlock { min: [0.0, 0.0, -10.0], max: [50.0, 30.0, 0.0] });
/// setup.cut = Values::from_link("diameter=6&teeth=3&material=6061")?;
/// let slot = simulate_program(b"G21 M3 S10000\nG0 X-5 Y15 Z-2\nG1 X55 F900\n", &setup)?;
/// assert!((slot.volume - 600.0).abs() < 6.0 && (slot.moves[1].h_max - 0.03).abs() < 0.001);
/// # Ok::<(), chiplens::Error>(())
/// ```
pub fn simulate_program(bytes: &[u8], setup: &Setup) -> Result<Simulated> {
    let mut simulation = Simulation::new(reading(bytes, setup)?, None)?;
    while simulation.step() {}
    Ok(Simulated::of(&simulation))
}

/// The same program with feeds that hold a wanted chip and every limit. Only F words change, unless moves may be split.
/// The result has been read again and simulated, but must be proved out like any new program.
pub fn optimize_program(bytes: &[u8], setup: &Setup, options: &FeedOptions) -> Result<BetterFeeds> {
    let mut search = FeedSearch::new(reading(bytes, setup)?, setup.clone(), options.clone(), None)?;
    loop {
        if let Some(finished) = search.step()? {
            return Ok(finished.better);
        }
    }
}
