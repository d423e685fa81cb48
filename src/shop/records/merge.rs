//! Taking tools and jobs from a file. Importing it again doubles nothing.

use super::Records;
use crate::shop::crib::{CribTool, import};
use crate::shop::job::Job;

/// What an import has done with its tools.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub added: usize,
    pub updated: usize,
    pub unchanged: usize,
}

impl Records {
    fn count_and_put(&mut self, tool: &CribTool, tally: &mut Tally) {
        match self.tool(&tool.id) {
            Some(known) if known.tool == *tool => return tally.unchanged += 1,
            Some(_) => tally.updated += 1,
            None => tally.added += 1,
        }
        self.put_tool(tool);
    }

    /// For each of the `incoming` tools, the crib's that it is.
    fn known_tools(&self, incoming: &[CribTool]) -> Vec<Option<CribTool>> {
        let crib: Vec<&CribTool> = self.tools().map(|listed| &listed.tool).collect();
        import::matches(incoming, &crib).into_iter().map(|index| Some(crib[index?].clone())).collect()
    }

    /// The tools of a CAM library.
    pub(crate) fn import_tools(&mut self, incoming: &[CribTool], tally: &mut Tally) {
        for (tool, known) in incoming.iter().zip(self.known_tools(incoming)) {
            let tool = match known {
                Some(known) => import::updated(&known, tool),
                None => CribTool { id: self.new_id(), ..tool.clone() },
            };
            self.count_and_put(&tool, tally);
        }
    }

    /// The tools of another Chiplens, which may have imported the same library by itself.
    pub(crate) fn merge_tools(&mut self, incoming: &[CribTool], tally: &mut Tally) {
        let is_in_file = |id: &String| incoming.iter().any(|tool| tool.id == *id);
        for (tool, twin) in incoming.iter().zip(self.known_tools(incoming)) {
            let same_id = self.tool(&tool.id).map(|listed| listed.tool.clone());
            let mut tool = tool.clone();
            if let Some(known) = same_id.or(twin.filter(|twin| !is_in_file(&twin.id))) {
                let is_new = |name: &String| tool.presets.iter().all(|preset| preset.name != *name);
                let kept: Vec<_> = known.presets.into_iter().filter(|own| own.own && is_new(&own.name)).collect();
                tool.presets.extend(kept);
                tool.id = known.id;
                if tool.notes.is_empty() {
                    tool.notes = known.notes;
                }
            }
            self.count_and_put(&tool, tally);
        }
    }

    /// The stored job that is this one, perhaps under a name with a number.
    pub(crate) fn twin_of(&self, job: &Job) -> Option<&Job> {
        self.jobs().into_iter().find(|known| known.name.starts_with(&job.name) && known.has_content_of(job))
    }

    /// Adds a job, unless it is there. It replaces none: one that differs from the user's is kept beside it. Returns its
    /// id here, and whether it is new.
    pub(crate) fn merge_job(&mut self, job: &Job) -> (String, bool) {
        if let Some(twin) = self.twin_of(job) {
            return (twin.id.clone(), false);
        }
        let id = if self.job(&job.id).is_some() { self.new_id() } else { job.id.clone() };
        self.put_job(&Job { id: id.clone(), name: self.free_job_name(&job.name), ..job.clone() });
        (id, true)
    }

    /// This name, with a number if a job has it.
    pub(crate) fn free_job_name(&self, name: &str) -> String {
        let jobs = self.jobs();
        let mut names = std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name} ({number})")));
        names.find(|name| jobs.iter().all(|job| job.name != *name)).expect("there is no end to the numbers")
    }
}
