//! The insert shapes of ISO 1832 and the holders of ISO 5608, as a lead and a trail angle.
//!
//! The holder sets the entering angle κr. The lead is 90° − κr, and the trail is what κr and the insert's nose leave of 180°.

use crate::choice::{Choose, choices};
use crate::fields::Key;
use crate::fields::values::Values;
use crate::page::block::Opt;
use crate::page::form::Form;

choices! {
    pub(super) enum Shape {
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
const ROUND_NOSE: f64 = 1.0;
/// The radius of a usual round insert, and the nose radius of a usual pointed one.
const USUAL_RADII: (f64, f64) = (5.0, 0.8);
/// No pointed insert has a larger nose radius.
const LARGEST_NOSE: f64 = 3.2;

fn entering_angle(values: &Values) -> f64 {
    90.0 - values.number(Key::Lead).unwrap_or(0.0)
}

impl Shape {
    /// The nose's angle, and the usual holders: each with its entering angle and a code that it is sold under.
    fn geometry(self) -> (f64, &'static [(f64, &'static str)]) {
        match self {
            Self::C => (80.0, &[(95.0, "PCLN"), (75.0, "PCBN")]),
            Self::D => (55.0, &[(93.0, "PDJN"), (107.5, "SDHC"), (62.5, "PDNN")]),
            Self::V => (35.0, &[(93.0, "MVJN"), (107.5, "SVHB"), (72.5, "MVVN")]),
            Self::T => (60.0, &[(93.0, "MTJN"), (91.0, "PTGN"), (60.0, "MTEN")]),
            Self::S => (90.0, &[(75.0, "PSBN"), (45.0, "PSSN")]),
            Self::R => (ROUND_NOSE, &[]),
            Self::Other => (f64::NAN, &[]),
        }
    }

    pub(super) fn of(values: &Values) -> Self {
        let nose = 180.0 - entering_angle(values) - values.number(Key::Trail).unwrap_or(0.0);
        Self::ALL.iter().copied().find(|shape| (shape.geometry().0 - nose).abs() < 0.01).unwrap_or(Self::Other)
    }

    /// The holder that the fields describe, and all that are offered. Their ids are their entering angles.
    pub(super) fn holders(self, values: &Values) -> (String, Vec<Opt>) {
        let (present, usual) = (entering_angle(values), self.geometry().1);
        let mut options: Vec<Opt> =
            usual.iter().map(|(angle, code)| Opt::new(angle.to_string(), format!("{angle}°, as {code}"))).collect();
        if !usual.is_empty() && usual.iter().all(|(angle, _)| *angle != present) {
            options.push(Opt::new(present.to_string(), format!("{present:.1}°")));
        }
        (present.to_string(), options)
    }
}

impl Form {
    /// True for the angles of a round insert, which has none. One that is being typed stays.
    pub(crate) fn is_set_by_insert(&self, key: Key) -> bool {
        matches!(key, Key::Lead | Key::Trail)
            && Shape::of(&self.values) == Shape::R
            && !self.is_typed(Key::Lead)
            && !self.is_typed(Key::Trail)
    }

    pub(crate) fn insert_label(&self, key: Key) -> Option<&'static str> {
        (key == Key::NoseRadius && Shape::of(&self.values) == Shape::R).then_some("Insert radius")
    }

    pub(super) fn pick_insert(&mut self, shape: Shape) {
        let ((nose, holders), present) = (shape.geometry(), entering_angle(&self.values));
        if shape == Shape::Other || shape == Shape::of(&self.values) {
            return;
        }
        let holder = holders.iter().find(|(angle, _)| *angle == present).or(holders.first());
        self.set_angles(holder.map_or(90.0, |holder| holder.0), nose);
        let was_round = self.values.given_number(Key::NoseRadius).is_some_and(|radius| radius > LARGEST_NOSE);
        if was_round != (shape == Shape::R) {
            self.put(Key::NoseRadius, if was_round { USUAL_RADII.1 } else { USUAL_RADII.0 });
        }
    }

    pub(super) fn pick_holder(&mut self, entering: f64) {
        self.set_angles(entering, Shape::of(&self.values).geometry().0);
    }

    fn set_angles(&mut self, entering: f64, nose: f64) {
        self.put(Key::Lead, 90.0 - entering);
        self.put(Key::Trail, 180.0 - entering - nose);
    }
}
