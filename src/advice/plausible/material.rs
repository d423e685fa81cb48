//! Whether the force law and the material's group fit the material that is named.

use crate::advice::check::{Check, Code, Verdict};
use crate::advice::concern::{Concern, Reason};
use crate::advice::published;
use crate::choice::Choose;
use crate::equipment::{Material, group_of_entry};
use crate::fields::Key;
use crate::fields::choices::MaterialGroup;
use crate::force::law::Law;
use crate::force::materials::{self, Entry};
use crate::force::resistance::Resistance;
use std::ops::RangeInclusive;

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
const EXPONENTS: RangeInclusive<f64> = 0.0..=0.7;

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

/// True if the user has changed the catalogue's law, or given one.
fn is_adjusted(material: &Material) -> bool {
    material.has_own_law() || material.force_factor.is_some()
}

impl Expected {
    /// Empty where the catalogue's own law is used as it is.
    pub(in crate::advice) fn new(material: &Material, group: Option<MaterialGroup>) -> Self {
        if !is_adjusted(material) {
            return Self::default();
        }
        let entries: Vec<Entry> = match material.entry {
            Some(named) => vec![named],
            None => materials::entries().filter(|entry| Some(group_of_entry(*entry)) == group).collect(),
        };
        Self { laws: entries.iter().map(|entry| entry.material.resistance(0.0)).collect() }
    }

    /// What a `figure` of a law can be believed to be.
    fn believable(&self, figure: impl Fn(&Resistance) -> f64) -> Option<RangeInclusive<f64>> {
        let of_law = |law: &Resistance| {
            let [least, most] = law.estimate?.range;
            Some(BELOW_RANGE * least * figure(law)..=ABOVE_RANGE * most * figure(law))
        };
        let both = |a: RangeInclusive<f64>, b: RangeInclusive<f64>| a.start().min(*b.start())..=a.end().max(*b.end());
        self.laws.iter().filter_map(of_law).reduce(both)
    }

    /// What is wrong with the user's coefficients or force factor.
    pub(in crate::advice) fn force_concern(&self, material: &Material) -> Option<Concern> {
        if !is_adjusted(material) {
            return None;
        }
        let law = material.resistance(0.0)?;
        if !material.has_own_law() {
            return self.size_concern(material, &law);
        }
        misshapen(&law).or_else(|| self.size_concern(material, &law)).or_else(|| lopsided(&law))
    }

    /// A tangential force that is far from the catalogue's.
    fn size_concern(&self, material: &Material, law: &Resistance) -> Option<Concern> {
        let force = tangential(law, ORDINARY);
        let forces = self.believable(|law| tangential(law, ORDINARY))?;
        let is_flat = self.believable(rise).is_some_and(|rises| rise(law) < LEEWAY_OF_RISE * rises.start());
        let comparison = if force < *forces.start() {
            "far less force than"
        } else if force > *forces.end() {
            "far more force than"
        } else if is_flat {
            "a force that grows far less with the chip than"
        } else {
            return None;
        };
        let factor = material.force_factor.unwrap_or(1.0);
        let is_right_without_factor = !forces.contains(&force) && forces.contains(&(force / factor));
        if !material.has_own_law() || is_right_without_factor {
            let finding = format!("A force factor of {factor} gives {comparison} is known for this material.");
            return Some(Reason::Coefficients.caution(Key::ForceFactor, finding, "Check it, or remove it."));
        }
        let key = if matches!(law.law, Law::Linear { .. }) { Key::Ktc } else { Key::Kc11 };
        Some(wrong_coefficient(key, format!("Your coefficients give {comparison} is known for this material.")))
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
        let may_be_past = |check: &Check| {
            let force_of = |law: &Resistance| force_behind(check.code, law, chip);
            let Some(given) = force_of(law) else { return false };
            let known = self.laws.iter().filter_map(force_of).reduce(f64::min).unwrap_or(0.0);
            check.verdict() == Verdict::Ok && check.needed * known > check.ok.most * given
        };
        let finding = "Your coefficients leave out a part of the force. With all of it, this cut may be too heavy.";
        checks.iter().any(may_be_past).then(|| Reason::IncompleteForce.caution(key, finding, remedy))
    }
}

/// The force, for each mm of edge, to which a check's figure is in proportion, if there is one.
fn force_behind(code: Code, law: &Resistance, chip: f64) -> Option<f64> {
    let force = || law.per_width(chip);
    match code {
        Code::Power | Code::Torque | Code::Twist => Some(force().tangential),
        Code::Force | Code::Deflection | Code::Stress | Code::Buckling => {
            let force = force();
            Some(force.tangential.hypot(force.radial))
        }
        _ => None,
    }
}

fn wrong_coefficient(key: Key, finding: impl Into<String>) -> Concern {
    Reason::Coefficients.caution(key, finding, CHECK_COEFFICIENTS)
}

/// A tangential force that no material has.
fn misshapen(law: &Resistance) -> Option<Concern> {
    let (key, finding) = match law.law {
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
    };
    Some(wrong_coefficient(key, finding))
}

/// The same for the other two forces.
fn lopsided(law: &Resistance) -> Option<Concern> {
    let force = law.per_width(ORDINARY);
    if !(LEAST_RADIAL..=LARGEST_SIDE_FORCE).contains(&(force.radial / force.tangential)) {
        let key = if matches!(law.law, Law::Linear { .. }) { Key::Krc } else { Key::Kr11 };
        return Some(wrong_coefficient(key, "Your radial force is out of all proportion to the tangential."));
    }
    let is_too_large = force.axial.abs() > LARGEST_SIDE_FORCE * force.tangential;
    is_too_large.then(|| wrong_coefficient(Key::Kac, "Your axial force is out of all proportion to the tangential."))
}

/// A group that the named material does not belong to.
pub(in crate::advice) fn group_concern(material: &Material) -> Option<Concern> {
    let named = material.named_group?;
    let catalogued = material.catalogue_group()?;
    if published::are_alike(catalogued, named) {
        return None;
    }
    let [named, catalogued] = [named, catalogued].map(|group| group.label().to_lowercase());
    let finding = format!("The material belongs to “{catalogued}”, but it is said to cut like “{named}”.");
    Some(Reason::MaterialGroup.caution(Key::MaterialGroup, finding, "Choose the right material, or empty Cuts like."))
}
