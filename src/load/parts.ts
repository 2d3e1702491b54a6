// A tree over the merged draft, in which a part can be found by its path and replaced. It grows only where it is used.

import { mapEntries } from "../cty/type.ts";
import { memberAt, nullValue, objectValue, tupleValue, type Value } from "../cty/value.ts";
import { type Step, trailOf } from "../errors/trail.ts";
import type { Draft, ElementDraft } from "../merge/draft.ts";
import { finish } from "../merge/finish.ts";
import { keyOf } from "../merge/lists/identity.ts";
import { liveElements } from "../merge/lists/order.ts";
import type { Scope } from "../merge/options/scope.ts";
import type { ElementIndexes } from "../paths/element-index.ts";
import { type DeadEnd, follow } from "../paths/follow.ts";
import { nameFrom } from "../paths/names.ts";
import type { SingleStep } from "../paths/path.ts";

export class Part {
  private members: Map<Step, Part> | undefined;
  private elements: readonly ElementDraft[] | undefined;
  /** For a list, its elements cut down to each attribute that a selector has asked for. */
  private outlines: Map<string, Value> | undefined;
  private finished: Value | undefined;

  constructor(
    private current: Draft,
    readonly path: readonly Step[],
    readonly scope: Scope,
    /** Set in a copy, which is no part of the result. */
    readonly isCopy = false,
    private readonly onReplace?: (draft: Draft) => void,
  ) {}

  get draft(): Draft {
    return this.current;
  }

  /** Read this only once nothing in the part will change any more. */
  get value(): Value {
    this.finished ??= finish(this.current);
    return this.finished;
  }

  /** Call this before any look at the members. */
  replace(draft: Draft): void {
    this.current = draft;
    this.onReplace?.(draft);
  }

  isInside({ path }: Part): boolean {
    return path.length < this.path.length && path.every((step, index) => step === this.path[index]);
  }

  /** A draft that is still a value has no members of its own. */
  *drafts(): Iterable<[Step, Draft]> {
    if (this.current.kind === "mapping") yield* this.current.entries;
    for (const [position, { draft }] of this.liveElements().entries()) yield [position, draft];
  }

  member(step: Step): Part {
    const part = this.members?.get(step) ?? this.newMember(step);
    this.members = (this.members ?? new Map<Step, Part>()).set(step, part);
    return part;
  }

  /** Takes one step of a path into a draft that is a mapping or a sequence. */
  stepInto(step: SingleStep, indexes: ElementIndexes): Part | DeadEnd | "unknown" {
    const { current } = this;
    if (current.kind === "mapping" && "key" in step && current.entries.has(step.key)) return this.member(step.key);
    if (current.kind === "sequence" && !current.ordered) return "unknown";
    const lookup = follow(this.outline(step), [step], trailOf(this.path), indexes);
    if (lookup.kind === "found") return this.member(lookup.trail?.step ?? 0);
    return lookup.kind === "unknown" ? "unknown" : lookup;
  }

  /** The paths at which a member has the step's key, as `sizes.small` has for `small`. People often leave out the group. */
  groupsThatHave(step: SingleStep): Step[][] {
    if (!("key" in step) || this.current.kind !== "mapping") return [];
    const has = (draft: Draft): boolean =>
      draft.kind === "mapping"
        ? draft.entries.has(step.key)
        : draft.kind === "value" && !!memberAt(draft.value, step.key);
    return [...this.current.entries].filter(([, draft]) => has(draft)).map(([key]) => [...this.path, key, step.key]);
  }

  /** A value that has just enough of the draft for `follow` to take the step, or to say why it cannot. */
  private outline(step: SingleStep): Value {
    const attribute = step.kind === "selector" ? step.attribute : "";
    const name = nameFrom(attribute);
    const cutDown = ({ draft }: ElementDraft): Value => objectValue(new Map([[attribute, keyOf(draft, name)]]));
    const outline =
      this.outlines?.get(attribute) ??
      (this.current.kind === "mapping"
        ? objectValue(mapEntries(this.current.entries, () => nullValue()))
        : tupleValue(this.liveElements().map(cutDown)));
    this.outlines = (this.outlines ?? new Map<string, Value>()).set(attribute, outline);
    return outline;
  }

  private liveElements(): readonly ElementDraft[] {
    this.elements ??= this.current.kind === "sequence" ? liveElements(this.current) : [];
    return this.elements;
  }

  private newMember(step: Step): Part {
    const { current, scope, isCopy } = this;
    const path = [...this.path, step];
    if (current.kind === "mapping" && typeof step === "string") {
      const put = (draft: Draft): void => void current.entries.set(step, draft);
      return new Part(current.entries.get(step) as Draft, path, scope.child(step), isCopy, put);
    }
    const element = this.liveElements()[Number(step)] as ElementDraft;
    return new Part(element.draft, path, scope.element(), isCopy, (draft) => {
      element.draft = draft;
    });
  }
}
