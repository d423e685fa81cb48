//! The check for chatter in words.

use super::assess::Assessment;
use super::chatter::{Chatter, ChatterSource, is_same_speed};
use super::check::{Check, Verdict};
use crate::chatter::test_cuts::TestCut;
use crate::fields::choices::Process;

impl Assessment {
    pub(super) fn chatter_headline(&self, check: &Check) -> String {
        let is_estimate = self.chatter.is_some_and(|chatter| chatter.source == ChatterSource::Estimate);
        match check.verdict() {
            Verdict::Caution if is_estimate => "it may chatter, by a rough estimate".into(),
            Verdict::Ok if is_estimate => "chatter comes nearest, by a rough estimate".into(),
            Verdict::Over => "it will probably chatter".into(),
            Verdict::Caution => "it may chatter".into(),
            Verdict::Ok => format!("chatter comes nearest, at {:.0} % of the safe depth", 100.0 * check.share()),
        }
    }

    pub(super) fn chatter_finding(&self, check: &Check) -> String {
        let [depth, safe, limit] = [check.needed, check.ok.most, check.allowed.most].map(|depth| self.length(depth));
        let Some(chatter) = self.chatter else { return String::new() };
        match chatter.source {
            ChatterSource::Estimate if check.verdict() == Verdict::Ok => {
                format!("A rough estimate expects no chatter up to a depth of {safe}. It is no check of chatter.")
            }
            ChatterSource::Estimate => format!(
                "The cut is {depth} deep, and a rough estimate rules chatter out only up to {safe}. Real limits are often \
                 far higher."
            ),
            _ if check.verdict() == Verdict::Ok => format!("Chatter: {depth} of {safe}."),
            ChatterSource::TestCut => {
                chatter.test_cut.map_or(String::new(), |cut| self.test_cut_finding(&chatter, &cut))
            }
            ChatterSource::Modes if chatter.is_on_island => format!(
                "This depth is stable by the modes, but shallower cuts chatter from {}, where only the nose cuts.",
                self.length(chatter.margin.limit.depth)
            ),
            ChatterSource::Modes if check.verdict() == Verdict::Over => {
                let tone = chatter.margin.limit.frequency.map_or(String::new(), |hertz| format!(", at {hertz:.0} Hz"));
                format!("At this speed it chatters from a depth of {limit}{tone}. Up to {safe} is safe.")
            }
            ChatterSource::Modes if check.allowed.most.is_finite() => {
                format!(
                    "At this speed it chatters from a depth of {limit}, and since the modes are uncertain, it may from {safe}."
                )
            }
            ChatterSource::Modes => format!("The cut is {depth} deep, and only {safe} is sure not to chatter."),
        }
    }

    fn test_cut_finding(&self, chatter: &Chatter, cut: &TestCut) -> String {
        let width = cut.ae.map_or(String::new(), |width| format!(" and a width of {}", self.length(width)));
        let size = format!("a depth of {}{width}", self.length(cut.ap));
        if is_same_speed(cut, chatter.rpm) {
            return format!("A test cut at this speed chattered at {size}.");
        }
        format!("A test cut at {:.0} rpm chattered at {size}, and nothing yet shows this speed to be better.", cut.rpm)
    }

    pub(super) fn chatter_remedy(&self) -> &'static str {
        match self.chatter {
            Some(chatter) if chatter.source == ChatterSource::Estimate => "Try it and listen, and record how it went.",
            Some(Chatter { test_cut: Some(cut), rpm, .. }) if !is_same_speed(&cut, rpm) => {
                "Cut less deep, or try it with care and record how it went."
            }
            Some(chatter) if chatter.is_on_island => "Keep the depth steady, or take a smaller nose radius.",
            _ if self.process == Process::Turning => {
                "Shorten the overhang, take a smaller nose radius, or cut less deep."
            }
            _ if self.descends => "Descend less, or lower the feed.",
            _ => "Cut less deep, or choose another speed.",
        }
    }
}
