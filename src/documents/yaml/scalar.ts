// What a YAML scalar means to the merge, and how to write it again at any depth.
import { CST, type Scalar } from "yaml";
import { isDecimalText } from "../../cty/number.ts";
import { boolValue, nullValue, numberValue, stringValue, type Value } from "../../cty/value.ts";
import { MAX_DIGITS } from "../../errors/limits.ts";

/** A scalar's first line, and its further lines without the indentation of the place that it came from. */
export interface Spelling {
  readonly head: string;
  readonly lines: readonly string[];
}

/** A literal that equals only another with the same `text`. No string from the host holds half a surrogate pair. */
export function standIn(text: string): Value {
  return stringValue(`\uD800${text}`);
}

export function readScalar(node: Scalar.Parsed, content: string): { value: Value; spelling: Spelling } {
  const source = content.slice(node.range[0], node.range[1]);
  if (node.type === "BLOCK_LITERAL" || node.type === "BLOCK_FOLDED") return readBlock(node, source);
  const [head = "", ...rest] = source.split("\n");
  // Indentation means nothing on the further lines of a plain or quoted scalar.
  const lines = rest.map((line) => line.replace(/^[ \t]+/, ""));
  const misread = node.type === "PLAIN" && /^[-?:](?:\s|$)|:$/.test(head);
  return { value: meaningOf(node), spelling: misread ? quoted(node.source) : { head, lines } };
}

function meaningOf({ value, source }: Scalar.Parsed): Value {
  if (value === null) return nullValue();
  if (typeof value === "boolean") return boolValue(value);
  if (typeof value !== "number") return stringValue(source.normalize("NFC"));
  if (isDecimalText(source)) return numberValue(source);
  if (/^0[xo]/.test(source) && source.length <= MAX_DIGITS) return numberValue(String(BigInt(source)));
  return standIn(source.toLowerCase().replace("+", ""));
}

/** JSON's quoting is YAML's too, but for a few characters that YAML readers take for line breaks or refuse. */
export function quoted(text: string): Spelling {
  const hex = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return { head: JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, hex), lines: [] };
}

function readBlock(node: Scalar.Parsed, source: string): { value: Value; spelling: Spelling } {
  const [header = "", ...body] = source.split("\n");
  const marks = /^[|>][-+\d]*/.exec(header)?.[0] ?? "";
  // Terraform, like libyaml, adds no line break to a block that ends the text without one.
  const unended = /\S/.test(body.at(-1) ?? "");
  const text = unended ? node.source.replace(/\n$/, "") : node.source;
  const chomping = unended ? "-" : marks.replace(/[^-+]/g, "");
  if (!unended) body.pop();
  const indent = leadingSpaces(body) - leadingSpaces(text.split("\n"));
  const lines = body.map((line) => line.slice(indent));
  while (chomping !== "+" && lines.at(-1) === "") lines.pop();
  const startsWithSpace = /^[ \t]/.test(lines.find((line) => line !== "") ?? "");
  const spelling = { head: `${marks[0]}${startsWithSpace ? "2" : ""}${chomping}`, lines };
  return {
    value: stringValue(text),
    spelling: /\S/.test(text) && readsAs(spelling) === text ? spelling : quoted(text),
  };
}

function leadingSpaces(lines: readonly string[]): number {
  return lines.find((line) => /[^ ]/.test(line))?.search(/[^ ]/) ?? 0;
}

/** Reads a block back as it will be written, since a wrong indentation would silently change the string. */
function readsAs({ head, lines }: Spelling): string | undefined {
  const props = [{ type: "block-scalar-header", offset: 0, indent: 0, source: head } as const];
  const source = lines.map((line) => (line === "" ? "\n" : `  ${line}\n`)).join("");
  let failed = false;
  const scalar = CST.resolveAsScalar({ type: "block-scalar", offset: 0, indent: 0, props, source }, true, () => {
    failed = true;
  });
  return failed ? undefined : scalar.value;
}
