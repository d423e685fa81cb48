//! Looking up a catalogue material, and the law that follows from what was published.

use super::aliases::{ALIASES, Alias, COMPLETED_FROM};
use super::catalogue::MATERIALS;
use super::family::Family;
use super::law::Law;
use super::names;
use super::resistance::{Estimate, Resistance, THINNEST_FITTED};

/// Catalogue forces fall by this share for each degree of rake above the reference rake.
const PER_DEGREE_OF_RAKE: f64 = 0.01;
/// The handbooks' rule kr11 = kc11/5 with mr = 0.7. It completes a user's own kc11, and no catalogue entry.
const ASSUMED_RADIAL_SHARE: f64 = 0.2;
const ASSUMED_MR: f64 = 0.7;
/// The exponent that other sources give for hardened materials.
const ASSUMED_MC: f64 = 0.25;
/// The reference rake of the same table's steels.
pub(super) const ASSUMED_RAKE: f64 = 6.0;

/// How far real forces are likely to lie from an estimate. docs/materials.md gives the evidence.
pub(crate) const MEASURED_RANGE: [f64; 2] = [0.7, 1.4];
pub(crate) const HANDBOOK_RANGE: [f64; 2] = [0.7, 1.6];
const WOOD_RANGE: [f64; 2] = [0.5, 2.5];
const PLASTIC_RANGE: [f64; 2] = [0.4, 2.0];

pub(crate) struct Source {
    pub short: &'static str,
    pub name: &'static str,
    /// True if the figures were not checked against the source itself.
    pub second_hand: bool,
    /// True for a table that is meant for thick chips, false for one set of tests.
    pub is_handbook: bool,
}

/// The radial part of Kienzle's law.
#[derive(Clone, Copy)]
pub(crate) struct Radial {
    pub kr11: f64,
    pub mr: f64,
}

/// Coefficients as their source gives them; `None` where it is silent.
pub(crate) enum Published {
    Kienzle {
        kc11: f64,
        mc: Option<f64>,
        radial: Option<Radial>,
        rake: Option<f64>,
    },
    /// Measured with one tool, and used as it is.
    Measured(Law),
}

pub(crate) struct Material {
    pub id: &'static str,
    pub iso: char,
    pub name: &'static str,
    pub condition: &'static str,
    pub source: &'static Source,
    pub place: &'static str,
    pub published: Published,
}

/// A material, under its own name or an alias.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub material: &'static Material,
    pub alias: Option<&'static Alias>,
}

impl std::fmt::Debug for Entry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.id())
    }
}

pub(super) fn aliases() -> impl Iterator<Item = &'static Alias> {
    ALIASES.iter().flat_map(|(_, aliases)| *aliases)
}

fn material(id: &str) -> Option<&'static Material> {
    MATERIALS.iter().find(|material| material.id == id)
}

fn named(alias: &'static Alias) -> Option<Entry> {
    Some(Entry { material: material(alias.material)?, alias: Some(alias) })
}

/// The common names, then the whole catalogue.
pub(crate) fn entries() -> impl Iterator<Item = Entry> {
    aliases().filter_map(named).chain(MATERIALS.iter().map(|material| Entry { material, alias: None }))
}

/// The entry with this id or common name. Case, spaces and hyphens do not matter.
pub(crate) fn find(name: &str) -> Option<Entry> {
    // A spreadsheet takes 4140 for a number, and may give it a decimal.
    let name = name.strip_suffix(".0").filter(|whole| whole.parse::<u32>().is_ok()).unwrap_or(name);
    let same = |own: &str| names::is_same(own, name);
    // A link holds the id itself, and every analysis looks it up.
    let by_alias = aliases().find(|alias| alias.id == name).and_then(named);
    let by_id = by_alias.or_else(|| Some(Entry { material: material(name)?, alias: None }));
    by_id.or_else(|| entries().find(|entry| same(entry.id()) || entry.common_names().any(same)))
}

impl Entry {
    pub(crate) fn id(&self) -> &'static str {
        self.alias.map_or(self.material.id, |alias| alias.id)
    }

    pub(super) fn common_names(&self) -> impl Iterator<Item = &'static str> {
        self.alias.into_iter().flat_map(|alias| alias.also.split(';').chain([alias.name]))
    }

    /// The published coefficients that fill the gaps in a user's own.
    pub(crate) fn completing(&self, rake: f64) -> Law {
        let earlier = COMPLETED_FROM.iter().find(|(alias, _)| *alias == self.id()).and_then(|(_, id)| material(id));
        earlier.unwrap_or(self.material).law(rake)
    }
}

impl Material {
    pub(super) fn rake_factor(&self, rake: f64) -> f64 {
        match self.published {
            Published::Kienzle { rake: reference, .. } => {
                1.0 - PER_DEGREE_OF_RAKE * (rake - reference.unwrap_or(ASSUMED_RAKE))
            }
            Published::Measured(_) => 1.0,
        }
    }

    /// The nearest family that has milling measurements.
    pub(super) fn family(&self) -> Family {
        match self.iso {
            'S' if self.is_titanium() => Family::Titanium,
            'S' => Family::Superalloy,
            'N' | 'O' => Family::Aluminium,
            _ => Family::Steel,
        }
    }

    pub(crate) fn is_titanium(&self) -> bool {
        matches!(self.id, "vdi-36" | "vdi-37") || self.id.starts_with("ti-")
    }

    pub(crate) fn is_wood(&self) -> bool {
        self.id.starts_with("wood") || self.id.starts_with("board")
    }

    fn ploughs(&self) -> bool {
        self.source.is_handbook && matches!(self.iso, 'P' | 'M' | 'H')
    }

    /// That of its family's measurements, and less in proportion for a metal that is easier to cut than they were.
    fn edge_force(&self) -> Option<f64> {
        let Published::Kienzle { kc11, mc, .. } = self.published else { return None };
        (self.iso != 'O' && !self.ploughs()).then(|| {
            let like = self.family().milled();
            let force = kc11 * THINNEST_FITTED.powf(1.0 - mc.unwrap_or(ASSUMED_MC));
            like.kte * (force / (like.ktc * THINNEST_FITTED + like.kte)).min(1.0)
        })
    }

    pub(super) fn estimate(&self) -> Estimate {
        Estimate {
            like: self.family().milled(),
            lacks_radial: matches!(self.published, Published::Kienzle { radial: None, .. }),
            ploughs: self.ploughs(),
            edge_force: self.edge_force(),
            range: match (self.iso, &self.published) {
                _ if self.is_wood() => WOOD_RANGE,
                ('O', _) => PLASTIC_RANGE,
                (_, Published::Measured(_)) => MEASURED_RANGE,
                (_, Published::Kienzle { .. }) => HANDBOOK_RANGE,
            },
        }
    }

    /// Its forces on a tool with `rake` degrees.
    pub(crate) fn resistance(&self, rake: f64) -> Resistance {
        Resistance { law: self.law(rake), estimate: Some(self.estimate()) }
    }

    /// The published law, corrected for `rake` degrees.
    fn law(&self, rake: f64) -> Law {
        match self.published {
            Published::Measured(law) => law,
            Published::Kienzle { kc11, mc, radial, .. } => {
                let Radial { kr11, mr } =
                    radial.unwrap_or(Radial { kr11: ASSUMED_RADIAL_SHARE * kc11, mr: ASSUMED_MR });
                let factor = self.rake_factor(rake);
                Law::Kienzle { kc11: kc11 * factor, mc: mc.unwrap_or(ASSUMED_MC), kr11: kr11 * factor, mr }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_catalogues_worked_example_comes_out() {
        // kc11 2450, mc 0.23, h 0.1 mm and 10° of rake give 3745 N/mm².
        let force = find("vdi-10").unwrap().material.resistance(10.0).per_width(0.1).tangential;
        assert!((force / 0.1 - 3745.0).abs() < 0.5);
    }

    #[test]
    fn every_id_and_common_name_finds_its_own_entry() {
        assert_eq!(entries().count(), aliases().count() + MATERIALS.len());
        for entry in entries() {
            for name in entry.common_names().chain([entry.id()]).filter(|name| !name.is_empty()) {
                assert_eq!(find(name).unwrap().id(), entry.id(), "{name}");
            }
        }
        for (name, iso) in [("6061", 'N'), ("7075", 'N'), ("1018", 'P'), ("1045", 'P'), ("4140", 'P'), ("42CrMo4", 'P')]
        {
            assert_eq!(find(name).unwrap().material.iso, iso);
        }
        for (name, iso) in [("304", 'M'), ("316L", 'M'), ("Ti-6Al-4V", 'S'), ("Inconel 718", 'S')] {
            assert_eq!(find(name).unwrap().material.iso, iso);
        }
        assert!(find("").is_none() && find("cheese").is_none());
    }
}
