// A panel of plots that can be saved as a picture or read as tables.

import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { savePicture } from "./picture";

/** A colour of the style sheet, what it stands for, and whether it is drawn as a line. */
export type Key = [colour: string, meaning: string, shape?: "line"];

export function Legend({ keys }: { keys: Key[] }) {
  return (
    <ul class="legend">
      {keys.map(([colour, meaning, shape]) => (
        <li key={meaning}>
          <span class={`swatch ${shape ?? ""}`} style={{ background: `var(--${colour})` }} />
          <span class="pictured">{meaning}</span>
        </li>
      ))}
    </ul>
  );
}

interface PanelProps {
  title: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ title, tools, children }: PanelProps) {
  return (
    <section class="panel">
      <div class="toolbar">
        <h2>{title}</h2>
        <span class="spacer" />
        {tools}
      </div>
      {children}
    </section>
  );
}

export function Figure({ title, tools, children, below }: PanelProps & { below?: ComponentChildren }) {
  const picture = useRef<HTMLDivElement>(null);
  const save = (
    <button
      type="button"
      aria-label={`Save ${title} as PNG`}
      onClick={() => picture.current && savePicture(picture.current, title)}
    >
      PNG
    </button>
  );
  return (
    <Panel title={title} tools={[tools, save]}>
      <div ref={picture}>{children}</div>
      {below}
    </Panel>
  );
}
