import type { JSX } from "preact";
import { hasNewRelease } from "./offline/register";
import { Share } from "./share";
import { Sidebar } from "./sidebar";
import { linkError, state, update } from "./state/address";
import { receiveFiles } from "./state/incoming";
import { viewOf } from "./state/link";
import { VIEWS, type View } from "./state/settings";
import { withView } from "./state/views";
import { useDrop } from "./ui/drop";
import { theme, toggleTheme } from "./ui/theme";
import { Explore } from "./views/explore";
import { ChangedWarnings, Fetching, unfetched } from "./views/fetching";
import { lazy } from "./views/lazy";
import { BrokenLink, Notices } from "./views/notices";

const PAGES: Record<View, (props: object) => JSX.Element | null> = {
  explore: () => <Explore of={state.value} />,
  compare: lazy("Compare"),
  tandem: lazy("Tandem"),
  windows: lazy("Windows"),
  relate: lazy("Relate"),
  game: lazy("Game"),
  lessons: lazy("LessonList"),
};

const LessonPage = lazy("LessonPage");

function Content() {
  if (linkError.value) return <BrokenLink error={linkError.value} />;
  const [view, waiting] = [viewOf(state.value), unfetched()];
  const Page = PAGES[view];
  return (
    <>
      {view !== "lessons" && state.value.lesson && <LessonPage />}
      <ChangedWarnings />
      {waiting && view !== "lessons" ? <Fetching source={waiting} /> : <Page />}
    </>
  );
}

export function App() {
  const dragging = useDrop(receiveFiles);
  const current = viewOf(state.value);
  return (
    <>
      <header>
        <h1>Bits per Base</h1>
        <nav aria-label="Views">
          {(Object.keys(VIEWS) as View[]).map((view) => (
            <button
              key={view}
              type="button"
              aria-current={view === current ? "page" : undefined}
              onClick={() => update(withView(state.value, view))}
            >
              {VIEWS[view]}
            </button>
          ))}
        </nav>
        <span class="spacer" />
        {hasNewRelease.value && (
          <button type="button" onClick={() => location.reload()}>
            New release: reload
          </button>
        )}
        <button
          type="button"
          class="phone-only"
          onClick={() => document.getElementById("controls")?.scrollIntoView()}
        >
          Input ↓
        </button>
        <button
          type="button"
          aria-label={`Switch to the ${theme.value === "dark" ? "light" : "dark"} theme`}
          onClick={toggleTheme}
        >
          {theme.value === "dark" ? "Light" : "Dark"}
        </button>
        <Share />
      </header>
      <Sidebar />
      <main class="stack">
        <Notices />
        <Content />
      </main>
      {dragging && <div class="drop">Drop sequence files, an archive or a demo</div>}
    </>
  );
}
