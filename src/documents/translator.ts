import { equalityKey } from "../cty/equality.ts";
import { numberText } from "../cty/number.ts";
import { mapMembers } from "../cty/rebuild.ts";
import type { Value } from "../cty/value.ts";
import { isContainer, isMapping, numberValue } from "../cty/value.ts";
import type { Translator } from "../merge/merging.ts";
import type { Format } from "./format.ts";

/** Carries values between a document and a script, or an embedded document. */
export class DocumentTranslator implements Translator {
  /** The scalars and tagged nodes that went out, by the `equalityKey` of what they became. */
  private readonly originals = new Map<string | undefined, Value>();

  constructor(private readonly format: Format) {}

  toOrdinary(value: Value): Value {
    const ordinary = mapMembers(this.format.toOrdinary?.(value) ?? value, (member) => this.toOrdinary(member));
    if (isContainer(value)) return ordinary;
    // A script holds a fraction as a double.
    const isFraction = ordinary.kind === "number" && numberText(ordinary.value).includes(".");
    this.originals.set(equalityKey(isFraction ? numberValue(String(Number(ordinary.value))) : ordinary), value);
    return ordinary;
  }

  fromOrdinary(value: Value): Value {
    const mayBeOriginal = !isContainer(value) || (isMapping(value) && [...value.entries.keys()][0]?.startsWith("!"));
    const original = mayBeOriginal ? this.originals.get(equalityKey(value)) : undefined;
    if (original) return original;
    const adopted = mapMembers(value, (member) => this.fromOrdinary(member));
    this.format.spellNew?.(adopted);
    return adopted;
  }
}
