//! The force law that the fields give.

use super::values::{Values, refusal};
use crate::error::Result;
use crate::force::law::{Law, LawKind};
use crate::force::materials;

impl Values {
    /// Own coefficients as they are, and the rest from the catalogue if its law is of the same kind.
    /// `rake` is in degrees.
    pub(crate) fn law(&self, rake: f64) -> Result<Option<Law>> {
        let catalogue = self.text("material").and_then(materials::find).map(|found| found.material.law(rake));
        let first_given = |kind: LawKind| kind.keys().iter().find(|key| self.has(key));
        let kind = match (first_given(LawKind::Linear), first_given(LawKind::Kienzle)) {
            (None, None) => return Ok(catalogue),
            (Some(_), None) => LawKind::Linear,
            (None, Some(_)) => LawKind::Kienzle,
            (Some(linear), Some(kienzle)) => {
                let problem =
                    format!("this belongs to Kienzle's law, and {linear} to the linear law. Give one law only.");
                return Err(refusal(kienzle, problem));
            }
        };
        let known = |key: &str| self.given_number(key).or_else(|| catalogue?.coefficient(key));
        let needed = match kind {
            LawKind::Linear => &[],
            LawKind::Kienzle if self.has("kr11") || self.has("mr") => kind.keys(),
            LawKind::Kienzle => &["kc11", "mc"],
        };
        match needed.iter().find(|key| known(key).is_none()) {
            Some(key) => Err(refusal(key, "Kienzle's law needs this too: kc11 with mc, and kr11 with mr.")),
            None => Ok(Some(Law::keyed(kind, |key| known(key).unwrap_or(0.0)))),
        }
    }
}
