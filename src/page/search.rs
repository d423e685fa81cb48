//! Searching a list by words, as a shop writes them.

/// The words and numbers of a text, in lower case. `3.175` and `1/4` are one number each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Words(Vec<Token>);

#[derive(Clone, Debug)]
struct Token {
    text: String,
    is_number: bool,
    /// That of a decimal number.
    value: Option<f64>,
}

impl Words {
    pub(crate) fn of(text: &str) -> Self {
        let characters: Vec<char> = text.to_lowercase().chars().collect();
        let is_digit = |at: usize| characters.get(at).is_some_and(char::is_ascii_digit);
        let is_of_number = |at: usize| is_digit(at) || (matches!(characters[at], '.' | ',' | '/') && is_digit(at + 1));
        let mut tokens = Vec::new();
        let mut start = 0;
        while start < characters.len() {
            let is_number = is_of_number(start);
            let goes_on = |at: &usize| if is_number { is_of_number(*at) } else { characters[*at].is_alphabetic() };
            let length = (start..characters.len()).take_while(goes_on).count();
            if length > 0 {
                let text: String = characters[start..start + length].iter().collect();
                let value = text.replace(',', ".").parse().ok().filter(|_| is_number);
                tokens.push(Token { text, is_number, value });
            }
            start += length.max(1);
        }
        Self(tokens)
    }

    fn has(&self, word: &Self) -> bool {
        let is_alone = word.0.len() == 1;
        let fits = |(token, wanted): (&Token, &Token)| match () {
            _ if wanted.is_number => {
                token.text == wanted.text || (token.value.is_some() && token.value == wanted.value)
            }
            _ if is_alone => token.text.contains(&wanted.text),
            // T4 is not the end of "flat 4".
            _ if wanted.text.len() == 1 => token.text == wanted.text,
            _ => token.text.starts_with(&wanted.text),
        };
        word.0.is_empty() || self.0.windows(word.0.len()).any(|run| run.iter().zip(&word.0).all(fits))
    }
}

pub(crate) struct Query(Vec<Words>);

impl Query {
    pub(crate) fn new(text: &str) -> Self {
        Self(text.split_whitespace().map(Words::of).collect())
    }

    /// True if every word is among these. A number matches whole, so that 6 finds neither 16 nor 6.35, and so does a
    /// code such as D2. A word may be a part of a longer one.
    pub(crate) fn finds(&self, words: &Words) -> bool {
        self.0.iter().all(|word| words.has(word))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_codes_match_whole_and_words_in_part() {
        let words = Words::of("T14 Kugelfräser 1/4 in, Ø6,35mm for D2");
        for query in ["", "t14", "FRÄS 1/4", "6.35", "6.350mm", "d2", "14"] {
            assert!(Query::new(query).finds(&words), "{query}");
        }
        for query in ["t1", "6", "4", "d3", "fräs ball"] {
            assert!(!Query::new(query).finds(&words), "{query}");
        }
    }
}
