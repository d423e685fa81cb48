//! Force recordings: Kistler DynoWare exports, LabVIEW `.lvm` files and plain tables.
//!
//! Text is parsed line by line as it arrives, so that only the numbers are ever in memory.

mod clipping;
mod columns;
mod damage;
mod heading;
mod labview;
mod numbers;
pub(crate) mod options;
mod plain;

use super::text::{self, Lines};
use super::{archive, format, table};
use crate::calibrate::clock;
use crate::calibrate::recording::{Channel, Recording};
use crate::error::Result;
use crate::fields::field::Value;
use crate::input_limits::FileKind;
use crate::warning::{Warning, WarningCode};
use labview::LabView;
use options::Options;
use plain::Plain;

/// True for a channel's name such as `Fz` or `Force 3`.
pub(crate) fn is_named_force(name: &str) -> bool {
    heading::Heading::new(name).is_force()
}

enum Parser {
    Plain(Box<Plain>),
    LabView(Box<LabView>),
}

impl Parser {
    /// The one for a file that starts with `head`.
    fn new(head: &str, file_size: usize, options: &Options) -> Self {
        match head.contains(labview::END_OF_HEADER) {
            true => Self::LabView(LabView::new(head, file_size, options.clone()).into()),
            false => Self::Plain(Plain::new(file_size, options.clone()).into()),
        }
    }

    fn take(&mut self, number: usize, line: &str) -> Result<()> {
        match self {
            Self::Plain(parser) => parser.take(number, line),
            Self::LabView(parser) => parser.take(number, line),
        }
    }

    fn finish(self) -> Result<Recording> {
        match self {
            Self::Plain(parser) => parser.finish(),
            Self::LabView(parser) => parser.finish(),
        }
    }
}

/// Reads a recording from pieces of any size.
pub(crate) struct ForceReader {
    options: Options,
    file_size: usize,
    /// The start of a text file, until it is long enough to tell the format; or all of a workbook.
    held: Vec<u8>,
    text: Option<(Lines, Parser)>,
}

impl ForceReader {
    /// For a file of `file_size` bytes, which is refused at once if that is too many.
    pub(crate) fn new(file_size: usize, options: &[(&str, Value)]) -> Result<Self> {
        FileKind::Recording.check(file_size)?;
        Ok(Self { options: Options::read(options)?, file_size, held: Vec::new(), text: None })
    }

    pub(crate) fn push(&mut self, bytes: &[u8]) -> Result<()> {
        if let Some((lines, parser)) = &mut self.text {
            return lines.push(bytes, &mut |number, line| parser.take(number, line));
        }
        self.held.extend_from_slice(bytes);
        if self.held.len() >= format::HEAD && !archive::is_zip(&self.held) {
            self.text = Some(self.start_text()?);
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<Recording> {
        if archive::is_zip(&self.held) {
            return self.read_workbook();
        }
        let (mut lines, mut parser) = self.text.take().map_or_else(|| self.start_text(), Ok)?;
        lines.finish(&mut |number, line| parser.take(number, line))?;
        parser.finish()
    }

    fn start_text(&mut self) -> Result<(Lines, Parser)> {
        let held = std::mem::take(&mut self.held);
        let (head, rest) = held.split_at(held.len().min(format::HEAD));
        format::admitted(head, FileKind::Recording)?;
        let mut parser = Parser::new(&text::lenient(head), self.file_size, &self.options);
        let mut take = |number, line: &str| parser.take(number, line);
        let mut lines = Lines::new(head, self.options.code_page, &mut take)?;
        lines.push(rest, &mut take)?;
        Ok((lines, parser))
    }

    fn read_workbook(&self) -> Result<Recording> {
        let mut read_sheet = |text: &str| {
            let mut parser = Parser::new(&text[..text.floor_char_boundary(format::HEAD)], text.len(), &self.options);
            (1..).zip(text.lines()).try_for_each(|(number, line)| parser.take(number, line))?;
            parser.finish()
        };
        let (mut recording, source) = table::read_file(&self.held, FileKind::Recording, None, &mut read_sheet)?;
        recording.warnings.extend(source.remark.map(|remark| Warning::new(WarningCode::MoreSheets, remark)));
        Ok(recording)
    }
}

/// Reads a recording. The options are `sampleRate`, `gain`, `timeUnit`, `decimal`, `columns`,
/// `skipBadLines` and `encoding`; an error whose field is one of them is a question that the option answers.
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
