//! The work on one program in one set-up: reading, simulating, and seeking better feeds.

use super::answers::Answers;
use super::keeping::Crib;
use super::pictures::PictureCache;
use crate::equipment::Material;
use crate::error::{Error, Result};
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::page::views::worker::Progress;
use crate::program::cutting::Simulation;
use crate::program::cutting::findings::PathPoint;
use crate::program::feeds::{FeedOptions, FeedSearch, RewrittenProgram};
use crate::program::reading::Reading;
use crate::program::reading::control::KnownControl;
use crate::program::setup::Setup;
use crate::program::source::ProgramText;
use crate::shop::measured::add_filed;
use std::cell::RefCell;
use std::rc::Rc;

pub(super) struct ProgramAnalysis {
    pub source: Rc<ProgramText>,
    /// The page's fields and the revision of the answers that it is for.
    pub shared: Values,
    pub revision: u32,
    /// What the machine or the program says of the control, whatever the user has chosen for this file.
    pub known_control: KnownControl,
    pub reading: Result<Rc<Reading>>,
    pub setup: Setup,
    pub simulation: Result<Simulation>,
    /// True if it is the stock that keeps the program from being simulated.
    pub is_stock_at_fault: bool,
    /// True once every move has been simulated.
    pub is_whole: bool,
    /// The time at which each move starts, and then that at which the last ends.
    times: Vec<f64>,
    feeds: Option<FeedWork>,
    pub pictures: RefCell<PictureCache>,
}

struct FeedWork {
    options: FeedOptions,
    stage: FeedStage,
}

enum FeedStage {
    Seeking(Box<FeedSearch>),
    Done(Box<RewrittenProgram>),
    Failed(Error),
}

impl ProgramAnalysis {
    pub(super) fn new(source: Rc<ProgramText>, shared: Values, answers: &Answers, crib: &Crib) -> Self {
        let mut setup = answers.setup(&shared, &crib.tools);
        for tool in setup.crib.iter_mut().chain(setup.tools.values_mut()) {
            add_filed(tool, &shared, &crib.filed);
        }
        let mut reading = Reading::new(source.clone(), &setup);
        let unreadable_face = answers.stock_error();
        let mut is_stock_at_fault = unreadable_face.is_some();
        let mut fault = unreadable_face.or_else(|| answers.speed_or_tool_error());
        if let Ok(reading) = &mut reading {
            let stock = answers.stock(reading.stock);
            match stock.check() {
                Ok(()) => reading.take_stock(stock, answers.is_stock_given()),
                Err(error) if fault.is_none() => {
                    fault = Some(error);
                    is_stock_at_fault = true;
                }
                Err(_) => {}
            }
            setup.stock = Some(reading.stock);
        }
        let reading = reading.map(Rc::new);
        let simulation = match (&reading, fault) {
            (Err(error), _) => Err(error.clone()),
            (Ok(_), Some(fault)) => Err(fault),
            (Ok(reading), None) => Simulation::new(reading.clone(), None),
        };
        Self {
            known_control: KnownControl::of(&source, &shared),
            times: reading.as_deref().map_or(vec![0.0], start_times),
            source,
            shared,
            revision: answers.revision,
            reading,
            setup,
            simulation,
            is_stock_at_fault,
            is_whole: false,
            feeds: None,
            pictures: RefCell::default(),
        }
    }

    pub(super) fn step(&mut self, answers: &Answers) -> Option<Progress> {
        let simulation = self.simulation.as_mut().ok()?;
        if simulation.step() {
            return Some(Progress::with_results("Simulating", simulation.share_done()));
        }
        self.is_whole = true;
        let share = self.seek_feeds(answers)?;
        Some(Progress::with_results("Finding better feeds", share))
    }

    pub(super) fn units(&self) -> Units {
        self.shared.units()
    }

    pub(super) fn material_name(&self) -> Option<String> {
        Material::name(&self.shared)
    }

    /// The simulation, once it has reached the end.
    pub(super) fn whole_simulation(&self) -> Option<&Simulation> {
        if self.is_whole { self.simulation.as_ref().ok() } else { None }
    }
}

/// Better feeds.
impl ProgramAnalysis {
    /// Takes a step of the search that is asked for, and returns the share that was done before it; `None` if there is
    /// nothing to do.
    fn seek_feeds(&mut self, answers: &Answers) -> Option<f64> {
        let wanted = answers.wanted_feeds().filter(|_| self.obstacle().is_none());
        if self.feeds.as_ref().is_some_and(|work| Some(&work.options) != wanted.as_ref()) {
            self.feeds = None;
            self.pictures.get_mut().forget_better_feeds();
        }
        let options = wanted?;
        let simulation = self.simulation.as_ref().ok()?;
        self.feeds.get_or_insert_with(|| FeedWork::start(simulation, &self.setup, options)).step()
    }

    /// Why a search for better feeds would be of no use yet.
    pub(super) fn obstacle(&self) -> Option<&'static str> {
        let simulation = self.simulation.as_ref().ok()?;
        if simulation.is_proposed() {
            Some("Check and confirm the set-up first: no feed is raised on a guess.")
        } else if simulation.outcome.volume() == 0.0 {
            Some("No tool meets the stock, so its place is likely to be wrong.")
        } else if simulation.is_blind() {
            Some("Choose a material first, so that the forces can be held.")
        } else {
            None
        }
    }

    /// How far the search has come, while there is one.
    pub(super) fn search_progress(&self) -> Option<f64> {
        let FeedStage::Seeking(search) = &self.feeds.as_ref()?.stage else { return None };
        Some(search.share_done())
    }

    /// The stage of the search, if it is the one that is asked for now.
    fn wanted_search(&self, answers: &Answers) -> Option<&FeedStage> {
        let work = self.feeds.as_ref()?;
        (work.options == answers.wanted_feeds()?).then_some(&work.stage)
    }

    pub(super) fn search_error(&self, answers: &Answers) -> Option<&Error> {
        let FeedStage::Failed(error) = self.wanted_search(answers)? else { return None };
        Some(error)
    }

    pub(super) fn rewritten(&self, answers: &Answers) -> Option<&RewrittenProgram> {
        let FeedStage::Done(rewritten) = self.wanted_search(answers)? else { return None };
        Some(rewritten)
    }
}

impl FeedWork {
    fn start(simulation: &Simulation, setup: &Setup, options: FeedOptions) -> Self {
        let reading = simulation.reading.clone();
        let stage = match FeedSearch::new(reading, setup.clone(), options.clone(), Some(&simulation.outcome)) {
            Ok(search) => FeedStage::Seeking(Box::new(search)),
            Err(error) => FeedStage::Failed(error),
        };
        Self { options, stage }
    }

    fn step(&mut self) -> Option<f64> {
        let FeedStage::Seeking(search) = &mut self.stage else { return None };
        let share = search.share_done();
        match search.step() {
            Ok(None) => {}
            Ok(Some(rewritten)) => self.stage = FeedStage::Done(Box::new(rewritten)),
            Err(error) => self.stage = FeedStage::Failed(error),
        }
        Some(share)
    }
}

/// Time, which runs at the programmed feeds, without rapids and dwells.
impl ProgramAnalysis {
    pub(super) fn duration(&self) -> f64 {
        self.times[self.times.len() - 1]
    }

    /// When a move starts and ends.
    pub(super) fn span(&self, index: usize) -> (f64, f64) {
        (self.times[index], self.times[index + 1])
    }

    pub(super) fn time_of(&self, PathPoint { index, share }: PathPoint) -> f64 {
        let (start, end) = self.span(index);
        start + share * (end - start)
    }

    /// It is in a feed move, since rapids take no time here.
    pub(super) fn moment_at(&self, time: f64) -> PathPoint {
        let move_count = self.times.len() - 1;
        let started = self.times.partition_point(|start| *start < time.max(f64::MIN_POSITIVE));
        let index = started.clamp(1, move_count) - 1;
        let (start, end) = self.span(index);
        let share = if end > start { ((time - start) / (end - start)).clamp(0.0, 1.0) } else { 1.0 };
        PathPoint { index, share }
    }
}

fn start_times(reading: &Reading) -> Vec<f64> {
    let mut time = 0.0;
    let mut times = Vec::with_capacity(reading.moves.len() + 1);
    times.push(time);
    for motion in &reading.moves {
        time += motion.seconds();
        times.push(time);
    }
    times
}
