// With `extends_key`, a marker that has removed nothing may yet remove what its map inherits. So the verdict of
// `unmatched_markers` waits until all maps have their parents.

import { nodesAlong, withoutTag } from "../cty/nodes.ts";
import { isContainer, stepsOf, type Value } from "../cty/value.ts";
import type { Problem } from "../errors/problem.ts";
import { keysIn, type Step } from "../errors/trail.ts";
import type { MappingDraft } from "../merge/draft.ts";
import type { Merging } from "../merge/merging.ts";

export class PendingMarkers {
  /** By the marker, and then by the keys that lead to it, since an alias can put one marker at many paths. */
  private readonly problems = new Map<Value, Map<string, Problem>>();

  constructor(private readonly namesParents: (map: Value) => boolean) {}

  note({ top }: Merging, marker: Value, problem: Problem): void {
    const { path = [] } = problem;
    // A later layer may remove the map that was written with `extends`, and its markers then never meet their parent.
    const around = nodesAlong(top.value, path.slice(top.depth, -1));
    if (around.some((node) => this.namesParents(withoutTag(node)))) return;
    this.problems.set(marker, (this.problems.get(marker) ?? new Map<string, Problem>()).set(keysIn(path), problem));
  }

  /** Withdraws the verdict on the markers of a map that has parents. Merging it again gives the verdict that counts. */
  reopen({ inputs }: MappingDraft, path: readonly Step[]): void {
    const visit = (value: Value, steps: readonly Step[]): void => {
      this.problems.get(value)?.delete(keysIn(steps));
      const content = withoutTag(value);
      for (const [step, member] of isContainer(content) ? stepsOf(content) : []) visit(member, [...steps, step]);
    };
    if (this.problems.size > 0) for (const input of inputs) visit(input, path);
  }

  unmatched(): Problem[] {
    return [...this.problems.values()].flatMap((byPath) => [...byPath.values()]);
  }
}
