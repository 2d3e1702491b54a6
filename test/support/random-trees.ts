// Random stacks of layers in which maps extend each other, for the tests of load's tree of files.
import { randomMergeOptions, randomValue } from "./random.ts";
import { exactly, toValue } from "./values.ts";

export const MAPS = ["p", "q", "r", "s"];

const someOf = (dice, makers) =>
  Object.fromEntries(Object.entries(makers).flatMap(([key, make]) => (dice.oneIn(2) ? [[key, make()]] : [])));

/** A map in which each key always has one shape, or else is a marker or null. */
export function tidyMap(dice, depth = 1) {
  const orRemoved = (make) => () => (dice.oneIn(5) ? dice.pick(["!", null]) : make());
  const item = () => ({ k: dice.pick(["x", "y", "!x"]), a: dice.below(9) });
  return someOf(dice, {
    a: orRemoved(() => dice.below(9)),
    b: orRemoved(() => dice.pick(["x", "y"])),
    l: orRemoved(() => dice.several(2, () => dice.pick(["x", "y", "z", "!x"]))),
    m: () => dice.several(1, item),
    ...(depth > 0 && { d: () => tidyMap(dice, depth - 1) }),
  });
}

/** Anything goes: cycles, missing parents, other shapes, references, and value layers that may hold unknowns. */
function wildMap(dice, depth, isText, parents) {
  const parent = () => dice.pick([...parents, ...parents, ...parents.map((one) => `${one}.d`), "%{parent}"]);
  const leaf = () => dice.pick(isText ? [1, "x", "!", null, "%{map}", "%{list}", "%{.a}"] : [1, 2, "x", "!", null]);
  const inner = () => wildMap(dice, depth - 1, isText, parents);
  const map = someOf(dice, {
    a: () => dice.below(3),
    b: () => (dice.oneIn(3) ? leaf() : "y"),
    l: () =>
      dice.oneIn(4) ? leaf() : dice.several(2, () => dice.pick(isText ? ["x", "!x", "%{list...}"] : ["x", "!x"])),
    ...(depth > 0 && {
      d: () => (dice.oneIn(5) ? leaf() : inner()),
      m: () => dice.several(1, () => ({ k: dice.pick(["x", "y"]), ...inner() })),
    }),
  });
  if (!isText && dice.oneIn(6)) map.t = exactly(randomValue(dice, 1));
  const extendsNow = isText && parents.length > 0 && dice.oneIn(depth > 0 ? 2 : 5);
  return extendsNow ? { ...map, extends: dice.oneIn(4) ? dice.several(2, parent) : parent() } : map;
}

/** The layers and options of a call of load that may use every step up to the references. */
export function wildTree(dice) {
  const base = JSON.stringify(Object.fromEntries(MAPS.map((name) => [name, { a: 0, d: {} }])));
  const files = [
    ["base", base],
    ...Array.from({ length: 1 + dice.below(3) }, (_, index) => {
      const isText = !dice.oneIn(3);
      const mapFor = (name) => wildMap(dice, 1, isText, dice.oneIn(12) ? MAPS : MAPS.slice(0, MAPS.indexOf(name)));
      const mount = dice.oneIn(4) ? dice.pick(MAPS) : undefined;
      const data = mount
        ? mapFor(mount)
        : {
            ...someOf(dice, Object.fromEntries(MAPS.map((name) => [name, () => mapFor(name)]))),
            ...(dice.oneIn(4) && { defaults: { "*": wildMap(dice, 0, isText, []) } }),
          };
      const layer = isText ? (dice.oneIn(12) ? "" : JSON.stringify(data)) : exactly(toValue(data));
      return [mount ? `at/${mount}/${index}` : `top${index}`, layer];
    }),
  ];
  const { rules: _rules, ...merging } = randomMergeOptions(dice);
  const options = {
    ...(dice.oneIn(2) ? merging : { knockout_prefix: "!" }),
    names: files.map(([name]) => name),
    extends_key: "extends",
    ...(files.some(([name]) => name.startsWith("at/")) && { mounts: { "*": "", "at/{map}/*": "{map}" } }),
    ...(dice.oneIn(2) && { defaults_from: "defaults", keep_absent: dice.pick([null, true, ["*.d"]]) }),
    ...(dice.oneIn(8) && { unmatched_markers: "error" }),
    variables: { parent: "p", map: { a: 7 }, list: ["v"] },
    missing: "keep",
  };
  return [files.map(([, layer]) => layer), options];
}
