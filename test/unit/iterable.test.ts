import { expect, test } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { errorOf, present, typed, unknown } from "../support/values.ts";

/** An entry under the usual key. Without a value, it is that of a literal in a sequence. */
const entry = (path, ...value) => ({ [path]: { keys: path.split("-"), ...(value.length > 0 && { value: value[0] }) } });
const named = { key_attributes: ["name"] };
const strict = { require_fields: true };

gives("iterable", [
  [
    "a missing or null field gives no entries",
    [{ a: { m: { x: 1 } }, b: {}, c: { m: null }, d: null }, "m"],
    entry("a-x", 1),
  ],
  ["a star is the element itself", [{ a: { x: { deep: 1 } } }, "*"], entry("a-x", { deep: 1 })],
  [
    "literals name themselves, once",
    [["a", 1.5, true, null, "a"]],
    { ...entry("a"), ...entry("1.5"), ...entry("true") },
  ],
  ["sets serve", [{ a: typed("set(string)", ["x"]) }], entry("a-x")],
  [
    "without fields it stops at leaves",
    [{ a: { b: null, c: {}, d: [] } }],
    { ...entry("a-b", null), ...entry("a-c", {}) },
  ],
  ["and at the elements of a sequence", [[{ name: "n", x: { y: 1 } }], named], entry("n", { name: "n", x: { y: 1 } })],
  ["lists can stay whole", [{ a: ["x"] }, { expand_lists: false }], entry("a", ["x"])],
  [
    "key_attributes joins those that are there",
    [[{ a: "x", b: null, c: 1 }], { key_attributes: ["c", "b", "a", "d"], separator: "/" }],
    entry("1/x", { a: "x", b: null, c: 1 }),
  ],
  [
    "a position names only what has no name",
    [["x", { name: "n" }, {}], { ...named, index_keys: true }],
    { ...entry("x"), ...entry("n", { name: "n" }), ...entry("2", {}) },
  ],
  [
    "parents lack the field that was followed",
    [{ a: { size: 1, m: { b: ["c"] } } }, "m", "*", { parents: true }],
    { "a-b-c": { keys: ["a", "b", "c"], parents: [{ size: 1 }, {}] } },
  ],
  [
    "recursive repeats the last field",
    [{ o: { teams: { t: { sub: { u: {} } } } } }, "teams", "sub", { recursive: true }],
    { ...entry("o-t", { sub: { u: {} } }), ...entry("o-t-u", {}) },
  ],
  ["unknown values leave the keys known", [{ a: { m: { x: unknown() } } }, "m"], entry("a-x", unknown())],
  [
    "so does an unknown object that cannot be null",
    [{ a: { m: present("object({x=bool})") } }, "m"],
    entry("a-x", unknown("bool")),
  ],
  ["an unknown name does not", [[present("string")]], unknown()],
  ["a null field is no mistake", [{ a: { m: null }, b: null }, "m", strict], {}],
  ["nor is one that an unknown may have", [{ a: unknown("map(any)") }, "m", strict], unknown()],
  ["a field may be a path", [{ a: { spec: { m: ["x"] } } }, "spec.m"], entry("a-x")],
  ["but a key of that name comes first", [{ a: { "s.m": ["x"], s: { m: ["y"] } } }, "s.m"], entry("a-x")],
  [
    "a name may be a path",
    [[{ meta: { id: "n" } }], { key_attributes: ["meta.id", "*", "a b"] }],
    entry("n", { meta: { id: "n" } }),
  ],
  [
    "a list of names gives every combination",
    [{ g: { who: ["a", "b"], where: { x: { m: [1] } } } }, ["who", "where"], "m"],
    { ...entry("g-a-x-1"), ...entry("g-b-x-1") },
  ],
  ["and none if one is missing", [{ g: { who: ["a"] } }, ["who", "where"]], {}],
  [
    "index_literals keeps repeats, nulls and unknowns",
    [["a", "a", null, unknown("string")], { index_literals: true }],
    { ...entry("0", "a"), ...entry("1", "a"), ...entry("2", null), ...entry("3", unknown("string")) },
  ],
  ["but leaves a set alone", [typed("set(string)", ["a"]), { index_literals: true }], entry("a")],
  ["a sequence of literals is named by them", [[["a", 1]], { separator: "/" }], entry("a/1", ["a", 1])],
  ["unless index_keys gives it its position", [[["a", 1]], { index_keys: true }], entry("0", ["a", 1])],
]);

test("a collision advises a separator only where one would help", async () => {
  expect(await errorOf("iterable", { "a-b": ["c"], a: ["b-c"] })).toContain("separator");
  expect(await errorOf("iterable", [{ name: "a" }, { name: "a" }], named)).not.toContain("separator");
});

refuses("iterable", [
  ["a collision", [{ "a-b": { m: ["c"] }, a: { m: ["b-c"] } }, "m"], "a-b.m[0]", "a.m[0]", "separator"],
  ["a number and a string of one name", [[1, "1"]], "[0] and [1]"],
  ["two elements of one name", [[{ name: "a" }, { name: "a" }], named], "[0] and [1]"],
  ["keys that the host would make one", [{ e: ["\u0301"], é: 1 }, { separator: "" }], "e[0] and é"],
  ["an element without a name", [{ t: [{ id: 1 }] }, "*"], "t[0]", "key_attributes", "index_keys"],
  ["positions in a set", [typed("set(object({}))", [{}]), { index_keys: true }], "a set has no positions"],
  ["a name that is no literal", [[{ name: [] }], named], "[0].name"],
  ["a field that holds a literal", [{ t: { m: "x" } }, "m"], "t.m is a string", "put it in a list"],
  ["a field of a literal", [{ t: 1 }, "m"], 't is a number, which has no field "m"'],
  ["a null value", [null], "not null", "{}"],
  ["a literal value", ["a: 1"], "decode it"],
  ["an empty list of names", [{}, []], "fields[0]", "at least one"],
  [
    "a misspelt field",
    [{ t: { member: [] } }, "members", strict],
    't has no key "members"',
    '"member"',
    "require_fields",
  ],
  ["a misspelt field beside an unknown", [{ t: { member: unknown() } }, "members", strict], '"member"'],
  ["a misspelt step of a path", [{ t: { a: { bb: [] } } }, "a.b", strict], 't.a has no key "b"'],
  ["recursive without a field", [{}, { recursive: true }], "needs a field"],
]);
