// Block style, indented by two, with every scalar as it was spelt.
import { isMapping, isSequence, type Mapping, type Sequence, sizeOf, type Value } from "../../cty/value.ts";
import { KeySpellings, Output } from "../format.ts";
import { quoted, type Spelling } from "./scalar.ts";

/** What reading remembers for writing. */
export class YamlSpellings {
  readonly keys = new KeySpellings();
  /** Only for a scalar that is not simply its own text. */
  readonly scalars = new Map<Value, Spelling>();
  readonly tagged = new Map<Value, { readonly tag: string; readonly content: Value }>();
}

/** At the start of a line, these would begin or end a document. */
const DOCUMENT_MARKER = /^(?:---|\.\.\.)(?:\s|$)/;
const MAX_IMPLICIT_KEY = 1000;

export function writeYaml(root: Value, { keys, scalars, tagged }: YamlSpellings): string {
  const output = new Output();

  /** Writes `node` after `lead`, which is `key:`, `-` or nothing. `indent` is that of the node's own further lines. */
  function write(node: Value, lead: string, indent: string, afterDash: boolean): void {
    const { tag = "", content = node } = tagged.get(node) ?? {};
    const line = (text: string): string => `${[lead, tag, text].filter((part) => part !== "").join(" ")}\n`;
    if (!isMapping(content) && !isSequence(content)) {
      const { head, lines } = spell(content, lead === "");
      output.add(line(head));
      for (const further of lines) output.add(further === "" ? "\n" : `${indent || "  "}${further}\n`);
    } else if (sizeOf(content) === 0) output.add(line(isMapping(content) ? "{}" : "[]"));
    else if (afterDash && tag === "") writeMembers(content, `${lead} `, indent);
    else {
      if (lead !== "" || tag !== "") output.add(line(""));
      writeMembers(content, indent, indent);
    }
  }

  function writeMembers(container: Mapping | Sequence, firstLead: string, indent: string): void {
    const inner = `${indent}  `;
    let lead = firstLead;
    for (const [step, member] of isMapping(container) ? container.entries : container.items.entries()) {
      if (typeof step === "number") write(member, `${lead}-`, inner, true);
      else {
        const spelt = keys.get(container, step) ?? step;
        const key = DOCUMENT_MARKER.test(spelt) ? quoted(step).head : spelt;
        write(member, key.length > MAX_IMPLICIT_KEY ? `${lead}? ${key}\n${indent}:` : `${lead}${key}:`, inner, false);
      }
      lead = indent;
    }
  }

  function spell(scalar: Value, isRoot: boolean): Spelling {
    const text = "value" in scalar ? String(scalar.value) : "null";
    const spelling = scalars.get(scalar) ?? { head: text, lines: [] };
    // Readers disagree on what an indentation indicator means at the root.
    return isRoot && (/^[|>]\d/.test(spelling.head) || DOCUMENT_MARKER.test(spelling.head)) ? quoted(text) : spelling;
  }

  write(root, "", "", false);
  return output.toString();
}
