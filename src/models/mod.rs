//! The published chip-thickness models, one file for each paper, behind one interface.

mod bao_tansel;
mod circular;
mod formula;
pub(crate) mod kumanchik;
pub(crate) mod lefterov;
mod li;
pub(crate) mod ozdoganlar;
mod poka;

use crate::choice::choices;
use crate::geometry::chip::Chip;
use crate::geometry::cutter::Cutter;
use crate::geometry::exact;
use crate::geometry::plane::Plane;
use crate::warning::{Warning, WarningCode};

choices! {
    /// A model of the chip that one tooth takes in one plane.
    pub(crate) enum Model {
        Exact("exact", "Exact"),
        Circular("circular", "Circular, fz·sin φ"),
        BaoTansel("bao-tansel", "Bao and Tansel", "wbit"),
        Kumanchik("kumanchik", "Kumanchik and Schmitz"),
        LiPublished("li-published", "Li, as published"),
        LiCorrected("li-corrected", "Li, corrected"),
        PokaM0("poka-m0", "Póka M0, velocity"),
        PokaM1("poka-m1", "Póka M1, contact"),
        PokaCircle("poka-circle", "Póka, circle"),
        PokaTaylor1("poka-taylor1", "Póka, linearised sine"),
        PokaTaylor2("poka-taylor2", "Póka, Taylor order 2"),
        PokaTaylor3("poka-taylor3", "Póka, Taylor order 3"),
        PokaTaylor4("poka-taylor4", "Póka, Taylor order 4"),
        PokaPolynomial("poka-polynomial", "Póka, polynomial"),
    }
}

/// An input that a model may leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    Runout,
    Pitch,
    Rake,
    Profile,
    AxialRunout,
    Arc,
    Ramp,
}

impl Model {
    pub(crate) fn chip(self, plane: &Plane, tooth: usize) -> Chip {
        let chip = match self {
            Self::Exact => exact::chip,
            Self::Circular => circular::chip,
            Self::BaoTansel => bao_tansel::chip,
            Self::Kumanchik => kumanchik::chip,
            Self::LiPublished => li::published,
            Self::LiCorrected => li::corrected,
            Self::PokaM0 => poka::velocity_corrected,
            Self::PokaM1 => poka::contact_length,
            Self::PokaCircle => poka::circle,
            Self::PokaTaylor1 => poka::taylor::<1>,
            Self::PokaTaylor2 => poka::taylor::<2>,
            Self::PokaTaylor3 => poka::taylor::<3>,
            Self::PokaTaylor4 => poka::taylor::<4>,
            Self::PokaPolynomial => poka::polynomial,
        };
        chip(plane, tooth)
    }

    pub(crate) fn ignores(self) -> &'static [Input] {
        use Input::{Arc, AxialRunout, Pitch, Profile, Rake, Ramp, Runout};
        match self {
            Self::Exact => &[],
            Self::Circular | Self::BaoTansel | Self::LiPublished | Self::LiCorrected => {
                &[Runout, Pitch, Rake, Profile, AxialRunout, Arc, Ramp]
            }
            Self::Kumanchik => &[Rake, Profile, AxialRunout, Arc, Ramp],
            Self::PokaM0 => &[Profile, AxialRunout, Arc, Ramp],
            Self::PokaM1 => &[Profile, AxialRunout, Ramp],
            Self::PokaCircle
            | Self::PokaTaylor1
            | Self::PokaTaylor2
            | Self::PokaTaylor3
            | Self::PokaTaylor4
            | Self::PokaPolynomial => &[Runout, Profile, AxialRunout, Arc, Ramp],
        }
    }

    /// A known fault of the model that shows on this cutter.
    pub(crate) fn caveat(self, cutter: &Cutter) -> Option<Warning> {
        match self {
            Self::LiPublished => Some(Warning::new(WarningCode::ModelLosesVolume, li::WHY_THEY_DIFFER)),
            Self::Kumanchik if cutter.has_runout() => Some(Warning::new(
                WarningCode::ModelLooksBackOneTooth,
                "Kumanchik and Schmitz look back one tooth only, so with runout the larger tooth enters too early and cuts too much.",
            )),
            _ => None,
        }
    }
}
