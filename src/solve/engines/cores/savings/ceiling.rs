//! The most that the open choices can save: cliques of conflicts first, and then a flow along the pairs.

use super::conflicts::{Choice, Conflicts};
use crate::base::stop::Stop;

/// Returns the bound, which includes what is saved already, and the work.
pub(super) fn ceiling(conflicts: &Conflicts, stop: &Stop) -> (u64, u64) {
    let mut rest = conflicts.savings.clone();
    let by_cliques = pay_cliques(conflicts, &mut rest);
    let mut flow = Flow::new(conflicts, &rest);
    let mut sent = 0;
    for source in conflicts.open() {
        while flow.supply[source] > 0 && flow.seen[source] != DEAD {
            sent += flow.augment(source);
        }
        if source % 256 == 255 && stop.is_due() {
            break;
        }
    }
    let ceiling = u128::from(conflicts.saved) + by_cliques + rest.iter().map(|&rest| u128::from(rest)).sum::<u128>();
    (u64::try_from(ceiling - sent.div_ceil(2)).unwrap_or(u64::MAX), flow.work)
}

/// At most one choice of a clique is made, so an amount taken off all its members counts once.
fn pay_cliques(conflicts: &Conflicts, rest: &mut [u64]) -> u128 {
    let (mut paid, mut clique) = (0, Vec::new());
    for choice in conflicts.open() {
        let rivals = &conflicts.rivals[choice];
        for (place, &first) in rivals.iter().enumerate() {
            if rest[choice] == 0 || rest[first] == 0 || first < choice {
                continue;
            }
            clique.clear();
            clique.push(first);
            for &rival in &rivals[place + 1..] {
                if rest[rival] > 0 && clique.iter().all(|&member| conflicts.clash(member, rival)) {
                    clique.push(rival);
                }
            }
            if clique.len() > 1 {
                let least = clique.iter().fold(rest[choice], |least, &member| least.min(rest[member]));
                clique.iter().chain([&choice]).for_each(|&member| rest[member] -= least);
                paid += u128::from(least);
            }
        }
    }
    paid
}

/// Marks a sender from which no receiver with room can be reached; no later path changes that.
const DEAD: usize = usize::MAX;

/// Each choice sends at most its saving to its rivals, and receives at most as much.
struct Flow<'c> {
    rivals: &'c [Vec<Choice>],
    supply: Vec<u64>,
    room: Vec<u64>,
    /// What a choice receives from each of its rivals, from its place in `starts` on.
    received: Vec<u64>,
    starts: Vec<usize>,
    /// The last search that reached each sender.
    seen: Vec<usize>,
    searches: usize,
    /// A sender, the place here of the one that takes over from it, their receiver, and the sender's entry there.
    queue: Vec<(Choice, usize, Choice, usize)>,
    work: u64,
}

impl<'c> Flow<'c> {
    fn new(conflicts: &'c Conflicts, savings: &[u64]) -> Self {
        let (rivals, mut total) = (&conflicts.rivals, 0);
        let start = |rivals: &Vec<Choice>| {
            total += rivals.len();
            total - rivals.len()
        };
        let starts = rivals.iter().map(start).collect();
        Self {
            rivals,
            supply: savings.to_vec(),
            room: savings.to_vec(),
            received: vec![0; total],
            starts,
            seen: vec![0; rivals.len()],
            searches: 0,
            queue: Vec::new(),
            work: 10 * (total + rivals.len()) as u64,
        }
    }

    /// Sends more from the source along a shortest path, and returns how much.
    fn augment(&mut self, source: Choice) -> u128 {
        self.searches += 1;
        self.queue.clear();
        self.queue.push((source, 0, source, 0));
        self.seen[source] = self.searches;
        let mut place = 0;
        while let Some(&(sender, ..)) = self.queue.get(place) {
            if let Some(&receiver) = self.rivals[sender].iter().find(|&&rival| self.room[rival] > 0) {
                return self.send(place, receiver).into();
            }
            for &receiver in &self.rivals[sender] {
                self.work += self.rivals[receiver].len() as u64;
                for (entry, &other) in (self.starts[receiver]..).zip(&self.rivals[receiver]) {
                    if self.received[entry] > 0 && self.seen[other] < self.searches {
                        self.seen[other] = self.searches;
                        self.queue.push((other, place, receiver, entry));
                    }
                }
            }
            place += 1;
        }
        self.queue.iter().for_each(|&(sender, ..)| self.seen[sender] = DEAD);
        0
    }

    fn send(&mut self, last: usize, mut receiver: Choice) -> u64 {
        let (queue, source) = (&self.queue, self.queue[0].0);
        let path = || std::iter::successors(Some(last), |&place| (place > 0).then(|| queue[place].1));
        let taken_over = path().filter(|&place| place > 0).map(|place| self.received[queue[place].3]);
        let amount = taken_over.fold(self.supply[source].min(self.room[receiver]), u64::min);
        self.supply[source] -= amount;
        self.room[receiver] -= amount;
        for place in path() {
            let (sender, _, former, entry) = queue[place];
            let offset = self.rivals[receiver].partition_point(|&rival| rival < sender);
            self.received[self.starts[receiver] + offset] += amount;
            if place > 0 {
                self.received[entry] -= amount;
            }
            receiver = former;
        }
        amount
    }
}
