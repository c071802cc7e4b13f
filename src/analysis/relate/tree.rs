//! Neighbour joining (Saitou and Nei 1987), rooting, and Newick.

use serde::Serialize;

/// Each node's neighbours, with the length of the branch to each. The leaves come first.
type Branches = Vec<Vec<(usize, f64)>>;

#[derive(Debug, Clone)]
pub(crate) struct Tree {
    branches: Branches,
    leaves: usize,
    root: usize,
}

/// A node as it is drawn. Leaves are on rows 0, 1, 2, …
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TreeNode {
    /// The index of the sequence, for a leaf.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub leaf: Option<usize>,
    /// The distance from the root.
    pub depth: f64,
    pub row: f64,
    pub children: Vec<usize>,
}

fn connect(branches: &mut Branches, a: usize, b: usize, length: f64) {
    // If the distances fit no tree exactly, a branch can come out negative. We set it to 0.
    branches[a].push((b, length.max(0.0)));
    branches[b].push((a, length.max(0.0)));
}

/// Returns the unrooted tree of two sequences or more, in O(n³).
fn join_neighbours(distances: &[Vec<f64>]) -> Branches {
    let mut distance = distances.to_vec();
    let mut nodes: Vec<_> = (0..distance.len()).collect();
    let mut branches = vec![Vec::new(); nodes.len()];
    while nodes.len() > 2 {
        let count = nodes.len();
        let remoteness: Vec<_> =
            distance.iter().map(|row| row.iter().sum::<f64>() / (count - 2) as f64).collect();
        let criterion = |&(a, b): &(usize, usize)| distance[a][b] - remoteness[a] - remoteness[b];
        let pairs = (1..count).flat_map(|b| (0..b).map(move |a| (a, b)));
        let (a, b) = pairs.min_by(|x, y| criterion(x).total_cmp(&criterion(y))).unwrap_or((0, 1));

        let joint = branches.len();
        let between = distance[a][b];
        let to_a = (between + remoteness[a] - remoteness[b]) / 2.0;
        branches.push(Vec::new());
        connect(&mut branches, joint, nodes[a], to_a);
        connect(&mut branches, joint, nodes[b], between - to_a);

        // The new node replaces a, and b is removed.
        let from_joint: Vec<_> =
            distance[a].iter().zip(&distance[b]).map(|(x, y)| (x + y - between) / 2.0).collect();
        distance.iter_mut().zip(&from_joint).for_each(|(row, &length)| row[a] = length);
        (distance[a], nodes[a]) = (from_joint, joint);
        nodes.remove(b);
        distance.remove(b);
        distance.iter_mut().for_each(|row| _ = row.remove(b));
    }
    connect(&mut branches, nodes[0], nodes[1], distance[0][1]);
    branches
}

impl Tree {
    pub fn new(distances: &[Vec<f64>], outgroup: Option<usize>) -> Self {
        let branches = join_neighbours(distances);
        let mut tree = Self { root: branches.len(), leaves: distances.len(), branches };
        let (from, to, along) = match outgroup.map(|leaf| (leaf, tree.branches[leaf][0])) {
            Some((leaf, (neighbour, length))) => (leaf, neighbour, length / 2.0),
            None => tree.midpoint(),
        };
        let length = tree.branches[from].iter().find(|branch| branch.0 == to).map_or(0.0, |branch| branch.1);
        tree.branches[from].retain(|branch| branch.0 != to);
        tree.branches[to].retain(|branch| branch.0 != from);
        tree.branches.push(Vec::new());
        connect(&mut tree.branches, tree.root, from, along);
        connect(&mut tree.branches, tree.root, to, length - along);
        tree
    }

    /// Returns the leaf farthest from leaf `start`, and for each node its distance and its neighbour on the
    /// way back.
    fn farthest_from(&self, start: usize) -> (usize, Vec<(f64, usize)>) {
        let mut ways = vec![(0.0, start); self.branches.len()];
        let mut open = vec![start];
        while let Some(node) = open.pop() {
            for (next, length) in self.children(node, ways[node].1) {
                ways[next] = (ways[node].0 + length, node);
                open.push(next);
            }
        }
        let others = (0..self.leaves).filter(|&leaf| leaf != start);
        (others.max_by(|&a, &b| ways[a].0.total_cmp(&ways[b].0)).unwrap_or(start), ways)
    }

    /// Returns the branch on which the longest path has its middle, and how far along it that is.
    fn midpoint(&self) -> (usize, usize, f64) {
        let (mut node, ways) = self.farthest_from(self.farthest_from(0).0);
        let half = ways[node].0 / 2.0;
        while ways[ways[node].1].0 > half {
            node = ways[node].1;
        }
        (node, ways[node].1, ways[node].0 - half)
    }

    fn children(&self, node: usize, parent: usize) -> impl Iterator<Item = (usize, f64)> {
        self.branches[node].iter().copied().filter(move |&(next, _)| next != parent)
    }

    pub fn newick(&self, names: &[String]) -> String {
        self.subtree(self.root, self.root, names) + ";"
    }

    fn subtree(&self, node: usize, parent: usize, names: &[String]) -> String {
        if node < self.leaves {
            return newick_label(&names[node]);
        }
        let branch = |(child, length)| format!("{}:{length:.6}", self.subtree(child, node, names));
        format!("({})", self.children(node, parent).map(branch).collect::<Vec<_>>().join(","))
    }

    /// Returns every node, with children before their parents. The root is last.
    pub fn layout(&self) -> Vec<TreeNode> {
        let mut nodes = Vec::new();
        self.lay_out(self.root, self.root, 0.0, &mut nodes);
        nodes
    }

    fn lay_out(&self, node: usize, parent: usize, depth: f64, nodes: &mut Vec<TreeNode>) -> usize {
        let children: Vec<_> = self
            .children(node, parent)
            .map(|(child, length)| self.lay_out(child, node, depth + length, nodes))
            .collect();
        let row = match children.len() {
            0 => nodes.iter().filter(|placed| placed.leaf.is_some()).count() as f64,
            count => children.iter().map(|&child| nodes[child].row).sum::<f64>() / count as f64,
        };
        nodes.push(TreeNode { leaf: (node < self.leaves).then_some(node), depth, row, children });
        nodes.len() - 1
    }
}

/// Quotes a name for Newick if it needs that. Programs disagree about backslashes, so those become slashes.
fn newick_label(name: &str) -> String {
    if name.chars().all(|c| c.is_ascii_alphanumeric() || "_.-|".contains(c)) && !name.is_empty() {
        return name.to_owned();
    }
    format!("'{}'", name.replace(char::is_control, " ").replace('\\', "/").replace('\'', "''"))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The distances along ((a:2,b:3):3,c:4,(d:2,e:1):2).
    fn newick(outgroup: Option<usize>) -> String {
        let distances =
            [[0, 5, 9, 9, 8], [5, 0, 10, 10, 9], [9, 10, 0, 8, 7], [9, 10, 8, 0, 3], [8, 9, 7, 3, 0]];
        let distances = distances.map(|row| row.map(f64::from).to_vec());
        Tree::new(&distances, outgroup)
            .newick(&["a", "b", "c", "d", "e"].map(String::from))
            .replace(".000000", "")
    }

    #[test]
    fn recovers_an_additive_tree_and_roots_it_at_the_midpoint() {
        assert_eq!(newick(None), "((a:2,b:3):2,(c:4,(d:2,e:1):2):1);");
    }

    #[test]
    fn roots_on_an_outgroup() {
        assert_eq!(newick(Some(2)), "(c:2,((a:2,b:3):3,(d:2,e:1):2):2);");
    }

    #[test]
    fn two_sequences_share_their_distance() {
        let names = ["it's (a), [b]".to_owned(), "x".to_owned()];
        assert_eq!(
            Tree::new(&[vec![0.0, 1.0], vec![1.0, 0.0]], None).newick(&names),
            "('it''s (a), [b]':0.500000,x:0.500000);"
        );
    }
}
