//! The words of a hole's verdict, where they differ from those of a milling cut. Each is `None` where they do not.

use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::fields::choices::HoleToolType;

const HELICAL_ENTRY: &str = "Use a smaller drill, or mill the hole with a helical entry.";

impl Assessment {
    pub(in crate::advice) fn hole_headline(&self, check: &Check) -> Option<String> {
        let tool = self.hole_tool?.noun();
        let is_over = check.verdict() == Verdict::Over;
        Some(match (check.code, check.is_too_low()) {
            _ if check.verdict() == Verdict::Ok => return None,
            (Code::Thread | Code::Stock, true) => format!("the hole is too large for this {tool}"),
            (Code::Thread | Code::Stock, false) => format!("the hole is too small for this {tool}"),
            (Code::Bottom, _) if is_over => format!("the {tool} hits the bottom of the hole"),
            (Code::Bottom, _) => format!("there is little room below the {tool}"),
            (Code::Chip, true) if !self.is_cutting => format!("the {tool} cuts nothing"),
            _ => return None,
        })
    }

    /// What happens at the machine, for a check that is too high.
    pub(in crate::advice) fn hole_trouble(&self, check: &Check) -> Option<String> {
        let tool = self.hole_tool?.noun();
        let is_over = check.verdict() == Verdict::Over;
        let will = if is_over { "will probably" } else { "may" };
        Some(match check.code {
            Code::Twist => format!("the {tool} {will} break"),
            Code::Buckling => format!("the drill {will} buckle"),
            Code::HoleDepth => format!("the hole is deep for a {tool} of this size"),
            Code::Force => format!("the thrust {} too much for the machine", if is_over { "is" } else { "may be" }),
            Code::Chip => if is_over { "the feed is too high" } else { "the feed is higher than advised" }.into(),
            Code::FluteLength if !is_over => "a jobber drill is too short".into(),
            Code::FluteLength => "the hole is deeper than the flutes".into(),
            _ => return None,
        })
    }

    pub(in crate::advice) fn hole_finding(&self, check: &Check) -> Option<String> {
        let kind = self.hole_tool?;
        let tool = kind.noun();
        let show = |value| check.code.quantity().show(value, self.units);
        let feed = |chip: f64| self.length(chip * self.usual.map_or(1.0, |usual| usual.gain));
        let needed = show(check.needed);
        let most = show(check.ceiling());
        let good = || format!("{} to {most}", check.code.quantity().digits(check.ok.least, self.units));
        Some(match (check.code, check.is_too_low()) {
            _ if check.verdict() == Verdict::Ok => return None,
            (Code::Thread | Code::Stock, _) if !self.is_cutting => format!("The hole is as large as the {tool}."),
            (Code::Thread, _) => {
                format!("This hole leaves a thread of {needed}, and such a tap is made for {}.", good())
            }
            (Code::Stock, _) => format!("The reamer takes {needed} off the diameter, and is made for {}.", good()),
            (Code::Bottom, _) => {
                format!("The {tool} goes {needed} deep, and its hole has room for {most}.")
            }
            (Code::Twist, _) => format!("The {tool} takes about {needed}, and breaks at about {most}."),
            (Code::Buckling, _) => {
                format!("The thrust is about {needed}, and at this length the drill buckles at {most}.")
            }
            (Code::HoleDepth, _) => {
                format!("The hole is {needed} deep, and a usual {tool} of this size goes to {most}.")
            }
            (Code::Clearance, _) => {
                format!("The drill goes {needed} without clearing its flutes, and chips may pack past {most}.")
            }
            (Code::FluteLength, _) if !check.is_given => {
                format!("The hole is {needed} deep, and a jobber drill's flutes end at about {most}.")
            }
            (Code::Chip, true) if !self.is_cutting => format!("The hole is already as large as the {tool}."),
            (Code::Chip, true) => {
                format!("At {} a turn the {tool} rubs; it takes {} or more.", feed(check.needed), feed(check.ok.least))
            }
            (Code::Chip, false) => format!(
                "The feed is {} a turn; for this size of {}, makers go up to {}.",
                feed(check.needed),
                self.pairing(),
                feed(check.ceiling())
            ),
            _ => return None,
        })
    }

    pub(in crate::advice) fn hole_remedy(&self, check: &Check) -> Option<&'static str> {
        let kind = self.hole_tool?;
        Some(match (check.code, check.is_too_low()) {
            _ if check.verdict() == Verdict::Ok || check.allows_nothing() => return None,
            (Code::Thread, true) if kind == HoleToolType::Tap => {
                "Drill smaller. A cut tap needs a smaller hole than a form tap."
            }
            (Code::Thread, false) if kind == HoleToolType::FormTap => {
                "Drill larger. A form tap breaks in a cut tap's hole."
            }
            (Code::Thread | Code::Stock, true) => "Drill smaller.",
            (Code::Thread | Code::Stock, false) => "Drill larger.",
            (Code::Bottom, _) => "Drill deeper, or go less deep with this tool.",
            (Code::Clearance, _) => {
                "Clear the flutes with shorter pecks (G83), unless the drill has coolant through it."
            }
            (Code::HoleDepth, _) if kind.is_tap() => "Tap less deep. A thread is no stronger beyond two diameters.",
            (Code::HoleDepth, _) if kind == HoleToolType::Spot => "Only spot with it, and go deeper with a drill.",
            (Code::HoleDepth, _) => "Drill from both sides, or use a drill that is made for deep holes.",
            (Code::FluteLength, _) if !check.is_given => "Use a long drill, and give its flute length.",
            (Code::FluteLength | Code::Reach, _) => "Use a longer tool, or go less deep.",
            (Code::Chip, true) if !self.is_cutting => "Check the pilot hole's diameter.",
            (Code::Chip, _) => return None,
            (Code::Rpm, true) if !kind.is_tap() => HELICAL_ENTRY,
            (Code::Rpm, true) => "Raise the speed, or tap by hand.",
            (Code::Rpm | Code::Speed | Code::Feed, _) if kind.is_tap() => "Lower the speed.",
            (Code::Rpm | Code::Speed | Code::Feed, _) => "Lower the speed, and keep the feed per turn.",
            (Code::Buckling, _) => "Shorten the stick-out, or lower the feed.",
            (_, _) if kind == HoleToolType::FormTap => "Drill larger for a lower thread, or use a cut tap.",
            (Code::Twist, _) if kind.is_tap() => "Drill larger for a lower thread, or mill the thread.",
            (_, _) if kind.is_tap() => "Tap by hand, or mill the thread.",
            (_, _) if kind == HoleToolType::Ream => "Lower the feed, or leave less stock.",
            (Code::Force, _) => "Drill a pilot hole first, use a split point, or lower the feed.",
            (Code::Twist, _) => "Lower the feed.",
            _ => "Lower the feed, or drill in steps, or mill the hole with a helical entry.",
        })
    }
}
