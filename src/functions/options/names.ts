// The option `names`, which says what errors and results call each layer.

import { mayBeUnknown, readList, readString } from "../../calling/options.ts";
import { STRING } from "../../cty/type.ts";
import { type Answer, answer, isUnknown, mayBeNull, someValue } from "../../cty/unknown.ts";
import { nullValue, stringValue, type UnknownValue, unknownValue, type Value } from "../../cty/value.ts";
import type { Given } from "../../documents/read-layers.ts";
import { InputError } from "../../errors/errors.ts";
import type { Label } from "../../errors/text.ts";

/** A list of strings, nulls and unknowns, or else one unknown that stands for the whole list. */
export type GivenNames = readonly Value[] | UnknownValue;

/** Names have no say in a merge, so unknown ones must not make its result unknown. */
export const NAMES = mayBeUnknown<readonly Value[] | undefined>({
  description:
    "A name for each layer, for errors to use in place of its position. An error in a text then gives " +
    "`name:line:column`. Names are shown as they are, so they must not hold a secret.",
  type: "list of strings",
  fallback: undefined,
  read: (value, name) => readList(value, name, '["base.yaml", "prod.yaml"]', readName),
});

function readName(value: Value, name: string): Value {
  if (value.kind === "null" || value.kind === "unknown") return value;
  const text = readString(value, name);
  return text === "" ? nullValue() : stringValue(text);
}

/** What the elements of one argument are called. One without a name goes by its position, as in `layers[2]`. */
export class LayerNames {
  /** `count` is the number of elements, if that is known. */
  constructor(
    private readonly given: GivenNames | undefined,
    private readonly parameter: string,
    count: number | undefined,
  ) {
    if (!given || isUnknown(given) || count === undefined || given.length <= count) return;
    throw new InputError(
      `options.names has ${given.length} names, but ${parameter} has only ${count}; ` +
        "give one name for each element, in the same order",
      { parameter: "options" },
    );
  }

  /** Whether the caller gave names, or "unknown" if the option may still prove to be null. */
  get areGiven(): Answer {
    return isUnknown(this.given) && mayBeNull(this.given) ? "unknown" : answer(this.given !== undefined);
  }

  get hasUnknown(): boolean {
    return isUnknown(this.given) || this.given?.some(isUnknown) === true;
  }

  /** For an error, which cannot wait for an unknown name. */
  labelOf(index: number): Label {
    const name = isUnknown(this.given) ? undefined : this.given?.[index];
    return name?.kind === "string" ? { name: name.value, isNamed: true } : { name: `${this.parameter}[${index}]` };
  }

  /** The elements with their names. A list whose length is unknown counts as one unknown element. */
  labelled(values: readonly Value[] | undefined): Given[] {
    return (values ?? [unknownValue()]).map((value, position) => ({ ...this.labelOf(position), position, value }));
  }

  /** For a result. */
  nameOf(index: number): Value {
    const isOpen = this.given && (isUnknown(this.given) || this.given[index]?.kind === "unknown");
    return isOpen ? someValue(STRING) : stringValue(this.labelOf(index).name);
  }
}
