/**
 * Reads and writes YAML. It follows YAML 1.2 with its core schema (section 10.3), plus the merge key `<<` of YAML 1.1.
 *
 * `parse.ts` has js-yaml turn a text into events, and `read.ts` builds nodes from them, with `scalar.ts` for the
 * meaning of each scalar and `anchors.ts` for aliases. If the parser refuses a text, `lenient.ts` tries the forms that
 * Terraform's `yamldecode` accepts, and `syntax-errors.ts` words the mistake. `write.ts` writes each node as it was
 * spelt, and `spell.ts` spells any other value so that readers of both versions get it back.
 *
 * @example
 * const format = new YamlFormat({ repeated_keys: "error" });
 * const documents = format.read({ name: "a.yaml", content: "{ mode: 0755, on: 'no' } # comment" });
 * format.write(documents.map(({ value }) => value)); // "mode: 0755\non: 'no'\n"
 */

import type { Value } from "../../cty/value.ts";
import type { Text } from "../../errors/text.ts";
import { isPlainString } from "../accidents.ts";
import type { Document, Format } from "../format.ts";
import { countYamlValues } from "./parse.ts";
import { type YamlOptions, YamlReader } from "./read.ts";
import { looksLikeOtherType } from "./spell.ts";
import { writeYaml } from "./write.ts";

/** cloud-init ignores a file that does not start with this comment, so it is the one comment that the result keeps. */
const CLOUD_CONFIG = /^\s*(## ?template: ?jinja[ \t]*\n[ \t]*)?#cloud-config[ \t]*(?:\n|$)/i;

export class YamlFormat implements Format {
  private readonly reader: YamlReader;
  private header = "";

  constructor(options: YamlOptions) {
    this.reader = new YamlReader(options);
  }

  read(text: Text): Document[] {
    const [header, template] = CLOUD_CONFIG.exec(text.content) ?? [];
    if (template) this.header = "## template: jinja\n#cloud-config\n";
    else if (header) this.header ||= "#cloud-config\n";
    return this.reader.read(text);
  }

  readonly count = countYamlValues;

  skipUnknown(): void {
    this.reader.skipUnknown();
  }

  isAmbiguous(node: Value): boolean {
    if (node.kind === "verbatim") return !node.content && !node.value.endsWith(".inf");
    return node.kind === "string" && isPlainString(node) && looksLikeOtherType(node.value);
  }

  write(documents: readonly Value[]): string {
    return this.header + writeYaml(documents);
  }
}
