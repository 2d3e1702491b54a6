// The keys of all layers as one tree, in which the elements of a list count as one. Rules are matched against it.

import { withoutTag } from "../cty/nodes.ts";
import { shapeOfKind } from "../cty/type.ts";
import { isContainer, kindOf, stepsOf, type Value } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import type { Path, PathStep } from "../paths/path.ts";

export interface Outline {
  /** The elements of a list are under `undefined`. */
  readonly members: Map<string | undefined, Outline>;
  /** For each layer that has a map or a list here, where it wrote that. */
  readonly containers: Map<number, Written | undefined>;
  /** Whether there may be members that cannot be seen, inside an unknown or an embedded document. */
  isOpen: boolean;
}

export function outlineOf(layers: readonly Value[]): Outline {
  const top = emptyOutline();
  for (const [layer, value] of layers.entries()) add(top, value, layer);
  return top;
}

function emptyOutline(): Outline {
  return { members: new Map(), containers: new Map(), isOpen: false };
}

function add(outline: Outline, node: Value, layer: number): void {
  const value = withoutTag(node);
  if (value.kind === "unknown" && shapeOfKind(kindOf(value)) !== "literal") outline.isOpen = true;
  if (!isContainer(value)) return;
  if (!outline.containers.has(layer)) outline.containers.set(layer, node.written);
  for (const [step, member] of stepsOf(value)) {
    const key = typeof step === "string" ? step : undefined;
    const inner = outline.members.get(key) ?? emptyOutline();
    outline.members.set(key, inner);
    add(inner, member, layer);
  }
}

/**
 * The places to which a path leads. Each step from them is worked out once, for all the rules that take it, so many
 * rules such as `**.name` cost one pass over the outline together.
 */
export class Matches {
  private members: Map<string | undefined, Outline[]> | undefined;
  private readonly next = new Map<string, Matches>();
  /** Whether a further step may lead to something that cannot be seen. */
  private readonly isOpen: boolean;

  constructor(
    readonly found: readonly Outline[],
    /** Whether the path may also lead to something that cannot be seen. */
    readonly mayHaveMore = false,
  ) {
    this.isOpen = mayHaveMore || found.some(({ isOpen }) => isOpen);
  }

  along(path: Path): Matches {
    return path.reduce((matches: Matches, step) => matches.after(step), this);
  }

  after(step: PathStep): Matches {
    const name = "key" in step ? `.${step.key}` : step.kind;
    let matches = this.next.get(name);
    if (!matches) {
      const found = this.foundAfter(step);
      matches = new Matches(found, this.isOpen || (step.kind === "**" && found.some(({ isOpen }) => isOpen)));
      this.next.set(name, matches);
    }
    return matches;
  }

  /** The members of all these places, by their keys. */
  byKey(): ReadonlyMap<string | undefined, readonly Outline[]> {
    if (this.members) return this.members;
    this.members = new Map();
    for (const { members } of this.found) {
      for (const [key, member] of members) {
        const others = this.members.get(key);
        if (others) others.push(member);
        else this.members.set(key, [member]);
      }
    }
    return this.members;
  }

  private foundAfter(step: PathStep): readonly Outline[] {
    if ("key" in step) return this.byKey().get(step.key) ?? [];
    if (step.kind === "*") return this.found.flatMap(({ members }) => [...members.values()]);
    const below = new Set<Outline>();
    const visit = (outline: Outline): void => {
      if (below.has(outline)) return;
      below.add(outline);
      outline.members.forEach(visit);
    };
    if (step.kind === "**") this.found.forEach(visit);
    return [...below];
  }
}
