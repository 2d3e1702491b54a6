// The five steps on plain data, written for reading rather than for speed. `undefined` is an absent value.

import { isDeepStrictEqual as equal } from "node:util";

export class Refusal extends Error {}

const DEFAULTS = {
  list_merge_strategy: "replace",
  map_merge_strategy: "merge",
  type_mismatch_strategy: "complex_wins",
  null_strategy: "replace",
  conflict_strategy: "last",
  merge_keys: [],
  key_defaults: {},
  exclusive_keys: [],
};

const [LITERAL, SEQUENCE, MAPPING] = [0, 1, 2];
const shape = (value) => (Array.isArray(value) ? SEQUENCE : value && typeof value === "object" ? MAPPING : LITERAL);
const setOnly = (options) => Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null));
const isSet = (value) => value !== undefined && value !== null;

function refuse() {
  throw new Refusal();
}

const stepsIn = (rule) => rule.path.match(/\*+|\w+/g) ?? [];

function matches([step, ...rest], path) {
  if (step === undefined) return path.length === 0;
  if (step === "**") return matches(rest, path) || (path.length > 0 && matches([step, ...rest], path.slice(1)));
  return path.length > 0 && (step === "*" || step === path[0]) && matches(rest, path.slice(1));
}

function settingsOf(rule, path) {
  if (matches(stepsIn(rule), path)) return rule;
  const { as_list, exclusive_keys, embedded, ...inherited } = rule;
  return rule.inherit !== false && matches([...stepsIn(rule), "**"], path) ? inherited : {};
}

export function modelMerge(layers, { rules = [], ...options }) {
  const settingsAt = (path) =>
    Object.assign({}, DEFAULTS, ...[options, ...rules.map((rule) => settingsOf(rule, path))].map(setOnly));
  const namesStrategy = [options, ...rules].some((one) => "list_merge_strategy" in one);
  const isAimedAt = (path) =>
    path.length === 0 ||
    rules.some(
      (rule) =>
        (rule.list_merge_strategy === "merge_by_key" || rule.merge_keys) &&
        !rule.path.includes("**") &&
        /\w$/.test(rule.path) &&
        matches(stepsIn(rule), path),
    );

  // A whole layer that is the text of a JSON object must not be lost, unless the caller has said what strings do.
  const given = layers.filter(isSet);
  const losesText = given.some(
    (layer) => /^\{"/.test(shape(layer) === LITERAL && layer) && given.some((other) => other !== layer),
  );
  const { embedded, as_list, list_merge_strategy } = settingsAt([]);
  const choseWinner = [options, ...rules.map((rule) => settingsOf(rule, []))].some(
    (one) => one.conflict_strategy || one.type_mismatch_strategy,
  );
  if (losesText && !choseWinner && !embedded && !(as_list && list_merge_strategy !== "replace")) refuse();

  /** `top` is where the layers stand, which is below the top for embedded documents. */
  function fold(all, top, situation) {
    const layOver = (result, layer) =>
      meet(result, layer, { ...situation, path: top, top, isFirstLayer: result === undefined });
    return all.filter((layer) => layer !== null).reduce(layOver, undefined) ?? {};
  }

  function meet(earlier, later, at) {
    const settings = { ...settingsAt(at.path), ...(at.isInListAlready && { as_list: false }) };
    const isTop = at.path.length === at.top.length;
    const atKey = !isTop && typeof at.path.at(-1) === "string";
    const take = (value) => (shape(value) === LITERAL ? value : combine(undefined, value, at, settings));

    const directive = settings.patch_directives && directiveOn(later);
    if (directive === "delete") return atKey || isTop ? undefined : refuse();
    if (directive === "replace") return take(later);
    if (atKey && later === settings.knockout_prefix) return undefined;
    if (later === null && atKey && settings.null_strategy === "delete") return at.isFirstLayer ? null : undefined;
    if (later === null && (!atKey || settings.null_strategy === "ignore")) return earlier ?? null;
    if (!isSet(earlier)) return take(later);

    const asList = (value) => (settings.as_list && later !== null && shape(value) !== SEQUENCE ? [value] : value);
    const [before, after] = [asList(earlier), asList(later)];
    const oneMustGo = () =>
      ({ last: () => take(after), first: () => before, abort: () => (equal(before, after) ? before : refuse()) })[
        settings.conflict_strategy
      ]();
    if (after === null) return oneMustGo();
    if (shape(before) !== shape(after)) {
      if (settings.type_mismatch_strategy === "abort") refuse();
      if (settings.type_mismatch_strategy === "replace") return oneMustGo();
      return shape(after) > shape(before) ? take(after) : before;
    }
    if (settings.embedded && !(isTop && at.isEmbedded) && [before, after].every((one) => typeof one === "string")) {
      const documents = [before, after].flatMap(decoded);
      if (documents.every((one) => shape(one) === LITERAL)) return oneMustGo();
      return JSON.stringify(fold(documents, at.path, { ...at, isEmbedded: true }));
    }
    if (shape(after) === LITERAL) return oneMustGo();
    if (shape(after) === MAPPING) {
      return settings.map_merge_strategy === "replace" ? oneMustGo() : combine(before, after, at, settings);
    }
    const haveKeys = [before, after].map((list) => list.some((one) => identity(one, settings)));
    if (settings.list_merge_strategy === "replace") {
      const isLoss = !namesStrategy && haveKeys.every(Boolean) && !equal(before, after);
      return isLoss && settings.conflict_strategy === "last" ? refuse() : oneMustGo();
    }
    if (settings.list_merge_strategy !== "merge_by_key" || settings.keyless_strategy || haveKeys.includes(true)) {
      return combine(before, after, at, settings);
    }
    const areMappings = [before, after].every((list) => list.length > 0 && list.every((one) => shape(one) === MAPPING));
    if (!areMappings || !isAimedAt(at.path) || settings.conflict_strategy !== "last") return oneMustGo();
    return combine(before, after, at, { ...settings, keyless_strategy: "union" });
  }

  /** Without an earlier container, this only clears the later of its markers, directives and deleting nulls. */
  function combine(earlier, later, at, settings) {
    const inner = (before, after, step) =>
      meet(before, after, {
        ...at,
        path: [...at.path, step],
        isInListAlready: settings.as_list && typeof step === "number",
      });
    if (shape(later) === MAPPING) return combineMappings(earlier, later, inner, settings);
    const elements = settings.patch_directives ? later.filter((one) => !speaksOfList(one)) : later;
    const list = combineLists(earlier, elements, inner, settings);
    return earlier && settings.sort_lists ? sorted(list) : list;
  }

  return fold(layers, [], { isEmbedded: false });
}

function combineMappings(earlier, later, inner, { patch_directives, exclusive_keys }) {
  const keys = Object.keys(later).filter((key) => !(patch_directives && key === "$patch"));
  const members = Object.fromEntries(keys.map((key) => [key, inner(earlier?.[key], later[key], key)]));
  const set = exclusive_keys.filter((key) => isSet(later[key]) && members[key] !== undefined);
  const isDisplaced = (key) => set.length > 0 && exclusive_keys.includes(key) && !set.includes(key);
  const merged = { ...earlier, ...members };
  for (const key of Object.keys(earlier ?? {}).filter(isDisplaced)) {
    merged[key] = keys.includes(key) ? inner(undefined, later[key], key) : undefined;
  }
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined));
}

function combineLists(earlier, later, inner, settings) {
  const { list_merge_strategy: strategy, knockout_prefix: prefix } = settings;
  const isMarked = (value) => prefix !== undefined && typeof value === "string" && value.startsWith(prefix);
  const unmarked = (value) => (isMarked(value) ? value.slice(prefix.length) : value);
  const whole = (element) => (settings.patch_directives ? withoutDirectives(element) : element);
  if (strategy === "replace") return later.map(whole);
  if (strategy === "merge") {
    return [...later.map((one, i) => inner(earlier?.[i], one, i)), ...(earlier ?? []).slice(later.length)];
  }
  if (strategy === "merge_matching") return combineMatching(earlier, later, inner);
  if (strategy !== "merge_by_key") {
    const unwanted = later.filter(isMarked).map(unmarked);
    const staying = (earlier ?? []).filter((one) => !unwanted.some((text) => sameText(text, one)));
    const all = [...staying, ...later.filter((one) => !isMarked(one)).map(whole)];
    const isFirst = (one, i) => all.findIndex((other) => equal(one, other)) === i;
    return earlier && strategy === "union" ? all.filter(isFirst) : all;
  }

  const idOf = (element) => identity(element, settings);
  const same = (id) => (element) => id !== undefined && equal(idOf(element), id);
  const deletes = (one) => settings.patch_directives && directiveOn(one) === "delete";
  const markers = later.filter((one) => idOf(one) && (deletes(one) || idOf(one).some(isMarked)));
  const names = (marker, one) =>
    shape(marker) === shape(one) &&
    idOf(one)?.every((part, i) => sameText((deletes(marker) ? idOf(marker) : idOf(marker).map(unmarked))[i], part));
  const kept = later.filter((one) => !markers.includes(one));
  if (earlier) {
    const repeatsIn = (side) => side.filter((one) => side.filter(same(idOf(one))).length > 1);
    const isMeant = (one) => kept.some(same(idOf(one))) || markers.some((marker) => names(marker, one));
    if (repeatsIn(kept).length > 0 || repeatsIn(earlier).some(isMeant)) refuse();
    if (settings.keyless_strategy === "abort" && ![...earlier, ...kept].every(idOf)) refuse();
  }
  const staying = (earlier ?? []).filter((one) => !markers.some((marker) => names(marker, one)));
  const result = [...staying];
  const insertedBefore = staying.map(() => []);
  for (const one of kept) {
    const at = staying.findIndex(same(idOf(one)));
    const merged = inner(staying[at], one, 0);
    const isThere = () =>
      [...result, ...insertedBefore.flat()].some((other) => equal(other, merged) || equal(other, one));
    if (earlier && !idOf(one) && settings.keyless_strategy === "union" && isThere()) continue;
    result[at < 0 ? result.length : at] = merged;
    if (at >= 0 && settings.insert_strategy === "as_written") insertedBefore[at] = result.splice(staying.length);
  }
  return result.flatMap((one, i) => [...(insertedBefore[i] ?? []), one]);
}

function combineMatching(earlier = [], later, inner) {
  const match = (a, b) => {
    if (shape(a) !== MAPPING || shape(b) !== MAPPING) return false;
    const shared = Object.keys(a).filter((key) => key in b && shape(a[key]) === LITERAL && shape(b[key]) === LITERAL);
    return shared.length > 0 && shared.every((key) => a[key] === b[key]);
  };
  const hasRepeats = (list) => list.some((a, i) => list.slice(0, i).some((b) => match(a, b)));
  const [merged, appended] = [[...earlier], []];
  for (const one of later) {
    const at = hasRepeats(earlier) || hasRepeats(later) ? -1 : merged.findIndex((other) => match(other, one));
    if (at < 0) appended.push(inner(undefined, one, 0));
    else merged[at] = inner(merged[at], one, 0);
  }
  return [...merged, ...appended];
}

function identity(element, { merge_keys, key_defaults, key_separator }) {
  if (typeof element === "string" && key_separator) return [element.split(key_separator)[0], "is", "a string"];
  const values = merge_keys.map(
    (key) => (shape(element) === MAPPING ? element[key] : null) ?? key_defaults[key] ?? null,
  );
  const withoutDefault = values.filter((_, i) => !isSet(key_defaults[merge_keys[i]]));
  if (withoutDefault.length > 0) return withoutDefault.some(isSet) ? values : undefined;
  return values.some((value, i) => !equal(value, key_defaults[merge_keys[i]] ?? null)) ? values : undefined;
}

function sameText(a, b) {
  return equal(a, b) || ([a, b].every((one) => one !== null && shape(one) === LITERAL) && String(a) === String(b));
}

function speaksOfList(element) {
  const others = Object.entries(element ?? {}).filter(([key, value]) => key !== "$patch" && value !== null);
  return ["replace", "merge"].includes(element?.$patch) && others.length === 0;
}

function directiveOn(value) {
  if (shape(value) !== SEQUENCE) return value?.$patch;
  return value.some((one) => speaksOfList(one) && one.$patch === "replace") ? "replace" : undefined;
}

/** For an element that is taken as it is. */
function withoutDirectives(value) {
  if (value?.$patch === "delete") refuse();
  if (shape(value) === SEQUENCE) return value.filter((one) => !speaksOfList(one)).map(withoutDirectives);
  if (shape(value) === LITERAL) return value;
  const kept = Object.entries(value).filter(([key, member]) => key !== "$patch" && member?.$patch !== "delete");
  return Object.fromEntries(kept.map(([key, member]) => [key, withoutDirectives(member)]));
}

function sorted(list) {
  const [numbers, strings] = ["number", "string"].map((type) => list.filter((one) => typeof one === type));
  return numbers.length + strings.length < list.length
    ? refuse()
    : [...numbers.sort((a, b) => a - b), ...strings.sort()];
}

function decoded(text) {
  try {
    return text === "" ? [] : [JSON.parse(text)];
  } catch {
    return refuse();
  }
}
