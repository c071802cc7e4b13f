import { signal } from "@preact/signals";

/** A later release has been stored since this page was loaded. */
export const hasNewRelease = signal(false);

/** The first result has the network to itself for this long. */
const HEAD_START_MS = 1000;

/** Has the site stored for use offline. A single file has no need of it, and no right to it. */
export function keepOffline(): void {
  if (!import.meta.env.PROD || !("serviceWorker" in navigator) || import.meta.env.MODE === "single") return;
  const workers = navigator.serviceWorker;
  // Not this module's own address: the chunk that it lands in may be the same in the next release.
  const entry = document.querySelector<HTMLScriptElement>("script[type=module]");
  const ownScript = entry?.src.split("/").at(-1) ?? "";
  // The service worker keeps the files of earlier releases until it hears that no tab needs them.
  const announce = () => workers.controller?.postMessage(ownScript);
  workers.addEventListener("message", ({ data }: MessageEvent<string[]>) => {
    hasNewRelease.value = !data.some((file) => file.endsWith(`/${ownScript}`));
    announce();
  });
  const register = async () => {
    const registration = await workers.register("service-worker.js");
    announce();
    const update = async () => registration.update();
    document.addEventListener("visibilitychange", () => void update().catch(() => {}));
  };
  // Where it is refused, as in some private windows, the page works as before while online.
  setTimeout(() => register().catch(() => {}), HEAD_START_MS);
}
