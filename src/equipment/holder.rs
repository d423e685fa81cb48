//! How a rotating tool is held.

use crate::fields::Key;
use crate::fields::choices::ToolHolder;
use crate::fields::values::Values;

/// Lengths are in mm, and `None` where they are not known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Holder {
    pub kind: ToolHolder,
    /// From the spindle's nose to the holder's face.
    pub length: Option<f64>,
    /// From the holder's face to the tool's tip.
    pub stickout: Option<f64>,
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
}
