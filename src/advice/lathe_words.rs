//! What to change in a lathe's cut whose depth is not the user's to choose. Each is `None` where the usual words hold.

use super::assess::Assessment;
use super::check::{Check, Code, Verdict};
use crate::equipment::EdgeForm;
use crate::fields::choices::TurningKind;

impl Assessment {
    pub(super) fn lathe_remedy(&self, check: &Check) -> Option<&'static str> {
        let kind = self.lathe_operation.filter(|_| check.verdict() > Verdict::Ok && !check.allows_nothing())?;
        Some(match (kind.edge_form(), check.code) {
            (_, Code::Whirl) if kind.goes_inwards() => "Lower the speed or its limit, or grip the work shorter.",
            (_, Code::Feed) if kind.goes_inwards() => "Lower the speed limit, or the feed.",
            (EdgeForm::Blade, Code::Blade) => "Use a wider blade, or set it out no further than it must reach.",
            (EdgeForm::Blade, Code::Reach) => "Set the blade further out.",
            (EdgeForm::Blade, Code::Deflection) => "Lower the feed, or grip the work shorter.",
            (EdgeForm::Blade, Code::Power | Code::Torque | Code::Force) => "Lower the feed, or use a narrower blade.",
            (EdgeForm::Threading, Code::Rpm | Code::Speed | Code::Feed) if !check.is_too_low() => "Lower the speed.",
            (EdgeForm::Threading, Code::Chip) if check.is_too_low() => "Take fewer passes.",
            (EdgeForm::Threading, Code::Deflection | Code::Stress) => "Take more passes, or shorten the overhang.",
            (EdgeForm::Threading, Code::Chip | Code::Power | Code::Torque | Code::Force) => "Take more passes.",
            _ => return None,
        })
    }

    pub(super) fn lathe_finding(&self, check: &Check) -> Option<String> {
        let kind: TurningKind = self.lathe_operation.filter(|_| check.verdict() > Verdict::Ok)?;
        let needed = self.length(check.needed);
        let most = self.length(check.ceiling());
        Some(match (kind.edge_form(), check.code) {
            (_, Code::Blade) => format!("The blade stands out {needed}, and one of this width is good for {most}."),
            (EdgeForm::Blade, Code::Reach) => format!("The blade must go {needed} deep, and stands out {most}."),
            (EdgeForm::Threading, Code::Chip) if !check.is_too_low() => {
                format!("The first pass is {needed} deep; for this pitch makers go up to {most}.")
            }
            _ => return None,
        })
    }
}
