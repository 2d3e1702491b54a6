// The keys of all layers as one tree, in which the elements of a list count as one. Rules are matched against it.

import { withoutTag } from "../cty/nodes.ts";
import { shapeOfKind } from "../cty/type.ts";
import { isContainer, kindOf, stepsOf, type Value } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import { type Path, type Progress, progressAt, progressInside } from "../paths/path.ts";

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

export interface Matches {
  readonly found: Outline[];
  /** Whether the path may also lead to something that cannot be seen. */
  mayHaveMore: boolean;
}

/** The places below `top` to which a rule's path leads. */
export function matchesOf(path: Path, top: Outline): Matches {
  const matches: Matches = { found: [], mayHaveMore: false };
  function visit(outline: Outline, progress: Progress): void {
    if (progress.includes(path.length)) matches.found.push(outline);
    const next = progress.flatMap((position) => path[position] ?? []);
    if (next.length === 0) return;
    matches.mayHaveMore ||= outline.isOpen;
    // A path without a wildcard here looks up its one key, so that many rules over many keys stay linear.
    const [only] = next;
    const keys = next.length === 1 && only && "key" in only ? [only.key] : outline.members.keys();
    for (const key of keys) {
      const member = outline.members.get(key);
      if (member)
        visit(
          member,
          progressInside(path, progress, (step) => "key" in step && step.key === key),
        );
    }
  }
  visit(top, progressAt(path, 0));
  return matches;
}
