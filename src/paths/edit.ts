// Carries one change to every place that a path names.

import { shapeOfKind, type Type } from "../cty/type.ts";
import { type Answer, holdsForSome, mayBeNull, reveal } from "../cty/unknown.ts";
import {
  isContainer,
  isMapping,
  isSequence,
  memberAt,
  nullValue,
  objectValue,
  tupleValue,
  type UnknownValue,
  unknownValue,
  type Value,
} from "../cty/value.ts";
import type { Step, Trail } from "../errors/trail.ts";
import type { Editor, Replacement } from "./editor.ts";
import { type DeadEnd, follow, positionFor, stepInto } from "./follow.ts";
import { isWildcard, type Path, type PathStep, type Progress, progressAt, type SingleStep } from "./path.ts";
import { branchesOf, mayMatchInside } from "./select.ts";

export interface Change {
  /** What takes the place of `existing`, which is unset where the change makes a new member. */
  apply(existing: Value | undefined, at: { readonly trail: Trail; readonly inSequence: boolean }): Replacement;
  /** What may be missing: nothing, the last step, or also the parents, which are then built. */
  readonly creates: "nothing" | "last step" | "parents";
}

export const REMOVAL: Change = { creates: "nothing", apply: () => [] };

export interface Edited {
  /** Unset if the value itself was removed. */
  readonly value: Value | undefined;
  readonly matched: Answer;
  /** The first place at which the path led nowhere. */
  readonly deadEnd: DeadEnd | undefined;
}

/**
 * Applies `change` wherever `path` leads. A part in which an unknown hides whether the path matches becomes unknown.
 */
export function editPath(editor: Editor, root: Value, path: Path, change: Change): Edited {
  // The head, up to the last wildcard, matches only what exists. The tail is followed from each match, and may create.
  const head = path.slice(0, path.findLastIndex(isWildcard) + 1);
  const tail = path.slice(head.length).flatMap((step) => (isWildcard(step) ? [] : [step]));
  const matched = new Set<Answer>();
  let deadEnd: DeadEnd | undefined;

  /** Notes that an unknown hides whether the path matches here, and gives the unknown that takes this place. */
  function mayMatch(): Replacement {
    matched.add("unknown");
    return [unknownValue()];
  }

  /** Members are edited before their container, so that `**` never looks into what the change has written. */
  function match(given: Value, progress: Progress, trail: Trail): Replacement | undefined {
    const value = reveal(given);
    if (value.kind === "unknown" && mayChangeInside(value.type, progress)) return afterUnknown(progress, trail);
    const branches = branchesOf(value, head, progress, trail, editor.indexes);
    if (branches === "unknown") return afterUnknown(progress, trail);
    if (branches.length === 0) noteDeadEnd(value, trail, head[progress[0] ?? 0]);
    const changes = branches.flatMap(({ step, value: member, progress: next }) => {
      const replacement = match(member, next, { parent: trail, step });
      return replacement ? [[step, replacement] as const] : [];
    });
    const edited = changes.length > 0 && isContainer(value) ? editor.write(value, changes) : undefined;
    // `**` reaches every null in the value. Setting `**.a` must not turn each of them into a map with that key.
    const isLeaf = head.at(-1)?.kind === "**" && tail.length > 0 && given.kind === "null";
    const own = progress.includes(head.length) && !isLeaf ? descend(edited ?? given, 0, trail) : undefined;
    return own ?? (edited && [edited]);
  }

  /** A change that creates needs only the head to match. Any other needs the whole path to exist. */
  function mayChangeInside(type: Type, progress: Progress): boolean {
    const inHead = progress.filter((position) => position < head.length);
    if (change.creates !== "nothing") return mayMatchInside(type, head, inHead);
    return mayMatchInside(type, path, inHead);
  }

  /**
   * An unknown hides what changes inside a value. If the path also ends at the value, the change still applies to it.
   */
  function afterUnknown(progress: Progress, trail: Trail): Replacement | undefined {
    const unknown = mayMatch();
    return progress.includes(head.length) && tail.length === 0 ? descend(unknownValue(), 0, trail) : unknown;
  }

  /** Follows the tail from `position` on. Gives `undefined` where nothing changes. */
  function descend(given: Value | undefined, position: number, trail: Trail): Replacement | undefined {
    const step = tail[position];
    if (!step) {
      matched.add("yes");
      return change.apply(given, { trail, inSequence: typeof trail?.step === "number" });
    }
    const builds = change.creates === "parents" && "key" in step;
    const value = builds && (!given || given.kind === "null") ? parentFor(step) : reveal(given ?? nullValue());
    if (value.kind === "unknown")
      return mayChange(value, step, position) ? mayMatch() : noteDeadEnd(value, trail, step);
    const member = stepInto(value, step, trail, editor.indexes);
    if (member === "unknown") return mayMatch();
    const at = member === "missing" ? newStep(value, step, position) : member.step;
    if (at === undefined || !isContainer(value)) return noteDeadEnd(value, trail, step);
    const replacement = descend(memberAt(value, at), position + 1, { parent: trail, step: at });
    return replacement && [editor.write(value, [[at, replacement]])];
  }

  function mayChange(unknown: UnknownValue, step: SingleStep, position: number): boolean {
    if (change.creates === "nothing") return follow(unknown, tail.slice(position)).kind !== "missing";
    return shapeOfKind(unknown.type.kind) !== "literal" || (mayBeNull(unknown) && "key" in step);
  }

  /** The key or position at which the change may add a missing member. A list can only grow at its end. */
  function newStep(container: Value, step: SingleStep, position: number): Step | undefined {
    const isLast = position === tail.length - 1;
    if (change.creates === "nothing" || (change.creates === "last step" && !isLast)) return undefined;
    if (isMapping(container)) return "key" in step ? step.key : undefined;
    if (!isSequence(container)) return undefined;
    const end = container.items.length;
    if (isEnd(step)) return end;
    return container.kind !== "set" && positionFor(step, end) === end ? end : undefined;
  }

  function noteDeadEnd(value: Value, trail: Trail, step: PathStep | undefined): undefined {
    if (step && step.kind !== "**") deadEnd ??= { kind: "missing", trail, value, step };
    return undefined;
  }

  const [value] = match(root, progressAt(head, 0), undefined) ?? [root];
  return { value, matched: holdsForSome(matched, (one) => one), deadEnd };
}

/** In a JSON Pointer, `-` is the place after the last element of a list (RFC 6901, section 4). */
function isEnd(step: SingleStep): boolean {
  return step.kind === "token" && step.key === "-";
}

function parentFor(step: SingleStep): Value {
  return isEnd(step) ? tupleValue([]) : objectValue(new Map());
}
