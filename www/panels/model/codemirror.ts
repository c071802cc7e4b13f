// There is only one editor. It outlives its panel, so that its cursor and its undo history are kept.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

interface Listeners {
  onType(text: string): void;
  onRun(): void;
}

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--rupture)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--reverse)" },
  { tag: [tags.string, tags.regexp], color: "var(--tandem)" },
  { tag: tags.definition(tags.variableName), color: "var(--copy)" },
  { tag: tags.function(tags.definition(tags.variableName)), color: "var(--copy)", fontWeight: "700" },
]);

const THEME = EditorView.theme({
  "&": { height: "100%", fontSize: "0.8125rem" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.35" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { backgroundColor: "var(--page)", color: "var(--muted)", border: "0" },
  ".faulty": { backgroundColor: "var(--bad-wash)", boxShadow: "inset 3px 0 var(--bad)" },
});

const markLine = StateEffect.define<number | undefined>();

const faultyLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const effect = effects.find((candidate) => candidate.is(markLine));
    if (!effect) return marks.map(changes);
    const line = effect.value && effect.value <= newDoc.lines ? newDoc.line(effect.value) : undefined;
    return Decoration.set(line ? Decoration.line({ class: "faulty" }).range(line.from) : []);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * The editor is in a shadow root, where CodeMirror adopts its styles. Elsewhere it would add a style element,
 * which the Content Security Policy forbids.
 */
const host = document.createElement("div");
const root = host.attachShadow({ mode: "open" });
// Outside the shadow root these events seem to come from a plain element, so the page would handle them too.
host.addEventListener("paste", (event) => event.stopPropagation());
host.addEventListener("keydown", (event) => event.key === "Escape" || event.stopPropagation());

let listeners: Listeners | undefined;
let isShowing = false;

function run(): boolean {
  listeners?.onRun();
  return true;
}

/**
 * Chromium would put the selection's colour in a style attribute, which the Content Security Policy forbids.
 */
function typeOverSelection({ inputType, data }: InputEvent, editor: EditorView): boolean {
  if (inputType !== "insertText" || data === null || editor.state.selection.main.empty) return false;
  editor.dispatch(editor.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

const view = new EditorView({
  root,
  parent: root,
  extensions: [
    lineNumbers(),
    EditorView.lineWrapping,
    history(),
    indentOnInput(),
    bracketMatching(),
    javascriptLanguage,
    syntaxHighlighting(COLOURS),
    THEME,
    faultyLine,
    keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap]),
    EditorView.contentAttributes.of({ "aria-label": "The model’s code", tabindex: "0" }),
    EditorView.domEventHandlers({
      beforeinput: typeOverSelection,
      // A dropped file is read by the page, and not by the editor.
      drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length),
    }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && !isShowing) listeners?.onType(state.doc.toString());
    }),
  ],
});

/** Puts `text` in the editor, as a change that can be undone. */
export function show(text: string): void {
  if (view.state.toText(text).eq(view.state.doc)) return;
  isShowing = true;
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, selection: { anchor: 0 } });
  isShowing = false;
  view.scrollDOM.scrollTop = 0;
}

export function markFault(line: number | undefined): void {
  const { doc } = view.state;
  const scrolling = line && line <= doc.lines ? [EditorView.scrollIntoView(doc.line(line).from)] : [];
  view.dispatch({ effects: [markLine.of(line), ...scrolling] });
}

/**
 * A new result rebuilds the stage within this time. The editor then gets the focus back, so that typing can
 * go on.
 */
const REBUILD_MS = 500;
let left = { scrollTop: 0, focusedAt: -Infinity };

/** Moves the editor into `parent`, and returns a function to call when it is removed. */
export function attach(parent: HTMLElement, handlers: Listeners): () => void {
  listeners = handlers;
  parent.append(host);
  view.scrollDOM.scrollTop = left.scrollTop;
  if (performance.now() - left.focusedAt < REBUILD_MS) view.focus();
  view.requestMeasure();
  return () => {
    left = {
      scrollTop: view.scrollDOM.scrollTop,
      focusedAt: root.activeElement ? performance.now() : -Infinity,
    };
  };
}
