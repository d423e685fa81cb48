//! Force laws, materials, and the integration of forces along the edge.

mod aliases;
mod catalogue;
mod family;
pub(crate) mod integrate;
pub(crate) mod law;
mod line;
pub(crate) mod listing;
pub(crate) mod load;
pub(crate) mod materials;
mod names;
pub(crate) mod peak;
pub(crate) mod resistance;
mod table;
