//! A row holds its tools as they were. The crib's may have changed since, and may be what is in the machine.

use super::ShopView;
use super::crib::{detail_of, name_of};
use super::job::in_brief;
use super::judging::Judged;
use super::task::ShopTask;
use crate::advice::assess::Assessment;
use crate::advice::check::Verdict;
use crate::advice::plausible::modes::has_changed;
use crate::error::listed;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::shop::job::{Job, Row};
use crate::shop::measured::MEASURED;

/// Beside the verdict on a row whose change `is_doubt`.
pub(super) const TOOL_DIFFERS: &str = "the crib’s tool differs";

/// A row with its verdict, and with how the crib differs from it.
pub(super) struct CheckedRow<'a> {
    pub judged: &'a Judged,
    pub change: Option<CribChange>,
}

pub(super) struct CribChange {
    /// In sentences.
    pub text: String,
    /// True unless the row is known to do as well with the crib's tool.
    pub is_doubt: bool,
    /// Puts the crib's tools into the row.
    pub remedy: ShopTask,
}

impl CheckedRow<'_> {
    fn is_in_doubt(&self) -> bool {
        self.change.as_ref().is_some_and(|change| change.is_doubt)
    }

    /// `None` for a row that could not be judged.
    pub(super) fn verdict(&self) -> Option<Verdict> {
        let least = if self.is_in_doubt() { Verdict::Caution } else { Verdict::Ok };
        Some(self.judged.verdict()?.max(least))
    }

    /// Such as "Caution: deflection at 120 %".
    pub(super) fn in_brief(&self) -> String {
        match self.judged {
            _ if self.verdict() != self.judged.verdict() => format!("{}: {TOOL_DIFFERS}", Verdict::Caution.word()),
            Judged::Cut(cut) => in_brief(&cut.assessment),
            Judged::Program(program) => format!("{}: {}", program.verdict.word(), program.reason),
            Judged::Unjudged(_) => "No verdict".into(),
        }
    }
}

impl ShopView {
    /// `None` until the row is judged. Tasks call the job by its `id`.
    pub(super) fn checked_row(&self, job: &Job, id: &str, row: &Row) -> Option<CheckedRow<'_>> {
        let judged = self.judged(job, row)?;
        let change = match judged {
            Judged::Cut(cut) => self.change_of_cut(job, id, row, cut.assessment.verdict()),
            Judged::Program(_) => self.change_of_program(id, row),
            Judged::Unjudged(_) => None,
        };
        Some(CheckedRow { judged, change })
    }

    /// The crib's tool, if it gives any field another value than these do.
    fn changed_namesake(&self, fields: &Values) -> Option<&Values> {
        let listed = &self.namesake_of(fields)?.fields;
        listed.keys().any(|key| listed.value(key) != fields.value(key)).then_some(listed)
    }

    fn change_of_cut(&self, job: &Job, id: &str, row: &Row, verdict: Verdict) -> Option<CribChange> {
        let mut fields = row.fields();
        let process = row.process();
        let mut listed = self.changed_namesake(&fields)?.clone();
        // One blade both grooves and parts.
        listed.unset(Key::Operation);
        let listed = Some(&listed).filter(|listed| listed.keys().any(|key| listed.value(key) != fields.value(key)))?;
        let mut with_listed = fields.clone();
        with_listed.overlay(listed);
        if has_changed(&fields, &with_listed, process) {
            fields.remove_groups(MEASURED);
        }
        fields.unset_all(Key::all().filter(|key| process.is_of_tool(*key)));
        fields.overlay(listed);

        let changed = Row { link: fields.to_link(), ..row.clone() };
        let mut text =
            format!("The crib lists this tool differently: {}.", detail_of(&process.tool_fields(&fields), self.units));
        let worse = match Assessment::of(&job.cut_of(&changed, &self.usual), process) {
            Ok(assessment) => (assessment.verdict() > verdict).then(|| in_brief(&assessment)),
            Err(_) => Some("No verdict".into()),
        };
        if let Some(worse) = &worse {
            text += &format!(" That tool gets “{worse}”. Check which is in the machine.");
        }
        let remedy = ShopTask::SetCuts { job: id.into(), cuts: vec![(changed.id, changed.link)] };
        Some(CribChange { text, is_doubt: worse.is_some(), remedy })
    }

    fn change_of_program(&self, id: &str, row: &Row) -> Option<CribChange> {
        let mut program = row.program.clone()?;
        let mut names = Vec::new();
        for text in program.set_up.crib.as_mut()? {
            if let Some(listed) = self.changed_namesake(&link::readable_part(text)) {
                names.push(name_of(listed, self.units));
                *text = listed.to_link();
            }
        }
        if names.is_empty() {
            return None;
        }
        let text = format!("Since this program was added, the crib has changed {}.", listed(&names, "and"));
        let place = format!("{id}.{}", row.id);
        let remedy = ShopTask::UpdateRow { place, link: row.link.clone(), program: Some(program) };
        Some(CribChange { text, is_doubt: true, remedy })
    }
}
