//! The order in which lines run: subprograms, their repeats, and the program's end.

use super::words::{Block, Refusal, is_code, leading};
use crate::input_limits::{MOVES, REPEATED_LINES, REPEATS, SUBPROGRAM_DEPTH};
use crate::program::source::ProgramText;
use std::collections::HashMap;

/// Fanuc's program numbers have four digits.
const PROGRAM_NUMBERS: u64 = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AfterLine {
    GoOn,
    End,
}

/// The N or O number at the start of a line.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Label {
    letter: u8,
    number: u64,
}

struct Call {
    calling_line: usize,
    /// The subprogram's first line.
    first_line: usize,
    repeats_left: usize,
    /// The lines that had run, and the moves that had been made, when this repeat began.
    lines_before: usize,
    moves_before: usize,
}

pub(super) struct Flow<'a> {
    source: &'a ProgramText,
    /// The line that is running; 0 before the first.
    pub line: usize,
    next_line: usize,
    calls: Vec<Call>,
    lines_run: usize,
    /// The lines of each label, found at the first call.
    labels: Option<HashMap<Label, Vec<usize>>>,
    /// By line.
    pub is_in_subprogram: Vec<bool>,
}

pub(super) fn too_many_moves() -> Refusal {
    format!("the program makes more than the limit of {MOVES} moves. Split it.")
}

/// How often a call or a cycle runs.
pub(super) fn repeats(given: Option<f64>) -> Result<usize, Refusal> {
    let count = given.unwrap_or(1.0);
    if count.fract() != 0.0 || !(0.0..=REPEATS as f64).contains(&count) {
        return Err(format!("it repeats {count} times. The limit is a whole number up to {REPEATS}."));
    }
    Ok(count as usize)
}

impl<'a> Flow<'a> {
    pub(super) fn new(source: &'a ProgramText) -> Self {
        let is_in_subprogram = vec![false; source.line_count() + 1];
        Self { source, line: 0, next_line: 1, calls: Vec::new(), lines_run: 0, labels: None, is_in_subprogram }
    }

    pub(super) fn is_in_call(&self) -> bool {
        !self.calls.is_empty()
    }

    /// Goes to the next line; `None` at the end of the file.
    pub(super) fn advance(&mut self) -> Result<Option<&'a [u8]>, Refusal> {
        if self.next_line > self.source.line_count() {
            self.check_end()?;
            return Ok(None);
        }
        self.line = self.next_line;
        self.next_line += 1;
        self.lines_run += 1;
        self.check_lines(self.lines_run)?;
        self.is_in_subprogram[self.line] |= self.is_in_call();
        Ok(Some(self.source.line(self.line)))
    }

    /// The text may not end inside a call. The fault is then laid to the calling line.
    pub(super) fn check_end(&mut self) -> Result<(), Refusal> {
        let Some(call) = self.calls.last() else { return Ok(()) };
        self.line = call.calling_line;
        Err("the subprogram that it calls has no M99 to return by.".into())
    }

    fn check_lines(&self, count: usize) -> Result<(), Refusal> {
        if count > self.source.line_count() + REPEATED_LINES {
            return Err(format!("its subprograms run more than the limit of {REPEATED_LINES} lines."));
        }
        Ok(())
    }

    /// M97 goes to an N number, and M98 to an O number.
    pub(super) fn call(&mut self, block: &Block, letter: u8, move_count: usize) -> Result<(), Refusal> {
        let Label { letter, number } = called_label(block, letter)?;
        let mut first_line = self.find(Label { letter, number });
        let mut count = block.value(b'L');
        // Fanuc also puts the repeats before the program's number.
        if first_line.is_none() && count.is_none() && letter == b'O' && number >= PROGRAM_NUMBERS {
            first_line = self.find(Label { letter, number: number % PROGRAM_NUMBERS });
            count = Some((number / PROGRAM_NUMBERS) as f64);
        }
        let Some(first_line) = first_line else {
            let letter = char::from(letter);
            return Err(format!("it calls {letter}{number}, which is not in this file. Paste it in after the M30."));
        };
        if self.calls.len() == SUBPROGRAM_DEPTH {
            return Err(format!("subprograms are nested more than the limit of {SUBPROGRAM_DEPTH} deep."));
        }
        self.start_repeat(first_line, repeats(count)?, move_count);
        Ok(())
    }

    /// Starts the first of `count` runs of a subprogram that the present line calls.
    fn start_repeat(&mut self, first_line: usize, count: usize, move_count: usize) {
        let Some(repeats_left) = count.checked_sub(1) else { return };
        self.calls.push(Call {
            calling_line: self.line,
            first_line,
            repeats_left,
            lines_before: self.lines_run,
            moves_before: move_count,
        });
        self.next_line = first_line;
    }

    /// M99, in a call.
    pub(super) fn come_back(&mut self, move_count: usize) -> Result<(), Refusal> {
        let Some(call) = self.calls.pop() else { return Ok(()) };
        if call.repeats_left == 0 {
            self.next_line = call.calling_line + 1;
            return Ok(());
        }
        // Every repeat is as long as this one, so a program past the limits need not be run to find that out.
        let in_the_end =
            |now: usize, before: usize| now.saturating_add((now - before).saturating_mul(call.repeats_left));
        self.line = call.calling_line;
        self.check_lines(in_the_end(self.lines_run, call.lines_before))?;
        if in_the_end(move_count, call.moves_before) > MOVES {
            return Err(too_many_moves());
        }
        self.start_repeat(call.first_line, call.repeats_left, move_count);
        Ok(())
    }

    /// The next line with this label, or else the first.
    fn find(&mut self, label: Label) -> Option<usize> {
        let labels = self.labels.get_or_insert_with(|| lines_by_label(self.source));
        let lines = labels.get(&label)?;
        let next = lines.partition_point(|line| *line <= self.line);
        lines.get(next).or(lines.first()).copied()
    }

    /// The first line after the end that has a move, and that no call has run.
    pub(super) fn motion_after_end(&self) -> Option<usize> {
        let mut later_lines = self.next_line..=self.source.line_count();
        later_lines.find(|line| !self.is_in_subprogram[*line] && is_code(self.source.line(*line)))
    }
}

/// P gives the number for `letter`. H or Q gives an N number.
fn called_label(block: &Block, letter: u8) -> Result<Label, Refusal> {
    let line_number = block.value(b'H').or(block.value(b'Q'));
    match (block.value(b'P'), line_number) {
        (Some(_), Some(_)) => Err("a call into the middle of another program is not followed.".into()),
        (Some(number), None) => Ok(Label { letter, number: number as u64 }),
        (None, Some(number)) => Ok(Label { letter: b'N', number: number as u64 }),
        (None, None) => Err("the call does not say which subprogram, with a P number.".into()),
    }
}

fn lines_by_label(source: &ProgramText) -> HashMap<Label, Vec<usize>> {
    let mut labels: HashMap<Label, Vec<usize>> = HashMap::new();
    for line in 1..=source.line_count() {
        if let Some(label) = label_of(source.line(line)) {
            labels.entry(label).or_default().push(line);
        }
    }
    labels
}

fn label_of(line: &[u8]) -> Option<Label> {
    let (first, rest) = line.trim_ascii_start().split_first()?;
    let letter = match first {
        b'N' | b'n' => b'N',
        b'O' | b'o' | b':' => b'O',
        _ => return None,
    };
    let digits = leading(rest.trim_ascii_start(), u8::is_ascii_digit);
    let number = str::from_utf8(digits).ok()?.parse().ok()?;
    Some(Label { letter, number })
}
