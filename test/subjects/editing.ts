import { collectionType, NUMBER, objectType, STRING, tupleType } from "../../src/cty/type.ts";
import { objectValue, stringValue } from "../../src/cty/value.ts";
import { OPERATION_NAMES } from "../../src/patch/operation.ts";
import { mutateText } from "../support/mutate.ts";
import { many, nested } from "../support/over-limit.ts";
import { randomOfType, randomOptions, randomValue } from "../support/random.ts";
import { REFERRING, randomOperation, randomPath } from "../support/random-paths.ts";
import { exactly, toData, toValue, typed } from "../support/values.ts";
import { BOTH, MARKS, N, POD, S, text } from "./common.ts";

const FLAT = { style: ["terraform", "helm", "joined"], expand_lists: BOTH };
const getting = (dice) => {
  const value = randomValue(dice, 3);
  return [
    value,
    stringValue(randomPath(dice, value)),
    toValue(dice.oneIn(2) ? { default: exactly(randomValue(dice, 1)) } : {}),
  ];
};
const patching = (dice) => {
  const value = randomValue(dice, 3);
  return [value, toValue([randomOperation(dice, value), ...dice.several(2, () => randomOperation(dice, value))])];
};

const RECORD = objectType(new Map(Object.entries({ k: STRING, a: NUMBER, b: STRING })));
const sorting = (dice) => {
  const [element, by] = dice.pick([
    [STRING, null],
    [NUMBER, null],
    [RECORD, "k"],
    [RECORD, ["k", "a"]],
  ]);
  const kind = dice.pick(["list", "set", "tuple"]);
  const type = kind === "tuple" ? tupleType(dice.several(3, () => element)) : collectionType(kind, element);
  const list = () => exactly(dice.oneIn(8) ? randomValue(dice, 2) : randomOfType(dice, type));
  const value = dice.oneIn(3) ? exactly(randomOfType(dice, collectionType("map", type))) : { a: list(), b: list() };
  return [value, [{ op: "sort", path: dice.pick(["a", "*", "**.b"]), by, optional: true }]].map(toValue);
};

/** Few names, so that most references find something, and lists for the spreads to stand in. */
function withRelativesAndSpreads(dice) {
  const strings = ["a", "b", "%{.k}", "%{..k}", "%{.@key}", "-%{..@key}", "%{l[1]}", "%{.l[-1]}", "%{l[k=a].k}"];
  const spreads = ["%{v...}", "%{l...}", "%{.a...}", "%{..l...}", "%{l[0]...}"];
  const list = (depth) => dice.several(3, () => (dice.oneIn(3) ? dice.pick(spreads) : any(depth)));
  const map = (depth) => ({
    k: dice.pick(["a", "a", "b", "%{.@key}"]),
    ...Object.fromEntries(dice.several(2, () => [dice.pick(["a", "b", "%{.k}-", "%{..k}"]), any(depth)])),
    l: dice.oneIn(5) ? typed(`${dice.pick(["set", "list"])}(string)`, ["a", dice.pick(spreads)]) : list(depth),
  });
  const any = (depth) => (depth > 0 && dice.oneIn(2) ? dice.pick([list, map])(depth - 1) : dice.pick(strings));
  const v = dice.pick([null, ["x", "y"], [{ k: "a" }], typed("set(string)", ["y", "x"]), "x"]);
  return [map(2), { variables: { v }, missing: dice.pick(["keep", "empty", "empty", "error"]) }].map(toValue);
}

/** The same as a text, with defaults that refer to where they end up, under a value layer. */
function loadingRelativesAndSpreads(dice) {
  const [data, options] = withRelativesAndSpreads(dice);
  const defaults = { "*": { d: dice.pick(["%{.@key}", ["%{v...}", "%{..k}"], { e: "%{..@key}" }]) } };
  const layers = [
    JSON.stringify({ ...toData(data), defaults }),
    { m: { l: dice.several(2, () => dice.pick(["a", "%{v...}"])) } },
  ];
  const more = toValue({ defaults_from: "defaults", keep_absent: dice.pick([false, ["**.d"], "m.d"]) });
  return [toValue(layers), objectValue(new Map([...options.entries, ...more.entries]))];
}

const PATHS = ['a[n="y z"].n', "**.n", "/a/0/n", "/b~1c", "a[-1]"];

export const soundness = {
  get: [4000, getting],
  patch: [1500, patching],
  "patch, with known operations": [5000, patching, [1]],
  "patch, sorting": [500, sorting],
  "patch, sorting with known operations": [4000, sorting, [1]],
  diff: [300, (dice) => [randomValue(dice, 3), randomValue(dice, 3)]],
  to_paths: [2000, (dice) => [randomValue(dice, 3), toValue(randomOptions(dice, FLAT))]],
  from_paths: [
    1000,
    (dice) => [
      toValue(
        Object.fromEntries(
          dice.several(4, () => [dice.pick(["a.b", "a.k", "b[0]", "k", "c.0"]), exactly(randomValue(dice, 1))]),
        ),
      ),
      toValue(randomOptions(dice, FLAT)),
    ],
  ],
  interpolate: [
    5000,
    (dice) => [
      randomValue(dice, 3, REFERRING),
      toValue({
        variables: { v: exactly(randomValue(dice, dice.below(2))) },
        missing: dice.pick(["keep", "empty", "error"]),
      }),
    ],
  ],
  // A spread must be known in the plan, as the manual says, so only the variables are hidden.
  "interpolate, with relative references and spreads": [5000, withRelativesAndSpreads, [0]],
  "load, with relative references and spreads": [1500, loadingRelativesAndSpreads],
  javascript: [
    200,
    (dice) => [stringValue(dice.pick(["v", "null", "[v]"])), toValue({ v: exactly(randomValue(dice, 2)) })],
  ],
};

export const mistakes = [
  ["get", { a: S }, "a.b"],
  ["get", [{ k: S }, { k: S }], `[k=${S}]`],
  ["get", [{ k: S }], `[k=${N}]`],
  ["patch", { a: S }, [{ op: "test", path: "a", value: N }]],
  ["patch", { a: S }, [{ op: S, path: "a" }]],
  ["patch", { a: S }, [{ op: "merge", path: "a", value: N, options: { conflict_strategy: "abort" } }]],
  ["patch", { a: S }, [{ op: "sort", path: "a" }]],
  ["patch", [S, N], [{ op: "sort", path: "", by: "k" }]],
  ["patch", [{ k: S }, { k: [N] }], [{ op: "sort", path: "", by: "k" }]],
  ["to_paths", { "a.b": S, a: { b: N } }, { style: "joined" }],
  ["from_paths", { a: S, "a.b": N }],
  ["interpolate", { a: `${S} %{${S}}` }],
  ["interpolate", { a: `%{${S}` }],
  ["interpolate", { a: `${S}%{a}` }],
  ["interpolate", { "%{v}": 1, "%{w}": 1 }, { variables: { v: S, w: S } }],
  ["interpolate", { a: { b: `%{.${S}}`, c: `%{...${S}}`, d: `%{..@key}${S}` } }],
  ["interpolate", { a: [`%{${S}...}`, "%{b...}", `${S} %{a...}`, "%{v...}"], b: S }, { variables: { v: N } }],
  ["interpolate", { "%{v}": { a: "%{.@key.b}", b: "%{.c}" }, c: `%{${S}.b.c}` }, { variables: { v: S } }],
  ["javascript", "null[v]", { v: S }],
  ["javascript", "throw { v }", { v: [S] }],
  ["javascript", "JSON.parse(v)", { v: S }],
];

export const readers = {
  paths: (dice) => text("get", POD, mutateText(dice, dice.pick(PATHS), MARKS), dice.oneIn(2) ? { default: 1 } : {}),
  operations: (dice) => {
    const [path, from] = many(2, () => (dice.oneIn(2) ? mutateText(dice, dice.pick(PATHS), MARKS) : dice.pick(PATHS)));
    return text("patch", POD, [{ op: dice.pick(OPERATION_NAMES), path, from, value: POD.a }]);
  },
  "the names to sort by": (dice) =>
    text("patch", POD, [{ op: "sort", path: "a", by: mutateText(dice, dice.pick(["n", 'n["a"].b[0]']), MARKS) }]),
  "the keys and depths that differ": (dice) => {
    const deep = JSON.parse(nested("[", "", "]", dice.pick([1, 498, 499])));
    return text("diff", POD, { [mutateText(dice, "b/c", MARKS)]: deep });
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
  "relative references and spreads": (dice) => {
    const reference = () => mutateText(dice, dice.pick(["%{..a...}", "%{.@key}", "%{.l[n=x].n}"]), [...MARKS, "..."]);
    return text("interpolate", { ...POD, m: { l: many(2, reference), [reference()]: { r: reference() } } });
  },
  scripts: (dice) => text("javascript", mutateText(dice, "v.a.map((x) => ({ ...x, s: `${x.n}` }))", MARKS), { v: POD }),
};
