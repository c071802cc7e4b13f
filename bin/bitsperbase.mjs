#!/usr/bin/env node
import { parseArgs } from "node:util";
import { serve } from "./server.mjs";

const USAGE = `Usage: bitsperbase [--port PORT] [--base PATH]

Serves the Bits per Base page to this machine.

  --port PORT  0 for any; by default 4173, or any if that is taken
  --base PATH  the path under which the page stands; by default /`;

try {
  const { values } = parseArgs({
    options: {
      port: { type: "string" },
      base: { type: "string", default: "/" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) {
    console.log(USAGE);
  } else {
    const base = `/${values.base}/`.replace(/\/+/g, "/");
    const { address } = await serve({ port: Number(values.port ?? 4173), base }).catch((error) => {
      if (values.port !== undefined) throw error;
      return serve({ port: 0, base });
    });
    console.log(`Bits per Base is at ${address}`);
  }
} catch (error) {
  console.error(`bitsperbase: ${error instanceof Error ? error.message : error}\n\n${USAGE}`);
  process.exitCode = 2;
}
