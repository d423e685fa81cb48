//! Plain tables of forces, and DynoWare's exports, which are such tables under a header.
//!
//! The first lines settle the layout. After that each line is parsed as it arrives.

mod header;
mod layout;
mod rate;
mod rows;
mod time;

use super::Recording;
use super::options::Options;
use crate::error::Result;
use layout::Layout;
use rows::Rows;

/// A line of the file, with its number.
type Line = (usize, String);

/// The layout is settled by at most this many lines, or this many bytes.
const HEAD_LINES: usize = 1000;
const HEAD_BYTES: usize = 1_000_000;

pub(super) struct Plain {
    options: Options,
    file_size: usize,
    head: Vec<Line>,
    head_size: usize,
    rows: Option<Rows>,
}

impl Plain {
    pub(super) fn new(file_size: usize, options: Options) -> Self {
        Self { options, file_size, head: Vec::new(), head_size: 0, rows: None }
    }

    pub(super) fn take(&mut self, number: usize, line: &str) -> Result<()> {
        if let Some(rows) = &mut self.rows {
            return rows.take(number, line);
        }
        if !line.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c)).is_empty() {
            self.head.push((number, line.into()));
            self.head_size += line.len() + 1;
        }
        if self.head.len() >= HEAD_LINES || self.head_size >= HEAD_BYTES {
            self.rows = Some(self.settle()?);
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Recording> {
        self.rows.take().map_or_else(|| self.settle(), Ok)?.finish(&self.options)
    }

    fn settle(&mut self) -> Result<Rows> {
        let head = std::mem::take(&mut self.head);
        let layout = Layout::of(&head, &self.options)?;
        let (above, first_rows) = head.split_at(layout.first_row);
        let expected = self.file_size as f64 * head.len() as f64 / self.head_size as f64;
        let mut rows = Rows::new(layout, above, expected as usize);
        first_rows.iter().try_for_each(|(number, line)| rows.take(*number, line))?;
        Ok(rows)
    }
}
