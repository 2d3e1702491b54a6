// Input that would be lost without a word, and the calls beside it that must keep their results.

import { describe } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown, y } from "../support/values.ts";

const byId = { list_merge_strategy: "merge_by_key", merge_keys: ["id"] };
const ruled = (path, more = {}) => ({ rules: [{ path, ...byId, ...more }] });
const keyless = y`[{ l: [{ a: 1 }, { a: 2 }] }, { l: [{ a: 2 }, { a: 3 }] }]`;
const [appended, replaced] = y`[{ l: [{ a: 1 }, { a: 2 }, { a: 3 }] }, { l: [{ a: 2 }, { a: 3 }] }]`;

describe("elements without a key", () => {
  gives("deepmerge", [
    ["are appended where a rule names the list", [keyless, ruled("l")], appended],
    ["or names only its keys", [keyless, { ...byId, rules: [{ path: "l", merge_keys: ["k"] }] }], appended],
    ["or the layers are the lists", [keyless.map(({ l }) => l), byId], appended.l],
    ["but not by inheritance", [keyless, byId], replaced],
    ["nor through **", [keyless, ruled("**.l")], replaced],
    ["nor through a last *", [keyless, ruled("*")], replaced],
    ["nor under another conflict strategy", [keyless, ruled("l", { conflict_strategy: "first" })], keyless[0]],
    ["nor if they are literals", [y`[[a], [b]]`, byId], ["b"]],
    ["nor if a list is empty", [y`[[{ a: 1 }], []]`, byId], []],
    ["an unknown in one may make it a repeat", [[[{ a: 1 }], [{ a: unknown("number") }]], byId], unknown()],
    [
      "unless it differs anyway",
      [[[{ a: 1 }], [{ b: unknown("number") }]], byId],
      [{ a: 1 }, { b: unknown("number") }],
    ],
    [
      "union holds by inheritance, for literals too",
      [y`[{ l: [a, { b: 1 }] }, { l: [{ b: 1 }, c, a] }]`, { ...byId, keyless_strategy: "union" }],
      y`{ l: [a, { b: 1 }, c] }`,
    ],
    [
      "abort spares a list that meets no other",
      [y`[{}, { l: [a] }]`, { ...byId, keyless_strategy: "abort" }],
      { l: ["a"] },
    ],
    [
      "and a key that only may be null",
      [[[{ id: 1 }], [{ id: unknown("string") }]], { ...byId, keyless_strategy: "abort" }],
      [{ id: 1 }, { id: unknown("string") }],
    ],
  ]);
  refuses("deepmerge", [
    [
      "one in the earlier layer under abort",
      [y`[[{ id: 1 }, {}], [{ id: 1 }]]`, { ...byId, keyless_strategy: "abort" }],
      "values[0]: [1]",
      '"id"',
    ],
  ]);
});

describe("a merge key", () => {
  const by = (key) => ({ ...byId, merge_keys: [key] });
  gives("deepmerge", [
    [
      "may be a path",
      [y`[[{ m: { a.b: 1 }, x: 1 }], [{ m: { a.b: 1 }, z: 1 }]]`, by('m["a.b"]')],
      y`[{ m: { a.b: 1 }, x: 1, z: 1 }]`,
    ],
    [
      "is a key first",
      [y`[[{ m.n: 1, m: { n: 2 } }], [{ m.n: 1, m: { n: 3 } }]]`, by("m.n")],
      y`[{ m.n: 1, m: { n: 3 } }]`,
    ],
    ["may lead into an unknown", [[[{ m: { n: 1 } }], [{ m: unknown() }]], by("m.n")], unknown()],
  ]);
});

describe("merge_keys alone", () => {
  const keyed = y`[{ l: [{ id: 1 }] }, { l: [{ id: 2 }] }]`;
  const alone = { merge_keys: ["id"] };
  refuses("deepmerge", [
    ["where it would lose a keyed list", [keyed, alone], "values[1]: l would replace", "merge_by_key"],
    ["in a rule", [keyed, { rules: [{ path: "l", ...alone }] }], "values[1]: l would replace", "merge_by_key"],
  ]);
  gives("deepmerge", [
    ["is fine beside a null strategy", [keyed, { ...alone, list_merge_strategy: null }], keyed[1]],
    ["or one in any rule", [keyed, { ...alone, rules: [{ path: "x", list_merge_strategy: "union" }] }], keyed[1]],
    ["or where the lists are equal", [[keyed[0], keyed[0]], alone], keyed[0]],
    ["or one has no keys", [[keyed[0], { l: [{}] }], alone], { l: [{}] }],
    [
      "or an unknown may make them equal",
      [[[{ id: 1 }], [{ id: present("number") }]], alone],
      [{ id: present("number") }],
    ],
  ]);
});

describe("a marker", () => {
  const union = { list_merge_strategy: "union", knockout_prefix: "!" };
  gives("deepmerge", [
    ["removes by text", [y`[[22, "22", 2.5, true, 220], ["!22", "!2.5", "!true"]]`, union], [220]],
    [
      "also a keyed element",
      [y`[[{ id: 80 }, { id: 81 }], [{ id: "!80" }]]`, { ...byId, knockout_prefix: "!" }],
      [{ id: 81 }],
    ],
    ["may remove an unknown number", [[[present("number")], ["!22"]], union], unknown()],
    ["unless its text is none", [[[present("number")], ["!x"]], union], [present("number")]],
  ]);
});

describe("a default for a map of objects", () => {
  const sites = (data) => typed("map(object({ port = number }))", data);
  const unset = sites(y`{ web: { port: null }, api: { port: null } }`);
  gives("defaults", [
    [
      "goes key by key if it names a key",
      [unset, y`{ web: { port: 80 } }`],
      sites(y`{ web: { port: 80 }, api: { port: null } }`),
    ],
    [
      "but to each element if it names an attribute",
      [unset, { port: 80 }],
      sites(y`{ web: { port: 80 }, api: { port: 80 } }`),
    ],
    [
      "or no key",
      [sites({ a: { port: 1 } }), y`{ tls: { on: 1 } }`],
      typed("map(any)", y`{ a: { port: 1, tls: { on: 1 } } }`),
    ],
    [
      "and waits for keys that are unknown",
      [present("map(object({ port = number }))"), y`{ web: { port: 80 } }`],
      unknown(),
    ],
  ]);
});
