//! A frequency response, as a tap test measures it.

use crate::error::{Error, Result};
use crate::input_limits;
use crate::math::{Complex, Samples, max_or_zero};
use serde::Serialize;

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

impl Curve {
    /// Checks three lists of one length: rising frequencies in Hz, and the two parts in µm/N.
    pub fn new(name: &str, frequency: Vec<f64>, real: Vec<f64>, imaginary: Vec<f64>) -> Result<Self> {
        let problem = if frequency.len() != real.len() || real.len() != imaginary.len() {
            "frequency, real and imaginary must be lists of one length.".into()
        } else if !(2..=input_limits::CURVE_POINTS).contains(&frequency.len()) {
            format!("it needs from 2 to {} points.", input_limits::CURVE_POINTS)
        } else if !frequency.iter().chain(&real).chain(&imaginary).all(|value| value.abs() < 1e30) {
            "its numbers must be finite.".into()
        } else if frequency[0] < 0.0 || frequency.windows(2).any(|pair| pair[0] >= pair[1]) {
            "its frequencies must rise, from zero or above.".into()
        } else {
            let [frequency, real, imaginary] = [frequency, real, imaginary].map(Samples);
            return Ok(Self { name: name.into(), frequency, real, imaginary, coherence: None });
        };
        Err(Error::new("curve", format!("The curve cannot be used: {problem}")))
    }

    /// How many of the first points only drift. Dividing an acceleration by ω² makes its noise the tallest part of a curve.
    pub(crate) fn drift(&self) -> usize {
        let (count, size) = (self.frequency.len(), |index: usize| self.point(index).norm());
        let low = self.frequency.partition_point(|at| *at < 0.02 * self.frequency[count - 1]);
        let peak = max_or_zero((low..count).map(size));
        if max_or_zero((0..low.min(2)).map(size)) <= peak {
            return 0;
        }
        // It ends where it has stayed well under the peak for a while, or where a real mode rises out of it.
        let mut least = f64::INFINITY;
        let mut has_ended = |index: &usize| {
            least = least.min(size(*index).max(size(index + 1)));
            let ahead = || (*index..(index + 4).min(count)).map(size);
            *index > 1 && (ahead().all(|size| size < 0.25 * peak) || ahead().all(|size| size > 3.0 * least))
        };
        (0..low).find(&mut has_ended).unwrap_or(low).min(count - 2)
    }

    pub(crate) fn drop_first(&mut self, count: usize) {
        for column in [&mut self.frequency, &mut self.real, &mut self.imaginary].into_iter().chain(&mut self.coherence)
        {
            column.0.drain(..count);
        }
    }

    /// True if its imaginary part is mostly positive, which no driving point's is.
    pub(crate) fn is_upside_down(&self) -> bool {
        self.points().skip(self.drift()).map(|(_, response)| response.im * response.norm()).sum::<f64>() > 0.0
    }

    /// Each frequency with its response in mm/N.
    pub(crate) fn points(&self) -> impl Iterator<Item = (f64, Complex)> {
        (0..self.frequency.len()).map(|index| (self.frequency[index], self.point(index)))
    }

    fn point(&self, index: usize) -> Complex {
        Complex::new(self.real[index], self.imaginary[index]) / 1000.0
    }

    /// The response in mm/N, if the curve reaches that frequency.
    pub(crate) fn at(&self, frequency: f64) -> Option<Complex> {
        let above = self.frequency.partition_point(|own| *own < frequency).max(1);
        let (low, high) = (self.frequency[above - 1], *self.frequency.get(above)?);
        let share = (frequency - low) / (high - low);
        (share >= 0.0).then(|| self.point(above - 1) * (1.0 - share) + self.point(above) * share)
    }
}
