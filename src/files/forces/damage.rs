//! Damaged lines. The whole file is read before skipping them is offered, since they may be most of it.

use crate::error::{Error, Result};
use crate::warning::{Warning, WarningCode};

/// How often something happened, and the first line at which it did.
#[derive(Default)]
pub(super) struct Tally {
    count: usize,
    first_line: usize,
}

impl Tally {
    pub(super) fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    pub(super) fn warning(&self, code: WarningCode, what: &str) -> Option<Warning> {
        match (self.count, self.first_line) {
            (0, _) => None,
            (1, line) => Some(Warning::new(code, format!("Line {line} was {what}."))),
            (count, line) => Some(Warning::new(code, format!("{count} lines, from line {line} on, were {what}."))),
        }
    }
}

/// Why a line is no row of the recording.
pub(super) enum Fault {
    /// Only this line is wrong.
    Damaged(String),
    /// The reading cannot go on.
    Fatal(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Fatal(error)
    }
}

#[derive(Default)]
pub(super) struct Damage {
    lines: Tally,
    first_problem: String,
    /// Lines of text since the last row, and the problem of the first. They are harmless if no row follows.
    trailing: Option<(Tally, String)>,
}

impl Damage {
    pub(super) fn add(&mut self, line: usize, problem: String, is_text: bool) {
        self.trailing.get_or_insert_with(|| (Tally::default(), problem)).0.add(line);
        if !is_text {
            self.row_follows();
        }
    }

    pub(super) fn row_follows(&mut self) {
        match self.trailing.take() {
            Some((lines, problem)) if self.lines.count == 0 => (self.lines, self.first_problem) = (lines, problem),
            Some((lines, _)) => self.lines.count += lines.count,
            None => {}
        }
    }

    /// The warnings for a file in which `rows` lines were sound, or else its refusal.
    pub(super) fn judge(self, rows: usize, skip: bool) -> Result<Vec<Warning>> {
        let damaged = self.lines.count;
        let all = self.lines.count + rows;
        let problem = &self.first_problem;
        let refusal = |field, advice: String| {
            Err(Error::new(field, format!("{problem} {advice}")).at_line(self.lines.first_line))
        };
        if damaged > rows {
            return refusal(
                "file",
                format!("{damaged} of the {all} lines cannot be read, too many to skip. Export the recording again."),
            );
        }
        if damaged > 0 && !skip {
            return refusal("skipBadLines", format!("Correct the line, or skip bad lines: {damaged} of {all}."));
        }
        let text = self.trailing.map(|(lines, _)| {
            Warning::new(
                WarningCode::TextAfterRows,
                format!("The text from line {} on was not read.", lines.first_line),
            )
        });
        Ok(self.lines.warning(WarningCode::LinesSkipped, "damaged, and skipped").into_iter().chain(text).collect())
    }
}
