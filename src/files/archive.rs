//! The files in a ZIP archive, unpacked one at a time and within a limit.

use super::text;
use crate::error::{Error, Result};
use crate::input_limits;
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive};
use std::cell::Cell;

static CHECKSUM: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

pub(crate) fn is_zip(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..])
}

fn damaged<Cause>(_: Cause) -> Error {
    Error::new("file", "The ZIP archive is damaged or cut short. Export it again.")
}

/// The bytes that may still be unpacked from one file, archives within it included.
pub(crate) struct Allowance {
    most: usize,
    used: Cell<usize>,
}

impl Allowance {
    pub(crate) fn new(most: usize) -> Self {
        Self { most, used: Cell::new(0) }
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.used.get() <= self.most {
            return Ok(());
        }
        let limit = self.most / input_limits::MB;
        Err(Error::new(
            "file",
            format!("Unpacked, this file exceeds the limit of {limit} MB. Split it, or export a part."),
        ))
    }
}

/// A file that is still packed.
pub(crate) struct Packed<'a> {
    /// With forward slashes.
    pub path: String,
    data: Option<&'a [u8]>,
    method: CompressionMethod,
    is_encrypted: bool,
    size: usize,
    checksum: u32,
}

/// Calls `read` with the files of an archive, in its order and without its folders.
pub(crate) fn with_files<T>(bytes: &[u8], read: impl FnOnce(&[Packed]) -> Result<T>) -> Result<T> {
    let archive = ZipArchive::from_slice(bytes).map_err(damaged)?;
    let mut entries = archive.entries();
    let mut files = Vec::new();
    while let Some(entry) = entries.next_entry().map_err(damaged)? {
        if files.len() == input_limits::ARCHIVE_ENTRIES {
            let problem = format!("This archive holds more than the limit of {} files. Split it.", files.len());
            return Err(Error::new("file", problem));
        }
        files.extend((!entry.is_dir()).then(|| Packed {
            path: text::lenient(entry.file_path().as_bytes()).replace('\\', "/"),
            data: archive.get_entry(entry.wayfinder()).ok().map(|found| found.data()),
            method: entry.compression_method(),
            is_encrypted: entry.flags().is_encrypted(),
            size: usize::try_from(entry.uncompressed_size_hint()).unwrap_or(usize::MAX),
            checksum: entry.crc32(),
        }));
    }
    read(&files)
}

impl Packed<'_> {
    pub(crate) fn unpack(&self, allowance: &Allowance) -> Result<Vec<u8>> {
        if self.is_encrypted {
            let problem = "The ZIP archive is encrypted. Unpack it with its password, and open the files themselves.";
            return Err(Error::new("file", problem));
        }
        let data = self.data.ok_or_else(|| damaged(()))?;
        // The declared size is checked first, and then enforced.
        allowance.used.set(allowance.used.get().saturating_add(self.size.max(data.len())));
        allowance.check()?;
        let bytes = match self.method {
            CompressionMethod::STORE => data.to_vec(),
            CompressionMethod::DEFLATE => decompress_to_vec_with_limit(data, self.size).map_err(damaged)?,
            _ => {
                let problem =
                    "The ZIP archive is packed by an unusual method. Unpack it, and open the files themselves.";
                return Err(Error::new("file", problem));
            }
        };
        if CHECKSUM.checksum(&bytes) == self.checksum { Ok(bytes) } else { Err(damaged(())) }
    }
}

/// An archive of these files. Those named `secret…` are marked as encrypted.
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (path, bytes) in files {
        let (mut entry, config) = archive.new_file(*path).encrypted(path.starts_with("secret")).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        std::io::Write::write_all(&mut writer, bytes).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}
