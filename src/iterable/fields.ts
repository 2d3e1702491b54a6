// Looks a field up in an element.

import { type Shape, shapeOfKind } from "../cty/type.ts";
import { mayBeNull, revealAsNotNull } from "../cty/unknown.ts";
import { describe, isMapping, kindOf, memberAt, objectValue, type Value } from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import { describeTrail, type Trail } from "../errors/trail.ts";
import { editPath, REMOVAL } from "../paths/edit.ts";
import { Editor } from "../paths/editor.ts";
import { describeDeadEnd } from "../paths/follow.ts";
import { followName, type Name } from "../paths/names.ts";
import type { Path } from "../paths/path.ts";

const ITSELF = "*";

/** One or more names, which are all looked up in the same element. Each adds a level. */
export type Field = readonly Name[];

/** The fields that lead through `count` levels, where each element is itself the next level. */
export function fieldsForDepth(count: number): Field[] {
  return Array.from({ length: count - 1 }, () => [{ key: ITSELF, path: undefined }]);
}

export interface FieldRules {
  readonly require_fields: boolean;
  /** In a tree, an element that cannot have fields is simply a leaf. */
  readonly mayBeLeaf: boolean;
  /** Whether the caller wrote no fields, but only `levels`, so that an error must not speak of fields. */
  readonly isImplied: boolean;
}

export interface Level {
  readonly value: Value;
  readonly trail: Trail;
}

/** Whether an element is a map, a list or a primitive. It gives `undefined` for null. */
export function shapeOfElement(value: Value): Shape | undefined {
  if (value.kind === "unknown" && value.type.kind === "dynamic") throw new UnknownResult();
  return value.kind === "null" ? undefined : shapeOfKind(kindOf(value));
}

/** The level that the name leads to, or `undefined` if it gives no entries. */
export function levelNamed(element: Level, name: Name, rules: FieldRules): Level | undefined {
  const level = name.key === ITSELF ? element : attribute(element, name, rules);
  const shape = level && shapeOfElement(level.value);
  if (!level || shape === undefined) return undefined;
  if (shape !== "literal") return level;
  // An unknown primitive gives no entries if it proves null, and fails the apply otherwise. So the plan can say "none".
  if (mayBeNull(level.value) || (rules.mayBeLeaf && name.key === ITSELF)) return undefined;
  const [need, fewer] = rules.isImplied
    ? ["levels has a name for a level inside it", "name fewer levels"]
    : [`the field ${quote(name.key)} must lead to a map or a list`, "pass one field fewer"];
  throw new InputError(
    `${describeTrail(level.trail)} is ${describe(level.value)}, but ${need}; put it in a list, make it null, or ${fewer}`,
  );
}

function attribute({ value, trail }: Level, name: Name, rules: FieldRules): Level | undefined {
  const shape = shapeOfElement(value);
  const lookup = followName(value, name, trail);
  if (lookup.kind !== "missing") return lookup.kind === "found" ? lookup : { value: lookup.value, trail };
  if (mayBeNull(value)) return undefined;
  if (shape === "mapping") {
    // A null on the way is as good as a null at the end.
    if (!rules.require_fields || lookup.mayBeNull) return undefined;
    throw new InputError(
      `${describeDeadEnd(lookup)}, and require_fields is on; correct the name, or set the field to null for no entries`,
    );
  }
  if (rules.mayBeLeaf || lookup.trail !== trail) return undefined;
  throw new InputError(
    `${describeTrail(trail)} is ${describe(value)}, which has no field ${quote(name.key)}; ` +
      `make it a map or null${shape === "sequence" ? ', or follow its elements with the field "*"' : ""}`,
  );
}

/** An element as it stands among the `parents`: without the field that is followed from it. */
export function withoutField(element: Value, field: Field): Value {
  let value = revealAsNotNull(element);
  if (field.some(({ key }) => key === ITSELF) || !isMapping(value)) return objectValue(new Map());
  const editor = new Editor();
  for (const { key, path } of field) {
    const steps: Path = path && !memberAt(value, key) ? path : [{ kind: "key", key }];
    value = editPath(editor, value, steps, REMOVAL).value ?? value;
  }
  return editor.read(value);
}
