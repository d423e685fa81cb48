//! The force on one mm of chip width, as a function of the chip's thickness.

use super::materials;
use crate::cut::values::{Values, refusal};
use crate::error::Result;

pub const LINEAR_KEYS: [&str; 6] = ["ktc", "krc", "kac", "kte", "kre", "kae"];
pub const KIENZLE_KEYS: [&str; 4] = ["kc11", "mc", "kr11", "mr"];

/// A force law, with its coefficients in the order of its keys.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Law {
    Linear([f64; 6]),
    Kienzle([f64; 4]),
}

impl Law {
    /// The law that the fields give: own coefficients as they are, the rest from the catalogue if
    /// its law is of the same kind. `rake` is in degrees.
    pub fn read(values: &Values, rake: f64) -> Result<Option<Self>> {
        let catalogue = values.text("material").and_then(materials::find).map(|found| found.material.law(rake));
        let first_given = |keys: &[&'static str]| keys.iter().copied().find(|key| values.has(key));
        let given = |key, otherwise| values.given_number(key).unwrap_or(otherwise);
        match (first_given(&LINEAR_KEYS), first_given(&KIENZLE_KEYS), catalogue) {
            (Some(linear), Some(kienzle), _) => Err(refusal(
                kienzle,
                format!("this belongs to Kienzle's law, and {linear} to the linear law. Give one law only."),
            )),
            (None, None, _) => Ok(catalogue),
            (Some(_), _, _) => {
                let rest = if let Some(Self::Linear(rest)) = catalogue { rest } else { [0.0; 6] };
                Ok(Some(Self::Linear(std::array::from_fn(|i| given(LINEAR_KEYS[i], rest[i])))))
            }
            (_, _, Some(Self::Kienzle(rest))) => {
                Ok(Some(Self::Kienzle(std::array::from_fn(|i| given(KIENZLE_KEYS[i], rest[i])))))
            }
            _ => {
                let radial = values.has("kr11") || values.has("mr");
                match KIENZLE_KEYS.iter().take(if radial { 4 } else { 2 }).find(|key| !values.has(key)) {
                    Some(key) => Err(refusal(key, "Kienzle's law needs this too: kc11 with mc, and kr11 with mr.")),
                    None => Ok(Some(Self::Kienzle(KIENZLE_KEYS.map(|key| given(key, 0.0))))),
                }
            }
        }
    }

    /// The tangential, radial and axial force per mm of width on an edge that is cutting.
    #[inline(always)]
    pub fn per_width(&self, thickness: f64) -> [f64; 3] {
        match *self {
            Self::Linear([ktc, krc, kac, kte, kre, kae]) => {
                [ktc * thickness + kte, krc * thickness + kre, kac * thickness + kae]
            }
            Self::Kienzle([kc11, mc, kr11, mr]) => {
                let log = thickness.max(f64::MIN_POSITIVE).ln();
                [kc11 * ((1.0 - mc) * log).exp(), kr11 * ((1.0 - mr) * log).exp(), 0.0]
            }
        }
    }

    /// Each coefficient with its key.
    pub fn coefficients(&self) -> Vec<(&'static str, f64)> {
        match self {
            Self::Linear(values) => LINEAR_KEYS.into_iter().zip(*values).collect(),
            Self::Kienzle(values) => KIENZLE_KEYS.into_iter().zip(*values).collect(),
        }
    }
}
