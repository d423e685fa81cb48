//! Random numbers that are the same on every run.

use std::f64::consts::TAU;

/// Numbers between 0 and 1, from SplitMix64.
pub(crate) fn uniform_deviates(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = [(30, 0xbf58_476d_1ce4_e5b9), (27, 0x94d0_49bb_1331_11eb), (31, 1)]
            .iter()
            .fold(state, |z, (shift, factor)| (z ^ (z >> shift)).wrapping_mul(*factor));
        ((mixed >> 11) as f64 + 0.5) / (1_u64 << 53) as f64
    }
}

/// Normal deviates, by the Box–Muller transform.
pub(crate) fn normal_deviates(state: u64) -> impl FnMut() -> f64 {
    let mut uniform = uniform_deviates(state);
    move || (-2.0 * uniform().ln()).sqrt() * (TAU * uniform()).cos()
}
