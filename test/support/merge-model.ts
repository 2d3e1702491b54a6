// The five steps on plain data, written for reading rather than for speed. `undefined` is an absent value.
import { isDeepStrictEqual as equal } from "node:util";

export class Refusal extends Error {}

const DEFAULTS = {
  list_merge_strategy: "replace",
  map_merge_strategy: "merge",
  type_mismatch_strategy: "complex_wins",
  null_strategy: "replace",
  conflict_strategy: "last",
};

const [LITERAL, SEQUENCE, MAPPING] = [0, 1, 2];
const shape = (value) => (Array.isArray(value) ? SEQUENCE : value && typeof value === "object" ? MAPPING : LITERAL);
const setOnly = (options) => Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null));

function refuse() {
  throw new Refusal();
}

/** Whether the pattern matches the path or a start of it. */
function reaches([step, ...rest], path) {
  if (step === undefined) return true;
  if (step === "**" && reaches(rest, path)) return true;
  if (path.length === 0) return false;
  return step === "**"
    ? reaches([step, ...rest], path.slice(1))
    : (step === "*" || step === path[0]) && reaches(rest, path.slice(1));
}

export function modelMerge(layers, { rules = [], ...options }) {
  const settingsAt = (path) =>
    Object.assign(
      {},
      DEFAULTS,
      ...[options, ...rules.filter((rule) => reaches(rule.path.match(/\*+|\w+/g), path))].map(setOnly),
    );
  let isFirstLayer = true;

  function meet(earlier, later, path) {
    const settings = settingsAt(path);
    const atKey = typeof path.at(-1) === "string";
    const take = () => (shape(later) === LITERAL ? later : combine(undefined, later, path, settings));
    const oneMustGo = () =>
      ({ last: take, first: () => earlier, abort: () => (equal(earlier, later) ? earlier : refuse()) })[
        settings.conflict_strategy
      ]();
    if (atKey && later === settings.knockout_prefix) return undefined;
    if (later === null && atKey && settings.null_strategy === "delete") return isFirstLayer ? null : undefined;
    if (later === null && (!atKey || settings.null_strategy === "ignore")) return earlier ?? null;
    if (earlier === undefined || earlier === null) return take();
    if (later === null) return oneMustGo();
    if (shape(earlier) !== shape(later)) {
      if (settings.type_mismatch_strategy === "abort") refuse();
      if (settings.type_mismatch_strategy === "replace") return oneMustGo();
      return shape(later) > shape(earlier) ? take() : earlier;
    }
    const strategy = ["replace", settings.list_merge_strategy, settings.map_merge_strategy][shape(later)];
    const identityless = strategy === "merge_by_key" && ![...earlier, ...later].some((one) => identity(one, settings));
    return strategy === "replace" || identityless ? oneMustGo() : combine(earlier, later, path, settings);
  }

  /** Without an earlier container, this only clears the later of its markers and deleting nulls. */
  function combine(earlier, later, path, settings) {
    const inner = (before, after, step) => meet(before, after, [...path, step]);
    if (shape(later) === MAPPING) {
      const merged = {
        ...earlier,
        ...Object.fromEntries(Object.keys(later).map((key) => [key, inner(earlier?.[key], later[key], key)])),
      };
      return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined));
    }
    const { list_merge_strategy: strategy, knockout_prefix: prefix } = settings;
    const isMarked = (value) => prefix !== undefined && typeof value === "string" && value.startsWith(prefix);
    const unmarked = (value) => (isMarked(value) ? value.slice(prefix.length) : value);
    if (strategy === "replace") return later;
    if (strategy === "merge")
      return [...later.map((one, i) => inner(earlier?.[i], one, i)), ...(earlier ?? []).slice(later.length)];
    if (strategy !== "merge_by_key") {
      const unwanted = later.filter(isMarked).map(unmarked);
      const all = [
        ...(earlier ?? []).filter((one) => !unwanted.includes(one)),
        ...later.filter((one) => !isMarked(one)),
      ];
      return earlier && strategy === "union"
        ? all.filter((one, i) => all.findIndex((other) => equal(one, other)) === i)
        : all;
    }
    const idOf = (element) => identity(element, settings);
    const same = (id) => (element) => id !== undefined && equal(idOf(element), id);
    const markers = later.filter((one) => idOf(one)?.some(isMarked));
    const kept = later.filter((one) => !markers.includes(one));
    for (const side of earlier ? [earlier, kept] : [])
      if (side.some((one) => side.filter(same(idOf(one))).length > 1)) refuse();
    const staying = (earlier ?? []).filter((one) => !markers.some((marker) => same(idOf(marker).map(unmarked))(one)));
    const result = [...staying];
    for (const one of kept) {
      const at = staying.findIndex(same(idOf(one)));
      result[at < 0 ? result.length : at] = inner(staying[at], one, 0);
    }
    return result;
  }

  const layOver = (result, layer, index) => {
    isFirstLayer = index === 0;
    return meet(result, layer, []);
  };
  return layers.filter((layer) => layer !== null).reduce(layOver, undefined) ?? {};
}

function identity(element, { merge_keys }) {
  const values = merge_keys.map((key) => (shape(element) === MAPPING ? (element[key] ?? null) : null));
  return values.some((value) => value !== null) ? values : undefined;
}
