//! How a rotating tool is held.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::ToolHolder;
use crate::fields::values::{Values, refusal};

/// Lengths are in mm, and `None` where they are not known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Holder {
    pub kind: ToolHolder,
    /// From the spindle's nose to the holder's face.
    pub length: Option<f64>,
    /// From the holder's face to the tool's tip.
    pub stickout: Option<f64>,
}

/// A cylinder of the holder's outline, in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct HolderStep {
    pub diameter: f64,
    /// Only the last step can be without an end.
    pub length: Option<f64>,
}

impl Holder {
    /// None of its fields can contradict another.
    pub(crate) fn read(values: &Values) -> Self {
        Self {
            kind: values.choice(Key::ToolHolder),
            length: values.given_number(Key::HolderLength),
            stickout: values.given_number(Key::Stickout),
        }
    }

    /// Its outline from the nose upwards; empty if that is not known.
    pub(crate) fn steps(values: &Values) -> Result<Vec<HolderStep>> {
        let diameters = values.list(Key::HolderDiameter).unwrap_or_default();
        let lengths = values.list(Key::HolderStep).unwrap_or_default();
        if lengths.len() > diameters.len() || lengths.len() + 1 < diameters.len() {
            let wanted = diameters.len();
            let given = lengths.len();
            let problem = format!("give one length for each of the {wanted} diameters; there are {given}.");
            return Err(refusal(Key::HolderStep, problem));
        }
        let step = |(index, &diameter)| HolderStep { diameter, length: lengths.get::<usize>(index).copied() };
        Ok(diameters.iter().enumerate().map(step).collect())
    }
}
