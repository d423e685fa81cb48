//! A cut as its model sees it, and the chips that follow.

use super::Cut;
use super::pass::Width;
use crate::choice::Choose;
use crate::error::listed;
use crate::geometry::chip::Chip;
use crate::geometry::outline::Outline;
use crate::geometry::strips::{Grain, Strip, strips};
use crate::geometry::{end_teeth, normal};
use crate::math::angle::Angle;
use crate::models::Input::{self, Arc, AxialRunout, Pitch, Profile, Rake, Ramp, Runout};
use crate::warning::{Warning, WarningCode};
use std::borrow::Cow;
use std::f64::consts::TAU;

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
            Ramp => cut.ramp.map(|_| "the ramp"),
        }
    }

    fn remove(self, cut: &mut Cut) {
        let pitch = TAU / cut.teeth();
        let is_slot = cut.is_slot();
        let cutter = &mut cut.cutter;
        match self {
            Runout => {
                cutter.eccentricity = 0.0;
                cutter.teeth.iter_mut().for_each(|tooth| tooth.runout = 0.0);
            }
            Pitch => cutter.teeth.iter_mut().enumerate().for_each(|(i, tooth)| tooth.lag = i as f64 * pitch),
            Rake => cutter.rake = Angle::new(0.0),
            Profile => {
                // A pointed cone becomes a cylinder of its gauge radius, and its groove a slot.
                (cutter.radius, cutter.outline) = (cutter.gauge_radius(cut.ap), Outline::milling(0.0, 90.0));
                cut.width = if is_slot { Width::Slot } else { cut.width };
            }
            AxialRunout => cutter.teeth.iter_mut().for_each(|tooth| tooth.axial = 0.0),
            Arc => cut.arc = None,
            Ramp => cut.ramp = None,
        }
    }
}

impl Cut {
    pub(crate) fn with_model(&self, model: crate::models::Model) -> Self {
        Self { model, ..self.clone() }
    }

    /// The cut as its model sees it, without the inputs that the model ignores.
    pub(crate) fn simplified(&self) -> Cow<'_, Self> {
        let mut cut = Cow::Borrowed(self);
        self.model
            .ignores()
            .iter()
            .filter(|input| input.in_use(self).is_some())
            .for_each(|input| input.remove(cut.to_mut()));
        cut
    }

    /// The strips of the simplified cut.
    pub(crate) fn strips(&self) -> Vec<Strip> {
        self.strips_of(Grain::FINE)
    }

    pub(super) fn strips_of(&self, grain: Grain) -> Vec<Strip> {
        let seen = self.simplified();
        let mut strips = strips(&seen.engagement(), grain, |plane, tooth| self.model.chip(plane, tooth));
        strips.extend(end_teeth::strips(&seen.engagement()));
        strips
    }

    /// The chip at height `z` of a simplified cut, with its thickness normal to the edge.
    pub(crate) fn chip(&self, tooth: usize, z: f64) -> Chip {
        if z > self.ap {
            Chip::none()
        } else if self.is_shaped() {
            normal::chip(&self.engagement(), tooth, z)
        } else if z < 0.0 {
            Chip::none()
        } else {
            self.model.chip(&self.engagement().plane(z), tooth)
        }
    }

    /// True if the chip's cross-section is more than a rectangle.
    pub(crate) fn is_shaped(&self) -> bool {
        self.cutter.has_profile() || self.cutter.has_axial_runout()
    }

    /// What the user should know about this model on this cut.
    pub(crate) fn model_warnings(&self) -> Vec<Warning> {
        let ignored: Vec<&str> = self.model.ignores().iter().filter_map(|input| input.in_use(self)).collect();
        let mut warnings = Vec::new();
        if !ignored.is_empty() {
            let message = format!("The model “{}” ignores {}.", self.model.label(), listed(&ignored, "and"));
            warnings.push(Warning::new(WarningCode::ModelIgnoresInput, message));
        }
        warnings.extend(self.model.caveat(&self.cutter));
        warnings
    }
}
