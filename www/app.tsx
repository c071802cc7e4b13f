import type { FunctionComponent } from "preact";
import { useEffect } from "preact/hooks";
import { Header } from "./header";
import { BareHeader } from "./header/bare";
import { linkError, state } from "./state/address";
import { classFiles } from "./state/class-files";
import { areControlsOpen } from "./state/controls";
import { attempt } from "./state/faults";
import { genomeOf, isGenome } from "./state/genome";
import { receiveFiles, receiveText } from "./state/intake";
import { viewOf } from "./state/link";
import { pageName } from "./state/names";
import type { View } from "./state/settings";
import { unfetched } from "./state/wanted";
import { isWriting } from "./state/writing";
import { useDropAndPaste } from "./ui/drop";
import { FileButton } from "./ui/field";
import { lazy } from "./ui/lazy";
import { Definition } from "./ui/term";
import { Explore } from "./views/explore";
import { ChangedWarnings, Fetching } from "./views/fetching";
import { GenomeBar } from "./views/genome-bar";
import { BrokenLink, Notices } from "./views/notices";
import { Welcome } from "./views/welcome";

const PAGES: Record<View, FunctionComponent> = {
  explore: Explore,
  compare: lazy(async () => (await import("./views/compare")).Compare),
  tandem: lazy(async () => (await import("./views/tandem")).Tandem),
  windows: lazy(async () => (await import("./views/windows")).Windows),
  relate: lazy(async () => (await import("./views/relate")).Relate),
  records: lazy(async () => (await import("./views/records")).Records),
  game: lazy(async () => (await import("./views/game")).Game),
  guess: lazy(async () => (await import("./views/guess")).Guess),
  lessons: lazy(async () => (await import("./views/lessons")).Lessons),
};

const Controls = lazy(async () => (await import("./controls")).Controls);
const InLesson = lazy(async () => (await import("./lessons/player")).InLesson);
const Editor = lazy(async () => (await import("./lessons/editor")).Editor);

function Main() {
  const view = viewOf(state.value);
  const waiting = unfetched(state.value);
  const { title } = state.value;
  const { source } = state.value;
  // No view can use a whole genome, so the page first asks the user to choose a part of it.
  const Page = isGenome(source) && view !== "lessons" ? PAGES.records : PAGES[view];
  const genome = Page === PAGES.records || view === "lessons" ? undefined : genomeOf(source);
  return (
    <main>
      <Notices />
      {linkError.value ? (
        <BrokenLink error={linkError.value} />
      ) : (
        <>
          <Welcome />
          {title && <h2 class="title">{title}</h2>}
          {genome && <GenomeBar genome={genome} />}
          <ChangedWarnings />
          {waiting && view !== "lessons" ? <Fetching {...waiting} /> : <Page />}
        </>
      )}
      <Definition />
    </main>
  );
}

function Note({ text }: { text: string }) {
  return (
    <aside class="words-beside sharer" aria-label="The sharer’s note">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard */}
      <p class="scrolls" tabIndex={0}>
        <b>Note from the sender:</b> {text}
      </p>
    </aside>
  );
}

export function App() {
  const dragging = useDropAndPaste({ onFiles: receiveFiles, onText: receiveText });
  const { mode, lesson, note } = state.value;
  const name = pageName(state.value);
  useEffect(() => {
    document.title = `${name} · Bits per Base`;
  }, [name]);
  const isInLesson = lesson && !linkError.value && viewOf(state.value) !== "lessons";
  const isEditing = isWriting.value && !isInLesson && !mode;
  const files = classFiles.value;
  useEffect(() => {
    if (files) attempt(async () => (await import("./lessons/handins/receive")).receiveHandIns(files));
  }, [files]);
  return (
    <div class={`page ${mode ?? ""} ${isInLesson ? "in-lesson" : ""}`}>
      {/* The page's first file input is here in every layout, for scripts. People have the one in the controls. */}
      <div hidden>
        <FileButton label="Choose files" multiple onFiles={receiveFiles} />
      </div>
      {mode ? <BareHeader /> : <Header />}
      {areControlsOpen.value && !mode && <Controls />}
      {isInLesson ? (
        <InLesson
          waiting={
            <main>
              <Notices />
            </main>
          }
        >
          <Main />
        </InLesson>
      ) : (
        <Main />
      )}
      {isEditing && <Editor />}
      {note && !isEditing && !linkError.value && <Note text={note} />}
      {dragging && <div class="drop">Drop sequence files, an archive or a demo</div>}
    </div>
  );
}
