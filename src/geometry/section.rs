//! The cross-section of the stock, from which each height gets its own pair of faces.

use super::path::Stock;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Section {
    /// Between upright faces: a side cut, a face cut, a slot, a groove or a chamfer.
    Walls(Stock),
    /// What the same tool left at the same depth, one `stepover` away. `side` is 1 if the stock is on the left, else −1.
    Beside { stepover: f64, side: f64 },
}

impl Section {
    /// The faces at a height where the tool reaches out to `radius`.
    pub(crate) fn faces(&self, radius: impl FnOnce() -> f64) -> Stock {
        match *self {
            Self::Walls(stock) => stock,
            Self::Beside { stepover, side } => Stock::beyond(radius() - stepover, side),
        }
    }

    /// The radii at which a growing tool meets a face, so that its chip changes its trend. They may be infinite.
    pub(crate) fn meeting_radii(&self) -> [f64; 2] {
        match *self {
            Self::Walls(stock) => [stock.low.abs(), stock.high.abs()],
            // A narrower tool cuts a slot, under the ridge between two passes.
            Self::Beside { stepover, .. } => [0.5 * stepover, f64::INFINITY],
        }
    }

    /// The radius within which there is no stock.
    pub(crate) fn clear_within(&self) -> f64 {
        match *self {
            Self::Walls(stock) => stock.low.max(-stock.high).max(0.0),
            Self::Beside { .. } => 0.0,
        }
    }
}
