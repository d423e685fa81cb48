//! The shop's questions, answered from the exact model.

pub mod feed;
pub mod finish;
pub mod machine;
pub mod presets;
pub mod runout;

#[cfg(test)]
mod tests;
