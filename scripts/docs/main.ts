// Writes the reference pages, and the generated parts of the others. With --check it only says which are stale.

import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { inProject } from "../paths.ts";
import { allPages } from "./pages.ts";
import { namespaceOfProject } from "./published.ts";

const read = (path: string): string | undefined =>
  existsSync(inProject(path)) ? readFileSync(inProject(path), "utf8") : undefined;

const pages = allPages(namespaceOfProject());
const present = ["docs/functions", "docs/data-sources"].flatMap((folder) =>
  readdirSync(inProject(folder)).map((name) => `${folder}/${name}`),
);
const stale = [...new Set([...pages.keys(), ...present])].filter((path) => read(path) !== pages.get(path));

if (!process.argv.includes("--check")) {
  for (const path of stale) {
    const text = pages.get(path);
    if (text === undefined) rmSync(inProject(path));
    else writeFileSync(inProject(path), text);
  }
  console.log(`Updated ${stale.length} of ${pages.size} pages.`);
} else if (stale.length > 0) {
  console.error(`These pages are stale; run "make docs":\n${stale.map((path) => `  ${path}`).join("\n")}`);
  process.exitCode = 1;
} else {
  console.log(`All ${pages.size} pages are current.`);
}
