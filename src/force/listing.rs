//! The catalogue as people browse it: labels, groups, search, and where each figure comes from.

use super::materials::{ASSUMED_RAKE, Entry, Material, Published, find};
use super::names;

const CONDITION_UNITS: [&str; 4] = ["hb", "hrc", "rm", "min"];

pub(crate) const ISO_GROUPS: [(char, &str); 7] = [
    ('P', "P · steel"),
    ('M', "M · stainless steel"),
    ('K', "K · cast iron"),
    ('N', "N · non-ferrous"),
    ('S', "S · superalloys and titanium"),
    ('H', "H · hardened"),
    ('O', "O · other"),
];

impl Entry {
    pub(crate) fn label(&self) -> String {
        self.alias.map_or_else(|| self.material.label(), |alias| alias.name.into())
    }

    pub(crate) fn group(&self) -> &'static str {
        ISO_GROUPS.iter().find(|(letter, _)| *letter == self.material.iso).map_or("", |(_, name)| name)
    }

    /// True if every word of `query` is in a name of this entry. One letter means an ISO group.
    pub(crate) fn matches(&self, query: &str) -> bool {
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
    pub(crate) fn provenance(&self, rake: f64) -> String {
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
    pub(crate) fn label(&self) -> String {
        if self.condition.is_empty() { self.name.into() } else { format!("{}, {}", self.name, self.condition) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::force::materials::entries;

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
