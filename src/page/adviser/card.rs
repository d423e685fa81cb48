//! The suggestion as it is shown.

use super::part::{Part, Request};
use super::{Adviser, Card};
use crate::advice::check::Verdict;
use crate::advice::published::Span;
use crate::advice::recommend::Suggestion;
use crate::advice::words::lacks_machine;
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::{Approach, Process};
use crate::fields::quantity::Quantity::{self, CuttingSpeed, Length, SpindleSpeed, TableFeed};
use crate::fields::quantity::round_to;
use crate::page::block::{Action, Block, Command, Pick, Report, Tone};
use crate::page::form::Form;

/// Such as "8020 rpm · 1925 mm/min · 7.1 mm deep".
fn in_words(suggestion: &Suggestion) -> String {
    let values = &suggestion.values;
    let units = values.units();
    let either = |key| values.given_number(key).or_else(|| values.derived(key));
    let shown = |key, quantity: Quantity, after: &str| {
        let value = either(key).filter(|_| values.text(key) != Some("slot"))?;
        let size = quantity.unit(units).1;
        let text = match quantity {
            Length => Length.quote(round_to(value / size, 3) * size, units),
            _ => quantity.show(value, units),
        };
        // A line may break between two figures, but not within one.
        Some(format!("{text}{after}").replace(' ', "\u{a0}"))
    };
    let parts = match suggestion.assessment.process {
        Process::Milling if suggestion.assessment.is_sawing => vec![
            shown(Key::Rpm, SpindleSpeed, ""),
            shown(Key::Feed, TableFeed, ""),
            shown(Key::Ae, Length, " deep"),
            shown(Key::Ap, Length, " wide"),
        ],
        Process::Milling => vec![
            shown(Key::Rpm, SpindleSpeed, ""),
            shown(Key::Feed, TableFeed, ""),
            shown(Key::RampPitch, Length, " a turn").or_else(|| shown(Key::Ap, Length, " deep")),
            shown(Key::Stepover, Length, " stepover").or_else(|| shown(Key::Ae, Length, " wide")),
        ],
        Process::Turning => {
            vec![
                shown(Key::TurnRpm, SpindleSpeed, ""),
                shown(Key::TurnFeed, Length, "/rev"),
                shown(Key::Depth, Length, " deep"),
            ]
        }
    };
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn published(suggestion: &Suggestion) -> Option<String> {
    let (usual, units) = (suggestion.assessment.usual?, suggestion.assessment.units);
    let range = |quantity: Quantity, span: Span| {
        let end = |value| round_to(quantity.convert(value, units), 2);
        format!("{} to {} {}", end(span.low), end(span.high), quantity.unit(units).0)
    };
    Some(format!(
        "For {}, makers publish {} and a chip of {}.",
        suggestion.assessment.pairing(),
        range(CuttingSpeed, usual.speed?),
        range(Length, usual.chip)
    ))
}

fn pick(label: &str, request: &Request, suggestion: &Suggestion, form: &Form) -> Pick {
    let assessment = &suggestion.assessment;
    let caution = (assessment.verdict() > Verdict::Ok).then(|| format!(" · caution: {}", assessment.headline()));
    Pick {
        detail: in_words(suggestion) + &caution.unwrap_or_default(),
        is_chosen: request.is_taken(suggestion, &form.values),
        action: Action::new(label, Command::Take, request.link_of(suggestion)),
    }
}

impl Adviser {
    /// The card, if there is reason for one. `suits` is false while the cut is not within limits, or no cut at all.
    pub(crate) fn card(&mut self, form: &Form, process: Process, suits: bool) -> Option<Block> {
        let mut report = Report::default();
        match self.card {
            Card::Open => self.three_approaches(form, process, &mut report),
            Card::Watchful if !suits => {
                let offer = self.best_offer(form, process, 0).filter(|offer| !offer.is_chosen)?;
                report.heading("The cut no longer suits this set-up");
                report.blocks.push(Block::Picks { label: "", items: vec![offer] });
                report.actions(vec![Action::new("Keep my cut", Command::CloseAdvice, "")]);
            }
            _ => {
                self.card = Card::Closed;
                return None;
            }
        }
        Some(Block::Card { name: "Suggestion".into(), blocks: report.blocks })
    }

    /// The cut within limits that changes the least of what is kept, or else the best that there is.
    /// The first `skipped` ways to release what is kept are not tried.
    fn best_offer(&mut self, form: &Form, process: Process, skipped: usize) -> Option<Pick> {
        const RELEASES: [&[Part]; 3] = [&[], &[Part::Speed, Part::Feed], Part::ALL];
        let mut best: Option<(Verdict, Pick)> = None;
        for released in &RELEASES[skipped..] {
            let Ok(request) = self.request(form, process, released, form.values.choice(Key::Approach)) else {
                continue;
            };
            let Ok(found) = self.answer(&request) else { continue };
            let verdict = found.assessment.verdict();
            if best.as_ref().is_none_or(|(best, _)| verdict < *best) {
                let is_replaced = |part: &&Part| self.keeps(form, process, **part) && part.is_variable(form, process);
                let replaced: Vec<String> =
                    released.iter().filter(is_replaced).map(|part| part.label().to_lowercase()).collect();
                let label = match replaced.is_empty() {
                    true => "Use this instead".into(),
                    false => format!("Use this in place of your {}", crate::error::listed(&replaced, "and")),
                };
                best = Some((verdict, pick(&label, &request, &found, form)));
            }
            if best.as_ref().is_some_and(|(verdict, _)| *verdict == Verdict::Ok) {
                break;
            }
        }
        best.map(|(_, pick)| pick)
    }

    fn three_approaches(&mut self, form: &Form, process: Process, report: &mut Report) {
        let (mut items, mut notes, mut is_within) = (Vec::new(), Report::default(), false);
        for approach in Approach::ALL {
            let request = self.request(form, process, &[], *approach);
            let found = request.and_then(|request| Ok((self.answer(&request)?, request)));
            let is_present = *approach == form.values.choice(Key::Approach);
            match &found {
                Ok((_, request)) if request.wanted.is_empty() && is_present => {
                    notes.plain("Everything is kept, so there is nothing to suggest.")
                }
                Ok((_, request)) if request.wanted.is_empty() => {}
                Ok((found, request)) => {
                    items.push(pick(approach.label(), request, found, form));
                    if is_present {
                        is_within = found.assessment.verdict() == Verdict::Ok;
                        notes.plain(format!("{} {}", found.reason(), published(found).unwrap_or_default()));
                        if lacks_machine(&found.assessment.unchecked) {
                            notes.note(Tone::Warning, "No machine is set, so this may ask too much of yours.");
                            notes.actions(vec![Action::new("Choose a machine…", Command::Machines, "suggest")]);
                        }
                    }
                }
                Err(error) if is_present => notes.note(Tone::Warning, form.worded(error)),
                Err(_) => {}
            }
        }
        report.heading("Suggested cut");
        report.blocks.extend((!items.is_empty()).then_some(Block::Picks { label: "", items }));
        report.blocks.extend(notes.blocks);
        let variable: Vec<Part> = Part::ALL.iter().copied().filter(|part| part.is_variable(form, process)).collect();
        if !is_within && variable.iter().any(|part| self.keeps(form, process, *part)) {
            let items = self.best_offer(form, process, 1).filter(|offer| !offer.is_chosen);
            report.blocks.extend(items.map(|offer| Block::Picks { label: "", items: vec![offer] }));
        }
        let toggle = |part: &Part| Pick {
            detail: String::new(),
            is_chosen: self.keeps(form, process, *part),
            action: Action::new(part.label(), Command::Keep, part.id()),
        };
        report.blocks.push(Block::Picks { label: "Keep my", items: variable.iter().map(toggle).collect() });
        report.actions(vec![Action::new("Done", Command::CloseAdvice, "")]);
    }
}
