//! A tool as a comment describes it: `D=6 CR=1 - bull nose end mill`, `1/2" DIA. 2 FLUTE E.M.`, `End Mill {4 mm}`.

use super::hole_names::{HoleWords, gauge_in};
use super::labels::{Dimension, Labelled, dimension_of};
use super::numerals::{self, Notation, Numeral};
use super::tool_names::{is_order, kind_in, name_in, purpose_start, says_hss};
use super::units::mm_per_unit;
use crate::fields::quantity::Units;
use crate::program::setup::ToolKind;
use std::ops::RangeInclusive;

/// Two sizes within this share of each other differ only as a rounded one does.
const ROUNDED: f64 = 0.01;
/// What a tool can have, in mm, in degrees and as a count. A number outside these means something else.
const DIAMETERS: RangeInclusive<f64> = 0.001..=2500.0;
const POINT_ANGLES: RangeInclusive<f64> = 1.0..=178.0;
const FLUTES: RangeInclusive<f64> = 1.0..=30.0;
/// A size without a unit and above this, in an inch program, may be the name of a metric tool.
const LARGEST_BARE_INCHES: f64 = 1.5;

#[derive(Clone, Debug, Default)]
pub(crate) struct Description {
    pub name: String,
    pub kind: Option<ToolKind>,
    pub diameter: Option<f64>,
    /// True if the comment may mean another diameter.
    pub is_size_unsure: bool,
    pub corner: Option<f64>,
    /// From edge to edge, in degrees.
    pub angle: Option<f64>,
    pub teeth: Option<f64>,
    pub flute_length: Option<f64>,
    pub helix: Option<f64>,
    pub is_hss: bool,
    pub hole: HoleWords,
}

/// What a comment starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heading {
    ToolNumber,
    None,
}

/// The diameter among numbers that have no label.
struct LikeliestSize {
    diameter: f64,
    /// True if another may be meant.
    is_unsure: bool,
}

/// True for sizes that differ only as a rounded one does.
pub(crate) fn is_same_size(size: f64, other: f64) -> bool {
    (size / other - 1.0).abs() < ROUNDED
}

fn likeliest_size(numbers: &[Numeral], units: Units, heading: Heading) -> Option<LikeliestSize> {
    let with_unit = numbers.iter().find(|number| number.unit().is_some());
    let leading = numbers.iter().find(|number| number.leads());
    // Elsewhere than in a tool's own line, a bare number is too often a stock's size or an operation's number.
    let decimal = numbers.iter().find(|number| number.notation == Notation::Decimal && heading == Heading::ToolNumber);
    let chosen = with_unit.or(leading).or(decimal)?;
    let diameter = chosen.length(units);
    let is_unit_plain = match (chosen.unit(), units) {
        (Some(_), _) => true,
        (None, Units::Inch) if chosen.value > LARGEST_BARE_INCHES => return None,
        // A list in inches may name a 1 mm tool so, and one in mm a quarter-inch tool.
        (None, Units::Inch) => chosen.leads() && chosen.value < 1.0,
        (None, Units::Metric) => chosen.leads() && chosen.value >= 1.0,
    };
    let may_be_size = |number: &&Numeral| !number.is_bare_whole() || number.leads();
    let has_rival = numbers.iter().filter(may_be_size).any(|other| !is_same_size(other.length(units), diameter));
    Some(LikeliestSize { diameter, is_unsure: !is_unit_plain || chosen.notation == Notation::Joined || has_rival })
}

/// As the 20 of `1/4-20` and the 1 of `M6X1` do.
fn follows_size(number: &Numeral) -> bool {
    let before_joint = number.before.trim_end().strip_suffix(['-', 'X']);
    before_joint.is_some_and(|text| text.trim_end().ends_with(|c: char| c.is_ascii_digit()))
}

impl Description {
    pub(super) fn of(text: &str, units: Units, heading: Heading) -> Self {
        let upper = text.to_ascii_uppercase();
        if let Some(list) = upper.strip_prefix("TOOL/MILL") {
            return Self::of_cutviewer(list, units);
        }
        // Mastercam goes on with the operation's allowances, after the name.
        let upper = upper.split("XY STOCK").next().unwrap_or_default();
        let name_end = purpose_start(upper);
        let kind = kind_in(&upper[..name_end]);
        let mut tool = Self { name: name_in(text), kind, is_hss: says_hss(upper), ..Self::default() };
        let unlabelled = tool.read_numbers(upper, name_end, units);
        if tool.diameter.is_none()
            && kind.is_some()
            && let Some(LikeliestSize { diameter, is_unsure }) = likeliest_size(&unlabelled, units, heading)
        {
            let is_corner_too_large = tool.corner.is_some_and(|corner| 2.0 * corner > (1.0 + ROUNDED) * diameter);
            tool.diameter = Some(diameter);
            tool.is_size_unsure = is_unsure || is_corner_too_large;
        }
        tool.take_hole_words(&upper[..name_end], upper.contains("D=") || upper.contains("DIA"));
        tool.angle = tool.angle.filter(|angle| POINT_ANGLES.contains(angle));
        tool.diameter = tool.diameter.filter(|diameter| DIAMETERS.contains(diameter));
        tool
    }

    /// A thread or a drill's gauge gives the size, unless that `is_labelled` and is another.
    fn take_hole_words(&mut self, name: &str, is_labelled: bool) {
        self.hole = HoleWords::of(name, self.kind);
        let named = match self.kind {
            Some(ToolKind::Drill) => gauge_in(name, self.hole),
            Some(ToolKind::Tap) => self.hole.thread.map(|thread| thread.diameter),
            _ => None,
        };
        let Some(named) = named else { return };
        let agrees = self.diameter.is_none_or(|diameter| is_same_size(diameter, named));
        if agrees || self.kind == Some(ToolKind::Tap) && !is_labelled {
            self.diameter = Some(named);
            self.is_size_unsure = false;
        } else {
            self.hole.thread = None;
            // A number beside a labelled size is as likely the tool's place in a list.
            self.is_size_unsure |= !is_labelled;
        }
    }

    /// Takes the numbers that have a label, and returns the others that stand before `name_end`.
    fn read_numbers<'a>(&mut self, text: &'a str, name_end: usize, units: Units) -> Vec<Numeral<'a>> {
        let is_tap = self.kind == Some(ToolKind::Tap);
        let speaks_of_thread = is_tap || text.contains("TAP") && !text.contains("TAPER");
        // In `1/2 BULL R.06` the corner is in inches too, whatever the program is in.
        let first_unit = numerals::in_name(text).find_map(|number| number.unit());
        let units_of_name = if text.contains("D=") { units } else { first_unit.unwrap_or(units) };
        let mut unlabelled = Vec::new();
        let mut previous: Option<Labelled> = None;
        for number in numerals::in_name(text) {
            let dimension = dimension_of(&number, previous.as_ref());
            match dimension {
                Dimension::Diameter => self.take_diameter(&number, units),
                Dimension::Corner => self.corner = Some(number.length(units_of_name)),
                Dimension::Taper if self.kind == Some(ToolKind::Drill) => self.angle = Some(number.value),
                Dimension::Taper => self.angle = Some(2.0 * number.value),
                Dimension::Angle if matches!(self.kind, Some(ToolKind::Drill | ToolKind::Chamfer)) => {
                    self.angle = Some(number.value);
                }
                Dimension::Helix => self.helix = Some(number.value),
                Dimension::Flutes => {
                    self.teeth = Some(number.value).filter(|count| count.fract() == 0.0 && FLUTES.contains(count));
                }
                Dimension::FluteLength => self.flute_length = Some(number.length(units_of_name)),
                Dimension::MetricThread if is_tap => self.diameter = self.diameter.or(Some(number.value)),
                // This is a thread's pitch. The size before it is the tap's, and not that of its drill.
                Dimension::Unlabelled if speaks_of_thread && follows_size(&number) => {
                    if !is_tap && previous.is_some_and(|previous| previous.dimension == Dimension::Unlabelled) {
                        unlabelled.pop();
                    }
                }
                Dimension::Unlabelled if number.before.len() < name_end => unlabelled.push(number),
                Dimension::Unlabelled | Dimension::Angle | Dimension::MetricThread | Dimension::Other => {}
            }
            previous = Some(Labelled { number, dimension });
        }
        unlabelled
    }

    fn take_diameter(&mut self, number: &Numeral, units: Units) {
        let diameter = number.length(units);
        let is_second_size = self.diameter.is_some_and(|first| !is_same_size(first, diameter));
        self.is_size_unsure |= number.notation == Notation::Joined || is_second_size;
        self.diameter = Some(diameter);
    }

    /// Carbide Create's `TOOL/MILL, diameter, corner, length, angle from the axis`.
    fn of_cutviewer(list: &str, units: Units) -> Self {
        let numbers: Vec<f64> = numerals::listed(list).collect();
        let size = |index: usize| numbers.get(index).map(|size| size * mm_per_unit(units)).filter(|size| *size > 0.0);
        let angle = numbers.get(3).map(|half| 2.0 * half).filter(|angle| POINT_ANGLES.contains(angle));
        let kind = if angle.is_some() { ToolKind::Chamfer } else { ToolKind::Flat };
        Self {
            kind: Some(kind),
            diameter: size(0).filter(|diameter| diameter <= DIAMETERS.end()),
            corner: size(1).filter(|_| angle.is_none()),
            angle,
            ..Self::default()
        }
    }

    /// True if it cannot be an operation's name: it has a size as well as a kind, or calls the size a tool's.
    pub(super) fn is_certain(&self) -> bool {
        let name = self.name.to_ascii_uppercase();
        let is_gauge_drill =
            self.kind == Some(ToolKind::Drill) && ["#", "NO. ", "LET"].iter().any(|start| name.starts_with(start));
        let is_sized_tool = self.diameter.is_some() && (self.kind.is_some() || name.contains("TOOL"));
        is_gauge_drill || is_sized_tool && !is_order(&name)
    }

    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.kind.zip(other.kind).is_none_or(|(kind, other)| kind == other) && !self.contradicts(other)
    }

    /// True if both give a size, and they differ.
    pub(super) fn contradicts(&self, other: &Self) -> bool {
        self.diameter.zip(other.diameter).is_some_and(|(size, other)| !is_same_size(size, other))
    }

    /// With what `other` says where this says nothing.
    pub(super) fn completed_by(self, other: Self) -> Self {
        let is_size_unsure = match (self.diameter, other.diameter) {
            (Some(_), Some(_)) => self.contradicts(&other) || self.is_size_unsure && other.is_size_unsure,
            _ => self.is_size_unsure || other.is_size_unsure,
        };
        Self {
            is_size_unsure,
            name: if self.name.is_empty() { other.name } else { self.name },
            kind: self.kind.or(other.kind),
            diameter: self.diameter.or(other.diameter),
            corner: self.corner.or(other.corner),
            angle: self.angle.or(other.angle),
            teeth: self.teeth.or(other.teeth),
            flute_length: self.flute_length.or(other.flute_length),
            helix: self.helix.or(other.helix),
            is_hss: self.is_hss || other.is_hss,
            hole: self.hole.completed_by(other.hole),
        }
    }
}
