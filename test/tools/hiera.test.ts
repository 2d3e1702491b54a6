// The hiera preset against Hiera's own deep merge.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Dice, rolls, SEED, scaled } from "../support/random.ts";
import { scratch } from "../support/scratch.ts";
import { dataOf, y } from "../support/values.ts";

const LEVELS = ["common", "region", "node"];

// The library rather than the command, which tries to load Puppet.
const LOOKUP = `
require "hiera"
require "json"
config = { backends: ["json"], json: { datadir: "." }, hierarchy: ARGV.drop(1), merge_behavior: :deeper, logger: "noop" }
hiera = Hiera.new(config: config)
puts JSON.generate((0...ARGV[0].to_i).map { |number| hiera.lookup("case#{number}", nil, {}, nil, :hash) })
`;

/** Each case is one mapping for each level, lowest priority first. */
function hieraMerges(cases) {
  const cwd = scratch();
  for (const [level, name] of LEVELS.entries()) {
    const data = Object.fromEntries(cases.map((layers, number) => [`case${number}`, layers[level]]));
    writeFileSync(join(cwd, `${name}.json`), JSON.stringify(data));
  }
  return JSON.parse(
    execFileSync("ruby", ["-e", LOOKUP, String(cases.length), ...LEVELS.toReversed()], { cwd, maxBuffer: 2 ** 30 }),
  );
}

const ours = (layers) => dataOf("deepmerge", layers, { preset: "hiera" });

const KEYS = ["a", "b", "c"];
const ELEMENTS = ["x", "z", 1, "1", { k: 1 }, ["x"]];

function randomData(dice, depth) {
  const members = KEYS.filter(() => !dice.oneIn(3));
  const member = () => {
    const kind = dice.pick(depth > 0 ? ["mapping", "mapping", "list", "literal"] : ["list", "literal"]);
    if (kind === "mapping") return randomData(dice, depth - 1);
    return kind === "list"
      ? [...new Set(dice.several(3, () => dice.pick(ELEMENTS)))]
      : dice.pick(["x", "", 0, true, false, null]);
  };
  return Object.fromEntries(members.map((key) => [key, member()]));
}

function shapeOf(data) {
  if (data === null || data === undefined) return "none";
  if (typeof data !== "object") return "literal";
  return Array.isArray(data) ? "list" : "mapping";
}

const isEmptyMapping = (data) => shapeOf(data) === "mapping" && Object.keys(data).length === 0;

/** Whether any place has one of the differences that the tests below pin. */
function hasStatedDifference(layers) {
  const other = layers.findIndex((layer) => ["literal", "list"].includes(shapeOf(layer)));
  if (other >= 0 && layers.findLastIndex(isEmptyMapping) > other) return true;
  if (layers.includes(false) && layers.lastIndexOf(null) > layers.indexOf(false)) return true;
  const [first, middle, last] = layers.map(shapeOf);
  if (first === last && ["list", "mapping"].includes(first) && ![first, "none"].includes(middle)) return true;
  const inside = (key) => layers.map((layer) => (shapeOf(layer) === "mapping" ? layer[key] : undefined));
  return [first, middle, last].includes("mapping") && KEYS.map(inside).some(hasStatedDifference);
}

test("they agree on random hierarchies, but for the stated differences", async () => {
  const cases = fc
    .sample(rolls, { seed: SEED, numRuns: scaled(2000) })
    .map((numbers) => new Dice(numbers))
    .map((dice) => LEVELS.map(() => randomData(dice, 2)))
    .filter((layers) => !hasStatedDifference(layers));
  expect(cases.length).toBeGreaterThan(scaled(1000));
  const theirs = hieraMerges(cases);
  for (const [number, layers] of cases.entries())
    expect(await ours(layers), JSON.stringify(layers)).toEqual(theirs[number]);
});

test("what a middle layer replaced comes back only in Hiera", async () => {
  const layers = y`[{ a: { x: 1 } }, { a: off }, { a: { z: 1 } }]`;
  expect([await ours(layers), hieraMerges([layers])[0]]).toEqual(y`[{ a: { z: 1 } }, { a: { x: 1, z: 1 } }]`);
});

test("a list that meets no other keeps its repeats only here", async () => {
  const layers = y`[{}, {}, { a: [x, x] }]`;
  expect([await ours(layers), hieraMerges([layers])[0]]).toEqual(y`[{ a: [x, x] }, { a: [x] }]`);
});

test("a null erases false only in Hiera", async () => {
  const layers = y`[{ a: false }, {}, { a: null }]`;
  expect([await ours(layers), hieraMerges([layers])[0]]).toEqual(y`[{ a: false }, { a: null }]`);
});

test("an empty mapping replaces another shape only here", async () => {
  const layers = y`[{ a: x, b: [x] }, {}, { a: {}, b: {} }]`;
  expect([await ours(layers), hieraMerges([layers])[0]]).toEqual(y`[{ a: {}, b: {} }, { a: x, b: [x] }]`);
});
