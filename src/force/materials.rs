//! Looking up a catalogue material, and the law that follows from what was published.

use super::catalogue::{ALIASES, MATERIALS};
use super::law::Law;
use super::names;

/// Catalogue forces fall by this share for each degree of rake above the reference rake.
const PER_DEGREE_OF_RAKE: f64 = 0.01;
/// The handbooks' rule for steel, where a source gives no radial force: kr11 = kc11/5, mr = 0.7.
const ASSUMED_RADIAL: [f64; 2] = [0.2, 0.7];
/// The exponent that other sources give for hardened materials.
const ASSUMED_MC: f64 = 0.25;
/// The reference rake of the same table's steels.
const ASSUMED_RAKE: f64 = 6.0;

const CONDITION_UNITS: [&str; 4] = ["hb", "hrc", "rm", "min"];

pub const ISO_GROUPS: [(char, &str); 7] = [
    ('P', "P · steel"),
    ('M', "M · stainless steel"),
    ('K', "K · cast iron"),
    ('N', "N · non-ferrous"),
    ('S', "S · superalloys and titanium"),
    ('H', "H · hardened"),
    ('O', "O · other"),
];

pub struct Source {
    pub name: &'static str,
    /// True if the figures were not checked against the source itself.
    pub second_hand: bool,
}

/// Coefficients as their source gives them; `None` where it is silent.
pub enum Published {
    Kienzle { kc11: f64, mc: Option<f64>, radial: Option<[f64; 2]>, rake: Option<f64> },
    Linear([f64; 6]),
}

pub struct Material {
    pub id: &'static str,
    pub iso: char,
    pub name: &'static str,
    pub condition: &'static str,
    pub source: &'static Source,
    pub place: &'static str,
    pub published: Published,
}

/// A name that people use, and the catalogue entry that stands in for it.
pub struct Alias {
    pub id: &'static str,
    pub name: &'static str,
    /// Other spellings, separated by semicolons.
    pub also: &'static str,
    pub material: &'static str,
}

/// A material, under its own name or an alias.
#[derive(Clone, Copy)]
pub struct Entry {
    pub material: &'static Material,
    pub alias: Option<&'static Alias>,
}

/// The common names, then the whole catalogue.
pub fn entries() -> impl Iterator<Item = Entry> {
    let aliases = ALIASES.iter().filter_map(|alias| {
        MATERIALS
            .iter()
            .find(|material| material.id == alias.material)
            .map(|material| Entry { material, alias: Some(alias) })
    });
    aliases.chain(MATERIALS.iter().map(|material| Entry { material, alias: None }))
}

/// The entry with this id or common name. Case, spaces and hyphens do not matter.
pub fn find(name: &str) -> Option<Entry> {
    // A spreadsheet takes 4140 for a number, and may give it a decimal.
    let name = name.strip_suffix(".0").filter(|whole| whole.parse::<u32>().is_ok()).unwrap_or(name);
    let same = |own: &str| names::is_same(own, name);
    // A link holds the id itself, and every analysis looks it up.
    let by_id = entries().find(|entry| entry.id() == name);
    by_id.or_else(|| entries().find(|entry| same(entry.id()) || entry.common_names().any(same)))
}

impl Entry {
    pub fn id(&self) -> &'static str {
        self.alias.map_or(self.material.id, |alias| alias.id)
    }

    pub fn label(&self) -> String {
        self.alias.map_or_else(|| self.material.label(), |alias| alias.name.into())
    }

    pub fn group(&self) -> &'static str {
        ISO_GROUPS.iter().find(|(letter, _)| *letter == self.material.iso).map_or("", |(_, name)| name)
    }

    fn common_names(&self) -> impl Iterator<Item = &'static str> {
        self.alias.into_iter().flat_map(|alias| alias.also.split(';').chain([alias.name]))
    }

    /// True if every word of `query` is in a name of this entry. One letter means an ISO group.
    pub fn matches(&self, query: &str) -> bool {
        let Material { iso, name, condition, .. } = self.material;
        // A grade such as 400 or 1050 must not find a hardness or a strength.
        let asks_condition = names::words(query).any(|word| CONDITION_UNITS.iter().any(|unit| word.ends_with(unit)));
        let is_found = |word: &str| match word.as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => iso.eq_ignore_ascii_case(&char::from(*letter)),
            _ => {
                let is_plain_word = word.len() >= 3 && !word.contains(|c: char| c.is_ascii_digit());
                let conditions = Some(*condition).filter(|_| is_plain_word || asks_condition);
                let mut all = self.common_names().chain([*name, self.group()]).chain(conditions);
                names::is_same(self.id(), word)
                    || is_plain_word && names::holds(self.id(), word)
                    || all.any(|name| names::holds(name, word))
            }
        };
        find(query).is_some_and(|named| named.id() == self.id())
            || self.common_names().chain([*name]).any(|name| query.contains(' ') && names::holds(name, query))
            || query.split_whitespace().all(is_found)
    }

    /// Where the figures come from, how they are corrected for `rake` degrees, and what is assumed.
    pub fn provenance(&self, rake: f64) -> String {
        let Material { source, place, published, .. } = self.material;
        let mut text = match self.alias {
            Some(_) => format!("Stand-in: {}. ", self.material.label()),
            None => String::new(),
        };
        text += &format!("Source: {}{}{place}", source.name, if place.is_empty() { "" } else { ", " });
        text += if source.second_hand { " (second-hand, unchecked). " } else { ". " };
        let Published::Kienzle { kc11, mc, radial, rake: reference } = published else {
            return text + "Linear law, measured with one tool, so it is not corrected for rake.";
        };
        let factor = self.material.rake_factor(rake);
        text +=
            &format!("kc1.1 {kc11} N/mm² at {}° rake, ×{factor:.2} for {rake}°.", reference.unwrap_or(ASSUMED_RAKE));
        let assumed = [
            (mc.is_none(), "the exponent mc"),
            (reference.is_none(), "the reference rake"),
            (radial.is_none(), "the radial force"),
        ];
        let assumed: Vec<&str> = assumed.into_iter().filter_map(|(missing, what)| missing.then_some(what)).collect();
        if !assumed.is_empty() {
            text += &format!(" Only estimated: {}.", crate::error::listed(&assumed, "and"));
        }
        text + " The source has no axial force, so a helix gives no Fz."
    }
}

impl Material {
    pub fn label(&self) -> String {
        if self.condition.is_empty() { self.name.into() } else { format!("{}, {}", self.name, self.condition) }
    }

    fn rake_factor(&self, rake: f64) -> f64 {
        match self.published {
            Published::Kienzle { rake: reference, .. } => {
                1.0 - PER_DEGREE_OF_RAKE * (rake - reference.unwrap_or(ASSUMED_RAKE))
            }
            Published::Linear(_) => 1.0,
        }
    }

    /// The law for a tool with `rake` degrees.
    pub fn law(&self, rake: f64) -> Law {
        match self.published {
            Published::Linear(coefficients) => Law::Linear(coefficients),
            Published::Kienzle { kc11, mc, radial, .. } => {
                let [kr11, mr] = radial.unwrap_or([ASSUMED_RADIAL[0] * kc11, ASSUMED_RADIAL[1]]);
                let factor = self.rake_factor(rake);
                Law::Kienzle([kc11 * factor, mc.unwrap_or(ASSUMED_MC), kr11 * factor, mr])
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
        let force = find("vdi-10").unwrap().material.law(10.0).per_width(0.1)[0];
        assert!((force / 0.1 - 3745.0).abs() < 0.5);
    }

    #[test]
    fn every_id_and_common_name_finds_its_own_entry() {
        assert_eq!(entries().count(), ALIASES.len() + MATERIALS.len());
        entries().for_each(|entry| assert_eq!(find(entry.id()).unwrap().id(), entry.id()));
        for (name, iso) in [("6061", 'N'), ("7075", 'N'), ("1018", 'P'), ("1045", 'P'), ("4140", 'P'), ("42CrMo4", 'P')]
        {
            assert_eq!(find(name).unwrap().material.iso, iso);
        }
        for (name, iso) in [("304", 'M'), ("316L", 'M'), ("Ti-6Al-4V", 'S'), ("Inconel 718", 'S')] {
            assert_eq!(find(name).unwrap().material.iso, iso);
        }
        assert!(find("").is_none() && find("cheese").is_none());
    }

    #[test]
    fn an_alias_names_its_stand_in_and_what_is_estimated() {
        let text = find("4140").unwrap().provenance(8.0);
        for part in ["Low-alloy steel", "VDI 3323 group 7", "×0.92", "Only estimated: the radial force"] {
            assert!(text.contains(part), "{text}");
        }
    }

    #[test]
    fn search_goes_by_words_and_by_iso_letter() {
        assert!(entries().filter(|entry| entry.matches("k")).all(|entry| entry.material.iso == 'K'));
        assert!(find("6061").unwrap().matches("Aluminum 6061") && !find("4140").unwrap().matches("aluminum"));
    }

    fn found(query: &str) -> Vec<&'static str> {
        entries().filter(|entry| entry.matches(query)).map(|entry| entry.id()).collect()
    }

    #[test]
    fn a_grade_that_is_not_in_the_catalogue_finds_nothing() {
        let grades = "H13 D2 O1 A2 M2 S7 P20 17-4 303 414 140 400 260 1050 1.2379 12L14 PE Д16 3Х16 钢 ???";
        for grade in grades.split(' ').chain(["H 13", "D 2"]) {
            assert_eq!((found(grade), find(grade).is_some()), (vec![], false), "{grade}");
        }
        assert!(find("10.45").is_none() && find("3.16").is_none());
    }

    #[test]
    fn a_name_is_found_whole_or_as_it_is_being_typed() {
        for (query, ids) in [
            ("4140", &["4140"][..]),
            ("1045", &["1045", "ck45"]),
            ("42CrMo", &["42crmo4"]),
            ("6061 t6", &["6061"]),
            ("1.4301", &["304"]),
            ("grade 5", &["ti-6al-4v"]),
            ("vdi 7", &["vdi-7"]),
            ("60 HRC", &["vdi-39", "sandvik-h1-3"]),
            ("tool steel", &["vdi-10", "vdi-11", "tool-steel"]),
            ("gray iron", &["vdi-15", "vdi-16", "grey-iron"]),
            ("incon", &["inconel-718"]),
        ] {
            assert_eq!(found(query), ids, "{query}");
        }
        assert_eq!(found("").len(), entries().count());
    }
}
