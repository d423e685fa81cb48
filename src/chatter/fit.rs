//! Modes from a measured curve: one more at a time where the most is left unexplained, while that pays.

use super::curve::{Curve, CurvePoint, is_upside_down};
use super::fit_target::FitTarget;
use super::modes::Mode;
use crate::error::{Error, Result};
use crate::math::{Complex, max_or_zero, sorted_by};
use crate::warning::{Warning, WarningCode};
use serde::Serialize;

const MOST_MODES: usize = 10;
/// A further mode must explain this share of the curve, or leave no more than that share of the misfit.
const LEAST_EXPLAINED: f64 = 0.025;
const MOST_LEFT: f64 = 0.72;
/// A misfit that no tap test can improve on, and one that earns a warning. Both are shares of the curve.
const EXACT_FIT: f64 = 2e-3;
const POOR_FIT: f64 = 0.35;
const LEAST_POINTS: usize = 8;
const LEAST_POINTS_PER_MODE: usize = 4;

/// Modes that explain a curve, as the fields take them.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ModeFit {
    /// In Hz, rising.
    pub frequency: Vec<f64>,
    /// In % of critical.
    pub damping: Vec<f64>,
    /// In N/µm.
    pub stiffness: Vec<f64>,
    /// The RMS misfit over the band, as a share of the curve's RMS there.
    pub error: f64,
    /// The band, in Hz.
    pub band: [f64; 2],
    /// What the user should know.
    pub warnings: Vec<Warning>,
}

/// Fits modes to a curve between two frequencies. Without them it takes all that is above the drift at the low end.
pub fn fit_modes(curve: &Curve, from: Option<f64>, to: Option<f64>) -> Result<ModeFit> {
    let band = FitBand::new(curve, from, to)?;
    let modes = band.fit(None)?;
    let column = |index: usize| modes.iter().map(|mode| mode.shown()[index]).collect();
    Ok(ModeFit {
        frequency: column(0),
        damping: column(1),
        stiffness: column(2),
        error: band.error(&modes),
        band: band.ends(),
        warnings: band.warnings(&modes),
    })
}

/// What gives a measured curve the sign that a driving point has.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SignFix {
    AsMeasured,
    /// A sensor pointed the other way.
    Negated,
    /// The file counts phase the other way round.
    Conjugated,
}

impl SignFix {
    pub(crate) fn apply(self, response: Complex) -> Complex {
        match self {
            Self::AsMeasured => response,
            Self::Negated => -response,
            Self::Conjugated => response.conj(),
        }
    }
}

/// The part of a curve that is fitted.
pub(crate) struct FitBand {
    target: FitTarget,
    pub sign_fix: SignFix,
}

impl FitBand {
    pub(crate) fn new(curve: &Curve, from: Option<f64>, to: Option<f64>) -> Result<Self> {
        let first = curve.frequency[0];
        let last = curve.frequency[curve.frequency.len() - 1];
        let low = from.unwrap_or(curve.frequency[curve.drift()]).max(first);
        let high = to.unwrap_or(last).min(last);
        let points: Vec<CurvePoint> = curve.points().filter(|point| (low..=high).contains(&point.frequency)).collect();
        if points.len() < LEAST_POINTS {
            let problem =
                format!("The band holds fewer than {LEAST_POINTS} points. The curve runs from {first} to {last} Hz.");
            return Err(Error::new(if from.is_some() || to.is_some() { "from" } else { "curve" }, problem));
        }
        let peak = max_or_zero(points.iter().map(|point| point.response.norm()));
        if !peak.is_normal() {
            return Err(Error::new("curve", "The curve is zero throughout the band."));
        }
        let with = |sign_fix: SignFix| {
            let fixed = points.iter().map(|point| CurvePoint { response: sign_fix.apply(point.response), ..*point });
            Self { target: FitTarget::new(fixed.collect(), [low, high], peak), sign_fix }
        };
        if !is_upside_down(points.iter().copied()) {
            return Ok(with(SignFix::AsMeasured));
        }
        let negated = with(SignFix::Negated);
        let conjugated = with(SignFix::Conjugated);
        Ok(if conjugated.misfit_of_one_mode() < negated.misfit_of_one_mode() { conjugated } else { negated })
    }

    fn misfit_of_one_mode(&self) -> f64 {
        self.target.with_one_more(&[]).map_or(f64::INFINITY, |fitted| fitted.misfit)
    }

    /// In Hz.
    pub(crate) fn ends(&self) -> [f64; 2] {
        self.target.ends
    }

    /// As many modes as are `wanted`, or else as pay.
    pub(crate) fn fit(&self, wanted: Option<usize>) -> Result<Vec<Mode>> {
        let most_modes = wanted.unwrap_or(MOST_MODES).min(self.target.thinned_count() / LEAST_POINTS_PER_MODE);
        let curve_size = self.target.thinned_misfit(&[]);
        let mut modes = Vec::new();
        let mut misfit = curve_size;
        while modes.len() < most_modes {
            let Some(next) = self.target.with_one_more(&modes) else { break };
            let is_exact = misfit < EXACT_FIT * curve_size;
            let gains_little = misfit - next.misfit < LEAST_EXPLAINED * curve_size && next.misfit > MOST_LEFT * misfit;
            if wanted.is_none() && (is_exact || gains_little) {
                break;
            }
            modes = next.unknowns;
            misfit = next.misfit;
        }
        if modes.is_empty() {
            let problem = "No mode explains this curve. A tap at the tool's tip has a peak in its imaginary part.";
            return Err(Error::new("curve", problem));
        }
        Ok(sorted_by(modes.into_iter().map(|mode| self.target.unscaled(mode)), |mode| mode.frequency))
    }

    /// The RMS misfit of some modes over every point, as a share of the curve's RMS.
    pub(crate) fn error(&self, modes: &[Mode]) -> f64 {
        (self.target.squared_misfit(modes) / self.target.squared_misfit(&[])).sqrt()
    }

    pub(crate) fn warnings(&self, modes: &[Mode]) -> Vec<Warning> {
        let mut warnings = Vec::new();
        if self.sign_fix != SignFix::AsMeasured {
            let message = "The imaginary part is positive, as when the hammer and the sensor face each other. The curve was turned over.";
            warnings.push(Warning::new(WarningCode::CurveTurned, message));
        }
        if self.error(modes) > POOR_FIT {
            let message = "These modes explain the curve poorly. Narrow the band to its peaks, or check that the tip was both hit and measured.";
            warnings.push(Warning::new(WarningCode::PoorFit, message));
        }
        warnings
    }
}
