//! A frequency response, as a tap test measures it.

use crate::error::{Error, Result};
use crate::input_limits;
use crate::math::{Complex, Samples, max_or_zero};
use serde::Serialize;

/// Drift is sought under this share of a curve's highest frequency.
const DRIFT_RANGE: f64 = 0.02;
/// It has ended where so many points in a row are all under a share of the peak, or all some times the quietest so far.
const POINTS_AFTER_DRIFT: usize = 4;
const CALM_SHARE: f64 = 0.25;
const MODE_RISE: f64 = 3.0;

/// A receptance: how far the tip gives to a force, at each frequency.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Curve {
    /// What the file calls it.
    pub name: String,
    /// In Hz, rising.
    pub frequency: Samples,
    /// In µm/N.
    pub real: Samples,
    /// In µm/N. At a driving point it is negative.
    pub imaginary: Samples,
    /// From 0 to 1, where several raw hits were averaged.
    pub coherence: Option<Samples>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CurvePoint {
    /// In Hz.
    pub frequency: f64,
    /// In mm/N.
    pub response: Complex,
}

impl Curve {
    /// Checks three lists of one length: rising frequencies in Hz, and the two parts in µm/N.
    pub fn new(name: &str, frequency: Vec<f64>, real: Vec<f64>, imaginary: Vec<f64>) -> Result<Self> {
        if let Some(problem) = problem_with(&frequency, &real, &imaginary) {
            return Err(Error::new("curve", format!("The curve cannot be used: {problem}")));
        }
        Ok(Self {
            name: name.into(),
            frequency: Samples(frequency),
            real: Samples(real),
            imaginary: Samples(imaginary),
            coherence: None,
        })
    }

    /// How many of the first points only drift. Dividing an acceleration by ω² makes its noise the tallest part of a curve.
    pub(crate) fn drift(&self) -> usize {
        let count = self.frequency.len();
        let size = |index: usize| self.response(index).norm();
        let low_end = DRIFT_RANGE * self.frequency[count - 1];
        let low_count = self.frequency.partition_point(|frequency| *frequency < low_end);
        let peak = max_or_zero((low_count..count).map(size));
        if max_or_zero((0..low_count.min(2)).map(size)) <= peak {
            return 0;
        }
        // It ends where it has stayed well under the peak for a while, or where a real mode rises out of it.
        let mut quietest = f64::INFINITY;
        for index in 0..low_count {
            quietest = quietest.min(size(index).max(size(index + 1)));
            let ahead = || (index..(index + POINTS_AFTER_DRIFT).min(count)).map(size);
            let is_calm = || ahead().all(|size| size < CALM_SHARE * peak);
            let is_mode = || ahead().all(|size| size > MODE_RISE * quietest);
            if index > 1 && (is_calm() || is_mode()) {
                return index.min(count - 2);
            }
        }
        low_count.min(count - 2)
    }

    pub(crate) fn drop_first(&mut self, count: usize) {
        let columns = [&mut self.frequency, &mut self.real, &mut self.imaginary];
        for column in columns.into_iter().chain(&mut self.coherence) {
            column.0.drain(..count);
        }
    }

    /// Above its drift.
    pub(crate) fn is_upside_down(&self) -> bool {
        is_upside_down(self.points().skip(self.drift()))
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = CurvePoint> {
        let point = |index: usize| CurvePoint { frequency: self.frequency[index], response: self.response(index) };
        (0..self.frequency.len()).map(point)
    }

    /// In mm/N.
    fn response(&self, index: usize) -> Complex {
        Complex::new(self.real[index], self.imaginary[index]) / 1000.0
    }

    /// The response in mm/N, if the curve reaches that frequency.
    pub(crate) fn at(&self, frequency: f64) -> Option<Complex> {
        let above = self.frequency.partition_point(|measured| *measured < frequency).max(1);
        let low = self.frequency[above - 1];
        let high = *self.frequency.get(above)?;
        let share = (frequency - low) / (high - low);
        (share >= 0.0).then(|| self.response(above - 1) * (1.0 - share) + self.response(above) * share)
    }
}

/// True if the imaginary part is mostly positive, which no driving point's is.
pub(super) fn is_upside_down(points: impl Iterator<Item = CurvePoint>) -> bool {
    points.map(|point| point.response.im * point.response.norm()).sum::<f64>() > 0.0
}

fn problem_with(frequency: &[f64], real: &[f64], imaginary: &[f64]) -> Option<String> {
    if frequency.len() != real.len() || real.len() != imaginary.len() {
        Some("frequency, real and imaginary must be lists of one length.".into())
    } else if !(2..=input_limits::CURVE_POINTS).contains(&frequency.len()) {
        Some(format!("it needs from 2 to {} points.", input_limits::CURVE_POINTS))
    } else if !frequency.iter().chain(real).chain(imaginary).all(|value| value.abs() < 1e30) {
        Some("its numbers must be finite.".into())
    } else if frequency[0] < 0.0 || frequency.windows(2).any(|pair| pair[0] >= pair[1]) {
        Some("its frequencies must rise, from zero or above.".into())
    } else {
        None
    }
}
