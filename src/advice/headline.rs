//! The reason for a verdict, in a few words that can follow "Within limits:", "Caution:" or "Do not run:".

use super::assess::Assessment;
use super::check::{Check, Code, Verdict};
use crate::choice::Choose;

impl Assessment {
    pub(crate) fn headline(&self) -> String {
        if let Some(concern) = self.leading_concern() {
            return concern.reason.label().into();
        }
        let Some(check) = self.closest().filter(|check| !self.is_blind || check.verdict() > Verdict::Ok) else {
            return "too little is known".into();
        };
        if let Some(headline) = self.hole_headline(check) {
            return headline;
        }
        match check.code {
            _ if !self.is_cutting => "the tool misses the stock".into(),
            Code::Chip if check.is_too_low() => "the chip is so thin that the edge rubs".into(),
            Code::Rpm if check.is_too_low() => "the spindle cannot run this slowly".into(),
            _ if check.is_too_low() => "the speed is lower than tool makers advise".into(),
            Code::Chatter => self.chatter_headline(check),
            _ if check.verdict() == Verdict::Ok => self.nearest_limit(check),
            _ if check.allows_nothing() => "HSS cannot cut this".into(),
            Code::Arbor | Code::Whirl | Code::Reach => self.trouble(check),
            _ if check.share() <= 1.0 => match check.share_at_worst() {
                Some(worst) => format!("{} (at worst {:.0} % of the limit)", self.trouble(check), 100.0 * worst),
                None => self.trouble(check),
            },
            _ if check.share() >= 10.0 => format!("{} ({:.0} times the limit)", self.trouble(check), check.share()),
            _ => format!("{} ({:.0} % of the limit)", self.trouble(check), 100.0 * check.share()),
        }
    }

    /// What happens at the machine, for a check that is too high.
    fn trouble(&self, check: &Check) -> String {
        if let Some(trouble) = self.hole_trouble(check) {
            return trouble;
        }
        let is_over = check.verdict() == Verdict::Over;
        let either = |over: &str, caution: &str| String::from(if is_over { over } else { caution });
        let part = self.bending_part();
        match check.code {
            Code::Rpm => "the spindle cannot run this fast".into(),
            Code::Feed => "the machine cannot feed this fast".into(),
            Code::Power => either("the motor lacks the power", "the motor may lack the power"),
            Code::Torque => either("the motor lacks the torque", "the motor may lack the torque"),
            Code::Force => either("the force is too much for the machine", "the force may be too much for the machine"),
            Code::Deflection if is_over || !check.is_given => format!("the {part} bends too far"),
            Code::Deflection => format!("the {part} may bend too far"),
            Code::Stress | Code::Twist | Code::Buckling => either("the tool will probably break", "the tool may break"),
            Code::Point => either("the tip will probably break", "the tip may break"),
            Code::FluteLength if self.is_sawing => "the slit is wider than the saw".into(),
            Code::FluteLength => either("the cut is too deep for the edges", "the cut may be too deep for the edges"),
            Code::Reach => "the holder may hit the work".into(),
            Code::Clearance => "chips may pack in the flutes".into(),
            Code::Chip => either("the chip is too thick", "the chip is thicker than advised"),
            Code::ChipLoad => "a corner may break the edge at this feed".into(),
            Code::Speed => either("the speed is too high", "the speed is higher than advised"),
            Code::Ramp => "the ramp is too steep".into(),
            Code::Chatter => self.chatter_headline(check),
            Code::Whirl => format!("the {part} may whirl"),
            Code::Arbor => either("the arbor hits the work", "the arbor is close to the work"),
            Code::HoleDepth | Code::Thread | Code::Stock | Code::Bottom => "the hole does not suit the tool".into(),
            Code::Blade => either("the blade stands out too far", "the blade may wander or chatter"),
        }
    }

    /// Why a cut is within limits: even the figure that comes `nearest` has room. To run at the machine's top speed or
    /// feed is no risk, and neither is the right hole, so the next figure is named instead.
    fn nearest_limit(&self, nearest: &Check) -> String {
        let is_load =
            |check: &&Check| !matches!(check.code, Code::Rpm | Code::Feed | Code::Thread | Code::Stock | Code::Bottom);
        let check = self.checks.iter().find(is_load).unwrap_or(nearest);
        let name = self.label_of(check.code).to_lowercase();
        let subject = if check.code == nearest.code || !matches!(nearest.code, Code::Rpm | Code::Feed) {
            format!("{name} comes nearest")
        } else {
            format!("the highest load is {name}")
        };
        let percent = 100.0 * check.share();
        match check.share_at_worst() {
            Some(worst) => format!("{subject}, at {percent:.0} % and at worst {:.0} %", 100.0 * worst),
            None => format!("{subject}, at {percent:.0} % of its limit"),
        }
    }
}
