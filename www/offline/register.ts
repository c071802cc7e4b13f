import { hasNewRelease } from "../state/release";

/** The service worker is registered after this delay, so that it does not slow down the first result. */
const HEAD_START_MS = 1000;

/**
 * Registers the service worker, which caches the site. The single file does not need one, and cannot have
 * one.
 */
export function keepOffline(): void {
  if (!import.meta.env.PROD || !("serviceWorker" in navigator) || import.meta.env.MODE === "single") return;
  const workers = navigator.serviceWorker;
  // The entry script identifies the release. This module's chunk cannot, because two releases may share it.
  const entry = document.querySelector<HTMLScriptElement>("script[type=module]");
  const entryScript = entry?.src.split("/").at(-1) ?? "";
  // The service worker keeps the files of earlier releases until it knows that no tab needs them.
  const announce = () => workers.controller?.postMessage(entryScript);
  workers.addEventListener("message", ({ data }: MessageEvent<string[]>) => {
    hasNewRelease.value = !data.some((file) => file.endsWith(`/${entryScript}`));
    announce();
  });
  const register = async () => {
    const registration = await workers.register("service-worker.js");
    // A message would wake the old service worker, and Chromium would then keep the new one waiting.
    if (!registration.installing && !registration.waiting) announce();
    const update = async () => registration.update();
    document.addEventListener("visibilitychange", () => void update().catch(() => {}));
  };
  // Some private windows refuse service workers. The page then still works while it is online.
  setTimeout(() => register().catch(() => {}), HEAD_START_MS);
}
