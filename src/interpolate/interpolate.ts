import { checkDepth, Growth } from "../cty/growth.ts";
import { textAsWritten, writtenAs } from "../cty/nodes.ts";
import { mapMembers, rebuildMapping } from "../cty/rebuild.ts";
import { STRING } from "../cty/type.ts";
import { reveal, someValue } from "../cty/unknown.ts";
import type { Container, Mapping, Value } from "../cty/value.ts";
import { describe, isContainer, isMapping, stepsOf, stringValue, unknownValue } from "../cty/value.ts";
import { InputError, isRefusal } from "../errors/errors.ts";
import type { Words } from "../errors/problem.ts";
import { Problems } from "../errors/problem.ts";
import { describeTrail, type Step, stepsOfTrail, type Trail } from "../errors/trail.ts";
import { listedByPath } from "../errors/wording.ts";
import type { Lookup } from "../paths/follow.ts";
import type { Located, Workings } from "./finder.ts";
import { Finder } from "./finder.ts";
import { describeMissing } from "./missing.ts";
import { Renaming } from "./renaming.ts";
import type { Task } from "./task.ts";
import { call, runTask } from "./task.ts";
import type { Reference } from "./template.ts";
import { hasReferences, readTemplate } from "./template.ts";
import { interpolatedUnknown } from "./unknown.ts";

export interface InterpolateOptions {
  readonly variables: Value;
  readonly missing: "error" | "keep" | "empty";
  /** Whether to read a string that has `%{` in it, or an unknown, for references. By default all are read. */
  readsValue?(value: Value, trail: Trail): boolean;
  /** The same for a key that has `%{` in it. `trail` ends in that key. */
  readsKey?(key: string, mapping: Mapping, trail: Trail): boolean;
}

const CYCLE_SHOWN = 10;

/**
 * Replaces the references in the strings and keys of a value, as Hiera does. Each string is worked out once, when the
 * walk or another reference first needs it.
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
  return runTask(new Interpolation(root, options, problems).resolved({ value: root, trail: undefined }));
}

/** Like `fillReferences`, but it throws the problems as one error. */
export function interpolateValue(root: Value, options: InterpolateOptions): Value {
  const problems = new Problems();
  const result = fillReferences(root, options, problems);
  const { kept, count } = problems;
  if (!kept[0]) return result;
  throw new InputError(count === 1 ? kept[0] : listedByPath("the references cannot be filled in", kept, count));
}

class Interpolation implements Workings {
  private readonly done = new Map<Value, Value>();
  /** The trails of what is being worked out, outermost first, and the position of each such value among them. */
  private readonly openTrails: Trail[] = [];
  private readonly open = new Map<Value, number>();
  /** The strings and keys among those. */
  private readonly referrers: Trail[] = [];
  private readonly startsOfCycles = new Set<Value>();
  private readonly renamings = new Map<Mapping, Renaming | undefined>();
  private readonly finder = new Finder(this);
  private readonly growth: Growth;

  constructor(
    private readonly root: Value,
    private readonly options: InterpolateOptions,
    private readonly problems: Problems,
  ) {
    this.growth = new Growth("the references", (scale) => scale.weigh(root) + scale.weigh(options.variables));
  }

  *resolved({ value, trail }: Located): Task<Value> {
    if (!mayChange(value)) return value;
    if (!isContainer(value) && this.options.readsValue?.(value, trail) === false) return value;
    const known = this.done.get(value);
    if (known) return known;
    if (this.open.has(value)) return this.cycle(value);
    this.open.set(value, this.openTrails.push(trail) - 1);
    const shown = reveal(value);
    let result = shown.kind === "unknown" ? interpolatedUnknown(shown) : shown;
    if (shown.kind === "string") result = inPlaceOf(shown, yield* call(this.filled(shown.value, trail, "value")));
    if (isContainer(shown)) result = yield* call(this.resolvedMembers(shown, trail));
    this.open.delete(value);
    this.openTrails.pop();
    this.done.set(value, result);
    return result;
  }

  renamingOf(mapping: Mapping, parent: Trail): Renaming | undefined {
    if (!this.renamings.has(mapping)) {
      const keys = [...mapping.entries.keys()].filter(
        (step) => hasReferences(step) && this.options.readsKey?.(step, mapping, { parent, step }) !== false,
      );
      const fill = (step: string): Task<Value> => this.filled(step, { parent, step }, "key");
      this.renamings.set(mapping, keys.length > 0 ? new Renaming(keys, fill) : undefined);
    }
    return this.renamings.get(mapping);
  }

  private *resolvedMembers(container: Container, parent: Trail): Task<Value> {
    const members = new Map<Step, Value>();
    for (const [step, value] of stepsOf(container)) {
      if (mayChange(value)) members.set(step, yield* call(this.resolved({ value, trail: { parent, step } })));
    }
    const renaming = isMapping(container) ? this.renamingOf(container, parent) : undefined;
    if (!renaming || !isMapping(container)) return mapMembers(container, (member, step) => members.get(step) ?? member);
    yield* call(renaming.fillAll());
    // A key that is still being worked out has asked for the very map that holds it.
    if (renaming.isAtWork) return this.cycle(container);
    const entries = new Map<string, Value>();
    const keys = new Map<string, string>();
    for (const [key, member] of container.entries) {
      const name = renaming.nameOf(key);
      if (name === undefined) continue;
      const other = keys.get(name);
      if (other !== undefined) this.sameKey(parent, renaming.has(key) ? [key, other] : [other, key]);
      keys.set(name, key);
      entries.set(name, members.get(key) ?? member);
    }
    return entries.size < container.entries.size
      ? someValue()
      : writtenAs(rebuildMapping(container, entries), container.written);
  }

  /** A string with its references replaced. */
  private *filled(template: string, trail: Trail, role: "key" | "value"): Task<Value> {
    const parts = readTemplate(template);
    let text: string | undefined = "";
    for (const part of parts) {
      const value = typeof part === "string" ? stringValue(part) : yield* call(this.valueFor(part, trail));
      if (typeof part !== "string") this.growth.spend(this.growth.weigh(value));
      if (typeof part !== "string" && parts.length === 1 && role === "value" && !part.asText) {
        checkDepth(value, stepsOfTrail(trail).length);
        return value;
      }
      const piece = value.kind === "unknown" ? undefined : textAsWritten(value);
      if (piece === undefined && value.kind !== "unknown") {
        const where = role === "key" ? "the key" : "text";
        const says = `a reference in ${where} finds ${describe(value)}`;
        this.fail(trail, { says, advice: "there it must find a string, number or bool" });
      }
      text = text === undefined || piece === undefined ? undefined : text + piece;
    }
    return text === undefined ? someValue(STRING) : stringValue(text.normalize("NFC"));
  }

  private *valueFor(reference: Reference, trail: Trail): Task<Value> {
    const { path, lookIn } = reference;
    const lookups: Lookup[] = [];
    this.referrers.push(trail);
    try {
      if (path && lookIn !== "value") lookups.push(this.finder.inFinished(this.options.variables, path));
      if (path && lookIn !== "variables" && lookups.every(({ kind }) => kind === "missing")) {
        lookups.push(yield* call(this.finder.find({ value: this.root, trail: undefined }, path)));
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
    if (this.options.missing !== "error") return stringValue(this.options.missing === "keep" ? reference.source : "");
    const deadEnds = lookups.filter((one) => one.kind === "missing");
    return this.fail(trail, describeMissing(reference, deadEnds));
  }

  private sameKey(parent: Trail, [step, other]: readonly [withReference: string, other: string]): void {
    const otherPath = describeTrail({ parent, step: other });
    this.fail({ parent, step }, { says: `this key and ${otherPath} become one key`, advice: "rename or remove one" });
  }

  private cycle(start: Value): Value {
    if (this.startsOfCycles.has(start)) return unknownValue();
    this.startsOfCycles.add(start);
    const first = this.open.get(start) ?? 0;
    const paths = [...this.openTrails.slice(first, first + CYCLE_SHOWN), this.openTrails[first]].map(describeTrail);
    const hidden = this.openTrails.length - first - CYCLE_SHOWN;
    if (hidden > 0) paths.splice(-1, 0, `${hidden} more`);
    const says = `the references go round in a cycle: ${paths.join(" -> ")}`;
    return this.fail(this.referrers.at(-1), { says, advice: "give one of them a plain value" });
  }

  /** Notes a problem, and gives the unknown that stands for what has failed. */
  private fail(trail: Trail, words: Words): Value {
    this.problems.add({ ...words, path: stepsOfTrail(trail) });
    return unknownValue();
  }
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

function mayChange(value: Value): boolean {
  return value.kind === "string" ? hasReferences(value.value) : isContainer(value) || value.kind === "unknown";
}
