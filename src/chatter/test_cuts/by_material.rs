//! A test cut holds for the material in which it was made. Those of other materials wait in the field `otherTestCuts`.

use crate::fields::table::MATERIAL;
use crate::fields::values::Values;
use crate::fields::{Key, link};

/// What belongs to the test cuts of one material.
const OF_THE_CUTS: [Key; 3] = [Key::TestCuts, Key::LearnedCuts, Key::LearnedFrom];

/// Other coefficients under the same names describe the same stock better.
pub(crate) fn is_same_material(first: &Values, second: &Values) -> bool {
    [Key::Material, Key::MaterialName].into_iter().all(|key| first.value(key) == second.value(key))
}

/// Each other material, with its test cuts.
pub(crate) fn in_other_materials(values: &Values) -> Vec<Values> {
    let lines = values.text(Key::OtherTestCuts).unwrap_or_default().lines();
    lines.map(link::readable_part).filter(|series| series.has(Key::TestCuts)).collect()
}

/// Moves the test cuts among those of other materials, as made in `material`. Those of no known material stay.
pub(crate) fn put_away(values: &mut Values, material: &Values) {
    let mut series = material.only(MATERIAL);
    if series.is_empty() || !values.has(Key::TestCuts) {
        return;
    }
    series.overlay(&values.filtered(|key| OF_THE_CUTS.contains(&key)));
    let mut others = in_other_materials(values);
    others.push(series);
    values.unset_all(OF_THE_CUTS);
    write(values, &others);
}

/// Takes out the test cuts that were made in the present material, unless there are some already.
pub(crate) fn bring_out(values: &mut Values) {
    let mut others = in_other_materials(values);
    let Some(index) = others.iter().position(|series| is_same_material(series, values)) else { return };
    if !values.has(Key::TestCuts) {
        values.overlay(&others.remove(index).filtered(|key| OF_THE_CUTS.contains(&key)));
        write(values, &others);
    }
}

/// In a fixed order, so that the same cuts give the same text. Some give way if the field has no room for all.
fn write(values: &mut Values, others: &[Values]) {
    let mut links: Vec<String> = others.iter().map(Values::to_link).collect();
    links.sort();
    for first in 0..=links.len() {
        if values.put(Key::OtherTestCuts, links[first..].join("\n").as_str()).is_ok() {
            return;
        }
    }
}
