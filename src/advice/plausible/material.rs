//! Whether the force law and the material's group fit the material that is named.

use crate::advice::check::{Check, Code, Verdict};
use crate::advice::concern::{Concern, Reason};
use crate::advice::published;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::MaterialGroup;
use crate::fields::values::Values;
use crate::force::law::{Coefficient, Law};
use crate::force::materials::{self, Entry};
use crate::force::resistance::Resistance;

/// Laws are compared at an ordinary chip, and by their rise from a thin one to a thick one. In mm.
const THIN: f64 = 0.05;
const ORDINARY: f64 = 0.1;
const THICK: f64 = 0.2;
/// A force is not believed this far below or above the range of the catalogue's estimate.
const BELOW_RANGE: f64 = 0.7;
const ABOVE_RANGE: f64 = 2.0;
/// The rise varies more between tests than the force does.
const LEEWAY_OF_RISE: f64 = 0.6;
/// The radial and the axial force, as multiples of the tangential.
const LARGEST_SIDE_FORCE: f64 = 3.0;
/// A sharp positive edge can be pulled into the work a little.
const LEAST_RADIAL: f64 = -0.2;
/// A fit may give a slightly negative edge force, but not one that cancels a chip this thick.
const CANCELLED_CHIP: f64 = 0.005;
/// Kienzle's exponent is 0.14 to 0.33 in the catalogue.
const EXPONENTS: std::ops::RangeInclusive<f64> = 0.0..=0.7;

const CHECK_COEFFICIENTS: &str = "Check the coefficients and their units, or remove them to use the catalogue's.";

/// The catalogue's laws for what is being cut: that of the named material, or else those of its group.
#[derive(Clone, Debug, Default)]
pub(in crate::advice) struct Expected {
    laws: Vec<Resistance>,
}

fn tangential(law: &Resistance, chip: f64) -> f64 {
    law.per_width(chip).tangential
}

fn rise(law: &Resistance) -> f64 {
    tangential(law, THICK) - tangential(law, THIN)
}

fn has_own_law(values: &Values) -> bool {
    Coefficient::ALL.iter().any(|&coefficient| values.has(coefficient.into()))
}

impl Expected {
    /// Empty where the catalogue's own law is used as it is.
    pub(in crate::advice) fn new(values: &Values, group: Option<MaterialGroup>) -> Self {
        if !has_own_law(values) && !values.has(Key::ForceFactor) {
            return Self::default();
        }
        let entries: Vec<Entry> = match values.text(Key::Material).and_then(materials::find) {
            Some(named) => vec![named],
            None => materials::entries().filter(|entry| Some(published::group_of_entry(*entry)) == group).collect(),
        };
        Self { laws: entries.iter().map(|entry| entry.material.resistance(0.0)).collect() }
    }

    /// The least and the most that a `figure` of a law can be believed to be.
    fn band(&self, figure: impl Fn(&Resistance) -> f64) -> Option<(f64, f64)> {
        let of_law = |law: &Resistance| {
            let [least, most] = law.estimate?.range;
            Some((BELOW_RANGE * least * figure(law), ABOVE_RANGE * most * figure(law)))
        };
        self.laws.iter().filter_map(of_law).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }

    /// What is wrong with the user's coefficients or force factor.
    pub(in crate::advice) fn force_concern(&self, values: &Values) -> Result<Option<Concern>> {
        let is_own = has_own_law(values);
        let Some(law) = values.resistance(0.0)?.filter(|_| is_own || values.has(Key::ForceFactor)) else {
            return Ok(None);
        };
        let of_shape = |find: fn(&Resistance) -> Option<(Key, &'static str)>| {
            let (key, finding) = find(&law).filter(|_| is_own)?;
            Some(Reason::Coefficients.caution(key, finding, CHECK_COEFFICIENTS))
        };
        Ok(of_shape(misshapen).or_else(|| self.of_size(values, &law, is_own)).or_else(|| of_shape(lopsided)))
    }

    /// A tangential force that is far from the catalogue's.
    fn of_size(&self, values: &Values, law: &Resistance, is_own: bool) -> Option<Concern> {
        let force = tangential(law, ORDINARY);
        let (least, most) = self.band(|law| tangential(law, ORDINARY))?;
        let is_flat = self.band(rise).is_some_and(|(least, _)| rise(law) < LEEWAY_OF_RISE * least);
        let how = match force {
            _ if force < least => "far less force than",
            _ if force > most => "far more force than",
            _ if is_flat => "a force that grows far less with the chip than",
            _ => return None,
        };
        let factor = values.given_number(Key::ForceFactor).unwrap_or(1.0);
        Some(if !is_own || !(least..=most).contains(&force) && (least..=most).contains(&(force / factor)) {
            let finding = format!("A force factor of {factor} gives {how} is known for this material.");
            Reason::Coefficients.caution(Key::ForceFactor, finding, "Check it, or remove it.")
        } else {
            let key = if matches!(law.law, Law::Linear { .. }) { Key::Ktc } else { Key::Kc11 };
            let finding = format!("Your coefficients give {how} is known for this material.");
            Reason::Coefficients.caution(key, finding, CHECK_COEFFICIENTS)
        })
    }

    /// A law without its edge force or its radial force is fair for a light cut. It is not where the catalogue's whole
    /// force, at this `chip`, would put a load outside the green.
    pub(in crate::advice) fn missing_part(
        &self,
        law: Option<&Resistance>,
        chip: f64,
        checks: &[Check],
    ) -> Option<Concern> {
        let law = law.filter(|law| chip > 0.0 && law.estimate.is_none())?;
        let (key, remedy) = match law.law {
            Law::Linear { krc: 0.0, kre: 0.0, .. } => (Key::Krc, "Give krc and kre, or use the catalogue's forces."),
            Law::Linear { kte: ..=0.0, .. } => (Key::Kte, "Give kte and kre, or use the catalogue's forces."),
            Law::Kienzle { kr11: 0.0, .. } => (Key::Kr11, "Give kr11 and mr, or use the catalogue's forces."),
            _ => return None,
        };
        let size = |law: &Resistance, code: Code| {
            let force = law.per_width(chip);
            if matches!(code, Code::Power | Code::Torque) {
                force.tangential
            } else {
                force.tangential.hypot(force.radial)
            }
        };
        let may_be_past = |check: &Check| {
            let known = self.laws.iter().map(|known| size(known, check.code)).reduce(f64::min).unwrap_or(0.0);
            check.verdict() == Verdict::Ok && check.needed * known > check.ok.most * size(law, check.code)
        };
        checks.iter().filter(|check| check.code.is_load() && check.code != Code::Chatter).any(may_be_past).then(|| {
            let finding = "Your coefficients leave out a part of the force. With all of it, this cut may be too heavy.";
            Reason::IncompleteForce.caution(key, finding, remedy)
        })
    }
}

/// A tangential force that no material has: the key at fault, and what is wrong.
fn misshapen(law: &Resistance) -> Option<(Key, &'static str)> {
    Some(match law.law {
        Law::Linear { ktc: 0.0, .. } => (Key::Ktc, "Your coefficients have no ktc, which makes most of the force."),
        Law::Linear { ktc: ..0.0, .. } => (Key::Ktc, "With a negative ktc the force would fall as the chip grows."),
        Law::Linear { ktc, kte, .. } if kte < -CANCELLED_CHIP * ktc => {
            (Key::Kte, "With so negative a kte a thin chip would take no force.")
        }
        Law::Kienzle { kc11: 0.0, .. } => (Key::Kc11, "With a kc11 of zero there is no cutting force."),
        Law::Kienzle { mc, .. } if !EXPONENTS.contains(&mc) => {
            (Key::Mc, "The exponent mc is 0.1 to 0.4 in most materials.")
        }
        _ => return None,
    })
}

/// The same for the other two forces.
fn lopsided(law: &Resistance) -> Option<(Key, &'static str)> {
    let force = law.per_width(ORDINARY);
    if !(LEAST_RADIAL..=LARGEST_SIDE_FORCE).contains(&(force.radial / force.tangential)) {
        let key = if matches!(law.law, Law::Linear { .. }) { Key::Krc } else { Key::Kr11 };
        return Some((key, "Your radial force is out of all proportion to the tangential."));
    }
    let is_too_large = force.axial.abs() > LARGEST_SIDE_FORCE * force.tangential;
    is_too_large.then_some((Key::Kac, "Your axial force is out of all proportion to the tangential."))
}

/// A group that the named material does not belong to.
pub(in crate::advice) fn group_concern(values: &Values) -> Option<Concern> {
    let named: MaterialGroup = values.given_choice(Key::MaterialGroup)?;
    let catalogued = published::catalogue_group(values).filter(|group| !published::are_alike(*group, named))?;
    let [named, catalogued] = [named, catalogued].map(|group| group.label().to_lowercase());
    let finding = format!("The material belongs to “{catalogued}”, but it is said to cut like “{named}”.");
    Some(Reason::MaterialGroup.caution(Key::MaterialGroup, finding, "Choose the right material, or empty Cuts like."))
}
