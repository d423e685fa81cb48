//! The force on one mm of chip width, as a function of the chip's thickness.

use crate::choice::choices;

choices! {
    /// Which force law to fit.
    #[non_exhaustive]
    pub enum LawKind {
        /// `ktc`, `krc`, `kac`, `kte`, `kre` and `kae`.
        Linear("linear", "Linear, with edge forces"),
        /// `kc11`, `mc`, `kr11` and `mr`.
        Kienzle("kienzle", "Kienzle"),
    }
}

impl LawKind {
    /// The names of its coefficients.
    pub(crate) fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Linear => &["ktc", "krc", "kac", "kte", "kre", "kae"],
            Self::Kienzle => &["kc11", "mc", "kr11", "mr"],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Law {
    /// Each force is a cutting coefficient times h, plus an edge coefficient.
    Linear { ktc: f64, krc: f64, kac: f64, kte: f64, kre: f64, kae: f64 },
    /// Ft = kc11·h^(1−mc) and Fr = kr11·h^(1−mr).
    Kienzle { kc11: f64, mc: f64, kr11: f64, mr: f64 },
}

/// In N for each mm of chip width.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct EdgeForce {
    pub tangential: f64,
    /// Along the edge's inward normal.
    pub radial: f64,
    /// Down along the edge.
    pub axial: f64,
}

impl Law {
    /// The law of this `kind` with the coefficient `of` each key.
    pub(crate) fn keyed(kind: LawKind, of: impl Fn(&str) -> f64) -> Self {
        match kind {
            LawKind::Linear => {
                let [ktc, krc, kac, kte, kre, kae] = std::array::from_fn(|index| of(kind.keys()[index]));
                Self::Linear { ktc, krc, kac, kte, kre, kae }
            }
            LawKind::Kienzle => Self::Kienzle { kc11: of("kc11"), mc: of("mc"), kr11: of("kr11"), mr: of("mr") },
        }
    }

    /// The same law with every force `factor` times as large.
    pub(crate) fn scaled(&self, factor: f64) -> Self {
        let kind = if matches!(self, Self::Linear { .. }) { LawKind::Linear } else { LawKind::Kienzle };
        let times = |key: &str| if matches!(key, "mc" | "mr") { 1.0 } else { factor };
        Self::keyed(kind, |key| self.coefficient(key).unwrap_or(0.0) * times(key))
    }

    /// The coefficient `key`, if it is one of this law's.
    pub(crate) fn coefficient(&self, key: &str) -> Option<f64> {
        self.coefficients().into_iter().find(|(own, _)| *own == key).map(|(_, value)| value)
    }

    /// Each coefficient with its key.
    pub(crate) fn coefficients(&self) -> Vec<(&'static str, f64)> {
        let (kind, values): (_, &[f64]) = match *self {
            Self::Linear { ktc, krc, kac, kte, kre, kae } => (LawKind::Linear, &[ktc, krc, kac, kte, kre, kae]),
            Self::Kienzle { kc11, mc, kr11, mr } => (LawKind::Kienzle, &[kc11, mc, kr11, mr]),
        };
        kind.keys().iter().copied().zip(values.iter().copied()).collect()
    }

    /// The force on an edge that is cutting.
    #[inline]
    pub(crate) fn per_width(&self, thickness: f64) -> EdgeForce {
        match *self {
            Self::Linear { ktc, krc, kac, kte, kre, kae } => EdgeForce {
                tangential: ktc * thickness + kte,
                radial: krc * thickness + kre,
                axial: kac * thickness + kae,
            },
            Self::Kienzle { kc11, mc, kr11, mr } => {
                let log = thickness.max(f64::MIN_POSITIVE).ln();
                let power = |exponent: f64| ((1.0 - exponent) * log).exp();
                EdgeForce { tangential: kc11 * power(mc), radial: kr11 * power(mr), axial: 0.0 }
            }
        }
    }
}
