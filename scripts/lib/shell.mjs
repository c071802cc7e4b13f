// Running other programs from the build scripts.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * @param {string} program
 * @param {Record<string, string>} [env]
 * @returns {import("node:child_process").CommonSpawnOptions}
 */
const optionsFor = (program, env = {}) => ({
  cwd: root,
  env: { ...process.env, ...env },
  stdio: ["ignore", "inherit", "inherit"],
  // On Windows npm is a batch file, which only a shell can start.
  shell: process.platform === "win32" && program === "npm",
});

/**
 * Runs a program in the project's folder, and ends the script if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function run(program, args, env) {
  const { status, error } = spawnSync(program, args, optionsFor(program, env));
  if (status !== 0) stop(`${program} ${args.join(" ")} failed. ${error?.message ?? ""}`);
}

/**
 * Runs several programs at once. If any of them fails, the script ends once they have all stopped.
 * @param {[program: string, args: string[]][]} commands
 */
export async function runTogether(...commands) {
  const endings = commands.map(async ([program, args]) => {
    const [status] = await once(spawn(program, args, optionsFor(program)), "exit").catch(() => []);
    return status === 0 ? [] : [`${program} ${args.join(" ")} failed.`];
  });
  const failures = (await Promise.all(endings)).flat();
  if (failures.length > 0) stop(failures.join("\n"));
}

/**
 * What a program prints, or undefined if it fails or is not there.
 * @param {string} program
 * @param {string[]} args
 */
export function output(program, args) {
  const limits = { timeout: 300_000, maxBuffer: 1 << 26 };
  const { status, stdout } = spawnSync(program, args, { cwd: root, encoding: "utf8", ...limits });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The first of these programs that is on PATH.
 * @param {string[]} names
 */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const files = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return files.flatMap((file) => [file, `${file}.exe`]).find(existsSync);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(message);
  process.exit(1);
}
