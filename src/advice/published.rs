//! What tool makers publish, boiled down to one row for each group of materials. docs/advice.md gives the method.

use crate::fields::Key;
use crate::fields::choices::MaterialGroup::{self, *};
use crate::fields::values::Values;
use crate::force::materials::{self, Entry};

/// The least that a publisher gives, the cautious middle of them all, and the most.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub low: f64,
    pub usual: f64,
    pub high: f64,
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

fn span([low, usual, high]: [f64; 3]) -> Span {
    Span { low, usual, high }
}

#[rustfmt::skip]
pub(super) fn row(group: MaterialGroup) -> Row {
    const NONE: [f64; 3] = [0.0; 3];
    let (solid, hss, inserts, chip, insert_chip, slot_depth) = match group {
        Aluminium =>         ([120.0, 240.0, 865.0],  [76.0, 120.0, 245.0],   [200.0, 450.0, 860.0],  [0.035, 0.08, 0.17],  0.15, 0.75),
        CastAluminium =>     ([100.0, 190.0, 305.0],  [76.0, 110.0, 230.0],   [120.0, 280.0, 860.0],  [0.035, 0.075, 0.15], 0.15, 0.75),
        Copper =>            ([76.0, 150.0, 555.0],   [30.0, 60.0, 137.0],    [150.0, 270.0, 390.0],  [0.035, 0.06, 0.1],   0.15, 0.5),
        MildSteel =>         ([30.0, 80.0, 300.0],    [21.0, 27.0, 66.0],     [130.0, 200.0, 330.0],  [0.04, 0.055, 0.1],   0.16, 0.5),
        Steel =>             ([38.0, 80.0, 250.0],    [17.0, 24.0, 61.0],     [100.0, 180.0, 296.0],  [0.03, 0.05, 0.1],    0.16, 0.5),
        ToughSteel =>        ([60.0, 75.0, 240.0],    [9.0, 17.0, 34.0],      [90.0, 140.0, 260.0],   [0.03, 0.045, 0.09],  0.14, 0.5),
        ToolSteel =>         ([9.0, 56.0, 200.0],     [12.0, 16.0, 38.0],     [80.0, 130.0, 210.0],   [0.03, 0.04, 0.08],   0.14, 0.4),
        ToughToolSteel =>    ([35.0, 50.0, 130.0],    [9.0, 12.0, 21.0],      [80.0, 110.0, 170.0],   [0.02, 0.035, 0.07],  0.12, 0.3),
        Hardened =>          ([8.0, 35.0, 80.0],      NONE,                   [30.0, 40.0, 80.0],     [0.018, 0.025, 0.056], 0.08, 0.1),
        Stainless =>         ([30.0, 65.0, 130.0],    [6.0, 16.0, 41.0],      [46.0, 120.0, 175.0],   [0.02, 0.04, 0.07],   0.13, 0.4),
        FerriticStainless => ([60.0, 75.0, 175.0],    [6.0, 16.0, 41.0],      [90.0, 130.0, 230.0],   [0.02, 0.035, 0.07],  0.14, 0.4),
        HardStainless =>     ([15.0, 45.0, 78.0],     [10.0, 12.0, 15.0],     [46.0, 80.0, 160.0],    [0.02, 0.028, 0.07],  0.11, 0.3),
        GreyIron =>          ([30.0, 80.0, 275.0],    [15.0, 22.0, 66.0],     [125.0, 200.0, 470.0],  [0.035, 0.055, 0.1],  0.18, 0.5),
        DuctileIron =>       ([30.0, 80.0, 200.0],    [15.0, 18.0, 37.0],     [150.0, 170.0, 270.0],  [0.04, 0.05, 0.1],    0.16, 0.5),
        Titanium =>          ([15.0, 40.0, 90.0],     [7.6, 11.0, 18.0],      [30.0, 45.0, 70.0],     [0.02, 0.028, 0.065], 0.1, 0.4),
        Superalloy =>        ([11.0, 20.0, 46.0],     [5.0, 9.0, 12.0],       [30.0, 35.0, 61.0],     [0.02, 0.025, 0.04],  0.09, 0.2),
        Plastic =>           ([61.0, 150.0, 720.0],   [61.0, 150.0, 500.0],   [61.0, 300.0, 720.0],   [0.1, 0.14, 0.41],    0.2, 1.0),
        Composite =>         ([100.0, 120.0, 170.0],  NONE,                   [100.0, 120.0, 170.0],  [0.02, 0.05, 0.12],   0.1, 0.75),
        Graphite =>          ([146.0, 190.0, 305.0],  NONE,                   [146.0, 190.0, 305.0],  [0.08, 0.15, 0.24],   0.2, 1.0),
        Wood =>              ([200.0, 700.0, 2400.0], [200.0, 600.0, 2400.0], [200.0, 900.0, 2400.0], [0.12, 0.2, 0.54],    0.25, 1.0),
    };
    let growth = match group {
        Wood => Growth::Wood,
        Plastic | Graphite => Growth::Plastic,
        _ => Growth::Metal,
    };
    let is_soft = matches!(group, Aluminium | CastAluminium | Copper | Plastic | Composite | Graphite | Wood);
    Row {
        solid: span(solid),
        hss: (hss != NONE).then(|| span(hss)),
        inserts: span(inserts),
        chip: span(chip),
        growth,
        insert_chip,
        slot_depth,
        ramp: if is_soft { 10.0 } else { 3.0 },
    }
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

/// The group that the fields name, or else that of their catalogue material. Where the two contradict each other, it is
/// the one that is cut more slowly.
pub(super) fn group_of(values: &Values) -> Option<MaterialGroup> {
    match (values.given_choice(Key::MaterialGroup), catalogue_group(values)) {
        (Some(named), Some(listed)) if !are_alike(named, listed) && row(listed).solid.high < row(named).solid.high => {
            Some(listed)
        }
        (named, listed) => named.or(listed),
    }
}

pub(super) fn catalogue_group(values: &Values) -> Option<MaterialGroup> {
    materials::find(values.text(Key::Material)?).map(group_of_entry)
}

/// True if one grade can be in either group, by its heat treatment or its form.
pub(super) fn are_alike(a: MaterialGroup, b: MaterialGroup) -> bool {
    const NEIGHBOURS: [[MaterialGroup; 2]; 4] =
        [[MildSteel, Steel], [Steel, ToughSteel], [ToolSteel, ToughToolSteel], [ToughSteel, ToughToolSteel]];
    a == b || NEIGHBOURS.contains(&[a, b]) || NEIGHBOURS.contains(&[b, a])
}

pub(super) fn group_of_entry(entry: Entry) -> MaterialGroup {
    let material = entry.material;
    match (material.iso, material.id) {
        _ if entry.id() == "17-4" => HardStainless,
        ('P', "vdi-1" | "mild-steel") => MildSteel,
        ('P', "vdi-3" | "vdi-5" | "vdi-7" | "vdi-8" | "vdi-9" | "42crmo4") => ToughSteel,
        ('P', "vdi-10" | "tool-steel") => ToolSteel,
        ('P', "vdi-11") => ToughToolSteel,
        ('P', "vdi-12" | "vdi-13") => FerriticStainless,
        ('P', _) => Steel,
        ('M', _) => Stainless,
        ('K', "vdi-15" | "vdi-16" | "grey-iron" | "en-gjl-250") => GreyIron,
        ('K', _) => DuctileIron,
        ('N', "vdi-23" | "vdi-24" | "vdi-25" | "cast-aluminium") => CastAluminium,
        ('N', "vdi-26" | "vdi-27" | "vdi-28") => Copper,
        ('N', _) => Aluminium,
        ('S', _) if material.name.starts_with("Ti") => Titanium,
        ('S', _) => Superalloy,
        ('O', "fibre-plastics") => Composite,
        ('O', "graphite") => Graphite,
        ('O', _) if material.is_wood() => Wood,
        ('O', _) => Plastic,
        _ => Hardened,
    }
}
