// Imports point down. The linter refuses those that go round, even if they import only types.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";

/** From the top. Folders in one row may not import each other. */
const LAYERS = [
  ["main.ts"],
  ["install"],
  ["provider"],
  ["plugin"],
  ["functions"],
  ["calling"],
  ["load"],
  ["schema", "patch", "interpolate", "iterable", "defaults", "typeexpr"],
  ["documents", "script"],
  ["merge", "text"],
  ["paths"],
  ["cty"],
  ["errors"],
  ["program.ts"],
];

/** The process knows nothing of values, and only these two know the network. */
const ONLY_IN = { "@grpc/": ["plugin"], protobufjs: ["provider"], "node:": ["plugin", "install"] };

const topOf = (file) => file.split("/")[0];
const rowOf = (file) => LAYERS.findIndex((row) => row.includes(topOf(file)));

function faultsIn(file, text) {
  return [...text.matchAll(/(?:from|import) ?\(?"([^"]+)"/g)].flatMap(([, target]) => {
    const owners = Object.entries(ONLY_IN).find(([start]) => target.startsWith(start))?.[1];
    if (!target.startsWith(".")) return owners && !owners.includes(topOf(file)) ? [`${file} uses ${target}`] : [];
    const imported = join(dirname(file), target);
    if (topOf(imported) === topOf(file) || imported === "../package.json") return [];
    const pointsDown = rowOf(file) >= 0 && rowOf(imported) > rowOf(file) && topOf(file) !== "plugin";
    return pointsDown ? [] : [`${file} imports ${imported}`];
  });
}

test("every import in src points down", () => {
  const files = readdirSync(inProject("src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  expect(files).toContain("merge/engine.ts");
  expect(files.flatMap((file) => faultsIn(file, readFileSync(inProject(`src/${file}`), "utf8")))).toEqual([]);
});

test.each([
  ["cty/value.ts", 'import { a } from "../merge/engine.ts";'],
  ["defaults/fill.ts", 'await import("../iterable/flatten.ts")'],
  ["plugin/serve.ts", 'import { a } from "../cty/value.ts";'],
  ["unlisted/a.ts", 'import { a } from "../cty/value.ts";'],
  ["schema/compile.ts", 'import { a } from "node:fs";'],
])("%s may not have %s", (file, text) => {
  expect(faultsIn(file, text)).toHaveLength(1);
});
