//! Every minimal DSA. They correspond one to one to the optimal sets of kept classes.

use crate::automata::{Dfa, Dsa};
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::solve::encoding::{Classes, Formula, Labelling, Obstacle};
use crate::solve::engines::board::Board;
use crate::solve::engines::linear::{LinearSearch, Purpose, Status, Task};
use crate::solve::search::driver::{search_by, verified_dsa};
use crate::solve::search::portfolio;
use crate::solve::terms::{Goal, Minimum, Options, Technique};

/// The minimal DSAs of a language, up to the names of their states.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minima {
    /// The result of the search for the minimum size.
    pub minimum: Minimum,
    /// How many distinct minimal DSAs were found, each verified; none if the minimum was not proved.
    pub count: usize,
    /// These DSAs, unless they were only counted.
    pub dsas: Vec<Dsa>,
    /// Whether they are proved to be all.
    pub is_complete: bool,
    /// Whether there are more than the limit allowed.
    pub exceeds_limit: bool,
}

/// Lists the minimal DSAs for the language of `dfa`, at most `limit` of them.
///
/// ```
/// use dsamin::{Options, all_minimal, formats};
/// let language = formats::read_regex("a*ab", &Default::default())?.automaton;
/// let minima = all_minimal(&*language.to_dfa(&Default::default())?, 10, &Options::default())?;
/// assert!(minima.is_complete);
/// assert!(minima.dsas.iter().all(|dsa| dsa.size() == minima.minimum.lower_bound));
/// # Ok::<(), dsamin::Error>(())
/// ```
pub fn all_minimal(dfa: &Dfa, limit: usize, options: &Options) -> Result<Minima> {
    let mut dsas = Vec::new();
    let minima = enumerate(dfa, limit, options, |dsa| dsas.push(dsa))?;
    Ok(Minima { dsas, ..minima })
}

/// As [`all_minimal`], without holding the DSAs.
pub fn count_minimal(dfa: &Dfa, limit: usize, options: &Options) -> Result<Minima> {
    enumerate(dfa, limit, options, drop)
}

fn enumerate(dfa: &Dfa, limit: usize, options: &Options, mut found: impl FnMut(Dsa)) -> Result<Minima> {
    options.require_built_in("listing the minimal DSAs")?;
    let stop = options.start();
    let (mut count, mut exceeds_limit) = (0, false);
    let (minimum, is_complete) = search_by(dfa, options, Goal::Optimum, |classes, board| {
        portfolio::run(classes, board, None);
        Ok(board.bounds().lower == board.bounds().upper
            && for_each_optimum(classes, board, &stop, |kept| {
                exceeds_limit = count == limit;
                if !exceeds_limit {
                    found(verified_dsa(classes, kept, dfa, options)?);
                    count += 1;
                }
                Ok(!exceeds_limit)
            })?)
    })?;
    Ok(Minima { minimum, count, dsas: Vec::new(), is_complete, exceeds_limit })
}

/// Visits the optimal sets, the one on `solved` first, until told not to go on. Returns whether it saw them all.
fn for_each_optimum(
    classes: &Classes,
    solved: &Board,
    stop: &Stop,
    mut visit: impl FnMut(&[bool]) -> Result<bool>,
) -> Result<bool> {
    let (size, first) = (solved.bounds().upper, solved.solution());
    let options = Options { progress: None, ..solved.options.clone() };
    let board = Board::new(&options, stop, Goal::Every(size));
    board.offer(size, &first);
    let formula = Formula::new(classes, options.uses(Technique::Lassos), options.limits.solver_bytes / 2);
    let mut labelling = Labelling::new(classes, formula.most_nodes());
    let mut search = LinearSearch::new(Task::root(formula, &board), &board, Purpose::Listing);
    let mut goes_on = visit(&first)?;
    let mut status = Status::Searching;
    while goes_on && !stop.is_due() {
        status = match status {
            Status::Searching => search.step(),
            Status::Candidate(kept) => {
                let mut roots = classes.all().filter(|&class| kept[class]);
                match roots.try_fold(0, |total, root| Ok(total + labelling.label(root, &kept, size - total)?)) {
                    Ok(_) if kept != first => goes_on = visit(&kept)?,
                    Err(Obstacle::TooLarge) => goes_on = false,
                    _ => {}
                }
                search.close()
            }
            Status::Exhausted => return Ok(true),
            Status::OutOfMemory => break,
        };
    }
    Ok(false)
}
