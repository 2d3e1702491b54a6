import { areEqual } from "../cty/equality.ts";
import { checkDepth, Growth } from "../cty/growth.ts";
import { isMapping, nullValue, tupleValue, unknownValue, type Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { describeTrail, formatPath, stepsOfTrail, type Trail } from "../errors/trail.ts";
import type { MergeHooks } from "../merge/merging.ts";
import { type Change, editPath, REMOVAL } from "../paths/edit.ts";
import { Editor } from "../paths/editor.ts";
import { type DeadEnd, describeDeadEnd, follow, type Lookup } from "../paths/follow.ts";
import { isSinglePath, type Path, type SinglePath } from "../paths/path.ts";
import { firstDifference } from "./diff.ts";
import { type Doubt, mergerFor, refuseIfUnrepaired } from "./merge.ts";
import type { Operation } from "./operation.ts";
import { sortList } from "./sort.ts";

/**
 * Applies the operations of `patch` in order. Six of them are those of JSON Patch (RFC 6902, section 4), and `set`,
 * `merge` and `sort` are our own. Each becomes a `Change`, which `editPath` carries to every place that its path names.
 * All share one `Editor`, so a container is copied once, however many operations write to it.
 *
 * @example
 * const path = parsePath("spec.replicas", { name: "path" });
 * applyPatch(value, [{ name: "operations[0]", op: "set", path, value: numberValue(3), optional: false }], {});
 */
export function applyPatch(value: Value, operations: readonly Operation[], hooks: MergeHooks): Value {
  const given = operations.flatMap((operation) => ("value" in operation ? [operation.value] : []));
  const patching = new Patching(
    value,
    hooks,
    new Growth("patch", (scale) => scale.weigh(tupleValue([value, ...given]))),
  );
  for (const operation of operations) asPartOf(operation, () => patching.apply(operation));
  const result = patching.result();
  for (const doubt of patching.doubts) asPartOf(doubt.operation, () => refuseIfUnrepaired(doubt, result));
  return result;
}

function asPartOf(operation: Operation, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const during = [`${operation.name} (${operation.op})`, error.problem.during].filter(Boolean).join(": ");
    throw error.with({ during, blame: { parameter: "operations" } });
  }
}

class Patching {
  readonly doubts: Doubt[] = [];
  private readonly editor = new Editor();

  constructor(
    private root: Value,
    private readonly hooks: MergeHooks,
    private readonly growth: Growth,
  ) {}

  result(): Value {
    return this.editor.read(this.root);
  }

  apply(operation: Operation): void {
    if (operation.op === "test") this.test(operation);
    else if ("from" in operation) this.transfer(operation);
    else this.edit(operation, this.changeFor(operation));
  }

  private changeFor(operation: Exclude<Operation, { op: "test" | "move" | "copy" }>): Change {
    if (operation.op === "remove") return REMOVAL;
    if (operation.op === "add") return this.addition(operation.value, operation.path);
    if (operation.op === "sort") {
      return {
        creates: "nothing",
        apply: (existing = nullValue(), { trail }) => [sortList(this.editor.read(existing), operation.by, trail)],
      };
    }
    const { op, value } = operation;
    const merge = operation.op === "merge" ? mergerFor(operation, this.hooks, this.doubts) : undefined;
    return {
      creates: op === "set" ? "parents" : "nothing",
      apply: (existing = nullValue(), { trail }) => {
        this.growth.spend(this.growth.weigh(value));
        checkDepth(value, stepsOfTrail(trail).length);
        return merge ? merge(this.editor.read(existing), trail) : [value];
      },
    };
  }

  /**
   * The change that `add` makes: it inserts into a list, and sets a key of a map. A value that is only moved does not
   * count against the limit on growth.
   */
  private addition(value: Value, path: Path, { isMoved } = { isMoved: false }): Change {
    return {
      creates: isSinglePath(path) ? "last step" : "parents",
      apply: (existing, { trail, inSequence }) => {
        if (!isMoved) this.growth.spend(this.growth.weigh(value));
        checkDepth(value, stepsOfTrail(trail).length);
        return inSequence && existing ? [value, existing] : [value];
      },
    };
  }

  private edit({ op, path, optional }: Pick<Operation, "op" | "path" | "optional">, change: Change): void {
    const { value, matched, deadEnd } = editPath(this.editor, this.root, path, change);
    if (!value) throw new InputError("the value itself cannot be removed; name a part of it");
    if (matched === "no" && !optional) throw nothingMatches("path", deadEnd, op);
    this.root = value;
  }

  private test({ path, value, optional }: Extract<Operation, { op: "test" }>): void {
    const lookup = this.find(path);
    if (lookup.kind === "missing" && !optional) throw nothingMatches("path", lookup);
    // A test fails only on a sure difference. If an unknown decides, the test is made again at apply.
    if (lookup.kind !== "found" || areEqual(this.editor.read(lookup.value), value) !== "no") return;
    const difference = firstDifference(this.editor.read(lookup.value), value, lookup.trail);
    const where =
      difference.trail === lookup.trail ? "" : `, first at ${describeTrail(difference.trail)}${difference.note}`;
    throw new InputError(`what is at ${describeTrail(lookup.trail)} differs from the value to test for${where}`);
  }

  private transfer({ op, from, path, optional }: Extract<Operation, { op: "move" | "copy" }>): void {
    const source = this.find(from);
    if (source.kind === "missing") {
      if (optional) return;
      throw nothingMatches("from", source);
    }
    // The operation may be skipped or not. Without `optional`, a missing source fails the apply, so the plan can go on.
    if (source.kind === "unknown" && optional) {
      this.root = unknownValue();
      return;
    }
    const value = this.editor.read(source.value);
    if (op === "copy") {
      this.edit({ op, path, optional }, this.addition(value, path));
      return;
    }
    const target = this.find(path.slice(0, from.length));
    const startsAtSource = source.kind === "found" && target.kind === "found" && sameTrail(source.trail, target.trail);
    if (startsAtSource && path.length === from.length) return;
    if (startsAtSource && path.length > from.length) throw new InputError("a value cannot be moved into itself");
    // An optional move with nowhere to go is skipped before its source is removed.
    if (optional && !this.hasParent(path)) return;
    this.edit({ op, path: from, optional: false }, REMOVAL);
    // From here on a miss is an error even where it is optional, since the value would be lost.
    this.edit({ op, path, optional: false }, this.addition(value, path, { isMoved: true }));
  }

  private find(path: SinglePath): Lookup {
    return follow(this.root, path, undefined, this.editor.indexes);
  }

  /**
   * Whether the container that the path ends in exists. If an unknown decides that, the whole result becomes unknown.
   */
  private hasParent(path: SinglePath): boolean {
    const { kind } = this.find(path.slice(0, -1));
    if (kind === "unknown") this.root = unknownValue();
    return kind === "found";
  }
}

function sameTrail(a: Trail, b: Trail): boolean {
  return formatPath(stepsOfTrail(a)) === formatPath(stepsOfTrail(b));
}

function nothingMatches(member: "path" | "from", deadEnd: DeadEnd | undefined, op?: Operation["op"]): InputError {
  const reason = deadEnd ? `: ${describeDeadEnd(deadEnd)}` : "";
  const lacksKey = deadEnd && "key" in deadEnd.step && (isMapping(deadEnd.value) || deadEnd.value.kind === "null");
  const useSet = op === "replace" && lacksKey ? 'use op = "set" to add the key, ' : "";
  return new InputError(`its ${member} matches nothing${reason}; correct it, ${useSet}or set optional = true`);
}
