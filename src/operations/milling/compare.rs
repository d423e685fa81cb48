//! A model's chip against the exact one.

use super::{Analysis, analyze};
use crate::geometry::chip::{Chip, Span};
use crate::math::{best_of, gauss, sort_distinct};
use crate::models::Model;
use crate::operations::milling::Cut;

/// The exact chip of one tooth, at the height where the cutter's chip is thickest.
pub(crate) struct Yardstick {
    cut: Cut,
    pub analysis: Analysis,
    pub tooth: usize,
    pub chip: Chip,
}

/// How one model fares. Errors are its thickness less the exact one, over the exact engagement.
pub(crate) struct Comparison {
    pub model: Model,
    pub chip: Chip,
    pub analysis: Analysis,
    pub mean_error: f64,
    pub deviation: f64,
    /// The mean size of the error over the mean thickness.
    pub relative_error: f64,
    /// The volume that the model removes over the true volume.
    pub volume_share: f64,
}

/// Over φ: of 1, the exact thickness, the error, its size and its square.
#[derive(Default)]
struct Integrals {
    angle: f64,
    exact: f64,
    error: f64,
    size: f64,
    square: f64,
}

impl Yardstick {
    /// For `tooth`, or else the tooth with the thickest chip.
    pub(crate) fn new(cut: &Cut, tooth: Option<usize>) -> Self {
        let cut = cut.with_model(Model::Exact);
        let analysis = analyze(&cut);
        let thickest =
            || best_of(analysis.teeth.iter().map(|tooth| tooth.h_max).enumerate()).map_or(0, |(tooth, _)| tooth);
        let tooth = tooth.unwrap_or_else(thickest);
        Self { chip: cut.chip(tooth, analysis.height), cut, analysis, tooth }
    }

    pub(crate) fn compare(&self, model: Model) -> Comparison {
        let cut = self.cut.with_model(model);
        let seen = cut.simplified();
        // A model without axial runout has no edge below the nominal tip.
        let chip = seen.chip(self.tooth, self.analysis.height.max(seen.cutter.bottom()));
        let analysis = if model == Model::Exact { self.analysis.clone() } else { analyze(&cut) };
        let Integrals { angle, exact, error, size, square } = self.error_integrals(&chip);
        let ratio = |a: f64, b: f64| if b > 0.0 { a / b } else { 0.0 };
        let mean_error = ratio(error, angle);
        Comparison {
            model,
            chip,
            mean_error,
            deviation: (ratio(square, angle) - mean_error * mean_error).max(0.0).sqrt(),
            relative_error: ratio(size, exact),
            volume_share: ratio(analysis.removal_rate, self.analysis.removal_rate),
            analysis,
        }
    }

    fn error_integrals(&self, other: &Chip) -> Integrals {
        let mut sums = Integrals::default();
        for (from, to) in self.shared_pieces(other) {
            for (phi, weight) in gauss(from, to, 24) {
                let exact = self.chip.thickness(phi);
                let error = other.thickness(phi) - exact;
                sums.angle += weight;
                sums.exact += weight * exact;
                sums.error += weight * error;
                sums.size += weight * error.abs();
                sums.square += weight * (error * error);
            }
        }
        sums
    }

    /// The exact engagement, split wherever either chip has a corner.
    fn shared_pieces(&self, other: &Chip) -> Vec<Span> {
        let Some((entry, exit)) = self.chip.span() else { return Vec::new() };
        let ends = self.chip.pieces.iter().chain(&other.pieces).flat_map(|(from, to)| [*from, *to]);
        let mut breaks: Vec<f64> = ends.filter(|phi| (entry..=exit).contains(phi)).collect();
        sort_distinct(&mut breaks, 0.0);
        breaks.windows(2).map(|pair| (pair[0], pair[1])).collect()
    }
}
