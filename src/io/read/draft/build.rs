//! From a finished draft to an automaton.

use itertools::Itertools;

use super::{Draft, EMPTY_WORD, Edge, Kind, Label};
use crate::automata::{Alphabet, Automaton, Dfa, Dsa, Letter, Nfa, State, Symbol};
use crate::base::error::{Error, Result};
use crate::base::message::message;
use crate::base::ordering::Ordered;
use crate::io::read::settings::INITIAL;
use crate::io::read::{Input, InputFormat};

impl Draft<'_> {
    /// Checks the whole and builds the automaton.
    pub fn finish(mut self, format: InputFormat) -> Result<Input> {
        self.check_states()?;
        let (alphabet, pieces) = self.alphabet()?;
        let automaton = match self.kind {
            Kind::Dsa => self.dsa(alphabet, &pieces)?.into(),
            Kind::Dfa | Kind::Nfa => match self.dfa(&alphabet, &pieces)? {
                Some(dfa) => dfa.into(),
                None => Automaton::Dfa(self.nfa(pieces).determinize(&alphabet, &self.options.limits)?),
            },
        };
        Ok(Input::new(automaton, format, self.notes))
    }

    fn check_states(&mut self) -> Result<()> {
        if let Some(state) = self.states.iter().find(|state| self.closed_states && !state.declared) {
            let cause = format!("unknown state {:?}", state.item.as_deref().unwrap_or(""));
            return Err(self.placed(Error::input(cause), state.place));
        }
        if let Some(name) = &self.options.initial {
            let unknown = || Error::input(message![INITIAL, format!(" names {name:?}, but there is no such state")]);
            self.initial = vec![self.find_state(name).ok_or_else(unknown)?];
        }
        self.initial.sort_unstable();
        self.initial.dedup();
        match self.initial.len() {
            0 => Err(Error::input(message!["no initial state is marked; name one with ", INITIAL])),
            2.. if self.kind != Kind::Nfa => {
                Err(Error::input("more than one initial state: only an NFA may have that"))
            }
            _ => Ok(()),
        }
    }

    /// Notes an initial or accepting state that only its own mention brought into being.
    pub fn note_stray_states(&mut self) {
        if self.closed_states || self.edges.is_empty() {
            return;
        }
        let mut touched = vec![false; self.states.len()];
        self.edges.iter().flat_map(|edge| [edge.source, edge.target]).for_each(|state| touched[state.index()] = true);
        if let Some(stray) = touched.iter().position(|&touched| !touched) {
            self.note(format!("the state {:?} is in no transition: is it misspelt?", self.name(State::new(stray))));
        }
    }

    /// Where no list of states is there to catch a slip, notes one that nothing enters or that leads nowhere.
    pub fn note_loose_ends(&mut self) {
        let (mut entered, mut left) = (vec![false; self.states.len()], self.accepting.clone());
        self.initial.iter().for_each(|state| entered[state.index()] = true);
        for edge in &self.edges {
            (left[edge.source.index()], entered[edge.target.index()]) = (true, true);
        }
        let unentered = entered.iter().position(|&entered| !entered).filter(|_| self.options.initial.is_none());
        let loose = unentered
            .map(|state| (state, "enters"))
            .or(left.iter().position(|&left| !left).map(|state| (state, "leaves")));
        if let Some((state, verb)) = loose {
            self.note(format!("no transition {verb} the state {:?}: is it misspelt?", self.name(State::new(state))));
        }
        let words = self.letters().filter(|letter| letter.len() > 2).ordered();
        if let Some(letter) = words.duplicates_by(|letter| letter.to_lowercase()).next().map(str::to_owned) {
            self.note(format!("the letter {letter:?} differs from another only in case, and was kept apart"));
        }
    }

    /// The alphabet, and the letters that each label stands for. Undeclared letters are sorted, so
    /// that the order of a file's lines does not show in the result.
    fn alphabet(&self) -> Result<(Alphabet, Vec<Vec<Letter>>)> {
        let symbols = |declared| {
            self.symbols.iter().filter(move |symbol| symbol.declared == declared).filter_map(|s| s.item.as_ref())
        };
        let extra = self.options.extra_letters.iter().unique().filter(|name| !self.has_letter(name));
        let extra: Vec<Symbol> = extra.cloned().map(Symbol::Single).collect();
        let used = symbols(false).ordered_by_key(|symbol| natural_order(symbol));
        let all = symbols(true).chain(used).chain(&extra);
        let alphabet =
            if self.class_numbers.is_empty() { Alphabet::from_symbols(all.cloned()) } else { Alphabet::covering(all) }?;
        let (mut pieces, mut total) = (Vec::new(), 0);
        for symbol in &self.symbols {
            let letters = symbol.item.as_ref().map_or(Vec::new(), |symbol| alphabet.pieces_of(symbol));
            total += letters.len();
            self.options.limits.check_letters(total)?;
            pieces.push(letters);
        }
        if self.closed_alphabet {
            let mut declared = vec![false; alphabet.len()];
            let labels = || self.symbols.iter().zip(&pieces);
            labels()
                .filter(|(symbol, _)| symbol.declared)
                .flat_map(|(_, set)| set)
                .for_each(|a| declared[a.index()] = true);
            for (symbol, set) in labels() {
                if let Some(&letter) = set.iter().find(|letter| !declared[letter.index()]) {
                    let cause = format!("unknown letter {:?}: not in the alphabet", alphabet.symbol(letter).example());
                    return Err(self.placed(Error::input(cause), symbol.place));
                }
            }
        }
        Ok((alphabet, pieces))
    }

    fn has_letter(&self, name: &str) -> bool {
        self.find_letter(name).is_some_and(|label| self.symbols[label.0 as usize].item.is_some())
    }

    fn names(&self) -> Vec<String> {
        let unnamed = |number: usize| {
            let mut name = format!("·{number}");
            while self.find_state(&name).is_some() {
                name.push('\'');
            }
            name
        };
        (0..)
            .zip(&self.states)
            .map(|(i, state)| state.item.as_deref().map_or_else(|| unnamed(i), str::to_owned))
            .collect()
    }

    /// The DFA as written, or `None` for an NFA that is not one.
    fn dfa(&self, alphabet: &Alphabet, pieces: &[Vec<Letter>]) -> Result<Option<Dfa>> {
        if self.initial.len() > 1 || self.edges.iter().any(|edge| edge.label == EMPTY_WORD) {
            return Ok(None);
        }
        self.options.limits.check_table(self.states.len(), alphabet.len())?;
        let mut dfa = Dfa::new(alphabet.clone(), self.initial[0], self.accepting.clone())?.with_names(self.names())?;
        let mut steps = 0;
        for edge in &self.edges {
            let letters = &pieces[edge.label.0 as usize];
            steps += letters.len() - 1;
            self.options.limits.check_transitions(steps / 4)?;
            match letters.iter().try_for_each(|&letter| dfa.add_transition(edge.source, letter, edge.target)) {
                Ok(()) => {}
                Err(_) if self.kind == Kind::Nfa => return Ok(None),
                Err(clash) => return Err(self.placed(clash, edge.place)),
            }
        }
        Ok(Some(dfa))
    }

    fn nfa(&mut self, labels: Vec<Vec<Letter>>) -> Nfa {
        let mut nfa = Nfa { accepting: self.accepting.clone(), labels, ..Nfa::default() };
        nfa.initial = self.initial.iter().map(|state| state.0).collect();
        for Edge { source, label, target, .. } in std::mem::take(&mut self.edges) {
            match label {
                EMPTY_WORD => nfa.empty_moves.push((source.0, target.0)),
                Label(label) => nfa.moves.push((source.0, label, target.0)),
            }
        }
        nfa
    }

    fn dsa(&self, alphabet: Alphabet, pieces: &[Vec<Letter>]) -> Result<Dsa> {
        let mut dsa = Dsa::new(alphabet, self.initial[0], self.accepting.clone())?.with_names(self.names())?;
        let mut spelt = 0usize;
        for (edge, word) in self.edges.iter().zip(&self.words) {
            let choices = word.iter().map(|label| pieces[label.0 as usize].iter().copied());
            let mut add = |word: Vec<Letter>| {
                dsa.add_transition(edge.source, &word, edge.target).map_err(|clash| self.placed(clash, edge.place))
            };
            match choices.clone().fold(1, |count: usize, letters| count.saturating_mul(letters.len())) {
                1 => add(choices.flatten().collect())?,
                count => {
                    spelt = spelt.saturating_add(count.saturating_mul(word.len() + 8));
                    self.options.limits.check_label_letters(spelt)?;
                    choices.multi_cartesian_product().try_for_each(add)?;
                }
            }
        }
        Ok(dsa)
    }
}

/// Numbers by value, before other letters.
fn natural_order(symbol: &Symbol) -> (bool, i64, &str) {
    let name = match symbol {
        Symbol::Single(name) => name,
        Symbol::Class { prefix, .. } => prefix,
    };
    let number = name.parse().ok();
    (number.is_none(), number.unwrap_or(0), name)
}
