// Follows a path without wildcards to its one place.

import { areEqual } from "../cty/equality.ts";
import { textOf } from "../cty/nodes.ts";
import { isDecimalText } from "../cty/number.ts";
import { shapeOfKind, type Type } from "../cty/type.ts";
import { type Answer, answer, hasKnownOrder, mayBeNull, revealAsNotNull } from "../cty/unknown.ts";
import {
  describe,
  elementTypeOf,
  isContainer,
  isMapping,
  isSequence,
  kindOf,
  memberAt,
  type Sequence,
  sizeOf,
  stringValue,
  unknownValue,
  type Value,
} from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import { didYouMean } from "../errors/suggest.ts";
import { describeTrail, type Step, type Trail } from "../errors/trail.ts";
import type { ElementIndexes } from "./element-index.ts";
import { type PathStep, positionIn, type SinglePath, type SingleStep } from "./path.ts";

export interface Member {
  readonly step: Step;
  readonly value: Value;
}

/** The last place that exists, and the step that leads nowhere from it. */
export interface DeadEnd {
  readonly kind: "missing";
  readonly trail: Trail;
  readonly value: Value;
  readonly step: PathStep;
  /** Whether a null, or an unknown that may prove to be one, is what ends the path. */
  readonly mayBeNull?: boolean;
}

export type Lookup =
  | { readonly kind: "found"; readonly value: Value; readonly trail: Trail }
  /** An unknown decides whether anything is there. If so, it is `value`. */
  | { readonly kind: "unknown"; readonly value: Value }
  | DeadEnd;

/** `start` is where `root` stands, for errors. A caller that follows many paths into one value passes `indexes`. */
export function follow(root: Value, path: SinglePath, start?: Trail, indexes?: ElementIndexes): Lookup {
  let [value, trail] = [root, start];
  // This turns false once the way has led through an unknown that may lack the member, or may prove null.
  let certain = true;
  for (const step of path) {
    const container = revealAsNotNull(value);
    const member = stepInto(container, step, trail, indexes);
    if (member === "missing") {
      return { kind: "missing", trail, value: container, step, mayBeNull: !certain || mayBeNull(value) };
    }
    certain &&= member !== "unknown" && !mayBeNull(value);
    value = member === "unknown" ? unknownValue(elementTypeOf(container)) : member.value;
    trail = { parent: trail, step: member === "unknown" ? "*" : member.step };
  }
  return certain ? { kind: "found", value, trail } : { kind: "unknown", value };
}

/** Takes one step. `trail` is where the container stands, for the error if a selector fits two elements. */
export function stepInto(
  container: Value,
  step: SingleStep,
  trail: Trail,
  indexes?: ElementIndexes,
): Member | "missing" | "unknown" {
  if (container.kind === "unknown") return mayLeadInto(container.type.kind, step) ? "unknown" : "missing";
  if (!isContainer(container) || !mayLeadInto(container.kind, step)) return "missing";
  if (step.kind === "selector")
    return isSequence(container) ? selectElement(container, step, trail, indexes) : "missing";
  const at = isMapping(container) && step.kind !== "position" ? step.key : positionFor(step, sizeOf(container));
  const value = at === undefined ? undefined : memberAt(container, at);
  return at === undefined || !value ? "missing" : { step: at, value };
}

/** Whether a value of this kind can have a member for the step. */
export function mayLeadInto(kind: Type["kind"] | "null", step: SingleStep): boolean {
  if (kind === "dynamic") return true;
  if (step.kind === "selector") return shapeOfKind(kind) === "sequence";
  if (shapeOfKind(kind) === "mapping") return step.kind !== "position";
  return (kind === "list" || kind === "tuple") && positionFor(step, 0) !== undefined;
}

/** The position that the step names in a list of this length. It may lie outside the list. */
export function positionFor(step: SingleStep, length: number): number | undefined {
  if (step.kind === "token") return positionIn(step.key);
  if (step.kind !== "position") return undefined;
  return step.position < 0 ? length + step.position : step.position;
}

export type Selector = Extract<SingleStep, { kind: "selector" }>;

function selectElement(
  sequence: Sequence,
  selector: Selector,
  trail: Trail,
  indexes: ElementIndexes | undefined,
): Member | "missing" | "unknown" {
  const { members, mayBeMore } = selectedElements(sequence, selector, indexes);
  if (members.length < 2) return mayBeMore ? "unknown" : (members[0] ?? "missing");
  // In a set, two elements that hold unknowns may prove to be one.
  if (!hasKnownOrder(sequence)) return "unknown";
  const both = members.slice(0, 2).map(({ step }) => describeTrail({ parent: trail, step }));
  throw new InputError(
    `${both.join(" and ")} have the same ${quote(selector.attribute)}, so a selector cannot pick one; use a position or [*]`,
  );
}

/** The elements that surely fit a selector, and whether an unknown may prove another to fit. */
export function selectedElements(
  sequence: Sequence,
  selector: Selector,
  indexes: ElementIndexes | undefined,
): { readonly members: readonly Member[]; readonly mayBeMore: boolean } {
  const index = indexes?.for(sequence, selector.attribute, (element) => textsOf(attributeOf(element, selector)));
  const members: Member[] = [];
  let mayBeMore = false;
  const consider = (step: number): void => {
    const value = sequence.items[step];
    const attribute = value && attributeOf(value, selector);
    const selected = attribute ? hasText(attribute, selector.text) : "no";
    if (value && selected === "yes") members.push({ step, value });
    mayBeMore ||= selected === "unknown";
  };
  for (const step of index?.positionsOf(selector.text) ?? sequence.items.keys()) consider(step);
  for (const step of index?.positionsOfUnknowns() ?? []) {
    if (mayBeMore) break;
    consider(step);
  }
  return { members, mayBeMore };
}

/**
 * The paths at which to look for a selector's attribute: first as one key, then split at its dots (`metadata.name`).
 */
export function attributePaths({ attribute }: Selector): SinglePath[] {
  const spellings = attribute.includes(".") ? [[attribute], attribute.split(".")] : [[attribute]];
  return spellings.map((keys) => keys.map((key) => ({ kind: "key", key })));
}

/** The attribute that a selector compares. If an unknown decides whether the element has it, that is an unknown. */
function attributeOf(element: Value, selector: Selector): Value | undefined {
  const direct = memberAt(element, selector.attribute);
  if (direct) return direct;
  for (const path of attributePaths(selector)) {
    const lookup = follow(element, path);
    if (lookup.kind !== "missing") return lookup.kind === "unknown" ? unknownValue() : lookup.value;
  }
  return undefined;
}

/** Every text for which `hasText` says "yes". */
function textsOf(value: Value | undefined): string[] | "unknown" {
  if (value?.kind === "unknown") return "unknown";
  const texts = [value && textOf(value), value?.kind === "number" ? value.value : undefined];
  return texts.filter((text) => typeof text === "string");
}

/** Whether a value is a primitive that is written as `text`. A number counts as spelt, and as `tostring` gives it. */
export function hasText(value: Value, text: string): Answer {
  if (value.kind !== "unknown") {
    return answer(textOf(value) === text || (value.kind === "number" && value.value === text));
  }
  if (value.type.kind === "number") return isDecimalText(text) || text.endsWith("Inf") ? "unknown" : "no";
  if (value.type.kind === "bool") return text === "true" || text === "false" ? "unknown" : "no";
  return areEqual(value, stringValue(text)) === "no" ? "no" : "unknown";
}

/** Says why a path leads nowhere: the last place that exists, and the nearest key. */
export function describeDeadEnd({ trail, value, step }: DeadEnd): string {
  const place = describeTrail(trail);
  if (step.kind === "*" || step.kind === "**") return `${place} has no keys or elements`;
  if (isMapping(value) && (step.kind === "key" || step.kind === "token")) {
    return `${place} has no key ${quote(step.key)}${didYouMean(step.key, value.entries.keys())}`;
  }
  if (step.kind === "selector" && isSequence(value)) {
    return `${place} has no element with that ${quote(step.attribute)}`;
  }
  if (step.kind === "selector") return `${place} is ${describe(value)}, which has no elements to select from`;
  const position = step.kind === "position" ? step.position : positionFor(step, 0);
  if (position !== undefined && kindOf(value) === "set" && value.kind !== "null") {
    return `${place} is a set, which has no positions; use [*] or [name=value]`;
  }
  if (position !== undefined && isSequence(value)) {
    return `${place} has no position ${position}, since its length is ${value.items.length}`;
  }
  const wanted = step.kind === "position" ? `position ${step.position}` : `key ${quote(step.key)}`;
  return `${place} is ${describe(value)}, which has no ${wanted}`;
}

/** The end of an error about a dead end, if the key that is missing there has a near miss. */
export function nearestAt({ value, step }: DeadEnd): string {
  return "key" in step && isMapping(value) ? didYouMean(step.key, value.entries.keys()) : "";
}
