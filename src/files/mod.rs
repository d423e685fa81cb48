//! Readers and writers. Every reader decodes its bytes in `text`, so all accept the same encodings.

pub mod batch;
pub mod csv;
pub mod forces;
mod json;
pub mod library;
pub mod markup;
pub mod table;
pub mod text;
pub mod tools;
