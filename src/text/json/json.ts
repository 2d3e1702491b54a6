/**
 * Reads and writes JSON (RFC 8259). `read.ts` also accepts comments and trailing commas. It keeps the spelling of each
 * string and number, and `write.ts` writes that spelling again, so no digit is lost. `comments.ts` serves the YAML
 * reader, which may be given JSON with comments.
 *
 * @example
 * const format = new JsonFormat({ repeated_keys: "error" });
 * const documents = format.read({ name: "a.json", content: '{ "a": 1.50, } // comment' });
 * format.write(documents.map(({ value }) => value)); // '{"a":1.50}'
 */

import type { Value } from "../../cty/value.ts";
import type { Format } from "../format.ts";
import { JsonReader } from "./read.ts";
import { writeJson } from "./write.ts";

export class JsonFormat extends JsonReader implements Format {
  write(documents: readonly Value[], indent?: number): string {
    return documents.map((document) => writeJson(document, indent)).join("");
  }
}
