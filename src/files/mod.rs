//! Readers and writers. Every reader decodes its bytes in `text`, and has `format` name a file that is not its own.

pub(crate) mod archive;
pub(crate) mod batch;
pub(crate) mod code_page;
pub(crate) mod csv;
mod cut_headings;
pub(crate) mod cut_table;
mod delimited;
pub(crate) mod forces;
pub(crate) mod format;
pub(crate) mod frf;
pub(crate) mod json;
pub(crate) mod markup;
mod material_names;
pub(crate) mod means;
pub(crate) mod program;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod tools;
pub(crate) mod wav;
mod workbook;

#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;
