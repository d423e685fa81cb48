//! Writes a plan into the program's own bytes. Only F words change, but for the lines that a split move gains.

use super::plan::{FeedPiece, lowest_factor};
use super::split::{AxisWord, split_point};
use crate::program::motion::Move;
use crate::program::reading::Reading;
use crate::program::reading::words::Block;
use crate::program::source::{Edit, legible};

/// A product that is short of a round number by less than this share is not rounded down past it.
const PRODUCT_ROUNDING: f64 = 1e-12;
/// A new F has this many digits, so that rounding loses under 1 %; but it needs no more decimals than the second.
const FEED_DIGITS: i32 = 3;
const MOST_FEED_DECIMALS: i32 = 5;

/// The changes to one line.
#[derive(Clone, Debug)]
pub(crate) struct LineChange {
    pub line: usize,
    /// The lines that are put before it.
    pub added: usize,
}

/// The edits, and the lines that they change.
#[derive(Default)]
pub(super) struct Rewrite {
    pub edits: Vec<Edit>,
    pub changes: Vec<LineChange>,
}

/// An F word's number as the program writes it.
#[derive(Clone, Debug, Default)]
struct WrittenFeed {
    line: u32,
    value: f64,
    text: String,
}

impl WrittenFeed {
    fn at(reading: &Reading, line: u32, block: &mut Block) -> Self {
        let text = reading.source.line(line as usize);
        let is_read = block.skim(text).is_ok();
        match block.word(b'F') {
            Some(word) if is_read => Self { line, value: word.value, text: legible(&text[word.number..word.span.end]) },
            _ => Self { line, ..Self::default() },
        }
    }

    /// Rounded down, and with a point only if it had one: some controls read a number without one in other units.
    fn times(&self, factor: f64) -> String {
        if factor == 1.0 {
            return self.text.clone();
        }
        let wanted = self.value * factor * (1.0 + PRODUCT_ROUNDING);
        // Rounding must not lower a feed that is to be raised.
        let floor = if factor > 1.0 { self.value } else { 0.0 };
        let Some((_, written_decimals)) = self.text.split_once('.') else {
            return wanted.floor().max(1.0).max(floor).to_string();
        };
        let needed_decimals = (FEED_DIGITS - 1 - wanted.log10().floor() as i32).clamp(0, MOST_FEED_DECIMALS);
        let scale = 10f64.powi(needed_decimals);
        let rounded = ((wanted * scale).floor() / scale).max(1.0 / scale).max(floor);
        with_point(rounded, written_decimals.len(), needed_decimals as usize)
    }
}

/// A number with a point and `fewest_decimals`, or with up to `most_decimals` where those are not zeros.
fn with_point(number: f64, fewest_decimals: usize, most_decimals: usize) -> String {
    let decimals = fewest_decimals.max(most_decimals);
    let mut text = format!("{number:.decimals$}");
    if decimals == 0 {
        text.push('.');
    }
    let shortest = text.find('.').map_or(text.len(), |point| point + 1 + fewest_decimals);
    text.truncate(shortest.max(text.trim_end_matches('0').len()));
    text
}

/// How a line is written.
struct LineStyle {
    space: &'static str,
    is_lower_case: bool,
}

impl LineStyle {
    fn of(block: &Block, text: &[u8]) -> Self {
        let words = &block.words;
        let is_tight = words.len() > 1 && words.windows(2).all(|pair| pair[0].span.end == pair[1].span.start);
        let is_lower_case = words.last().is_some_and(|word| text[word.span.start].is_ascii_lowercase());
        Self { space: if is_tight { "" } else { " " }, is_lower_case }
    }

    fn word(&self, letter: char, number: &str) -> String {
        let letter = if self.is_lower_case { letter.to_ascii_lowercase() } else { letter };
        format!("{letter}{number}")
    }

    fn straight_move(&self, axes: &[AxisWord], feed: &str) -> String {
        let mut words = vec![self.word('G', "1")];
        words.extend(axes.iter().map(|axis| self.word(axis.letter, &axis.number)));
        words.push(self.word('F', feed));
        words.join(self.space)
    }
}

/// Goes through the program's feed moves, line by line.
struct FeedWriter<'a> {
    reading: &'a Reading,
    /// The words of the line in hand.
    block: Block,
    /// The program's own F, and the one that the new file has in force.
    programmed: WrittenFeed,
    in_force: String,
    rewrite: Rewrite,
}

/// The lines that are put before a split move.
#[derive(Default)]
struct AddedLines {
    lines: Vec<String>,
    /// How many of the move's pieces they cover. The rest are left to the move's own line.
    pieces: usize,
}

pub(super) fn with_feeds(reading: &Reading, pieces: &[FeedPiece]) -> Rewrite {
    let mut writer = FeedWriter {
        reading,
        block: Block::default(),
        programmed: WrittenFeed::default(),
        in_force: String::new(),
        rewrite: Rewrite::default(),
    };
    let moves = &reading.moves;
    for on_one_line in pieces.chunk_by(|last, next| moves[last.index].line == moves[next.index].line) {
        writer.write_line(&moves[on_one_line[0].index], on_one_line);
    }
    writer.rewrite
}

impl FeedWriter<'_> {
    /// `cut` is the line's first move.
    fn write_line(&mut self, cut: &Move, pieces: &[FeedPiece]) {
        if cut.word.line != self.programmed.line {
            self.programmed = WrittenFeed::at(self.reading, cut.word.line, &mut self.block);
            self.in_force = self.programmed.text.clone();
        }
        if self.in_force == self.programmed.text && pieces.iter().all(|piece| piece.factor == 1.0) {
            return;
        }
        let line = cut.line as usize;
        let start = self.reading.source.start(line);
        let text = self.reading.source.line(line);
        self.block.skim(text).unwrap_or_default();
        let style = LineStyle::of(&self.block, text);
        let edits_before = self.rewrite.edits.len();

        let is_one_move = pieces.iter().all(|piece| piece.index == pieces[0].index);
        let added = if is_one_move { self.split(cut, pieces, &style) } else { AddedLines::default() };
        if !added.lines.is_empty() {
            self.rewrite.edits.push(Edit { range: start..start, text: added.lines.concat() });
        }
        let feed = self.programmed.times(lowest_factor(&pieces[added.pieces..]));
        self.set_feed(start, feed, &style);
        if self.rewrite.edits.len() > edits_before {
            self.rewrite.changes.push(LineChange { line, added: added.lines.len() });
        }
    }

    /// A line for each piece of a move but its last. A split that cannot be written leaves its pieces to share the lower
    /// feed.
    fn split(&mut self, cut: &Move, pieces: &[FeedPiece], style: &LineStyle) -> AddedLines {
        let source = &self.reading.source;
        let text = source.line(cut.line as usize);
        let mut added = AddedLines::default();
        let mut reached = 0.0;
        for next in 1..pieces.len() {
            let factor = lowest_factor(&pieces[added.pieces..next]);
            // The split may move only into the faster piece.
            let limit = if pieces[next].factor < factor { reached } else { pieces[next].until };
            let Some(point) = split_point(cut, &self.block, text, pieces[next - 1].until, limit) else { continue };
            self.in_force = self.programmed.times(factor);
            added.lines.push(style.straight_move(&point.words, &self.in_force) + source.ending(cut.line as usize));
            added.pieces = next;
            reached = point.share;
        }
        added
    }

    /// Changes the F of the line that begins at `start`, or gives it one, unless `feed` holds there without that.
    fn set_feed(&mut self, start: usize, feed: String, style: &LineStyle) {
        let edits = &mut self.rewrite.edits;
        if let Some(word) = self.block.word(b'F') {
            if feed != self.programmed.text {
                edits.push(Edit { range: start + word.number..start + word.span.end, text: feed.clone() });
            }
        } else if let Some(last) = self.block.words.last()
            && feed != self.in_force
        {
            let end = start + last.span.end;
            edits.push(Edit { range: end..end, text: format!("{}{}", style.space, style.word('F', &feed)) });
        }
        self.in_force = feed;
    }
}
