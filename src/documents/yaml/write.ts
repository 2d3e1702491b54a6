// Block style, indented by two, with every scalar as it was spelt.

import { isMapping, isSequence, type Mapping, type Sequence, sizeOf, type Value } from "../../cty/value.ts";
import type { Tagged } from "../../merge/merging.ts";
import { KeySpellings, Output } from "../format.ts";
import { quoted, type Spelling } from "./scalar.ts";

/** What reading remembers for writing. */
export class YamlSpellings {
  readonly keys = new KeySpellings();
  /** Only for a scalar that is not simply its own text. */
  readonly scalars = new Map<Value, Spelling>();
  readonly tagged = new Map<Value, Tagged>();
}

/** At the start of a line, these would begin or end a document. */
const DOCUMENT_MARKER = /^(?:---|\.\.\.)(?:\s|$)/;
const MAX_IMPLICIT_KEY = 1000;

export function writeYaml(documents: readonly Value[], { keys, scalars, tagged }: YamlSpellings): string {
  const output = new Output();

  /** Writes `node` after `lead`, which is `key:`, `-` or nothing. `indent` is that of the node's own further lines. */
  function write(node: Value, lead: string, indent: string, under: "top" | "key" | "dash"): void {
    const { tag = "", content = node } = tagged.get(node) ?? {};
    const line = (text: string): string => `${[lead, tag, text].filter((part) => part !== "").join(" ")}\n`;
    if (!isMapping(content) && !isSequence(content)) {
      const { head, lines } = under === "top" ? spellAtTop(content) : spell(content);
      output.add(line(head));
      for (const further of lines) output.add(further === "" ? "\n" : `${indent || "  "}${further}\n`);
    } else if (sizeOf(content) === 0) output.add(line(isMapping(content) ? "{}" : "[]"));
    else if (under === "dash" && tag === "") writeMembers(content, `${lead} `, indent);
    else {
      if (lead !== "" || tag !== "") output.add(line(""));
      writeMembers(content, indent, indent);
    }
  }

  function writeMembers(container: Mapping | Sequence, firstLead: string, indent: string): void {
    const inner = `${indent}  `;
    let lead = firstLead;
    for (const [step, member] of isMapping(container) ? container.entries : container.items.entries()) {
      if (typeof step === "number") write(member, `${lead}-`, inner, "dash");
      else {
        const spelt = keys.get(container, step) ?? step;
        const key = DOCUMENT_MARKER.test(spelt) ? quoted(step).head : spelt;
        write(member, key.length > MAX_IMPLICIT_KEY ? `${lead}? ${key}\n${indent}:` : `${lead}${key}:`, inner, "key");
      }
      lead = indent;
    }
  }

  function spell(scalar: Value): Spelling {
    return scalars.get(scalar) ?? { head: "value" in scalar ? String(scalar.value) : "null", lines: [] };
  }

  /** Readers disagree on what an indentation indicator means there. */
  function spellAtTop(scalar: Value): Spelling {
    const spelling = spell(scalar);
    const isUnsafe = /^[|>]\d/.test(spelling.head) || DOCUMENT_MARKER.test(spelling.head);
    return isUnsafe && scalar.kind === "string" ? quoted(scalar.value) : spelling;
  }

  for (const [index, document] of documents.entries()) {
    if (index > 0) output.add("---\n");
    write(document, "", "", "top");
  }
  return output.toString();
}
