// The light or dark theme. It follows the system until the user chooses one.

import { computed, effect, signal } from "@preact/signals";
import { recall, store } from "./storage";

const system = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(system.matches);
system.addEventListener("change", () => {
  systemIsDark.value = system.matches;
});

const chosen = signal(recall("localStorage", "theme"));

export const theme = computed(() =>
  (chosen.value ?? (systemIsDark.value ? "dark" : "light")) === "dark" ? "dark" : "light",
);

export function toggleTheme(): void {
  const other = theme.value === "dark" ? "light" : "dark";
  chosen.value = other;
  store("localStorage", "theme", other);
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
