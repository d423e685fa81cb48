//! How the tool's tip gives to a force: a sum of modes in each direction, q″ + 2ζω·q′ + ω²·q = ω²·F/k.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::quantity::round_to;
use crate::fields::values::{Values, refusal};
use crate::input_limits;
use crate::math::{Complex, max_or_zero};
use std::f64::consts::TAU;

/// The keys of the frequencies, dampings and stiffnesses: along the feed, and across it.
pub(crate) const KEYS: [[Key; 3]; 2] =
    [[Key::XFrequency, Key::XDamping, Key::XStiffness], [Key::YFrequency, Key::YDamping, Key::YStiffness]];

/// The digits that a measured frequency, damping and stiffness have.
const DIGITS: [usize; 3] = [5, 4, 4];
/// A mode whose peak is no more than this share of the highest cannot chatter.
const NOTABLE_SHARE: f64 = 0.002;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mode {
    /// In Hz.
    pub frequency: f64,
    /// ζ, as a share of critical.
    pub damping: f64,
    /// In N/mm.
    pub stiffness: f64,
}

impl Mode {
    /// In the units of the fields: Hz, % and N/µm.
    pub(crate) fn from_shown([frequency, damping, stiffness]: [f64; 3]) -> Self {
        Self { frequency, damping: damping / 100.0, stiffness: 1000.0 * stiffness }
    }

    pub(crate) fn shown(&self) -> [f64; 3] {
        [self.frequency, 100.0 * self.damping, self.stiffness / 1000.0]
    }

    /// In mm/N, for a force that goes as exp(s·t).
    pub(crate) fn transfer(&self, s: Complex) -> Complex {
        let ratio = s / (TAU * self.frequency);
        ((ratio * (ratio + 2.0 * self.damping) + 1.0) * self.stiffness).inv()
    }

    /// The free vibration goes as exp(pole·t).
    pub(crate) fn pole(&self) -> Complex {
        Complex::new(-self.damping, (1.0 - self.damping * self.damping).sqrt()) * (TAU * self.frequency)
    }

    /// The size of its response at resonance.
    pub(crate) fn peak(&self) -> f64 {
        0.5 / (self.stiffness * self.damping.min(0.5))
    }
}

/// The response of some modes at a frequency in Hz, in mm/N.
pub(crate) fn receptance(modes: &[Mode], frequency: f64) -> Complex {
    modes.iter().map(|mode| mode.transfer(Complex::new(0.0, TAU * frequency))).sum()
}

/// Sets the three fields of one direction, to the digits that a measurement has.
pub(crate) fn write(modes: &[Mode], axis: usize, values: &mut Values) -> Result<()> {
    for (index, (key, digits)) in KEYS[axis].into_iter().zip(DIGITS).enumerate() {
        let list: Vec<f64> = modes.iter().map(|mode| round_to(mode.shown()[index], digits)).collect();
        values.put(key, &list[..])?;
    }
    Ok(())
}

/// The modes along the feed, and across it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dynamics(pub [Vec<Mode>; 2]);

impl Dynamics {
    /// `None` if the fields give no mode at all. A list across the feed that is absent is the one along it.
    pub(crate) fn of(values: &Values) -> Result<Option<Self>> {
        if !KEYS.as_flattened().iter().any(|&key| values.has(key)) {
            return Ok(None);
        }
        Ok(Some(Self([read(values, 0)?, read(values, 1)?])))
    }

    pub(crate) fn required(values: &Values) -> Result<Self> {
        let advice = "chatter needs the modes at the tool's tip. Give xFrequency, xDamping and xStiffness.";
        Self::of(values)?.ok_or_else(|| refusal(Key::XFrequency, advice))
    }

    pub(crate) fn modes(&self) -> impl Iterator<Item = &Mode> {
        self.0.iter().flatten()
    }

    /// With every stiffness divided by `factor`.
    pub(crate) fn softened(&self, factor: f64) -> Self {
        let soften = |mode: &Mode| Mode { stiffness: mode.stiffness / factor, ..*mode };
        Self(self.0.each_ref().map(|modes| modes.iter().map(soften).collect()))
    }

    /// The largest response of any one mode.
    pub(crate) fn peak(&self) -> f64 {
        max_or_zero(self.modes().map(Mode::peak))
    }

    /// The modes that can chatter. The others, such as one that stands for a rigid direction, need no fine steps.
    pub(crate) fn notable(&self) -> impl Iterator<Item = &Mode> {
        let least_peak = NOTABLE_SHARE * self.peak();
        self.modes().filter(move |mode| mode.peak() > least_peak)
    }

    pub(crate) fn highest_frequency(&self) -> f64 {
        max_or_zero(self.notable().map(|mode| mode.frequency))
    }

    /// The frequency of the mode that gives most.
    pub(crate) fn main_frequency(&self) -> f64 {
        let peak = self.peak();
        self.modes().find(|mode| mode.peak() == peak).map_or(0.0, |mode| mode.frequency)
    }

    /// The rate at which the slowest of them dies away, in 1/s.
    pub(crate) fn slowest_decay(&self) -> f64 {
        self.notable().map(|mode| -mode.pole().re).fold(f64::INFINITY, f64::min)
    }
}

/// The modes that the three fields of one direction give.
fn read(values: &Values, axis: usize) -> Result<Vec<Mode>> {
    let list = |index: usize| {
        let along_feed = KEYS[0][index];
        let given = values.list(KEYS[axis][index]).or_else(|| values.list(along_feed));
        given.ok_or_else(|| {
            refusal(along_feed, "each mode needs a frequency, a damping and a stiffness. Give this too.")
        })
    };
    let lists = [list(0)?, list(1)?, list(2)?];
    let count = lists[0].len();
    if count > input_limits::MODES {
        return Err(refusal(KEYS[axis][0], format!("give at most {} modes.", input_limits::MODES)));
    }
    if let Some(index) = lists.iter().position(|list| list.len() != count) {
        let problem = format!(
            "give one value for each frequency, with semicolons between them: {count}, not {}.",
            lists[index].len()
        );
        return Err(refusal(KEYS[axis][index], problem));
    }
    Ok((0..count).map(|mode| Mode::from_shown(lists.each_ref().map(|list| list[mode]))).collect())
}
