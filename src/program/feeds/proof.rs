//! Checks a rewritten program against its original, by reading both.

use super::plan::FeedPiece;
use super::rewrite::LineChange;
use super::split::{OFF_LINE, Projection};
use crate::error::{Error, Result};
use crate::program::motion::Move;
use crate::program::position::Position;
use crate::program::reading::Reading;
use std::ops::RangeInclusive;

/// What the rounding of an `f64` can make of the same place, in mm, or of the same factor.
const ROUNDING: f64 = 1e-9;
/// A split that is read again may lie a little further off its line than when it was written.
const OFF_LINE_AS_READ: f64 = 1.01 * OFF_LINE;
/// An F without a point is rounded down to a whole number, which leaves at least this share of it.
const LEAST_AFTER_ROUNDING: f64 = 0.5;

/// The factors that a move's feed may have been given. A held move has only 1.
pub(super) fn planned_factors(pieces: &[FeedPiece], index: usize) -> RangeInclusive<f64> {
    let first = pieces.partition_point(|piece| piece.index < index);
    let mut lowest = 1.0_f64;
    let mut highest = 1.0_f64;
    for piece in pieces[first..].iter().take_while(|piece| piece.index == index) {
        lowest = lowest.min(piece.factor);
        highest = highest.max(piece.factor);
    }
    if lowest == 1.0 { lowest..=highest } else { LEAST_AFTER_ROUNDING * lowest..=highest }
}

/// For each move of the new program, the index of the original one. It is an error if the path differs, or if a feed
/// has changed by a factor outside those that `factors` gives for that index.
pub(super) fn origins(
    old: &Reading,
    new: &Reading,
    changes: &[LineChange],
    factors: impl Fn(usize) -> RangeInclusive<f64>,
) -> Result<Vec<usize>> {
    let mut origins = Vec::with_capacity(new.moves.len());
    for (index, old_move) in old.moves.iter().enumerate() {
        let change = changes.binary_search_by_key(&(old_move.line as usize), |change| change.line);
        let count = 1 + change.map_or(0, |position| changes[position].added);
        let new_moves = new.moves.get(origins.len()..origins.len() + count);
        if !new_moves.is_some_and(|new_moves| stand_for(new_moves, old_move, factors(index))) {
            return Err(mismatch(old_move));
        }
        origins.extend(std::iter::repeat_n(index, count));
    }
    match new.moves.get(origins.len()) {
        Some(extra) => Err(mismatch(extra)),
        None => Ok(origins),
    }
}

/// The same for both programs as they run with block delete the other way. There no load has been simulated from the
/// first move that is uncertain, so no feed may have risen from it on.
pub(super) fn holds_otherwise(old: &Reading, new: &Reading, changes: &[LineChange], most_factor: f64) -> bool {
    let factors = |index: usize| match old.moves[index].word.hold {
        Some(_) => 1.0..=1.0,
        None if old.is_sure(index) => 0.0..=most_factor,
        None => 0.0..=1.0,
    };
    origins(old, new, changes, factors).is_ok()
}

/// True if some moves go the way of an old one, and differ from it only in their feed, by one of `factors`.
fn stand_for(new_moves: &[Move], old: &Move, factors: RangeInclusive<f64>) -> bool {
    let Some((last, added)) = new_moves.split_last() else { return false };
    let feeds = (factors.start() - ROUNDING) * old.feed..=(factors.end() + ROUNDING) * old.feed;
    let length: f64 = new_moves.iter().map(|new| new.length).sum();
    new_moves.iter().all(|new| feeds.contains(&new.feed) && has_same_modes(new, old))
        && added.iter().all(|new| is_on(old, new.to))
        && is_same(last.to, old.to)
        && (length - old.length).abs() <= OFF_LINE
}

fn has_same_modes(new: &Move, old: &Move) -> bool {
    new.kind() == old.kind() && new.tool == old.tool && new.rpm == old.rpm && new.frame == old.frame
}

fn is_same(new: Position, old: Position) -> bool {
    (0..3).all(|axis| match (new.axis(axis), old.axis(axis)) {
        (Some(new), Some(old)) => (new - old).abs() < ROUNDING,
        (new, old) => new.is_none() && old.is_none(),
    })
}

fn is_on(cut: &Move, position: Position) -> bool {
    let projection = position.known().and_then(|place| Projection::of(place, cut));
    projection
        .is_some_and(|Projection { share, off_line }| (0.0..=1.0).contains(&share) && off_line <= OFF_LINE_AS_READ)
}

fn mismatch(motion: &Move) -> Error {
    let message = "the rewritten program does not match the original here, so no file is given. Please report this.";
    Error::new("file", message).at_line(motion.line as usize)
}
