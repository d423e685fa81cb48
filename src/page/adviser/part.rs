//! The parts of a cut that a suggestion can keep or fill in, and the fields behind each.

use crate::choice::{Choose, choices};
use crate::equipment::EdgeForm;
use crate::fields::Key;
use crate::fields::choices::{HoleToolType, Process};
use crate::page::choose::PassType;
use crate::page::form::Form;

choices! {
    pub(super) enum CutPart {
        Speed("speed", "Speed"),
        Feed("feed", "Feed"),
        Depth("depth", "Depth"),
        Width("width", "Width"),
    }
}

impl CutPart {
    /// Those that the form's cut has, and that are not locked.
    pub(super) fn variable_in(form: &Form, process: Process) -> impl Iterator<Item = Self> {
        let is_variable =
            move |part: &Self| part.keys_in(form, process).first().is_some_and(|key| !form.is_locked(*key));
        Self::ALL.iter().copied().filter(is_variable)
    }

    /// Its fields in the form's pass. The first is the one that a suggestion sets.
    pub(super) fn keys_in(self, form: &Form, process: Process) -> &'static [Key] {
        match process {
            Process::Milling => self.milling_keys(form.kind().pass),
            Process::Turning => self.turning_keys(EdgeForm::of(&form.values)),
            Process::Holes => self.hole_keys(form.values.given_choice(Key::HoleTool).is_some_and(HoleToolType::is_tap)),
        }
    }

    fn milling_keys(self, pass: PassType) -> &'static [Key] {
        match self {
            Self::Speed => &[Key::Rpm, Key::Vc],
            Self::Feed => &[Key::Fz, Key::Feed],
            // A ramp's angle is a helix's depth, but not a straight ramp's.
            Self::Depth if pass == PassType::Helix => &[Key::Ramp, Key::RampPitch],
            Self::Depth => &[Key::Ap],
            Self::Width => match pass {
                PassType::Side | PassType::Face => &[Key::Ae],
                PassType::Stepover => &[Key::Stepover],
                // These are as wide as the workpiece needs them.
                PassType::Slot | PassType::Chamfer | PassType::Ramp | PassType::Helix => &[],
            },
        }
    }

    fn turning_keys(self, form: EdgeForm) -> &'static [Key] {
        match (self, form) {
            (Self::Speed, _) => &[Key::TurnRpm, Key::TurnVc],
            (Self::Feed, EdgeForm::Insert | EdgeForm::Blade) => &[Key::TurnFeed],
            (Self::Depth, EdgeForm::Insert) => &[Key::Depth],
            (Self::Depth, EdgeForm::Threading) => &[Key::Passes],
            // A groove is as deep as the workpiece needs it.
            (Self::Feed | Self::Depth | Self::Width, _) => &[],
        }
    }

    fn hole_keys(self, is_tap: bool) -> &'static [Key] {
        match self {
            Self::Speed => &[Key::HoleRpm, Key::HoleVc],
            Self::Feed if !is_tap => &[Key::HoleFeed],
            Self::Feed | Self::Depth | Self::Width => &[],
        }
    }

    /// True if a field belongs to a part, in any process and pass.
    pub(super) fn any_has(key: Key) -> bool {
        Self::ALL.iter().any(|part| {
            let of_passes = PassType::ALL.iter().map(|pass| part.milling_keys(*pass));
            let of_lathe = [EdgeForm::Insert, EdgeForm::Threading].map(|form| part.turning_keys(form));
            of_passes.chain(of_lathe).chain([part.hole_keys(false)]).any(|keys| keys.contains(&key))
        })
    }
}
