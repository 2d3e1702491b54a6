// The projects that are inside Bun's executable.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { inProject } from "../paths.ts";
import { npmPackage, type Pinned, runBun } from "./download.ts";
import { BUN_VERSION } from "./platforms.ts";

/** Bun's executables come without its list of licences, which is in this package. */
const BUN_TYPES: Pinned = {
  name: "bun-types",
  version: BUN_VERSION,
  sha256: "fe715c2c099749b43fe9ca16c0b68f2396b07ca60d2b86321b18264bbe6df56d",
};

/** An entry of `in-bun.yaml`, which explains the fields. Here `version` is the version or commit itself. */
export interface Part {
  readonly name: string;
  readonly source: string;
  readonly licences: readonly string[];
  readonly version?: string | undefined;
  readonly note?: string;
  readonly copyright?: string;
  readonly debian?: Omit<Pinned, "version">;
}

export function bunsOwnList(): string {
  return readFileSync(join(npmPackage(BUN_TYPES), "docs/project/license.mdx"), "utf8");
}

/** The rows of the tables in Bun's list that have no entry among `parts`. */
export function missingFrom(parts: readonly Part[], list: string): string[] {
  // Bun's list shortens one name.
  const known = new Set(parts.map(({ name }) => (name === "picohttpparser" ? "picohttp" : name)));
  const listed = [...list.matchAll(/^\|[^|[]*\[`?([\w.-]+)/gm)].map(([, name = ""]) => name);
  if (listed.length === 0) throw new Error("Bun's list of licences no longer has the tables that this script reads");
  return listed.filter((name) => !known.has(name));
}

export function partsOfBun(): Part[] {
  const parts = parse(readFileSync(inProject("scripts/release/in-bun.yaml"), "utf8")) as Part[];
  const missing = missingFrom(parts, bunsOwnList());
  if (missing.length > 0) throw new Error(`Bun has ${missing.join(", ")}, which scripts/release/in-bun.yaml lacks`);
  const versions = JSON.parse(runBun("--print", "JSON.stringify(process.versions)")) as Record<string, string>;
  return parts.map((part) => {
    const version = part.version && versions[part.version];
    if (part.version && !version) throw new Error(`Bun no longer states the version of ${part.name}`);
    return { ...part, version };
  });
}
