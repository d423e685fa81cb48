//! Force laws, materials, and the integration of forces along the edge.

mod catalogue;
pub mod integrate;
pub mod law;
mod line;
pub mod materials;
mod names;
pub mod peak;
mod table;
