// The panel of the tree that the distances give, with the choice of its root.

import { useRef, useState } from "preact/hooks";
import { Canvas } from "../../plots/canvas";
import type { Clade } from "../../plots/clade";
import { savedTreeHeight, treeHeight, treeLayout } from "../../plots/tree";
import type { RelateScene } from "../../results/study";
import { update } from "../../state/address";
import { excerpt } from "../../state/excerpt";
import { unit } from "../../state/magnification";
import { Select } from "../../ui/field";
import { useRoom } from "../../ui/size";
import { Glossed } from "../../ui/term";
import { Frame } from "../frame";
import type { Panel } from "../panel";
import { LEAST_PICTURE_WIDTH, PictureItems } from "../pictures";
import { nameOptions, SaveItem } from "./parts";

const NAME = "Family tree";
/** A tree with more leaves than this tells the user that it can be zoomed. */
const MANY_LEAVES = 12;

function Body({ scene: { related, caption, outgroup, clades, clade } }: { scene: RelateScene }) {
  const { names, newick } = related.matrix;
  const element = useRef<HTMLDivElement>(null);
  const room = useRoom(element);
  const [pointed, setPointed] = useState<Clade>();
  const size = { width: room.width, height: treeHeight(clade.leaves.length, room.height) };
  const { draw, cladeAt, every } = treeLayout(names, related.tree, clade, size);
  const under = ({ offsetX, offsetY }: MouseEvent) =>
    cladeAt(clades, offsetX / unit.value, offsetY / unit.value);
  const isWhole = clade === clades[0];
  const root = outgroup
    ? `Rooted on ${outgroup}.`
    : "Rooted at the midpoint, which assumes that all lineages change at one rate.";
  const part = `${clade.leaves.length} of the ${names.length} sequences.`;
  const picture = () => {
    const saved = {
      width: Math.max(size.width, LEAST_PICTURE_WIDTH),
      height: savedTreeHeight(clade.leaves.length, room.height),
    };
    const { draw: drawSaved } = treeLayout(names, related.tree, clade, saved);
    return {
      title: `${NAME}: ${caption}`,
      caption: isWhole ? root : `${part} ${root}`,
      keys: [],
      ...saved,
      draw: drawSaved,
    };
  };
  const zoomTo = (key?: string) => {
    setPointed(undefined);
    update({ clade: key === clades[0]?.key ? undefined : key });
  };
  const tools = !isWhole && (
    <button type="button" onClick={() => zoomTo(undefined)}>
      Whole tree
    </button>
  );
  const menu = (
    <>
      <Select label="Zoom into a clade" value={clade.key} onChange={zoomTo}>
        {clades.map(({ key, leaves }) => (
          <option key={key} value={key}>
            {leaves.length}:{" "}
            {[leaves[0], leaves.at(-1)].map((leaf) => excerpt(names[leaf ?? 0] ?? "", 24)).join(" to ")}
          </option>
        ))}
      </Select>
      <Select
        label="Root"
        value={String(names.indexOf(outgroup ?? ""))}
        onChange={(index) => update({ outgroup: names[Number(index)] ?? "", clade: undefined })}
      >
        {nameOptions(names, "at the midpoint")}
      </Select>
      <PictureItems picture={picture} />
      <SaveItem text={`${newick}\n`} ending=".nwk">
        Save as Newick
      </SaveItem>
    </>
  );
  const mayZoom = clade.leaves.length > MANY_LEAVES;
  const below = (
    <p class="readout muted">
      {!isWhole && `${part} `}
      {every > 1 && `One name in ${every} is shown. `}
      {mayZoom && "Choose a branch to zoom in. "}
      {isWhole && <Glossed>{root}</Glossed>}
    </p>
  );
  return (
    <Frame {...{ menu, tools, below }}>
      <div ref={element} class="fills">
        <Canvas
          {...size}
          label="The tree. Its Newick text follows."
          draw={(pen) => draw(pen, pointed)}
          inputs={[related, clade, pointed]}
          onPointerMove={(event) => setPointed(under(event))}
          onPointerLeave={() => setPointed(undefined)}
          onClick={(event) => zoomTo((under(event) ?? clade).key)}
        />
      </div>
      <code class="unseen" data-testid="newick">
        {newick}
      </code>
    </Frame>
  );
}

export const tree: Panel<RelateScene> = {
  id: "tree",
  name: NAME,
  reading:
    "Neighbour joining pairs the closest sequences first. The horizontal branches between two names add up to their distance.",
  room: (_, isNarrow) => ({ least: isNarrow ? 190 : 200, grow: 3, isHalf: true }),
  Body,
};
