/**
 * The step `extends_key`. It finds the maps that name parents in the merged draft, and works out each parent before
 * `inherit.ts` merges the map again on top of it.
 *
 * A parent counts as it is after its own `extends`, those of the maps around it, and those of the maps inside it. So a
 * part of the draft is dealt with in two stages. It is *expanded* once its own parents are under it, which must come
 * before any look at its members. It is *completed* once all its members are too. A path to a parent expands each part
 * on its way, and completes the last. A part that is asked for a stage that it is in the middle of closes a cycle.
 *
 * @example
 * // "small: {cpu: 1, gb: 2}\nweb: {extends: small, gb: 4}" gives web = { cpu = 1, gb = 4 }.
 */

import { checkDepth, type Growth } from "../cty/growth.ts";
import { mayHaveShape, revealAsNotNull, someValue } from "../cty/unknown.ts";
import { describe, isMapping, isSequence, type Mapping, unknownValue, type Value } from "../cty/value.ts";
import { isRefusal } from "../errors/errors.ts";
import { VALUES_PER_INHERITED } from "../errors/limits.ts";
import { describePath, describeTrail, trailOf } from "../errors/trail.ts";
import { call, runTask, type Task } from "../interpolate/task.ts";
import { type Draft, type MappingDraft, mayBeAbsent, orAbsent, valueDraft } from "../merge/draft.ts";
import { openSequence } from "../merge/lists/elements.ts";
import { openMapping } from "../merge/mappings.ts";
import type { Fold } from "../merge/merging.ts";
import { ElementIndexes } from "../paths/element-index.ts";
import { follow } from "../paths/follow.ts";
import type { SinglePath } from "../paths/path.ts";
import { type Inheritance, TEMPLATES } from "./inherit.ts";
import { inheritedTwins } from "./inherited-twins.ts";
import { BrokenParent, findsNothing, parentPathsIn, pathTextOf } from "./parent-paths.ts";
import { Part } from "./parts.ts";
import { withoutRemoved } from "./removals.ts";
import type { Report } from "./report.ts";

const CYCLE_SHOWN = 10;

export interface ExtendOptions {
  readonly inheritance: Inheritance;
  readonly variables: Value;
  readonly fold: Fold;
  readonly growth: Growth;
  /** Without it, a parent that cannot be found is skipped. */
  readonly report: Report | undefined;
}

interface Stage {
  readonly name: "expanding" | "expanded" | "completing" | "completed";
  /** How many maps were waiting for a parent when it began. */
  readonly waiting: number;
}

interface Parent {
  /** Its path, which tells whether two ways lead to one parent. */
  readonly id: string;
  readonly value: Mapping;
  readonly lineage: Lineage | undefined;
}

/** A map that extends others, as it was without them. */
interface Lineage {
  readonly part: Part;
  readonly own: MappingDraft;
  readonly parents: readonly Parent[];
}

/** Gives the draft with all parents in their place, and without `_templates`. */
export function extendMaps(merged: Draft, options: ExtendOptions): Draft {
  const top = new Part(merged, [], options.fold.scope);
  runTask(new Extension(top, options).complete(top));
  const { draft } = top;
  // Whatever type an unknown has, it may yet lose `_templates`.
  if (draft.kind === "alternatives" || (draft.kind === "value" && draft.value.kind === "unknown")) return unknownMap();
  const opened = openMapping(draft, options.fold.hooks);
  opened?.entries.delete(TEMPLATES);
  return opened ?? draft;
}

function unknownMap(): Draft {
  return valueDraft(someValue(), "several");
}

class Extension {
  private readonly stages = new Map<Part, Stage>();
  private readonly lineages = new Map<Part, Lineage>();
  /** The maps that are waiting for a parent, the first to wait first. */
  private readonly waiting: Part[] = [];
  /** By the text that names them. A parent that has been found is complete, so it is the same for every map. */
  private readonly found = new Map<string, readonly (Parent | "unknown")[]>();
  private readonly indexes = new ElementIndexes();

  constructor(
    private readonly top: Part,
    private readonly options: ExtendOptions,
  ) {}

  *complete(part: Part): Task<void> {
    const stage = this.stages.get(part);
    if (stage?.name === "completed") return;
    if (stage?.name === "completing") throw this.cycle(stage);
    yield* this.expand(part);
    this.enter(part, "completing");
    try {
      for (const [step, draft] of part.drafts()) {
        if (this.options.inheritance.mayExtend(draft)) yield* call(this.complete(part.member(step)));
      }
    } catch (error) {
      this.enter(part, "expanded");
      throw error;
    }
    this.enter(part, "completed");
    const { report } = this.options;
    if (report && !part.isCopy) inheritedTwins(part, (item) => this.lineages.get(item)?.own).forEach(report.add);
  }

  private *expand(part: Part): Task<void> {
    const stage = this.stages.get(part);
    if (stage?.name === "expanding") throw this.cycle(stage);
    if (stage) return;
    this.enter(part, "expanding");
    if (this.options.inheritance.mayExtend(part.draft)) part.replace(yield* this.expanded(part));
    this.enter(part, "expanded");
  }

  private enter(part: Part, name: Stage["name"]): void {
    this.stages.set(part, { name, waiting: this.waiting.length });
  }

  /** A part's draft with its own parents under it, and opened, so that its members can be replaced. */
  private *expanded(part: Part): Task<Draft> {
    const { fold, inheritance, report } = this.options;
    const { draft, path } = part;
    // An unknown has blended what several layers wrote here, and so hides what extends what.
    if (draft.kind === "alternatives" || (draft.kind === "value" && typeof draft.source !== "number")) {
      const unknown = valueDraft(unknownValue(), "several");
      return mayBeAbsent(draft) ? orAbsent(unknown) : unknown;
    }
    const own = openMapping(draft, fold.hooks);
    if (!own) return openSequence(fold, draft) ?? draft;
    const setting = inheritance.settingOf(own, path, report);
    if (!setting) return own;
    if (!part.isCopy) inheritance.markers.reopen(own, path);
    const parents = setting.kind === "unknown" ? "unknown" : yield* this.parentsOf(part, setting);
    if (parents === "unknown") return unknownMap();
    const lineage = { part, own, parents };
    this.lineages.set(part, lineage);
    return yield* this.inherit(lineage, part, new Set());
  }

  private *parentsOf(part: Part, setting: Value): Task<Parent[] | "unknown"> {
    const { report } = this.options;
    const parents: Parent[] = [];
    let isUnknown = false;
    this.waiting.push(part);
    for (const item of isSequence(setting) ? setting.items : setting.kind === "null" ? [] : [setting]) {
      try {
        const text = pathTextOf(item);
        for (const parent of this.found.get(text) ?? (yield* call(this.find(text, part)))) {
          if (parent === "unknown") isUnknown = true;
          else parents.push(parent);
        }
      } catch (error) {
        if (!(error instanceof BrokenParent)) throw error;
        report?.add({ ...error.problem, place: item.written ?? setting.written, path: part.path });
        // Nothing fails for an unknown, so no problem is reported that only follows from this one.
        isUnknown ||= report !== undefined;
      }
    }
    this.waiting.pop();
    return isUnknown ? "unknown" : parents;
  }

  private *find(text: string, child: Part): Task<(Parent | "unknown")[]> {
    const parents: (Parent | "unknown")[] = [];
    for (const path of parentPathsIn(text, this.options.variables)) {
      parents.push(path === "unknown" ? path : yield* this.parentAt(path, child));
    }
    this.found.set(text, parents);
    return parents;
  }

  private *parentAt(path: SinglePath, child: Part): Task<Parent | "unknown"> {
    let [part, rest] = [this.top, path];
    for (const step of path) {
      if (part === child) throw outOfReach("a part of itself");
      yield* this.expand(part);
      if (part.draft.kind === "value" || part.draft.kind === "alternatives") break;
      const next = asParentsFault(() => part.stepInto(step, this.indexes));
      if (next === "unknown") return next;
      if (!(next instanceof Part)) throw findsNothing(next, part.groupsThatHave(step));
      [part, rest] = [next, rest.slice(1)];
    }
    if (child.isInside(part)) throw outOfReach(`${describePath(part.path)}, which it is a part of`);
    yield* this.complete(part);
    const lookup = asParentsFault(() => follow(part.value, rest, trailOf(part.path), this.indexes));
    if (lookup.kind === "missing") throw findsNothing(lookup);
    const value = revealAsNotNull(lookup.value);
    const mayBeMap = value.kind === "unknown" && mayHaveShape(value, "mapping");
    // An inherited value goes by its own place, which is not certain if an unknown hides which layer it came from.
    const hidesPlaces = this.options.fold.hooks.explaining && !hasCertainSources(part.draft);
    if (lookup.kind === "unknown" || mayBeMap || hidesPlaces) return "unknown";
    const id = describeTrail(lookup.trail);
    if (!isMapping(value)) throw new BrokenParent(`the parent ${id} is ${describe(value)}, but must be a map`);
    return { id, value, lineage: rest.length === 0 ? this.lineages.get(part) : undefined };
  }

  /** Merges a map over its parents, leaving out those that are `counted` because an earlier parent has brought them. */
  private *inherit({ own, parents }: Lineage, part: Part, counted: Set<string>): Task<Draft> {
    const { inheritance, fold, growth } = this.options;
    let values: Value[] = [];
    for (const parent of parents) {
      if (counted.has(parent.id)) continue;
      // Along a plain chain nothing can be shared, and the search would take quadratic time.
      const ancestors = parents.length > 1 || counted.size > 0 ? this.ancestorsOf([parent]) : new Map<string, Parent>();
      const shared = [...ancestors.values()].filter(({ id }) => counted.has(id));
      // What a shared ancestor has itself removed from one further up was taken out when that ancestor was counted.
      const furtherUp = this.ancestorsOf(shared);
      for (const { value: before } of shared.filter(({ id }) => !furtherUp.has(id))) {
        growth.spend(values.reduce((sum, one) => sum + growth.weigh(one), 0));
        values = values.map((one) => withoutRemoved(one, { before, after: parent.value }, part.scope));
      }
      const { lineage } = parent;
      const value = lineage && shared.length > 0 ? yield* call(this.withoutCounted(lineage, counted)) : parent.value;
      for (const id of [parent.id, ...ancestors.keys()]) counted.add(id);
      checkDepth(value, part.path.length);
      growth.spend(VALUES_PER_INHERITED * growth.weigh(value));
      values.push(value);
    }
    if (!values.every(isMapping)) return unknownMap();
    // A copy lacks some of its parents, so its markers may well find nothing.
    const hooks = part.isCopy ? { ...fold.hooks, noteUnmatched: () => {} } : fold.hooks;
    return inheritance.under(values, own, { scope: part.scope, path: part.path, hooks });
  }

  /** What a parent would be without the ancestors that are counted already. */
  private *withoutCounted(lineage: Lineage, counted: Set<string>): Task<Value> {
    const copy = new Part(lineage.own, lineage.part.path, lineage.part.scope, true);
    copy.replace(yield* this.inherit(lineage, copy, counted));
    this.enter(copy, "expanded");
    yield* call(this.complete(copy));
    return copy.value;
  }

  /** By their ids. */
  private ancestorsOf(parents: readonly Parent[]): Map<string, Parent> {
    const found = new Map<string, Parent>();
    const addParents = ({ lineage }: Parent): void => {
      this.options.growth.spend(lineage?.parents.length ?? 0);
      for (const one of lineage?.parents ?? []) found.set(one.id, one);
    };
    parents.forEach(addParents);
    // A loop over a map also visits what is added on the way.
    found.forEach(addParents);
    return found;
  }

  private cycle({ waiting }: Stage): BrokenParent {
    const paths = this.waiting.slice(waiting, waiting + CYCLE_SHOWN).map(({ path }) => describePath(path));
    const hidden = this.waiting.length - waiting - CYCLE_SHOWN;
    const way = [...paths, ...(hidden > 0 ? [`${hidden} more`] : []), paths[0]].join(" -> ");
    return new BrokenParent({ says: `the parents go round in a cycle: ${way}`, advice: "remove one of those parents" });
  }
}

function outOfReach(what: string): BrokenParent {
  const advice = "extend a map that stands beside it";
  return new BrokenParent({ says: `a map cannot extend ${what}, since that is a cycle`, advice });
}

function hasCertainSources(draft: Draft): boolean {
  if (draft.kind === "alternatives" || typeof draft.source !== "number") return false;
  if (draft.kind === "sequence") return draft.elements.every((element) => hasCertainSources(element.draft));
  return draft.kind === "value" || [...draft.entries.values()].every(hasCertainSources);
}

/** A selector that fits two elements is a mistake in the parent's path like any other. */
function asParentsFault<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isRefusal(error) ? new BrokenParent(error.problem) : error;
  }
}
