// Finds what a reference names in a value that still holds references. It works out what each step looks at, and no
// more, so that a string may refer to its own siblings. A key is seen after its references, and a list after its spreads.

import { areEqual } from "../cty/equality.ts";
import type { Growth } from "../cty/growth.ts";
import { holdsForAll } from "../cty/unknown.ts";
import type { Mapping, Sequence, Value } from "../cty/value.ts";
import { isContainer, isMapping, isSequence, nullValue, objectValue, tupleValue, unknownValue } from "../cty/value.ts";
import { VALUES_PER_PLACE } from "../errors/limits.ts";
import type { Step, Trail } from "../errors/trail.ts";
import { ElementIndexes } from "../paths/element-index.ts";
import type { Lookup, Selector } from "../paths/follow.ts";
import { attributePaths, follow, positionFor, selectedElements, stepInto } from "../paths/follow.ts";
import type { SinglePath, SingleStep } from "../paths/path.ts";
import type { Renaming } from "./renaming.ts";
import { type Part, Spot, type Spots } from "./spots.ts";
import { call, type Task } from "./task.ts";

/** What the finder asks of the interpolation that it serves. */
export interface Workings {
  readonly spots: Spots;
  readonly growth: Growth;
  /** The part with all its references replaced. */
  resolved(part: Part): Task<Value>;
  /** Null where no key of the map holds a reference. */
  renamingOf(spot: Spot, mapping: Mapping): Renaming | null;
}

type Found = { readonly step: Step; readonly part: Part } | "missing" | "unknown";

/** The elements of a list after its spreads, counted from one end as far as a reference has needed them. */
interface Run {
  readonly elements: Part[];
  /** How many of the list's own items those come from. */
  items: number;
}

/** What is known so far of a list that references lead into. */
interface View {
  readonly fromStart: Run;
  readonly fromEnd: Run;
  /** By attribute, the list with each element cut down to that attribute, which is worked out. */
  readonly outlines: Map<string, Sequence>;
}

export class Finder {
  private readonly indexes = new ElementIndexes();
  private readonly views = new Map<Spot, View>();

  constructor(private readonly workings: Workings) {}

  /** Follows a path through a value in which nothing is left to work out. */
  inFinished(value: Value, path: SinglePath, trail?: Trail): Lookup {
    return follow(value, path, trail, this.indexes);
  }

  /** `from` is the trail of `start`. */
  *find(start: Part, path: SinglePath, from: Trail): Task<Lookup> {
    let [part, trail] = [start, from];
    for (const [position, step] of path.entries()) {
      // What a string or an unknown becomes shows only once it is worked out, and so does whether a set stays one.
      if (
        !(part instanceof Spot && isContainer(part.value)) ||
        (part.value.kind === "set" && step.kind !== "selector")
      ) {
        return this.inFinished(yield* call(this.workings.resolved(part)), path.slice(position), trail);
      }
      const value: Mapping | Sequence = part.value;
      const found: Found = yield* call(
        isMapping(value) ? this.entry(part, value, step) : this.element(part, value, step, trail),
      );
      if (found === "unknown") return { kind: "unknown", value: unknownValue() };
      if (found === "missing") return { kind: "missing", trail, value, step };
      [part, trail] = [found.part, { parent: trail, step: found.step }];
    }
    return { kind: "found", value: yield* call(this.workings.resolved(part)), trail };
  }

  private *entry(spot: Spot, mapping: Mapping, step: SingleStep): Task<Found> {
    if (!("key" in step)) return "missing";
    const renaming = mapping.entries.has(step.key) ? null : this.workings.renamingOf(spot, mapping);
    const written = renaming ? yield* call(renaming.keyFor(step.key)) : step;
    if (typeof written === "string") return written;
    const value = mapping.entries.get(written.key);
    return value ? { step: written.key, part: this.workings.spots.member(spot, written.key, value) } : "missing";
  }

  private *element(spot: Spot, list: Sequence, step: SingleStep, trail: Trail): Task<Found> {
    if (step.kind === "selector") return yield* call(this.selected(spot, list, step, trail));
    const position = positionFor(step, 0);
    if (position === undefined) return "missing";
    const index = position < 0 ? -position - 1 : position;
    const elements = yield* call(this.elements(spot, list, position < 0 ? "fromEnd" : "fromStart", index + 1));
    if (elements === "unknown") return elements;
    const part = elements[index];
    return part ? { step: position, part } : "missing";
  }

  /** At least `count` elements from one end, if the list has so many. */
  private *elements(spot: Spot, list: Sequence, end: "fromStart" | "fromEnd", count: number): Task<Part[] | "unknown"> {
    const run = this.viewOf(spot)[end];
    while (run.elements.length < count && run.items < list.items.length) {
      const position = end === "fromStart" ? run.items : list.items.length - 1 - run.items;
      const item = this.workings.spots.member(spot, position, list.items[position] as Value);
      if (item instanceof Spot && item.spreads) {
        // A reference that leads back here for a later element needs this very item, and so is a cycle.
        const spread = yield* call(this.workings.resolved(item));
        if (!isSequence(spread)) return "unknown";
        for (const element of end === "fromStart" ? spread.items : spread.items.toReversed())
          run.elements.push(element);
      } else run.elements.push(item);
      run.items++;
    }
    return run.elements;
  }

  private *selected(spot: Spot, list: Sequence, selector: Selector, trail: Trail): Task<Found> {
    const elements = yield* call(this.elements(spot, list, "fromStart", Number.POSITIVE_INFINITY));
    if (elements === "unknown") return elements;
    const at = ({ step }: { readonly step: Step }): Found & object => ({ step, part: elements[Number(step)] as Part });
    const view = this.viewOf(spot);
    // A spread brings an element for next to nothing, but a selector files each in an index.
    const brought = view.outlines.has(selector.attribute) ? 0 : Math.max(0, elements.length - list.items.length);
    this.workings.growth.spend(VALUES_PER_PLACE * brought);
    const outline = yield* call(this.outline(view, elements, selector));
    const selected = list.kind === "set" ? selectedElements(outline, selector, this.indexes) : undefined;
    if (selected?.members[0] && selected.members.length > 1) {
      // Elements of a set that become equal are one element.
      const values: Value[] = [];
      for (const member of selected.members) values.push(yield* call(this.workings.resolved(at(member).part)));
      const areOne = holdsForAll(values.slice(1), (value) => areEqual(value, values[0] ?? value));
      if (areOne === "yes" && !selected.mayBeMore) return at(selected.members[0]);
      if (areOne !== "no") return "unknown";
    }
    const member = stepInto(outline, selector, trail, this.indexes);
    return typeof member === "string" ? member : at(member);
  }

  private *outline({ outlines }: View, elements: readonly Part[], selector: Selector): Task<Sequence> {
    const items: Value[] = [];
    for (const element of elements) {
      // Working out an attribute can lead back here, and finish the outline first.
      const finished = outlines.get(selector.attribute);
      if (finished) return finished;
      items.push(element instanceof Spot ? yield* call(this.cutDown(element, selector)) : element);
    }
    const outline = tupleValue(items);
    outlines.set(selector.attribute, outline);
    return outline;
  }

  private *cutDown(element: Spot, selector: Selector): Task<Value> {
    for (const path of attributePaths(selector)) {
      const lookup = yield* call(this.find(element, path, element.trail));
      if (lookup.kind !== "missing") return objectValue(new Map([[selector.attribute, lookup.value]]));
    }
    return nullValue();
  }

  private viewOf(spot: Spot): View {
    const run = (): Run => ({ elements: [], items: 0 });
    const view = this.views.get(spot) ?? { fromStart: run(), fromEnd: run(), outlines: new Map<string, Sequence>() };
    this.views.set(spot, view);
    return view;
  }
}
