//! Writes a plan into the program's own bytes. Only F words change, but for the lines that a split move gains.

use super::plan::Piece;
use crate::fields::quantity::{Quantity, Units};
use crate::program::motion::{Move, Place, Side, between, difference, distance, dot};
use crate::program::reading::Reading;
use crate::program::reading::words::{Block, Word};
use crate::program::source::{Edit, legible};

/// How far a split may lie off its line, in mm.
pub(super) const OFF_LINE: f64 = 0.0005;

/// The changes to one line.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub line: usize,
    /// The lines that are put before it.
    pub added: usize,
}

/// True for a straight move in absolute coordinates, on a line that does nothing else, whose start is sure.
pub(super) fn can_split(reading: &Reading, index: usize) -> bool {
    let (one, mut block) = (&reading.moves[index], Block::default());
    let is_plain = |word: &Word| {
        !word.is_computed && (b"NXYZF".contains(&word.letter) || word.letter == b'G' && word.value == 1.0)
    };
    // The first move after G40 starts beside the programmed path, and a line with an unknown start has no middle.
    let last_sideways = reading.moves[..index].iter().rev().take(20).find(|other| !other.from.is_plumb_with(other.to));
    one.arc.is_none()
        && reading.is_sure(index)
        && one.has_sure_start
        && !one.is_incremental
        && one.side == Side::On
        && last_sideways.is_none_or(|other| other.side == Side::On)
        && !reading.source.line(one.line as usize).contains(&b'#')
        && block.skim(reading.source.line(one.line as usize)).is_ok()
        && block.words.iter().all(is_plain)
}

/// An F word's number as the program writes it.
#[derive(Clone, Debug, Default)]
struct Feed {
    line: u32,
    value: f64,
    text: String,
}

impl Feed {
    fn at(reading: &Reading, line: u32, block: &mut Block) -> Self {
        let text = reading.source.line(line as usize);
        let word = block.skim(text).ok().and(block.word(b'F'));
        word.map_or(Self { line, ..Self::default() }, |word| Self {
            line,
            value: word.value,
            text: legible(&text[word.number..word.span.end]),
        })
    }

    /// Rounded down, and with a point only if it had one: some controls read a number without one in other units.
    fn times(&self, factor: f64) -> String {
        if factor == 1.0 {
            return self.text.clone();
        }
        let wanted = self.value * factor * (1.0 + 1e-12);
        let Some((_, own)) = self.text.split_once('.') else {
            return format!("{}", wanted.floor().max(1.0).max(if factor > 1.0 { self.value } else { 0.0 }));
        };
        // Three digits, so that rounding loses under 1 %.
        let needed = (2 - wanted.log10().floor() as i32).clamp(0, 5);
        let scale = 10f64.powi(needed);
        let rounded =
            ((wanted * scale).floor() / scale).max(1.0 / scale).max(if factor > 1.0 { self.value } else { 0.0 });
        let decimals = own.len().max(needed as usize);
        let text = format!("{rounded:.decimals$}");
        let text = if decimals == 0 { text + "." } else { text };
        let kept = text.find('.').map_or(text.len(), |point| point + 1 + own.len());
        text[..kept.max(text.trim_end_matches('0').len())].into()
    }
}

/// The edits, and the lines that they change.
pub(super) fn edits(reading: &Reading, pieces: &[Piece]) -> (Vec<Edit>, Vec<Change>) {
    let (source, mut block) = (&reading.source, Block::default());
    let (mut edits, mut changes) = (Vec::new(), Vec::new());
    // The program's own F, and the one that the new file has in force.
    let (mut programmed, mut in_force) = (Feed::default(), String::new());
    let on_one_line = |one: &Piece, next: &Piece| reading.moves[one.index].line == reading.moves[next.index].line;
    for pieces in pieces.chunk_by(on_one_line) {
        let one = &reading.moves[pieces[0].index];
        if one.word.line != programmed.line {
            programmed = Feed::at(reading, one.word.line, &mut block);
            in_force = programmed.text.clone();
        }
        if in_force == programmed.text && pieces.iter().all(|piece| piece.factor == 1.0) {
            continue;
        }
        let (line, before) = (one.line as usize, edits.len());
        let (start, text) = (source.start(line), source.line(line));
        block.skim(text).unwrap_or_default();
        let style = Style::of(&block, text);
        let is_split = pieces.len() > 1 && pieces.iter().all(|piece| piece.index == pieces[0].index);
        let least = |pieces: &[Piece]| pieces.iter().map(|piece| piece.factor).fold(f64::INFINITY, f64::min);
        // A split that cannot be written leaves its pieces to share the lower feed.
        let (mut added, mut first_open, mut reached) = (Vec::new(), 0, 0.0);
        for position in (0..pieces.len() - 1).filter(|_| is_split) {
            let is_slowing = pieces[position + 1].factor < least(&pieces[first_open..=position]);
            let room = if is_slowing { reached } else { pieces[position + 1].until };
            let Some((share, words)) = split_words(one, &block, text, pieces[position].until, room) else { continue };
            in_force = programmed.times(least(&pieces[first_open..=position]));
            added.push(style.line(&words, &in_force) + source.ending(line));
            (first_open, reached) = (position + 1, share);
        }
        if !added.is_empty() {
            edits.push(Edit { range: start..start, text: added.concat() });
        }
        let wanted = programmed.times(least(&pieces[first_open..]));
        match (block.word(b'F'), block.words.last()) {
            (Some(word), _) if wanted != programmed.text => {
                edits.push(Edit { range: start + word.number..start + word.span.end, text: wanted.clone() });
            }
            (None, Some(last)) if wanted != in_force => {
                edits.push(Edit {
                    range: start + last.span.end..start + last.span.end,
                    text: format!("{}{}", style.space, style.word('F', &wanted)),
                });
            }
            _ => {}
        }
        in_force = wanted;
        if edits.len() > before {
            changes.push(Change { line, added: added.len() });
        }
    }
    (edits, changes)
}

/// How a line is written.
struct Style {
    space: &'static str,
    is_lower_case: bool,
}

impl Style {
    fn of(block: &Block, text: &[u8]) -> Self {
        let is_tight =
            block.words.len() > 1 && block.words.windows(2).all(|pair| pair[0].span.end == pair[1].span.start);
        let is_lower_case = block.words.last().is_some_and(|word| text[word.span.start].is_ascii_lowercase());
        Self { space: if is_tight { "" } else { " " }, is_lower_case }
    }

    fn word(&self, letter: char, number: &str) -> String {
        format!("{}{number}", if self.is_lower_case { letter.to_ascii_lowercase() } else { letter })
    }

    fn line(&self, axes: &[(char, String)], feed: &str) -> String {
        let axes = axes.iter().map(|(letter, number)| self.word(*letter, number));
        [self.word('G', "1")].into_iter().chain(axes).chain([self.word('F', feed)]).collect::<Vec<_>>().join(self.space)
    }
}

/// The axes of a point on a move that the program's digits can write, and its share of the way. It is sought from `share`
/// towards `limit`, which is the safe side.
fn split_words(one: &Move, block: &Block, text: &[u8], share: f64, limit: f64) -> Option<(f64, Vec<(char, String)>)> {
    const TRIES: usize = 40;
    let scale = Quantity::Length.unit(if one.is_inch { Units::Inch } else { Units::Metric }).1;
    let axes: Vec<(usize, &Word)> =
        b"XYZ".iter().enumerate().filter_map(|(axis, letter)| Some((axis, block.word(*letter)?))).collect();
    // On a line without points the new numbers have none either, so that any control reads them alike.
    let own = |word: &Word| text[word.number..word.span.end].iter().rev().position(|byte| *byte == b'.');
    let decimals = axes
        .iter()
        .filter_map(|(_, word)| own(word))
        .max()
        .map(|most| most.max(if one.is_inch { 4 } else { 3 }).min(6));
    let from = one.from.known()?;
    let to = one.to.known()?;
    let (way, digit) = (difference(from, to), 10f64.powi(-(decimals.unwrap_or(0) as i32)));
    let step = (digit * scale / way.iter().fold(0.0, |most: f64, axis| most.max(axis.abs()))).copysign(limit - share);
    (1..=TRIES).find_map(|tries| {
        let (mut place, mut words): (Place, _) = (to, Vec::new());
        for (axis, word) in &axes {
            let back = (1.0 - share - tries as f64 * step) * way[*axis] / scale;
            let number = ((word.value - back) / digit).round() * digit + 0.0;
            place[*axis] -= (word.value - number) * scale;
            words.push((char::from(word.letter), format!("{number:.*}", decimals.unwrap_or(0))));
        }
        let reached = dot(difference(from, place), way) / dot(way, way);
        let is_between =
            (reached - share) * (limit - reached) >= 0.0 && (limit - reached).abs() * one.length > digit * scale;
        (is_between && distance(place, between(from, to, reached)) <= OFF_LINE).then_some((reached, words))
    })
}
