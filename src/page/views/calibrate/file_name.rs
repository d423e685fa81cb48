//! The cut that a recording's name gives, as in `n6000f300ap3ae25.csv` or `slot_fz0,05mm`.

use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::fields::values::Values;

/// A unit in a name has no slash.
const UNITS: [(&str, &str); 3] = [("mmmin", "mm/min"), ("mmrev", "mm/rev"), ("mmu", "mm/rev")];

/// The field that `word` names, and the value that it must exceed to be one.
fn key_of(word: &str) -> Option<(Key, f64)> {
    match word {
        "n" | "s" | "rpm" => Some((Key::Rpm, 100.0)),
        "f" | "vf" => Some((Key::Feed, 10.0)),
        "fz" => Some((Key::Fz, 0.0)),
        "ap" => Some((Key::Ap, 0.0)),
        "ae" => Some((Key::Ae, 0.0)),
        _ => None,
    }
}

/// Splits the letters after a number into its unit and the next key: `mmap` is `mm` and `ap`.
fn unit_and_key(word: &str, is_before_number: bool) -> (&str, &str) {
    let spelt = |unit: &'_ str| UNITS.iter().find(|(own, _)| *own == unit).map(|(_, spelling)| *spelling);
    let is_unit = |unit: &str| unit.is_empty() || spelt(unit).is_some() || Quantity::of_unit(unit).is_some();
    let splits = word.char_indices().map(|(at, _)| word.split_at(at)).filter(|_| is_before_number);
    let (unit, key) = splits
        .chain([(word, "")])
        .find(|(unit, key)| is_unit(unit) && (key.is_empty() || key_of(key).is_some()))
        .unwrap_or(("", word));
    (spelt(unit).unwrap_or(unit), key)
}

pub(super) fn cut_in(name: &str) -> Values {
    let has_ending = |(_, ending): &(&str, &str)| ending.starts_with(char::is_alphabetic);
    let stem = name.rsplit_once('.').filter(has_ending).map_or(name, |(stem, _)| stem).to_lowercase();
    let kind = |c: &char| (c.is_ascii_digit() || ".,".contains(*c), c.is_alphabetic());
    let characters: Vec<char> = stem.chars().collect();
    let runs: Vec<String> = characters.chunk_by(|a, b| kind(a) == kind(b)).map(String::from_iter).collect();
    let run = |index: usize| runs.get(index).map_or("", String::as_str);
    let is_number = |index: usize| run(index).contains(|c: char| c.is_ascii_digit());
    let word = |index: usize| match index.checked_sub(1).is_some_and(is_number) {
        true => unit_and_key(run(index), is_number(index + 1)),
        false => ("", run(index)),
    };

    let mut values = Values::default();
    for index in (1..runs.len()).filter(|index| is_number(*index)) {
        let Some((key, least)) = key_of(word(index - 1).1) else { continue };
        let number = run(index).trim_end_matches(['.', ',']);
        let unit = match run(index + 1) {
            // A unit may stand apart, as in `ap0.25_in`.
            "_" | " " | "-" if !is_number(index + 3) => unit_and_key(run(index + 2), false).0,
            _ => word(index + 1).0,
        };
        // `fz005` may be 0.05, and `ap1_5` or `ap1p5` may be 1.5.
        let lacks_mark = matches!(number.as_bytes(), [b'0', b'0'..=b'9', ..])
            || key == Key::Fz && !number.contains(['.', ',']) && unit.is_empty();
        let goes_on =
            matches!(run(index + 1), "_" | "p") && is_number(index + 2) && !number.contains(['.', ',']) && least == 0.0;
        let text = format!("{number} {unit}");
        let read = key.field().read(&text.as_str().into(), values.units()).ok().and_then(|value| value.number());
        if let Some(value) = read.filter(|value| *value > least && !lacks_mark && !goes_on) {
            values.replace(key, value).unwrap_or_default();
        }
    }
    values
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
