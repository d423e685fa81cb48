//! G-code programs: reading them, cutting their stock, and better feeds. docs/programs.md and docs/feeds.md give the method.

pub(crate) mod crib;
pub(crate) mod cutting;
pub(crate) mod feeds;
pub(crate) mod motion;
pub(crate) mod position;
pub(crate) mod reading;
pub(crate) mod results;
pub(crate) mod setup;
pub(crate) mod source;
pub(crate) mod tools;
