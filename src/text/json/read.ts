// JSON text, with comments and trailing commas, to nodes or to ordinary values.

import { hasHugeExponent, numberText } from "../../cty/number.ts";
import { nullValue, type Value } from "../../cty/value.ts";
import { countJsonValues, type Found, readJsonText } from "../../cty/wire/json-text.ts";
import { mistakeAt } from "../../errors/errors.ts";
import { Tally } from "../../errors/limits.ts";
import type { Words } from "../../errors/problem.ts";
import type { Text } from "../../errors/text.ts";
import {
  FENCE_PROBLEM,
  FILE_NAME_PROBLEM,
  looksLikeFileName,
  ODD_SPACE,
  ODD_SPACE_PROBLEM,
  refuseConflictMarkers,
} from "../accidents.ts";
import { chooseRepeated, type Document, type ReadOptions, readNodes, refuseRepeats } from "../format.ts";
import { ordinaryAtTop } from "../ordinary.ts";

/** Reads the texts of one call, which share their limits. */
export class JsonReader {
  private readonly tally = new Tally();

  constructor(
    private readonly options: ReadOptions,
    private readonly keep: (value: Value, text: Text, found: Found) => Value = asNode,
  ) {}

  readonly count = countJsonValues;

  read(text: Text): Document[] {
    const value = readJsonText(text.content, {
      name: text.name,
      tally: this.tally,
      lenient: true,
      fail: (offset, problem) => {
        refuseConflictMarkers(text, "any");
        throw mistakeAt({ text, offset }, causeAt(text.content, offset) ?? problem);
      },
      onRepeatedKey: (repeat) => {
        refuseRepeats(text, [repeat], this.options);
        return chooseRepeated(repeat);
      },
      keep: (read, found) => this.keep(read, text, found),
    });
    return [{ value }];
  }
}

/**
 * Reads a text as an ordinary value, which does not know where it was written. That saves time and memory on a large
 * schema. Only a number such as `1.30` is a node, since `load` may make a string of a schema's default.
 */
export function decodeJsonText(text: Text): Value {
  const reader = new JsonReader({ repeated_keys: "error" }, (value, cleaned, found) => {
    if (value.kind !== "number") return value;
    const spelling = String(value.value);
    const isUsual = !isHugeNumber(value) && spelling === numberText(value.value);
    return isUsual ? value : ordinaryAtTop(asNode(value, cleaned, { ...found, spelling }));
  });
  return readNodes(reader, text)[0]?.value ?? nullValue();
}

/** A number with a huge exponent is kept as its text, since it has too many digits to write out. */
function asNode(value: Value, text: Text, { offset, spelling, keys }: Found): Value {
  const written = { text, offset, spelling, keys };
  return isHugeNumber(value) ? { kind: "verbatim", value: value.value, written } : { ...value, written };
}

function isHugeNumber(value: Value): value is Value & { readonly kind: "number"; readonly value: string } {
  return value.kind === "number" && typeof value.value === "string" && hasHugeExponent(value.value);
}

/** Explains a common mistake better than the parser does, from what stands at its offset. */
export function causeAt(content: string, offset: number): Words | undefined {
  const here = content.slice(offset, offset + 10);
  if (ODD_SPACE.test(here[0] ?? "")) return ODD_SPACE_PROBLEM;
  if (/^(?:```|~~~)/.test(here)) return FENCE_PROBLEM;
  if (/^-?(?:NaN|Infinity)\b/.test(here))
    return { says: "JSON has no NaN or Infinity", advice: "write null, or a string" };
  if (/^[\u2018-\u201f']/.test(here)) return { says: 'strings and keys need straight double quotes (")' };
  if (here[0] === "#") return { says: "a comment in JSON starts with // or /*" };
  return looksLikeFileName(content.trim()) ? { says: `this ${FILE_NAME_PROBLEM}` } : undefined;
}
