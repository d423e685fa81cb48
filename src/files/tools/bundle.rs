//! A ZIP archive of tool libraries. An entry that cannot be read is listed as skipped, and does not sink the rest.

use super::{Reading, Skipped, Tools};
use crate::error::{Error, Result, quoted};
use crate::files::archive::{self, Packed};

/// A download may be a ZIP of `.tools` files, which are ZIPs themselves.
const MOST_NESTED: usize = 3;
/// Entries with other endings are not unpacked.
const ENDINGS: [&str; 13] =
    ["json", "fctb", "tools", "zip", "csv", "tsv", "txt", "xlsx", "xls", "fctl", "hsmlib", "tbl", "ctbl"];

pub(super) fn read(reading: &mut Reading, bytes: &[u8], depth: usize) -> Result<Tools> {
    if depth == MOST_NESTED {
        return Err(Error::new("file", format!("Archives are opened only {MOST_NESTED} deep. Unpack the outer one.")));
    }
    archive::with_files(bytes, |files| {
        let mut all = Tools::default();
        let mut has_library = false;
        let mut first_failure = None;
        for file in files.iter().filter(|file| !is_litter(file)) {
            let reason = match may_hold_tools(file).then(|| reading.file(&file.unpack(reading.allowance)?, depth + 1)) {
                Some(Ok(Tools { tools, hole_tools, skipped, encoding })) => {
                    all.tools.extend(tools);
                    all.hole_tools.extend(hole_tools);
                    all.skipped.extend(skipped);
                    (all.encoding, has_library) = (all.encoding.or(encoding), true);
                    continue;
                }
                Some(Err(error)) => {
                    reading.allowance.check()?;
                    first_failure.get_or_insert_with(|| Error {
                        message: format!("{}: {error}", quoted(&file.path)),
                        name_span: None,
                        ..error.clone()
                    });
                    error.message
                }
                None => "This file is no tool library.".into(),
            };
            all.skipped.push(Skipped { name: file.path.clone(), reason });
        }
        let empty = || Error::new("file", "The archive holds no tool library: no .tools, .json, .fctb or CSV file.");
        if has_library { Ok(all) } else { Err(first_failure.unwrap_or_else(empty)) }
    })
}

/// True for what macOS and Windows add by themselves.
fn is_litter(file: &Packed) -> bool {
    file.path.split('/').any(|part| part.starts_with("._") || ["__MACOSX", ".DS_Store", "Thumbs.db"].contains(&part))
}

fn may_hold_tools(file: &Packed) -> bool {
    file.path.rsplit_once('.').is_some_and(|(_, ending)| ENDINGS.contains(&ending.to_lowercase().as_str()))
}
