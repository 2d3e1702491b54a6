// How options are shown to people, in the schema that editors read and in the manual.

import { quote } from "../errors/quote.ts";
import type { Option, OptionTable } from "./options.ts";

export type NamedOption = readonly [name: string, option: Option<unknown>];

function asCode(value: string | number | boolean): string {
  return `\`${typeof value === "string" ? quote(value) : value}\``;
}

/** An empty list or map as the fallback only says that the option was left out. */
export function defaultOf({ statedDefault, fallback }: Option<unknown>): string {
  const value = statedDefault ?? fallback;
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? asCode(value) : "none";
}

/** The default, and then what else the option takes. */
function valuesOf(option: Option<unknown>): string {
  const [first, ...more] = option.type.split(" or ");
  const ofType = (type: string): string => (type === "any" ? "or any value" : `or a ${type}`);
  const choices = first === "bool" ? [asCode(true), asCode(false), ...more.map(ofType)] : option.words?.map(asCode);
  const others = choices ?? [ofType(option.type)];
  return [...new Set([defaultOf(option), ...others])].join(", ");
}

export function commonFirst(table: OptionTable): NamedOption[] {
  const all = Object.entries(table);
  return [...all.filter(([, { rare }]) => !rare), ...all.filter(([, { rare }]) => rare)];
}

/**
 * The protocol knows nothing of options, so this list is the only record of them in a release's schema. The
 * compatibility test reads each name, default and word from it, in old releases too, so its form must stay.
 */
export function describeOptions(table: OptionTable): string {
  const lines = commonFirst(table).map(
    ([name, option]) => `- \`${name}\` (${valuesOf(option)}): ${option.description}`,
  );
  return `A map of options, each shown with its default first:\n\n${lines.join("\n")}`;
}
