//! Checks a rewritten program against its original, by reading both.

use super::rewrite::{Change, OFF_LINE};
use crate::error::{Error, Result};
use crate::program::motion::{Move, between, difference, distance, dot};
use crate::program::position::Position;
use crate::program::reading::Reading;
use std::ops::RangeInclusive;

fn is_same(one: Position, other: Position) -> bool {
    (0..3).all(|axis| match (one.axis(axis), other.axis(axis)) {
        (Some(one), Some(other)) => (one - other).abs() < 1e-9,
        (one, other) => one == other,
    })
}

fn is_on(one: &Move, position: Position) -> bool {
    let [Some(from), Some(to), Some(place)] = [one.from, one.to, position].map(Position::known) else { return false };
    let way = difference(from, to);
    let share = dot(difference(from, place), way) / dot(way, way);
    (0.0..=1.0).contains(&share) && distance(place, between(from, to, share)) <= 1.01 * OFF_LINE
}

/// For each move of the new program, the index of the original one. It is an error if the path differs, or if a feed
/// has changed by a factor outside those that `factors` gives for that index.
pub(super) fn origins(
    old: &Reading,
    new: &Reading,
    changes: &[Change],
    factors: impl Fn(usize) -> RangeInclusive<f64>,
) -> Result<Vec<usize>> {
    const ROUNDING: f64 = 1e-9;
    let mut origins = Vec::with_capacity(new.moves.len());
    let mut new_moves = new.moves.iter();
    let differs = |one: &Move| {
        let message =
            "the rewritten program does not match the original here, so no file is given. Please report this.";
        Error::new("file", message).at_line(one.line as usize)
    };
    for (index, old_move) in old.moves.iter().enumerate() {
        let added = changes
            .binary_search_by_key(&(old_move.line as usize), |change| change.line)
            .map_or(0, |found| changes[found].added);
        let (least, most) = factors(index).into_inner();
        let feeds = (least - ROUNDING) * old_move.feed..=(most + ROUNDING) * old_move.feed;
        let mut length = 0.0;
        for left in (0..=added).rev() {
            let new_move = new_moves.next().ok_or_else(|| differs(old_move))?;
            let is_in_place = if left == 0 { is_same(new_move.to, old_move.to) } else { is_on(old_move, new_move.to) };
            let modes = |one: &Move| (one.kind(), one.tool, one.rpm, one.frame);
            if !(feeds.contains(&new_move.feed) && is_in_place && modes(new_move) == modes(old_move)) {
                return Err(differs(old_move));
            }
            length += new_move.length;
            origins.push(index);
        }
        if (length - old_move.length).abs() > OFF_LINE {
            return Err(differs(old_move));
        }
    }
    new_moves.next().map_or(Ok(origins), |extra| Err(differs(extra)))
}

/// The same for both programs as they run with block delete the other way. There no load has been simulated from the
/// first move that is in doubt, so no feed may have risen from it on.
pub(super) fn holds_otherwise(old: &Reading, new: &Reading, changes: &[Change], most_factor: f64) -> bool {
    let factors = |index: usize| match old.moves[index].word.hold {
        Some(_) => 1.0..=1.0,
        None if old.is_sure(index) => 0.0..=most_factor,
        None => 0.0..=1.0,
    };
    origins(old, new, changes, factors).is_ok()
}
