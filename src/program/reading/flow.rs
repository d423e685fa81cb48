//! The order in which lines run: subprograms, their repeats, and the program's end.

use super::words::{Block, Refusal, is_code};
use crate::input_limits::{MOVES, REPEATED_LINES, REPEATS, SUBPROGRAM_DEPTH};
use crate::program::source::Source;
use std::collections::HashMap;

struct Call {
    /// The line of the call, and the subprogram's first.
    from: usize,
    start: usize,
    repeats_left: usize,
    /// The lines run and the moves made when this repeat began.
    before: (usize, usize),
}

pub(super) struct Flow<'a> {
    source: &'a Source,
    /// The line that is running; 0 before the first.
    pub line: usize,
    next: usize,
    calls: Vec<Call>,
    lines_run: usize,
    /// The lines of each N and O number, found at the first call.
    labels: Option<HashMap<(u8, u64), Vec<usize>>>,
    /// By line.
    pub is_in_subprogram: Vec<bool>,
}

pub(super) fn too_many_moves() -> Refusal {
    format!("the program makes more than the limit of {MOVES} moves. Split it.")
}

/// How often a call or a cycle runs.
pub(super) fn repeats(given: Option<f64>) -> Result<usize, Refusal> {
    match given.unwrap_or(1.0) {
        count if count.fract() == 0.0 && (0.0..=REPEATS as f64).contains(&count) => Ok(count as usize),
        count => Err(format!("it repeats {count} times. The limit is a whole number up to {REPEATS}.")),
    }
}

impl<'a> Flow<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        let is_in_subprogram = vec![false; source.line_count() + 1];
        Self { source, line: 0, next: 1, calls: Vec::new(), lines_run: 0, labels: None, is_in_subprogram }
    }

    pub(super) fn is_in_call(&self) -> bool {
        !self.calls.is_empty()
    }

    /// Goes to the next line; `None` at the end of the file.
    pub(super) fn advance(&mut self) -> Result<Option<&'a [u8]>, Refusal> {
        if self.next > self.source.line_count() {
            return self.check_end().map(|()| None);
        }
        (self.line, self.next, self.lines_run) = (self.next, self.next + 1, self.lines_run + 1);
        self.check_lines(self.lines_run)?;
        self.is_in_subprogram[self.line] |= self.is_in_call();
        Ok(Some(self.source.line(self.line)))
    }

    pub(super) fn check_end(&mut self) -> Result<(), Refusal> {
        let Some(call) = self.calls.last() else { return Ok(()) };
        self.line = call.from;
        Err("the subprogram that it calls has no M99 to return by.".into())
    }

    fn check_lines(&self, count: usize) -> Result<(), Refusal> {
        match count > self.source.line_count() + REPEATED_LINES {
            true => Err(format!("its subprograms run more than the limit of {REPEATED_LINES} lines.")),
            false => Ok(()),
        }
    }

    /// M97 goes to an N number, and M98 to an O number.
    pub(super) fn call(&mut self, block: &Block, letter: u8, moves: usize) -> Result<(), Refusal> {
        let (letter, number) = match (block.value(b'P'), block.value(b'H').or(block.value(b'Q'))) {
            (Some(_), Some(_)) => return Err("a call into the middle of another program is not followed.".into()),
            (Some(number), None) => (letter, number as u64),
            (None, Some(number)) => (b'N', number as u64),
            (None, None) => return Err("the call does not say which subprogram, with a P number.".into()),
        };
        // Fanuc also puts the repeats before a number of four digits.
        let (start, count) = match (self.find(letter, number), block.value(b'L')) {
            (None, None) if letter == b'O' && number > 9999 => {
                (self.find(letter, number % 10_000), Some((number / 10_000) as f64))
            }
            found => found,
        };
        let name = char::from(letter);
        let start =
            start.ok_or(format!("it calls {name}{number}, which is not in this file. Paste it in after the M30."))?;
        if self.calls.len() == SUBPROGRAM_DEPTH {
            return Err(format!("subprograms are nested more than the limit of {SUBPROGRAM_DEPTH} deep."));
        }
        if let Some(repeats_left) = repeats(count)?.checked_sub(1) {
            self.calls.push(Call { from: self.line, start, repeats_left, before: (self.lines_run, moves) });
            self.next = start;
        }
        Ok(())
    }

    /// M99, in a call.
    pub(super) fn come_back(&mut self, moves: usize) -> Result<(), Refusal> {
        let Some(call) = self.calls.pop() else { return Ok(()) };
        if call.repeats_left == 0 {
            self.next = call.from + 1;
            return Ok(());
        }
        // Every repeat is as long as this one, so a program past the limits need not be run to find that out.
        let in_the_end =
            |now: usize, before: usize| now.saturating_add((now - before).saturating_mul(call.repeats_left));
        self.line = call.from;
        self.check_lines(in_the_end(self.lines_run, call.before.0))?;
        if in_the_end(moves, call.before.1) > MOVES {
            return Err(too_many_moves());
        }
        self.next = call.start;
        self.calls.push(Call { repeats_left: call.repeats_left - 1, before: (self.lines_run, moves), ..call });
        Ok(())
    }

    /// The next line with this label, or else the first.
    fn find(&mut self, letter: u8, number: u64) -> Option<usize> {
        let source = self.source;
        let labels = self.labels.get_or_insert_with(|| {
            let mut labels: HashMap<_, Vec<usize>> = HashMap::new();
            for line in 1..=source.line_count() {
                label(source.line(line)).into_iter().for_each(|label| labels.entry(label).or_default().push(line));
            }
            labels
        });
        let lines = labels.get(&(letter, number))?;
        lines.get(lines.partition_point(|line| *line <= self.line)).or(lines.first()).copied()
    }

    /// The first line after the end that has a move, and that no call has run.
    pub(super) fn motion_after_end(&self) -> Option<usize> {
        (self.next..=self.source.line_count())
            .find(|line| !self.is_in_subprogram[*line] && is_code(self.source.line(*line)))
    }
}

fn label(line: &[u8]) -> Option<(u8, u64)> {
    let (first, rest) = line.trim_ascii_start().split_first()?;
    let letter = if *first == b':' { b'O' } else { first.to_ascii_uppercase() };
    let rest = Some(rest.trim_ascii_start()).filter(|_| matches!(letter, b'N' | b'O'))?;
    let digits = &rest[..rest.iter().take_while(|byte| byte.is_ascii_digit()).count()];
    Some((letter, str::from_utf8(digits).ok()?.parse().ok()?))
}
