//! Things numbered from 0, in sets that can be joined. A set is known by its lowest member.

pub(crate) struct Unions {
    /// For each thing, a lower one of its set; the lowest has itself.
    parents: Vec<usize>,
}

impl Unions {
    /// So many things, each in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    /// Adds one more such.
    pub fn add(&mut self) {
        self.parents.push(self.parents.len());
    }

    pub fn root(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    pub fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.root(one), self.root(other));
        self.parents[one.max(other)] = one.min(other);
    }
}
