//! Bounds on input, set well above real use. Beyond them the library refuses before doing any work.

pub const TEETH: usize = 500;
/// Bytes in one number: the longest `f64` written without an exponent, and a unit.
pub const NUMBER_LENGTH: usize = 400;
pub const LINK_LENGTH: usize = 200_000;
/// Angles in one call of `thickness`.
pub const ANGLES: usize = 10_000_000;
pub const BATCH_ROWS: usize = 100_000;
pub const FIT_TESTS: usize = 1000;
pub const CHANNELS: usize = 64;
/// Rows times columns in one recording: 800 MB of memory.
pub const RECORDED_NUMBERS: usize = 100_000_000;
/// Bytes in one line of a recording.
pub const LINE_LENGTH: usize = 65_536;

const MB: usize = 1_000_000;

/// The kinds of file that are read.
#[derive(Clone, Copy, Debug)]
pub enum FileKind {
    Recording,
    /// A tool library, both packed and unpacked.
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
