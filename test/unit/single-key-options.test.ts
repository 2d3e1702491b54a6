// An option that takes a list of keys or paths also takes a single one.

import { expect, test } from "vitest";
import { refuses } from "../support/tables.ts";
import { present, shownBy } from "../support/values.ts";

const lists = [[{ id: "a", x: 1 }], [{ id: "a", y: 2 }]];
const byKey = { list_merge_strategy: "merge_by_key" };

test.each([
  ["merge_keys", "deepmerge", (keys) => [lists, { ...byKey, merge_keys: keys }]],
  ["merge_keys of a rule", "deepmerge", (keys) => [lists, { rules: [{ path: "", ...byKey, merge_keys: keys }] }]],
  ["exclusive_keys", "deepmerge", (keys) => [[{ id: 1 }, { b: 2 }], { rules: [{ path: "", exclusive_keys: keys }] }]],
  ["document_keys", "merge_yaml", (keys) => [["id: 1", "id: 2"], { document_keys: keys }]],
  ["levels", "iterable", (keys) => [{ a: { x: 1 } }, { levels: keys }]],
  ["key_attributes", "iterable", (keys) => [lists[0], { key_attributes: keys }]],
])("%s", async (_title, name, argumentsWith) => {
  for (const key of ["id", present("string")]) {
    expect(await shownBy(name, ...argumentsWith(key))).toBe(await shownBy(name, ...argumentsWith([key])));
  }
});

refuses("deepmerge", [["a bool for a key", [lists, { ...byKey, merge_keys: true }], "merge_keys must be a list"]]);
