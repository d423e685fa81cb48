//! The shop's questions, answered from the exact model.

pub(crate) mod feed;
#[cfg(feature = "page")]
pub(crate) mod finish;
#[cfg(feature = "page")]
pub(crate) mod machine;
#[cfg(feature = "page")]
pub(crate) mod runout;
pub(crate) mod scallop;

#[cfg(test)]
mod tests;
