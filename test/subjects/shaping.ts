import { stringValue, typeOf } from "../../src/cty/value.ts";
import { parseConstraint } from "../../src/typeexpr/parse.ts";
import { randomPair } from "../support/constraints.ts";
import { mutateText } from "../support/mutate.ts";
import { POOL, randomOfType, randomOptions, randomValue } from "../support/random.ts";
import { exactly, toValue, typed } from "../support/values.ts";
import { BOTH, MARKS, N, POD, read, S, TYPE_WORDS, text } from "./common.ts";

const STARRED = { ...POOL, keys: ["a", "b", "*"] };

const TYPES = [
  read("examples/checked-yaml/services.type"),
  'tuple([set(any), object({ "a b" : optional(list(string), ["\\t", 1.5e3]), c = optional(any, <<-E\n  x\n  E\n) })])',
];

const FILLING = {
  fill_nulls: BOTH,
  create_objects: BOTH,
  keep_absent: [...BOTH, ["a"], ["*.a", "b"], "**.b", ["[0]", "*[-1].a"], ["**[k=a].b"]],
  extra_attributes: ["keep", "drop", "error"],
};

/** Defaults whose keys are now those of the map, now those of its elements, and now neither. */
function forTypedMap(dice) {
  const type = dice.pick(["map(object({a=number}))", "map(map(object({a=number})))", "list(map(object({a=number})))"]);
  const inner = () => dice.pick([{ a: 1 }, { a: 1 }, { a: 1, b: 1 }, {}, null, 1]);
  const fallback = Object.fromEntries(dice.several(2, () => [dice.pick(["a", "b", "k", "k", "*"]), inner()]));
  return [randomOfType(dice, parseConstraint(type)), toValue(fallback), toValue(randomOptions(dice, FILLING, 4))];
}

/** Two levels, whose names are also keys of the data, so that elements have attributes of those names. */
function withLevels(dice) {
  const level = (element) => {
    const members = ["a", "b", "1"].slice(dice.below(3)).map((k) => [k, element(k)]);
    return dice.oneIn(3) ? members.map(([, one]) => one) : Object.fromEntries(members);
  };
  const any = (depth) => exactly(randomValue(dice, depth));
  const leaf = (k) => (dice.oneIn(3) ? any(2) : { k, ...(dice.oneIn(2) && { [dice.pick(["a", "b"])]: any(0) }) });
  const parent = (k) => ({ k, b: any(1), a: dice.oneIn(4) ? any(2) : level(leaf) });
  const options = randomOptions(dice, {
    value_name: ["v", "v", "b"],
    parent_attributes: [{ a: "p.b" }, { a: "p.b.a", k: "p.k" }, { value: "p", x: "p.a[k=a]" }],
    key_format: ["{p}/{b}", "{p.k}{b.k}", "{p.b}-{b}", "{b}", "{p}"],
    key_attributes: [["k"], ["k"], ["k", "b"]],
    index_keys: [true],
    index_literals: BOTH,
    require_fields: BOTH,
    enabled: [true, true, true, false],
  });
  const levels = [dice.oneIn(6) ? null : "p", dice.pick(["b", "b", "b", "k", "value", null])];
  return [dice.oneIn(12) ? any(2) : level(parent), ...(dice.oneIn(6) ? [] : ["a"]), { levels, ...options }].map(
    toValue,
  );
}

/** Blocks inside blocks, in data that lacks some of them. */
function withAbsentBlocks(dice) {
  const blocks = (depth, keys, leaves) =>
    Object.fromEntries(
      dice.several(3, () => [
        dice.pick(keys),
        depth > 0 && !dice.oneIn(4) ? blocks(depth - 1, keys, leaves) : dice.pick(leaves),
      ]),
    );
  const nulls = [null, typed("object({ a = object({}), b = number })", null), typed("map(map(number))", null)];
  const value = blocks(
    dice.below(3),
    ["a", "b"],
    [...nulls, {}, [{ k: "a" }, null], typed("map(object({}))", { b: {} })],
  );
  const keep_absent = dice.several(3, () => dice.pick(["a", "*.a", "**.b", "a.b.a", "*[0].a", "**[k=a].b"]));
  return [value, blocks(2, ["a", "b", "*"], [1, null, {}]), { keep_absent }].map(toValue);
}

export const soundness = {
  "defaults, with paths to keep absent": [3000, withAbsentBlocks],
  "defaults, for a typed map": [2000, forTypedMap],
  "iterable, with levels": [5000, withLevels],
  defaults: [
    4000,
    (dice) => {
      const value = randomValue(dice, 3);
      const alike = () => randomOfType(dice, typeOf(value).element ?? typeOf(value));
      return [value, dice.oneIn(2) ? alike() : randomValue(dice, 3, STARRED), toValue(randomOptions(dice, FILLING, 3))];
    },
  ],
  convert: [
    4000,
    (dice) => {
      const { value, type } = randomPair(dice);
      return [value, stringValue(type), toValue(randomOptions(dice, { extra_attributes: ["drop", "keep", "error"] }))];
    },
  ],
  type_of: [500, (dice) => [randomValue(dice, 3)]],
  prune: [2000, (dice) => [randomValue(dice, 3), toValue({ empty: dice.oneIn(2) })]],
  iterable: [
    4000,
    (dice) => [
      randomValue(dice, 3),
      ...dice.several(2, () => toValue(dice.pick(["a", "b", "*", "a", "b", "a.b", ["a", "b"]]))),
      toValue(
        randomOptions(dice, {
          separator: ["", "/"],
          key_attributes: [["k"], ["a", "b"], ["a.k"]],
          index_keys: BOTH,
          index_literals: BOTH,
          require_fields: BOTH,
          parents: BOTH,
          recursive: BOTH,
          expand_lists: BOTH,
          enabled: [true, true, false],
        }),
      ),
    ],
  ],
};

export const mistakes = [
  ["defaults", { a: typed("number", null) }, { a: S }],
  ["defaults", { nope: S }, { a: S }, { extra_attributes: "error" }],
  ["defaults", typed("map(object({a=string}))", { k: { a: S } }), { b: { a: S } }],
  ["defaults", {}, {}, { keep_absent: { a: S } }],
  ["defaults", [{ k: S }, { k: S }], {}, { keep_absent: [`[k=${S}].a`] }],
  ["convert", { a: S, b: N, c: [S] }, "object({ a = number, b = bool, c = string, d = any })"],
  ["convert", [N, [S]], "list(any)"],
  ["convert", [S], "tuple([])"],
  ["convert", `${N}e999999999`, "number"],
  ["convert", { nope: S }, "object({})", { extra_attributes: "error" }],
  ["convert", {}, `object({ a = optional(number, "${S}") })`],
  ["convert", {}, `object({ a = optional(string, "${S}) })`],
  ["convert", {}, `object({ a = optional(string, ${S}) })`],
  ["prune", S, { empty: S }],
  ["iterable", S],
  ["iterable", { a: { m: S } }, "m"],
  ["iterable", {}, [[S]]],
  ["iterable", { a: { m: [S] } }, "n", { require_fields: true }],
  ["iterable", [{ k: S }]],
  ["iterable", [{ k: [S] }], { key_attributes: ["k"] }],
  ["iterable", { "a-b": { c: S }, a: { "b-c": N } }],
  ["iterable", [{ m: { k: S } }, { m: { k: N } }], "m", { levels: [null, "x"], key_format: "{x}" }],
  ["iterable", { a: S }, { recursive: true }],
  ["iterable", { a: S }, { levels: ["x", "y"] }],
  ["iterable", { a: { x: S } }, { levels: ["x"] }],
  ["iterable", { a: S }, { levels: ["x"], value_name: "x" }],
  ["iterable", { a: { k: S }, b: { k: S } }, { levels: ["x"], key_format: "{x.k}" }],
  ["iterable", { a: [S], b: [S] }, { levels: ["x", "y"], key_format: "{y}" }],
  ["iterable", { a: { k: [S] } }, { levels: ["x"], key_format: "{x.k}" }],
  ["iterable", { a: { k: S } }, { levels: ["x"], key_format: "{x.n}" }],
  ["iterable", {}, { levels: ["x"], key_format: `${S}{` }],
  ["iterable", {}, { levels: ["x"], key_format: `${S}{y}` }],
  ["iterable", { a: { k: S } }, { levels: ["x"], parent_attributes: { n: "x.n" }, require_fields: true }],
];

export const readers = {
  "type text": (dice) => text("convert", null, mutateText(dice, dice.pick(TYPES), TYPE_WORDS)),
  "paths to keep absent": (dice) =>
    text("defaults", POD, { a: { b: { c: {} } } }, { keep_absent: [mutateText(dice, "**.a[n=x].b.c", MARKS)] }),
  names: (dice) => text("iterable", { p: POD }, mutateText(dice, "a[0]", MARKS), { require_fields: true }),
  "key formats": (dice) => {
    const key_format = mutateText(dice, '{{{p}}}/{p.a[0]["}"]}', [...MARKS, "{", "}", "{p}"]);
    return text("iterable", { p: { a: [{ "}": 1 }] } }, { levels: ["p"], key_format });
  },
  "paths from a level": (dice) =>
    text("iterable", { p: POD }, { levels: ["p"], parent_attributes: { a: mutateText(dice, "p.a[0]", MARKS) } }),
};
