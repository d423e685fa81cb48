//! What tool makers publish, boiled down to one row for each group of materials. docs/advice.md gives the method.

use crate::equipment::Material;
use crate::fields::choices::MaterialGroup::{self, *};

/// The least that a publisher gives, the cautious middle of them all, and the most.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub low: f64,
    pub usual: f64,
    pub high: f64,
}

impl Span {
    /// With a factor on each of its three figures.
    pub(super) fn scaled(self, low: f64, usual: f64, high: f64) -> Self {
        Self { low: low * self.low, usual: usual * self.usual, high: high * self.high }
    }
}

/// How the chip grows with the tool's diameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Growth {
    Metal,
    Plastic,
    Wood,
}

pub(super) struct Row {
    /// Cutting speeds in m/min, at half the diameter or more of width.
    pub solid: Span,
    /// Absent if high-speed steel cannot cut it.
    pub hss: Option<Span>,
    pub inserts: Span,
    /// The largest chip of a solid 10 mm tool, in mm.
    pub chip: Span,
    pub growth: Growth,
    /// The usual largest chip of an insert.
    pub insert_chip: f64,
    /// The usual depth of a slot, in diameters.
    pub slot_depth: f64,
    /// The steepest usual ramp, in degrees.
    pub ramp: f64,
}

pub(super) const fn span(low: f64, usual: f64, high: f64) -> Span {
    Span { low, usual, high }
}

#[rustfmt::skip]
pub(super) fn row(group: MaterialGroup) -> Row {
    let (solid, hss, inserts, chip, insert_chip, slot_depth) = match group {
        Aluminium =>         (span(120.0, 240.0, 865.0),  Some(span(76.0, 120.0, 245.0)),   span(200.0, 450.0, 860.0),  span(0.035, 0.08, 0.17),   0.15, 0.75),
        CastAluminium =>     (span(100.0, 190.0, 305.0),  Some(span(76.0, 110.0, 230.0)),   span(120.0, 280.0, 860.0),  span(0.035, 0.075, 0.15),  0.15, 0.75),
        Copper =>            (span(76.0, 150.0, 555.0),   Some(span(30.0, 60.0, 137.0)),    span(150.0, 270.0, 390.0),  span(0.035, 0.06, 0.1),    0.15, 0.5),
        MildSteel =>         (span(30.0, 80.0, 300.0),    Some(span(21.0, 27.0, 66.0)),     span(130.0, 200.0, 330.0),  span(0.04, 0.055, 0.1),    0.16, 0.5),
        Steel =>             (span(38.0, 80.0, 250.0),    Some(span(17.0, 24.0, 61.0)),     span(100.0, 180.0, 296.0),  span(0.03, 0.05, 0.1),     0.16, 0.5),
        ToughSteel =>        (span(60.0, 75.0, 240.0),    Some(span(9.0, 17.0, 34.0)),      span(90.0, 140.0, 260.0),   span(0.03, 0.045, 0.09),   0.14, 0.5),
        ToolSteel =>         (span(9.0, 56.0, 200.0),     Some(span(12.0, 16.0, 38.0)),     span(80.0, 130.0, 210.0),   span(0.03, 0.04, 0.08),    0.14, 0.4),
        ToughToolSteel =>    (span(35.0, 50.0, 130.0),    Some(span(9.0, 12.0, 21.0)),      span(80.0, 110.0, 170.0),   span(0.02, 0.035, 0.07),   0.12, 0.3),
        Hardened =>          (span(8.0, 35.0, 80.0),      None,                             span(30.0, 40.0, 80.0),     span(0.018, 0.025, 0.056), 0.08, 0.1),
        Stainless =>         (span(30.0, 65.0, 130.0),    Some(span(6.0, 16.0, 41.0)),      span(46.0, 120.0, 175.0),   span(0.02, 0.04, 0.07),    0.13, 0.4),
        FerriticStainless => (span(60.0, 75.0, 175.0),    Some(span(6.0, 16.0, 41.0)),      span(90.0, 130.0, 230.0),   span(0.02, 0.035, 0.07),   0.14, 0.4),
        HardStainless =>     (span(15.0, 45.0, 78.0),     Some(span(10.0, 12.0, 15.0)),     span(46.0, 80.0, 160.0),    span(0.02, 0.028, 0.07),   0.11, 0.3),
        GreyIron =>          (span(30.0, 80.0, 275.0),    Some(span(15.0, 22.0, 66.0)),     span(125.0, 200.0, 470.0),  span(0.035, 0.055, 0.1),   0.18, 0.5),
        DuctileIron =>       (span(30.0, 80.0, 200.0),    Some(span(15.0, 18.0, 37.0)),     span(150.0, 170.0, 270.0),  span(0.04, 0.05, 0.1),     0.16, 0.5),
        Titanium =>          (span(15.0, 40.0, 90.0),     Some(span(7.6, 11.0, 18.0)),      span(30.0, 45.0, 70.0),     span(0.02, 0.028, 0.065),  0.1, 0.4),
        Superalloy =>        (span(11.0, 20.0, 46.0),     Some(span(5.0, 9.0, 12.0)),       span(30.0, 35.0, 61.0),     span(0.02, 0.025, 0.04),   0.09, 0.2),
        Plastic =>           (span(61.0, 150.0, 720.0),   Some(span(61.0, 150.0, 500.0)),   span(61.0, 300.0, 720.0),   span(0.1, 0.14, 0.41),     0.2, 1.0),
        Composite =>         (span(100.0, 120.0, 170.0),  None,                             span(100.0, 120.0, 170.0),  span(0.02, 0.05, 0.12),    0.1, 0.75),
        Graphite =>          (span(146.0, 190.0, 305.0),  None,                             span(146.0, 190.0, 305.0),  span(0.08, 0.15, 0.24),    0.2, 1.0),
        Wood =>              (span(200.0, 700.0, 2400.0), Some(span(200.0, 600.0, 2400.0)), span(200.0, 900.0, 2400.0), span(0.12, 0.2, 0.54),     0.25, 1.0),
    };
    let growth = match group {
        Wood => Growth::Wood,
        Plastic | Graphite => Growth::Plastic,
        _ => Growth::Metal,
    };
    let is_soft = matches!(group, Aluminium | CastAluminium | Copper | Plastic | Composite | Graphite | Wood);
    Row { solid, hss, inserts, chip, growth, insert_chip, slot_depth, ramp: if is_soft { 10.0 } else { 3.0 } }
}

/// The most that tables for HSS end mills give, in m/min. They stop well short of those for turning tools and face mills.
/// Cast aluminium, tempered tool steel, ferritic stainless and ductile iron have none, and follow their neighbours.
pub(super) fn fastest_hss_end_mill(group: MaterialGroup) -> f64 {
    match group {
        CastAluminium => 152.0,
        MildSteel | GreyIron => 37.0,
        Steel | DuctileIron => 30.5,
        ToughSteel | ToolSteel => 21.5,
        ToughToolSteel => 17.0,
        Stainless | FerriticStainless => 23.0,
        _ => f64::INFINITY,
    }
}

/// The group that is named, or else that of the catalogue's entry. Where the two contradict each other, it is the one
/// that is cut more slowly.
pub(crate) fn group_of(material: &Material) -> Option<MaterialGroup> {
    match (material.named_group, material.catalogue_group()) {
        (Some(named), Some(listed)) if !are_alike(named, listed) && row(listed).solid.high < row(named).solid.high => {
            Some(listed)
        }
        (named, listed) => named.or(listed),
    }
}

/// True if one grade can be in either group, by its heat treatment or its form.
pub(super) fn are_alike(first: MaterialGroup, second: MaterialGroup) -> bool {
    const NEIGHBOURS: [[MaterialGroup; 2]; 4] =
        [[MildSteel, Steel], [Steel, ToughSteel], [ToolSteel, ToughToolSteel], [ToughSteel, ToughToolSteel]];
    first == second || NEIGHBOURS.contains(&[first, second]) || NEIGHBOURS.contains(&[second, first])
}

/// True for what a router cuts: it is soft, and takes long tools and fast spindles.
pub(super) fn is_routed(group: MaterialGroup) -> bool {
    matches!(group, Wood | Plastic)
}
