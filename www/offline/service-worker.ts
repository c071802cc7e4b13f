// Caches all the files of one release, so that the page works offline. The build fills in RELEASE.

/// <reference lib="webworker" />

export {};

declare const self: ServiceWorkerGlobalScope;
declare const RELEASE: { id: string; script: string; files: string[] };

/** Other copies of the site may share this origin, each under its own path. */
const CACHE_PREFIX = `bits-per-base ${self.registration.scope} `;
const CACHE = CACHE_PREFIX + RELEASE.id;

/** If the network does not answer within this time, the cached page is shown instead. */
const NETWORK_TIMEOUT_MS = 3000;

/** Some hosts serve the page under only one of these names. */
const PAGE_NAMES = ["index.html", ""];
const STORED_PAGE = "index.html";

const download = (file: string) => fetch(self.registration.scope + file, { cache: "no-cache" });

/**
 * Downloads the page. It must name this release's script, because a host may answer with a different page.
 */
async function downloadPage(): Promise<Response> {
  for (const name of PAGE_NAMES) {
    const response = await download(name).catch(() => undefined);
    // The response is copied, because browsers refuse a redirected response as the answer to a navigation.
    if (response?.ok && (await response.clone().text()).includes(RELEASE.script))
      return new Response(response.body, { headers: response.headers });
  }
  throw new Error("The host does not have the page of this release.");
}

/** Downloads one file. A host's HTML error page is refused, because it would stay in the cache for good. */
async function downloadAsset(file: string): Promise<Response> {
  const response = await download(file);
  const start = await (await response.clone().blob()).slice(0, 200).text();
  if (response.ok && !/^\s*<(!doctype html|html)/i.test(start)) return response;
  throw new Error(`The host does not have ${file}.`);
}

async function store() {
  const cache = await caches.open(CACHE);
  await cache.put(STORED_PAGE, await downloadPage());
  await Promise.all(RELEASE.files.map(async (file) => cache.put(file, await downloadAsset(file))));
  await self.skipWaiting();
}

const earlierCaches = async () =>
  (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);

/**
 * Deletes the caches of earlier releases, but only when this release has the only open tab. A tab of an
 * earlier release still needs its files, and the host no longer has them.
 */
async function deleteEarlierReleases(script: unknown) {
  const windows = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  const tabs = windows.filter(({ url }) => url.startsWith(self.registration.scope));
  if (tabs.length > 1 || typeof script !== "string" || !RELEASE.script.endsWith(`/${script}`)) return;
  // An even newer release may be filling its cache at this moment.
  if (self.registration.installing || self.registration.waiting) return;
  for (const name of await earlierCaches()) await caches.delete(name);
}

async function takeOver() {
  await self.clients.claim();
  for (const client of await self.clients.matchAll()) client.postMessage(RELEASE.files);
}

const storedPage = () => caches.match(STORED_PAGE, { cacheName: CACHE, ignoreVary: true });

/** An asset's name contains a hash of its contents, so a copy from any release is the right one. */
async function asset(request: Request): Promise<Response> {
  for (const cacheName of [CACHE, ...(await earlierCaches())]) {
    const found = await caches.match(request, { cacheName, ignoreVary: true });
    if (found) return found;
  }
  return fetch(request);
}

/** The page comes from the network if possible, so that a new release appears at the next visit. */
async function page(request: Request): Promise<Response> {
  const fresh = await fetch(request.url, {
    cache: "no-cache",
    redirect: "manual",
    signal: AbortSignal.timeout(NETWORK_TIMEOUT_MS),
  }).catch(() => undefined);
  return fresh && fresh.status < 400 ? fresh : ((await storedPage()) ?? fresh ?? Response.error());
}

self.addEventListener("install", (event) => event.waitUntil(store()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("message", (event) => event.waitUntil(deleteEarlierReleases(event.data)));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const file = request.url.replace(/[?#].*/s, "").replace(self.registration.scope, "");
  if (request.mode === "navigate" && PAGE_NAMES.includes(file)) event.respondWith(page(request));
  else if (file.startsWith("assets/")) event.respondWith(asset(request));
});
