// The error of load sends each person to the file that is theirs to mend, and offers only what could mend it.
import { describe, expect, test } from "vitest";
import { dataOf, errorOf } from "../support/values.ts";

const names = ["org.yaml", "shop.yaml", "data.yaml"];
const errorFor = (layers, more) => errorOf("load", layers, { names: names.slice(0, layers.length), ...more });
const defaults = (service) => `defaults:\n  "*":\n    services:\n      "*":\n        ${service}\n`;
const filling = { defaults_from: "defaults", variables: {} };

describe("a relative reference that finds nothing", () => {
  const org = defaults('host: "%{.name}.x"');
  test.each([
    ["a dash too many", "shop:\n  services:\n  - name: web\n  - replicas: 6", "shop.yaml:4:3"],
    ["a bare dash", "shop:\n  services:\n  - name: web\n  -", "shop.yaml:4:3"],
    ["a map for a list", "shop:\n  services:\n    web: {image: b}", "shop.yaml:3:5"],
  ])("gives the map that it starts from, after %s", async (_slip, shop, place) => {
    const error = await errorFor([org, shop], filling);
    expect(error).toContain("org.yaml:5:9: ");
    expect(error).toContain(`(it starts from the map at ${place}); check there`);
    expect(error).not.toContain(".name");
  });

  test("is one problem for several teams, with the place of each", async () => {
    const error = await errorFor([org, "shop: {services: [{}]}", "data: {services: [{}]}"], filling);
    expect(error).toMatch(/1 problem:.*the maps at shop.yaml:1:19, data.yaml:1:19/s);
  });

  test("gives the map that extends its parent", async () => {
    const layers = ["_templates: {t: {host: '%{.name}.x'}}", "web: {extends: _templates.t}"];
    expect(await errorFor(layers, { extends_key: "extends", variables: {} })).toContain("the map at shop.yaml:1:1");
  });

  test("gives the team's map where a default has built the one that it starts from", async () => {
    const layers = ["defaults: {'*': {dns: {host: '%{.zone}'}}}", "\nshop: {}"];
    expect(await errorFor(layers, filling)).toContain("the map at shop.yaml:2:1");
  });

  test("does not repeat its own line", async () => {
    expect(await errorFor(["m: {a: '%{.name}'}"], { variables: {} })).not.toContain("starts from");
  });
});

test.each([
  ["%{n}.%{hunter2}.%{n}", "the second reference finds nothing"],
  ["%{literal('%')}%{hunter2}", "a reference finds nothing"],
  ["%{n}%{n}%{hunter2", "the third reference is malformed"],
  ["%{m}%{n}", "the first reference in text finds a map"],
  [`${"%{n}".repeat(11)}%{hunter2}`, "reference number 12 finds nothing"],
  ["%{domian}", '(the nearest name is "domain")'],
])("a reference in %s is named", async (text, words) => {
  const error = await errorFor([`n: 1\nm: {}\ndomain: x\na: "${text}"`], { variables: {} });
  expect(error).toContain(words);
  expect(error).not.toContain("hunter2");
});

describe('a default that holds only "*"', () => {
  const layers = [defaults("replicas: 2"), "shop:\n  owner: a", "data:\n  owner: b\n  services:"];
  const schema = "additionalProperties: {properties: {services: {type: array}}}";
  test("builds an empty map", async () => {
    expect((await dataOf("load", layers, filling)).shop).toEqual({ owner: "a", services: {} });
  });

  test.each([{ schema }, { type: "map(object({owner = string, services = list(any)}))" }])(
    "is not blamed under %j",
    async (more) => {
      const error = await errorFor(layers, { ...filling, ...more });
      expect(error.match(/^ {2}\S+/gm)).toEqual(["  shop.yaml:1:1:", "  data.yaml:3:3:"]);
      expect(error).toMatch(/a list.*not a map.*org.yaml:3:5.*write services: \[\] here/);
      expect(error).toMatch(/\nIn the Terraform call, keep_absent/);
      expect(error).not.toContain('"- "');
    },
  );

  test("is not blamed inside another map that a default built", async () => {
    const given = ["defaults: {'*': {net: {'a b': {'*': {port: 1}}}}}", "shop: {}"];
    const type = 'map(object({net = object({"a b" = list(any)})}))';
    expect(await errorFor(given, { ...filling, type })).toMatch(/shop.yaml:1:1: .*write net: \{"a b": \[\]\} here/);
  });

  test("but a default that is itself an empty map is", async () => {
    const given = ["defaults: {'*': {services: {}}}", "shop: {}"];
    expect(await errorFor(given, { ...filling, schema })).toContain("  org.yaml:1:18: ");
  });
});

describe("a missing key", () => {
  const layers = ["web:\n  imgae: a\n  min_size: 1", "web:\n  port: 1"];
  const lacking = (key) => ({ schema: `properties: {web: {required: [${key}], properties: {min_size: {}}}}` });
  test("goes by the misspelt key in another file", async () => {
    expect(await errorFor(layers, lacking("image"))).toContain("  org.yaml:2:3: web lacks");
    const type = "map(object({image = any}))";
    expect(await errorFor(layers, { type, extra_attributes: "keep" })).toContain("  org.yaml:2:3: ");
  });

  test("takes no key that the schema or type names for misspelt", async () => {
    const type = "map(object({min_size = any, max_size = any}))";
    for (const more of [lacking("max_size"), { type, extra_attributes: "keep" }]) {
      expect(await errorFor(layers, more)).not.toContain("org.yaml");
    }
  });

  test("in a map that a default built names the line that it was built for", async () => {
    const schema = "additionalProperties: {properties: {services: {items: {required: [name]}}}}";
    const given = [defaults("replicas: 2"), "shop:\n  services:\n  -"];
    expect(await errorFor(given, { ...filling, schema })).toContain("has built it for shop.yaml:3:3");
  });

  test.each([
    ["a tiny name", "qa: {owner: a}\nqb: {}"],
    ["a sibling with the same problem", "team1: {}\nteam2: {}"],
    ["an item with a tiny name", "l: [{name: qa, owner: a}, {name: qb}]"],
    ["an item with the same problem", "l: [{name: web1}, {name: web2}]"],
  ])("does not suggest %s", async (_what, text) => {
    const schema = "additionalProperties: {required: [owner], items: {required: [owner]}}";
    const error = await errorFor([text], { schema, list_merge_strategy: "merge_by_key", merge_keys: "name" });
    expect([error.includes("lacks"), error.includes("did you mean")]).toEqual([true, false]);
  });
});

test.each([
  ["1.10", "enum: ['1.9', '1.10']", true],
  ["true", "const: 'true'", true],
  ["7", "anyOf: [{const: '7'}, {const: '8'}]", true],
  ["1.10", "enum: ['1.1']", false],
  ["hunter2", "enum: [hunter]", false],
])("%s under %s is advised quotes: %s", async (value, rule, isAdvised) => {
  const error = await errorFor([`v: ${value}`], { schema: `properties: {v: {${rule}}}` });
  expect(error.includes("put it in quotes")).toBe(isAdvised);
  if (!isAdvised) expect(error).not.toContain(value);
});

test("the last problem keeps its question mark", async () => {
  const schema = "{properties: {days: {}}, additionalProperties: false}";
  expect(await errorFor(["dyas: 1"], { schema })).toMatch(/\(did you mean "days"\?\)$/);
});

test("a limit that a line passes is listed like any problem", async () => {
  expect(await errorFor(["a: &a [*a]"])).toMatch(/1 problem:\n {2}org.yaml:1:8: .*limit/);
});
