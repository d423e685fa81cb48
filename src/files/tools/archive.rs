//! The JSON documents in a ZIP archive.

use crate::error::{Error, Result};
use crate::limits::FileKind;
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive};

/// rawzip's own comes with a table of 16 KB that does not compress.
static CHECKSUM: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

fn damaged<Cause>(_: Cause) -> Error {
    Error::new("file", "The ZIP archive is damaged or cut short. Export it again.")
}

pub fn for_each_document(bytes: &[u8], take: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
    let archive = ZipArchive::from_slice(bytes).map_err(damaged)?;
    let (mut entries, mut unpacked, mut found) = (archive.entries(), 0_usize, false);
    while let Some(entry) = entries.next_entry().map_err(damaged)? {
        let path = entry.file_path().as_bytes().to_ascii_lowercase();
        if !(path.ends_with(b".json") || path.ends_with(b".fctb")) || path.starts_with(b"__macosx") {
            continue;
        }
        // The declared size is checked first, and then enforced.
        let size = usize::try_from(entry.uncompressed_size_hint()).unwrap_or(usize::MAX);
        let packed = archive.get_entry(entry.wayfinder()).map_err(damaged)?.data();
        unpacked = unpacked.saturating_add(size.max(packed.len()));
        FileKind::Tools.check(unpacked)?;
        let document = match entry.compression_method() {
            CompressionMethod::STORE => packed.to_vec(),
            CompressionMethod::DEFLATE => decompress_to_vec_with_limit(packed, size).map_err(damaged)?,
            _ => {
                return Err(Error::new(
                    "file",
                    "The archive is packed by an unusual method. Unpack it, and open its JSON file.",
                ));
            }
        };
        if CHECKSUM.checksum(&document) != entry.crc32() {
            return Err(damaged(()));
        }
        take(&document)?;
        found = true;
    }
    if found { Ok(()) } else { Err(Error::new("file", "The archive holds no tools.json and no .fctb file.")) }
}
