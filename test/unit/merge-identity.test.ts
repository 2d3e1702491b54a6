// When two elements of a list are the same thing, and where a new one goes.

import { describe, expect, test } from "vitest";
import { loadFormat } from "../../src/documents/formats.ts";
import { mergeLayers } from "../../src/merge/engine.ts";
import { plainMerge } from "../../src/merge/options/settings.ts";
import { nameFrom } from "../../src/paths/names.ts";
import { many } from "../support/over-limit.ts";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, present, unknown, y } from "../support/values.ts";

const byId = { list_merge_strategy: "merge_by_key", merge_keys: ["id"] };

describe("half a key", () => {
  const options = { ...byId, merge_keys: ["id", "via"], key_defaults: { via: "tcp" } };
  gives("deepmerge", [
    [
      "is no identity",
      [y`[[{ id: 1 }, { via: udp, a: 1 }], [{ via: udp, b: 2 }]]`, options],
      y`[{ id: 1 }, { via: udp, a: 1 }, { via: udp, b: 2 }]`,
    ],
    [
      "is one where every key has a default",
      [y`[[{ via: udp, a: 1 }], [{ via: udp, b: 2 }]]`, { ...options, key_defaults: { id: 0, via: "tcp" } }],
      y`[{ via: udp, a: 1, b: 2 }]`,
    ],
    [
      "is one where no key has a default",
      [y`[[{ via: udp, a: 1 }], [{ via: udp, b: 2 }]]`, { ...options, key_defaults: null }],
      y`[{ via: udp, a: 1, b: 2 }]`,
    ],
  ]);
  refuses("deepmerge", [
    [
      "it under abort, naming only the key that would help",
      [y`[[{ id: 1 }], [{ via: udp }]]`, { ...options, keyless_strategy: "abort" }],
      'none of the merge keys ("id")',
    ],
  ]);
});

describe("a repeat in the earlier list", () => {
  const twice = y`[{ id: a, n: 1 }, { id: b }, { id: a, n: 2 }]`;
  gives("deepmerge", [
    [
      "stays if no later element means it",
      [[twice, y`[{ id: b, n: 3 }]`, y`[{ id: c }]`], byId],
      y`[{ id: a, n: 1 }, { id: b, n: 3 }, { id: a, n: 2 }, { id: c }]`,
    ],
    ["does not fail the plan for what may mean it", [[twice, [{ id: present("string") }]], byId], unknown()],
  ]);
  refuses("deepmerge", [
    ["it in any later layer", [[twice, y`[{ id: c }]`, y`[{ id: a }]`], byId], "values[0]: [0] and [2]"],
    ["a marker for it", [[twice, [{ id: "!a" }]], { ...byId, knockout_prefix: "!" }], "[0] and [2]"],
    ["its deletion", [[twice, y`[{ id: a, $patch: delete }]`], { ...byId, patch_directives: true }], "[0] and [2]"],
  ]);
});

describe("an error about an earlier element gives its line", () => {
  const named = (earlier, later, options) => [[earlier, later], { names: ["a.yaml", "b.yaml"], ...options }];
  refuses("merge_yaml", [
    ["repeats", named("- id: a\n- id: a", "- id: a", byId), "a.yaml:2:1: [0] (at a.yaml:1:1) and [1]"],
    ["no key", named("- id: a\n- x: 1", "- id: a", { ...byId, keyless_strategy: "abort" }), "a.yaml:2:1: [1]"],
    ["no order", named("- a\n- x: 1", "- b", { list_merge_strategy: "union", sort_lists: true }), "a.yaml:2:1: [1]"],
  ]);
});

describe("insert_strategy as_written", () => {
  const options = { ...byId, insert_strategy: "as_written", knockout_prefix: "!" };
  const listOf = (ids) => ids.split(" ").map((id) => ({ id }));
  test.each([
    ["puts a new element before the next match", ["a b", "x y b z"], "a x y b z"],
    ["or else last", ["a b", "x"], "a b x"],
    ["never moves earlier elements", ["a b", "x b y a"], "y a x b"],
    ["puts it directly before the match", ["a", "x a", "y a", "z x"], "z x y a"],
    ["does not take a marker for a match", ["a b c", "x !a c"], "b x c"],
    ["keeps its place when the match is removed later", ["a b", "x a", "!a"], "x b"],
  ])("%s", async (_title, layers, result) => {
    expect(await dataOf("deepmerge", layers.map(listOf), options)).toEqual(listOf(result));
  });

  test("takes any number of layers that each go before the last", async () => {
    const layers = many(20_000, (i) => [{ id: i + 1 }, { id: i }]);
    expect(await dataOf("deepmerge", layers, options)).toEqual(many(20_001, (i) => ({ id: 20_000 - i })));
  });
});

describe("merge_matching", () => {
  const options = { list_merge_strategy: "merge_matching" };
  const merges = (rows) =>
    gives(
      "deepmerge",
      rows.map(([title, layers, result]) => [title, [layers, options], result]),
    );
  merges([
    [
      "merges maps that agree in the primitives that they share",
      y`[[{ id: 1, a: 1, l: [{ k: 1 }] }], [{ id: 1, b: 2, l: [{ k: 1, v: 2 }] }]]`,
      y`[{ id: 1, a: 1, b: 2, l: [{ k: 1, v: 2 }] }]`,
    ],
    ["appends one that differs", y`[[{ id: 1, a: 1 }], [{ id: 1, a: "1" }]]`, y`[{ id: 1, a: 1 }, { id: 1, a: "1" }]`],
    ["counts a null", y`[[{ id: 1, a: 1 }], [{ id: 1, a: null }]]`, y`[{ id: 1, a: 1 }, { id: 1, a: null }]`],
    ["needs a shared primitive", y`[[{ l: [1] }, { a: 1 }], [{ l: [1] }]]`, y`[{ l: [1] }, { a: 1 }, { l: [1] }]`],
    ["repeats primitives", y`[[a, [b]], [a, [b]]]`, y`[a, [b], a, [b]]`],
    ["takes the first match", y`[[{ a: 1 }, { b: 1 }], [{ b: 1, a: 1 }]]`, y`[{ a: 1, b: 1 }, { b: 1 }]`],
    [
      "does not fuse two later maps that differ",
      y`[[{ id: 1 }], [{ id: 1, a: 1 }, { id: 1, a: 2 }]]`,
      y`[{ id: 1, a: 1 }, { id: 1, a: 2 }]`,
    ],
    [
      "concatenates if the earlier list has a repeat",
      y`[[{ a: 1 }, { a: 1 }, { a: 2 }], [{ a: 2 }]]`,
      y`[{ a: 1 }, { a: 1 }, { a: 2 }, { a: 2 }]`,
    ],
    ["or the later", y`[[{ a: 2 }], [{ a: 1 }, { a: 1 }, { a: 2 }]]`, y`[{ a: 2 }, { a: 1 }, { a: 1 }, { a: 2 }]`],
    [
      "or a merge has made one",
      y`[[{ a: 1 }, { b: 1 }], [{ a: 1, b: 1 }], [{ a: 1 }]]`,
      y`[{ a: 1, b: 1 }, { b: 1 }, { a: 1 }]`,
    ],
    [
      "is known where an unknown cannot change a match",
      [
        [
          { id: 1, arn: unknown() },
          { id: 2, arn: unknown() },
        ],
        [{ id: 1, a: 1 }],
      ],
      [
        { id: 1, arn: unknown(), a: 1 },
        { id: 2, arn: unknown() },
      ],
    ],
    ["and unknown where it can", [[{ id: 1 }], [{ id: unknown() }]], unknown()],
  ]);

  test.each([
    ["a name beside common values", (i) => ({ on: true, type: "leaf", name: `n${i}` })],
    ["two kinds of name", (i) => ({ [i % 2 ? "id" : "name"]: i })],
    ["a key of their own", (i) => ({ [`k${i}`]: true })],
  ])("stays under its limit for many elements with %s", async (_title, element) => {
    const list = many(20_000, element);
    expect(await dataOf("deepmerge", [list, list], options)).toHaveLength(20_000);
  });
});

// An error about the merged value finds its file and line through these.
test.each(["replace", "concat", "union", "merge", "merge_by_key", "merge_matching"])(
  "under %s, every part of the result knows where it was written",
  async (list_merge_strategy) => {
    const format = (await loadFormat("yaml"))({ repeated_keys: "error" });
    const layers = ["l: [{ id: a, v: [1] }, { id: b }, x]", "l: [{ id: c, n: null }, { id: a, v: [2] }, z]"].map(
      (content) => format.read({ name: content, content })[0].value,
    );
    const settings = { merge_keys: [nameFrom("id")], insert_strategy: "as_written", null_strategy: "delete" };
    const parts = [mergeLayers(layers, plainMerge({ ...settings, list_merge_strategy }))];
    for (const part of parts) parts.push(...(part.items ?? part.entries?.values() ?? []));
    expect(parts.length).toBeGreaterThan(8);
    expect(parts.filter(({ written }) => !written)).toEqual([]);
  },
);
