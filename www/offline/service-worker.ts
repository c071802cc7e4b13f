// Stores one release whole, so that the page works offline. The build fills in RELEASE.

/// <reference lib="webworker" />

export {};

declare const self: ServiceWorkerGlobalScope;
declare const RELEASE: { id: string; files: string[] };

/** Other copies of the site may share this origin, each under its own path. */
const FAMILY = `bits-per-base ${self.registration.scope} `;
const CACHE = FAMILY + RELEASE.id;

/** On a classroom network that hangs, the stored page is better than a wait. */
const PATIENCE_MS = 3000;

async function store() {
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.files.map((file) => new Request(file, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function takeOver() {
  for (const name of await caches.keys())
    if (name.startsWith(FAMILY) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
  for (const client of await self.clients.matchAll()) client.postMessage(RELEASE.files);
}

const stored = (request: Request | string) => caches.match(request, { cacheName: CACHE, ignoreVary: true });

/** The page comes from the network if it can, so that a new release shows at the next visit. */
async function page(request: Request): Promise<Response> {
  const fresh = await fetch(request.url, {
    cache: "no-cache",
    redirect: "manual",
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => undefined);
  return fresh && fresh.status < 400 ? fresh : ((await stored("./")) ?? fresh ?? Response.error());
}

self.addEventListener("install", (event) => event.waitUntil(store()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const file = request.url.replace(/[?#].*/s, "").replace(self.registration.scope, "");
  if (request.mode === "navigate" && (file === "" || file === "index.html")) event.respondWith(page(request));
  else if (RELEASE.files.includes(file))
    event.respondWith(stored(request).then((found) => found ?? fetch(request)));
});
