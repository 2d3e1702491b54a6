// Modules that each call `load` mostly share their files, and to read those is most of a call's work. So a text that was
// read without a problem is kept, and a later call takes its documents if reading it again could only give the same.
//
// A reading depends on the text, on its label (which each place in it holds), on the options, and on the texts before
// it. The first three are the key. Earlier texts matter through their anchors and the limits, which are checked each time.

import { MAX_VALUES } from "../errors/limits.ts";
import type { Text } from "../errors/text.ts";
import type { Document } from "../text/format.ts";
import type { AnchorUse } from "../text/yaml/anchors.ts";
import type { YamlReader } from "../text/yaml/read.ts";
import type { Report } from "./report.ts";
import type { Definition, SharedAnchors } from "./shared-anchors.ts";

/** The bound on what stays in memory between calls, in values. It is about 1 MB of usual YAML. */
export const KEPT_WEIGHT = 150_000;
const CHARACTERS_PER_VALUE = 32;
const WEIGHT_OF_ENTRY = 16;

export interface ReadText {
  readonly documents: Document[];
  readonly definitions: readonly Definition[];
}

interface Kept extends ReadText {
  readonly values: number;
  readonly anchors: AnchorUse;
}

/** The reading of one call. */
export interface Readers {
  readonly yaml: YamlReader;
  readonly shared: SharedAnchors | undefined;
  readonly report: Report;
  /** All the options that have a say in what a text gives, or in whether it has a problem. */
  readonly options: object;
}

const kept = new Map<string, Kept>();

/**
 * The weight of all texts that were read since `kept` was last emptied. Those that were not kept count too, since a kept
 * one may hold their anchors. For the same reason texts are forgotten all together, and only between calls.
 */
let weight = 0;

/** Like `read`, for all the texts of one call. Nothing may be awaited between them. */
export function keepingTexts(readers: Readers, read: (text: Text) => ReadText): (text: Text) => Document[] {
  const { yaml, report } = readers;
  const options = JSON.stringify(readers.options);
  if (weight > KEPT_WEIGHT) {
    kept.clear();
    weight = 0;
  }
  return (text) => {
    const { content, ...label } = text;
    const isSmall = content.length < KEPT_WEIGHT * CHARACTERS_PER_VALUE;
    const key = isSmall ? options + JSON.stringify(label) + content : "";
    const known = kept.get(key);
    if (known && repeat(known, text, readers)) return known.documents;

    const before = { values: yaml.tally.count, tags: yaml.tagsKept, problems: report.additions };
    const anchors = yaml.anchors.record();
    const result = read(text);
    const values = yaml.tally.count - before.values;
    weight += WEIGHT_OF_ENTRY + values + anchors.weight + (isSmall ? key.length / CHARACTERS_PER_VALUE : Infinity);
    // What makes two tagged nodes equal is a number that each call gives out anew.
    const isPure = yaml.tagsKept === before.tags && report.additions === before.problems;
    if (isPure && weight <= KEPT_WEIGHT) kept.set(key, { ...result, values, anchors });
    return result.documents;
  };
}

/** Leaves the readers as reading the text would, unless that might now end otherwise. It says whether it did. */
function repeat({ values, anchors, definitions }: Kept, { content }: Text, { yaml, shared }: Readers): boolean {
  if (yaml.tally.count + values + content.length > MAX_VALUES) return false;
  for (const [name, { place }] of anchors.borrowed) if (shared?.slipInAlias(name, place)) return false;
  if (!yaml.anchors.repeat(anchors)) return false;
  yaml.tally.add(values);
  shared?.add(definitions);
  return true;
}
