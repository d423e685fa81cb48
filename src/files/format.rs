//! Telling a file's format by its content, so that a refusal can name it and say what to export in its place.

use super::delimited::{SEPARATORS, Splitter, name_and_unit};
use super::{archive, text};
use crate::choice::Choose;
use crate::error::{Error, Result};
use crate::input_limits::FileKind;

/// The bytes at the start of a text file that tell its format.
pub(crate) const HEAD: usize = 65_536;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Workbook,
    Zip,
    FusionJson,
    FusionCsv,
    CarbideCreateCsv,
    FreecadBit,
    OtherJson,
    SavedCuts,
    LabView,
    DynoWare,
    ForceTable,
    Uff,
    GCode,
    /// One that no reader takes: its name, and what to do.
    Foreign(&'static str, &'static str),
}

use Format::*;

const AS_TABLE: &str = "Save it as .xlsx or CSV, without a password.";
const AS_TEXT: &str = "Export the recording as text or CSV.";
const UNPACK: &str = "Unpack it, and open the files themselves.";
const FROM_CAM: &str = "Export the tools from Fusion, FreeCAD or Carbide Create instead, or type them in.";
const ORIGINAL: &str = "Open the table, tool library or recording that it was made from.";
const PICTURE: Format = Foreign("a picture", ORIGINAL);

#[rustfmt::skip]
const SIGNATURES: &[(&[u8], Format)] = &[
    (b"\xd0\xcf\x11\xe0", Foreign("an old Office file (.xls), or a workbook with a password", AS_TABLE)),
    (b"%PDF-", Foreign("a PDF document", ORIGINAL)),
    (b"{\\rtf", Foreign("a rich text document (.rtf)", "Save it as plain text.")),
    (b"\x1f\x8b", Foreign("a gzip archive", UNPACK)),
    (b"7z\xbc\xaf", Foreign("a 7-Zip archive", UNPACK)),
    (b"Rar!\x1a", Foreign("a RAR archive", UNPACK)),
    (b"TDSm", Foreign("a LabVIEW TDMS file", "Export it as .lvm or CSV.")),
    (b"MATLAB ", Foreign("a MATLAB file (.mat)", AS_TEXT)),
    (b"\x89HDF", Foreign("an HDF5 file", AS_TEXT)),
    (b"\x93NUMPY", Foreign("a NumPy array", AS_TEXT)),
    (b"RIFF", Foreign("a sound or video file (RIFF)", ORIGINAL)),
    (b"SQLite format 3", Foreign("an SQLite database, such as Vectric's or Mastercam's tool database", FROM_CAM)),
    (b"\x89PNG", PICTURE), (b"\xff\xd8\xff", PICTURE), (b"GIF8", PICTURE),
    (b"\xff\xfe\0\0", Foreign("text in UTF-32", "Save it as UTF-8.")),
    (b"version https://git-lfs", Foreign("a Git LFS pointer, not the file that it stands for", "Download the file itself.")),
];

/// A file that marks a ZIP archive as something more.
#[rustfmt::skip]
const ZIP_MARKERS: &[(&str, Format)] = &[
    ("xl/workbook.xml", Workbook),
    ("xl/workbook.bin", Foreign("a binary Excel workbook (.xlsb)", AS_TABLE)),
    ("META-INF/manifest.xml", Foreign("an OpenDocument file (.ods)", AS_TABLE)),
    ("Index/Document.iwa", Foreign("an Apple Numbers file", AS_TABLE)),
    ("word/document.xml", Foreign("a Word document", "Copy its table into a spreadsheet, and save that.")),
    ("Document.xml", Foreign("a FreeCAD model (.FCStd)", "Open the tool bits (.fctb) instead.")),
];

impl Format {
    /// The format of a whole file, or of text from its first [`HEAD`] bytes. A plain table has none.
    pub(crate) fn of(bytes: &[u8]) -> Option<Self> {
        if archive::is_zip(bytes) {
            let marked = archive::with_files(bytes, |files| {
                Ok(ZIP_MARKERS.iter().find(|(path, _)| files.iter().any(|file| file.path.eq_ignore_ascii_case(path))))
            });
            return Some(marked.ok().flatten().map_or(Zip, |(_, format)| *format));
        }
        let head = &bytes[..bytes.len().min(HEAD)];
        // A text file may start with the word MATLAB or RIFF too.
        let is_binary = head.iter().take(1000).any(|byte| *byte == 0);
        let signed = SIGNATURES.iter().find(|(start, _)| head.starts_with(start) && (is_binary || !is_words(start)));
        signed.map(|(_, format)| *format).or_else(|| Self::of_text(&text::lenient(head)))
    }

    pub(crate) fn of_text(text: &str) -> Option<Self> {
        let head = text[..text.floor_char_boundary(HEAD)].trim_start();
        let lines: Vec<&str> =
            head.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).take(50).collect();
        let starts = |word: &str| lines.first().is_some_and(|line| line.trim_start_matches('"').starts_with(word));
        match head.split_whitespace().flat_map(str::bytes).take(2).collect::<Vec<u8>>()[..] {
            [b'{', b'"' | b'}'] | [b'[', b'{'] => Some(of_json(head)),
            [b'<', _] => of_markup(&head.to_lowercase()),
            _ if starts("LabVIEW Measurement") => Some(LabView),
            _ if starts("DynoWare") || starts("Cycle No") => Some(DynoWare),
            _ if starts("MIME-Version:") || starts("From: <Saved by") => Some(WEB_PAGE),
            _ => of_headings(&lines).or_else(|| of_lines(&lines)),
        }
    }

    /// The reader that a dropped file of this format goes to.
    pub(crate) fn reader(self) -> Option<FileKind> {
        match self {
            FusionJson | FusionCsv | CarbideCreateCsv | FreecadBit | OtherJson | Zip => Some(FileKind::Tools),
            SavedCuts => Some(FileKind::Library),
            LabView | DynoWare | ForceTable => Some(FileKind::Recording),
            Uff => Some(FileKind::TapTest),
            GCode => Some(FileKind::Program),
            Workbook | Foreign(..) => None,
        }
    }

    /// An error that names this format, unless the reader of `wanted` files takes it.
    pub(crate) fn check(self, wanted: FileKind) -> Result<()> {
        let is_read = match self {
            Workbook => !matches!(wanted, FileKind::Library | FileKind::Program),
            // The readers of JSON say best what is wrong with it.
            OtherJson => matches!(wanted, FileKind::Tools | FileKind::Library),
            _ => self.reader() == Some(wanted),
        };
        if is_read {
            return Ok(());
        }
        let advice = match (self, self.reader()) {
            (Foreign(..) | OtherJson | Workbook, _) if wanted == FileKind::Program => {
                "Open the file that your CAM posts."
            }
            (Foreign(_, advice), _) => return Err(Error::new("file", format!("This is {}. {advice}", self.name()))),
            (Zip, _) => UNPACK,
            (OtherJson, _) => "Export the table as CSV or .xlsx.",
            (_, Some(FileKind::Tools)) => "Open it as a tool library.",
            (_, Some(FileKind::Recording)) => "Open it in the Calibrate view.",
            (_, Some(FileKind::TapTest)) if wanted == FileKind::Recording => AS_TEXT,
            (_, Some(FileKind::TapTest)) => "Open it in the Chatter view.",
            (_, Some(FileKind::Program)) => "Open it in the Program view.",
            (_, Some(FileKind::Library)) => "Import it in the Shop view.",
            _ => "Open it as a batch of cuts, a recording or a tool library.",
        };
        Err(Error::new("file", format!("This is {}, not {}. {advice}", self.name(), wanted.label())))
    }

    fn name(self) -> &'static str {
        match self {
            Workbook => "an Excel workbook (.xlsx)",
            Zip => "a ZIP archive",
            FusionJson => "a Fusion tool library",
            FusionCsv => "Fusion's CSV list of tools",
            CarbideCreateCsv => "Carbide Create's CSV list of tools",
            FreecadBit => "a FreeCAD tool bit",
            OtherJson => "JSON",
            SavedCuts => "a Chiplens library",
            LabView => "a LabVIEW recording (.lvm)",
            DynoWare => "a DynoWare recording",
            ForceTable => "a table of measured forces",
            Uff => "a Universal File (UFF)",
            GCode => "a G-code program",
            Foreign(name, _) => name,
        }
    }
}

/// Refuses a file whose format is known, and is not for the reader of `wanted` files. Otherwise returns that format.
pub(crate) fn admitted(bytes: &[u8], wanted: FileKind) -> Result<Option<Format>> {
    wanted.check(bytes.len())?;
    Format::of(bytes).map(|format| format.check(wanted).map(|()| format)).transpose()
}

fn is_words(signature: &[u8]) -> bool {
    signature.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b' ')
}

const WEB_PAGE: Format = Foreign(
    "a saved web page (HTML), not a data file",
    "Download the file itself, with the site's Download or Raw button, or copy its table into a spreadsheet.",
);

fn of_json(head: &str) -> Format {
    let compact: String = head.split_whitespace().collect();
    let has = |key: &str| compact.contains(&format!("\"{key}\":"));
    match () {
        _ if compact.contains(r#""format":"chiplens""#) => SavedCuts,
        _ if has("data") => {
            if has("geometry") {
                FusionJson
            } else {
                OtherJson
            }
        }
        _ if has("parameter") => FreecadBit,
        _ if has("shape") && has("diameter") && has("units") => {
            Foreign("a CAMotics tool table, which has no flutes", FROM_CAM)
        }
        _ if has("tools") && (has("nr") || has("path") || has("version")) => {
            Foreign("a FreeCAD library (.fctl), which only lists its bits", "Open the .fctb files themselves.")
        }
        _ if has("tooltype") => Foreign("an old FreeCAD tool table", "Convert it to tool bits (.fctb) in FreeCAD."),
        _ => OtherJson,
    }
}

fn of_markup(head: &str) -> Option<Format> {
    Some(match () {
        _ if head.contains("<tool-library") => {
            Foreign("an HSMWorks tool library (.hsmlib)", "Import it into Fusion, and export it as .tools or .json.")
        }
        _ if head.contains("<workbook") => Foreign("an Excel 2003 XML workbook", AS_TABLE),
        _ if ["<!doctype html", "<html", "<table", "<body"].iter().any(|tag| head.contains(tag)) => WEB_PAGE,
        _ if head.contains("<svg") => PICTURE,
        _ if head.starts_with("<?xml") || head.contains("</") => Foreign("an XML file", "Export it as CSV instead."),
        _ => return None,
    })
}

/// A table that is known by its headings.
fn of_headings(lines: &[&str]) -> Option<Format> {
    let splitters = SEPARATORS.map(Splitter::new);
    let of_line = |line: &str| {
        let headings: Vec<String> = splitters.iter().flat_map(|splitter| splitter.headings(line)).collect();
        let has = |name: &str| headings.iter().any(|heading| name_and_unit(heading).0.eq_ignore_ascii_case(name));
        match () {
            _ if ["(tool_type)", "(tool_diameter)"].iter().all(|key| line.to_lowercase().contains(key)) => {
                Some(FusionCsv)
            }
            _ if has("numflutes") && has("diameter") && has("metric") => Some(CarbideCreateCsv),
            _ => (has("Fx") && has("Fy") && !has("diameter") && !has("ap")).then_some(ForceTable),
        }
    };
    lines.iter().filter(|line| line.contains(char::is_alphabetic)).find_map(|line| of_line(line))
}

/// A file that is known by what most of its lines look like.
fn of_lines(lines: &[&str]) -> Option<Format> {
    let is_word = |word: &str, letters: &str| {
        word.strip_prefix(|c: char| letters.contains(c.to_ascii_uppercase()))
            .is_some_and(|rest| rest.parse::<f64>().is_ok())
    };
    let code: Vec<Vec<&str>> = lines
        .iter()
        .map(|line| line.split([';', '(', '%']).next().unwrap_or_default().split_whitespace().collect::<Vec<_>>())
        .filter(|words| !words.is_empty())
        .collect();
    let most = |test: &dyn Fn(&[&str]) -> bool| 2 * code.iter().filter(|words| test(words)).count() > code.len();
    let is_block = |words: &[&str]| words.iter().all(|word| is_word(word, "NGMTSFXYZIJKRHDPQO"));
    match lines {
        ["-1", next, ..]
            if ["58", "151", "164"].iter().any(|set| next.starts_with(set))
                && lines.iter().skip(2).take(6).any(|line| line.parse::<f64>().is_err()) =>
        {
            Some(Uff)
        }
        _ if most(&|words| matches!(words, [tool, pocket, ..] if is_word(tool, "T") && is_word(pocket, "P"))) => {
            Some(Foreign("a LinuxCNC tool table (tool.tbl), which has no shapes or flutes", FROM_CAM))
        }
        _ if most(&is_block) && code.iter().flatten().any(|word| is_word(word, "G")) => Some(GCode),
        _ => None,
    }
}
