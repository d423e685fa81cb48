//! Modes from a measured curve: one more at a time where the most is left unexplained, while that pays.

use super::curve::Curve;
use super::modes::Mode;
use crate::error::{Error, Result};
use crate::math::{Complex, best_of, max_or_zero};
use crate::warning::{Warning, WarningCode};
use nalgebra::{DMatrix, DVector};
use serde::Serialize;

const MOST_MODES: usize = 10;
/// A further mode must explain this share of the curve, or leave no more than that share of the misfit.
const WORTHWHILE: (f64, f64) = (0.025, 0.72);
/// A misfit that no tap test can improve on.
const EXACT: f64 = 2e-3;
const LEAST_POINTS: usize = 8;
/// Away from its peaks, a long curve is thinned to about so many points.
const THINNED: usize = 1200;
const DAMPING: (f64, f64) = (0.001, 0.4);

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
    let warnings = band.warnings(&modes);
    Ok(ModeFit {
        frequency: column(0),
        damping: column(1),
        stiffness: column(2),
        error: band.error(&modes),
        band: band.ends,
        warnings,
    })
}

#[derive(Clone, Copy)]
struct Point {
    frequency: f64,
    /// As a share of the band's peak.
    response: Complex,
    /// How many of the curve's points it stands for.
    weight: f64,
}

/// The part of a curve that is fitted.
pub(crate) struct FitBand {
    pub ends: [f64; 2],
    /// In mm/N, with the sign that a driving point has.
    whole: Vec<(f64, Complex)>,
    /// What gave the curve that sign.
    pub turn: fn(Complex) -> Complex,
    thinned: Vec<Point>,
    peak: f64,
    was_turned: bool,
}

fn response(mode: &Mode, frequency: f64) -> Complex {
    let ratio = frequency / mode.frequency;
    (Complex::new(1.0 - ratio * ratio, 2.0 * mode.damping * ratio) * mode.stiffness).inv()
}

fn left_over(point: &Point, modes: &[Mode]) -> Complex {
    modes.iter().fold(point.response, |left, mode| left - response(mode, point.frequency))
}

impl FitBand {
    pub(crate) fn new(curve: &Curve, from: Option<f64>, to: Option<f64>) -> Result<Self> {
        let (first, last) = (curve.frequency[curve.drift()], curve.frequency[curve.frequency.len() - 1]);
        let ends = [from.unwrap_or(first).max(curve.frequency[0]), to.unwrap_or(last).min(last)];
        let whole: Vec<(f64, Complex)> = curve.points().filter(|(at, _)| (ends[0]..=ends[1]).contains(at)).collect();
        if whole.len() < LEAST_POINTS {
            let problem = format!(
                "The band holds fewer than {LEAST_POINTS} points. The curve runs from {} to {last} Hz.",
                curve.frequency[0]
            );
            return Err(Error::new(if from.is_some() || to.is_some() { "from" } else { "curve" }, problem));
        }
        let peak = max_or_zero(whole.iter().map(|(_, response)| response.norm()));
        if !peak.is_normal() {
            return Err(Error::new("curve", "The curve is zero throughout the band."));
        }
        let mut band = Self { ends, whole, turn: |same| same, thinned: Vec::new(), peak, was_turned: false };
        band.thin();
        if band.whole.iter().map(|(_, response)| response.im * response.norm()).sum::<f64>() > 0.0 {
            // Either a sensor pointed the other way, or the file counts phase the other way round.
            let turned = |turn: fn(Complex) -> Complex| {
                let whole = band.whole.iter().map(|(at, response)| (*at, turn(*response))).collect();
                let mut turned = Self { whole, turn, thinned: Vec::new(), was_turned: true, ..band };
                turned.thin();
                let misfit = turned.with_one_more(&[]).map_or(f64::INFINITY, |(_, misfit)| misfit);
                (turned, -misfit)
            };
            let ways = [turned(|response| -response), turned(|response| response.conj())];
            band = best_of(ways.into_iter()).map_or(band, |(band, _)| band);
        }
        Ok(band)
    }

    fn thin(&mut self) {
        let stride = self.whole.len().div_ceil(THINNED);
        for group in self.whole.chunks(stride) {
            let is_at_peak = group.iter().any(|(_, response)| response.norm() > 0.4 * self.peak);
            for part in group.chunks(if is_at_peak { stride.div_ceil(4) } else { stride }) {
                let weight = part.len() as f64;
                let (frequency, response) =
                    part.iter().fold((0.0, Complex::ZERO), |sum, one| (sum.0 + one.0, sum.1 + one.1));
                self.thinned.push(Point {
                    frequency: frequency / weight,
                    response: response / (weight * self.peak),
                    weight,
                });
            }
        }
    }

    /// As many modes as are `wanted`, or else as pay.
    pub(crate) fn fit(&self, wanted: Option<usize>) -> Result<Vec<Mode>> {
        let whole = self.misfit(&[]);
        let (mut modes, mut misfit) = (Vec::new(), whole);
        while modes.len() < wanted.unwrap_or(MOST_MODES).min(self.thinned.len() / 4) {
            let Some((more, less)) = self.with_one_more(&modes) else { break };
            if wanted.is_none()
                && (misfit < EXACT * whole || misfit - less < WORTHWHILE.0 * whole && less > WORTHWHILE.1 * misfit)
            {
                break;
            }
            (modes, misfit) = (more, less);
        }
        if modes.is_empty() {
            return Err(Error::new(
                "curve",
                "No mode explains this curve. A tap at the tool's tip has a peak in its imaginary part.",
            ));
        }
        let scaled = modes.into_iter().map(|mode| Mode { stiffness: mode.stiffness / self.peak, ..mode });
        Ok(crate::math::sorted_by(scaled, |mode| mode.frequency))
    }

    /// The RMS misfit of some modes over every point, as a share of the curve's RMS.
    pub(crate) fn error(&self, modes: &[Mode]) -> f64 {
        let squares = |modes: &[Mode]| {
            let left = |(frequency, response): &(f64, Complex)| {
                left_over(&Point { frequency: *frequency, response: *response, weight: 1.0 }, modes)
            };
            self.whole.iter().map(|point| left(point).norm_sqr()).sum::<f64>()
        };
        (squares(modes) / squares(&[])).sqrt()
    }

    pub(crate) fn warnings(&self, modes: &[Mode]) -> Vec<Warning> {
        let turned = "The imaginary part is positive, as when the hammer and the sensor face each other. The curve was turned over.";
        let poor = "These modes explain the curve poorly. Narrow the band to its peaks, or check that the tip was both hit and measured.";
        let found = [
            (self.was_turned, WarningCode::CurveTurned, turned),
            (self.error(modes) > 0.35, WarningCode::PoorFit, poor),
        ];
        found.into_iter().filter(|found| found.0).map(|(_, code, message)| Warning::new(code, message)).collect()
    }

    /// A peak that is narrower than the points are apart, or lies outside the band, was not measured. Were it sharp, it
    /// would rule the lobes.
    fn least_damping(&self, frequency: f64) -> f64 {
        let above = self.whole.partition_point(|(at, _)| *at < frequency);
        match above.checked_sub(1).and_then(|below| self.whole.get(below..=above)) {
            Some([below, above]) => (0.3 * (above.0 - below.0) / frequency).max(DAMPING.0),
            _ => 0.5 * DAMPING.1,
        }
    }

    fn misfit(&self, modes: &[Mode]) -> f64 {
        self.thinned.iter().map(|point| point.weight * left_over(point, modes).norm_sqr()).sum::<f64>().sqrt()
    }

    /// The modes with the one that takes most off the misfit, all refined, and the misfit then.
    fn with_one_more(&self, modes: &[Mode]) -> Option<(Vec<Mode>, f64)> {
        let left: Vec<Complex> = self.thinned.iter().map(|point| left_over(point, modes)).collect();
        // The gain from a mode whose stiffness alone is fitted.
        let trial = |(frequency, damping): (f64, f64)| {
            let shape = Mode { frequency, damping, stiffness: 1.0 };
            let (along, size) = self.thinned.iter().zip(&left).fold((0.0, 0.0), |sums, (point, left)| {
                let own = response(&shape, point.frequency);
                (sums.0 + point.weight * (own.conj() * left).re, sums.1 + point.weight * own.norm_sqr())
            });
            (along > 0.0).then(|| (Mode { stiffness: size / along, ..shape }, along * along / size))
        };
        let indices = Vec::from_iter(0..left.len());
        let deepest =
            |part: &[usize]| best_of(part.iter().map(|index| (self.thinned[*index].frequency, -left[*index].im)));
        let dips = indices.chunks(indices.len().div_ceil(60)).filter_map(deepest).map(|(frequency, _)| frequency);
        let starts = dips.filter(|frequency| *frequency > 0.0).flat_map(|frequency| {
            [0.005, 0.02, 0.06].map(|damping: f64| (frequency, damping.max(self.least_damping(frequency))))
        });
        let (added, _) = best_of(starts.filter_map(trial))?;
        Some(self.refined([modes, &[added]].concat()))
    }

    /// Levenberg and Marquardt's method, on the logarithms, which keeps every value positive.
    fn refined(&self, mut modes: Vec<Mode>) -> (Vec<Mode>, f64) {
        const MOST_STEPS: usize = 60;
        let (mut misfit, mut caution) = (self.misfit(&modes), 1e-3);
        for _ in 0..MOST_STEPS {
            let (normal, downhill) = self.normal_equations(&modes);
            let attempt = |caution: f64| {
                let mut damped = normal.clone();
                (0..downhill.len()).for_each(|index| damped[(index, index)] *= 1.0 + caution);
                let step = damped.cholesky()?.solve(&downhill).map(|log| log.clamp(-1.0, 1.0).exp());
                let moved = |(mode, by): (&Mode, &[f64])| Mode {
                    frequency: (mode.frequency * by[0]).clamp(0.5 * self.ends[0], 2.0 * self.ends[1]),
                    damping: (mode.damping * by[1]).max(self.least_damping(mode.frequency * by[0])).min(DAMPING.1),
                    stiffness: mode.stiffness * by[2],
                };
                let moved: Vec<Mode> = modes.iter().zip(step.as_slice().chunks(3)).map(moved).collect();
                Some((self.misfit(&moved), moved, caution)).filter(|(less, ..)| *less < misfit)
            };
            let Some((less, moved, used)) = (0..10).find_map(|more| attempt(caution * 5f64.powi(more))) else { break };
            let has_settled = less > (1.0 - 1e-5) * misfit;
            (modes, misfit, caution) = (moved, less, (used / 5.0).max(1e-9));
            if has_settled {
                break;
            }
        }
        (modes, misfit)
    }

    fn normal_equations(&self, modes: &[Mode]) -> (DMatrix<f64>, DVector<f64>) {
        let count = 3 * modes.len();
        let (mut normal, mut downhill, mut rates) = (DMatrix::zeros(count, count), DVector::zeros(count), Vec::new());
        for point in &self.thinned {
            rates.clear();
            for mode in modes {
                let (own, ratio) = (response(mode, point.frequency), point.frequency / mode.frequency);
                let (square, loss) = (own * own * mode.stiffness, Complex::new(0.0, 2.0 * mode.damping * ratio));
                rates.extend([square * (loss - 2.0 * ratio * ratio), -square * loss, -own]);
            }
            let left = left_over(point, modes);
            for (column, rate) in rates.iter().enumerate() {
                let along = |other: &Complex| point.weight * (rate.re * other.re + rate.im * other.im);
                downhill[column] += along(&left);
                // Cholesky's method reads only the lower triangle.
                let lower = &mut normal.as_mut_slice()[column * count + column..];
                lower.iter_mut().zip(&rates[column..]).for_each(|(entry, other)| *entry += along(other));
            }
        }
        (normal, downhill)
    }
}
