//! The catalogue as people browse it: labels, groups, search, and where each figure comes from.

use super::aliases::{ALIASES, SAME_GRADE};
use super::catalogue::MATERIALS;
use super::family::Family;
use super::materials::{ASSUMED_RAKE, Entry, Material, Published, aliases, entries, find};
use super::names;
use super::resistance::THINNEST_FITTED;
use crate::math::sorted_by;

const CONDITION_UNITS: [&str; 4] = ["hb", "hrc", "rm", "min"];

const ISO_GROUPS: [(char, &str); 7] = [
    ('P', "P · steel"),
    ('M', "M · stainless steel"),
    ('K', "K · cast iron"),
    ('N', "N · non-ferrous"),
    ('S', "S · superalloys and titanium"),
    ('H', "H · hardened"),
    ('O', "O · wood, plastics and other"),
];

/// What a list shows: the common names, then the rest of the catalogue by ISO group. Nothing is there twice.
pub(crate) fn listed() -> Vec<Entry> {
    sorted_by(entries().filter(|entry| entry.as_listed().id() == entry.id()), |entry| {
        let group = ISO_GROUPS.iter().position(|group| group.0 == entry.material.iso);
        group.filter(|_| entry.alias.is_none()).map_or(-1.0, |place| place as f64)
    })
}

impl Entry {
    pub(crate) fn label(&self) -> String {
        let name = self.alias.map_or_else(|| self.material.label(), |alias| alias.name.into());
        let Some(common) = self.common_twin() else { return name };
        let grade = common.alias.and_then(|alias| alias.name.split(' ').next()).unwrap_or_default();
        format!("{name}: {grade} by {}, force ×{:.1}", self.material.source.short, self.force_over(common))
    }

    /// The common name of the same grade, if that goes by another source.
    fn common_twin(&self) -> Option<Self> {
        SAME_GRADE.iter().find(|(id, _)| *id == self.id()).and_then(|(_, common)| find(common))
    }

    /// For an ordinary chip.
    fn force_over(&self, other: Self) -> f64 {
        let force = |entry: &Self| entry.material.resistance(0.0).per_width(THINNEST_FITTED).tangential;
        force(self) / force(&other)
    }

    /// How other sources differ on the same grade.
    fn other_sources(&self) -> String {
        let twins = SAME_GRADE.iter().filter(|(_, common)| *common == self.id()).filter_map(|(id, _)| find(id));
        let in_words = |twin: Self| {
            let name = twin.alias.map_or_else(|| twin.material.label(), |alias| alias.name.into());
            format!(
                " “{name}” is the same grade by {}, with {:.1} times this force.",
                twin.material.source.short,
                twin.force_over(*self)
            )
        };
        twins.chain(self.common_twin()).map(in_words).collect()
    }

    /// The same material, under its common name if it has one of its own.
    pub(crate) fn as_listed(self) -> Self {
        let own = aliases().find(|alias| !alias.is_stand_in && alias.material == self.material.id);
        Self { alias: self.alias.or(own), ..self }
    }

    /// The heading under which it is listed.
    pub(crate) fn heading(&self) -> &'static str {
        let holding = ALIASES.iter().find(|(_, aliases)| aliases.iter().any(|alias| alias.id == self.id()));
        holding.map_or_else(|| self.group(), |(heading, _)| heading)
    }

    pub(crate) fn group(&self) -> &'static str {
        ISO_GROUPS.iter().find(|(letter, _)| *letter == self.material.iso).map_or("", |(_, name)| name)
    }

    /// True if every word of `query` is in a name of this entry. One letter means an ISO group.
    pub(crate) fn matches(&self, query: &str) -> bool {
        let Material { iso, name, condition, .. } = self.material;
        // A grade such as 400 or 1050 must not find a hardness or a strength.
        let asks_condition = names::words(query).any(|word| CONDITION_UNITS.iter().any(|unit| word.ends_with(unit)));
        // "O" holds too many kinds for its name to find any one of them.
        let group = if *iso == 'O' { self.alias.map_or("", |_| self.heading()) } else { self.group() };
        let is_found = |word: &str| match word.as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => iso.eq_ignore_ascii_case(&char::from(*letter)),
            _ => {
                let is_plain_word = word.len() >= 3 && !word.contains(|c: char| c.is_ascii_digit());
                let conditions = Some(*condition).filter(|_| is_plain_word || asks_condition);
                let mut all = self.common_names().chain([*name, group]).chain(conditions);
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
            Some(alias) if alias.is_stand_in => format!("Stand-in: {}. ", self.material.label()),
            _ => String::new(),
        };
        text += &format!("Source: {}{}{place}", source.name, if place.is_empty() { "" } else { ", " });
        text += if source.second_hand { " (second-hand, unchecked). " } else { ". " };
        let estimate = self.material.estimate();
        let family = self.material.family();
        let mut assumed = Vec::new();
        if let Published::Kienzle { kc11, mc, rake: reference, .. } = published {
            let factor = self.material.rake_factor(rake);
            let at = reference.unwrap_or(ASSUMED_RAKE);
            text += &format!("kc1.1 {kc11} N/mm² at {at}° rake, ×{factor:.2} for {rake}°.");
            assumed.extend(mc.is_none().then_some("the exponent mc".into()));
            assumed.extend(reference.is_none().then_some("the reference rake".into()));
        } else {
            text += "Linear law, not corrected for rake.";
        }
        let adds_edge = estimate.ploughs || estimate.edge_force.is_some();
        assumed.extend(adds_edge.then_some("the edge force of chips under 0.1 mm".into()));
        if estimate.lacks_radial || (family == Family::Aluminium && self.material.iso == 'O') {
            assumed.push(format!("the radial force (as measured in {})", family.name()));
        }
        assumed.push("the axial force (by oblique cutting)".into());
        let assumed: Vec<&str> = assumed.iter().map(String::as_str).collect();
        text + &format!(" Only estimated: {}.", crate::error::listed(&assumed, "and")) + &self.other_sources()
    }
}

impl Material {
    /// Its source is named where that alone tells it from another.
    pub(crate) fn label(&self) -> String {
        let is_like = |other: &Self| other.id != self.id && other.name == self.name;
        let is_ambiguous =
            |other: &Self| is_like(other) && (other.condition == self.condition || self.condition.is_empty());
        let source =
            if MATERIALS.iter().any(is_ambiguous) { format!(" ({})", self.source.short) } else { String::new() };
        format!("{}{}{}{source}", self.name, if self.condition.is_empty() { "" } else { ", " }, self.condition)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_alias_names_its_stand_in_and_what_is_estimated() {
        let text = find("4140").unwrap().provenance(8.0);
        for part in ["Low-alloy steel", "VDI 3323 group 7", "×0.92", "the radial force (as measured in steel)"] {
            assert!(text.contains(part), "{text}");
        }
    }

    #[test]
    fn one_grade_from_two_sources_says_how_they_differ() {
        // 2500·1.06·0.1^0.74 over 1675·0.1^0.76 is 1.66.
        assert_eq!(find("42CrMo4").unwrap().label(), "42CrMo4: 4140 by Tabellenbuch, force ×1.7");
        let note = find("4140").unwrap().provenance(0.0);
        assert!(note.contains("“42CrMo4” is the same grade by Tabellenbuch, with 1.7 times this force"), "{note}");
        for (id, common) in SAME_GRADE {
            assert!(find(id).unwrap().label().to_lowercase().contains(&format!(": {common} by ")), "{id}");
        }
    }

    #[test]
    fn search_goes_by_words_and_by_iso_letter() {
        assert!(entries().filter(|entry| entry.matches("k")).all(|entry| entry.material.iso == 'K'));
        assert!(find("6061").unwrap().matches("Aluminum 6061") && !find("4140").unwrap().matches("aluminum"));
    }

    fn found(query: &str) -> Vec<&'static str> {
        listed().iter().filter(|entry| entry.matches(query)).map(|entry| entry.id()).collect()
    }

    #[test]
    fn the_list_starts_with_the_common_names_and_holds_nothing_twice() {
        let listed = listed();
        let labels: std::collections::HashSet<String> = listed.iter().map(Entry::label).collect();
        assert_eq!(labels.len(), listed.len());
        assert!(listed.is_sorted_by_key(|entry| entry.alias.is_none()) && listed[0].id() == "6061");
        assert!(entries().all(|entry| listed.iter().any(|shown| shown.id() == entry.as_listed().id())));
        assert_eq!(found("7075"), ["7075", "al-7075-hss"]);
    }

    #[test]
    fn the_grades_that_shops_ask_for_are_found_first() {
        let grades = "2024 5083 303 17-4 12L14 4340 S355 EN8 P20 H13 D2 A2 O1 brass bronze MDF plywood acrylic Delrin";
        for grade in grades.split(' ') {
            assert_eq!([found(grade)[0], find(grade).unwrap().id()], [&grade.to_lowercase(); 2]);
        }
        assert_eq!((found("oak"), found("1.2379")), (vec!["hardwood"], vec!["d2"]));
    }

    #[test]
    fn a_grade_that_is_not_in_the_catalogue_finds_nothing() {
        let grades = "H11 D3 M2 S7 P21 15-5 414 140 400 260 1050 1.2380 Д16 3Х16 钢 ???";
        for grade in grades.split(' ').chain(["H 11", "D 3"]) {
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
            ("60 HRC", &["d2-hard", "vdi-39", "sandvik-h1-3"]),
            ("tool steel", &["h13", "d2", "a2", "o1", "vdi-10", "vdi-11", "tool-steel"]),
            ("gray iron", &["vdi-15", "vdi-16", "grey-iron"]),
            ("incon", &["inconel-718"]),
        ] {
            assert_eq!(found(query), ids, "{query}");
        }
        assert_eq!(found("").len(), listed().len());
    }
}
