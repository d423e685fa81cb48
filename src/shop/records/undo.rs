//! Taking back a change of tools or jobs, unless something has changed them since.

use super::{JOB, Records, TOOL};
use crate::error::{Error, Result};

const MOST_STEPS: usize = 50;

/// The records that one action has written.
pub(super) struct Step {
    number: u32,
    changes: Vec<RecordChange>,
    is_closed: bool,
}

struct RecordChange {
    key: String,
    before: Option<String>,
    after: Option<String>,
}

impl Records {
    /// Starts a step, which ends when its writes are taken. Returns its number.
    pub(crate) fn start_step(&mut self) -> u32 {
        let number = self.steps.last().map_or(1, |step| step.number + 1);
        if self.steps.len() == MOST_STEPS {
            self.steps.remove(0);
        }
        self.steps.push(Step { number, changes: Vec::new(), is_closed: false });
        number
    }

    pub(super) fn close_step(&mut self) {
        if let Some(step) = self.steps.last_mut() {
            step.is_closed = true;
        }
    }

    pub(super) fn note_for_undo(&mut self, key: &str, before: Option<String>, after: &Option<String>) {
        let Some(step) = self.steps.last_mut().filter(|step| !step.is_closed) else { return };
        if !key.starts_with(TOOL) && !key.starts_with(JOB) {
            return;
        }
        match step.changes.last_mut().filter(|change| change.key == key) {
            Some(change) => change.after = after.clone(),
            None => step.changes.push(RecordChange { key: key.into(), before, after: after.clone() }),
        }
    }

    /// Takes back all of a step, or none of it.
    pub(crate) fn undo(&mut self, number: u32) -> Result<()> {
        self.close_step();
        let refusal = |problem| Error::new("undo", problem);
        let step = self.steps.iter().find(|step| step.number == number);
        let changes = &step.ok_or_else(|| refusal("This is too long ago to be undone."))?.changes;
        let mut last_texts = std::collections::BTreeMap::new();
        last_texts.extend(changes.iter().map(|change| (&change.key, change.after.as_ref())));
        if last_texts.into_iter().any(|(key, text)| self.texts.get(key) != text) {
            return Err(refusal("This cannot be undone, because it has been changed again since."));
        }
        let restored: Vec<_> = changes.iter().rev().map(|change| (change.key.clone(), change.before.clone())).collect();
        for (key, text) in restored {
            self.write_text(key, text);
        }
        Ok(())
    }
}
