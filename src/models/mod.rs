//! The published chip-thickness models, one file for each paper, behind one interface.

mod bao_tansel;
mod circular;
pub mod kumanchik;
pub mod lefterov;
mod li;
pub mod ozdoganlar;
mod poka;

use crate::angle::Angle;
use crate::cut::milling::Cut;
use crate::cut::table::MODELS;
use crate::error::{Warning, listed};
use crate::geometry::chip::{Chip, Contact, INSET, Plane, Span};
use crate::geometry::outline::Outline;
use crate::geometry::{exact, normal};
use crate::numeric::{ACCURACY, root};
use std::borrow::Cow;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// An input that a model may leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Input {
    Runout,
    Pitch,
    Rake,
    Profile,
    AxialRunout,
    Arc,
}

use Input::{Arc, AxialRunout, Pitch, Profile, Rake, Runout};

const TEXTBOOK: &[Input] = &[Runout, Pitch, Rake, Profile, AxialRunout, Arc];
const ONE_TOOTH_BACK: &[Input] = &[Runout, Profile, AxialRunout, Arc];

/// A model of the chip that one tooth takes in one plane.
#[derive(Clone, Copy, Debug)]
pub struct Model {
    pub id: &'static str,
    chip: fn(&Plane, usize) -> Chip,
    ignores: &'static [Input],
}

const fn model(id: &'static str, chip: fn(&Plane, usize) -> Chip, ignores: &'static [Input]) -> Model {
    Model { id, chip, ignores }
}

impl Model {
    pub const EXACT: Self = model("exact", exact::chip, &[]);

    pub const ALL: &[Self] = &[
        Self::EXACT,
        model("circular", circular::chip, TEXTBOOK),
        model("bao-tansel", bao_tansel::chip, TEXTBOOK),
        model("kumanchik", kumanchik::chip, &[Rake, Profile, AxialRunout, Arc]),
        model("li-published", li::published, TEXTBOOK),
        model("li-corrected", li::corrected, TEXTBOOK),
        model("poka-m0", poka::velocity_corrected, &[Profile, AxialRunout, Arc]),
        model("poka-m1", poka::contact_length, &[Profile, AxialRunout]),
        model("poka-circle", poka::circle, ONE_TOOTH_BACK),
        model("poka-taylor1", poka::taylor::<1>, ONE_TOOTH_BACK),
        model("poka-taylor2", poka::taylor::<2>, ONE_TOOTH_BACK),
        model("poka-taylor3", poka::taylor::<3>, ONE_TOOTH_BACK),
        model("poka-taylor4", poka::taylor::<4>, ONE_TOOTH_BACK),
        model("poka-polynomial", poka::polynomial, ONE_TOOTH_BACK),
    ];

    /// The model for an id that the table of fields has accepted.
    pub fn from_id(id: &str) -> Self {
        Self::ALL.iter().copied().find(|model| model.id == id).unwrap_or(Self::EXACT)
    }

    pub fn label(&self) -> &'static str {
        MODELS.iter().find(|choice| choice.id == self.id).map_or(self.id, |choice| choice.label)
    }

    pub fn is_exact(&self) -> bool {
        self.id == Self::EXACT.id
    }

    pub fn chip(&self, plane: &Plane, tooth: usize) -> Chip {
        (self.chip)(plane, tooth)
    }
}

impl Input {
    /// Its name, if the cut has it.
    fn in_use(self, cut: &Cut) -> Option<&'static str> {
        let cutter = &cut.cutter;
        match self {
            Runout => cutter.has_runout().then_some("runout"),
            Pitch => (!cutter.has_even_pitch()).then_some("uneven pitch"),
            Rake => (cutter.rake.sin != 0.0).then_some("rake"),
            Profile => cutter.has_profile().then_some("the corner and entering angle"),
            AxialRunout => cutter.has_axial_runout().then_some("axial runout"),
            Arc => cut.arc.map(|_| "the curved path (arc)"),
        }
    }

    fn remove(self, cut: &mut Cut) {
        let pitch = TAU / cut.teeth();
        let cutter = &mut cut.cutter;
        match self {
            Runout => {
                cutter.eccentricity = 0.0;
                cutter.teeth.iter_mut().for_each(|tooth| tooth.runout = 0.0);
            }
            Pitch => cutter.teeth.iter_mut().enumerate().for_each(|(i, tooth)| tooth.lag = i as f64 * pitch),
            Rake => cutter.rake = Angle::new(0.0),
            Profile => cutter.outline = Outline::milling(0.0, 90.0),
            AxialRunout => cutter.teeth.iter_mut().for_each(|tooth| tooth.axial = 0.0),
            Arc => cut.arc = None,
        }
    }
}

impl Cut {
    pub(crate) fn with_model(&self, model: Model) -> Self {
        Self { model, ..self.clone() }
    }

    /// The cut as its model sees it, without the inputs that the model ignores.
    pub(crate) fn simplified(&self) -> Cow<'_, Self> {
        let mut cut = Cow::Borrowed(self);
        self.model
            .ignores
            .iter()
            .filter(|input| input.in_use(self).is_some())
            .for_each(|input| input.remove(cut.to_mut()));
        cut
    }

    /// The chip at height `z` of a simplified cut, with its thickness normal to the edge.
    pub(crate) fn chip(&self, tooth: usize, z: f64) -> Chip {
        if z > self.ap {
            Chip::none()
        } else if self.is_shaped() {
            normal::chip(self, tooth, z)
        } else if z < 0.0 {
            Chip::none()
        } else {
            self.model.chip(&Plane::at(self, z), tooth)
        }
    }

    /// True if the chip's cross-section is more than a rectangle.
    pub(crate) fn is_shaped(&self) -> bool {
        self.cutter.has_profile() || self.cutter.has_axial_runout()
    }

    /// What the user should know about this model on this cut.
    pub(crate) fn model_warnings(&self) -> Vec<Warning> {
        let ignored: Vec<&str> = self.model.ignores.iter().filter_map(|input| input.in_use(self)).collect();
        let mut warnings = Vec::new();
        if !ignored.is_empty() {
            let message = format!("The model “{}” ignores {}.", self.model.label(), listed(&ignored, "and"));
            warnings.push(Warning::new("model-ignores-input", message));
        }
        match self.model.id {
            "li-published" => warnings.push(Warning::new("model-loses-volume", li::WHY_THEY_DIFFER)),
            "kumanchik" if self.cutter.has_runout() => warnings.push(Warning::new(
                "model-looks-back-one-tooth",
                "Kumanchik and Schmitz look back one tooth only, so with runout the larger tooth enters too early and cuts too much.",
            )),
            _ => {}
        }
        warnings
    }
}

/// The chip of a closed-form `thickness`, which cuts over `span` wherever its tip is in the stock.
fn formula_chip(plane: &Plane, tooth: usize, span: Span, thickness: impl Fn(Angle) -> f64 + 'static) -> Chip {
    let radius = plane.tips[tooth].radius;
    let (mut from, mut to) = span;
    // A face that the tip cannot reach is no limit; one that it can bounds it on both sides of ±y.
    let (entry, exit) = plane.stock.arc(radius);
    from = from.max(if entry > 0.0 { entry } else { -exit });
    to = to.min(if exit < PI { exit } else { TAU - entry });
    let cuts = to - from > 4.0 * INSET && exit > entry;
    let contact = move |phi| {
        let thickness = thickness(phi).max(0.0);
        Contact { near: 0.0, far: thickness, thickness }
    };
    Chip {
        pieces: cuts.then_some((from, to)).into_iter().collect(),
        radius,
        rake: plane.rake,
        advance: Some(plane.path.advance),
        contact: Box::new(contact),
    }
}

/// [`formula_chip`], over the range around 90° in which the formula is positive.
fn positive_chip(plane: &Plane, tooth: usize, thickness: impl Fn(Angle) -> f64 + 'static) -> Chip {
    const STEPS: usize = 12;
    let mut at = |phi| thickness(Angle::new(phi));
    let mut end = |way: f64| {
        let angle = |step: usize| FRAC_PI_2 + way * step as f64 / STEPS as f64;
        (0..STEPS).find_map(|step| root(&mut at, angle(step), angle(step + 1), ACCURACY)).unwrap_or(FRAC_PI_2 + way)
    };
    let span = (end(-PI), end(PI));
    formula_chip(plane, tooth, span, thickness)
}
