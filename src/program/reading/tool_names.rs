//! What the words of a comment say of a tool: its name, and its kind.

use crate::program::setup::ToolKind;

/// A name has the first of these kinds whose word stands in it.
#[rustfmt::skip]
const WORDS: &[(ToolKind, &[&str])] = &[
    (ToolKind::Undercutter, &["DOVETAIL", "LOLLIPOP", "WOODRUFF", "KEYSEAT", "T SLOT", "SLOT MILL", "THREAD MILL", "THREADMILL", "THREAD END MILL", "THREAD ENDMILL", "SAW", "KEYHOLE"]),
    (ToolKind::Probe, &["PROBE"]),
    (ToolKind::Reamer, &["REAMER", "BORING BAR", "COUNTERBORE"]),
    (ToolKind::Drill, &["DRILL", "SPOTDRILL", "CENTERDRILL", "TAPDRILL", "COUNTERSINK", "COUNTER SINK", "CSINK"]),
    (ToolKind::Tap, &["TAP", "TAPRH", "TAPLH", "TAPPING HEAD"]),
    (ToolKind::Tapered, &["TAPERED", "TAPER BALL", "TAPER END MILL", "TAPER ENDMILL"]),
    (ToolKind::Ball, &["BALL", "BALLNOSE", "BALLEND", "BALLMILL"]),
    (ToolKind::Bull, &["BULL", "BULLNOSE"]),
    (ToolKind::Face, &["FACE MILL", "FACEMILL", "SHELL MILL", "FLY CUTTER"]),
    (ToolKind::Chamfer, &["CHAMFER", "V BIT", "VBIT", "VEE", "ENGRAVING", "ENGRAVER", "ENGRAVE", "DRILL MILL"]),
    (ToolKind::Flat, &["END MILL", "ENDMILL", "E M", "EM", "FLAT", "DOWNCUT", "UPCUT", "FLUSH TRIM", "SLOT DRILL"]),
];

/// A name with one of these is a mill's, whatever hole it also speaks of.
const MILLS: &[&str] = &["END MILL", "ENDMILL", "E M", "EM", "SLOT DRILL", "DRILL MILL", "CHAMFER MILL"];
/// What follows one of these is the tool's purpose, as in "drill for 1/4-20 tap".
const PURPOSES: &[&str] = &[" FOR ", " BEFORE ", " AFTER "];
/// A comment that starts with one of these gives the size of a feature, as in "Drill 5 mm holes".
const ORDERS: &[&str] = &["DRILL", "TAP", "SPOT", "PRE", "CHAMFER", "ENGRAVE", "ROUGH", "FINISH", "MILL", "CUT"];

/// In characters.
const LONGEST_NAME: usize = 60;

/// Fusion puts the name last, and Mastercam first.
pub(super) fn name_in(text: &str) -> String {
    let text = text.trim_start_matches([' ', '|', '=', ':', '-']);
    let name = if text.starts_with("D=") {
        text.rsplit_once(" - ").map_or("", |(_, name)| name)
    } else {
        text.split('|').next().unwrap_or(text)
    };
    if name.starts_with("ZMIN") {
        return String::new();
    }
    let words: Vec<&str> = name.split_whitespace().collect();
    words.join(" ").chars().take(LONGEST_NAME).collect()
}

/// Where a comment in upper case turns from the tool to its purpose, or else where it ends.
pub(super) fn purpose_start(upper: &str) -> usize {
    PURPOSES.iter().filter_map(|word| upper.find(word)).min().unwrap_or(upper.len())
}

pub(super) fn kind_in(upper: &str) -> Option<ToolKind> {
    let words = spaced_words(upper).replace(" BALL BEARING ", " ");
    let has_any = |wanted: &[&str]| wanted.iter().any(|word| words.contains(&format!(" {word} ")));
    let is_mill = has_any(MILLS);
    let is_ruled_out = |kind: ToolKind| is_mill && matches!(kind, ToolKind::Drill | ToolKind::Reamer | ToolKind::Tap);
    WORDS.iter().find(|(kind, wanted)| !is_ruled_out(*kind) && has_any(wanted)).map(|(kind, _)| *kind)
}

pub(super) fn says_hss(upper: &str) -> bool {
    spaced_words(upper).contains(" HSS ")
}

/// True for the name of an operation.
pub(super) fn is_order(upper: &str) -> bool {
    upper.split([' ', '-']).next().is_some_and(|first| ORDERS.contains(&first))
}

/// The words of a text, with a space on either side of each.
pub(super) fn spaced_words(text: &str) -> String {
    let words: Vec<&str> = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    format!(" {} ", words.join(" "))
}
