//! The card that shows a suggestion.

use super::offer::Offer;
use super::part::CutPart;
use super::request::Request;
use super::{Adviser, CardState, NoOffer};
use crate::advice::assess::Assessment;
use crate::choice::Choose;
use crate::error::{Error, listed};
use crate::fields::choices::{Approach, Process};
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::page::block::{Action, Block, Command, Pick, Report, Tone};
use crate::page::form::Form;

/// Which of the kept parts an offer may change, from the fewest to the most.
type Releases = &'static [&'static [CutPart]];
const ANY_RELEASE: Releases = &[&[], &[CutPart::Speed, CutPart::Feed], CutPart::ALL];
/// For a card that shows the cut which changes nothing kept already.
const SOME_RELEASE: Releases = &[&[CutPart::Speed, CutPart::Feed], CutPart::ALL];

/// A whole cut with its suggestion taken.
#[derive(Clone, Debug)]
pub(crate) struct Revised {
    pub cut: Values,
    pub assessment: Assessment,
    /// What it changes although the user had fixed it, in words.
    pub replaced: Option<String>,
}

/// An offer, with the request that it answers.
struct Proposal {
    request: Request,
    offer: Offer,
}

impl Proposal {
    fn is_within_limits(&self) -> bool {
        self.offer.caution.is_none()
    }

    fn has_nothing_to_fill_in(&self) -> bool {
        self.request.wanted.is_empty()
    }

    fn button(&self, label: &str, form: &Form) -> Pick {
        let Offer { link, figures, caution, .. } = &self.offer;
        Pick {
            detail: caution.as_ref().map_or(figures.clone(), |caution| format!("{figures} · caution: {caution}")),
            is_chosen: self.request.is_taken(link, &form.values),
            action: Action::new(label, Command::Take, link),
        }
    }

    fn explain(&self, report: &mut Report) {
        report.plain(&self.offer.explanation);
        if self.offer.lacks_machine {
            report.note(Tone::Warning, "No machine is set, so this may ask too much of yours.");
            report.actions(vec![Action::new("Choose a machine…", Command::Machines, "suggest")]);
        }
    }
}

impl Adviser {
    /// The card, if there is reason for one. `suits` is false while the cut is not within limits, or no cut at all.
    pub(crate) fn card(&mut self, form: &Form, process: Process, suits: bool) -> Option<Block> {
        let mut report = Report::default();
        self.question = None;
        if !self.is_awaited(form, process) {
            self.awaited = None;
        }
        match self.card {
            CardState::Open => self.suggested_cuts(form, process, &mut report),
            CardState::Watchful if !suits => {
                let offer = self.best_offer(form, process, ANY_RELEASE)?;
                report.heading("The cut no longer suits this set-up");
                report.blocks.push(Block::Picks { label: "", items: vec![offer] });
                report.actions(vec![Action::new("Keep my cut", Command::CloseAdvice, "")]);
            }
            CardState::Watchful | CardState::Closed => {
                self.card = CardState::Closed;
                return None;
            }
        }
        Some(Block::Card { name: "Suggestion".into(), blocks: report.blocks })
    }

    fn proposal(
        &mut self,
        form: &Form,
        process: Process,
        released: &[CutPart],
        approach: Approach,
    ) -> Result<Proposal, NoOffer> {
        let request = self.request(form, process, released, approach)?;
        let offer = self.offer(&request)?;
        Ok(Proposal { request, offer })
    }

    /// The cut within limits that changes the least of what is kept, or else the best that there is.
    /// `None` if the form holds that cut already.
    fn best_offer(&mut self, form: &Form, process: Process, releases: Releases) -> Option<Pick> {
        let (proposal, released) = self.best_proposal(form, process, releases).ok()?;
        let label = match self.replaced_parts(form, process, released) {
            Some(parts) => format!("Use this in place of your {parts}"),
            None => "Use this instead".into(),
        };
        Some(proposal.button(&label, form)).filter(|offer| !offer.is_chosen)
    }

    /// With the parts that it releases. If there is none, the reason is that for the last of the `releases`.
    fn best_proposal(
        &mut self,
        form: &Form,
        process: Process,
        releases: Releases,
    ) -> Result<(Proposal, &'static [CutPart]), NoOffer> {
        let approach = form.values.choice(Key::Approach);
        let mut propose = |released| Ok((self.proposal(form, process, released, approach)?, released));
        let is_final = |found: &Result<(Proposal, _), NoOffer>| match found {
            Ok((proposal, _)) => proposal.is_within_limits(),
            Err(why) => matches!(why, NoOffer::Pending),
        };
        let mut best = propose(releases[0]);
        for &released in &releases[1..] {
            if is_final(&best) {
                break;
            }
            let next = propose(released);
            if best.is_err() || is_final(&next) {
                best = next;
            }
        }
        best
    }

    /// Such as "speed and feed"; `None` if nothing that is kept is `released`.
    fn replaced_parts(&self, form: &Form, process: Process, released: &[CutPart]) -> Option<String> {
        let replaced = self.kept_parts(form, process).filter(|part| released.contains(part));
        let names: Vec<String> = replaced.map(|part| part.label().to_lowercase()).collect();
        (!names.is_empty()).then(|| listed(&names, "and"))
    }

    /// What the page would offer for a cut that is not open. Its field `kept` says what the user has fixed.
    pub(crate) fn revised(cut: &Values, process: Process) -> Result<Revised, Error> {
        let (mut adviser, mut form) = Self::for_cut(cut);
        let (proposal, released) = adviser.best_proposal(&form, process, ANY_RELEASE).map_err(|why| match why {
            NoOffer::Refused(error) => error,
            NoOffer::Pending => unreachable!("an adviser without a worker searches by itself"),
        })?;
        let replaced = adviser.replaced_parts(&form, process, released);
        form.overlay(link::readable_part(&proposal.offer.link));
        adviser.kept.follow(&form.values);
        let cut = form.values.having(Key::Kept, adviser.kept.list().as_str())?;
        Ok(Revised { cut, replaced, assessment: adviser.search.suggestion(&proposal.request)?.assessment })
    }

    /// What the user has fixed of a cut that is not open, such as "depth and width".
    pub(crate) fn fixed_in(cut: &Values, process: Process) -> Option<String> {
        let (adviser, form) = Self::for_cut(cut);
        let parts: Vec<String> = adviser.kept_parts(&form, process).map(|part| part.id().into()).collect();
        (!parts.is_empty()).then(|| listed(&parts, "and"))
    }

    fn for_cut(cut: &Values) -> (Self, Form) {
        let mut form = Form::default();
        form.values = cut.clone();
        let mut adviser = Self::default();
        adviser.start_on(&mut form.values);
        (adviser, form)
    }

    /// What was fixed for the last tool may be far from what this one should take.
    pub(crate) fn carried_note(&self, form: &Form, process: Process, report: &mut Report) {
        let is_carried = |part: &CutPart| part.keys_in(form, process).iter().any(|key| self.kept.has_carried(*key));
        let parts: Vec<CutPart> = self.kept_parts(form, process).filter(is_carried).collect();
        if parts.is_empty() {
            return;
        }
        let names: Vec<String> = parts.iter().map(|part| part.id().into()).collect();
        report.note(
            Tone::Warning,
            format!("Suggest still keeps the {} that you gave for another tool.", listed(&names, "and")),
        );
        let release =
            |part: &CutPart| Action::new(format!("Let it choose the {}", part.id()), Command::Keep, part.id());
        report.actions(parts.iter().map(release).collect());
    }

    /// Those that a suggestion could change if they were released.
    fn kept_parts(&self, form: &Form, process: Process) -> impl Iterator<Item = CutPart> {
        CutPart::variable_in(form, process).filter(move |part| self.keeps(form, process, *part))
    }

    /// The open card: a cut for each approach, and the switches for what to keep.
    fn suggested_cuts(&mut self, form: &Form, process: Process, report: &mut Report) {
        report.heading("Suggested cut");
        // What Suggest takes is asked for first.
        let _ = self.proposal(form, process, &[], form.values.choice(Key::Approach));
        let is_within_limits = self.approaches(form, process, report);
        let keeps_something = self.kept_parts(form, process).next().is_some();
        if !is_within_limits
            && keeps_something
            && let Some(offer) = self.best_offer(form, process, SOME_RELEASE)
        {
            report.blocks.push(Block::Picks { label: "", items: vec![offer] });
        }
        if self.question.is_some() {
            // A button that came alone would move as the others arrive.
            report.blocks.truncate(1);
            // Once Suggest has put its cut into the form, there is nothing left to cancel.
            let (text, way_out) = if self.awaited.is_some() {
                ("Finding a cut…", "Cancel")
            } else {
                ("Finding the choices…", "Close")
            };
            report.plain(text);
            return report.actions(vec![Action::new(way_out, Command::CloseAdvice, "")]);
        }
        let switch = |part: CutPart| Pick {
            detail: String::new(),
            is_chosen: self.keeps(form, process, part),
            action: Action::new(part.label(), Command::Keep, part.id()),
        };
        let switches = CutPart::variable_in(form, process).map(switch).collect();
        report.blocks.push(Block::Picks { label: "Keep my", items: switches });
        report.actions(vec![Action::new("Done", Command::CloseAdvice, "")]);
    }

    /// A button for each approach, and notes on the present one. Returns true if that has a cut within limits.
    fn approaches(&mut self, form: &Form, process: Process, report: &mut Report) -> bool {
        let present: Approach = form.values.choice(Key::Approach);
        let mut buttons = Vec::new();
        let mut notes = Report::default();
        let mut is_within_limits = false;
        for &approach in Approach::ALL {
            let proposal = self.proposal(form, process, &[], approach);
            if let Ok(proposal) = &proposal
                && !proposal.has_nothing_to_fill_in()
            {
                buttons.push(proposal.button(approach.label(), form));
            }
            if approach != present {
                continue;
            }
            match proposal {
                Ok(proposal) if proposal.has_nothing_to_fill_in() => {
                    notes.plain("Everything is kept, so there is nothing to suggest.");
                }
                Ok(proposal) => {
                    is_within_limits = proposal.is_within_limits();
                    proposal.explain(&mut notes);
                }
                Err(NoOffer::Refused(error)) => notes.note(Tone::Warning, form.worded(&error)),
                Err(NoOffer::Pending) => {}
            }
        }
        if !buttons.is_empty() {
            report.blocks.push(Block::Picks { label: "", items: buttons });
        }
        report.blocks.extend(notes.blocks);
        is_within_limits
    }
}
