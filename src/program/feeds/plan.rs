//! From what each moment allows to a few worthwhile changes of feed.

use super::ceiling::{AllowedPart, FeedCeiling};
use super::split::can_split;
use crate::program::cutting::allowance::UNCHANGED;
use crate::program::motion::{Hold, Move};
use crate::program::reading::Reading;

/// The feed is down this share of the diameter before a load arrives. That way is called the lead.
const LEAD: f64 = 0.25;
/// A longer piece than this many leads is not slowed for the next. The control brakes before its end.
const LONGEST_LED: f64 = 4.0;
/// The same within a split move, where a piece of one lead has been cut off for the purpose; with room for rounding.
const LONGEST_LED_IN_SPLIT: f64 = 1.001;
/// A bound on the pieces that one lead is taken to span.
const MOST_AHEAD: usize = 200;
/// Only a move of at least this many diameters is split.
const LEAST_SPLIT: f64 = 1.5;
/// A new F is worth its block if it gains as much as either of these.
const WORTHWHILE: [FeedGain; 2] = [FeedGain { ratio: 1.12, seconds: 0.05 }, FeedGain { ratio: 1.02, seconds: 0.3 }];

struct FeedGain {
    /// Of the two feeds.
    ratio: f64,
    /// The time that it saves.
    seconds: f64,
}

/// A part of a move, and the factor for its feed.
#[derive(Clone, Copy, Debug)]
pub(super) struct FeedPiece {
    /// The move's.
    pub index: usize,
    /// Shares of the move.
    pub from: f64,
    pub until: f64,
    pub factor: f64,
}

impl FeedPiece {
    fn whole(index: usize, factor: f64) -> Self {
        Self { index, from: 0.0, until: 1.0, factor }
    }

    fn length(&self, moves: &[Move]) -> f64 {
        (self.until - self.from) * moves[self.index].length
    }

    /// At the programmed feed.
    fn seconds(&self, moves: &[Move]) -> f64 {
        (self.until - self.from) * moves[self.index].seconds()
    }
}

pub(super) fn lowest_factor(pieces: &[FeedPiece]) -> f64 {
    pieces.iter().map(|piece| piece.factor).fold(f64::INFINITY, f64::min)
}

/// A piece for every feed move, in order, or several if it is split.
pub(super) fn pieces(ceiling: &FeedCeiling, holds: &[Option<Hold>], may_split: bool) -> Vec<FeedPiece> {
    let reading: &Reading = &ceiling.stated.reading;
    let moves = &reading.moves;
    let lead_of = |cut: &Move| ceiling.stated.rigs.get(&cut.tool).map_or(0.0, |rig| LEAD * rig.body.diameter());
    let mut pieces = Vec::new();
    for (index, cut) in moves.iter().enumerate().filter(|(_, motion)| !motion.is_rapid()) {
        if holds[index].is_some() {
            pieces.push(FeedPiece::whole(index, 1.0));
        } else if may_split && cut.length * LEAD >= LEAST_SPLIT * lead_of(cut) && can_split(reading, index) {
            add_split(&mut pieces, index, &ceiling.along(index), lead_of(cut) / cut.length);
        } else {
            let factor = ceiling.along(index).iter().map(|part| part.factor).fold(f64::INFINITY, f64::min);
            pieces.push(FeedPiece::whole(index, factor));
        }
    }

    let is_free = |piece: &FeedPiece| holds[piece.index].is_none();
    let is_chained = |last: &FeedPiece, next: &FeedPiece| {
        next.index <= last.index + 1
            && is_free(last)
            && is_free(next)
            && moves[last.index].tool == moves[next.index].tool
    };
    for chain in pieces.chunk_by_mut(is_chained).filter(|chain| is_free(&chain[0])) {
        slow_early(chain, moves, lead_of(&moves[chain[0].index]));
        for at_one_feed in chain.chunk_by_mut(|last, next| moves[last.index].feed == moves[next.index].feed) {
            level(at_one_feed, moves);
        }
    }
    join_equal(&mut pieces);
    pieces
}

/// Adds the parts of one move. The last `lead` of each, as a share of the move, is a piece that can be slowed alone.
fn add_split(pieces: &mut Vec<FeedPiece>, index: usize, parts: &[AllowedPart], lead: f64) {
    let mut from = 0.0;
    for &AllowedPart { until, factor } in parts {
        let early = until - lead;
        if early > from {
            pieces.push(FeedPiece { index, from, until: early, factor });
            from = early;
        }
        pieces.push(FeedPiece { index, from, until, factor });
        from = until;
    }
}

/// Gives each short piece the lowest feed of those that start within `lead` of its end, where that is a load's.
fn slow_early(chain: &mut [FeedPiece], moves: &[Move], lead: f64) {
    for position in 0..chain.len() {
        let piece = chain[position];
        let is_split = piece.from > 0.0 || piece.until < 1.0;
        let longest = if is_split { LONGEST_LED_IN_SPLIT } else { LONGEST_LED };
        if piece.length(moves) > lead * longest {
            continue;
        }
        let mut factor = piece.factor;
        let mut way_ahead = 0.0;
        for next in &chain[position + 1..chain.len().min(position + MOST_AHEAD)] {
            // A slower F in the program is the programmer's own, and is no reason to go below this move's.
            let ratio = (moves[next.index].feed / moves[piece.index].feed).max(1.0);
            factor = factor.min(next.factor * ratio);
            way_ahead += next.length(moves);
            if way_ahead >= lead {
                break;
            }
        }
        chain[position].factor = factor;
    }
}

/// Gives the pieces, which have one programmed feed, the lowest factor of each run within which a change is not worthwhile.
fn level(mut pieces: &mut [FeedPiece], moves: &[Move]) {
    while !pieces.is_empty() {
        let count = count_sharing_feed(pieces, moves);
        let (sharing, rest) = pieces.split_at_mut(count);
        let lowest = lowest_factor(sharing);
        let factor = if UNCHANGED.contains(&lowest) || lowest.is_infinite() { 1.0 } else { lowest };
        for piece in sharing {
            piece.factor = factor;
        }
        pieces = rest;
    }
}

/// How many pieces, from the first, are best left with one feed.
fn count_sharing_feed(pieces: &[FeedPiece], moves: &[Move]) -> usize {
    let mut lowest = f64::INFINITY;
    let mut highest = 0.0_f64;
    let mut programmed_seconds = 0.0;
    // With each piece at its own factor.
    let mut best_seconds = 0.0;
    for (position, piece) in pieces.iter().enumerate() {
        let seconds = piece.seconds(moves);
        lowest = lowest.min(piece.factor);
        highest = highest.max(piece.factor);
        programmed_seconds += seconds;
        best_seconds += seconds / piece.factor;
        let lost_seconds = programmed_seconds / lowest - best_seconds;
        let is_worthwhile = WORTHWHILE.iter().any(|gain| highest > gain.ratio * lowest && lost_seconds > gain.seconds);
        // One line has one F, unless it is split.
        let shares_line =
            position > 0 && piece.from == 0.0 && moves[piece.index].line == moves[pieces[position - 1].index].line;
        if is_worthwhile && !shares_line {
            return position;
        }
    }
    pieces.len()
}

/// Joins the pieces of a move that have the same factor.
fn join_equal(pieces: &mut Vec<FeedPiece>) {
    pieces.dedup_by(|next, kept| {
        let is_same = next.index == kept.index && next.factor == kept.factor;
        if is_same {
            kept.until = next.until;
        }
        is_same
    });
}
