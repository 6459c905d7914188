//! Who works when: the engines take turns on each thread, by their shares.
//!
//! Shares are measured in counted work, never in time, so that one thread always does the same.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use crate::solve::encoding::Classes;
use crate::solve::engines::ENGINES;
use crate::solve::engines::board::Board;
use crate::solve::engines::engine::{Context, Engine, FULL_SHARE, Kind, Progress, Proves, Starter};
use crate::solve::engines::journal::Journal;
use crate::solve::terms::Technique;

/// Most inputs are proved within this much work, some milliseconds; they need no second engine and no threads.
const WARM_UP: u64 = 2_000_000;

const PAUSE: Duration = Duration::from_micros(200);

/// Tightens the board's bounds until it says stop or no engine can go on to a proof.
pub(crate) fn run<'a>(classes: &'a Classes<'a>, board: &Board<'a>, journal: Option<&'a Journal<'a>>) {
    run_until(classes, board, journal, &|_| false);
}

/// As [`run`], and it also ends when a thread that has done this much work has had enough.
pub(crate) fn run_until<'a>(
    classes: &'a Classes<'a>,
    board: &Board<'a>,
    journal: Option<&'a Journal<'a>>,
    is_enough: &(dyn Fn(u64) -> bool + Sync),
) {
    let context = Context { classes, board: board.clone(), threads: board.options.threads.max(1), journal };
    run_engines(&chosen(&context), &context, is_enough);
}

/// The engines that are switched on and fit the purpose, and one that can prove a minimum in any case.
fn chosen(context: &Context) -> Vec<&'static Kind> {
    let fitting = || ENGINES.iter().filter(|kind| context.journal.is_none() || kind.proves.is_certified());
    let is_on = |kind: &Kind| context.board.options.uses(kind.technique);
    let complete = || fitting().filter(|kind| kind.proves.is_complete());
    let stand_in: Option<Technique> =
        complete().next_back().filter(|_| !complete().any(is_on)).map(|kind| kind.technique);
    fitting().filter(|kind| is_on(kind) || Some(kind.technique) == stand_in).collect()
}

pub(super) fn run_engines(kinds: &[&Kind], context: &Context, is_enough: &(dyn Fn(u64) -> bool + Sync)) {
    let Some((first, others)) = kinds.split_first().filter(|_| !context.board.stop.is_due()) else { return };
    let team = Team { board: &context.board, provers: AtomicUsize::new(0), is_enough };
    // An engine that is made for some languages may take for ever on this one, so the others do not wait for it.
    let has_complete = kinds.iter().any(|kind| kind.proves.is_complete());
    let is_prover = |kind: &Kind| if has_complete { kind.proves.is_complete() } else { kind.proves != Proves::Nothing };
    let mut prepared = vec![Prepared::new(first, is_prover(first), context)];
    let mut main = Thread::default();
    main.join(&team, &prepared, 0);
    main.run(&team, WARM_UP);
    if !team.is_over(main.work) {
        prepared.extend(others.iter().map(|kind| Prepared::new(kind, is_prover(kind), context)));
        main.join(&team, &prepared[1..], 0);
        // A thread that is yet to start may bring the only engine that can prove.
        team.provers.fetch_add(context.threads - 1, Ordering::Relaxed);
        std::thread::scope(|scope| {
            for number in 1..context.threads {
                let (team, prepared) = (&team, &prepared);
                scope.spawn(move || {
                    let mut thread = Thread::default();
                    thread.join(team, prepared, number);
                    team.provers.fetch_sub(1, Ordering::Relaxed);
                    thread.run(team, u64::MAX);
                    thread.finish();
                });
            }
            main.run(&team, u64::MAX);
        });
    }
    main.finish();
}

struct Team<'t> {
    board: &'t Board<'t>,
    /// How many engines that can raise the lower bound are still at work.
    provers: AtomicUsize,
    is_enough: &'t (dyn Fn(u64) -> bool + Sync),
}

impl Team<'_> {
    fn is_over(&self, work: u64) -> bool {
        self.board.stop.is_due() || (self.is_enough)(work)
    }
}

struct Prepared<'a> {
    start: Starter<'a>,
    board: Board<'a>,
    is_prover: bool,
}

impl<'a> Prepared<'a> {
    fn new(kind: &Kind, is_prover: bool, context: &Context<'a>) -> Self {
        let (board, started) = (context.board.for_engine(kind.technique.name()), Instant::now());
        let start = (kind.prepare)(Context { board: board.clone(), ..context.clone() });
        board.charge(0, started.elapsed());
        Self { start, board, is_prover }
    }
}

struct Seat<'a> {
    engine: Box<dyn Engine + 'a>,
    board: Board<'a>,
    is_prover: bool,
    /// Its work, divided by its share at the time. The engine that is furthest behind goes next.
    clock: u64,
}

#[derive(Default)]
struct Thread<'a> {
    seats: Vec<Seat<'a>>,
    /// The clock of the latest turn. An engine saves up no turns while it waits.
    now: u64,
    work: u64,
}

impl<'a> Thread<'a> {
    fn join(&mut self, team: &Team, prepared: &[Prepared<'a>], number: usize) {
        for Prepared { start, board, is_prover } in prepared {
            if let Some(engine) = start(number) {
                team.provers.fetch_add(usize::from(*is_prover), Ordering::Relaxed);
                self.seats.push(Seat { engine, board: board.clone(), is_prover: *is_prover, clock: self.now });
            }
        }
    }

    fn run(&mut self, team: &Team, most_work: u64) {
        while self.work < most_work && !team.is_over(self.work) && team.provers.load(Ordering::Relaxed) > 0 {
            let ready = self.seats.iter_mut().enumerate().map(|(place, seat)| (seat.clock, place, seat.engine.share()));
            match ready.filter(|&(_, _, share)| share > 0).min() {
                Some((_, place, share)) if !team.board.is_lent() => self.take_turn(team, place, share),
                None if most_work < u64::MAX => return,
                _ => std::thread::sleep(PAUSE),
            }
        }
    }

    fn take_turn(&mut self, team: &Team, place: usize, share: u64) {
        let seat = &mut self.seats[place];
        let (before, started) = (seat.engine.work(), Instant::now());
        let progress = seat.engine.step();
        let work = seat.engine.work() - before;
        seat.board.charge(work, started.elapsed());
        self.work += work;
        self.now = self.now.max(seat.clock);
        seat.clock = self.now + work.max(1) * FULL_SHARE / share;
        if progress == Progress::Ended {
            let seat = self.seats.remove(place);
            team.provers.fetch_sub(usize::from(seat.is_prover), Ordering::Relaxed);
            seat.engine.finish();
        }
    }

    fn finish(self) {
        self.seats.into_iter().for_each(|seat| seat.engine.finish());
    }
}
