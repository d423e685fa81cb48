//! The moves that keep their programmed feed, and why.

use crate::program::cutting::Simulation;
use crate::program::cutting::steady::PLUNGE;
use crate::program::motion::{Hold, Move, Z};
use crate::program::reading::Reading;
use crate::program::tools::Work;

/// One for each move. `clear_height` is that from which the tool is surely above the stock.
pub(super) fn of_moves(
    simulation: &Simulation,
    kept_tools: &[u32],
    clear_height: f64,
    first_unproved: Option<usize>,
) -> Vec<Option<Hold>> {
    let moves = &simulation.reading.moves;
    let mut holds = Vec::with_capacity(moves.len());
    for (index, motion) in moves.iter().enumerate() {
        let hold = if motion.is_rapid() {
            None
        } else if motion.word.hold.is_some() {
            motion.word.hold
        } else if first_unproved.is_some_and(|first| index >= first) {
            Some(Hold::Unproved)
        } else if kept_tools.contains(&motion.tool) {
            Some(Hold::Kept)
        } else {
            for_unknown_load(simulation, index).or_else(|| for_steepness(motion, clear_height))
        };
        holds.push(hold);
    }
    hold_handovers(&simulation.reading, &mut holds);
    holds
}

fn for_unknown_load(simulation: &Simulation, index: usize) -> Option<Hold> {
    let cut = &simulation.reading.moves[index];
    if simulation.outcome.tools.get(&cut.tool).is_some_and(|tool| tool.is_idle()) {
        // The stock is then likelier to be wrong than the program.
        Some(Hold::Idle)
    } else if simulation.rigs.get(&cut.tool).is_some_and(|rig| rig.work == Work::Drilling) {
        Some(Hold::Cycle)
    } else if !cut.is_placed() || simulation.outcome.stretches(index).is_empty() || cut.rpm == 0.0 {
        Some(Hold::Unjudged)
    } else {
        None
    }
}

fn for_steepness(cut: &Move, clear_height: f64) -> Option<Hold> {
    if cut.arc.is_some() {
        return None;
    }
    let steep = PLUNGE.to_radians().sin();
    let rising = cut.direction(0.0)[Z];
    if -rising >= steep {
        Some(Hold::Plunge)
    } else if rising >= steep && cut.from.z().is_some_and(|z| z < clear_height) {
        // A tap or a reamer may still be in its hole.
        Some(Hold::Retract)
    } else {
        None
    }
}

/// A move that inherits its F where none can be written needs the one before to have left it alone.
fn hold_handovers(reading: &Reading, holds: &mut [Option<Hold>]) {
    let moves = &reading.moves;
    let feed_moves: Vec<usize> = (0..moves.len()).filter(|index| !moves[*index].is_rapid()).collect();
    for (position, &index) in feed_moves.iter().enumerate() {
        let cut = &moves[index];
        let is_handed_on = match feed_moves.get(position + 1).map(|next| &moves[*next].word) {
            Some(next) => next.follows_handover || (next.line == cut.word.line && next.hold.is_some()),
            None => reading.ends_in_handover,
        };
        if is_handed_on {
            // A corner under G41 adds a move to its line.
            for &on_line in feed_moves[..=position].iter().rev().take_while(|other| moves[**other].line == cut.line) {
                holds[on_line].get_or_insert(Hold::Handover);
            }
        }
    }
}
