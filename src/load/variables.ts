// Gives a variable its shape in a merge. References are filled in only after the merge, where `"%{tags}"` is still a
// string. If it meets a map or a list there, which would be an error, the variable's value takes its place.

import { checkDepth, type Growth } from "../cty/growth.ts";
import { shapeOfKind } from "../cty/type.ts";
import { answer } from "../cty/unknown.ts";
import { kindOf, unknownValue, type Value } from "../cty/value.ts";
import { InputError, isRefusal } from "../errors/errors.ts";
import { VALUES_PER_VARIABLE } from "../errors/limits.ts";
import type { Problem } from "../errors/problem.ts";
import { describePlace, placeOfLayer } from "../errors/text.ts";
import { saidBy } from "../errors/wording.ts";
import { type Reference, readTemplate } from "../interpolate/template.ts";
import { type Draft, type PresentDraft, type ShapeOrNull, shapeOf, valueDraft } from "../merge/draft.ts";
import { unknownResolution } from "../merge/extensions.ts";
import type { Meet, Meeting, Merging } from "../merge/merging.ts";
import type { Scope } from "../merge/options/scope.ts";
import type { Settings } from "../merge/options/settings.ts";
import { casesOf } from "../merge/unknowns/alternatives.ts";
import { follow, type Lookup, nearestAt } from "../paths/follow.ts";
import { placedAt } from "./read.ts";

const REFUSE_SHAPES: Partial<Settings> = { type_mismatch_strategy: "abort" };

export interface ShapeOptions {
  readonly variables: Value;
  /** The option `extends_key`, which advice can mention. */
  readonly extendsKey: string | undefined;
  /**
   * Set for `origins`, unless the caller chose `type_mismatch_strategy`. It then lets the later shape win where `load`
   * would refuse it, but must still merge variables as `load` does.
   */
  readonly isLenient: boolean;
  readonly growth: Growth;
}

/** What a reference finds among the variables. There is nothing for one that can only mean the data. */
export function lookUpVariable({ path, lookIn }: Reference, variables: Value): Lookup | undefined {
  return path && lookIn !== "value" ? follow(variables, path) : undefined;
}

export class VariableShapes {
  /** The values that have gone into the merge. As in a value layer, their strings are never read for references. */
  readonly used: Value[] = [];
  /** Whether a reference has met an unknown, so that an unknown string may now prove to be that reference. */
  private hasBlended = false;

  constructor(private readonly options: ShapeOptions) {}

  around(inner: Meet): Meet {
    const shapes = this;
    return function (earlier, later, at) {
      if (!earlier) return inner.call(this, earlier, later, at);
      const string = [later, stringIn(earlier)].find((one) => one && wholeReferenceIn(one));
      const isOpen = hasUnknown({ earlier, later }, at);
      if ((string || isOpen) && shapes.isStrictAt(at.scope)) {
        if (isOpen && shapes.hidesShape({ earlier, later })) return unknownResolution(at, earlier);
        if (string && earlier.kind !== "alternatives") return shapes.meet(this, inner, { earlier, later, string }, at);
      }
      return inner.call(this, earlier, later, at);
    };
  }

  /** Whether different shapes are an error in `load`. */
  private isStrictAt(scope: Scope): boolean {
    const isDefault = this.options.isLenient && !scope.isSetByRule("type_mismatch_strategy");
    return !scope.settings.as_list && (isDefault || scope.settings.type_mismatch_strategy === "abort");
  }

  /** Lets the two meet as they are, and only if that is refused, puts the variable in the place of the `string`. */
  private meet(
    merging: Merging,
    inner: Meet,
    { earlier, later, string }: WithReference,
    at: Meeting,
  ): Draft | undefined {
    const variable = this.variableIn(string);
    try {
      return inner.call(merging, earlier, later, variable ? { ...at, scope: at.scope.with(REFUSE_SHAPES) } : at);
    } catch (error) {
      if (!isRefusal(error) || error.problem.code !== "different shapes") throw error;
      const other = string === later ? shapeOf(earlier) : shapeOfKind(kindOf(later));
      if (!variable) throw this.aboutReference(error.problem, string, other);
    }
    const value = this.placed(variable, string, merging.path.length);
    if (string === later) return inner.call(merging, earlier, value, at);
    // The variable is laid over nothing, as its own layer would have been.
    const layer = Number(earlier.source);
    const asItsLayer = { ...merging, layer, isFirst: answer(layer <= 0), judgesMarkers: false };
    const before = inner.call(asItsLayer, undefined, value, at);
    return inner.call(merging, before, later, at);
  }

  /** Whether an unknown may yet bring a variable together with a map or a list. */
  private hidesShape({ earlier, later }: Both): boolean {
    const isVariable = (value: Value | undefined): boolean =>
      value !== undefined && this.variableIn(value) !== undefined;
    const [before, now] = [casesOf(earlier), casesOf(valueDraft(later, 0))];
    const mayBeBlend = (one: PresentDraft): boolean =>
      this.hasBlended && shapeOf(one) === "literal" && typeof one.source !== "number";
    const wasVariable = before.some((one) => isVariable(stringIn(one)) || mayBeBlend(one));
    const isVariableNow = isVariable(later);
    this.hasBlended ||= wasVariable || isVariableNow;
    return (wasVariable && now.some(isMapOrList)) || (isVariableNow && before.some(isMapOrList));
  }

  private variableIn(string: Value): Value | undefined {
    const reference = wholeReferenceIn(string);
    const lookup = reference && lookUpVariable(reference, this.options.variables);
    if (!lookup || lookup.kind === "missing") return undefined;
    return lookup.kind === "found" ? lookup.value : unknownValue();
  }

  /** The variable as a value layer that is named after the place of the reference. */
  private placed(variable: Value, { written }: Value, depth: number): Value {
    const { growth } = this.options;
    checkDepth(variable, depth);
    growth.spend(VALUES_PER_VARIABLE * growth.weigh(variable));
    this.used.push(variable);
    if (!written) return variable;
    const { text } = placeOfLayer({ name: describePlace(written), position: written.text.position });
    return placedAt(variable, { text, offset: written.offset, original: written });
  }

  private aboutReference(problem: Problem, string: Value, other: ShapeOrNull | undefined): InputError {
    const { extendsKey, variables } = this.options;
    const reference = wholeReferenceIn(string);
    const lookup = reference && lookUpVariable(reference, variables);
    const nearest = lookup?.kind === "missing" ? nearestAt(lookup) : "";
    if (nearest) {
      const says = `${saidBy(problem)}, and the string is a reference that names no variable${nearest}`;
      return new InputError({ ...problem, says, advice: "correct it" });
    }
    const says = `${saidBy(problem)}, and the string is a reference to the data, which is filled in only after the merge`;
    if (other === "sequence") {
      return new InputError({
        ...problem,
        says,
        advice: 'write a list with a spread in its place, as in ["%{name...}"]',
      });
    }
    const advice = `write a map in its place, with "${extendsKey ?? "extends"}:" and the path that it refers to`;
    const needed = extendsKey === undefined ? 'extends_key = "extends" lets a map start from another' : undefined;
    return new InputError({ ...problem, says, advice, inCall: [needed, problem.inCall].filter(Boolean).join("; ") });
  }
}

interface Both {
  readonly earlier: Draft;
  readonly later: Value;
}

interface WithReference extends Both {
  readonly earlier: PresentDraft;
  /** The one of the two that is only a reference. */
  readonly string: Value;
}

function hasUnknown({ earlier, later }: Both, { mayBeAbsent }: Meeting): boolean {
  const isUnknown =
    earlier.kind === "value" ? !earlier.embedded && earlier.value.kind === "unknown" : earlier.kind === "alternatives";
  return isUnknown || later.kind === "unknown" || mayBeAbsent.earlier || mayBeAbsent.later;
}

function isMapOrList(draft: PresentDraft): boolean {
  return shapeOf(draft) === "mapping" || shapeOf(draft) === "sequence";
}

/** The value of a string that was merged as a document is not read, since that would write it out for each layer. */
function stringIn(draft: Draft): Value | undefined {
  return draft.kind === "value" && !draft.embedded && draft.value.kind === "string" ? draft.value : undefined;
}

/** The reference of a string that stands in a text, and is nothing but that reference. */
function wholeReferenceIn(value: Value): Reference | undefined {
  const isFromText = value.written?.spelling !== undefined;
  if (value.kind !== "string" || !isFromText || !value.value.startsWith("%{")) return undefined;
  const [only, more] = readTemplate(value.value);
  return typeof only === "object" && more === undefined && only.path && !only.asText ? only : undefined;
}
