// What only the real host can judge: types and digits as it sees them, plans that hold at apply, and where errors point.

import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { quote } from "../../src/errors/quote.ts";
import { hasFunctions, isOpenTofu } from "../support/cli.ts";
import { Dice, rolls, SEED, scaled } from "../support/random.ts";
import { runCases, workspace } from "../support/terraform.ts";
import { movedString } from "../support/yaml-texts.ts";

const hcl = (data) => `jsondecode(${quote(JSON.stringify(data))})`;
const BY_NAME = '{ list_merge_strategy = "merge_by_key", merge_keys = ["name"] }';

/** Terraform's `==` holds only between values of one type. */
const KNOWN = [
  ["dm::merge()", "{}"],
  ["dm::merge({ a = { b = 1 } }, { a = { c = toset([2]) } })", "{ a = { b = 1, c = toset([2]) } }"],
  ['dm::merge(tomap({ a = "x" }), tomap({ b = "y" }))', 'tomap({ a = "x", b = "y" })'],
  ['dm::merge(tomap({ a = "x" }), tomap({ b = 1 }))', '{ a = "x", b = 1 }'],
  [
    "dm::merge({ a = 0.1, b = 1 / 3 }, { c = 18446744073709551617 })",
    "{ a = 0.1, b = 1 / 3, c = 18446744073709551617 }",
  ],
  [
    'dm::merge({ __proto__ = { "" = 1 } }, { __proto__ = { "1" = tostring(null) } })',
    '{ __proto__ = { "" = 1, "1" = tostring(null) } }',
  ],
  [
    'dm::deepmerge([tolist([{ a = tostring(null) }]), [{ a = null }]], { list_merge_strategy = "concat" })',
    "[{ a = tostring(null) }, { a = null }]",
  ],
  ['dm::deepmerge([toset(["b"]), toset(["a", "b"])], { list_merge_strategy = "union" })', 'toset(["a", "b"])'],
  [`dm::deepmerge([[{ name = "a", x = 1 }], [{ name = "a", y = 2 }]], ${BY_NAME})`, '[{ name = "a", x = 1, y = 2 }]'],
  ["dm::explain([{ a = 1 }, { a = 2 }]).a.layer", "1"],
  ['dm::mergo(tomap({ a = toset([1]) }), { a = [2] }, "append")', "{ a = [1, 2] }"],
  ['dm::merge_yaml(["b: 1.10\\na: !Ref x", "c: 0755"])', '"b: 1.10\\na: !Ref x\\nc: 0755\\n"'],
  ['dm::merge_json(["{\\"b\\": 1.10}", "{\\"a\\": 1e3}"])', '"{\\"b\\":1.10,\\"a\\":1e3}"'],
  ["dm::defaults(tomap({ a = { n = tostring(null) } }), { n = 1 })", 'tomap({ a = { n = "1" } })'],
  ['dm::convert([1, "a"], "set(any)")', 'toset(["1", "a"])'],
  ["dm::type_of({ b = tolist([1]), a = null })", '"object({a=any,b=list(number)})"'],
  ['dm::prune(tolist(["a", null]))', 'tolist(["a"])'],
  ['dm::iterable({ a = toset(["x"]) })', '{ a-x = { keys = ["a", "x"] } }'],
  ['dm::get({ a = [{ k = "x", v = toset([0.1]) }] }, "a[k=x].v")', "toset([0.1])"],
  ['dm::patch(tomap({ a = 1 / 3 }), [{ op = "set", path = "b", value = 2 }])', "tomap({ a = 1 / 3, b = 2 })"],
  [
    'dm::from_paths(dm::to_paths({ "a.b" = [toset([1]), tostring(null)] }))',
    '{ "a.b" = [toset([1]), tostring(null)] }',
  ],
  ['dm::decode_yaml("[0.1, 18446744073709551617]")', "[[0.1, 18446744073709551617]]"],
  ['dm::validate(toset([0.3, 1e30]), "items: { multipleOf: 0.1 }")', "toset([0.3, 1e30])"],
  ['dm::javascript("[a, b + 1n]", { a = 0.1, b = 9007199254740993 })', "[0.1, 9007199254740994]"],
  ['dm::type_of(true ? null : "a")', isOpenTofu ? '"any"' : '"string"'],
  ['issensitive(dm::merge({ a = sensitive("x") }, { b = 1 }).b)', "true"],
].map(([call, want]) => ({ call, want }));

const PENDING = [
  [
    "dm::merge({ a = later.x, b = 1 }, { c = later.x })",
    '"v"',
    { a: "?", b: 1, c: "?" },
    '{ a = "v", b = 1, c = "v" }',
  ],
  ["dm::merge({ a = later.x }, { a = 1 })", "{ b = 1 }", { a: 1 }, "{ a = 1 }"],
  [
    "dm::merge({ a = { b = 1 }, k = 1 }, { a = later.x })",
    "{ c = 2 }",
    { a: "?", k: 1 },
    "{ a = { b = 1, c = 2 }, k = 1 }",
  ],
  ["dm::merge({ a = { b = 1 }, k = 1 }, { a = later.x })", "null", { a: "?", k: 1 }, "{ a = null, k = 1 }"],
  [
    'dm::deepmerge([{ a = ["v"] }, { a = [later.x] }], { list_merge_strategy = "concat" })',
    '"v"',
    { a: ["v", "?"] },
    '{ a = ["v", "v"] }',
  ],
  [
    'dm::deepmerge([{ a = ["v"] }, { a = [later.x] }], { list_merge_strategy = "union" })',
    '"v"',
    { a: "?" },
    '{ a = ["v"] }',
  ],
  [
    'dm::deepmerge([{ m = { a = 1 }, k = 1 }, { m = { a = later.x } }], { knockout_prefix = "!" })',
    '"!"',
    { m: "?", k: 1 },
    "{ m = {}, k = 1 }",
  ],
  [
    "dm::deepmerge([{ a = [1], k = 1 }, { a = [2] }], { list_merge_strategy = later.x })",
    '"concat"',
    { a: "?", k: 1 },
    "{ a = [1, 2], k = 1 }",
  ],
  [
    "dm::mergo({ a = later.x }, { a = { b = 1 }, k = 1 })",
    "{ c = 2 }",
    { a: "?", k: 1 },
    "{ a = { b = 1, c = 2 }, k = 1 }",
  ],
  ['[dm::merge_yaml(["a: 1", later.x])]', '"b: 2"', ["?"], '["a: 1\\nb: 2\\n"]'],
  ["dm::defaults({ a = later.x }, { a = 1, b = 2 })", "null", { a: "?", b: 2 }, "{ a = 1, b = 2 }"],
  [
    'dm::convert({ a = later.x }, "object({ a = string, b = optional(number, 2) })")',
    "1",
    { a: "?", b: 2 },
    '{ a = "1", b = 2 }',
  ],
  ["dm::prune({ m = { a = later.x }, k = 1, z = null })", "null", { m: "?", k: 1 }, "{ m = {}, k = 1 }"],
  ['keys(dm::iterable({ a = { m = { b = later.x } }, c = {} }, "m"))', "{ d = 1 }", ["a-b"], '["a-b"]'],
  ["keys(dm::iterable([later.x], { index_literals = true }))", '"v"', ["0"], '["0"]'],
  ['dm::get({ a = later.x, b = 1 }, "*")', '"v"', ["?", 1], '["v", 1]'],
  [
    'dm::patch({ l = [{ k = later.x }], z = 1 }, [{ op = "set", path = "l[k=v].a", value = 1 }])',
    '"v"',
    { l: "?", z: 1 },
    '{ l = [{ k = "v", a = 1 }], z = 1 }',
  ],
  [
    'dm::interpolate({ a = "%%{v}!", b = "%%{z}", z = 1 }, { variables = { v = later.x } })',
    '"v"',
    { a: "?", b: 1, z: 1 },
    '{ a = "v!", b = 1, z = 1 }',
  ],
  [
    'dm::validate({ a = later.x }, "properties: { b: { default: 1 } }", { apply_defaults = true })',
    '"v"',
    { a: "?", b: 1 },
    '{ a = "v", b = 1 }',
  ],
  ['[dm::javascript("v", { v = later.x })]', "null", ["?"], "[null]"],
].map(([call, x, plan, want]) => ({ call, later: { x }, plan, want }));

const WRONG = [
  ["dm::merge({}, [1])", "[", /values\[1\].*deepmerge/],
  ['dm::deepmerge([], { null_stratgy = "delete" })', "{", /null_stratgy is not an option; use one of null_strategy/],
  ['dm::deepmerge([{ "a.b" = [1] }, { "a.b" = 1 }], { type_mismatch_strategy = "abort" })', "[", /\["a\.b"\]/],
  ['dm::convert(1, "list(strng)")', "list(strng)", /line 1, column 6/],
  ['dm::merge_yaml(["a: 1\\na: 2"])', "[", /documents\[0\].*line 2, column 1/],
  ['dm::iterable({ a-b = ["c"], a = ["b-c"] })', "{", /separator/],
].map(([call, pointsAt, text]) => ({ call, pointsAt, text }));

/** Terraform's reader is independent of the one that we write with. */
const MOVED = fc
  .sample(rolls, { seed: SEED, numRuns: scaled(60) })
  .map((numbers) => movedString(new Dice(numbers)))
  .map(({ text, data }) => ({ call: `yamldecode(dm::merge_yaml([${quote(text)}]))`, want: hcl(data) }));

describe.skipIf(!hasFunctions)("in Terraform", () => {
  const cases = [...KNOWN, ...PENDING, ...WRONG, ...MOVED];
  let results = [];
  const resultOf = (one) => results[cases.indexOf(one)];
  beforeAll(async () => {
    results = await runCases(cases);
  });

  test.each(KNOWN)("$call gives $want", (one) => {
    expect(resultOf(one)).toMatchObject({ got: resultOf(one).want, same: true });
  });

  test.each(PENDING)("$call plans what is certain, and applies", (one) => {
    expect(resultOf(one)).toMatchObject({ got: resultOf(one).want, same: true });
    expect(resultOf(one).plan).toEqual(one.plan);
  });

  test.each(WRONG)("$call fails at validate", (one) => {
    expect(resultOf(one).error).toEqual({
      phase: "validate",
      pointsAt: expect.stringContaining(one.pointsAt),
      text: expect.stringMatching(one.text),
    });
  });

  test("a check that an unknown put off fails the apply", async () => {
    const space = workspace({
      "main.tf": `resource "terraform_data" "id" { input = "x" }
locals { checked = dm::validate({ id = terraform_data.id.output }, "properties: { id: { pattern: ^i- } }") }
resource "terraform_data" "user" { input = local.checked }\n`,
    });
    await space.must("plan");
    expect((await space.run("apply", "-auto-approve")).stderr).toMatch(/must\smatch\sthe\spattern/);
  });

  test("a string that lands at another depth reads the same with yamldecode", () => {
    expect(MOVED.filter((one) => !resultOf(one).same).map((one) => [one.call, resultOf(one)])).toEqual([]);
  });
});
