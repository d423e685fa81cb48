//! What withholds a green verdict although no figure of the cut is past its limit.

use super::check::Verdict;
use crate::choice::choices;
use crate::fields::Key;

choices! {
    /// Why a cut is not green. Ids never change, and a label is the verdict's reason in a few words.
    pub(crate) enum Reason {
        Coefficients("implausible-force", "the forces cannot be right"),
        IncompleteForce("incomplete-force", "a part of the force is missing"),
        MaterialGroup("material-conflict", "two different materials are named"),
        OtherToolsModes("modes-of-another-tool", "the modes may be another tool's"),
        ChatteredElsewhere("chatter-in-another-material", "it chattered in another material"),
        Modes("implausible-modes", "the modes cannot be right"),
        Machine("implausible-machine", "the machine's figures cannot be right"),
        OtherMachine("wrong-machine", "the machine is of another kind"),
        Tool("implausible-tool", "the tool's sizes cannot be right"),
        Speed("implausible-speed", "few spindles turn this fast"),
        LongReach("long-reach", "a long tool may chatter"),
        BarReach("bar-reach", "the boring bar is too long"),
        BarRoom("bar-room", "the chips have no room"),
        SlenderWork("slender-work", "the work needs support"),
        NoCentreEdge("no-centre-edge", "the tool has no edge at its centre"),
        TightHelix("tight-helix", "the helix is almost a plunge"),
        TapFeed("tap-feed", "the feed is not the pitch"),
        CannotTap("cannot-tap", "this machine cannot tap"),
        CannotForm("cannot-form", "this material does not form"),
        NoDrill("no-drill", "no row drills its hole"),
        ThreadSize("thread-size", "the work does not fit the thread"),
        Parting("parting-set-up", "the work is not held for parting"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Concern {
    pub reason: Reason,
    /// A caution, or over.
    pub verdict: Verdict,
    /// The field to look at first.
    pub field: Key,
    /// What is wrong, and what to do, each in whole sentences.
    pub finding: String,
    pub remedy: &'static str,
}

impl Reason {
    pub(crate) fn caution(self, field: Key, finding: impl Into<String>, remedy: &'static str) -> Concern {
        Concern { reason: self, verdict: Verdict::Caution, field, finding: finding.into(), remedy }
    }

    pub(crate) fn over(self, field: Key, finding: impl Into<String>, remedy: &'static str) -> Concern {
        Concern { verdict: Verdict::Over, ..self.caution(field, finding, remedy) }
    }

    /// True if nothing that follows from the modes can be trusted.
    pub(crate) fn is_of_modes(self) -> bool {
        matches!(self, Self::OtherToolsModes | Self::Modes)
    }
}

impl Concern {
    pub(crate) fn over_if(self, is_over: bool) -> Self {
        Self { verdict: if is_over { Verdict::Over } else { self.verdict }, ..self }
    }

    pub(crate) fn in_words(&self) -> String {
        format!("{} {}", self.finding, self.remedy)
    }

    /// On the scale of a check's urgency: ahead of most checks with the same verdict, since it is often their cause.
    pub(crate) fn urgency(&self) -> f64 {
        self.verdict.urgency() + 0.9
    }
}
