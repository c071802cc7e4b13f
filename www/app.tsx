import { Sidebar } from "./sidebar";
import { linkError } from "./state/address";
import { receiveFiles } from "./state/incoming";
import { useDrop } from "./ui/drop";
import { theme, toggleTheme } from "./ui/theme";
import { Explore } from "./views/explore";
import { BrokenLink, Notices } from "./views/notices";

export function App() {
  const dragging = useDrop(receiveFiles);
  return (
    <>
      <header>
        <h1>Bits per Base</h1>
        <span class="spacer" />
        <button
          type="button"
          class="phone-only"
          onClick={() => document.getElementById("controls")?.scrollIntoView()}
        >
          Input ↓
        </button>
        <button type="button" onClick={toggleTheme}>
          {theme.value === "dark" ? "Light" : "Dark"}
        </button>
      </header>
      <Sidebar />
      <main class="stack">
        <Notices />
        {linkError.value ? <BrokenLink error={linkError.value} /> : <Explore />}
      </main>
      {dragging && <div class="drop">Drop a sequence file or an archive</div>}
    </>
  );
}
