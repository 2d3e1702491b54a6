// Applies the operations of `patch` in order.

import { areEqual } from "../cty/equality.ts";
import { checkDepth, Growth } from "../cty/growth.ts";
import type { Value } from "../cty/value.ts";
import { nullValue, tupleValue, unknownValue } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import type { Trail } from "../errors/trail.ts";
import { stepsOfTrail } from "../errors/trail.ts";
import { mergeLayers } from "../merge/engine.ts";
import type { MergeHooks } from "../merge/merging.ts";
import { describeDeadEnd } from "../paths/dead-end.ts";
import type { Change } from "../paths/edit.ts";
import { editPath, REMOVAL } from "../paths/edit.ts";
import { Editor } from "../paths/editor.ts";
import type { DeadEnd } from "../paths/follow.ts";
import { follow } from "../paths/follow.ts";
import type { Path, SinglePath } from "../paths/path.ts";
import { isSinglePath } from "../paths/path.ts";
import { describeTrail, formatPath } from "../paths/print.ts";
import type { Operation } from "./operation.ts";

export function applyPatch(value: Value, operations: readonly Operation[], hooks: MergeHooks): Value {
  const given = operations.flatMap((operation) => ("value" in operation ? [operation.value] : []));
  const patching = new Patching(
    value,
    hooks,
    new Growth("patch", (scale) => scale.weigh(tupleValue([value, ...given]))),
  );
  for (const operation of operations) {
    try {
      patching.apply(operation);
    } catch (error) {
      if (error instanceof InputError) error.message = `${operation.name} (${operation.op}): ${error.message}`;
      throw error;
    }
  }
  return patching.result();
}

class Patching {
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

  private changeFor(operation: Extract<Operation, { op: "remove" | "add" | "replace" | "set" | "merge" }>): Change {
    if (operation.op === "remove") return REMOVAL;
    if (operation.op === "add") return this.addition(operation.value, operation.path);
    const { op, value } = operation;
    return {
      creates: op === "set" ? "parents" : "nothing",
      apply: (existing = nullValue(), { trail }) => {
        this.growth.spend(this.growth.weigh(value));
        checkDepth(value, stepsOfTrail(trail).length);
        return [operation.op === "merge" ? this.merged(existing, operation, trail) : value];
      },
    };
  }

  /** In a sequence it inserts, and elsewhere it sets. */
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

  private merged(existing: Value, { value, options }: Extract<Operation, { op: "merge" }>, trail: Trail): Value {
    const nameLayer = (layer: number): string => (layer === 0 ? `what is at ${describeTrail(trail)}` : "its value");
    return mergeLayers([this.editor.read(existing), value], options, { ...this.hooks, nameLayer });
  }

  private edit({ path, optional }: Pick<Operation, "path" | "optional">, change: Change): void {
    const { value, matched, deadEnd } = editPath(this.editor, this.root, path, change);
    if (!value) throw new InputError("the value itself cannot be removed; name a part of it");
    if (matched === "no" && !optional) throw nothingMatches("path", deadEnd);
    this.root = value;
  }

  private test({ path, value, optional }: Extract<Operation, { op: "test" }>): void {
    const lookup = follow(this.root, path);
    if (lookup.kind === "missing" && !optional) throw nothingMatches("path", lookup);
    if (lookup.kind !== "found" || areEqual(this.editor.read(lookup.value), value) !== "no") return;
    throw new InputError(`what is at ${describeTrail(lookup.trail)} differs from the value to test for`);
  }

  private transfer({ op, from, path, optional }: Extract<Operation, { op: "move" | "copy" }>): void {
    const source = follow(this.root, from);
    if (source.kind === "missing") {
      if (optional) return;
      throw nothingMatches("from", source);
    }
    if (source.kind === "maybe" && optional) {
      this.root = unknownValue();
      return;
    }
    const value = this.editor.read(source.value);
    if (op === "copy") {
      this.edit({ path, optional }, this.addition(value, path));
      return;
    }
    const target = follow(this.root, path.slice(0, from.length));
    const startsAtSource = source.kind === "found" && target.kind === "found" && sameTrail(source.trail, target.trail);
    if (startsAtSource && path.length === from.length) return;
    if (startsAtSource && path.length > from.length) throw new InputError("a value cannot be moved into itself");
    if (optional && !this.hasParent(path)) return;
    this.edit({ path: from, optional: false }, REMOVAL);
    // From here on a miss is an error even where it is optional, since the value would be lost.
    this.edit({ path, optional: false }, this.addition(value, path, { isMoved: true }));
  }

  private hasParent(path: SinglePath): boolean {
    const { kind } = follow(this.root, path.slice(0, -1));
    if (kind === "maybe") this.root = unknownValue();
    return kind === "found";
  }
}

function sameTrail(a: Trail, b: Trail): boolean {
  return formatPath(stepsOfTrail(a)) === formatPath(stepsOfTrail(b));
}

function nothingMatches(member: "path" | "from", deadEnd: DeadEnd | undefined): InputError {
  const reason = deadEnd ? `: ${describeDeadEnd(deadEnd)}` : "";
  return new InputError(`its ${member} matches nothing${reason}; correct it, or set optional = true`);
}
