//! The catalogue's entry for a material as a shop's table spells it, such as `304 SS` or `Aluminum`.

use crate::error::{Result, listed, quoted};
use crate::fields::Key;
use crate::fields::values::refusal;
use crate::force::listing;
use crate::force::materials::{self, Entry};

/// A word that names a family of materials, and the ISO groups that a grade beside it may be of.
struct Family {
    words: &'static str,
    groups: &'static str,
    /// The grade that is meant where none is given. Steels differ too much to have one.
    usual: Option<&'static str>,
}

#[rustfmt::skip]
const FAMILIES: [Family; 6] = [
    Family { words: "aluminium aluminum alu alum al aluminio alluminio", groups: "N", usual: Some("6061") },
    Family { words: "stainless ss sst sus inox edelstahl", groups: "M", usual: Some("304") },
    Family { words: "titanium ti titan", groups: "S", usual: Some("ti-6al-4v") },
    Family { words: "inconel", groups: "S", usual: Some("inconel-718") },
    Family { words: "mild crs hrs", groups: "P", usual: Some("1018") },
    Family { words: "steel stahl acier acero carbon", groups: "PM", usual: None },
];

/// Words that change nothing in how a grade cuts. A hardness or a heat treatment of steel does, and is never among them.
const ASIDES: &str = "aisi sae astm en aw aa din type alloy tool plate bar sheet t3 t351 t4 t6 t651 t6511";

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// The name's words in lower case. `304SS` and `Al6061` are two words each.
fn words(name: &str) -> Vec<String> {
    let name = name.to_lowercase();
    let mut found = Vec::new();
    for word in name.split([' ', ',', '-', '_', '/', '(', ')']).map(|word| word.trim_matches('.')) {
        let family = FAMILIES.iter().flat_map(|family| family.words.split(' ')).find_map(|family| {
            let grade = word.strip_prefix(family).or(word.strip_suffix(family))?;
            grade.starts_with(|sign: char| sign.is_ascii_digit()).then_some([family, grade])
        });
        found.extend(family.unwrap_or([word, ""]).into_iter().filter(|word| !word.is_empty()).map(String::from));
    }
    found
}

fn loosely(name: &str) -> Option<Entry> {
    let words = words(name);
    let is_of = |word: &String, family: &Family| is_among(word, family.words);
    let families: Vec<&Family> =
        FAMILIES.iter().filter(|family| words.iter().any(|word| is_of(word, family))).collect();
    let is_grade = |word: &&String| !is_among(word, ASIDES) && !families.iter().any(|family| is_of(word, family));
    let grade: String = words.iter().filter(is_grade).map(String::as_str).collect();
    let entry = materials::find(if grade.is_empty() { families.first()?.usual? } else { &grade })?;
    families.iter().all(|family| family.groups.contains(entry.material.iso)).then_some(entry)
}

/// The entry that `name` means, or an error that offers those that it could mean.
pub(super) fn entry(name: &str) -> Result<Entry> {
    const MOST_OFFERED: usize = 5;
    const LONGEST: usize = 80;
    let is_short = name.len() <= LONGEST;
    if let Some(entry) = materials::find(name).or_else(|| loosely(name).filter(|_| is_short)) {
        return Ok(entry);
    }
    let like = listing::listed().into_iter().filter(|entry| is_short && entry.matches(name));
    let ids: Vec<&str> = like.take(MOST_OFFERED).map(|entry| entry.id()).collect();
    let problem = match ids[..] {
        [] => "is not in the catalogue. Use a name such as 4140 or plywood, or give coefficients.".into(),
        _ => format!(
            "does not say which material it is. Write its name in the catalogue, such as {}.",
            listed(&ids, "or")
        ),
    };
    Err(refusal(Key::Material, format!("{} {problem}", quoted(name))))
}

/// What `name` was taken for, unless it is a name of the catalogue's own.
pub(super) fn reading(name: &str) -> Option<String> {
    let entry = materials::find(name).is_none().then(|| loosely(name))??;
    let label = entry.alias.map_or(entry.material.name, |alias| alias.name);
    Some(format!("{} is read as {label}.", quoted(name)))
}
