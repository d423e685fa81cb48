//! The cut that a recording's name gives, as in `n6000f300ap3ae25.csv` or `slot_fz0,05mm`.

use crate::fields::Key;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;

/// A unit in a name has no slash. These are such units, with their usual spelling.
const SLASHLESS_UNITS: [(&str, &str); 3] = [("mmmin", "mm/min"), ("mmrev", "mm/rev"), ("mmu", "mm/rev")];
const DECIMAL_MARKS: [char; 2] = ['.', ','];

pub(super) fn cut_in(name: &str) -> Values {
    let tokens = Tokens::of(&stem(name).to_lowercase());
    let mut values = Values::default();
    for index in (1..tokens.0.len()).filter(|index| tokens.is_number(*index)) {
        if let Some((key, value)) = tokens.field_at(index) {
            values.replace(key, value).expect("the field has just read this value");
        }
    }
    values
}

/// Without its ending. The `.05` of `fz0.05` is none.
fn stem(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, ending)) if ending.starts_with(char::is_alphabetic) => stem,
        _ => name,
    }
}

fn key_named(symbol: &str) -> Option<Key> {
    match symbol {
        "n" | "s" | "rpm" => Some(Key::Rpm),
        "f" | "vf" => Some(Key::Feed),
        "fz" => Some(Key::Fz),
        "ap" => Some(Key::Ap),
        "ae" => Some(Key::Ae),
        _ => None,
    }
}

/// What a number must exceed to be this field's value, and not the count of a test as in `n12` or `f3`.
fn lower_bound(key: Key) -> f64 {
    match key {
        Key::Rpm => 100.0,
        Key::Feed => 10.0,
        _ => 0.0,
    }
}

/// The letters between two numbers: the unit of the first, and the symbol of the second. Either may be empty.
struct Letters<'a> {
    unit: &'a str,
    symbol: &'a str,
}

impl<'a> Letters<'a> {
    /// Splits the letters after a number: `mmap` is `mm` and `ap`. Only those before another number can end in a symbol.
    fn after_number(word: &'a str, is_before_number: bool) -> Self {
        if is_before_number {
            for (position, _) in word.char_indices() {
                let (unit, symbol) = word.split_at(position);
                if let Some(unit) = spelt_unit(unit)
                    && key_named(symbol).is_some()
                {
                    return Self { unit, symbol };
                }
            }
        }
        match spelt_unit(word) {
            Some(unit) => Self { unit, symbol: "" },
            None => Self { unit: "", symbol: word },
        }
    }
}

/// `word` as a field reads it, if it is a unit or empty.
fn spelt_unit(word: &str) -> Option<&str> {
    match SLASHLESS_UNITS.iter().find(|(slashless, _)| *slashless == word) {
        Some((_, spelling)) => Some(spelling),
        None => (word.is_empty() || Quantity::of_unit(word).is_some()).then_some(word),
    }
}

/// A name, cut into numbers, words, and what stands between them.
struct Tokens(Vec<String>);

impl Tokens {
    fn of(stem: &str) -> Self {
        let is_numeric = |c: &char| c.is_ascii_digit() || DECIMAL_MARKS.contains(c);
        let are_alike = |a: &char, b: &char| is_numeric(a) == is_numeric(b) && a.is_alphabetic() == b.is_alphabetic();
        let characters: Vec<char> = stem.chars().collect();
        Self(characters.chunk_by(are_alike).map(String::from_iter).collect())
    }

    /// Empty past the end.
    fn text(&self, index: usize) -> &str {
        self.0.get(index).map_or("", String::as_str)
    }

    fn is_number(&self, index: usize) -> bool {
        self.text(index).contains(|c: char| c.is_ascii_digit())
    }

    fn letters(&self, index: usize) -> Letters<'_> {
        if index > 0 && self.is_number(index - 1) {
            Letters::after_number(self.text(index), self.is_number(index + 1))
        } else {
            Letters { unit: "", symbol: self.text(index) }
        }
    }

    /// The unit of the number at `index`.
    fn unit_after(&self, index: usize) -> &str {
        match self.text(index + 1) {
            // A unit may stand apart, as in `ap0.25_in`.
            "_" | " " | "-" if !self.is_number(index + 3) => Letters::after_number(self.text(index + 2), false).unit,
            _ => self.letters(index + 1).unit,
        }
    }

    /// The field that the number at `index` gives, if it clearly gives one.
    fn field_at(&self, index: usize) -> Option<(Key, f64)> {
        let key = key_named(self.letters(index - 1).symbol)?;
        let number = self.text(index).trim_end_matches(DECIMAL_MARKS);
        let unit = self.unit_after(index);
        let is_whole = !number.contains(DECIMAL_MARKS);

        // `fz005` or `fz5` may be 0.05.
        let has_leading_zero = matches!(number.as_bytes(), [b'0', b'0'..=b'9', ..]);
        let may_lack_mark = has_leading_zero || (key == Key::Fz && is_whole && unit.is_empty());
        // `ap1_5` or `ap1p5` may be 1.5.
        let is_size = matches!(key, Key::Fz | Key::Ap | Key::Ae);
        let may_go_on = is_size && is_whole && matches!(self.text(index + 1), "_" | "p") && self.is_number(index + 2);
        if may_lack_mark || may_go_on {
            return None;
        }
        let text = format!("{number} {unit}");
        let value = key.field().read(&text.as_str().into(), Units::Metric).ok()?.number()?;
        (value > lower_bound(key)).then_some((key, value))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_gives_only_what_it_clearly_says() {
        for (name, link) in [
            ("6-n6000f300ap3ae25.csv", "&rpm=6000&feed=300&ap=3&ae=25"),
            ("slot_fz0.05", "&fz=0.05"),
            ("Nut fz0,05 ap1,5.txt", "&fz=0.05&ap=1.5"),
            ("S9000_F30ipm_ap0.25in_ae0.1_in.lvm", "&rpm=9000&feed=762&ap=6.35&ae=2.54"),
            ("n6000rpmf300mmminap3mmae25mm", "&rpm=6000&feed=300&ap=3&ae=25"),
            ("fz50um", "&fz=0.05"),
            ("fz0.2mmrev_f12ipr", ""),
            ("fz005_ap05_ae1p5", ""),
            ("ap1_5", ""),
            ("run12_map3_cuts200", ""),
        ] {
            assert_eq!(super::cut_in(name).to_link(), format!("v=1{link}"), "{name}");
        }
    }
}
