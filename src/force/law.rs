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

choices! {
    /// The ids are those of their fields.
    pub(crate) enum Coefficient {
        Ktc("ktc", "ktc"),
        Krc("krc", "krc"),
        Kac("kac", "kac"),
        Kte("kte", "kte"),
        Kre("kre", "kre"),
        Kae("kae", "kae"),
        Kc11("kc11", "kc1.1"),
        Mc("mc", "mc"),
        Kr11("kr11", "kr1.1"),
        Mr("mr", "mr"),
    }
}

impl LawKind {
    pub(crate) fn coefficients(self) -> &'static [Coefficient] {
        use Coefficient::*;
        match self {
            Self::Linear => &[Ktc, Krc, Kac, Kte, Kre, Kae],
            Self::Kienzle => &[Kc11, Mc, Kr11, Mr],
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
    /// The law of this `kind` with the value `of` each coefficient.
    pub(crate) fn keyed(kind: LawKind, of: impl Fn(Coefficient) -> f64) -> Self {
        use Coefficient::*;
        match kind {
            LawKind::Linear => {
                Self::Linear { ktc: of(Ktc), krc: of(Krc), kac: of(Kac), kte: of(Kte), kre: of(Kre), kae: of(Kae) }
            }
            LawKind::Kienzle => Self::Kienzle { kc11: of(Kc11), mc: of(Mc), kr11: of(Kr11), mr: of(Mr) },
        }
    }

    /// The same law with every force `factor` times as large.
    pub(crate) fn scaled(&self, factor: f64) -> Self {
        let kind = if matches!(self, Self::Linear { .. }) { LawKind::Linear } else { LawKind::Kienzle };
        Self::keyed(kind, |coefficient| {
            let value = self.coefficient(coefficient).unwrap_or(0.0);
            if matches!(coefficient, Coefficient::Mc | Coefficient::Mr) { value } else { value * factor }
        })
    }

    /// The value of a coefficient, if it is one of this law's.
    pub(crate) fn coefficient(&self, wanted: Coefficient) -> Option<f64> {
        self.coefficients().into_iter().find(|(coefficient, _)| *coefficient == wanted).map(|(_, value)| value)
    }

    /// Each coefficient with its value.
    pub(crate) fn coefficients(&self) -> Vec<(Coefficient, f64)> {
        let (kind, values): (_, &[f64]) = match *self {
            Self::Linear { ktc, krc, kac, kte, kre, kae } => (LawKind::Linear, &[ktc, krc, kac, kte, kre, kae]),
            Self::Kienzle { kc11, mc, kr11, mr } => (LawKind::Kienzle, &[kc11, mc, kr11, mr]),
        };
        kind.coefficients().iter().copied().zip(values.iter().copied()).collect()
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
