//! Passes: which one the fields describe, and the fields of a newly chosen one.

use super::{CutKind, ToolForm, given_above_zero, reference_diameter, round_length};
use crate::choice::choices;
use crate::equipment::mill::kappa;
use crate::fields::Key;
use crate::fields::choices::Direction;
use crate::fields::field::Value;
use crate::fields::relative::SLOT;
use crate::fields::values::{Values, WIDTHS};
use crate::page::form::Form;

/// Widths, as shares of the diameter.
const USUAL_SIDE: &str = "30%";
const USUAL_STEPOVER: &str = "10%";
const USUAL_FACE: &str = "70%";
/// In degrees.
const USUAL_RAMP: f64 = 2.0;
/// An upright edge would make a chamfer of endless height, so a steeper one counts as this, in degrees.
const STEEPEST_CHAMFER: f64 = 87.0;

choices! {
    /// How the tool meets the stock.
    pub(crate) enum PassType {
        Side("side", "Side"),
        Slot("slot", "Slot"),
        Stepover("stepover", "Stepover"),
        Face("face", "Face"),
        Chamfer("chamfer", "Chamfer"),
        Ramp("ramp", "Ramp"),
        Helix("helix", "Helix"),
    }
}

impl PassType {
    pub(super) fn of(values: &Values) -> Self {
        let descends = values.has(Key::RampPitch) || given_above_zero(values, Key::Ramp).is_some();
        if values.has(Key::HoleDiameter) || (descends && values.has(Key::Arc)) {
            Self::Helix
        } else if descends {
            Self::Ramp
        } else if values.has(Key::Chamfer) {
            Self::Chamfer
        } else if values.has(Key::Stepover) {
            Self::Stepover
        } else if is_face_cut(values) {
            Self::Face
        } else if is_full_width(values) {
            Self::Slot
        } else {
            Self::Side
        }
    }

    /// What the form shows under Cut, before the speeds and feeds.
    pub(super) fn fields(self) -> &'static [Key] {
        match self {
            Self::Side => &[Key::Ap, Key::Ae, Key::Direction],
            Self::Slot => &[Key::Ap],
            Self::Stepover => &[Key::Ap, Key::Stepover, Key::Direction],
            Self::Face => &[Key::Ap, Key::Ae, Key::Offset],
            Self::Chamfer => &[Key::Chamfer, Key::Ap, Key::Direction],
            Self::Ramp => &[Key::Ramp, Key::Ap, Key::Ae],
            Self::Helix => &[Key::HoleDiameter, Key::Direction, Key::RampPitch, Key::Ramp],
        }
    }

    /// The field of its width, and what that usually is. `None` where the pass has no width to choose.
    pub(super) fn usual_width(self) -> Option<(Key, &'static str)> {
        match self {
            Self::Side => Some((Key::Ae, USUAL_SIDE)),
            Self::Stepover => Some((Key::Stepover, USUAL_STEPOVER)),
            Self::Face => Some((Key::Ae, USUAL_FACE)),
            Self::Ramp => Some((Key::Ae, SLOT)),
            Self::Slot | Self::Chamfer | Self::Helix => None,
        }
    }

    /// A field that stays hidden although it has a value, since this pass sets it or does not use it.
    pub(super) fn implied_field(self) -> Option<Key> {
        match self {
            Self::Slot => Some(Key::Ae),
            Self::Face => Some(Key::Direction),
            Self::Helix => Some(Key::Ap),
            Self::Side | Self::Stepover | Self::Chamfer | Self::Ramp => None,
        }
    }

    /// What a field is called in this pass, where that differs.
    pub(super) fn field_label(self, key: Key) -> Option<&'static str> {
        match (self, key) {
            (Self::Side, Key::Ae) => Some("Stepover"),
            (Self::Chamfer, Key::Ap) => Some("Depth of the tip"),
            (Self::Ramp, Key::Ap) => Some("Depth reached"),
            _ => None,
        }
    }
}

fn is_face_cut(values: &Values) -> bool {
    values.choice::<Direction>(Key::Direction) == Direction::Face
}

fn is_full_width(values: &Values) -> bool {
    let equals_diameter = values.has(Key::Ae) && values.given_number(Key::Ae) == values.given_number(Key::Diameter);
    values.text(Key::Ae) == Some(SLOT) || equals_diameter
}

/// The cut that a newly picked pass starts from.
struct FormerCut {
    values: Values,
    kind: CutKind,
    diameter: f64,
}

impl FormerCut {
    /// Its width as it was given, if that is at least `least_share` of the diameter and less than the whole.
    fn fitting_width(&self, least_share: f64) -> Option<Value> {
        let key = if self.values.has(Key::Stepover) { Key::Stepover } else { Key::Ae };
        let width = given_above_zero(&self.values, key)?;
        let fits = (least_share * self.diameter..self.diameter).contains(&width);
        self.values.value(key).filter(|_| fits).cloned()
    }

    fn stepover(&self) -> Value {
        // A share of the diameter needs a diameter.
        if self.values.whole_diameter().is_none() {
            return self.diameter.into();
        }
        // A ball's steps are far finer than any side cut.
        let is_too_coarse = ToolForm::of(self.kind.tool).is_ball && self.kind.pass != PassType::Stepover;
        self.fitting_width(0.0).filter(|_| !is_too_coarse).unwrap_or(USUAL_STEPOVER.into())
    }

    fn ramp(&self) -> f64 {
        given_above_zero(&self.values, Key::Ramp).unwrap_or(USUAL_RAMP)
    }

    fn round(&self, length: f64, digits: i32) -> f64 {
        round_length(length, digits, self.values.units())
    }
}

impl Form {
    /// Removes what makes a ramp, a helix or a face cut.
    pub(super) fn level_path(&mut self) {
        if PassType::of(&self.values) == PassType::Helix {
            self.remove_all(&[Key::Arc, Key::ArcSide]);
        }
        if is_face_cut(&self.values) {
            self.remove_all(&[Key::Direction, Key::Offset]);
        }
        self.remove_all(&[Key::Ramp, Key::RampPitch, Key::HoleDiameter]);
    }

    /// A width that fits the new pass is kept. What is new to it gets a usual value.
    pub(super) fn pick_pass(&mut self, pass: PassType, before: CutKind) {
        let diameter = reference_diameter(&self.values).unwrap_or(1.0);
        let former = FormerCut { values: self.values.clone(), kind: before, diameter };
        self.level_path();
        self.remove_all(&WIDTHS);
        if pass != PassType::Helix && !former.values.has(Key::Ap) {
            self.propose(Key::Ap, former.round(0.1 * diameter, 1));
        }
        match pass {
            PassType::Side => self.propose(Key::Ae, former.fitting_width(0.0).unwrap_or(USUAL_SIDE.into())),
            PassType::Slot => self.propose(Key::Ae, SLOT),
            PassType::Stepover => self.propose(Key::Stepover, former.stepover()),
            PassType::Face => {
                self.propose(Key::Ae, former.fitting_width(0.5).unwrap_or(USUAL_FACE.into()));
                self.propose(Key::Direction, Direction::Face.id());
            }
            PassType::Chamfer => self.start_chamfer(&former),
            PassType::Ramp => {
                self.propose(Key::Ae, SLOT);
                self.propose(Key::Ramp, former.ramp());
            }
            PassType::Helix => {
                self.propose(Key::HoleDiameter, former.round(1.7 * diameter, 2));
                self.propose(Key::Ramp, former.ramp());
                self.remove(Key::ArcSide);
            }
        }
        self.keep_kind(CutKind { pass, ..before });
    }

    fn start_chamfer(&mut self, former: &FormerCut) {
        self.propose(Key::Chamfer, former.round(former.diameter / 12.0, 1));
        let width = self.values.given_number(Key::Chamfer).unwrap_or(0.0);
        let entering_angle = kappa(&former.values).unwrap_or(45.0).min(STEEPEST_CHAMFER);
        let height = width * entering_angle.to_radians().tan();
        // The tip passes as far below the chamfer as the chamfer is high.
        self.propose(Key::Ap, former.round(2.0 * height, 2));
    }
}
