//! Choices that each save something, of which some pairs conflict, and the rules that simplify them.

use crate::base::stop::Stop;

/// At first choice `c` is to drop class `c`.
pub(super) type Choice = usize;

/// How to turn the choices made after a rule into those before it.
#[derive(Clone, Debug)]
pub(super) enum Undo {
    /// The choice is made unless one of these is.
    Unless(Choice, Vec<Choice>),
    /// The choice has come to stand for these two.
    Both(Choice, [Choice; 2]),
}

/// Which choices are made, once the rules on the trail have left none open.
pub(super) fn replay(trail: &[Undo], count: usize) -> Vec<bool> {
    let mut is_made = vec![false; count];
    for undo in trail.iter().rev() {
        let (choice, rivals) = match undo {
            Undo::Unless(choice, rivals) => (*choice, &rivals[..]),
            Undo::Both(choice, rivals) => (*choice, &rivals[..]),
        };
        if is_made[choice] {
            rivals.iter().for_each(|&rival| is_made[rival] = true);
        }
        is_made[choice] = !rivals.iter().any(|&rival| is_made[rival]);
    }
    is_made
}

#[derive(Clone, Debug)]
pub(super) struct Conflicts {
    /// What is saved already.
    pub saved: u64,
    /// 0 for a choice that is no longer open.
    pub savings: Vec<u64>,
    /// The open choices that each conflicts with, sorted.
    pub rivals: Vec<Vec<Choice>>,
    /// The choices to which a rule may have come to apply.
    changed: Vec<Choice>,
    is_changed: Vec<bool>,
}

impl Conflicts {
    pub fn new(savings: Vec<u64>, pairs: &[(Choice, Choice)]) -> Self {
        let count = savings.len();
        let (rivals, changed, is_changed) = (vec![Vec::new(); count], (0..count).collect(), vec![true; count]);
        let mut conflicts = Self { saved: 0, savings, rivals, changed, is_changed };
        for &(one, other) in pairs {
            if conflicts.savings[one] > 0 && conflicts.savings[other] > 0 {
                conflicts.join(one, other);
            }
        }
        conflicts
    }

    pub fn open(&self) -> impl Iterator<Item = Choice> + '_ {
        (0..self.savings.len()).filter(|&choice| self.savings[choice] > 0)
    }

    pub fn clash(&self, one: Choice, other: Choice) -> bool {
        self.rivals[one].binary_search(&other).is_ok()
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> usize {
        self.rivals.iter().map(|rivals| 56 + 8 * rivals.capacity()).sum()
    }

    pub fn reject(&mut self, choice: Choice) {
        self.savings[choice] = 0;
        for rival in std::mem::take(&mut self.rivals[choice]) {
            self.rivals[rival].retain(|&other| other != choice);
            self.touch(rival);
        }
    }

    /// Leaves the choice without rivals, so that the rules make it.
    pub fn prefer(&mut self, choice: Choice) {
        self.rivals[choice].clone().into_iter().for_each(|rival| self.reject(rival));
    }

    /// Applies rules, none of which changes the most that can be saved. Returns the work.
    pub fn simplify(&mut self, trail: &mut Vec<Undo>, stop: &Stop) -> u64 {
        let mut work = 0;
        while let Some(choice) = self.changed.pop() {
            self.is_changed[choice] = false;
            if self.savings[choice] > 0 {
                let rivals = self.rivals[choice].len();
                work += 20 * (1 + rivals as u64);
                self.apply_a_rule(choice, trail);
                if rivals > 32 && stop.is_due() {
                    break;
                }
            }
        }
        work
    }

    fn apply_a_rule(&mut self, choice: Choice, trail: &mut Vec<Undo>) {
        let (saving, rivals) = (self.savings[choice], &self.rivals[choice]);
        let all_clash = |place: usize| rivals[..place].iter().all(|&other| self.clash(rivals[place], other));
        if (1..rivals.len()).all(all_clash) {
            let rivals = rivals.clone();
            self.reject(choice);
            self.bank(saving, &rivals);
            trail.push(Undo::Unless(choice, rivals));
        } else if let Some(&rival) = rivals.iter().find(|&&rival| self.can_replace(choice, rival)) {
            self.reject(rival);
        } else if let [one, other] = rivals[..] {
            // The first rival cannot be replaced, so the two together save more than the choice.
            self.savings[choice] = self.savings[one] + self.savings[other] - saving;
            for rival in [&self.rivals[one][..], &self.rivals[other]].concat() {
                if rival != choice {
                    self.join(choice, rival);
                }
            }
            self.join(one, other);
            self.bank(saving, &[one, other]);
            trail.push(Undo::Both(choice, [one, other]));
        }
    }

    /// Whether the choice saves as much as its rival and all its other rivals that go with that one.
    fn can_replace(&self, choice: Choice, rival: Choice) -> bool {
        let Some(spare) = self.savings[choice].checked_sub(self.savings[rival]) else { return false };
        let mut companions = self.rivals[choice].iter().filter(|&&other| other != rival && !self.clash(rival, other));
        companions.try_fold(spare, |spare, &other| spare.checked_sub(self.savings[other])).is_some()
    }

    /// Counts an amount as saved, which each of these choices would give up.
    fn bank(&mut self, amount: u64, choices: &[Choice]) {
        self.saved += amount;
        for &choice in choices {
            if self.savings[choice] <= amount {
                self.reject(choice);
            } else {
                self.savings[choice] -= amount;
                self.touch(choice);
                (0..self.rivals[choice].len()).for_each(|place| self.touch(self.rivals[choice][place]));
            }
        }
    }

    fn join(&mut self, one: Choice, other: Choice) {
        for (choice, rival) in [(one, other), (other, one)] {
            if let Err(place) = self.rivals[choice].binary_search(&rival) {
                self.rivals[choice].insert(place, rival);
                self.touch(choice);
            }
        }
    }

    fn touch(&mut self, choice: Choice) {
        if !std::mem::replace(&mut self.is_changed[choice], true) {
            self.changed.push(choice);
        }
    }
}
