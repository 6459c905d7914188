//! The refinement loop over an outside MaxSAT solver: solve the lazy formula, grow it where the
//! optimum uses open nodes, and solve again.
//!
//! Models are checked. That a model is optimal cannot be, so the bound that follows stays off the
//! board until the end, and is dropped if the solver has by then said anything false.

mod family;
mod process;
mod seed;

use std::fs::File;
use std::path::Path;
use std::time::Duration;

use self::process::{Ending, Run};
use crate::automata::Dfa;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::{MAX_FILE_SIZE, MAX_MEMORY};
use crate::base::message::{Message, message};
use crate::base::stop::{Interrupt, Stop};
use crate::solve::encoding::{Classes, Formula};
use crate::solve::engines::board::Board;
use crate::solve::engines::rounding::Rounding;
use crate::solve::exchange::{Claim, FormulaFormat, Reply, Snapshot};
use crate::solve::search::driver::search_by;
use crate::solve::terms::External;
use crate::solve::terms::{Bounds, Goal, Minimum, Options};

/// The exit statuses of the MaxSAT Evaluation: unknown, satisfiable, unsatisfiable, optimum.
const REGULAR_EXITS: [i32; 4] = [0, 10, 20, 30];

/// The exit status of `timeout` when it has ended its command.
const TIMED_OUT: i32 = 124;

/// How long a DSA may take to build from a model that comes with a stop.
const OVERTIME: Duration = Duration::from_millis(300);

/// Why the loop ends before its goal.
enum Halt {
    Stopped,
    /// The solver gave no answer that helps.
    Failed(Message),
    /// The solver said something false.
    Refuted(String),
    /// It was never asked.
    Error(Error),
}

struct Refinement<'a> {
    solver: &'a External,
    folder: &'a Path,
    board: &'a Board<'a>,
    formula: Formula<'a>,
    rounding: Rounding<'a>,
    rounds: usize,
    /// The highest optimum that the solver has claimed.
    claimed: u64,
}

pub(super) fn search(dfa: &Dfa, options: &Options, goal: Goal, solver: &External) -> Result<Minimum> {
    let strategy = |classes: &Classes, board: &Board| match board.stop.is_due() {
        true => Ok(false),
        false => seed::with_grown_formula(classes, board, |formula| run(formula, board, solver)),
    };
    let (minimum, lower_bound_on_trust) = search_by(dfa, options, goal, strategy)?;
    Ok(Minimum { lower_bound_on_trust, ..minimum })
}

/// Returns whether the solver's word has raised the lower bound.
fn run(formula: Formula, board: &Board, solver: &External) -> Result<bool> {
    let folder = tempfile::Builder::new().prefix("dsamin-").tempdir()?;
    let (board, started) = (&board.for_engine("external"), std::time::Instant::now());
    let rounding = Rounding::new(formula.classes(), board);
    let mut refinement = Refinement { solver, folder: folder.path(), board, formula, rounding, rounds: 0, claimed: 0 };
    let outcome = refinement.run();
    board.charge(0, started.elapsed());
    // A model that came with a stop may show an earlier claim to be false.
    let halt = refinement.check_claim(u64::MAX).and(outcome).err();
    let subject = format!("the external solver {:?}, in round {},", solver.program(), refinement.rounds);
    match halt {
        Some(Halt::Error(error)) if refinement.rounds <= 1 => return Err(error),
        Some(Halt::Error(error)) => board.options.report(error.message().clone()),
        Some(Halt::Failed(what)) => board.options.report(message![subject, " ", what]),
        Some(Halt::Refuted(what)) => {
            board.options.report(format!("{subject} {what}; none of its bounds is used"));
            return Ok(false);
        }
        Some(Halt::Stopped) if refinement.rounds > 0 && board.bounds().lower < board.target() => {
            board.options.report(format!("{subject} was stopped before it had proved the minimum"));
        }
        Some(Halt::Stopped) | None => {}
    }
    let proved = board.bounds().lower;
    board.raise_lower(refinement.claimed);
    Ok(board.bounds().lower > proved)
}

impl Refinement<'_> {
    fn run(&mut self) -> Result<(), Halt> {
        while self.claimed < self.board.target() {
            if self.board.stop.is_due() {
                return Err(Halt::Stopped);
            }
            self.rounds += 1;
            let snapshot = Snapshot::new(&self.formula, self.board.bounds().upper).map_err(Halt::Error)?;
            let run = self.call(&snapshot).map_err(Halt::Error)?;
            let reply = Reply::parse(&run.output, snapshot.problem.variables());
            let reply = match run.ending {
                Ending::Stopped => {
                    if let Ok(Reply { model: Some(model), .. }) = &reply {
                        self.use_late_model(&snapshot, model);
                    }
                    return Err(Halt::Stopped);
                }
                Ending::TooMuchOutput => {
                    let most = self.board.options.limits.file_bytes;
                    Err(message![format!("printed more than {most} bytes (raise the limit with "), MAX_FILE_SIZE, ")"])
                }
                Ending::Exited(status) if !status.code().is_some_and(|code| REGULAR_EXITS.contains(&code)) => {
                    // Its claims are void, but a model can be checked: `timeout` exits with 124 after a good one.
                    if let Ok(Reply { model: Some(model), .. }) = &reply {
                        self.use_late_model(&snapshot, model);
                    }
                    Err(if status.code() == Some(TIMED_OUT) {
                        format!("timed out ({status})")
                    } else {
                        format!("crashed ({status})")
                    }
                    .into())
                }
                Ending::Exited(_) => reply.map_err(|error| format!("gave no usable answer: {error}").into()),
            };
            self.judge(&snapshot, &reply.map_err(|what| Halt::Failed(what.then(last_words(&run))))?)?;
        }
        Ok(())
    }

    fn call(&self, snapshot: &Snapshot) -> Result<Run> {
        let (path, problem) = (self.folder.join("formula.wcnf"), &snapshot.problem);
        log::info!("round {}: {} variables, {} clauses", self.rounds, problem.variables(), problem.constraints());
        let written =
            File::create(&path).and_then(|mut file| problem.write(FormulaFormat::Wcnf, &mut file, |_| Ok(())));
        written.map_err(|error| Error::from(error).in_file(path.display()))?;
        let most_bytes = self.board.options.limits.file_bytes;
        process::run(self.solver.command(&path), self.folder, &self.board.stop, most_bytes).map_err(|error| {
            Error::new(ErrorKind::Io, format!("cannot run the external solver {:?}: {error}", self.solver.program()))
        })
    }

    /// Checks an answer, takes what it gives, and grows the formula for the next round.
    fn judge(&mut self, snapshot: &Snapshot, reply: &Reply) -> Result<(), Halt> {
        let Some(model) = &reply.model else {
            return Err(match reply.claim {
                Some(Claim::Unsatisfiable) => Halt::Refuted("called a satisfiable formula unsatisfiable".into()),
                _ => Halt::Failed("gave up".into()),
            });
        };
        let cost = snapshot.problem.cost_of(model);
        let cost = cost.ok_or_else(|| Halt::Refuted("gave a model that breaks a hard clause".into()))?;
        let is_optimum = reply.claims_optimum(cost).map_err(|error| Halt::Refuted(format!("is wrong: {error}")))?;
        let nodes = snapshot.node_values(model);
        let kept = &nodes[..self.formula.classes().count()];
        self.rounding.propose_solution(kept, nodes.len());
        if is_optimum {
            self.claimed = self.claimed.max(cost);
        }
        self.check_claim(cost)?;
        let Bounds { lower, upper } = self.board.bounds();
        if let Some(show) = &self.board.options.progress {
            show(Bounds { lower: lower.max(self.claimed), upper });
        }
        let mut values = nodes.iter().map(|&is_used| f64::from(u8::from(is_used))).collect();
        if lower.max(self.claimed) >= self.board.target()
            || cost < upper && self.formula.refine(&mut values, &self.board.stop)
        {
            return Ok(());
        }
        Err(match self.formula.is_full() {
            true => Halt::Failed(message!["needs a formula past the memory limit (raise it with ", MAX_MEMORY, ")"]),
            false if is_optimum => Halt::Stopped,
            false => Halt::Failed("found a model but did not claim that it is optimal".into()),
        })
    }

    /// Each DSA is a model of each stage, and the latest model, of this cost, is one of the stages before.
    fn check_claim(&self, cost: u64) -> Result<(), Halt> {
        let upper = self.board.bounds().upper;
        if self.claimed > upper.min(cost) {
            let known = if upper <= cost { format!("DSA of size {upper}") } else { format!("model of cost {cost}") };
            return Err(Halt::Refuted(format!("claimed an optimum of {}, but there is a {known}", self.claimed)));
        }
        Ok(())
    }

    /// Offers the DSA of a model that came after the time was up. An anytime solver prints its best one then.
    fn use_late_model(&self, snapshot: &Snapshot, model: &[bool]) {
        let (classes, nodes) = (self.formula.classes(), snapshot.node_values(model));
        let options = Options { progress: None, ..self.board.options.clone() };
        let late = Board::new(&options, &Stop::new(Some(OVERTIME), &Interrupt::default()), Goal::Optimum);
        late.offer(self.board.bounds().upper, &self.board.solution());
        Rounding::new(classes, &late).propose_solution(&nodes[..classes.count()], nodes.len());
        self.board.offer(late.bounds().upper, &late.solution());
    }
}

fn last_words(run: &Run) -> String {
    if run.complaint.is_empty() { String::new() } else { format!("; its last words were {:?}", run.complaint) }
}
