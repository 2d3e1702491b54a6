// Records the publisher's namespace, from which `make docs` writes the source address and the links, and gives the
// examples that address.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "../paths.ts";
import { withSource } from "./published.ts";

/** Hidden folders and `node_modules` hold what other programs have downloaded. */
function versionFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(?:\.|node_modules$)/.test(entry.name) ? [] : versionFilesIn(path);
    return entry.name === "versions.tf" ? [path] : [];
  });
}

const [namespace = ""] = process.argv.slice(2);
if (!/^[A-Za-z\d]+(?:-[A-Za-z\d]+)*$/.test(namespace) || namespace.toLowerCase() === "local") {
  console.error("Give the GitHub user or organisation that publishes, as in: make namespace NAME=example");
  process.exit(1);
}
execFileSync("npm", ["pkg", "set", `config.namespace=${namespace}`], { cwd: inProject(".") });
for (const file of versionFilesIn(inProject("examples"))) {
  writeFileSync(file, withSource(readFileSync(file, "utf8"), `${namespace}/deepmerge`));
}
