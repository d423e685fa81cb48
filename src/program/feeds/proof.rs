//! Checks a rewritten program against its original, by reading both.

use super::rewrite::{Change, OFF_LINE};
use crate::error::{Error, Result};
use crate::program::motion::{Hold, Move, Place, between, difference, distance, dot};
use crate::program::reading::Reading;

fn is_same(one: Place, other: Place) -> bool {
    (0..3).all(|axis| (one[axis] - other[axis]).abs() < 1e-9 || one[axis].is_nan() && other[axis].is_nan())
}

fn is_on(one: &Move, place: Place) -> bool {
    let way = difference(one.from, one.to);
    let share = dot(difference(one.from, place), way) / dot(way, way);
    (0.0..=1.0).contains(&share) && distance(place, between(one.from, one.to, share)) <= 1.01 * OFF_LINE
}

/// For each move of the new program, the index of the original one. It is an error if the path differs, if a feed is
/// past its factor, or if a held move has another feed.
pub(super) fn origins(
    old: &Reading,
    new: &Reading,
    changes: &[Change],
    holds: &[Option<Hold>],
    most_factor: f64,
) -> Result<Vec<usize>> {
    let (mut origins, mut made) = (Vec::with_capacity(new.moves.len()), new.moves.iter());
    let differs = |one: &Move| {
        let message =
            "the rewritten program does not match the original here, so no file is given. Please report this.";
        Error::new("file", message).at_line(one.line as usize)
    };
    for (index, one) in old.moves.iter().enumerate() {
        let added = changes
            .binary_search_by_key(&(one.line as usize), |change| change.line)
            .map_or(0, |found| changes[found].added);
        let mut length = 0.0;
        for left in (0..=added).rev() {
            let own = made.next().ok_or_else(|| differs(one))?;
            let keeps_feed = if holds[index].is_some() {
                own.feed == one.feed
            } else {
                own.feed <= most_factor * one.feed * (1.0 + 1e-9)
            };
            let is_in_place = if left == 0 { is_same(own.to, one.to) } else { is_on(one, own.to) };
            if !(keeps_feed
                && is_in_place
                && (own.kind(), own.tool, own.rpm, own.frame) == (one.kind(), one.tool, one.rpm, one.frame))
            {
                return Err(differs(one));
            }
            length += own.length;
            origins.push(index);
        }
        if (length - one.length).abs() > OFF_LINE {
            return Err(differs(one));
        }
    }
    made.next().map_or(Ok(origins), |extra| Err(differs(extra)))
}
