//! LabVIEW measurement files (.lvm). They declare their separator, decimal mark, units and rate, in a header
//! for the file and one for each segment, so nothing is guessed.

mod header;
mod timeline;

use super::columns::{self, Columns};
use super::damage::{Damage, Fault};
use super::options::Options;
use super::{Recording, numbers};
use crate::error::{Error, Result, quoted};
use crate::files::delimited::{Cells, Splitter};
use header::{NAMES, SEVERAL_RATES, Segment, Tags};
use timeline::Timeline;

pub(super) const END_OF_HEADER: &str = "***End_of_Header***";

/// Where in the file the reader is.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Header,
    /// Between a header and its first row.
    Names,
    Rows,
}

pub(super) struct LabView {
    options: Options,
    file_size: usize,
    splitter: Splitter,
    /// Files from before LabVIEW 2009 do not declare it.
    decimal: Option<u8>,
    place: Place,
    in_special_block: bool,
    tags: Tags,
    first: Option<Segment>,
    /// The segment being read, and what turns each of its channels into the first one's unit.
    current: Option<(Segment, Vec<f64>)>,
    timeline: Timeline,
    /// The channels, and then the time if the rows have it.
    columns: Columns,
    row: Vec<f64>,
    damage: Damage,
}

impl LabView {
    /// `head` is the start of the file.
    pub(super) fn new(head: &str, file_size: usize, options: Options) -> Self {
        // The sign after a tag is the separator, whatever a spreadsheet has since made of the file.
        let separator_after = |tag: &str| {
            let mut rests = head.split(['\n', '\r']).filter_map(|line| line.trim_start_matches('"').strip_prefix(tag));
            rests.find_map(|rest| rest.trim_start_matches('"').bytes().next().filter(|sign| b"\t,; ".contains(sign)))
        };
        let separator = ["Separator", "Channels", NAMES, END_OF_HEADER].into_iter().find_map(separator_after);
        Self {
            splitter: Splitter::new(separator.unwrap_or(b'\t')),
            decimal: options.decimal,
            place: Place::Header,
            in_special_block: false,
            tags: Tags::default(),
            first: None,
            current: None,
            timeline: Timeline::default(),
            columns: Columns::default(),
            row: Vec::new(),
            damage: Damage::default(),
            options,
            file_size,
        }
    }

    pub(super) fn take(&mut self, number: usize, line: &str) -> Result<()> {
        if line.starts_with("***Start_Special***") || self.in_special_block {
            self.in_special_block = !line.starts_with("***End_Special***");
            return Ok(());
        }
        let cells = self.splitter.cells(line);
        let Some(key) = cells.first() else { return Ok(()) };
        if key.is_empty() || self.starts_like_a_number(key) {
            return self.take_row(number, line.len(), cells);
        }
        match (header::tag(key), self.place) {
            _ if key == END_OF_HEADER => self.place = Place::Names,
            (Some("Decimal_Separator"), _) => {
                let is_point = cells.get(1).is_some_and(|mark| mark == "." || mark.eq_ignore_ascii_case("dot"));
                self.decimal = self.options.decimal.or(Some(if is_point { b'.' } else { b',' }));
            }
            (Some(NAMES), _) => self.take_tag(NAMES, number, cells),
            // Someone may have renamed the first column.
            (Some("Time") | None, Place::Names)
                if !cells.iter().any(|cell| numbers::is_number(cell) || cell.contains(':')) =>
            {
                self.take_tag(NAMES, number, cells)
            }
            (Some(tag), _) => self.take_tag(tag, number, cells),
            (None, Place::Header) => {}
            (None, _) => {
                let is_text = !cells.iter().any(|cell| numbers::is_number(cell));
                self.damage.add(number, numbers::problem(key, 0), is_text);
            }
        }
        Ok(())
    }

    /// In a header, where a note may start with a digit, it must be one.
    fn starts_like_a_number(&self, cell: &str) -> bool {
        cell.starts_with(|c: char| c.is_ascii_digit() || c == '-')
            && (self.place != Place::Header || numbers::is_number(cell))
    }

    fn take_tag(&mut self, tag: &'static str, number: usize, cells: Cells) {
        if self.place == Place::Rows {
            self.tags.forget_start();
        }
        self.place = if tag == NAMES { Place::Names } else { Place::Header };
        let cells = if matches!(tag, "X0" | "Delta_X" | "Time") { self.rejoined(cells) } else { cells };
        self.tags.set(tag, number, cells.into_iter().map(String::from).collect());
    }

    /// Where commas both separate and mark decimals, each number comes in two pieces.
    fn rejoined<'a>(&self, pieces: Cells<'a>) -> Cells<'a> {
        if self.splitter.separator != b',' || self.decimal != Some(b',') {
            return pieces;
        }
        let mut cells = Vec::new();
        let mut pieces = pieces.into_iter().peekable();
        let is_whole = |piece: &str| {
            piece.ends_with(char::is_numeric) && piece.chars().all(|c| c.is_ascii_digit() || "-:".contains(c))
        };
        while let Some(piece) = pieces.next() {
            let decimals = pieces.next_if(|next| is_whole(&piece) && next.starts_with(char::is_numeric));
            cells.push(decimals.map(|decimals| format!("{piece},{decimals}").into()).unwrap_or(piece));
        }
        cells
    }

    fn take_row(&mut self, number: usize, length: usize, cells: Cells) -> Result<()> {
        let cells = self.rejoined(cells);
        if self.place != Place::Rows {
            if !cells.iter().any(|cell| numbers::is_number(cell)) {
                return Ok(());
            }
            self.begin_segment(number, length, &cells.iter().map(|cell| &**cell).collect::<Vec<_>>())?;
        }
        match self.parse(&cells).and_then(|()| self.check_time(number)) {
            Ok(()) => {
                self.damage.row_follows();
                return self.columns.push(&self.row);
            }
            Err(Fault::Fatal(error)) => return Err(error.at_line(number)),
            Err(Fault::Damaged(problem)) => self.damage.add(number, problem, false),
        }
        Ok(())
    }

    fn begin_segment(&mut self, number: usize, length: usize, row: &[&str]) -> Result<()> {
        let segment = self.tags.segment(row)?;
        let first = match &self.first {
            Some(first) => first,
            None => {
                let count = segment.channels.len() + usize::from(!segment.times.is_empty());
                // The first row is often short, since it holds zeros.
                const SHORTEST_CELL: usize = 9;
                self.columns = Columns::new(count, self.file_size / length.max(SHORTEST_CELL * count).max(1));
                self.first.insert(self.tags.segment(row)?)
            }
        };
        if segment.times.is_empty() != first.times.is_empty() {
            let problem = "only some segments have a time column. Put each recording in a file of its own.";
            return Err(Error::new("file", problem).at_line(number));
        }
        let factors = self.tags.factors(&segment, first)?;
        self.timeline.begin(self.columns.rows(), number, &segment);
        (self.current, self.place) = (Some((segment, factors)), Place::Rows);
        Ok(())
    }

    fn parse(&mut self, cells: &Cells) -> std::result::Result<(), Fault> {
        let Some((segment, factors)) = &self.current else { return Ok(()) };
        if cells.iter().skip(segment.width + usize::from(segment.has_comment)).any(|cell| numbers::is_number(cell)) {
            return Err(Fault::Damaged(format!(
                "this has {} values, and the header declares {}.",
                cells.len(),
                segment.width
            )));
        }
        let value = |position: usize| {
            let cell = cells.get(position).map_or("", |cell| cell);
            let mark = self.decimal.unwrap_or(if cell.contains(',') { b',' } else { b'.' });
            let has_other_mark = cell.contains(if mark == b',' { '.' } else { ',' });
            if has_other_mark && self.columns.rows() == 0 && self.options.decimal.is_none() && numbers::is_number(cell)
            {
                let question =
                    format!("{} has another decimal mark than the header declares. Say which is.", quoted(cell));
                return Err(Fault::Fatal(Error::new("decimal", question)));
            }
            numbers::parse(cell, mark)
                .filter(|_| !has_other_mark)
                .ok_or_else(|| Fault::Damaged(numbers::problem(cell, position)))
        };
        self.row.clear();
        for (channel, factor) in segment.channels.iter().zip(factors) {
            self.row.push(value(channel.position)? * factor);
        }
        let Some((first, others)) = segment.times.split_first() else { return Ok(()) };
        let time = value(*first)? * segment.time_unit;
        for other in others {
            // Channels that share one converter lag by a part of a step.
            if (value(*other)? * segment.time_unit - time).abs() > segment.step.unwrap_or(0.0) {
                return Err(Error::new("file", SEVERAL_RATES).into());
            }
        }
        self.row.push(time);
        Ok(())
    }

    fn check_time(&mut self, number: usize) -> std::result::Result<(), Fault> {
        let Some((segment, _)) = self.current.as_ref().filter(|(segment, _)| !segment.times.is_empty()) else {
            return Ok(());
        };
        let time = &self.columns.0[segment.channels.len()];
        let now = self.row[segment.channels.len()];
        let in_segment = &time[self.timeline.last_start()..];
        match in_segment.last() {
            Some(before) if now < *before => {
                // With one header for all, a segment shows only in its number of samples.
                if !segment.samples.is_some_and(|samples| samples > 1 && in_segment.len().is_multiple_of(samples)) {
                    return Err(Fault::Damaged(format!("the time goes back, from {before} to {now}.")));
                }
                self.timeline.begin(time.len(), number, segment);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    pub(super) fn finish(mut self) -> Result<Recording> {
        let first = self.first.ok_or_else(|| Error::new("file", "This LabVIEW file has a header, but no samples."))?;
        let rows = self.columns.rows();
        let mut warnings = self.damage.judge(rows, self.options.skip_bad_lines)?;
        warnings.extend(columns::unread(first.empty.iter()));
        let mut time = match (first.times.is_empty(), self.options.sample_rate) {
            (false, _) => self.columns.0.pop(),
            (true, Some(rate)) => Some((0..rows).map(|row| row as f64 / rate).collect()),
            (true, None) => first.step.map(|step| self.timeline.counted(rows, step)),
        };
        warnings.extend(time.as_mut().and_then(|time| self.timeline.join(time, first.step)));
        let columns = first.channels.into_iter().map(|channel| channel.heading).zip(self.columns.0).collect();
        columns::recording(time, columns, &self.options, warnings)
    }
}
