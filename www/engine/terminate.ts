// Stops a worker, and frees what its unanswered requests hold.

import { type ProxyMethods, releaseProxy } from "comlink";

/**
 * Comlink keeps an unanswered request, and the job that waits for it, until the proxy is released. So
 * terminating the worker is not enough. Call this only once for a worker.
 */
export function terminate(worker: Worker, api: ProxyMethods): void {
  api[releaseProxy]();
  worker.terminate();
}
