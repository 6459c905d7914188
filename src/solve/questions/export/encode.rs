//! From a language and a request to a formula.

use itertools::Itertools;

use super::bound::bound_cost;
use super::formula::{Basis, Export};
use super::{Extent, FormulaFormat, Request};
use crate::automata::Dfa;
use crate::base::error::{Error, Result};
use crate::base::limits::MAX_MEMORY;
use crate::base::message::{Setting, message};
use crate::solve::encoding::direct::{Direct, constant};
use crate::solve::encoding::{Classes, Formula, Lit, Step};
use crate::solve::exchange::{Problem, Snapshot};
use crate::solve::questions::minimum::minimize;
use crate::solve::search::driver::search_with_proof;
use crate::solve::terms::{EXTERNAL, Encoding, EngineStatistics, Options, Technique};

const SIZE: Setting = Setting::new("size", "Request::size");
const DEPTH: Setting = Setting::new("depth", "Extent::Depth");
const OPEN: Setting = Setting::new("open", "Extent::Open");

/// A formula for the smallest DSAs of the language of `dfa`, in the encoding that `options` names.
///
/// This runs a search, except for [`Extent::Depth`] and for the direct encoding with a size.
pub fn encode(dfa: &Dfa, request: &Request, options: &Options) -> Result<Export> {
    if request.format == FormulaFormat::Dimacs && request.size.is_none() {
        return Err(Error::input(message![
            "DIMACS has no objective, so it needs a size to ask about: give ",
            SIZE.to("K")
        ]));
    }
    if options.external.is_some() {
        return Err(Error::input(message![
            EXTERNAL,
            " does not apply to writing a formula: run the solver on the file"
        ]));
    }
    let canonical = options.canonical(dfa)?;
    let mut export = match options.encoding {
        Encoding::Direct => direct(&canonical, request, options)?,
        Encoding::Lazy => lazy(&canonical, request, options)?,
    };
    if !export.has_objective() && export.problem.most_cost.is_none() {
        export.problem.costs.clear();
    }
    Ok(export)
}

fn direct(canonical: &Dfa, request: &Request, options: &Options) -> Result<Export> {
    if request.extent != Extent::Closed {
        return Err(Error::input(message![
            "the direct encoding has no open nodes: ",
            DEPTH,
            " and ",
            OPEN,
            " are for the lazy one"
        ]));
    }
    Direct::check_size(canonical, request.size.unwrap_or(1), &options.limits)?;
    let known_size = || minimize(canonical, &Options { encoding: Encoding::Lazy, ..options.clone() });
    let size = request.size.map_or_else(|| known_size().map(|known| known.dsa.size()), Ok)?;
    let Direct { dfa, cnf, exceeds } = Direct::new(canonical, size, &options.limits)?;
    let costs = exceeds.iter().filter(|&&lit| lit != constant(false)).map(|lit| (lit.var(), 1)).collect();
    Ok(Export {
        format: request.format,
        size: request.size,
        basis: Basis::Direct(size),
        groups: dfa.alphabet().letters().map(|letter| vec![letter]).collect(),
        dfa,
        problem: Problem { cnf, costs, most_cost: None },
        open: Vec::new(),
        statistics: Vec::new(),
    })
}

fn lazy(canonical: &Dfa, request: &Request, options: &Options) -> Result<Export> {
    let classes = Classes::new(canonical, options.uses(Technique::Grouping))?;
    let mut formula = Formula::new(&classes, false, options.limits.solver_bytes);
    let (basis, lassos, statistics) = match request.extent {
        Extent::Depth(depth) => (expand_to_depth(&mut formula, depth)?, Vec::new(), Vec::new()),
        extent => grow_by_search(&mut formula, extent, options)?,
    };
    let most_cost = canonical.size().min(request.size.unwrap_or(u64::MAX));
    let Snapshot { mut problem, literals, mut open } = Snapshot::new(&formula, most_cost)?;
    for (root, passed) in lassos {
        problem.cnf.require(&[literals[root]], &passed.iter().map(|&class| literals[class]).collect_vec());
    }
    if basis == Basis::Closed {
        open.drain(..).for_each(|var| problem.cnf.require(&[Lit::yes(var)], &[]));
    }
    match request.size {
        Some(size) if request.format.is_opb() && !problem.costs.is_empty() => {
            problem.most_cost = Some(size.min(problem.costs.iter().map(|&(_, cost)| cost).sum()));
        }
        Some(size) => bound_cost(&mut problem.cnf, &problem.costs, size),
        None => {}
    }
    let (dfa, groups) = (canonical.clone(), classes.groups().to_vec());
    Ok(Export { format: request.format, size: request.size, basis, dfa, groups, problem, open, statistics })
}

fn expand_to_depth(formula: &mut Formula, depth: usize) -> Result<Basis> {
    // Nodes are numbered as they are made, so this goes breadth first.
    let mut id = 0;
    while id < formula.costs().len() && formula.tries()[id].depth() < depth {
        if formula.is_open(id) {
            if formula.is_full() {
                return Err(Error::limit(message![
                    format!(
                        "the formula of depth {depth} is too large (depth {} fits, or raise ",
                        formula.tries()[id].depth()
                    ),
                    MAX_MEMORY,
                    ")"
                ]));
            }
            formula.expand(id);
        }
        id += 1;
    }
    Ok(Basis::Depth(depth))
}

/// A class, and the classes of which one is kept if it is.
type LassoCut = (usize, Vec<usize>);

/// Repeats the growth of a search for the minimum, and adds all of the best DSA.
fn grow_by_search(
    formula: &mut Formula,
    extent: Extent,
    options: &Options,
) -> Result<(Basis, Vec<LassoCut>, Vec<EngineStatistics>)> {
    let classes = formula.classes();
    let options = options.for_the_formula_alone();
    let (best, steps) =
        search_with_proof(classes.canonical(), &options, |grown, _, _| Ok(grown.formula.steps().to_vec()))?;
    let mut lassos = Vec::new();
    for step in steps {
        match step {
            Step::Expand(id) => formula.expand(id),
            Step::Lasso(lasso) => lassos.push((lasso.root, lasso.classes(classes))),
        }
    }
    let mut kept = vec![false; classes.count()];
    best.kept.iter().for_each(|class| kept[class.index()] = true);
    formula.follow(&kept);
    let basis = match extent {
        _ if !best.is_optimal() || formula.is_full() => Basis::Stopped,
        Extent::Closed => Basis::Closed,
        _ => Basis::Open,
    };
    Ok((basis, lassos, best.statistics))
}
