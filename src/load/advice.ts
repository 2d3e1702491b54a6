// The schema and the type see only values. How a value was written often tells which slip lies behind their complaint,
// and so what someone who knows only the YAML file should change.

import type { Value } from "../cty/value.ts";
import { isMapping, isSequence } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import { quote } from "../errors/quote.ts";
import { isSlipFor } from "../errors/suggest.ts";
import { describePlace } from "../errors/text.ts";
import { isPlainString } from "../text/accidents.ts";
import { isEmptyKey } from "./slips.ts";

/** The sentence about a problem with `node`, and what its text adds to that. `parent` is the map or list that holds it. */
export function withAdvice(sentence: string, node: Value | undefined, parent: Value | undefined): string {
  const written = node?.written;
  if (!node || !written || written.text.isValueLayer) return sentence;
  if (written.original) return `${sentence} (its value comes from ${placeOfSource(written)})`;
  if (isEmptyKey(node)) return sentence.replace(/(?=; )|$/, " (nothing is written after it)");
  const advice = likelySlip(sentence, node, written, parent);
  return advice ? `${sentence}; ${advice}` : sentence;
}

/** An alias or a reference may lead to another one, and the value stands at the end of them all. */
function placeOfSource(written: Written): string {
  let source = written;
  while (source.original) source = source.original;
  return placeOf(source);
}

function placeOf({ text, offset }: Written): string {
  return describePlace(text, offset);
}

function likelySlip(sentence: string, node: Value, written: Written, parent: Value | undefined): string | undefined {
  if (written.lacksSpaceAt !== undefined) {
    return `a space is missing after the colon at ${describePlace(written.text, written.lacksSpaceAt)}`;
  }
  const missing = / lacks the required key "([^"\\]+)"/.exec(sentence)?.[1];
  if (missing !== undefined && isMapping(node)) {
    const [key, member] = [...node.entries].find(([name]) => isSlipFor(name, missing)) ?? [];
    if (key !== undefined && member?.written)
      return `check the spelling of ${quote(key)} at ${placeOf(member.written)}`;
    const hasItemsOfOthers =
      parent && isSequence(parent) && parent.items.some((item) => item.written?.text !== written.text);
    return hasItemsOfOthers
      ? "if this item is meant to change one from another file, check its name and its dash"
      : undefined;
  }
  const wanted = / must be an? (\w+), not [\w ]+$/.exec(sentence)?.[1];
  if (wanted === "string" && (node.kind === "number" || node.kind === "bool")) return "put it in quotes";
  if (wanted === "array" && !isSequence(node)) return 'write "- " before each item, even if there is only one';
  if (node.kind !== "string" || written.spelling === undefined) return undefined;
  const withoutQuotes = isPlainString(node) ? "" : ", without quotes";
  if (wanted === "object" && isPlainString(node))
    return 'check that each line below it reads "key: value", with the colon';
  if (wanted === "boolean") return `write true or false${withoutQuotes}`;
  if (wanted === "integer" || wanted === "number")
    return `write only a number, with no unit or leading zero${withoutQuotes}`;
  return undefined;
}
