//! Comparing the names of materials. A number matches whole or not at all: H13 is not H1.3, nor 140 a part of 4140.

/// The words of a name in lower case, in one spelling. A point between digits is part of its number.
pub(super) fn words(name: &str) -> impl Iterator<Item = String> {
    let words = name.split(|c: char| !c.is_alphanumeric() && c != '.').map(|word| word.trim_matches('.'));
    let plain = |word: &str| word.to_lowercase().replace("aluminum", "aluminium").replace("gray", "grey");
    words.filter(|word| !word.is_empty()).map(plain)
}

/// True if `typed` is the whole of `own`. It may leave out a point, as in 14301, but not put one into a number.
pub(super) fn is_same(own: &str, typed: &str) -> bool {
    let [own, typed] = [own, typed].map(|name| words(name).collect::<String>());
    let without_points = |name: &str| name.replace('.', "");
    let is_number = typed.parse::<f64>().is_ok();
    !own.is_empty() && (own == typed || without_points(&own) == if is_number { typed } else { without_points(&typed) })
}

/// True if `typed` starts at a word of `own`, and does not end in the middle of a number.
pub(super) fn holds(own: &str, typed: &str) -> bool {
    let (own, typed): (Vec<String>, String) = (words(own).collect(), words(typed).collect());
    let starts_at = |first: usize| {
        let mut rest = typed.as_str();
        for word in &own[first..] {
            if let Some(unread) = word.strip_prefix(rest) {
                let is_digit = |c: char| c.is_ascii_digit() || c == '.';
                return !(rest.ends_with(is_digit) && unread.starts_with(is_digit));
            }
            let Some(after) = rest.strip_prefix(word.as_str()) else { return false };
            rest = after;
        }
        false
    };
    !typed.is_empty() && (0..own.len()).any(starts_at)
}
