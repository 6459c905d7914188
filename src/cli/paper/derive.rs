//! `dsamin derive`.

use dsamin::derivation::{SimpleWords, best, derive, induced};
use dsamin::{Automaton, Dfa, Limits, Result, State, dga, verify};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::cli::common::{
    Exit, Language, LanguageArgs, OutputArgs, Report, SearchArgs, Source, note, print, print_json, printable, usage,
};

const EXAMPLES: &str = "\
A DFA is used as given. For a DSA or a regular expression, the canonical DFA is used.

Examples:
  dsamin derive instances/paper/m-star-10.dfa
  dsamin derive instances/paper/m-star-star-10.dfa --keep q0,p,q4
  dsamin derive instances/paper/m-star-2.dfa --keep q0,p,q4 --simple-words
  dsamin derive --regex '(a|b)*aab' --dga";

/// Derive a DSA from a DFA by the paper's method: the smallest one, or that of a given set of states
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Derive {
    /// Keep these states, as p,q,r; if they are not suffix-tracking, say why (exit status 1)
    ///
    /// A name that holds a comma takes a --keep of its own.
    #[arg(long, value_name = "STATES", conflicts_with = "stats")]
    keep: Vec<String>,
    /// Start from the canonical DFA, even if a DFA is given
    #[arg(long)]
    canonical: bool,
    /// Start from the tracking DFA of the given DSA
    #[arg(long, conflicts_with = "canonical")]
    tracking: bool,
    /// List the simple words from each kept state, and stop there
    #[arg(long, requires = "keep", conflicts_with_all = ["induced", "dga", "output", "to"])]
    simple_words: bool,
    /// Give the induced DSA, with its useless transitions, even if its language is another
    #[arg(long, requires = "keep", conflicts_with = "dga")]
    induced: bool,
    /// Give a generalized automaton: one with the fewest states, or with all but --keep suppressed
    #[arg(long, conflicts_with_all = ["output", "to", "stats"])]
    dga: bool,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Derive {
    pub fn run(self) -> Result<Exit> {
        let output = self.output.open_for_dsa()?;
        let language = self.language.read_within(self.search.reading_time())?;
        let (dfa, limits) = (self.starting_dfa(&language)?, &language.limits);
        if self.dga {
            return self.generalize(&dfa, limits);
        }
        let complete = dfa.completed();
        if complete.state_count() > dfa.state_count() {
            let sink = complete.name(State::new(dfa.state_count()));
            note(format_args!("the DFA is partial, so it is completed with a state {sink}"));
        }
        let kept = self.kept(&complete)?;
        if self.simple_words {
            let words = SimpleWords::new(&complete, &kept, limits)?;
            let text = || words.lines().map(|line| printable(&line) + "\n").collect::<String>();
            if self.output.json { print_json(&words) } else { print(text()) }?;
            return Ok(Exit::Yes);
        }
        let (report, exit) = if self.keep.is_empty() {
            let found = self.search.run(limits, |options| best(&complete, options))?;
            (self.search.with_stats(Report::from(&found), &found.statistics), Exit::proved(found.is_best()))
        } else if self.induced {
            let dsa = induced(&complete, &kept, limits)?;
            let found = verify(&dsa.clone().into(), &Dfa::clone(&complete).into(), limits)?;
            (Report::of_induced(dsa, &complete, &found), Exit::answer(found.is_equivalent()))
        } else {
            let outcome = derive(&complete, &kept, limits)?;
            let exit = Exit::answer(outcome.is_ok());
            (Report::of_derivation(outcome, &complete), exit)
        };
        output.write(report.titled(&language.source))?;
        Ok(exit)
    }

    fn starting_dfa(&self, language: &Language) -> Result<Dfa> {
        let is_dsa = matches!(language.automaton, Automaton::Dsa(_));
        if self.tracking && !is_dsa {
            return Err(usage("--tracking needs a DSA").in_file(&language.source));
        }
        if is_dsa && !self.tracking && !self.canonical {
            note("this is a DSA, so its canonical DFA is used (see --tracking)");
        }
        let as_given = self.tracking || !(is_dsa || self.canonical || matches!(language.source, Source::Regex(_)));
        let dfa = language.dfa()?;
        match (as_given, self.dga) {
            (true, _) => Ok(dfa.into_owned()),
            (false, true) => dga::trim(&dfa),
            (false, false) => dfa.canonical_in_time(&language.limits),
        }
    }

    /// The states that `--keep` names. A value that is the name of a state is not split at its commas.
    fn kept(&self, dfa: &Dfa) -> Result<Vec<State>> {
        const SHOWN: usize = 20;
        let states: FxHashMap<_, _> = dfa.states().map(|state| (dfa.name(state), state)).collect();
        let names = self.keep.iter().flat_map(|value| match states.contains_key(value.as_str()) {
            true => vec![value.as_str()],
            false => value.split(',').collect(),
        });
        let find = |name: &str| {
            states.get(name).or_else(|| states.get(name.trim())).copied().ok_or_else(|| {
                let known = dfa.states().take(SHOWN).map(|state| format!("{:?}", dfa.name(state))).join(", ");
                let more = if dfa.state_count() > SHOWN { ", …" } else { "" };
                usage(format!("--keep: there is no state {name:?}; the DFA has {known}{more}"))
            })
        };
        Ok(names.map(find).collect::<Result<Vec<_>>>()?.into_iter().sorted_unstable().dedup().collect())
    }

    /// Without `--keep`, searches for the fewest states.
    fn generalize(&self, dfa: &Dfa, limits: &Limits) -> Result<Exit> {
        let (dga, proved) = if self.keep.is_empty() {
            let found = self.search.run(limits, |options| dga::fewest_states(dfa, options))?;
            (found.to_dga(limits)?, Some(found.proved))
        } else {
            (dga::keeping(dfa, &self.kept(dfa)?, limits)?, None)
        };
        let report = Report::of_dga(&dga, proved);
        let text = || dga.to_string().lines().map(|line| printable(line) + "\n").collect::<String>();
        if self.output.json { print_json(&report) } else { print(report.comments() + text().as_str()) }?;
        Ok(Exit::proved(proved != Some(false)))
    }
}
