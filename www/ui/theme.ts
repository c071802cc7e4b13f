import { computed, effect, signal } from "@preact/signals";

const system = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(system.matches);
system.addEventListener("change", () => {
  systemIsDark.value = system.matches;
});

const STORAGE_KEY = "bits-per-base-theme";

/** Storage throws where it is switched off; the choice then lasts for this visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const chosen = signal(withStorage((storage) => storage.getItem(STORAGE_KEY)));

export const theme = computed(() =>
  (chosen.value ?? (systemIsDark.value ? "dark" : "light")) === "dark" ? "dark" : "light",
);

export function toggleTheme(): void {
  const other = theme.value === "dark" ? "light" : "dark";
  chosen.value = other;
  withStorage((storage) => storage.setItem(STORAGE_KEY, other));
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

/** The value of the style sheet's `--name`, for drawing on canvas. */
export const colour = (name: string) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
