//! Force recordings: Kistler DynoWare exports, LabVIEW `.lvm` files and plain tables.
//!
//! The first lines settle the layout. After that each line is parsed as it arrives, so that only
//! the numbers are ever in memory.

mod checks;
mod header;
mod layout;
mod numbers;
mod rows;

use super::text::Lines;
use crate::analysis::Samples;
use crate::cut::field::{ABOVE_ZERO, Field, Kind, Value};
use crate::cut::quantity::{Quantity, Units};
use crate::cut::table::{choice, field, number};
use crate::error::{Error, Result, Warning, listed, quoted};
use crate::limits::{self, FileKind};
use rows::Rows;
use serde::Serialize;

/// A dynamometer's channels against time.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Recording {
    /// In seconds. Absent if neither the file nor the options give a time or a sample rate.
    pub time: Option<Samples>,
    /// Every other column of numbers, in the file's order.
    pub channels: Vec<Channel>,
    /// What was assumed, left out or doubted.
    pub warnings: Vec<Warning>,
}

/// One column of a recording.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Channel {
    /// Its heading, without the unit.
    pub name: String,
    /// `N` for any force, `V` for a voltage without a gain, otherwise as written; empty if unknown.
    pub unit: String,
    /// One for each row, in that unit.
    pub values: Samples,
}

#[rustfmt::skip]
pub const OPTIONS: [Field; 6] = [
    field("sampleRate", "Sample rate", "", number(Quantity::Frequency, 0.001, 1e9), "none", "The file has no time column, so give the samples per second."),
    field("gain", "Gain", "N/V", Kind::List(crate::cut::field::Measure { quantity: Quantity::Ratio, least: ABOVE_ZERO, most: 1e9 }), "none", "Newtons per volt: one value, or one for each channel."),
    field("timeUnit", "Unit of time", "", Kind::Choice(&[choice("s", "s", ""), choice("ms", "ms", ""), choice("µs", "µs", "us")]), "s", ""),
    field("decimal", "Decimal mark", "", Kind::Choice(&[choice(".", "point", "dot"), choice(",", "comma", "")]), "", ""),
    field("columns", "Columns", "", number(Quantity::Count, 1.0, limits::CHANNELS as f64), "", ""),
    field("skipBadLines", "Skip bad lines", "", Kind::Choice(&[choice("true", "yes", "1"), choice("false", "no", "0")]), "false", ""),
];

/// The answers to what a file leaves open.
#[derive(Clone, Debug, Default)]
struct Options {
    sample_rate: Option<f64>,
    gains: Vec<f64>,
    time_unit: Option<f64>,
    decimal: Option<u8>,
    columns: Option<usize>,
    skip_bad_lines: bool,
}

impl Options {
    fn read(given: &[(&str, Value)]) -> Result<Self> {
        let mut options = Self::default();
        for (key, value) in given {
            let field = OPTIONS.iter().find(|field| field.key == *key).ok_or_else(|| {
                Error::new(
                    key,
                    format!("{} is not an option. Use {}.", quoted(key), listed(&OPTIONS.map(|field| field.key), "or")),
                )
            })?;
            match (field.key, field.read(value, Units::Metric)?) {
                ("sampleRate", rate) => options.sample_rate = rate.number(),
                ("columns", count) => options.columns = count.number().map(|count| count as usize),
                (_, Value::List(gains)) => options.gains = gains.iter().filter_map(Value::number).collect(),
                ("timeUnit", Value::Text(unit)) => options.time_unit = Quantity::Time.size_of(&unit),
                ("decimal", Value::Text(mark)) => options.decimal = mark.bytes().next(),
                (_, skip) => options.skip_bad_lines = skip == "true".into(),
            }
        }
        Ok(options)
    }
}

/// A line of the file, with its number.
type Line = (usize, String);

/// The lines that settle the layout: at most this many, or this many bytes.
const HEAD: (usize, usize) = (1000, 1_000_000);

/// Reads a recording from pieces of any size.
pub struct ForceReader {
    lines: Lines,
    state: State,
}

struct State {
    options: Options,
    file_size: usize,
    head: Vec<Line>,
    head_size: usize,
    rows: Option<Rows>,
}

impl ForceReader {
    /// For a file of `file_size` bytes, which is refused at once if that is too many.
    pub fn new(file_size: usize, options: &[(&str, Value)]) -> Result<Self> {
        FileKind::Recording.check(file_size)?;
        let state = State { options: Options::read(options)?, file_size, head: Vec::new(), head_size: 0, rows: None };
        Ok(Self { lines: Lines::default(), state })
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<()> {
        self.lines.push(bytes, &mut |number, line| self.state.take(number, line))
    }

    pub fn finish(mut self) -> Result<Recording> {
        self.lines.finish(&mut |number, line| self.state.take(number, line))?;
        let rows = self.state.rows.take().map_or_else(|| self.state.settle(), Ok)?;
        let mut recording = rows.finish(&self.state.options)?;
        recording.warnings.extend(checks::of(&recording));
        Ok(recording)
    }
}

impl State {
    fn take(&mut self, number: usize, line: &str) -> Result<()> {
        if let Some(rows) = &mut self.rows {
            return rows.take(number, line);
        }
        if !line.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c)).is_empty() {
            self.head.push((number, line.into()));
            self.head_size += line.len() + 1;
        }
        if self.head.len() >= HEAD.0 || self.head_size >= HEAD.1 {
            self.rows = Some(self.settle()?);
        }
        Ok(())
    }

    fn settle(&mut self) -> Result<Rows> {
        let head = std::mem::take(&mut self.head);
        let layout = layout::Layout::of(&head, &self.options)?;
        let first = layout.first_row;
        let mut rows = Rows::new(layout, self.options.skip_bad_lines, self.file_size * head.len() / self.head_size);
        head[first..].iter().try_for_each(|(number, line)| rows.take(*number, line))?;
        Ok(rows)
    }
}

/// Reads a recording. The options are `sampleRate`, `gain`, `timeUnit`, `decimal`, `columns` and
/// `skipBadLines`; an error whose field is one of them is a question that the option answers.
///
/// ```
/// let recording = chiplens::read_forces(b"t [ms];Fx [kN]\n0;0,25\n0,1;0,5\n", &[])?;
/// assert_eq!(*recording.channels[0].values, [250.0, 500.0]);
/// # Ok::<(), chiplens::Error>(())
/// ```
pub fn read_forces(bytes: &[u8], options: &[(&str, Value)]) -> Result<Recording> {
    let mut reader = ForceReader::new(bytes.len(), options)?;
    bytes.chunks(1 << 20).try_for_each(|piece| reader.push(piece))?;
    reader.finish()
}
