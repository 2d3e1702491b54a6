// Another checkout of the project, for the tests that build or change one.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "../../scripts/paths.ts";
import { scratch } from "../support/scratch.ts";

/** An outer npm or make passes its own project's settings down in these. */
const INHERITED = /^(?:npm_(?!config_registry)|MAKEFLAGS$|DEEPMERGE_PROVIDER_DIR$)/;

export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

/** The files as they are now, committed or not, with nothing built. */
export function copyOfProject(folder = scratch()) {
  for (const name of run(inProject("."), "git", "ls-files", "-z", "-co", "--exclude-standard").split("\0")) {
    if (name && existsSync(inProject(name))) cpSync(inProject(name), join(folder, name));
  }
  return folder;
}
