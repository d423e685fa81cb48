//! The work on one program in one set-up: reading, simulating, and seeking better feeds.

use super::answers::{Answers, STOCK};
use crate::error::{Error, Result, listed};
use crate::fields::Key;
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::force::materials;
use crate::page::views::worker::Progress;
use crate::plot::program::Moment;
use crate::plot::program::charts::Envelope;
use crate::plot::program::drawing::Drawings;
use crate::program::cutting::Simulation;
use crate::program::feeds::{FeedOptions, FeedSearch, RewrittenProgram};
use crate::program::reading::{Reading, StockSource};
use crate::program::setup::Setup;
use crate::program::source::ProgramText;
use crate::program::tools::{PROPOSED_FLUTES, UsedTool};
use std::cell::RefCell;
use std::rc::Rc;

enum Feeds {
    Seeking(Box<FeedSearch>),
    Done(Box<Result<RewrittenProgram>>),
}

/// What the pictures keep from one look to the next.
#[derive(Default)]
pub(super) struct Kept {
    pub drawings: Option<Drawings>,
    /// The loads as programmed and with better feeds, once the simulation is whole.
    pub envelopes: [Option<Envelope>; 2],
}

pub(super) struct Run {
    pub source: Rc<ProgramText>,
    /// The page's fields and the answers that it is for.
    pub shared: Values,
    pub revision: u32,
    pub reading: Result<Rc<Reading>>,
    setup: Setup,
    pub simulation: Result<Simulation>,
    pub is_whole: bool,
    /// The time at which each move starts, and then that at which the last ends.
    times: Vec<f64>,
    feeds: Option<(FeedOptions, Feeds)>,
    pub kept: RefCell<Kept>,
}

impl Run {
    pub(super) fn new(source: Rc<ProgramText>, shared: Values, answers: &Answers) -> Self {
        let mut setup = answers.setup(&shared);
        let mut misfit = answers.error();
        let reading = Reading::new(source.clone(), &setup).map(|mut reading| {
            let (stock, typed) = answers.stock(reading.stock);
            match stock.check() {
                Ok(()) => reading.take_stock(stock, answers.is_stock_confirmed || typed == STOCK.len()),
                Err(error) => misfit = misfit.take().or(Some(error)),
            }
            setup.stock = Some(reading.stock);
            Rc::new(reading)
        });
        let simulation = reading.clone().and_then(|reading| misfit.map_or_else(|| Simulation::new(reading, None), Err));
        let seconds = reading.iter().flat_map(|reading| &reading.moves).map(|one| one.seconds());
        let times = [0.0]
            .into_iter()
            .chain(seconds)
            .scan(0.0, |time, own| Some(*time + own).inspect(|end| *time = *end))
            .collect();
        let (revision, kept) = (answers.revision, RefCell::default());
        Self { source, shared, revision, reading, setup, simulation, is_whole: false, times, feeds: None, kept }
    }

    pub(super) fn step(&mut self, answers: &Answers) -> Option<Progress> {
        let progress = |share, text| Some(Progress { share, text, has_partial: true, is_due: false });
        let simulation = self.simulation.as_mut().ok()?;
        if simulation.step() {
            return progress(simulation.share_done(), "Simulating");
        }
        self.is_whole = true;
        let options = answers.wanted_feeds().filter(|_| self.obstacle().is_none());
        if self.feeds.take_if(|(own, _)| Some(&*own) != options.as_ref()).is_some() {
            self.kept.get_mut().envelopes[1] = None;
        }
        let (options, simulation) = (options?, self.simulation.as_ref().ok()?);
        let start = || match FeedSearch::new(
            simulation.reading.clone(),
            self.setup.clone(),
            options.clone(),
            Some(&simulation.outcome),
        ) {
            Ok(search) => (options.clone(), Feeds::Seeking(Box::new(search))),
            Err(error) => (options.clone(), Feeds::Done(Box::new(Err(error)))),
        };
        let (_, feeds) = self.feeds.get_or_insert_with(start);
        let Feeds::Seeking(search) = feeds else { return None };
        let (share, found) = (search.share_done(), search.step().transpose());
        found.into_iter().for_each(|found| *feeds = Feeds::Done(Box::new(found)));
        progress(share, "Finding better feeds")
    }

    pub(super) fn units(&self) -> Units {
        self.shared.units()
    }

    pub(super) fn material(&self) -> Option<String> {
        let listed = || Some(materials::find(self.shared.text(Key::Material)?)?.label().to_string());
        self.shared.text(Key::MaterialName).map(String::from).or_else(listed)
    }

    /// What is only proposed, in words.
    pub(super) fn proposals(&self) -> Vec<String> {
        let Ok(reading) = &self.reading else { return Vec::new() };
        let stock = (reading.stock_source == StockSource::Proposed).then(|| "the stock's size and place".into());
        let of_tools = |what: &str, is_proposed: &dyn Fn(&UsedTool) -> bool| {
            let names: Vec<String> =
                reading.used_tools().filter(|tool| is_proposed(tool)).map(|tool| format!("T{}", tool.number)).collect();
            (!names.is_empty()).then(|| format!("{what} {}", listed(&names, "and")))
        };
        let is_offset_proposed =
            |tool: &UsedTool| reading.registers.get(&tool.number).is_some_and(|register| register.is_proposed);
        let sizes = of_tools("the diameter of", &|tool| tool.is_size_proposed);
        let flutes = of_tools(&format!("{PROPOSED_FLUTES} flutes on"), &|tool| tool.are_flutes_proposed);
        let offsets = of_tools("what G41 and G42 offset by for", &is_offset_proposed);
        [stock, sizes, flutes, offsets].into_iter().flatten().collect()
    }

    /// Why a search for better feeds would be of no use yet.
    pub(super) fn obstacle(&self) -> Option<&'static str> {
        let simulation = self.simulation.as_ref().ok()?;
        match () {
            _ if simulation.is_proposed() => Some("Check and confirm the set-up first: no feed is raised on a guess."),
            _ if simulation.outcome.volume() == 0.0 => {
                Some("No tool meets the stock, so its place is likely to be wrong.")
            }
            _ if simulation.is_blind() => Some("Choose a material first, so that the forces can be held."),
            _ => None,
        }
    }

    /// The outcome of the search that is asked for now.
    pub(super) fn search(&self, answers: &Answers) -> Option<std::result::Result<&RewrittenProgram, &Error>> {
        match self.feeds.as_ref().filter(|(own, _)| Some(own) == answers.wanted_feeds().as_ref())? {
            (_, Feeds::Done(found)) => Some(found.as_ref().as_ref()),
            (_, Feeds::Seeking(_)) => None,
        }
    }

    /// How far the search has come, while there is one.
    pub(super) fn seeking(&self) -> Option<f64> {
        if let (_, Feeds::Seeking(search)) = self.feeds.as_ref()? { Some(search.share_done()) } else { None }
    }

    pub(super) fn found(&self, answers: &Answers) -> Option<&RewrittenProgram> {
        self.search(answers)?.ok()
    }

    /// At the feeds, without dwells.
    pub(super) fn duration(&self) -> f64 {
        self.times[self.times.len() - 1]
    }

    pub(super) fn span(&self, index: usize) -> (f64, f64) {
        (self.times[index], self.times[index + 1])
    }

    pub(super) fn time(&self, Moment { index, share }: Moment) -> f64 {
        let (start, end) = self.span(index);
        start + share * (end - start)
    }

    /// It is in a feed move, since rapids take no time here.
    pub(super) fn moment(&self, time: f64) -> Moment {
        let index =
            self.times.partition_point(|start| *start < time.max(f64::MIN_POSITIVE)).clamp(1, self.times.len() - 1) - 1;
        let (start, end) = self.span(index);
        Moment { index, share: if end > start { ((time - start) / (end - start)).clamp(0.0, 1.0) } else { 1.0 } }
    }
}
