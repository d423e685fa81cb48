//! The insert shapes of ISO 1832 and the holders of ISO 5608, as a lead and a trail angle.
//!
//! The holder sets the entering angle κr. The lead is 90° − κr, and the trail is what κr and the insert's nose leave of 180°.

use super::{Picker, options};
use crate::choice::{Choose, choices};
use crate::fields::Key;
use crate::fields::values::Values;
use crate::page::block::{Input, Opt};
use crate::page::form::Form;

choices! {
    pub(super) enum InsertShape {
        C("c", "C or W, 80°"),
        D("d", "D, 55°"),
        V("v", "V, 35°"),
        T("t", "T, 60°"),
        S("s", "S, 90°"),
        R("r", "R, round"),
        Other("other", "Other angles"),
    }
}

/// A round insert is all nose. An outline needs two straight edges, so it gets them where no cut reaches.
const ROUND_NOSE_ANGLE: f64 = 1.0;
/// Nose angles closer than this, in degrees, differ only by rounding.
const SAME_NOSE_ANGLE: f64 = 0.01;
const USUAL_ROUND_RADIUS: f64 = 5.0;
const USUAL_NOSE_RADIUS: f64 = 0.8;
/// No pointed insert has a larger one.
const LARGEST_NOSE_RADIUS: f64 = 3.2;

struct InsertHolder {
    entering_angle: f64,
    /// A code that it is sold under.
    code: &'static str,
}

const fn holder(entering_angle: f64, code: &'static str) -> InsertHolder {
    InsertHolder { entering_angle, code }
}

fn entering_angle(values: &Values) -> f64 {
    90.0 - values.number(Key::Lead).unwrap_or(0.0)
}

impl InsertShape {
    pub(super) fn of(values: &Values) -> Self {
        let trail = values.number(Key::Trail).unwrap_or(0.0);
        let nose = 180.0 - entering_angle(values) - trail;
        let has_nose = |shape: &Self| shape.nose_angle().is_some_and(|angle| (angle - nose).abs() < SAME_NOSE_ANGLE);
        Self::ALL.iter().copied().find(has_nose).unwrap_or(Self::Other)
    }

    fn nose_angle(self) -> Option<f64> {
        match self {
            Self::C => Some(80.0),
            Self::D => Some(55.0),
            Self::V => Some(35.0),
            Self::T => Some(60.0),
            Self::S => Some(90.0),
            Self::R => Some(ROUND_NOSE_ANGLE),
            Self::Other => None,
        }
    }

    /// The most usual comes first.
    fn holders(self) -> &'static [InsertHolder] {
        match self {
            Self::C => const { &[holder(95.0, "PCLN"), holder(75.0, "PCBN")] },
            Self::D => const { &[holder(93.0, "PDJN"), holder(107.5, "SDHC"), holder(62.5, "PDNN")] },
            Self::V => const { &[holder(93.0, "MVJN"), holder(107.5, "SVHB"), holder(72.5, "MVVN")] },
            Self::T => const { &[holder(93.0, "MTJN"), holder(91.0, "PTGN"), holder(60.0, "MTEN")] },
            Self::S => const { &[holder(75.0, "PSBN"), holder(45.0, "PSSN")] },
            Self::R | Self::Other => &[],
        }
    }

    fn holder_at(self, entering_angle: f64) -> Option<&'static InsertHolder> {
        self.holders().iter().find(|holder| holder.entering_angle == entering_angle)
    }

    /// The usual holders, and the one at `present_angle` if it is none of them. Their ids are their entering angles.
    fn holder_options(self, present_angle: f64) -> Vec<Opt> {
        let mut options = Vec::new();
        for InsertHolder { entering_angle, code } in self.holders() {
            options.push(Opt::new(entering_angle.to_string(), format!("{entering_angle}°, as {code}")));
        }
        if self.holder_at(present_angle).is_none() {
            options.push(Opt::new(present_angle.to_string(), format!("{present_angle:.1}°")));
        }
        options
    }
}

impl Form {
    pub(super) fn insert_pickers(&self) -> Vec<Input> {
        let shape = InsertShape::of(&self.values);
        let shapes = options(|offered: InsertShape| offered != InsertShape::Other || offered == shape);
        let mut pickers = vec![self.picker(Picker::Insert, shape.id(), shapes)];
        if !shape.holders().is_empty() {
            let angle = entering_angle(&self.values);
            pickers.push(self.picker(Picker::Holder, &angle.to_string(), shape.holder_options(angle)));
        }
        pickers
    }

    /// True for the angles of a round insert, which has none. One that is being typed stays.
    pub(crate) fn is_set_by_insert(&self, key: Key) -> bool {
        matches!(key, Key::Lead | Key::Trail)
            && InsertShape::of(&self.values) == InsertShape::R
            && !self.is_typed(Key::Lead)
            && !self.is_typed(Key::Trail)
    }

    pub(crate) fn insert_label(&self, key: Key) -> Option<&'static str> {
        (key == Key::NoseRadius && InsertShape::of(&self.values) == InsertShape::R).then_some("Insert radius")
    }

    /// The holder stays if the new shape is sold with one like it.
    pub(super) fn pick_insert(&mut self, shape: InsertShape) {
        if shape == InsertShape::Other || shape == InsertShape::of(&self.values) {
            return;
        }
        let holder = shape.holder_at(entering_angle(&self.values)).or(shape.holders().first());
        self.set_angles(holder.map_or(90.0, |holder| holder.entering_angle), shape);

        let was_round = self.values.given_number(Key::NoseRadius).is_some_and(|radius| radius > LARGEST_NOSE_RADIUS);
        let is_round = shape == InsertShape::R;
        if is_round != was_round {
            self.propose(Key::NoseRadius, if is_round { USUAL_ROUND_RADIUS } else { USUAL_NOSE_RADIUS });
        }
    }

    pub(super) fn pick_holder(&mut self, entering_angle: f64) {
        self.set_angles(entering_angle, InsertShape::of(&self.values));
    }

    fn set_angles(&mut self, entering_angle: f64, shape: InsertShape) {
        self.propose(Key::Lead, 90.0 - entering_angle);
        if let Some(nose_angle) = shape.nose_angle() {
            self.propose(Key::Trail, 180.0 - entering_angle - nose_angle);
        }
    }
}
