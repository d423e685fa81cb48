//! From what each moment allows to a few worthwhile changes of feed.

use super::ceiling::{Allowed, Ceiling};
use super::rewrite::can_split;
use crate::program::cutting::Simulation;
use crate::program::cutting::steady::PLUNGE;
use crate::program::motion::{Hold, Move, Z};
use crate::program::reading::Reading;
use crate::program::tools::Work;

/// The feed is down this share of the diameter before a load arrives.
const LEAD: f64 = 0.25;
/// A longer piece than this many leads is not slowed for the next. The control brakes before its end.
const LONGEST_LED: f64 = 4.0;
/// A new F is worth its block if the feeds differ by the ratio and it saves the seconds, of either pair.
const WORTHWHILE: [(f64, f64); 2] = [(1.12, 0.05), (1.02, 0.3)];
/// Within these factors the programmed feed stays.
const UNCHANGED: (f64, f64) = (0.99, 1.025);
/// Only a move of at least this many diameters is split.
const LEAST_SPLIT: f64 = 1.5;

/// A part of a move, and the factor for its feed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub index: usize,
    /// Shares of the move.
    pub from: f64,
    pub until: f64,
    pub factor: f64,
}

/// Why each move keeps its feed, if it does. `clear` is the height from which the tool is surely above the stock, and
/// the moves from `unproved` on stay as they are.
pub(super) fn holds(simulation: &Simulation, kept: &[u32], clear: f64, unproved: usize) -> Vec<Option<Hold>> {
    let (moves, tools) = (&simulation.reading.moves, &simulation.outcome.tools);
    let steep = PLUNGE.to_radians().sin();
    let own = |(index, one): (usize, &Move)| match simulation.rigs.get(&one.tool) {
        _ if one.is_rapid() || one.word.hold.is_some() => one.word.hold.filter(|_| !one.is_rapid()),
        _ if index >= unproved => Some(Hold::Unproved),
        _ if kept.contains(&one.tool) => Some(Hold::Kept),
        // The stock is then likelier to be wrong than the program.
        _ if tools.get(&one.tool).is_some_and(|tool| tool.is_idle()) => Some(Hold::Idle),
        Some(rig) if rig.work == Work::Drilling => Some(Hold::Cycle),
        _ if !one.is_placed() || simulation.outcome.stretches(index).is_empty() || one.rpm == 0.0 => {
            Some(Hold::Unjudged)
        }
        _ if one.arc.is_some() => None,
        _ if -one.direction(0.0)[Z] >= steep => Some(Hold::Plunge),
        // A tap or a reamer may still be in its hole.
        _ => (one.direction(0.0)[Z] >= steep && one.from.z().is_some_and(|z| z < clear)).then_some(Hold::Retract),
    };
    let mut holds: Vec<Option<Hold>> = moves.iter().enumerate().map(own).collect();
    // A move that inherits its F where none can be written needs the one before to have left it alone.
    let feeds: Vec<usize> = (0..moves.len()).filter(|index| !moves[*index].is_rapid()).collect();
    for (position, index) in feeds.iter().enumerate() {
        let is_handed_on = match feeds.get(position + 1).map(|next| &moves[*next].word) {
            Some(next) => next.follows_handover || next.line == moves[*index].word.line && next.hold.is_some(),
            None => simulation.reading.ends_in_handover,
        };
        if is_handed_on {
            // A corner under G41 adds a move to its line.
            let on_line = feeds[..=position].iter().rev().take_while(|other| moves[**other].line == moves[*index].line);
            on_line.for_each(|other| holds[*other] = holds[*other].or(Some(Hold::Handover)));
        }
    }
    holds
}

/// A piece for every feed move, in order, or several if it is split.
pub(super) fn pieces(ceiling: &Ceiling, holds: &[Option<Hold>], may_split: bool) -> Vec<Piece> {
    let reading = &ceiling.stated.reading;
    let lead = |one: &Move| ceiling.stated.rigs.get(&one.tool).map_or(0.0, |rig| LEAD * 2.0 * rig.body.radius);
    let mut pieces: Vec<Piece> = Vec::new();
    for (index, one) in reading.moves.iter().enumerate().filter(|(_, one)| !one.is_rapid()) {
        let whole = Piece { index, from: 0.0, until: 1.0, factor: 1.0 };
        if holds[index].is_some() {
            pieces.push(whole);
        } else if may_split && one.length * LEAD >= LEAST_SPLIT * lead(one) && can_split(reading, index) {
            let mut from = 0.0;
            for Allowed { until, factor } in ceiling.along(index) {
                let early = Some(until - lead(one) / one.length).filter(|early| *early > from);
                pieces.extend(early.map(|until| Piece { index, from, until, factor }));
                pieces.push(Piece { index, from: early.unwrap_or(from), until, factor });
                from = until;
            }
        } else {
            let least = ceiling.along(index).iter().map(|part| part.factor).fold(f64::INFINITY, f64::min);
            pieces.push(Piece { factor: least, ..whole });
        }
    }
    let is_free = |piece: &Piece| holds[piece.index].is_none();
    let follows = |one: &Piece, next: &Piece| {
        let (own, other) = (&reading.moves[one.index], &reading.moves[next.index]);
        next.index <= one.index + 1 && is_free(one) && is_free(next) && own.tool == other.tool
    };
    for chain in pieces.chunk_by_mut(follows).filter(|chain| is_free(&chain[0])) {
        slow_early(chain, reading, lead(&reading.moves[chain[0].index]));
        let has_one_feed = |one: &Piece, next: &Piece| reading.moves[one.index].feed == reading.moves[next.index].feed;
        chain.chunk_by_mut(has_one_feed).for_each(|run| level(run, reading));
    }
    pieces.dedup_by(|next, one| {
        let is_same = (next.index, next.factor) == (one.index, one.factor);
        one.until = if is_same { next.until } else { one.until };
        is_same
    });
    pieces
}

fn length(piece: &Piece, reading: &Reading) -> f64 {
    (piece.until - piece.from) * reading.moves[piece.index].length
}

/// Gives each short piece the lowest feed of those that start within `lead` of its end, where that is a load's.
fn slow_early(chain: &mut [Piece], reading: &Reading, lead: f64) {
    const MOST_AHEAD: usize = 200;
    for position in 0..chain.len() {
        let (own, mut ahead) = (chain[position], 0.0);
        let is_split = own.from > 0.0 || own.until < 1.0;
        if length(&own, reading) > lead * if is_split { 1.001 } else { LONGEST_LED } {
            continue;
        }
        for next in position + 1..chain.len().min(position + MOST_AHEAD) {
            // A slower F in the program is the programmer's own, and is no reason to go below this move's.
            let ratio = (reading.moves[chain[next].index].feed / reading.moves[own.index].feed).max(1.0);
            chain[position].factor = chain[position].factor.min(chain[next].factor * ratio);
            ahead += length(&chain[next], reading);
            if ahead >= lead {
                break;
            }
        }
    }
}

/// Gives the pieces, which have one programmed feed, the lowest factor of each run within which a change is not worthwhile.
fn level(pieces: &mut [Piece], reading: &Reading) {
    let mut start = 0;
    while start < pieces.len() {
        // The run's seconds at the programmed feed, and at each piece's own best.
        let (mut end, mut least, mut most, mut programmed, mut best) = (start, f64::INFINITY, 0.0_f64, 0.0, 0.0);
        while let Some(next) = pieces.get(end) {
            let seconds = (next.until - next.from) * reading.moves[next.index].seconds();
            let (low, high) = (least.min(next.factor), most.max(next.factor));
            (programmed, best) = (programmed + seconds, best + seconds / next.factor);
            let is_worthwhile =
                WORTHWHILE.iter().any(|(ratio, saved)| high > ratio * low && programmed / low - best > *saved);
            // One line has one F, unless it is split.
            let shares_line = end > start
                && next.from == 0.0
                && reading.moves[next.index].line == reading.moves[pieces[end - 1].index].line;
            if is_worthwhile && !shares_line {
                break;
            }
            (least, most, end) = (low, high, end + 1);
        }
        let factor = if (UNCHANGED.0..UNCHANGED.1).contains(&least) || least.is_infinite() { 1.0 } else { least };
        pieces[start..end].iter_mut().for_each(|piece| piece.factor = factor);
        start = end;
    }
}
