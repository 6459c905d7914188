//! Lists of items under small numbers, such as the arcs out of each vertex, in one array.

#[derive(Clone, Debug)]
pub struct Buckets<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy> Buckets<T> {
    /// Sorts pairs of a number below `count` and an item. Within a bucket they keep their order.
    pub fn new(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // Each start lies one place too far until its bucket has been filled.
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(bucket, _)| starts[bucket + 2] += 1);
        (1..=count).for_each(|place| starts[place + 1] += starts[place]);
        let mut items = pairs.clone().next().map_or(Vec::new(), |(_, filler)| vec![filler; starts[count + 1]]);
        pairs.for_each(|(bucket, item)| {
            items[starts[bucket + 1]] = item;
            starts[bucket + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn of(&self, bucket: usize) -> &[T] {
        &self.items[self.starts[bucket]..self.starts[bucket + 1]]
    }
}
