//! What is being cut: an entry of the catalogue, the user's own coefficients, or both.

use crate::choice::Choose;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::MaterialGroup;
use crate::fields::values::{Values, refusal};
use crate::force::law::{Coefficient, Law, LawKind};
use crate::force::materials::{self, Entry, MEASURED_RANGE};
use crate::force::resistance::{Estimate, Resistance};

#[derive(Clone, Debug)]
pub(crate) struct Material {
    pub entry: Option<Entry>,
    /// What the user says that it cuts like.
    pub named_group: Option<MaterialGroup>,
    /// Every force is multiplied by this.
    pub force_factor: Option<f64>,
    own_law: Option<OwnLaw>,
}

/// The user's coefficients, which need not be all that their law has.
#[derive(Clone, Debug)]
struct OwnLaw {
    kind: LawKind,
    given: Vec<(Coefficient, f64)>,
}

impl Material {
    /// Fields that name no material give one of which nothing is known.
    pub(crate) fn read(values: &Values) -> Result<Self> {
        let entry = values.text(Key::Material).and_then(materials::find);
        let own_law = OwnLaw::read(values)?;
        if let Some(law) = &own_law {
            law.check_whole(entry)?;
        }
        Ok(Self {
            entry,
            named_group: values.given_choice(Key::MaterialGroup),
            force_factor: values.given_number(Key::ForceFactor),
            own_law,
        })
    }

    /// What the fields call their material, if they name one.
    pub(crate) fn name(values: &Values) -> Option<String> {
        match values.text(Key::MaterialName) {
            Some(name) => Some(name.into()),
            None => Some(materials::find(values.text(Key::Material)?)?.label()),
        }
    }

    pub(crate) fn has_own_law(&self) -> bool {
        self.own_law.is_some()
    }

    pub(crate) fn catalogue_group(&self) -> Option<MaterialGroup> {
        self.entry.map(group_of_entry)
    }

    /// True for a metal that hardens as it is worked.
    pub(crate) fn is_tough(&self) -> bool {
        use MaterialGroup::*;
        let groups = [self.catalogue_group(), self.named_group];
        groups.into_iter().flatten().any(|group| matches!(group, Stainless | HardStainless | Titanium | Superalloy))
    }

    /// Own coefficients if there are any, or else the catalogue's estimate; either times the force factor.
    /// `rake` is the tool's, in degrees.
    pub(crate) fn resistance(&self, rake: f64) -> Option<Resistance> {
        let resistance = match &self.own_law {
            Some(own) => own.completed(self.entry, rake).into(),
            None => self.entry?.material.resistance(rake),
        };
        let Some(factor) = self.force_factor else { return Some(resistance) };
        let measured = |estimate: Estimate| Estimate {
            range: MEASURED_RANGE,
            edge_force: estimate.edge_force.map(|force| factor * force),
            ..estimate
        };
        Some(Resistance { law: resistance.law.scaled(factor), estimate: resistance.estimate.map(measured) })
    }
}

impl OwnLaw {
    fn read(values: &Values) -> Result<Option<Self>> {
        let first_given =
            |kind: LawKind| kind.coefficients().iter().copied().map(Key::from).find(|&key| values.has(key));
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
        let with_value = |&coefficient: &Coefficient| Some((coefficient, values.given_number(coefficient.into())?));
        Ok(Some(Self { kind, given: Coefficient::ALL.iter().filter_map(with_value).collect() }))
    }

    /// The given value, or else the `catalogue`'s if its law is of the same kind.
    fn value(&self, wanted: Coefficient, catalogue: Option<Law>) -> Option<f64> {
        let given = self.given.iter().find(|(coefficient, _)| *coefficient == wanted);
        given.map(|(_, value)| *value).or_else(|| catalogue?.coefficient(wanted))
    }

    /// A linear coefficient may be zero, but Kienzle's come in pairs.
    fn check_whole(&self, entry: Option<Entry>) -> Result<()> {
        let is_given = |coefficient| self.value(coefficient, None).is_some();
        let needed = match self.kind {
            LawKind::Linear => return Ok(()),
            LawKind::Kienzle if is_given(Coefficient::Kr11) || is_given(Coefficient::Mr) => self.kind.coefficients(),
            LawKind::Kienzle => &[Coefficient::Kc11, Coefficient::Mc],
        };
        // The rake changes the catalogue's values, but not which of them it has.
        let catalogue = entry.map(|entry| entry.completing(0.0));
        match needed.iter().copied().find(|&coefficient| self.value(coefficient, catalogue).is_none()) {
            Some(missing) => {
                Err(refusal(missing.into(), "Kienzle's law needs this too: kc11 with mc, and kr11 with mr."))
            }
            None => Ok(()),
        }
    }

    fn completed(&self, entry: Option<Entry>, rake: f64) -> Law {
        let catalogue = entry.map(|entry| entry.completing(rake));
        Law::keyed(self.kind, |coefficient| self.value(coefficient, catalogue).unwrap_or(0.0))
    }
}

pub(crate) fn group_of_entry(entry: Entry) -> MaterialGroup {
    use MaterialGroup::*;
    let material = entry.material;
    match (material.iso, material.id) {
        _ if entry.id() == "17-4" => HardStainless,
        ('P', "vdi-1" | "mild-steel") => MildSteel,
        ('P', "vdi-3" | "vdi-5" | "vdi-7" | "vdi-8" | "vdi-9" | "42crmo4") => ToughSteel,
        ('P', "vdi-10" | "tool-steel") => ToolSteel,
        ('P', "vdi-11") => ToughToolSteel,
        ('P', "vdi-12" | "vdi-13") => FerriticStainless,
        ('P', _) => Steel,
        ('M', _) => Stainless,
        ('K', "vdi-15" | "vdi-16" | "grey-iron" | "en-gjl-250") => GreyIron,
        ('K', _) => DuctileIron,
        ('N', "vdi-23" | "vdi-24" | "vdi-25" | "cast-aluminium") => CastAluminium,
        ('N', "vdi-26" | "vdi-27" | "vdi-28") => Copper,
        ('N', _) => Aluminium,
        ('S', _) if material.is_titanium() => Titanium,
        ('S', _) => Superalloy,
        ('O', "fibre-plastics") => Composite,
        ('O', "graphite") => Graphite,
        ('O', _) if material.is_wood() => Wood,
        ('O', _) => Plastic,
        _ => Hardened,
    }
}
