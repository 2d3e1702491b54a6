// Turns the nodes of a document into values that Terraform, or a script, can hold.

import { writtenAs } from "../cty/nodes.ts";
import { hasHugeExponent } from "../cty/number.ts";
import { mapMembers } from "../cty/rebuild.ts";
import { hasHalfCharacter } from "../cty/text.ts";
import { isContainer, numberValue, objectValue, stringValue, type Value } from "../cty/value.ts";
import { type InputError, isRefusal, mistakeAt } from "../errors/errors.ts";
import { figure, MAX_DIGITS } from "../errors/limits.ts";
import type { Problem, Words } from "../errors/problem.ts";
import { describeTrail, type Trail } from "../errors/trail.ts";

function halfCharacterIn(subject: string): Words {
  return { says: `${subject} has a \\u escape that gives half of a character`, advice: "write the whole pair" };
}

/** One level of a node. A custom tag gives `{ "!Ref" = content }`, whose content may need the same again. */
export function ordinaryAtTop(node: Value): Value {
  if (node.kind !== "verbatim") return node;
  const { value, content, written } = node;
  if (content) {
    const wrapped = objectValue(new Map([[written?.tag?.name ?? "!", content]]));
    return writtenAs(wrapped, written && { ...written, tag: undefined });
  }
  if (hasHugeExponent(value)) {
    const limit = `the limit of ${figure(MAX_DIGITS)} digits`;
    throw mistakeInNode(node, {
      says: `this reads as a number with more than ${limit}`,
      advice: "if it is text, such as a hash, put it in quotes",
    });
  }
  const infinity = value.startsWith("-") ? -Infinity : Infinity;
  return writtenAs(value.endsWith(".inf") ? numberValue(infinity) : stringValue(value), written);
}

export interface Decoding {
  /** Whether a custom tag stays as it is. By default none does. */
  keepsTag?(name: string): boolean;
  /** If set, each mistake is given to this, and not thrown. The result is then of no use. */
  report?(problem: Problem): void;
}

/** A node as Terraform can hold it. */
export function decodeNode(top: Value, { keepsTag, report }: Decoding = {}): Value {
  function decode(node: Value, trail: Trail): Value {
    try {
      return decodeOrThrow(node, trail);
    } catch (error) {
      if (!report || !isRefusal(error)) throw error;
      report(error.problem);
      return node;
    }
  }

  function decodeOrThrow(node: Value, trail: Trail): Value {
    if (node.kind === "verbatim" && node.content && keepsTag?.(node.written?.tag?.name ?? "")) {
      return { ...node, content: decode(node.content, trail) };
    }
    if (node.kind === "verbatim" && node.value === ".nan") {
      throw mistakeInNode(node, {
        says: `${describeTrail(trail)} is .nan, which Terraform does not have`,
        advice: "put it in quotes",
      });
    }
    const value = ordinaryAtTop(node);
    if (value.kind === "string" && hasHalfCharacter(value.value)) {
      throw mistakeInNode(node, halfCharacterIn(describeTrail(trail)));
    }
    if (!isContainer(value)) return value;
    return mapMembers(value, (member, step) => {
      if (typeof step === "string" && hasHalfCharacter(step)) throw mistakeInNode(member, halfCharacterIn("a key"));
      return decode(member, { parent: trail, step });
    });
  }
  return decode(top, undefined);
}

function mistakeInNode({ written }: Value, problem: Words): InputError {
  return mistakeAt(written?.original ?? written, problem);
}
