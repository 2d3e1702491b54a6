import type { Value } from "../../cty/value.ts";
import type { Tag } from "../../cty/written.ts";
import { mistakeAt } from "../../errors/errors.ts";
import type { Text } from "../../errors/text.ts";
import { type ReadOptions, readNodes } from "../format.ts";
import { decodeNode } from "../ordinary.ts";
import { YamlReader } from "./read.ts";

export interface DecodeOptions extends ReadOptions {
  readonly tags: "wrap" | "drop" | "error";
}

/** The documents of a text as ordinary values, without the empty ones. */
export function decodeYamlText(text: Text, { repeated_keys, tags }: DecodeOptions): Value[] {
  const reader = new YamlReader({ repeated_keys, treatTag: (tag) => treatTag(tag, tags) });
  return readNodes(reader, text).flatMap(({ value, isEmpty }) => (isEmpty ? [] : [decodeNode(value)]));
}

export function treatTag(tag: Tag, tags: DecodeOptions["tags"]): "keep" | "drop" {
  if (tag.name.startsWith("!!") || tags === "drop") return "drop";
  if (tags === "wrap") return "keep";
  throw mistakeAt(tag, {
    says: "YAML reads a value that starts with ! as a custom tag",
    advice: "put the value in quotes",
    inCall: 'tags = "wrap" makes a map of a tag that is meant',
  });
}
