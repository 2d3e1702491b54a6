import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown } from "../support/values.ts";

/** An entry under the usual key. Without a value, it is that of a literal in a sequence. */
const entry = (path, ...value) => ({ [path]: { keys: path.split("-"), ...(value.length > 0 && { value: value[0] }) } });
const named = { key_attributes: ["name"] };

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
]);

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
  ["a list of fields", [{}, ["a"]], "fields[0]", "..."],
  ["recursive without a field", [{}, { recursive: true }], "needs a field"],
]);
