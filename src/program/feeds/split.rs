//! Which moves can be split, and the points on them that a program's digits can write.

use crate::fields::quantity::{Quantity, Units};
use crate::program::motion::{Move, Place, Side, between, difference, distance, dot};
use crate::program::reading::Reading;
use crate::program::reading::words::{Block, Word};

/// How far a split may lie off its line, in mm.
pub(super) const OFF_LINE: f64 = 0.0005;
/// The moves that are searched back for the last one in plan.
const MOST_LOOKED_BACK: usize = 20;
/// A split's numbers have as many decimals as its line, within these bounds.
const FEWEST_MM_DECIMALS: usize = 3;
const FEWEST_INCH_DECIMALS: usize = 4;
const MOST_DECIMALS: usize = 6;
/// The points that are tried, one last digit apart.
const MOST_TRIES: usize = 40;

/// A word of a new line.
pub(super) struct AxisWord {
    pub letter: char,
    pub number: String,
}

pub(super) struct SplitPoint {
    /// Of the move's way.
    pub share: f64,
    pub words: Vec<AxisWord>,
}

/// True for a straight move in absolute coordinates, on a line that does nothing else, whose start is sure.
pub(super) fn can_split(reading: &Reading, index: usize) -> bool {
    let cut = &reading.moves[index];
    // The first move after G40 starts beside the programmed path, and a line with an unknown start has no middle.
    let mut earlier = reading.moves[..index].iter().rev().take(MOST_LOOKED_BACK);
    let last_in_plan = earlier.find(|motion| !motion.from.is_plumb_with(motion.to));
    cut.arc.is_none()
        && reading.is_sure(index)
        && cut.has_sure_start
        && !cut.is_incremental
        && cut.side == Side::On
        && last_in_plan.is_none_or(|motion| motion.side == Side::On)
        && only_moves(reading.source.line(cut.line as usize))
}

/// True for a line with nothing but a number, G1, axes and F, none of them computed.
fn only_moves(text: &[u8]) -> bool {
    let is_plain = |word: &Word| {
        let is_g1 = word.letter == b'G' && word.value == 1.0;
        !word.is_computed && (b"NXYZF".contains(&word.letter) || is_g1)
    };
    let mut block = Block::default();
    !text.contains(&b'#') && block.skim(text).is_ok() && block.words.iter().all(is_plain)
}

/// The share of a straight move's way that is nearest to a place, and how far the place is from there.
pub(super) struct Projection {
    pub share: f64,
    pub off_line: f64,
}

impl Projection {
    /// `None` if an end of the move is not known.
    pub(super) fn of(place: Place, cut: &Move) -> Option<Self> {
        let from = cut.from.known()?;
        let to = cut.to.known()?;
        let way = difference(from, to);
        let share = dot(difference(from, place), way) / dot(way, way);
        Some(Self { share, off_line: distance(place, between(from, to, share)) })
    }
}

/// A point on a move that the digits of its line, `text`, can write. It is sought from `share` towards `limit`, which is
/// the safe side.
pub(super) fn split_point(cut: &Move, block: &Block, text: &[u8], share: f64, limit: f64) -> Option<SplitPoint> {
    let (_, mm_per_unit) = Quantity::Length.unit(if cut.is_inch { Units::Inch } else { Units::Metric });
    let axis_words = b"XYZ".map(|letter| block.word(letter));
    let decimals = decimals(&axis_words, text, cut.is_inch);
    let last_digit = 10f64.powi(-(decimals as i32));
    let last_digit_in_mm = last_digit * mm_per_unit;
    let to = cut.to.known()?;
    let way = difference(cut.from.known()?, to);
    let longest_axis = way.iter().fold(0.0, |longest: f64, axis| longest.max(axis.abs()));
    let step = (last_digit_in_mm / longest_axis).copysign(limit - share);
    for tries in 1..=MOST_TRIES {
        // Numbers are counted back from the line's own, so that they hold in any work offset.
        let share_left = 1.0 - share - tries as f64 * step;
        let mut place = to;
        let mut words = Vec::new();
        for (axis, word) in axis_words.iter().enumerate() {
            let Some(word) = word else { continue };
            let exact = word.value - share_left * way[axis] / mm_per_unit;
            // Adding zero turns −0 into 0.
            let number = (exact / last_digit).round() * last_digit + 0.0;
            place[axis] -= (word.value - number) * mm_per_unit;
            words.push(AxisWord { letter: char::from(word.letter), number: format!("{number:.decimals$}") });
        }
        let Projection { share: reached, off_line } = Projection::of(place, cut)?;
        let is_between = (reached - share) * (limit - reached) >= 0.0;
        let is_clear_of_limit = (limit - reached).abs() * cut.length > last_digit_in_mm;
        if is_between && is_clear_of_limit && off_line <= OFF_LINE {
            return Some(SplitPoint { share: reached, words });
        }
    }
    None
}

/// On a line without points the new numbers have none either, so that any control reads them alike.
fn decimals(axis_words: &[Option<&Word>], text: &[u8], is_inch: bool) -> usize {
    let decimals_of = |word: &&Word| text[word.number..word.span.end].iter().rev().position(|byte| *byte == b'.');
    let fewest = if is_inch { FEWEST_INCH_DECIMALS } else { FEWEST_MM_DECIMALS };
    let written = axis_words.iter().flatten().filter_map(decimals_of).max();
    written.map_or(0, |decimals| decimals.clamp(fewest, MOST_DECIMALS))
}
