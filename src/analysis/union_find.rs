//! The union-find data structure, for elements that are numbered from 0. The root of a set is its lowest
//! element.

pub(crate) struct UnionFind {
    /// The parent of each element. A root is its own parent.
    parents: Vec<usize>,
}

impl UnionFind {
    /// Creates `count` elements, each in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    /// Adds an element in a set of its own.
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
        let one = self.root(one);
        let other = self.root(other);
        self.parents[one.max(other)] = one.min(other);
    }
}
