//! Class covers: a class that is not kept is the class of some node that is read past.

use crate::solve::encoding::{Formula, Lit};

/// For each class, the literals of its cover row; none where there is no such row.
#[derive(Debug, Default)]
pub(super) struct Covers {
    pub rows: Vec<Vec<Lit>>,
    nodes_seen: usize,
}

impl Covers {
    pub fn new(formula: &Formula) -> Self {
        let classes = formula.classes();
        let row = |(class, needs_cover)| if needs_cover { vec![Lit::yes(class)] } else { Vec::new() };
        let rows = classes.needing_cover().into_iter().enumerate().map(row).collect();
        Self { rows, nodes_seen: classes.count() }
    }

    pub fn update(&mut self, formula: &Formula) {
        let tries = formula.tries();
        for id in (self.nodes_seen..tries.len()).filter(|&id| !tries[id].is_barred()) {
            if let Some(row) = self.rows.get_mut(tries[id].class()).filter(|row| !row.is_empty()) {
                row.push(Lit::yes(id));
            }
        }
        self.nodes_seen = tries.len();
    }
}
