//! Force laws, materials, and the integration of forces along the edge.

mod catalogue;
pub mod integrate;
pub mod law;
pub mod materials;
