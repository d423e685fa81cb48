//! Bounds on input, set well above real use. Beyond them the library refuses before doing any work.

pub const TEETH: usize = 500;
/// Bytes in one number: the longest `f64` written without an exponent, and a unit.
pub const NUMBER_LENGTH: usize = 400;
pub const LINK_LENGTH: usize = 200_000;
/// Angles in one call of `thickness`.
pub const ANGLES: usize = 10_000_000;
pub const BATCH_ROWS: usize = 100_000;
/// Columns in a table of cuts.
pub const COLUMNS: usize = 500;
pub const ARCHIVE_ENTRIES: usize = 100_000;
pub const FIT_TESTS: usize = 1000;
pub const CHANNELS: usize = 64;
/// Rows times columns in one recording: 800 MB of memory.
pub const RECORDED_NUMBERS: usize = 100_000_000;
/// Bytes in one line of a recording.
pub const LINE_LENGTH: usize = 65_536;

pub const MB: usize = 1_000_000;

/// The kinds of file that are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Recording,
    Tools,
    Table,
    Library,
}

impl FileKind {
    pub fn most_bytes(self) -> usize {
        match self {
            Self::Recording => 500 * MB,
            Self::Tools => 200 * MB,
            Self::Table | Self::Library => 20 * MB,
        }
    }

    /// What an archive or a workbook may unpack to. A sheet's XML is about ten times as long as its table.
    pub fn most_unpacked_bytes(self) -> usize {
        self.most_bytes().max(200 * MB)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Recording => "a recording of forces",
            Self::Tools => "a tool library",
            Self::Table => "a table of cuts",
            Self::Library => "a Chiplens library",
        }
    }

    /// Refuses a file of `bytes` that is too large.
    pub fn check(self, bytes: usize) -> crate::Result<()> {
        if bytes <= self.most_bytes() {
            return Ok(());
        }
        let limit = self.most_bytes() / MB;
        Err(crate::Error::new(
            "file",
            format!("This file holds more than the limit of {limit} MB. Split it, or export a part."),
        ))
    }
}
