//! A suggestion as the card shows it, and the search that finds it. A slow search runs in the worker, so both the
//! question and its answer can be sent.

use super::request::Request;
use super::words;
use crate::advice::check::Verdict;
use crate::advice::recommend::Suggestion;
use crate::advice::words::lacks_machine;
use crate::error::{Error, Result};
use crate::fields::choices::Approach;
use serde::{Deserialize, Serialize};

/// Enough for one card: three approaches, and the offers that release what is kept.
pub(super) const MOST_REMEMBERED: usize = 6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Offer {
    /// The fields to lay over the form.
    pub link: String,
    pub figures: String,
    /// Why it is a caution, if it is one. It is never over.
    pub caution: Option<String>,
    /// What shaped it, and what makers publish.
    pub explanation: String,
    pub lacks_machine: bool,
}

/// An error, with as much as the form needs to word it.
#[derive(Serialize, Deserialize)]
struct Refusal {
    field: String,
    message: String,
    brief: Option<String>,
}

/// It remembers its last few suggestions, since the other approaches rest on the normal one.
#[derive(Default)]
pub(crate) struct Search {
    /// The newest first.
    recent: Vec<(Request, Result<Suggestion>)>,
}

impl Search {
    pub(super) fn suggestion(&mut self, request: &Request) -> Result<Suggestion> {
        if let Some((_, answer)) = self.recent.iter().find(|(earlier, _)| earlier == request) {
            return answer.clone();
        }
        let answer = if request.approach() == Approach::Normal {
            request.answer()
        } else {
            self.suggestion(&request.as_normal()).map(|normal| request.answer_from(normal))
        };
        self.recent.insert(0, (request.clone(), answer.clone()));
        self.recent.truncate(MOST_REMEMBERED);
        answer
    }

    pub(super) fn offer(&mut self, request: &Request) -> Result<Offer> {
        let suggestion = self.suggestion(request)?;
        let assessment = &suggestion.assessment;
        let published = words::published(&suggestion).unwrap_or_default();
        Ok(Offer {
            link: request.link_of(&suggestion),
            figures: words::figures(&suggestion),
            caution: (assessment.verdict() > Verdict::Ok).then(|| assessment.headline()),
            explanation: format!("{} {published}", suggestion.reason()),
            lacks_machine: lacks_machine(&assessment.unchecked),
        })
    }

    /// In the worker: the answer to a page's question, for [`unpacked`].
    pub(crate) fn answer(&mut self, question: &str) -> Vec<u8> {
        let offer = Request::from_question(question).and_then(|request| self.offer(&request));
        let sent = offer.map_err(|Error { field, message, brief, .. }| Refusal { field, message, brief });
        postcard::to_allocvec(&sent).expect("text and flags can always be packed")
    }
}

pub(super) fn unpacked(answer: &[u8]) -> Result<Offer> {
    let sent: std::result::Result<Offer, Refusal> = postcard::from_bytes(answer)
        .map_err(|_| Error::new("", "The suggestion could not be read. Reload the page."))?;
    sent.map_err(|Refusal { field, message, brief }| Error { brief, ..Error::new(&field, message) })
}
