//! The force law that the fields give.

use super::Key;
use super::values::{Values, refusal};
use crate::error::Result;
use crate::force::law::{Coefficient, Law, LawKind};
use crate::force::materials::{self, MEASURED_RANGE};
use crate::force::resistance::{Estimate, Resistance};

impl Values {
    /// Own coefficients if there are any, or else the catalogue's estimate; either times the force factor.
    /// `rake` is in degrees.
    pub(crate) fn resistance(&self, rake: f64) -> Result<Option<Resistance>> {
        let entry = self.text(Key::Material).and_then(materials::find);
        let own = self.own_law(entry.map(|entry| entry.completing(rake)))?.map(Resistance::from);
        let resistance = own.or_else(|| entry.map(|entry| entry.material.resistance(rake)));
        let Some(factor) = self.given_number(Key::ForceFactor) else { return Ok(resistance) };
        Ok(resistance.map(|Resistance { law, estimate }| Resistance {
            law: law.scaled(factor),
            estimate: estimate.map(|estimate| Estimate {
                range: MEASURED_RANGE,
                edge_force: estimate.edge_force.map(|force| factor * force),
                ..estimate
            }),
        }))
    }

    /// Own coefficients as they are, and the rest from the `catalogue` if its law is of the same kind.
    fn own_law(&self, catalogue: Option<Law>) -> Result<Option<Law>> {
        let first_given = |kind: LawKind| kind.coefficients().iter().copied().map(Key::from).find(|key| self.has(*key));
        let kind = match (first_given(LawKind::Linear), first_given(LawKind::Kienzle)) {
            (None, None) => return Ok(None),
            (Some(_), None) => LawKind::Linear,
            (None, Some(_)) => LawKind::Kienzle,
            (Some(linear), Some(kienzle)) => {
                let problem =
                    format!("this belongs to Kienzle's law, and {linear} to the linear law. Give one law only.");
                return Err(refusal(kienzle, problem));
            }
        };
        let known = |coefficient: Coefficient| {
            self.given_number(coefficient.into()).or_else(|| catalogue?.coefficient(coefficient))
        };
        let needed = match kind {
            LawKind::Linear => &[],
            LawKind::Kienzle if self.has(Key::Kr11) || self.has(Key::Mr) => kind.coefficients(),
            LawKind::Kienzle => &[Coefficient::Kc11, Coefficient::Mc],
        };
        match needed.iter().copied().find(|coefficient| known(*coefficient).is_none()) {
            Some(missing) => {
                Err(refusal(missing.into(), "Kienzle's law needs this too: kc11 with mc, and kr11 with mr."))
            }
            None => Ok(Some(Law::keyed(kind, |coefficient| known(coefficient).unwrap_or(0.0)))),
        }
    }
}
