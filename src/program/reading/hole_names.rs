//! What a comment says of a drill, a reamer or a tap: `NO. 33 DRILL`, `4.00-0.7 TAP RH`, `M8X1.25 FORM TAP`.

use super::tool_names::spaced_words;
use crate::fields::choices::{HoleToolMaterial, HoleToolType};
use crate::fields::drills::Drill;
use crate::fields::thread::Thread;
use crate::program::setup::ToolKind;

/// What is known of a tool beyond its kind and its size.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct HoleWords {
    pub is_spot: bool,
    pub forms: bool,
    /// True for a boring bar or a counterbore, which takes far more than a reamer.
    pub bores: bool,
    pub thread: Option<Thread>,
    pub material: Option<HoleToolMaterial>,
}

impl HoleWords {
    /// `name` is in upper case, and without the tool's purpose.
    pub(super) fn of(name: &str, kind: Option<ToolKind>) -> Self {
        let words = spaced_words(name);
        let says = |wanted: &[&str]| wanted.iter().any(|word| words.contains(&format!(" {word}")));
        let materials = [
            ("CARBIDE", HoleToolMaterial::Carbide),
            ("COBALT", HoleToolMaterial::Cobalt),
            ("HSS", HoleToolMaterial::Steel),
        ];
        let is_left_hand = says(&["LH ", "TAPLH", "LEFT"]);
        let thread = matches!(kind, Some(ToolKind::Tap) | None).then(|| thread_in(name)).flatten();
        Self {
            is_spot: says(&["SPOT", "CENTER", "CENTRE", "COUNTERSINK", "COUNTER SINK", "CSINK"]),
            forms: says(&["FORM", "ROLL"]),
            bores: says(&["BORING", "COUNTERBORE"]),
            thread: thread.map(|thread| Thread { is_left_hand, ..thread }),
            material: materials.into_iter().find(|(word, _)| says(&[word])).map(|(_, material)| material),
        }
    }

    pub(super) fn completed_by(self, other: Self) -> Self {
        Self {
            is_spot: self.is_spot || other.is_spot,
            forms: self.forms || other.forms,
            bores: self.bores || other.bores,
            thread: self.thread.or(other.thread),
            material: self.material.or(other.material),
        }
    }

    /// `None` for a tool of this kind that is no drill, reamer or tap.
    pub(crate) fn tool_type(self, kind: ToolKind) -> Option<HoleToolType> {
        match kind {
            ToolKind::Drill => Some(if self.is_spot { HoleToolType::Spot } else { HoleToolType::Drill }),
            ToolKind::Reamer => (!self.bores).then_some(HoleToolType::Ream),
            ToolKind::Tap => Some(if self.forms { HoleToolType::FormTap } else { HoleToolType::Tap }),
            _ => None,
        }
    }
}

/// The parts of a name, in which `NO. 10` and `M6 X 1` are one each.
fn parts(name: &str) -> Vec<String> {
    let joined = name.replace("NO. ", "#").replace("NO.", "#").replace("# ", "#").replace(" X ", "X");
    joined.split([' ', '|', '(', ')', '"', '_']).filter(|part| !part.is_empty()).map(String::from).collect()
}

fn thread_in(name: &str) -> Option<Thread> {
    let parts = parts(name);
    // 1 1/4-7 is in two parts.
    let pairs = parts.windows(2).filter(|pair| pair[0].len() == 1 && pair[1].contains('/')).map(|pair| pair.join(" "));
    let read = |text: String| {
        // Mastercam writes a metric tap as 4.00-0.7.
        let as_metric = || Thread::named(&format!("M{text}")).ok().filter(|_| text.contains(['-', 'X']));
        Thread::named(&text).ok().or_else(as_metric)
    };
    pairs.chain(parts.iter().cloned()).find_map(read)
}

/// The diameter of a number or letter drill. A centre drill's number is of another series.
pub(super) fn gauge_in(name: &str, words: HoleWords) -> Option<f64> {
    let parts = parts(name);
    let is_drill = |index: usize| parts.get(index).is_some_and(|part| part == "DRILL");
    let says_letter =
        |index: usize| parts.get(index).is_some_and(|part| ["LETTER", "LTR.", "LTR", "LET."].contains(&&**part));
    let is_gauge = |(index, part): &(usize, &String)| {
        let is_letter = part.len() == 1 && (is_drill(index + 1) || says_letter(index.wrapping_sub(1)));
        part.starts_with('#') || is_letter
    };
    let (_, part) = parts.iter().enumerate().find(is_gauge).filter(|_| !words.is_spot)?;
    Drill::named(part)?.ok().map(Drill::diameter)
}
