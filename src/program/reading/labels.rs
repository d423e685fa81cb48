//! What a number in a tool's name stands for, by the words beside it.

use super::numerals::Numeral;

/// Words that label a size other than the diameter, whether they stand before it or after it.
const OTHER_SIZES: &[&str] = &["SHANK", "SHK", "NECK", "ARBOR", "OAL", "REACH", "STICKOUT", "OFFSET", "PITCH", "TPI"];

/// The parts of a tool that have a diameter of their own.
const OTHER_PARTS: &[&str] = &["SHANK", "SHK", "NECK", "ARBOR", "TIP"];
const DIAMETER_SIGNS: [char; 3] = ['Ø', 'ø', '⌀'];
/// What may stand after a helix's angle.
const HELIX_AFTER: &[&str] = &["HELIX", "DEG HELIX", "DEGREE HELIX", "° HELIX"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dimension {
    Diameter,
    Corner,
    /// Fusion's, which is a mill's angle from the axis, and a drill's from edge to edge.
    Taper,
    Angle,
    Helix,
    Flutes,
    FluteLength,
    /// The size of a metric thread, such as the 6 of M6.
    MetricThread,
    /// It has no label, so it may be the diameter.
    Unlabelled,
    Other,
}

/// A number whose dimension has been told.
#[derive(Clone, Copy)]
pub(super) struct Labelled<'a> {
    pub number: Numeral<'a>,
    pub dimension: Dimension,
}

impl Labelled<'_> {
    /// True if one of `words` comes after it and belongs to it, as in `1/2 DIA 1.25 LONG` and `3 FLUTES 10`.
    fn takes_label(&self, words: &[&str]) -> bool {
        let up_to_next_number = self.number.after.split(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
        let long_words = up_to_next_number.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 2);
        let is_measure = !self.number.is_bare_whole() || self.dimension == Dimension::Flutes;
        is_measure && self.dimension != Dimension::Diameter && long_words.count() <= 1 && self.number.precedes(words)
    }
}

/// The first rule that fits decides.
pub(super) fn dimension_of(number: &Numeral, previous: Option<&Labelled>) -> Dimension {
    let has_label = |words: &[&str]| number.follows(words) && !is_label_taken(previous, words);
    let has_no_unit = number.unit().is_none();
    if is_of_other_part(number, previous) {
        Dimension::Other
    } else if number.before.ends_with("D=") && number.follows(&["D"]) || number.before.ends_with(DIAMETER_SIGNS) {
        Dimension::Diameter
    } else if number.follows(&["TAPER"]) {
        Dimension::Taper
    } else if number.precedes(HELIX_AFTER) || has_label(&["HELIX"]) && has_no_unit {
        Dimension::Helix
    } else if number.is_in_degrees() {
        Dimension::Angle
    } else if number.counts_flutes() {
        Dimension::Flutes
    } else if has_label(&["CR", "CORNER RAD", "CORNER RADIUS"]) || is_marked_as_radius(number) {
        Dimension::Corner
    } else if has_label(&["DIA", "DIAM", "DIAMETER"]) {
        Dimension::Diameter
    } else if number.precedes(&["LOC", "FLUTE LEN"]) || has_label(&["LOC"]) {
        Dimension::FluteLength
    } else if has_label(&["FLUTES"]) && has_no_unit {
        Dimension::Flutes
    } else if has_label(OTHER_SIZES) || is_marked_as_other(number) {
        Dimension::Other
    } else if has_prefix(number, 'M') {
        Dimension::MetricThread
    } else if has_prefix(number, 'X') && previous.is_some() {
        // As in `6X20`, where either may be the diameter.
        Dimension::Unlabelled
    } else if number.before.ends_with(|c: char| c.is_alphabetic() || c == '#' || c == '=') {
        Dimension::Other
    } else {
        Dimension::Unlabelled
    }
}

fn is_label_taken(previous: Option<&Labelled>, words: &[&str]) -> bool {
    previous.is_some_and(|previous| previous.takes_label(words))
}

/// True if this one letter is attached before it.
fn has_prefix(number: &Numeral, letter: char) -> bool {
    number.before.strip_suffix(letter).is_some_and(|rest| !rest.ends_with(char::is_alphabetic))
}

/// `SHANK DIA 6`, `SHANK Ø6`.
fn is_of_other_part(number: &Numeral, previous: Option<&Labelled>) -> bool {
    let label = number.before.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
    let owner = ["DIAMETER", "DIA", "D"].iter().find_map(|word| label.strip_suffix(word)).unwrap_or(label).trim_end();
    let is_diameter = owner != label || number.before.ends_with(DIAMETER_SIGNS);
    is_diameter && OTHER_PARTS.iter().any(|part| owner.ends_with(part) && !is_label_taken(previous, &[part]))
}

/// `R.06`, `.06R`, `.06 RAD`, `.06 CR`.
fn is_marked_as_radius(number: &Numeral) -> bool {
    let has_suffix = number.after.strip_prefix('R').is_some_and(|rest| !rest.starts_with(char::is_alphanumeric));
    has_prefix(number, 'R') || has_suffix || number.precedes(&["RAD", "CR ", "CORNER"]) || number.after.trim() == "CR"
}

/// `3 OAL`, `1.25 LONG`, `NO. 4`, `TOOL 3`.
fn is_marked_as_other(number: &Numeral) -> bool {
    number.precedes(OTHER_SIZES)
        || number.precedes(&["LONG", "LENGTH", "DEEP"])
        || number.follows(&["NO", "NUMBER", "OFF", "LEN", "LENGTH", "ZMIN"])
        || number.follows(&["TOOL"]) && number.is_bare_whole()
}
