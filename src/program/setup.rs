//! What a program does not say, or says wrongly: its stock, its tools and the machine's switches.

use super::motion::Place;
use crate::choice::choices;
use crate::error::{Error, Result};
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::input_limits::COORDINATE;
use serde::Serialize;
use std::collections::BTreeMap;

/// A block of stock by two opposite corners, in mm, in the program's coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub struct StockBlock {
    /// The least X, Y and Z.
    pub min: [f64; 3],
    /// The greatest.
    pub max: [f64; 3],
}

choices! {
    /// What the control's register holds for G41 and G42.
    #[non_exhaustive]
    pub enum Compensation {
        /// The tool's radius: the program gives the part's outline.
        Radius("radius", "The tool's radius"),
        /// About zero: the program already gives the path of the tool's centre.
        Wear("wear", "Wear only, about zero"),
    }
}

/// The set-up in which a program runs. Start from the default, and set what is known.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Setup {
    /// In place of the program's own, or of one that is proposed from the path.
    pub stock: Option<StockBlock>,
    /// Each tool's fields by its number, over what the comments say. A program that selects none uses tool 0.
    pub tools: BTreeMap<u32, Values>,
    /// The fields that all tools share: the material, the machine, and defaults such as `teeth`.
    pub cut: Values,
    /// For a program that states none.
    pub units: Option<Units>,
    /// If absent it is the radius, unless the tool then does not fit the path.
    pub compensation: Option<Compensation>,
    /// True if lines that start with a slash are skipped.
    pub block_delete: bool,
    /// The speed of a spindle that is set by hand. The program's own S, M3 and M5 then do nothing.
    pub manual_rpm: Option<f64>,
}

impl StockBlock {
    pub(crate) fn check(&self) -> Result<()> {
        for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
            let (least, most) = (self.min[axis], self.max[axis]);
            if !(least.abs() <= COORDINATE && most.abs() <= COORDINATE) {
                return Err(Error::new("stock", format!("The stock's {name} must lie within ±{COORDINATE} mm.")));
            }
            if least >= most {
                return Err(Error::new("stock", format!("The stock's least {name} must be below its greatest.")));
            }
        }
        Ok(())
    }

    pub(crate) fn size(&self) -> Place {
        super::motion::difference(self.min, self.max)
    }

    /// The smallest block around `places`.
    pub(crate) fn around(places: impl Iterator<Item = Place>) -> Option<Self> {
        places.map(|place| Self { min: place, max: place }).reduce(|all, own| Self {
            min: std::array::from_fn(|axis| all.min[axis].min(own.min[axis])),
            max: std::array::from_fn(|axis| all.max[axis].max(own.max[axis])),
        })
    }
}
