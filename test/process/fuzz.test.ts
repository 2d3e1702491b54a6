// Damaged input of each kind gives a value or a clean error, and the process serves on.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { DYNAMIC } from "../../src/cty/type.ts";
import { decodeMsgpack } from "../../src/cty/wire/msgpack-decode.ts";
import { encodeMsgpack } from "../../src/cty/wire/msgpack-encode.ts";
import { typeJson } from "../../src/cty/wire/type-json.ts";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { OPERATION_NAMES } from "../../src/patch/operation.ts";
import { tfplugin6 as pb } from "../../src/provider/generated/tfplugin6.js";
import { DRAFTS } from "../../src/schema/options.ts";
import { expectServing, startProvider } from "../support/host.ts";
import { mutate, mutateText } from "../support/mutate.ts";
import { many } from "../support/over-limit.ts";
import { requestFor } from "../support/plugin-client.ts";
import { checkWithDice, POOL, randomType, randomValue } from "../support/random.ts";
import { randomSchema } from "../support/random-schemas.ts";
import { present, toData, toValue, unknown } from "../support/values.ts";

const read = (path) => readFileSync(inProject(path), "utf8");
const BYTES = [0, 1, 0x7f, 0xff, 0x80, 0x81, 0x90, 0x92, 0xa0, 0xa1, ...Array.from({ length: 32 }, (_, i) => 0xc0 + i)];
const BYTE_PIECES = [
  ...BYTES.map((byte) => [byte]),
  [0xdd, 0xff, 0xff, 0xff, 0xff],
  [0xcb, 0x7f, 0xf8, 0, 0, 0, 0, 0, 0],
];
const MARKS = [..."[]{}(),:=\"'\\.*-#&!|>?%@<$ \t\r\n\u0000\ufeff\u2028é😀01e", "null", "\\u", "\\ud800", "1e999"];
const TYPE_WORDS = [...MARKS, "optional(", "object({", "list(", "any", "<<EOT\n", "/*", "${", '"dynamic"', '["set",'];
const YAML_WORDS = [...MARKS, "- ", ": ", "---\n", "...\n", "<<: ", "&a ", "*a", "!!binary ", "!Ref ", "|+\n", "? "];

const YAML = ["helm", "compose", "cloudformation"].map((name) => read(`test/documents/${name}/base.yaml`));
const JSON_TEXT = '{"a": [1.10, -2e3, true, null, {"b": "c\\n\\u00e9"}], "d": {}}';
const TYPES = [
  read("examples/checked-yaml/services.type"),
  'tuple([set(any), object({ "a b" : optional(list(string), ["\\t", 1.5e3]), c = optional(any, <<-E\n  x\n  E\n) })])',
];
const MANIFEST = read("examples/kubernetes/deployment.yaml");
const POD = { a: [{ n: "x" }, { n: "y z" }], "b/c": null };
const PATHS = ['a[n="y z"].n', "**.n", "/a/0/n", "/b~1c", "a[-1]"];
const SCHEMA = `$id: https://example.com/s
properties:
  a: {items: {$ref: "#/$defs/n"}, uniqueItems: true, maxItems: 2}
$defs:
  n: {$anchor: n, patternProperties: {"^[n]+$": {format: uri-reference}}, default: {}}
`;
const KEYWORDS = (
  "$id id $ref $schema $anchor $defs $dynamicRef $dynamicAnchor $recursiveRef $vocabulary properties items allOf " +
  "required enum type minimum multipleOf pattern dependencies default not __proto__ toString"
).split(" ");
const UNKNOWNS = toValue([
  present("string", { prefix: "a" }),
  unknown(),
  present("list(number)", { minLength: 1 }),
  0.1,
]);

function withType(text) {
  return Buffer.concat([Buffer.of(0x92, 0xc5, text.length >> 8, text.length & 255), text, Buffer.of(0xc0)]);
}

const wire = (argument) => Buffer.from(pb.CallRequest.encode({ name: "prune", arguments: [argument] }).finish());
const text = (name, ...data) =>
  requestFor(
    name,
    JSON.parse(JSON.stringify(data), (_key, one) => one?.toWellFormed?.() ?? one),
  );

const READERS = {
  "the request": (dice) => Buffer.from(mutate(dice, requestFor("prune", [{ a: [1, "b"] }, {}]), BYTE_PIECES)),
  msgpack: (dice) => {
    const sample = encodeMsgpack(dice.oneIn(4) ? UNKNOWNS : randomValue(dice, 3), DYNAMIC);
    return wire({ msgpack: Buffer.from(mutate(dice, sample, BYTE_PIECES)) });
  },
  "type JSON": (dice) =>
    wire({ msgpack: withType(Buffer.from(mutateText(dice, typeJson(randomType(dice, 3)), TYPE_WORDS))) }),
  "JSON-encoded values": (dice) => {
    const sample =
      '{"value":{"n":1.5,"s":["a"],"z":null},"type":["object",{"n":"number","s":["set","string"],"z":"dynamic"}]}';
    return wire({ json: Buffer.from(mutateText(dice, sample, TYPE_WORDS)) });
  },
  "rule paths": (dice) => {
    const path = mutateText(dice, dice.pick(['**.a[*]["b.\\"c"].*', "a.b"]), MARKS);
    return text("deepmerge", [{ a: { b: 1 } }, { a: { b: 2 } }], { rules: [{ path, conflict_strategy: "first" }] });
  },
  "type text": (dice) => text("convert", null, mutateText(dice, dice.pick(TYPES), TYPE_WORDS)),
  paths: (dice) => text("get", POD, mutateText(dice, dice.pick(PATHS), MARKS), dice.oneIn(2) ? { default: 1 } : {}),
  operations: (dice) => {
    const [path, from] = many(2, () => (dice.oneIn(2) ? mutateText(dice, dice.pick(PATHS), MARKS) : dice.pick(PATHS)));
    return text("patch", POD, [{ op: dice.pick(OPERATION_NAMES), path, from, value: POD.a }]);
  },
  "the paths of leaves": (dice) => {
    const paths = many(2, () => [mutateText(dice, dice.pick(["a.b[0]", "a.c\\.d", 'a["e"]']), MARKS), 1]);
    return text("from_paths", Object.fromEntries(paths), { style: dice.pick(["terraform", "helm", "joined"]) });
  },
  "the keys of leaves": (dice) =>
    text("to_paths", { [mutateText(dice, "a.b", MARKS)]: 1, a: { b: 1 } }, { style: dice.pick(["helm", "joined"]) }),
  references: (dice) =>
    text("interpolate", {
      ...POD,
      r: mutateText(dice, "%{a[n=x].n} %{lookup('a.0.n')}%{literal('%')}", [...MARKS, "%{"]),
    }),
  names: (dice) => text("iterable", { p: POD }, mutateText(dice, "a[0]", MARKS), { require_fields: true }),
  schemas: (dice) => {
    const schema = dice.oneIn(2) ? mutateText(dice, SCHEMA, YAML_WORDS) : JSON.stringify(randomSchema(dice, 2));
    return text("validate", POD, schema, { draft: dice.pick(DRAFTS), apply_defaults: dice.oneIn(2) });
  },
  "the values of keywords": (dice) => {
    const schema = Object.fromEntries(
      dice.several(3, () => [dice.pick(KEYWORDS), toData(randomValue(dice, 2, { ...POOL, keys: KEYWORDS }))]),
    );
    return text("violations", POD, schema, { draft: dice.pick(DRAFTS) });
  },
  scripts: (dice) => text("javascript", mutateText(dice, "v.a.map((x) => ({ ...x, s: `${x.n}` }))", MARKS), { v: POD }),
  "decoded YAML": (dice) => text("decode_yaml", mutateText(dice, dice.pick(YAML), YAML_WORDS)),
  "a stream": (dice) =>
    text("merge_yaml", [MANIFEST, mutateText(dice, MANIFEST, [...YAML_WORDS, "$patch: delete\n", "!reset "])], {
      preset: "kubernetes",
    }),
  "embedded text": (dice) =>
    text("deepmerge", [JSON_TEXT, mutateText(dice, JSON_TEXT, MARKS)], {
      rules: [{ path: "", embedded: dice.pick(["json", "yaml"]) }],
    }),
  JSON: (dice) => text("merge_json", [JSON_TEXT, mutateText(dice, JSON_TEXT, MARKS)]),
  YAML: (dice) => text("merge_yaml", [dice.pick(YAML), mutateText(dice, dice.pick(YAML), YAML_WORDS)]),
};

test.each(Object.keys(READERS))("the reader of %s", { timeout: 1_800_000 }, async (reader) => {
  const provider = await startProvider();
  const seen = new Set();
  await checkWithDice(400, async (dice) => {
    const request = READERS[reader](dice);
    const { result, error } = pb.CallReply.decode(await provider.send("CallFunction", request));
    seen.add(error ? "error" : "value");
    // A script's own errors speak of undefined.
    const signOfBug = reader === "scripts" ? /a bug in it/ : /a bug in it|undefined|\[object/;
    if (error) expect(error.text, request.toString()).not.toMatch(signOfBug);
    else
      decodeMsgpack(
        result.msgpack,
        FUNCTIONS.find(({ name }) => name === pb.CallRequest.decode(request).name).returns ?? DYNAMIC,
      );
  });
  expect([...seen].sort()).toEqual(["error", "value"]);
  expect(provider.stderr()).toBe("");
  await expectServing(provider);
});
