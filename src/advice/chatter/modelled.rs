//! What the modes say. A search for the largest depth, a suggestion and the map each assess many cuts that differ only in
//! their depth, so recent answers are remembered.

use crate::chatter::case::ChatterCase;
use crate::chatter::modes::Dynamics;
use crate::chatter::solver::{DepthMargin, ModeUncertainty, Solver};
use crate::chatter::test_cuts::TestCut;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use crate::input_limits;
use std::cell::RefCell;

/// Questions and their answers, the latest first.
struct Recent<Question, Answer> {
    capacity: usize,
    entries: RefCell<Vec<(Question, Answer)>>,
}

impl<Question: PartialEq, Answer: Copy> Recent<Question, Answer> {
    const fn new(capacity: usize) -> Self {
        Self { capacity, entries: RefCell::new(Vec::new()) }
    }

    fn answer(&self, question: Question, find: impl FnOnce() -> Result<Answer>) -> Result<Answer> {
        if let Some((_, answer)) = self.entries.borrow().iter().find(|(asked, _)| *asked == question) {
            return Ok(*answer);
        }
        let answer = find()?;
        let mut entries = self.entries.borrow_mut();
        entries.truncate(self.capacity - 1);
        entries.insert(0, (question, answer));
        Ok(answer)
    }
}

/// What a limit depends on.
#[derive(PartialEq)]
struct Subject {
    process: Process,
    fields: Values,
}

impl Subject {
    fn of(values: &Values, case: &ChatterCase) -> Self {
        let process = case.process();
        let mut fields = values.clone();
        fields.unset_all([Key::Approach, Key::TestCuts, Key::LearnedCuts, Key::LearnedFrom, Key::View]);
        if case.holds_any_depth() {
            fields.unset(process.depth_key());
        }
        Self { process, fields }
    }

    fn at_any_speed(mut self) -> Self {
        self.fields.unset_all([self.process.rpm_key(), self.process.cutting_speed_key()]);
        self
    }
}

#[derive(PartialEq)]
struct MarginQuestion {
    deepest: f64,
    subject: Subject,
}

#[derive(PartialEq)]
struct TestCutQuestion {
    cut: TestCut,
    feed: f64,
    subject: Subject,
}

pub(super) fn margin(values: &Values, case: &ChatterCase, dynamics: &Dynamics) -> Result<DepthMargin> {
    thread_local! {
        static MARGINS: Recent<MarginQuestion, DepthMargin> = const { Recent::new(48) };
    }
    let deepest = case.deepest();
    let find = || Solver::new(case.clone(), dynamics.clone(), deepest).margin(case.rpm, ModeUncertainty::of(values)?);
    let question = MarginQuestion { deepest, subject: Subject::of(values, case) };
    MARGINS.with(|margins| margins.answer(question, find))
}

/// False if the modes would have called this cut safe, although it chattered.
pub(super) fn foresee(values: &Values, case: &ChatterCase, dynamics: &Dynamics, cut: &TestCut) -> Result<bool> {
    thread_local! {
        static FORESEEN: Recent<TestCutQuestion, bool> = const { Recent::new(input_limits::TEST_CUTS) };
    }
    // A width that this tool cannot cut is another tool's, of which the modes know nothing.
    let Ok(values) = cut.with_width(values) else { return Ok(false) };
    let find = || {
        let Ok(as_tried) = ChatterCase::new(&values, case.process()) else { return Ok(false) };
        let deepest = as_tried.deepest().max(cut.ap);
        let mut solver = Solver::new(as_tried, dynamics.clone(), deepest);
        let is_unstable = !solver.is_slow(cut.rpm) && !solver.is_stable(cut.rpm, cut.ap)?;
        Ok(is_unstable || solver.margin(cut.rpm, ModeUncertainty::of(&values)?)?.safe < cut.ap)
    };
    let question = TestCutQuestion { cut: *cut, feed: case.feed(), subject: Subject::of(&values, case).at_any_speed() };
    FORESEEN.with(|foreseen| foreseen.answer(question, find))
}
