//! A table with a row of headings, from text or from a workbook.

use super::code_page::CodePage;
use super::delimited::{SEPARATORS, Splitter, declared_separator};
use super::format::{self, Format};
use super::{text, workbook};
use crate::error::Result;
use crate::fields::number::Mark;
use crate::input_limits::{self, FileKind};
use crate::math::best_of;
use std::borrow::Cow;

/// What had to be chosen to get at a file's table.
#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    /// Absent if the text is Unicode.
    pub code_page: Option<CodePage>,
    /// Says which of a workbook's sheets were left out.
    pub remark: Option<String>,
}

/// Gives `read` the text of a file, or of a workbook's sheets until it accepts one.
pub(crate) fn read_file<T>(
    bytes: &[u8],
    kind: FileKind,
    code_page: Option<CodePage>,
    read: &mut dyn FnMut(&str) -> Result<T>,
) -> Result<(T, Source)> {
    if format::admitted(bytes, kind)? == Some(Format::Workbook) {
        let mut read_sheet =
            |text: &str| Format::of_text(text).map_or(Ok(()), |format| format.check(kind)).and_then(|()| read(text));
        let (found, choice) = workbook::first_readable(bytes, kind, &mut read_sheet)?;
        return Ok((found, Source { code_page: None, remark: choice.remark() }));
    }
    let (text, code_page) = text::decode(bytes, code_page)?;
    Ok((read(&text)?, Source { code_page, remark: None }))
}

/// The reader for a dropped file that starts with `head`, if its format or its first sheet shows it. `otherwise` is the
/// reader of the view that it was dropped on, which takes what could be either a recording or a tap test.
pub(crate) fn reader_for(head: &[u8], otherwise: Option<FileKind>) -> Option<FileKind> {
    use super::frf::{Likeness, likeness};
    let of_table = |text: &str| match likeness(text)? {
        Likeness::Possible if otherwise == Some(FileKind::Recording) => None,
        _ => Some(FileKind::TapTest),
    };
    match Format::of(head) {
        Some(Format::Workbook) => {
            let mut of_sheet = |text: &str| Ok(Format::of_text(text).map_or_else(|| of_table(text), Format::reader));
            workbook::first_readable(head, FileKind::Table, &mut of_sheet).ok()?.0
        }
        Some(format) => format.reader(),
        None => of_table(&text::lenient(head)),
    }
}

pub(crate) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

pub(crate) struct Table {
    pub headings: Vec<String>,
    pub heading_line: usize,
    splitter: Splitter,
    /// What follows the headings, with plain line ends.
    body: String,
}

impl Table {
    /// The table whose headings are the line in which `count_known` finds the most. Lines above it are passed over.
    pub(crate) fn find(text: &str, count_known: &dyn Fn(&[String]) -> usize) -> Option<Self> {
        const MOST_TITLE_LINES: usize = 50;
        let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
        let separators = declared_separator(text.trim_start()).map_or(SEPARATORS.to_vec(), |declared| vec![declared]);
        let mut splitters: Vec<Splitter> = separators.into_iter().map(Splitter::new).collect();
        let lines =
            text.lines().enumerate().take(MOST_TITLE_LINES).filter(|(_, line)| line.len() <= input_limits::LINE_LENGTH);
        let candidates = lines.flat_map(|(index, line)| {
            splitters.iter().enumerate().map(move |(way, splitter)| {
                let headings = splitter.headings(line);
                let score = count_known(&headings) as f64;
                ((index, way, headings), score)
            })
        });
        let ((index, way, headings), 1.0..) = best_of(candidates)? else { return None };
        let body_length = text.splitn(index + 2, '\n').nth(index + 1).map_or(0, str::len);
        text.drain(..text.len() - body_length);
        Some(Self { headings, heading_line: index + 1, splitter: splitters.swap_remove(way), body: text })
    }

    /// The rows that hold anything.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Row> {
        let mut text = self.body.as_str();
        let mut line = self.heading_line + 1;
        let all = std::iter::from_fn(move || {
            let (cells, rest) = (!text.is_empty()).then(|| self.first_record(text))?;
            let row = Row { line, cells };
            line += text[..text.len() - rest.len()].matches('\n').count();
            text = rest;
            Some(row)
        });
        all.filter(|row| row.cells.iter().any(|cell| !cell.is_empty()) && !row.cell(0).starts_with("```"))
    }

    /// A quoted cell can span lines. One that is never closed spoils only its own.
    fn first_record<'a>(&self, text: &'a str) -> (Vec<String>, &'a str) {
        const LONGEST_SPAN: usize = 2000;
        let (first, after) = text.split_once('\n').unwrap_or((text, ""));
        let is_closed = |text: &str| text.matches('"').count().is_multiple_of(2);
        let spanning = (!is_closed(first) && self.splitter.separator != b' ').then(|| {
            let window = &text[..text.ceil_char_boundary(input_limits::LINE_LENGTH.min(first.len() + LONGEST_SPAN))];
            let (cells, rest) = self.splitter.record(window);
            (cells, text.split_at(window.len() - rest.len()))
        });
        let (cells, rest) = spanning
            .filter(|(cells, (record, _))| is_closed(record) && cells.iter().all(|cell| cell.len() < LONGEST_SPAN / 2))
            .map_or_else(|| (self.splitter.cells(first), after), |(cells, (_, rest))| (cells, rest));
        (cells.into_iter().map(Cow::into_owned).collect(), rest)
    }

    /// The decimal mark of the numbers in these columns, unless they show none, or both.
    pub(crate) fn decimal_mark(&self, columns: &[usize]) -> Option<Mark> {
        let shown = |row: Row| columns.iter().filter_map(move |column| Mark::evident_in(row.cell(*column)));
        let mut marks = self.rows().flat_map(shown);
        marks.next().filter(|first| marks.all(|mark| mark == *first))
    }
}
