//! What a program does not say, or says wrongly: its stock, its tools and the machine's switches.

use super::motion::{Place, difference};
use super::position::Position;
use crate::choice::choices;
use crate::error::{Error, Result};
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::input_limits::COORDINATE;
use serde::Serialize;
use std::collections::BTreeMap;

/// A block of stock by two opposite corners, in mm, in the program's coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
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
        Radius("radius", "Tool radius"),
        /// About zero: the program already gives the path of the tool's centre.
        Wear("wear", "Wear only"),
    }
}

choices! {
    /// What a tool is.
    #[derive(Serialize)]
    #[cfg_attr(feature = "views", derive(tsify::Tsify))]
    #[serde(rename_all = "lowercase")]
    #[non_exhaustive]
    pub enum ToolKind {
        /// An end mill, with or without a corner radius.
        Flat("flat", "End mill"),
        /// Its corner is half its diameter.
        Ball("ball", "Ball nose"),
        /// It needs its corner radius.
        Bull("bull", "Bull nose"),
        /// It has inserts.
        Face("face", "Face mill"),
        /// Its diameter is that at which its cone ends.
        Chamfer("chamfer", "Chamfer or V"),
        /// Its diameter is that of its tip.
        Tapered("tapered", "Tapered mill"),
        /// Also a spot drill or a countersink.
        Drill("drill", "Drill"),
        /// Also a boring bar or a counterbore.
        Reamer("reamer", "Reamer or boring bar"),
        /// It cuts or forms a thread.
        Tap("tap", "Tap"),
        /// A saw, a T-slot or dovetail cutter, or a thread mill. Only its rapids are checked.
        Undercutter("undercutter", "Saw, T-slot or thread mill"),
        /// It cuts nothing.
        Probe("probe", "Probe"),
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
    /// Each tool's kind by its number, in place of what the comments or its moves say.
    pub tool_kinds: BTreeMap<u32, ToolKind>,
    /// The fields that all tools share: the material, the machine with its `control`, and defaults such as `teeth`.
    pub cut: Values,
    /// True to propose two flutes for a mill whose flutes nobody gives. Otherwise that is an error.
    pub propose_flutes: bool,
    /// For a program that states none.
    pub units: Option<Units>,
    /// If absent it is proposed for each tool: the radius, unless that tool then does not fit its path.
    pub compensation: Option<Compensation>,
    /// The same by tool, in place of `compensation`.
    pub tool_compensation: BTreeMap<u32, Compensation>,
    /// True if lines that start with a slash are skipped.
    pub block_delete: bool,
    /// The speed of a spindle that is set by hand. The program's own S, M3 and M5 then do nothing.
    pub manual_rpm: Option<f64>,
    /// The shop's tools, each with its number. They stand in where `tools` gives no size.
    pub(crate) crib: Vec<Values>,
}

impl StockBlock {
    pub(crate) fn check(&self) -> Result<()> {
        for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
            let low_face = self.min[axis];
            let high_face = self.max[axis];
            if !(low_face.abs() <= COORDINATE && high_face.abs() <= COORDINATE) {
                return Err(Error::new("stock", format!("The stock's {name} must lie within ±{COORDINATE} mm.")));
            }
            if low_face >= high_face {
                return Err(Error::new("stock", format!("The stock's least {name} must be below its greatest.")));
            }
        }
        Ok(())
    }

    pub(crate) fn size(&self) -> Place {
        difference(self.min, self.max)
    }

    /// The smallest block around what is known of `positions`. There is none if an axis is unknown in all of them.
    pub(crate) fn around(positions: impl Iterator<Item = impl Into<Position>>) -> Option<Self> {
        let mut min = Position::UNKNOWN;
        let mut max = Position::UNKNOWN;
        for position in positions.map(Into::into) {
            min = min.min(position);
            max = max.max(position);
        }
        Some(Self { min: min.known()?, max: max.known()? })
    }
}
