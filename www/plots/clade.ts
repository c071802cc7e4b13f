// A part of a tree: one node and all its descendants.

import type { TreeNode } from "../engine/types";
import { extent } from "./scale";

export interface Clade {
  /** The key is `FIRST-LAST`, the rows of the clade's leaves in the whole tree, counted from 1. */
  key: string;
  root: TreeNode;
  nodes: TreeNode[];
  /** These are the indices of the clade's sequences, from the top down. */
  leaves: number[];
  firstRow: number;
}

function cladeUnder(root: TreeNode, tree: TreeNode[]): Clade {
  const nodes = [root];
  for (const node of nodes) nodes.push(...node.children.flatMap((index) => tree[index] ?? []));
  const tips = nodes.filter(({ leaf }) => leaf !== undefined).sort((one, other) => one.row - other.row);
  const [firstRow, lastRow] = extent(tips.map(({ row }) => row));
  return {
    key: `${firstRow + 1}-${lastRow + 1}`,
    root,
    nodes,
    leaves: tips.flatMap(({ leaf }) => leaf ?? []),
    firstRow,
  };
}

/** Returns every clade with two or more leaves, the largest first. The first one is the whole tree. */
export const cladesOf = (tree: TreeNode[]): Clade[] =>
  tree
    .filter(({ children }) => children.length > 0)
    .map((node) => cladeUnder(node, tree))
    .sort((one, other) => other.leaves.length - one.leaves.length);

export const cladeNamed = (clades: Clade[], key?: string) =>
  clades.find((clade) => clade.key === key) ?? clades[0];

/** Returns the distance from the clade's root to its deepest leaf. */
export const depthOf = ({ root, nodes }: Clade) => extent(nodes.map(({ depth }) => depth))[1] - root.depth;
