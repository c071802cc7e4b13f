import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

/**
 * Serves the built page on loopback, and to no other machine.
 * @param {{ port: number, base?: string, folder?: string }} options Port 0 takes any that is free.
 */
export async function serve({
  port,
  base = "/",
  folder = fileURLToPath(new URL("../dist", import.meta.url)),
}) {
  const files = sirv(folder, {
    dev: true,
    etag: true,
    setHeaders(response, path) {
      // An asset's name has the hash of its contents, so a browser never has to ask for it again.
      if (path.startsWith("/assets/")) response.setHeader("Cache-Control", "max-age=31536000, immutable");
    },
  });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(base)) return response.writeHead(404).end();
    request.url = request.url.slice(base.length - 1);
    return files(request, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { server, address: `http://127.0.0.1:${bound.port}${base}` };
}
