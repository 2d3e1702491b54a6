import { describe, expect, test } from "vitest";
import { serveCall } from "../../src/provider/call-function.ts";
import { tfplugin6 as pb } from "../../src/provider/generated/tfplugin6.js";
import { many } from "../support/over-limit.ts";
import { requestFor } from "../support/plugin-client.ts";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, errorOf, present, typed, unknown } from "../support/values.ts";

/** The arguments for one network `n`, with the subnets `s` and perhaps more attributes. */
const network = (s, options = {}, more = {}) => [{ n: { s, ...more } }, "s", { levels: ["net", "sub"], ...options }];

/** The result for its one subnet `a`. */
const entry = (attributes = {}) => ({ "n-a": { net: "n", sub: "a", ...attributes } });

describe("levels", () => {
  gives("iterable", [
    ["adds the names to the element's attributes", network({ a: { x: 1 } }), entry({ x: 1 })],
    ["makes an object of a typed map", network({ a: typed("map(number)", { x: 1 }) }), entry({ x: 1 })],
    ["keeps a list under value", network({ a: [1] }), entry({ value: [1] })],
    ["and a null", network({ a: null }), entry({ value: null })],
    ["but not a primitive that names itself", network(["a"]), entry()],
    ["a name is a string", network([1.5]), { "n-1.5": { net: "n", sub: "1.5" } }],
    ["nulls leave levels out, but not of the key", network(["a"], { levels: [null, null] }), { "n-a": {} }],
    ["one name sets a depth of one", [{ a: { b: { c: 1 } } }, { levels: ["x"] }], { a: { x: "a", b: { c: 1 } } }],
    ["that depth passes through lists", [{ n: ["a"], e: {}, z: null }, { levels: ["net", "sub"] }], entry()],
    [
      "each name of a combination is a level",
      [{ g: { u: ["a"], v: ["x"] } }, ["u", "v"], { levels: ["g", "u", "v"] }],
      { "g-a-x": { g: "g", u: "a", v: "x" } },
    ],
    ["an attribute that says the same keeps its type", network({ 1: { sub: 1 } }), { "n-1": { net: "n", sub: 1 } }],
    ["a null attribute gives way", network({ a: { net: typed("number", null) } }), entry()],
    ["value_name keeps the element apart", network({ a: { sub: 1 } }, { value_name: "v" }), entry({ v: { sub: 1 } })],
    ["and a primitive that names itself", network(["a"], { value_name: "v" }), entry({ v: "a" })],
    ["an unknown element hides only its entry", network({ a: unknown() }), { "n-a": unknown() }],
    ["and less under value_name", network({ a: unknown() }, { value_name: "v" }), entry({ v: unknown() })],
    ["an unknown string is a value", network({ a: unknown("string") }), entry({ value: unknown("string") })],
    ["an unknown string can only repeat the name", network({ a: { sub: unknown("string") } }), entry()],
    ["an unknown value_name leaves the keys known", network(["a"], { value_name: unknown() }), { "n-a": unknown() }],
    ["and may be null", [["a"], { value_name: unknown("string") }], { a: { keys: ["a"] } }],
  ]);
  refuses("iterable", [
    ["too few names", network([], { levels: ["net"] }), "must have 2 names, not 1", "then one for s"],
    ["too few for a combination", [{}, ["u", "v"], { levels: ["a", "b"] }], "3 names", "each of u, v"],
    ["no names", [{}, { levels: [] }], "levels is empty"],
    ["a repeated name", network([], { levels: ["a", "a"] }), 'levels[1] repeats the name "a"'],
    ["a set of names", network([], { levels: typed("set(string)", ["b", "a"]) }), "no order"],
    [
      "more levels than the data has",
      [{ a: { b: 1 } }, { levels: ["x", "y", "z"] }],
      "a.b is a number",
      "fewer levels",
    ],
    ["parents", network([], { parents: true }), "parent_attributes"],
    ["recursive", network([], { recursive: true }), "recursive", "remove levels"],
    ["value_name alone", [{}, { value_name: "v" }], "value_name needs levels"],
    ["parent_attributes alone", [{}, { parent_attributes: {} }], "parent_attributes needs levels"],
    ["key_format alone", [{}, { key_format: "{a}" }], "key_format needs levels"],
    [
      "an attribute with a level's name",
      network({ a: { net: "x" } }),
      'n.s.a has its own attribute "net"',
      "value_name",
    ],
    ["a level that would hide the value", network({ a: 1 }, { levels: ["net", "value"] }), '"value"', "value_name"],
    ["a value_name that is a level", network({ a: {} }, { value_name: "sub" }), '"sub"', "value_name"],
  ]);
});

describe("parent_attributes", () => {
  const taking = (path, element, more, options = {}) =>
    network({ a: element }, { parent_attributes: { r: path }, ...options }, more);
  const strict = { require_fields: true };

  gives("iterable", [
    ["copies a value whole", taking("net.r", {}, { r: typed("set(bool)", []) }), entry({ r: typed("set(bool)", []) })],
    ["follows any path", taking("net.l[k=b].v", {}, { l: [{ k: "b", v: 1 }] }), entry({ r: 1 })],
    ["also as a list", taking(["net", "a.b"], {}, { "a.b": 1 }), entry({ r: 1 })],
    ["may start at the last level", taking("sub.x", { x: 1 }), entry({ x: 1, r: 1 })],
    ["a level's name alone is its element", taking("sub", { x: 1 }), entry({ x: 1, r: { x: 1 } })],
    ["what is missing is null", taking("net.r.x", {}), entry({ r: null })],
    ["a null on the way is not missing", taking("net.r.x", {}, { r: null }, strict), entry({ r: null })],
    ["the element's own value wins", taking("net.r", { r: false }, { r: true }), entry({ r: false })],
    ["unless it is null", taking("net.r", { r: null }, { r: 1 }), entry({ r: 1 })],
    ["also under value_name", taking("net.r", { r: 2 }, { r: 1 }, { value_name: "v" }), entry({ r: 2, v: { r: 2 } })],
    [
      "an own unknown may be null",
      taking("net.r", { r: unknown("number") }, { r: 1 }),
      entry({ r: present("number") }),
    ],
    ["an unknown on the way", taking("net.r.x", {}, { r: unknown() }, strict), entry({ r: unknown() })],
    ["an unknown path leaves the keys known", taking(unknown("string"), {}), { "n-a": unknown() }],
  ]);
  refuses("iterable", [
    ["what is missing, if asked", taking("net.regoin", {}, { region: 1 }, strict), '"region"', "parent_attributes.r"],
    ["a path from no level", taking("nte.r", {}), 'parent_attributes.r starts with "nte"', 'one of "net", "sub"'],
    ["an empty path", taking("", {}), "does not start with a level's name"],
    ["braces, as in key_format", taking("{net.r}", {}), "does not start with a level's name", '"net"'],
    ["a wildcard", taking("net.l[*]", {}), "one value"],
    ["a level's name as the attribute", network([], { parent_attributes: { net: "net.id" } }), "rename one"],
    ["value_name as the attribute", taking("net.r", {}, {}, { value_name: "r" }), "value_name", "rename one"],
  ]);

  test("is what the limit on parents points to", async () => {
    const value = { n: { s: many(2000, String), other: many(2000, String) } };
    expect(await errorOf("iterable", value, "s", { parents: true })).toMatch(/parent_attributes.*limit/);
  });

  test.each([
    ["copies", { parent_attributes: { r: "net.other" } }],
    ["keys", { key_format: `{sub}${"{net}".repeat(2000)}` }],
  ])("the limit holds for its %s too", async (_title, options) => {
    const args = network(many(2000, String), options, { other: many(2000, String) });
    expect(await errorOf("iterable", ...args)).toContain("limit");
  });
});

describe("key_format", () => {
  test.each([
    ["{net}/subnets/{sub}", "n/subnets/a"],
    ["{sub.port}:{sub.on}:{ net.id }", "80:true:{sub}"],
    ["{{{sub}}}{{net}}", "{a}{net}"],
    ['{sub["}"]}', "brace"],
  ])("%s", async (key_format, key) => {
    const args = network({ a: { port: 80, on: true, "}": "brace" } }, { key_format }, { id: "{sub}" });
    expect(Object.keys(await dataOf("iterable", ...args))).toEqual([key]);
  });

  const byId = (id) => network({ a: { id } }, { key_format: "{sub.id}" });
  const unnamed = (key_format) => network([{ k: present("string"), id: 7 }], { key_attributes: ["k"], key_format });
  gives("iterable", [
    ["a level may have any name", [["a"], { levels: ["x y"], key_format: "<{x y}>" }], { "<a>": { "x y": "a" } }],
    ["an unknown that it uses hides the keys", byId(unknown("string")), unknown()],
    ["so does an unknown name", unnamed("{sub}"), unknown()],
    [
      "but not one that it does not use",
      unnamed("{sub.id}"),
      { 7: { k: present("string"), id: 7, net: "n", sub: present("string") } },
    ],
  ]);
  refuses("iterable", [
    ["a placeholder for no level", network([], { key_format: "x{sbu}" }), "column 2", '"sbu"', 'one of "sub", "net"'],
    ["an empty placeholder", network([], { key_format: "{}" }), "does not start with a level's name"],
    ["a numbered placeholder", network([], { key_format: "{0}-{1}" }), "does not start with a level's name", '"net"'],
    ["a brace that is not closed", network([], { key_format: "{net-{sub}" }), "column 1", "{{"],
    ["a brace that was not opened", network([], { key_format: "{net}}" }), "column 6", "}}"],
    ["a path to nothing", network({ a: { di: 1 } }, { key_format: "{sub.id}" }), 'n.s.a has no key "id"', "key_format"],
    ["a path to null", byId(null), "n.s.a.id is null", "key_format"],
    ["a path to a list", byId([1]), "n.s.a.id is a list"],
    ["a path to an unknown list", byId(unknown("list(string)")), "n.s.a.id is a list"],
    ["two entries with one key", network(["a", "b"], { key_format: "{net}" }), "n.s[0] and n.s[1]", "such as {sub}"],
    [
      "two combinations with one key",
      [{ g: { u: ["a", "b"], v: ["x"] } }, ["u", "v"], { levels: ["g", "u", "v"], key_format: "{v}" }],
      "g.u[0] and g.u[1]",
      "such as {u}",
    ],
  ]);
});

describe("enabled", () => {
  const off = { enabled: false };
  gives("iterable", [
    ["false gives nothing", network(["a"], off), {}],
    ["whatever the value is", ["text", "s", off], {}],
    ["and whatever is unknown", [unknown(), unknown("string"), { ...off, separator: unknown() }], {}],
    ["null is the default", network(["a"], { enabled: null }), entry()],
    ["an unknown hides the keys", network(["a"], { enabled: unknown("bool") }), unknown()],
    ["and may excuse a null value", [null, { enabled: unknown("bool") }], {}],
    ["as may unknown options", [null, unknown()], unknown()],
  ]);
  refuses("iterable", [
    ["a mistake in a call that is off", network([], { ...off, levels: ["net"] }), "2 names"],
    ["a null value beside another unknown", [null, { separator: unknown() }], "enabled = false"],
  ]);
});

describe("a level that is null under key_format", () => {
  const format = (key_format, levels = [null, "role"]) => ({ levels, key_format });
  const sites = [{ roles: { a: {} } }, { name: ["no", "name"], roles: { b: {} } }];
  const roles = { a: { role: "a" }, b: { role: "b" } };

  gives("iterable", [
    ["needs no names for its maps", [sites, "roles", format("{role}")], roles],
    ["and does not look for any", [sites, "roles", { ...format("{role}"), key_attributes: ["name"] }], roles],
    [
      "nor for its lists",
      [[[{ id: "a" }], [{ id: "b" }]], { ...format("{r}", [null, "r"]), key_attributes: "id" }],
      { a: { id: "a", r: "a" }, b: { id: "b", r: "b" } },
    ],
    ["may be the last", [{ x: [{ port: 1 }] }, format("{app}", ["app", null])], { x: { app: "x", port: 1 } }],
    [
      "may be one of a combination",
      [{ p: { a: [{}], b: ["x"] } }, ["a", "b"], format("{b}", ["p", null, "b"])],
      { x: { p: "p", b: "x" } },
    ],
    [
      "still hides the keys behind an element that may be null",
      [[unknown("map(map(number))")], "roles", format("{role}")],
      present(),
    ],
  ]);

  refuses("iterable", [
    ["two entries with one key", [[sites[0], sites[0]], "roles", format("{role}")], "[0].roles.a and [1].roles.a"],
    [
      "a map without a name at a level that has one",
      [sites, "roles", format("{role}", ["site", "role"])],
      "without a name",
    ],
    ["the same where the names make the key", [sites, "roles", format(null)], "without a name"],
  ]);
});

describe("advice", () => {
  const listing = (parent_attributes, levels = ["org", "vpc", null, "subnet"]) => [{}, { levels, parent_attributes }];

  refuses("iterable", [
    [
      "a list of parent attributes",
      listing(["region", "org.owner.mail"]),
      '{ region = "vpc.region", mail = "org.owner.mail" }',
    ],
    ["one of them that needs quotes", listing(["a b"]), '{ "a b" = "vpc[\\"a b\\"]" }'],
    ["one without a level above", listing(["region"], ["subnet"]), '"LEVEL.region"'],
    ["keys that the separator makes equal", [{ "a-b": ["c"], a: ["b-c"] }], "A new separator renames every instance"],
  ]);

  test("an error in the options says so, and one in a field does not", async () => {
    const errorFor = async (...data) => (await serveCall(pb.CallRequest.decode(requestFor("iterable", data)))).error;
    const inOptions = expect.stringMatching(/^the mistake is in the options, not in the fields: /);
    expect(await errorFor({}, "a", { seperator: "/" })).toEqual({ text: inOptions, functionArgument: 2 });
    expect(await errorFor({}, { recursive: true })).toEqual({ text: inOptions, functionArgument: 1 });
    expect((await errorFor({}, [], {})).text).toBe("fields[0] must have at least one name");
  });
});
