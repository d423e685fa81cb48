//! The code pages in which Excel writes text that is not Unicode, and a guess at which one a file is in.

use crate::error::{Error, Result, listed, quoted};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CodePage {
    /// Its label in the WHATWG Encoding Standard, where it has one.
    pub id: &'static str,
    pub name: &'static str,
}

const fn page(id: &'static str, name: &'static str) -> CodePage {
    CodePage { id, name }
}

pub(crate) const WESTERN: CodePage = page("windows-1252", "Western European");
const DOS: CodePage = page("ibm850", "Western European, MS-DOS");
const MAC: CodePage = page("macintosh", "Western European, Macintosh");

pub(crate) const ALL: [CodePage; 17] = [
    WESTERN,
    page("windows-1250", "Central European"),
    page("windows-1251", "Cyrillic"),
    page("windows-1253", "Greek"),
    page("windows-1254", "Turkish"),
    page("windows-1255", "Hebrew"),
    page("windows-1256", "Arabic"),
    page("windows-1257", "Baltic"),
    page("windows-1258", "Vietnamese"),
    page("windows-874", "Thai"),
    page("shift_jis", "Japanese (Shift JIS)"),
    page("gbk", "Simplified Chinese (GBK)"),
    page("big5", "Traditional Chinese (Big5)"),
    page("euc-kr", "Korean (EUC-KR)"),
    DOS,
    page("ibm866", "Cyrillic, MS-DOS"),
    MAC,
];

impl CodePage {
    /// The code page that the option `encoding` names, by any of its usual labels.
    pub(crate) fn named(label: &str) -> Result<Self> {
        let id = match label.trim().to_lowercase().as_str() {
            "cp850" | "ibm850" => DOS.id,
            "cp874" => "windows-874",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            other => Encoding::for_label(other.as_bytes()).map_or("", Encoding::name),
        };
        Self::with_id(id).ok_or_else(|| {
            let ids = listed(&ALL.map(|page| page.id), "or");
            Error::new("encoding", format!("{} is not a code page. Use {ids}. Unicode needs no option.", quoted(label)))
        })
    }

    fn with_id(id: &str) -> Option<Self> {
        ALL.into_iter().find(|page| page.id.eq_ignore_ascii_case(id))
    }

    pub(crate) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match Encoding::for_label(self.id.as_bytes()) {
            Some(encoding) => encoding.decode_without_bom_handling(bytes).0,
            None => yore::code_pages::CP850.decode(bytes),
        }
    }

    /// The likeliest code page of text that is not UTF-8.
    pub(crate) fn guess(bytes: &[u8]) -> Self {
        // The detector is slow, and learns nothing from ASCII.
        const MOST_BYTES: usize = 50_000;
        let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
        let sample: Vec<u8> = lines.flatten().copied().take(MOST_BYTES).collect();
        if has_only_shop_signs(&sample) {
            return WESTERN;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, sample.len() < MOST_BYTES);
        // The detector is made for the web, and also proposes pages that no spreadsheet writes.
        let near_kin = match detector.guess(None, Utf8Detection::Deny).name() {
            "ISO-8859-2" => "windows-1250",
            "ISO-8859-5" | "KOI8-U" => "windows-1251",
            "ISO-8859-7" => "windows-1253",
            "ISO-8859-8" => "windows-1255",
            "ISO-8859-6" => "windows-1256",
            "ISO-8859-4" | "ISO-8859-13" => "windows-1257",
            "EUC-JP" => "gbk",
            other => other,
        };
        let detected = Self::with_id(near_kin).unwrap_or(WESTERN);
        // It does not know the old Western pages. Excel's Macintosh format ends its lines with a bare return.
        let old = if bytes.contains(&b'\r') && !bytes.contains(&b'\n') { MAC } else { DOS };
        let broken_words = |page: Self| broken_words(&page.decode(&sample));
        if broken_words(detected) > 0 && broken_words(old) == 0 && !has_runs(&sample) { old } else { detected }
    }
}

/// True if Windows-1252 shows nothing but signs such as µ, ° and Ø. The detector takes them for letters of other scripts.
fn has_only_shop_signs(bytes: &[u8]) -> bool {
    let text = WESTERN.decode(bytes);
    let is_sign = |c| "µ°Øø±²³¼½¾×·–“”\u{a0}".contains(c);
    // In the middle of a word, the bytes of ³ and ø are Polish and Czech letters.
    let in_word = neighbours(&text).any(|(before, c, after)| {
        "³ø¾¼".contains(c) && (before.is_ascii_alphabetic() || c == 'ø') && after.is_ascii_lowercase()
    });
    text.chars().all(|c| c.is_ascii() || is_sign(c)) && !in_word && !has_runs(bytes)
}

/// True if bytes above ASCII stand three in a row, as in any script but the Latin.
fn has_runs(bytes: &[u8]) -> bool {
    bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()))
}

/// How often a Latin word holds a sign, a capital or a letter of another script: `Fr„ser`, `FrŠser`.
fn broken_words(text: &str) -> usize {
    let is_latin_small = |c: char| c.is_lowercase() && c < '\u{250}' || ('\u{1e00}'..'\u{1f00}').contains(&c);
    let fits = |before: char, c: char| {
        is_latin_small(c) || "’´–·\u{a0}".contains(c) || ('\u{300}'..'\u{370}').contains(&c) || {
            before.is_ascii_uppercase() && "ÀÁÄÅÉÖÜ".contains(c)
        }
    };
    let in_word = |(before, c, after): &(char, char, char)| {
        !c.is_ascii() && before.is_ascii_alphabetic() && after.is_ascii_lowercase()
    };
    neighbours(text).filter(in_word).filter(|(before, c, _)| !fits(*before, *c)).count()
}

/// Each character, between the one before it and the one after it.
fn neighbours(text: &str) -> impl Iterator<Item = (char, char, char)> {
    let before = [' '].into_iter().chain(text.chars());
    before.zip(text.chars()).zip(text.chars().skip(1).chain([' '])).map(|((before, c), after)| (before, c, after))
}
