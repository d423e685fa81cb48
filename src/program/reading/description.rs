//! A tool as a comment describes it: `D=6 CR=1 - bull nose end mill`, `1/2" DIA. 2 FLUTE E.M.`, `End Mill {4 mm}`.

use crate::fields::quantity::{Quantity, Units};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Flat,
    Ball,
    Bull,
    Face,
    /// Its diameter is that at which its cone ends.
    Chamfer,
    /// Its diameter is that of its tip.
    Tapered,
    Drill,
    Reamer,
    Tap,
    Undercutting,
    Probe,
}

/// A comment has the first of these shapes whose word stands in it.
#[rustfmt::skip]
const WORDS: &[(Shape, &[&str])] = &[
    (Shape::Undercutting, &["DOVETAIL", "LOLLIPOP", "WOODRUFF", "KEYSEAT", "T SLOT", "SLOT MILL", "THREAD MILL", "THREADMILL", "SAW", "KEYHOLE"]),
    (Shape::Probe, &["PROBE"]),
    (Shape::Tap, &["TAP"]),
    (Shape::Reamer, &["REAMER", "BORING BAR", "COUNTERBORE", "SLOT DRILL"]),
    (Shape::Drill, &["DRILL", "SPOTDRILL", "CENTERDRILL", "COUNTERSINK", "COUNTER SINK", "CSINK"]),
    (Shape::Tapered, &["TAPERED"]),
    (Shape::Ball, &["BALL", "BALLNOSE", "BALLEND", "BALLMILL"]),
    (Shape::Bull, &["BULL", "BULLNOSE"]),
    (Shape::Face, &["FACE MILL", "FACEMILL", "SHELL MILL", "FLY CUTTER"]),
    (Shape::Chamfer, &["CHAMFER", "V BIT", "VBIT", "VEE", "ENGRAVING", "ENGRAVER", "ENGRAVE"]),
    (Shape::Flat, &["END MILL", "ENDMILL", "E M", "EM", "FLAT", "DOWNCUT", "UPCUT"]),
];

/// A comment that starts with one of these gives the size of a feature, as in "Drill 5 mm holes".
const ORDERS: &[&str] = &["DRILL", "TAP", "SPOT", "PRE", "CHAMFER", "ENGRAVE", "ROUGH", "FINISH", "MILL", "CUT"];

/// A size without a unit and above this, in an inch program, may be the name of a metric tool.
const LARGEST_BARE_INCHES: f64 = 1.5;

#[derive(Clone, Debug, Default)]
pub(crate) struct Description {
    pub name: String,
    pub shape: Option<Shape>,
    pub diameter: Option<f64>,
    pub corner: Option<f64>,
    /// From edge to edge, in degrees.
    pub angle: Option<f64>,
    pub teeth: Option<f64>,
    pub flute_length: Option<f64>,
    pub is_hss: bool,
}

/// A number in a comment, with the text on either side.
struct Found<'a> {
    value: f64,
    is_fraction: bool,
    before: &'a str,
    after: &'a str,
}

fn found(text: &str) -> impl Iterator<Item = Found<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let digit = at + text[at..].find(|c: char| c.is_ascii_digit())?;
            let is_after_point =
                text[..digit].strip_suffix('.').is_some_and(|before| !before.ends_with(char::is_alphabetic));
            let start = digit - usize::from(is_after_point && digit > at);
            at = text[digit..]
                .find(|c: char| !c.is_ascii_digit() && c != '.' && c != '/')
                .map_or(text.len(), |length| digit + length);
            let (top, bottom) = text[start..at].split_once('/').unwrap_or((&text[start..at], "1"));
            if let (Ok(top), Ok(under)) = (top.parse::<f64>(), bottom.parse::<f64>()) {
                return Some(Found {
                    value: top / under,
                    is_fraction: bottom != "1",
                    before: &text[..start],
                    after: text[at..].trim_start(),
                });
            }
        }
    })
}

/// The numbers of a comment, with their signs.
pub(super) fn numbers(text: &str) -> impl Iterator<Item = f64> {
    found(text).map(|number| if number.before.ends_with('-') { -number.value } else { number.value })
}

impl Found<'_> {
    fn follows(&self, words: &[&str]) -> bool {
        let before = self.before.trim_end_matches([' ', '=', ':', '-', '.']);
        words.iter().any(|word| before.strip_suffix(word).is_some_and(|rest| !rest.ends_with(char::is_alphabetic)))
    }

    /// True if one of `words` comes next, but for a unit.
    fn precedes(&self, words: &[&str]) -> bool {
        let after = self.after.trim_start_matches("MM").trim_start_matches(['"', ' ', '-']);
        words.iter().any(|word| after.starts_with(word))
    }

    fn unit(&self) -> Option<Units> {
        let word = self.after.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        match word {
            "MM" => Some(Units::Metric),
            "IN" | "INCH" | "INCHES" => Some(Units::Inch),
            _ => (self.is_fraction || self.after.starts_with(['"', '\''])).then_some(Units::Inch),
        }
    }

    fn length(&self, units: Units) -> f64 {
        self.value * Quantity::Length.unit(self.unit().unwrap_or(units)).1
    }
}

impl Description {
    pub(super) fn of(text: &str, units: Units) -> Self {
        let upper = text.to_ascii_uppercase();
        if let Some(sizes) = upper.strip_prefix("TOOL/MILL") {
            return Self::of_cutviewer(&numbers(sizes).collect::<Vec<_>>(), units);
        }
        // Mastercam goes on with the operation's allowances, after the name.
        let upper = upper.split("XY STOCK").next().unwrap_or_default();
        let words = format!(
            " {} ",
            upper.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
        );
        let shape = WORDS
            .iter()
            .find(|(_, own)| own.iter().any(|word| words.contains(&format!(" {word} "))))
            .map(|(shape, _)| *shape);
        let mut own = Self { name: name_in(text), shape, is_hss: words.contains(" HSS "), ..Self::default() };
        let mut by_name = None;
        for number in found(upper) {
            let (length, is_angle) = (Some(number.length(units)), number.precedes(&["DEG", "°"]));
            match () {
                _ if number.before.ends_with("D=") && number.follows(&["D"])
                    || number.follows(&["DIA", "DIAM", "DIAMETER"]) && !number.precedes(&["FL", "RAD"]) =>
                {
                    own.diameter = length
                }
                _ if number.follows(&["CR", "CORNER RAD", "CORNER RADIUS"]) || number.precedes(&["RAD", "CR "]) => {
                    own.corner = length
                }
                // Fusion gives a mill's angle from the axis, and a drill's from edge to edge.
                _ if number.follows(&["TAPER"]) => {
                    own.angle = Some(number.value * if shape == Some(Shape::Drill) { 1.0 } else { 2.0 })
                }
                _ if is_angle => {
                    own.angle = Some(number.value).filter(|_| matches!(shape, Some(Shape::Drill | Shape::Chamfer)))
                }
                _ if number.precedes(&["LOC"]) => own.flute_length = length,
                _ if number.precedes(&["FLUTE", "FL ", "FL,"])
                    || number.after == "FL"
                    || number.follows(&["FLUTES"]) =>
                {
                    own.teeth = Some(number.value).filter(|teeth| teeth.fract() == 0.0 && (1.0..=30.0).contains(teeth));
                }
                _ if by_name.is_some()
                    || number.before.ends_with(|c: char| c.is_alphabetic() || c == '#' || c == '=') => {}
                _ if number.unit().is_some() => by_name = Some(length),
                _ if !number.before.contains(char::is_alphanumeric) => {
                    by_name = Some(length.filter(|_| units == Units::Metric || number.value <= LARGEST_BARE_INCHES));
                }
                _ => {}
            }
        }
        own.angle = own.angle.filter(|angle| (1.0..=178.0).contains(angle));
        own.diameter = own
            .diameter
            .or(by_name.flatten().filter(|_| shape.is_some()))
            .filter(|size| (0.001..=2500.0).contains(size));
        own
    }

    /// Carbide Create's `TOOL/MILL, diameter, corner, length, angle from the axis`.
    fn of_cutviewer(sizes: &[f64], units: Units) -> Self {
        let size = |index: usize| {
            sizes.get(index).map(|size| size * Quantity::Length.unit(units).1).filter(|size| *size > 0.0)
        };
        let angle = sizes.get(3).map(|half| 2.0 * half).filter(|angle| (1.0..=178.0).contains(angle));
        let shape = if angle.is_some() { Shape::Chamfer } else { Shape::Flat };
        Self {
            shape: Some(shape),
            diameter: size(0).filter(|size| *size <= 2500.0),
            corner: size(1).filter(|_| angle.is_none()),
            angle,
            ..Self::default()
        }
    }

    /// True if it cannot be an operation's name: it has a size as well as a shape, or calls the size a tool's.
    pub(super) fn is_certain(&self) -> bool {
        let name = self.name.to_ascii_uppercase();
        let is_gauge_drill =
            self.shape == Some(Shape::Drill) && ["#", "NO. ", "LET"].iter().any(|start| name.starts_with(start));
        let is_order = name.split([' ', '-']).next().is_some_and(|first| ORDERS.contains(&first));
        is_gauge_drill || !is_order && self.diameter.is_some() && (self.shape.is_some() || name.contains("TOOL"))
    }

    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.shape.zip(other.shape).is_none_or(|(own, other)| own == other)
            && self.diameter.zip(other.diameter).is_none_or(|(own, other)| (own / other - 1.0).abs() < 0.01)
    }

    pub(super) fn completed_by(self, other: Self) -> Self {
        Self {
            name: if self.name.is_empty() { other.name } else { self.name },
            shape: self.shape.or(other.shape),
            diameter: self.diameter.or(other.diameter),
            corner: self.corner.or(other.corner),
            angle: self.angle.or(other.angle),
            teeth: self.teeth.or(other.teeth),
            flute_length: self.flute_length.or(other.flute_length),
            is_hss: self.is_hss || other.is_hss,
        }
    }
}

/// Fusion puts the name last, and Mastercam first.
fn name_in(text: &str) -> String {
    const LONGEST: usize = 60;
    let text = text.trim_start_matches([' ', '|', '=', ':', '-']);
    let name = if text.starts_with("D=") {
        text.rsplit_once(" - ").map_or("", |(_, name)| name)
    } else {
        text.split('|').next().unwrap_or(text)
    };
    let name = if name.starts_with("ZMIN") { "" } else { name };
    name.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(LONGEST).collect()
}
