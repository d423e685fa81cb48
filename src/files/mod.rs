//! Readers and writers. Every reader decodes its bytes in `text`, and has `format` name a file that is not its own.

pub mod archive;
pub mod batch;
pub mod code_page;
pub mod csv;
mod cut_headings;
pub mod cut_table;
mod delimited;
pub mod forces;
pub mod format;
mod json;
pub mod library;
pub mod markup;
pub mod means;
pub mod table;
mod text;
pub mod tools;
mod workbook;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
