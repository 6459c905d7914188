//! Endings for the covers: words of groups that make every node of a cover dear.
//!
//! A node that is shorter than the ending is found by reading the ending backwards, and any other costs at least the
//! ending's spellings. So an ending is grown backwards by large groups. `encodings/bounds.md` has the argument.

use super::classes::{Class, Classes};

/// Room for a keyword, and for a few large groups before it.
const MOST_LENGTH: usize = 64;

/// A group into a class. The least is the one that leads back soonest to the largest group.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    rank: u32,
    group: u32,
}

pub(super) struct Endings<'a> {
    classes: &'a Classes<'a>,
    /// By class, then group: where the classes from which the group leads there begin in `sources`.
    starts: Vec<u32>,
    sources: Vec<u32>,
    /// By class; none if no group of several letters is on any way there.
    best_ways: Vec<Option<Way>>,
    /// The latest ending, backwards, and the classes from which it leads to its class.
    ending: Vec<u32>,
    roots: Vec<u32>,
    /// The same for the ending without its first group, as a list and by class.
    later_roots: Vec<u32>,
    is_later_root: Vec<bool>,
    pub work: u64,
}

impl<'a> Endings<'a> {
    /// `by_size` has the groups, the largest first.
    pub fn new(classes: &'a Classes<'a>, by_size: &[usize]) -> Self {
        let groups = classes.groups().len();
        let transitions = || classes.all().flat_map(|from| classes.steps(from).map(move |step| (from, step)));
        let mut starts = vec![0u32; classes.count() * groups + 1];
        transitions().for_each(|(_, (group, to))| starts[to * groups + group] += 1);
        (1..starts.len()).for_each(|place| starts[place] += starts[place - 1]);
        let mut sources = vec![0; classes.count() * groups];
        transitions().for_each(|(from, (group, to))| {
            starts[to * groups + group] -= 1;
            sources[starts[to * groups + group] as usize] = from as u32;
        });
        let (best_ways, ending, roots, later_roots, work) = Default::default();
        let is_later_root = vec![false; classes.count()];
        let mut endings = Self { classes, starts, sources, best_ways, ending, roots, later_roots, is_later_root, work };
        endings.best_ways = endings.best_ways(by_size);
        endings
    }

    fn sources(&self, class: Class, group: usize) -> &[u32] {
        let place = class * self.classes.groups().len() + group;
        &self.sources[self.starts[place] as usize..self.starts[place + 1] as usize]
    }

    /// Whether the group leads to the class from anywhere.
    pub fn enters(&self, class: Class, group: usize) -> bool {
        !self.sources(class, group).is_empty()
    }

    /// Breadth first from the classes that a group of several letters enters.
    fn best_ways(&self, by_size: &[usize]) -> Vec<Option<Way>> {
        let classes = self.classes;
        let large = || (0..).zip(by_size).take_while(|&(_, &group)| classes.weight(group) > 1);
        let way = |(rank, &group): (u32, &usize)| Way { rank, group: group as u32 };
        let mut ways: Vec<Option<Way>> =
            classes.all().map(|class| large().find(|&(_, &group)| self.enters(class, group)).map(way)).collect();
        let mut queue: Vec<(Class, u32)> =
            classes.all().filter(|&class| ways[class].is_some()).map(|class| (class, by_size.len() as u32)).collect();
        let mut done = 0;
        while let Some(&(class, rank)) = queue.get(done) {
            done += 1;
            for (group, to) in classes.steps(class) {
                ways[to].get_or_insert_with(|| {
                    queue.push((to, rank + 1));
                    Way { rank, group: group as u32 }
                });
            }
        }
        ways
    }

    /// An ending, backwards, for a group that enters the class, and its price, which is at most `sought`.
    pub fn find(&mut self, class: Class, last: usize, sought: u64) -> (&[u32], u64) {
        self.ending.clear();
        self.roots.clear();
        self.roots.push(class as u32);
        // No node that is shorter than the ending costs less than `cheapest`.
        let (mut next, mut spellings, mut cheapest) = (Some(last), 1u64, sought);
        let (mut price, mut length) = (0, 0);
        while let Some(group) = next {
            self.ending.push(group as u32);
            spellings = spellings.saturating_mul(self.classes.weight(group));
            if spellings.min(cheapest) > price {
                (price, length) = (spellings.min(cheapest), self.ending.len());
            }
            if spellings >= cheapest || self.ending.len() == MOST_LENGTH {
                break;
            }
            self.step_back(group);
            cheapest = self.cheapest_node(class, spellings, cheapest);
            let ways = self.roots.iter().filter_map(|&root| self.best_ways[root as usize]);
            next = if cheapest > spellings { ways.min().map(|way| way.group as usize) } else { None };
        }
        (&self.ending[..length], price)
    }

    fn step_back(&mut self, group: usize) {
        let mut roots = std::mem::take(&mut self.later_roots);
        roots.drain(..).for_each(|root| self.is_later_root[root as usize] = false);
        for &root in &self.roots {
            self.is_later_root[root as usize] = true;
            roots.extend_from_slice(self.sources(root as Class, group));
        }
        self.work += 10 + 4 * roots.len() as u64;
        self.later_roots = std::mem::replace(&mut self.roots, roots);
    }

    /// The least of `most` and the costs of the nodes of this class whose word is the ending.
    fn cheapest_node(&mut self, class: Class, spellings: u64, mut most: u64) -> u64 {
        let (classes, length) = (self.classes, self.ending.len() as u64);
        let (without_first, mut last_shadow) = (&self.ending[..self.ending.len() - 1], class);
        // From a later root the word is not essential, since its first group makes no difference.
        for root in self.roots.iter().map(|&root| root as Class).filter(|&root| !self.is_later_root[root]) {
            let shadow = without_first.iter().rev().fold(root, |at, &group| classes.step(at, group as usize));
            self.work += 2 * length;
            if std::mem::replace(&mut last_shadow, shadow) != shadow
                && (length > 1 || classes.idle(root) != Some(class))
            {
                self.work += 4 + classes.groups().len() as u64 / 2;
                let growth = classes.disagreement(class, shadow).saturating_mul(length + 2).saturating_sub(length + 1);
                most = most.min(growth.max(1).saturating_mul(spellings));
                if most == spellings {
                    break;
                }
            }
        }
        most
    }
}
