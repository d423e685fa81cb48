//! A verdict in words: what is wrong, and what to change.

use super::assess::{Assessment, Assumption};
use super::check::{Check, Code, Verdict};
use super::slender::whirling_speed_of;
use crate::choice::Choose;
use crate::error::listed;
use crate::fields::choices::{Process, ToolMaterial};

impl Verdict {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Ok => "Within limits",
            Self::Caution => "Caution",
            Self::Over => "Do not run",
        }
    }
}

impl Assessment {
    /// Such as "carbide in mild steel".
    pub(crate) fn pairing(&self) -> String {
        let Some(usual) = self.usual else { return String::new() };
        let edge = usual.tools.unwrap_or(match usual.edge {
            ToolMaterial::Carbide => "solid carbide",
            ToolMaterial::Steel => "HSS",
            ToolMaterial::Inserts => "carbide inserts",
        });
        format!("{edge} in {}", usual.group.label().to_lowercase())
    }

    /// What a limit is called for this cut.
    pub(crate) fn label_of(&self, code: Code) -> &'static str {
        match code {
            Code::Force if self.hole_tool.is_some() => "Machine thrust",
            Code::FluteLength if self.hole_tool.is_some() => "Flute length",
            _ => code.label(),
        }
    }

    pub(super) fn bending_part(&self) -> &'static str {
        if self.bends_work { "work" } else { "tool" }
    }

    /// What is the matter with a check, or else how it stands.
    pub(crate) fn finding(&self, check: &Check) -> String {
        if let Some(finding) = self.hole_finding(check).or_else(|| self.lathe_finding(check)) {
            return finding;
        }
        let show = |value| check.code.quantity().show(value, self.units);
        let needed = show(check.needed);
        let most = show(check.ceiling());
        let least = show(check.ok.least);
        let name = self.label_of(check.code);
        let pairing = self.pairing();
        let verdict = check.verdict();
        match (check.code, check.is_too_low()) {
            (Code::Chatter, _) => self.chatter_finding(check),
            _ if verdict == Verdict::Ok => format!("{name}: {needed} of {most}."),
            (Code::Rpm, true) => format!("The spindle does not run below {least}."),
            (Code::Rpm, false) => format!("The spindle does not run above {most}."),
            (Code::Feed, _) => format!("The feed is {needed}, and the machine's top feed {most}."),
            (Code::Chip, true) if !self.is_cutting => "The tool does not reach the stock.".into(),
            (Code::Chip, true) => format!("A chip of {needed} rubs more than it cuts; it takes {least} or more."),
            (Code::Chip, false) => format!("The chip is {needed}; for this size of {pairing}, makers go up to {most}."),
            (Code::ChipLoad, _) => format!(
                "The chip is thin only while the cut is light. Above a feed of {most}, a corner can break the edge."
            ),
            (Code::Speed, _) if check.allows_nothing() => format!("No speed suits {pairing}."),
            (Code::Speed, true) => format!("{needed} is slower than makers publish for {pairing}."),
            (Code::Speed, false) => format!("The surface speed is {needed}; for {pairing}, makers go up to {most}."),
            (Code::Whirl, _) => format!(
                "The {} whirls near {}, where it can bend outwards and break. Up to {most} is safe.",
                self.bending_part(),
                show(whirling_speed_of(check))
            ),
            (Code::Arbor, _) => {
                format!("The slit is {needed} deep, and the arbor meets the work at {}.", show(check.allowed.most))
            }
            (Code::FluteLength, _) if self.is_sawing => format!("The slit is {needed} wide, and the saw {most}."),
            (Code::Ramp, _) => format!("A ramp of {needed} is steeper than the usual {most}."),
            (Code::Clearance, _) => {
                format!("The cut is {needed} deep; at this width and with these flutes, chips may pack past {most}.")
            }
            (Code::Reach, _) => format!(
                "The cut is {needed} deep and the tool sticks out {}, so the holder may meet the work.",
                show(check.allowed.most)
            ),
            (Code::FluteLength, _) if check.is_given => {
                format!("The cut is {needed} deep, but the edges end at {most}.")
            }
            (Code::FluteLength, _) => {
                format!("The cut is {needed} deep; the usual edges of such a tool take {most}.")
            }
            (Code::Stress, _) => {
                let outlook = if verdict == Verdict::Over { "will probably break" } else { "may break" };
                format!("The tool {outlook}: its stress is {needed}, and {most} is safe.")
            }
            (Code::Deflection, _) if !check.is_given => {
                format!("The {} bends by {needed}; up to {most} is usual.", self.bending_part())
            }
            (Code::Power | Code::Torque | Code::Force | Code::Deflection | Code::Point, _) => {
                self.finding_of_force(check)
            }
            (Code::Twist | Code::Buckling | Code::HoleDepth | Code::Thread | Code::Stock | Code::Bottom, _)
            | (Code::Blade, _) => unreachable!("holes and blades have words of their own"),
        }
    }

    /// For a limit that the user has given, on a figure that follows from an uncertain force.
    fn finding_of_force(&self, check: &Check) -> String {
        let show = |value| check.code.quantity().show(value, self.units);
        let name = self.label_of(check.code);
        let needed = show(check.needed);
        let limit = show(check.ceiling());
        if check.verdict() == Verdict::Over {
            return format!("{name}: the cut needs {needed}, and {limit} is the limit.");
        }
        let at_worst = show(check.needed * check.allowed.most / check.ok.most);
        format!("{name} is estimated at {needed} of {limit}, and may really be {at_worst}.")
    }

    /// What to change for a check that is not ok.
    pub(crate) fn remedy(&self, check: &Check) -> &'static str {
        if let Some(remedy) = self.hole_remedy(check).or_else(|| self.lathe_remedy(check)) {
            return remedy;
        }
        let is_turning = self.process == Process::Turning;
        match (check.code, check.is_too_low()) {
            _ if check.verdict() == Verdict::Ok => "",
            (Code::Speed, _) if check.allows_nothing() => "Use carbide.",
            (Code::Rpm | Code::Speed, true) if is_turning => "Raise the speed, and keep the feed per turn.",
            (Code::Rpm | Code::Speed | Code::Feed, _) if is_turning => "Lower the speed, and keep the feed per turn.",
            (Code::Rpm | Code::Speed, true) => "Raise the speed, and keep the chip load.",
            (Code::Rpm | Code::Speed | Code::Feed, _) => "Lower the speed, and keep the chip load.",
            (Code::Chip, true) if !self.is_cutting => "Cut deeper or wider.",
            (Code::Chip, true) => "Raise the feed.",
            (Code::Chip | Code::ChipLoad, _) => "Lower the feed.",
            (Code::Chatter, _) => self.chatter_remedy(),
            (Code::Whirl, _) if is_turning => "Lower the speed, or support the work.",
            (Code::Whirl, _) => "Lower the speed, or shorten the stick-out.",
            (Code::Arbor, _) => "Cut the slit less deep, or use a larger saw or a thinner arbor.",
            (Code::FluteLength, _) if self.is_sawing => "Cut a narrower slit, or use a wider saw.",
            (Code::Ramp, _) => "Descend less steeply, unless the tool's maker allows this.",
            (Code::FluteLength, _) if !check.is_given && !is_turning => "Cut less deep, or give the flute length.",
            (Code::FluteLength | Code::Reach, _) => "Cut less deep.",
            (Code::Clearance, _) => "Cut less deep or wide, or use fewer flutes.",
            (Code::Stress | Code::Deflection, _) if is_turning => "Cut less deep, or shorten the overhang.",
            _ if is_turning => "Cut less deep, or lower the feed.",
            _ if self.descends => "Descend less, or lower the feed.",
            (Code::Stress | Code::Deflection, _) => "Cut less deep or wide, or shorten the stick-out.",
            _ => "Cut less deep or wide.",
        }
    }

    /// A check's finding, and its remedy.
    pub(crate) fn in_words(&self, check: &Check) -> String {
        format!("{} {}", self.finding(check), self.remedy(check)).trim_end().into()
    }

    /// What to change for the cut as a whole. A chip that is far too thick is the cause of whatever grows with the feed.
    pub(crate) fn first_remedy(&self) -> &'static str {
        let thick_chip = self.checks.iter().find(|check| check.code == Code::Chip && check.verdict() == Verdict::Over);
        match self.closest().filter(|check| check.verdict() > Verdict::Ok) {
            Some(check) if grows_with_feed(check.code) => self.remedy(thick_chip.unwrap_or(check)),
            Some(check) => self.remedy(check),
            None if !self.is_blind => "",
            None if self.usual.is_some() && self.hole_tool.is_some() => {
                "To check the tool's strength, give a material."
            }
            None if self.usual.is_some() && self.checks.iter().all(|check| check.code != Code::Stress) => {
                "To check the tool's strength, give a material and, for a saw, its arbor as the shank diameter."
            }
            None => "Choose a material, or say under Own coefficients what yours cuts like.",
        }
    }

    /// The whole verdict in a sentence or two.
    pub(crate) fn message(&self) -> String {
        if let Some(concern) = self.leading_concern() {
            return concern.in_words();
        }
        match self.closest() {
            _ if self.verdict() == Verdict::Ok => format!("Within limits: {}.", self.headline()),
            Some(check) if check.verdict() > Verdict::Ok => format!("{} {}", self.finding(check), self.first_remedy()),
            _ => format!("Too little is known to call this cut safe. {}", self.first_remedy()),
        }
    }

    /// Whatever else is wrong, beside what [`Self::message`] names.
    pub(crate) fn other_findings(&self) -> Vec<String> {
        let concern_leads = self.leading_concern().is_some();
        let concerns = self.concerns.iter().skip(usize::from(concern_leads)).map(|concern| concern.in_words());
        let checks = self.checks.iter().skip(usize::from(!concern_leads)).filter(|check| check.verdict() > Verdict::Ok);
        checks.map(|check| self.finding(check)).chain(concerns).collect()
    }

    /// What stood in for missing fields, such as "36.0 mm stick-out".
    pub(crate) fn assumed_in_words(&self) -> Vec<String> {
        self.assumed.iter().map(|assumption| self.assumption_in_words(*assumption)).collect()
    }

    pub(crate) fn assumption_in_words(&self, assumption: Assumption) -> String {
        match assumption {
            Assumption::Stickout(length) => format!("{} stick-out", self.length(length)),
            Assumption::Shank(diameter) => format!("{} shank", self.length(diameter)),
            Assumption::AllowedDeflection(length) => format!("{} of deflection allowed", self.length(length)),
            Assumption::StraightFlutes => "0° helix (straight flutes)".into(),
            Assumption::Overhang(length) => format!("{} overhang", self.length(length)),
            Assumption::Bar(diameter, material) => format!("{} {} bar", self.length(diameter), material.id()),
            Assumption::BladeOverhang(length) => format!("{} of blade out of its holder", self.length(length)),
            Assumption::SpeedLimit(rpm) => format!("a speed limit of {rpm} rpm"),
            Assumption::HoleDepth(depth) => format!("a depth of {}", self.length(depth)),
            Assumption::Pilot(drill) => format!("a hole from drill {}", drill.name()),
            Assumption::PilotDepth(depth) => format!("a hole {} deep", self.length(depth)),
        }
    }
}

/// Chatter is a load too, but the depth and the speed decide it.
fn grows_with_feed(code: Code) -> bool {
    matches!(code, Code::Feed | Code::ChipLoad | Code::Point) || code.is_load() && code != Code::Chatter
}

/// True if none of the machine's limits has been checked.
pub(crate) fn lacks_machine(unchecked: &[Code]) -> bool {
    Code::ALL.iter().all(|code| !code.is_of_machine() || unchecked.contains(code))
}

/// What was not checked, such as "the machine, edge length and chatter".
pub(crate) fn unchecked_in_words(unchecked: &[Code]) -> String {
    let names_machine = lacks_machine(unchecked);
    let mut names = Vec::new();
    if names_machine {
        names.push("the machine".into());
    }
    for &code in unchecked {
        names.push(match code {
            _ if names_machine && code.is_of_machine() => continue,
            Code::FluteLength => "flute length".into(),
            Code::Torque => "torque".into(),
            _ => code.label().to_lowercase(),
        });
    }
    listed(&names, "and")
}
