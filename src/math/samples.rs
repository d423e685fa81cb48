//! A long run of numbers, as results hold them.

/// A long run of numbers, which JavaScript receives as a `Float64Array`.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(not(all(feature = "views", target_arch = "wasm32")), derive(serde::Serialize))]
pub struct Samples(pub Vec<f64>);

impl std::ops::Deref for Samples {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.0
    }
}
