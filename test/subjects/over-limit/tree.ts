import { type Hostile, many, overLimit, wide } from "../../support/over-limit.ts";

const extending = { extends_key: "extends" };
const doubling = (options: object): unknown[] => [
  [`a0: {x: 1}\n${many(60, (i) => `a${i + 1}: {l: {extends: a${i}}, r: {extends: a${i}}}\n`).join("")}`],
  { ...extending, ...options },
];

export const TREE: readonly Hostile[] = [
  overLimit("parents that double", "2,000,000", "load", () => doubling({})),
  overLimit("parents that double, with markers on", "2,000,000", "load", () => doubling({ knockout_prefix: "!" })),
  overLimit("parents that double in origins", "2,000,000", "origins", () => doubling({})),
  overLimit("a wide parent for each of many maps", "2,000,000", "load", () => [
    [JSON.stringify({ p: wide(5000), maps: many(5000, () => ({ extends: "p" })) })],
    extending,
  ]),
  overLimit("a ladder of shared ancestors", "2,000,000", "load", () => [
    [`a0: {}\nb0: {}\n${many(3000, (i) => `a${i + 1}: &e {extends: [a${i}, b${i}]}\nb${i + 1}: *e\n`).join("")}`],
    extending,
  ]),
  overLimit("depth through parents", "500", "load", () => [
    [`a0: {}\n${many(600, (i) => `a${i + 1}: {x: {extends: a${i}}}\n`).join("")}`],
    extending,
  ]),
  overLimit("a wide variable that many maps add to", "2,000,000", "load", () => [
    ["'%{v}'", "{}"].map((value) => many(5000, (i) => `k${i}: ${value}\n`).join("")),
    { variables: { v: wide(5000) } },
  ]),
  overLimit("a default that many files set, for each of many maps, in origins", "2,000,000", "origins", () => [
    many(3000, (i) => `defaults: {s: {"*": {z: ${i}}}}\ns: {k${i}: {}}`),
    { defaults_from: "defaults" },
  ]),
  overLimit("long names against many long patterns", "50,000,000", "load", () => [
    ["a: 1"],
    { names: ["a".repeat(100_000)], mounts: Object.fromEntries(many(100, (i) => [`${"*a".repeat(400)}${i}`, ""])) },
  ]),
  overLimit("a long pattern", "1,000", "load", () => [[], { mounts: { ["*a".repeat(1000)]: "" } }]),
];
