// Writes the reference pages. With --check it only says which are stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { inProject } from "../paths.ts";
import { referencePages } from "./pages.ts";

const inDocs = (path: string): string => inProject(`docs/${path}`);
const pages = referencePages();
const present = ["functions", "data-sources"].flatMap((folder) => {
  mkdirSync(inDocs(folder), { recursive: true });
  return readdirSync(inDocs(folder)).map((name) => `${folder}/${name}`);
});
const stale = [...new Set([...pages.keys(), ...present])].filter(
  (path) => !existsSync(inDocs(path)) || readFileSync(inDocs(path), "utf8") !== pages.get(path),
);

if (!process.argv.includes("--check")) {
  for (const path of stale) {
    const text = pages.get(path);
    if (text === undefined) rmSync(inDocs(path));
    else writeFileSync(inDocs(path), text);
  }
  console.log(`Updated ${stale.length} of ${pages.size} reference pages.`);
} else if (stale.length > 0) {
  console.error(`These pages are stale; run "make docs":\n${stale.map((path) => `  docs/${path}`).join("\n")}`);
  process.exitCode = 1;
} else {
  console.log(`All ${pages.size} reference pages are current.`);
}
