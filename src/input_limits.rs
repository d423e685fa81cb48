//! Bounds on input, set well above real use. Beyond them the library refuses before doing any work.

use crate::choice::choices;
use crate::error::{Error, Result};

pub(crate) const TEETH: usize = 500;
/// Bytes in one number: the longest `f64` written without an exponent, and a unit.
pub(crate) const NUMBER_LENGTH: usize = 400;
pub(crate) const LINK_LENGTH: usize = 200_000;
/// A packed job, which leaves room in a link for the rest.
pub(crate) const JOB_IN_LINK: usize = 150_000;
/// Angles in one call of `thickness`.
pub(crate) const ANGLES: usize = 10_000_000;
pub(crate) const BATCH_ROWS: usize = 100_000;
/// Columns in a table of cuts.
pub(crate) const COLUMNS: usize = 500;
pub(crate) const ARCHIVE_ENTRIES: usize = 100_000;
pub(crate) const FIT_TESTS: usize = 1000;
/// Modes in one direction.
pub(crate) const MODES: usize = 16;
/// Speeds in one call of `lobes`.
pub(crate) const SPEEDS: usize = 20_000;
pub(crate) const TEST_CUTS: usize = 500;
/// Points of one measured curve, or samples of its hits.
pub(crate) const CURVE_POINTS: usize = 2_000_000;
/// Curves in one file.
pub(crate) const CURVES: usize = 200;
pub(crate) const SOUND_SECONDS: f64 = 300.0;
pub(crate) const SOUND_SAMPLES: usize = 30_000_000;
pub(crate) const CHANNELS: usize = 64;
/// Rows times columns in one recording: 800 MB of memory.
pub(crate) const RECORDED_NUMBERS: usize = 100_000_000;
/// Bytes in one line of a recording.
pub(crate) const LINE_LENGTH: usize = 65_536;

/// Moves that a program makes, with its cycles and subprograms written out.
pub(crate) const MOVES: usize = 2_500_000;
pub(crate) const SUBPROGRAM_DEPTH: usize = 10;
/// Of one call or one cycle.
pub(crate) const REPEATS: usize = 9999;
/// Lines that subprograms run, beyond the number in the file.
pub(crate) const REPEATED_LINES: usize = 3_000_000;
/// The furthest that a program or its stock reaches from its origin, in mm.
pub(crate) const COORDINATE: f64 = 100_000.0;
/// Places along a program's path at which the load is found.
pub(crate) const STATIONS: f64 = 2e7;

pub(crate) const MB: usize = 1_000_000;

choices! {
    /// The kinds of file that are read.
    #[cfg_attr(feature = "views", derive(serde::Serialize, tsify::Tsify), serde(rename_all = "lowercase"))]
    pub(crate) enum FileKind {
        Recording("recording", "a recording of forces"),
        Tools("tools", "a tool library"),
        Table("table", "a table of cuts"),
        Library("library", "a Chiplens library"),
        TapTest("taptest", "a tap test"),
        Sound("sound", "a sound or a video"),
        Program("program", "a G-code program"),
    }
}

impl FileKind {
    pub(crate) fn most_bytes(self) -> usize {
        match self {
            Self::Recording | Self::Sound => 500 * MB,
            Self::TapTest | Self::Program => 100 * MB,
            Self::Tools | Self::Library => 200 * MB,
            Self::Table => 20 * MB,
        }
    }

    /// What an archive or a workbook may unpack to. A sheet's XML is about ten times as long as its table.
    pub(crate) fn most_unpacked_bytes(self) -> usize {
        self.most_bytes().max(200 * MB)
    }

    /// Refuses a file of `bytes` that is too large.
    pub(crate) fn check(self, bytes: usize) -> Result<()> {
        if bytes <= self.most_bytes() {
            return Ok(());
        }
        let limit = self.most_bytes() / MB;
        Err(Error::new(
            "file",
            format!("This file holds more than the limit of {limit} MB. Split it, or export a part."),
        ))
    }
}
