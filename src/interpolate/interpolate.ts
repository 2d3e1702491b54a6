import { checkDepth, Growth } from "../cty/growth.ts";
import { textAsWritten, writtenAs } from "../cty/nodes.ts";
import { mapMembers, rebuildMapping, rebuildSequence } from "../cty/rebuild.ts";
import { STRING } from "../cty/type.ts";
import { hasKnownOrder, mayBeNull, mayHaveShape, reveal, someValue } from "../cty/unknown.ts";
import type { Container, Mapping, Sequence, Value } from "../cty/value.ts";
import {
  describe,
  isContainer,
  isMapping,
  isSequence,
  memberAt,
  stepsOf,
  stringValue,
  tupleValue,
  unknownValue,
} from "../cty/value.ts";
import { InputError, isRefusal } from "../errors/errors.ts";
import { type Problem, Problems } from "../errors/problem.ts";
import { normalized } from "../errors/text.ts";
import { describeTrail, type Step, stepsOfTrail, type Trail } from "../errors/trail.ts";
import { listedByPath } from "../errors/wording.ts";
import type { Lookup } from "../paths/follow.ts";
import type { SinglePath } from "../paths/path.ts";
import { Finder, type Workings } from "./finder.ts";
import { asksForOwnKey, describeMissing, nameOf, OWN_KEY } from "./missing.ts";
import { Renaming } from "./renaming.ts";
import { keyAbove, mapAround, type Part, Spot, Spots } from "./spots.ts";
import { call, runTask, type Task } from "./task.ts";
import { hasReferences, interpolatedUnknown, type Reference, readTemplate, spreadIn } from "./template.ts";

export interface InterpolateOptions {
  readonly variables: Value;
  readonly missing: "error" | "keep" | "empty";
  /** Whether to read a string that has `%{` in it, or an unknown, for references. By default all are read. */
  readsValue?(value: Value, trail: Trail): boolean;
  /** The same for a key that has `%{` in it. `trail` ends in that key. */
  readsKey?(key: string, mapping: Mapping, trail: Trail): boolean;
  /**
   * Whether an unknown item of a list may prove to be a spread, which hides the length of that list. By default it is
   * taken for one element, because it is nearly always an id, and a `count` may depend on that length.
   */
  readonly unknownsMaySpread?: boolean;
  /** Top-level keys that an earlier step has removed. Their author still sees them, and must be told why they are gone. */
  readonly takenOut?: readonly string[];
}

const CYCLE_SHOWN = 10;

/**
 * Replaces the references in the strings and keys of a value, as Hiera does. Each string is worked out once, when the
 * walk or another reference first needs it. `template.ts` reads a string, `finder.ts` follows a reference's path, and
 * `spots.ts` keeps what has been worked out.
 *
 * What is wrong is added to `problems`, under the trail that the string or key has in `root`, and the result is then
 * of no use. A string that fails counts as unknown from there on. Nothing fails for an unknown, so the work goes on to
 * find the other problems, and none is reported that only follows from the first.
 *
 * @example
 * // root is { port = 80, url = "db:%{port}" }, and the result { port = 80, url = "db:80" }
 * fillReferences(root, { variables: objectValue(new Map()), missing: "error" }, problems);
 */
export function fillReferences(root: Value, options: InterpolateOptions, problems: Problems): Value {
  const interpolation = new Interpolation(root, options, problems);
  return runTask(interpolation.resolved(interpolation.top));
}

/** Like `fillReferences`, but it throws the problems as one error. */
export function interpolateValue(root: Value, options: InterpolateOptions): Value {
  const problems = new Problems();
  const result = fillReferences(root, options, problems);
  const { kept, count } = problems;
  if (!kept[0]) return result;
  throw new InputError(count === 1 ? kept[0] : listedByPath("the references cannot be filled in", kept, count));
}

/** A string or key that is being filled in. */
interface Referrer {
  readonly trail: Trail;
  /** The container that has it as a member or as a key. */
  readonly holder: Spot | undefined;
}

class Interpolation implements Workings {
  readonly spots: Spots;
  readonly top: Part;
  /** What is being worked out, outermost first. */
  private readonly open: Spot[] = [];
  /** The strings and keys among those. */
  private readonly referrers: Trail[] = [];
  private readonly startsOfCycles = new Set<Spot>();
  private readonly finder = new Finder(this);
  readonly growth: Growth;

  constructor(
    root: Value,
    private readonly options: InterpolateOptions,
    private readonly problems: Problems,
  ) {
    this.growth = new Growth("the references", (scale) => scale.weigh(root) + scale.weigh(options.variables));
    this.spots = new Spots(options.readsValue ?? (() => true), options.unknownsMaySpread === true);
    this.top = this.spots.top(root);
  }

  *resolved(spot: Part): Task<Value> {
    if (!(spot instanceof Spot)) return spot;
    if (spot.result) return spot.result;
    if (spot.depth !== undefined) return this.cycle(spot);
    spot.depth = this.open.push(spot) - 1;
    const { value } = spot;
    let result = value.kind === "unknown" ? interpolatedUnknown(value) : value;
    if (value.kind === "string") {
      const referrer = { trail: spot.trail, holder: spot.around };
      const spread = spot.spreads ? spreadIn(value.value) : undefined;
      if (spread) result = yield* call(this.spread(spread, value, referrer));
      else result = inPlaceOf(value, yield* call(this.filled(value.value, referrer, "value")));
    } else if (isContainer(value)) result = yield* call(this.resolvedMembers(spot, value));
    this.open.pop();
    spot.depth = undefined;
    spot.result = result;
    return result;
  }

  renamingOf(spot: Spot, mapping: Mapping): Renaming | null {
    if (spot.renaming !== undefined) return spot.renaming;
    const parent = spot.trail;
    const keys = [...mapping.entries.keys()].filter(
      (step) => hasReferences(step) && this.options.readsKey?.(step, mapping, { parent, step }) !== false,
    );
    const fill = (step: string): Task<Value> => this.filled(step, { trail: { parent, step }, holder: spot }, "key");
    spot.renaming = keys.length > 0 ? new Renaming(keys, fill) : null;
    return spot.renaming;
  }

  private *resolvedMembers(spot: Spot, container: Container): Task<Value> {
    const members = new Map<Step, Value>();
    const spreads = new Set<Step>();
    for (const [step, value] of stepsOf(container)) {
      const member = this.spots.member(spot, step, value);
      if (!(member instanceof Spot)) continue;
      const result = member.result ?? (yield* call(this.resolved(member)));
      // What many paths share is worked out once, but it grows the result at each of them.
      if (member.isTaken) this.growth.spend(Math.max(0, this.growth.weigh(result) - this.growth.weigh(value)));
      member.isTaken = true;
      members.set(step, result);
      if (member.spreads) spreads.add(step);
    }
    if (isSequence(container) && spreads.size > 0) return withSpreads(container, members, spreads);
    const renaming = isMapping(container) ? this.renamingOf(spot, container) : null;
    if (renaming && isMapping(container)) return yield* call(this.renamed(spot, container, renaming, members));
    return mapMembers(container, (member, step) => members.get(step) ?? member);
  }

  private *renamed(spot: Spot, mapping: Mapping, renaming: Renaming, members: ReadonlyMap<Step, Value>): Task<Value> {
    yield* call(renaming.fillAll());
    const entries = new Map<string, Value>();
    const keys = new Map<string, string>();
    for (const [key, member] of mapping.entries) {
      const name = renaming.has(key) ? yield* call(renaming.nameOf(key)) : stringValue(key);
      // A key that is still being worked out has asked for the very map that holds it.
      if (name === "at work") return this.cycle(spot);
      if (name.kind !== "string") continue;
      const other = keys.get(name.value);
      if (other !== undefined) this.sameKey(spot.trail, renaming.has(key) ? [key, other] : [other, key]);
      keys.set(name.value, key);
      entries.set(name.value, members.get(key) ?? member);
    }
    if (entries.size < mapping.entries.size) return someValue();
    return writtenAs(rebuildMapping(mapping, entries), mapping.written);
  }

  /** A string with its references replaced. */
  private *filled(template: string, referrer: Referrer, role: "key" | "value"): Task<Value> {
    const parts = readTemplate(template);
    let text: string | undefined = "";
    for (const part of parts) {
      const value = typeof part === "string" ? stringValue(part) : yield* call(this.valueFor(part, referrer));
      if (typeof part !== "string") this.growth.spend(this.growth.weigh(value));
      if (typeof part !== "string" && parts.length === 1 && role === "value" && !part.asText) {
        checkDepth(value, stepsOfTrail(referrer.trail).length);
        return value;
      }
      const piece = value.kind === "unknown" ? undefined : textAsWritten(value);
      if (typeof part !== "string" && piece === undefined && value.kind !== "unknown") {
        const says = `${nameOf(part)} in ${role === "key" ? "the key" : "text"} finds ${describe(value)}`;
        this.fail(referrer.trail, { says, advice: "there it must find a string, number or bool" });
      }
      text = text === undefined || piece === undefined ? undefined : text + piece;
    }
    return text === undefined ? someValue(STRING) : stringValue(normalized(text));
  }

  /** The elements that a list item gives, as a list, or else an unknown. */
  private *spread(reference: Reference, item: Value, referrer: Referrer): Task<Value> {
    const list = reveal(yield* call(this.valueFor(reference, referrer)));
    if (list.kind === "null") return tupleValue([]);
    if (list.kind === "unknown" && (mayBeNull(list) || mayHaveShape(list, "sequence"))) return unknownValue();
    if (!isSequence(list)) {
      const says = `a spread finds ${describe(list)}, but needs a list`;
      return this.fail(referrer.trail, { says, advice: "to make that value one item, remove the three dots" });
    }
    if (!hasKnownOrder(list)) return unknownValue();
    this.growth.spend(this.growth.weigh(list));
    checkDepth(list, stepsOfTrail(referrer.trail).length - 1);
    // An element keeps its own place. One from a variable has none, and goes by the item that brought it.
    const lacksPlace = (element: Value): boolean => !element.written;
    if (!item.written || !list.items.some(lacksPlace)) return list;
    return tupleValue(list.items.map((element) => (lacksPlace(element) ? inPlaceOf(item, element) : element)));
  }

  private *valueFor(reference: Reference, { trail, holder }: Referrer): Task<Value> {
    const { path, lookIn, dots } = reference;
    const start = dots > 0 ? mapAround(holder, dots) : undefined;
    const lookups: Lookup[] = [];
    this.referrers.push(trail);
    try {
      if (path && lookIn !== "value") lookups.push(this.finder.inFinished(this.options.variables, path));
      if (path && start) lookups.push(yield* call(this.fromMap(start, path)));
      if (path && dots === 0 && lookIn !== "variables" && lookups.every(({ kind }) => kind === "missing")) {
        lookups.push(yield* call(this.finder.find(this.top, path, undefined)));
      }
    } catch (error) {
      // A selector has met two elements that fit it.
      if (!isRefusal(error)) throw error;
      return this.fail(trail, error.problem);
    } finally {
      this.referrers.pop();
    }
    const last = lookups.at(-1);
    if (last?.kind === "found") return last.value;
    if (last?.kind === "unknown") return unknownValue();
    if (this.options.missing === "error") {
      const deadEnds = lookups.filter((one) => one.kind === "missing");
      return this.fail(trail, describeMissing(reference, deadEnds, holder, this.options.takenOut));
    }
    const kept = this.options.missing === "keep" ? [stringValue(reference.source)] : [];
    return path && reference.spreads ? tupleValue(kept) : (kept[0] ?? stringValue(""));
  }

  /**
   * Follows the path of a relative reference. Only a key that is written as `@key` wins over the map's own key. To look
   * among those that references make would turn `{ name = "%{.@key}", "%{.name}-db" = 1 }` into a cycle.
   */
  private *fromMap(start: Spot, path: SinglePath): Task<Lookup> {
    const above = asksForOwnKey(path) && !memberAt(start.value, OWN_KEY) ? keyAbove(start) : undefined;
    if (!above) return yield* call(this.finder.find(start, path, start.trail));
    const renaming = this.renamingOf(above.map, above.map.value as Mapping);
    const name = renaming?.has(above.key) ? yield* call(renaming.nameOf(above.key)) : stringValue(above.key);
    return this.finder.inFinished(name === "at work" ? this.cycle(above.map) : name, path.slice(1), start.trail);
  }

  private sameKey(parent: Trail, [step, other]: readonly [withReference: string, other: string]): void {
    const otherPath = describeTrail({ parent, step: other });
    this.fail({ parent, step }, { says: `this key and ${otherPath} become one key`, advice: "rename or remove one" });
  }

  private cycle(start: Spot): Value {
    if (this.startsOfCycles.has(start)) return unknownValue();
    this.startsOfCycles.add(start);
    const next = (start.depth ?? this.open.length - 2) + 1;
    const shown = [start, ...this.open.slice(next, next + CYCLE_SHOWN - 1), start];
    const hidden = this.open.length - next + 1 - CYCLE_SHOWN;
    const says = (): string => {
      const paths = shown.map(({ trail }) => describeTrail(trail));
      if (hidden > 0) paths.splice(-1, 0, `${hidden} more`);
      return `the references go round in a cycle: ${paths.join(" -> ")}`;
    };
    return this.fail(this.referrers.at(-1), { says, advice: "give one of them a plain value", rule: start.value });
  }

  /** Notes a problem, and gives the unknown that stands for what has failed. */
  private fail(trail: Trail, problem: Problem): Value {
    this.problems.add({ ...problem, path: stepsOfTrail(trail) });
    return unknownValue();
  }
}

/** A list with its `members` replaced. Those at the positions `spreads` are lists, which give their elements. */
function withSpreads(list: Sequence, members: ReadonlyMap<Step, Value>, spreads: ReadonlySet<Step>): Value {
  const items: Value[] = [];
  for (const [position, given] of list.items.entries()) {
    const member = members.get(position) ?? given;
    if (!spreads.has(position)) items.push(member);
    else if (isSequence(member)) for (const element of member.items) items.push(element);
    else return writtenAs(someValue(), list.written);
  }
  return writtenAs(rebuildSequence(list, { items, ordered: hasKnownOrder(list) }), list.written);
}

/** What a string has become stands where the string was written. A value that was taken whole also keeps its own place. */
function inPlaceOf({ written }: Value, result: Value): Value {
  if (!written) return result;
  return writtenAs(result, {
    text: written.text,
    offset: written.offset,
    original: result.written ?? written.original,
  });
}
