//! What a tool does to a material in a machine. Each process has a folder, with its validated cut and its analysis.

pub(crate) mod milling;
pub(crate) mod turning;
