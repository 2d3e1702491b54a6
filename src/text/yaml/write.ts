// Block style, indented by two. A node is written as it was spelt, and any other value as spell.ts chooses.

import { withoutTag } from "../../cty/nodes.ts";
import { type Container, isContainer, isMapping, sizeOf, type Value } from "../../cty/value.ts";
import { Output } from "../output.ts";
import { quoted, spellKey, spellPrimitive } from "./spell.ts";

/** At the start of a line, these would begin or end a document. */
const DOCUMENT_MARKER = /^(?:---|\.\.\.)(?:\s|$)/;

/** YAML allows a key of up to 1,024 characters without a `?` before it. */
const MAX_IMPLICIT_KEY = 1000;

export function writeYaml(documents: readonly Value[]): string {
  const output = new Output();

  /** Writes `node` after `lead`, which is `key:`, `-` or nothing. `indent` is that of the node's own further lines. */
  function write(node: Value, lead: string, indent: string, under: "top" | "key" | "dash"): void {
    const tag = node.written?.tag?.name;
    const start = tag === undefined ? lead : spaced(lead, tag);
    const content = withoutTag(node);
    if (!isContainer(content)) writePrimitive(under === "top" ? spellAtTop(content) : spell(content), start, indent);
    else if (sizeOf(content) === 0) output.add(`${spaced(start, isMapping(content) ? "{}" : "[]")}\n`);
    else if (under === "dash" && tag === undefined) writeMembers(content, `${lead} `, indent);
    else {
      if (start !== "") output.add(`${start}\n`);
      writeMembers(content, indent, indent);
    }
  }

  function writePrimitive(spelling: string, start: string, indent: string): void {
    if (!spelling.includes("\n")) {
      output.add(`${spaced(start, spelling)}\n`);
      return;
    }
    const [head = "", ...lines] = spelling.split("\n");
    output.add(`${spaced(start, head)}\n`);
    for (const line of lines) output.add(line === "" ? "\n" : `${indent || "  "}${line}\n`);
  }

  function writeMembers(container: Container, firstLead: string, indent: string): void {
    const inner = `${indent}  `;
    let lead = firstLead;
    if (!isMapping(container)) {
      for (const item of container.items) {
        write(item, `${lead}-`, inner, "dash");
        lead = indent;
      }
      return;
    }
    const spellings = container.written?.keys;
    container.entries.forEach((member, name) => {
      const spelt = spellings?.get(name);
      const key = spelt === undefined || DOCUMENT_MARKER.test(spelt) ? spellKey(name) : spelt;
      write(member, key.length > MAX_IMPLICIT_KEY ? `${lead}? ${key}\n${indent}:` : `${lead}${key}:`, inner, "key");
      lead = indent;
    });
  }

  for (const [index, document] of documents.entries()) {
    if (index > 0) output.add("---\n");
    write(document, "", "", "top");
  }
  return output.toString();
}

function spaced(first: string, second: string): string {
  return first === "" || second === "" ? first + second : `${first} ${second}`;
}

function spell(primitive: Value): string {
  return primitive.written?.spelling ?? spellPrimitive(primitive);
}

/** Readers disagree on what a block's indentation indicator means at the top of a document. */
function spellAtTop(primitive: Value): string {
  const spelling = spell(primitive);
  const isUnsafe = /^[|>]\d/.test(spelling) || DOCUMENT_MARKER.test(spelling);
  return isUnsafe && primitive.kind === "string" ? quoted(primitive.value) : spelling;
}
