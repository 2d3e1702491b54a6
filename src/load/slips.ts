/**
 * The slips that only `load` refuses. Each is valid YAML, but would give a wrong result without a word. Each rule is
 * narrow on purpose, since a file that is read as its author meant must pass. No message shows the text at fault.
 *
 * - `IN_TEXT` has those that show in one key or value without quotes. `read.ts` looks for them.
 * - `IN_MERGE` has those that show where a value takes the place of another. The engine's `checkReplacement` finds them.
 * - `shared-anchors.ts` has the one that takes three files, and `misspelt-rules.ts` the one in the call's rules.
 * - `take-defaults.ts` looks for a word over a bool, and for an idle marker, where a value overrides its default.
 */

import { textOf, withoutTag } from "../cty/nodes.ts";
import { describe, isContainer, type Value } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import { refuseMissingSpace } from "../documents/layers.ts";
import { mistakeAt } from "../errors/errors.ts";
import type { Problem, Words } from "../errors/problem.ts";
import { describePlace, placeOfLayer, type Text } from "../errors/text.ts";
import { type PresentDraft, shapeOf } from "../merge/draft.ts";
import { refuseIdleMarker } from "../merge/markers/idle.ts";
import { culpritIn, type MergeHooks, type Merging, mistakeInLayer, nameSource } from "../merge/merging.ts";
import type { Scope } from "../merge/options/scope.ts";
import {
  FILE_NAME_PROBLEM,
  isPlainString,
  looksLikeFileName,
  MISSING_SPACE_PROBLEM,
  SLASH_COMMENT_PROBLEM,
} from "../text/accidents.ts";
import type { DecodeOptions } from "../text/yaml/decode.ts";
import { meaningOfPlain } from "../text/yaml/scalar.ts";
import type { Unquoted } from "../text/yaml/watcher.ts";

interface TextSlip {
  readonly says: string;
  readonly advice: string;
  /** Where the slip is, counted from the scalar's offset, or `undefined` if the scalar is fine. */
  find(scalar: Unquoted, tags: DecodeOptions["tags"]): number | undefined;
}

const YAML_TAGS = /^!!(?:map|omap|pairs|set|seq|binary|bool|float|int|merge|null|str|timestamp|value|yaml)$/;

/** The first that fits a scalar is reported. */
const IN_TEXT: readonly TextSlip[] = [
  // `{env:dev}` is the one key "env:dev" with a null, so `env` stays as it was. `{s3:Get: 1}` has its own colon.
  {
    says: "in these braces, a space is missing after the colon",
    advice: 'write "key: value", or put a key that holds a colon in quotes',
    find: ({ role, source }) => atStart(role === "key alone" && /^[^=]*:/.test(source)),
  },
  // So is `{password = "x"}`, which is how Terraform writes a map.
  {
    says: 'in these braces, "=" stands where YAML needs a colon and a space',
    advice: 'write "key: value", or put a key that holds "=" in quotes',
    find: ({ role, source }) => atStart(role === "key alone" && source.includes("=")),
  },
  // `- ana` with `- bo` indented under it is the one item "ana - bo". Prose has more than a word before a dash.
  {
    says: "this dash is indented under the item above, so both lines are read as one item",
    advice: "line it up with the dash above",
    find: ({ role, source, text, offset }) => {
      if (role !== "item") return undefined;
      // The space after a dash with nothing else on its line lies outside the scalar.
      return /^\S+[ \t]*\n\s*(?=-[ \t])/.exec(source + text.content.charAt(offset + source.length))?.[0].length;
    },
  },
  // Two addresses on two lines are one string if the comma is missing. Prose has a space in one of its lines.
  {
    says: "this runs on into the next line, as one string",
    advice: "in brackets or braces, end each line with a comma",
    find: ({ isInBrackets, source }) => atStart(isInBrackets && source.includes("\n") && !/\S[^\S\n]+\S/.test(source)),
  },
  // A word processor or a chat turns "1.10" into “1.10”, whose quotes stay in the string. Prose may mean them.
  {
    says: "YAML takes these curly quotes for part of the text",
    advice: 'write straight quotes (") instead, or around them if they are meant',
    find: ({ role, source }) =>
      atStart(
        /^[\u2018-\u201f][ -~]*[\u2018-\u201f]$/.test(source) && (role.startsWith("key") || !source.includes(" ")),
      ),
  },
  // A no-break space cannot be seen and is no space to YAML, so it and a comment after it become part of the text.
  // Between two words it is meant.
  {
    says: "YAML takes the no-break space here for part of the text",
    advice: "replace it with a plain space, or put the text in quotes if it is meant",
    find({ source }) {
      if (!/[\u00a0\u2007\u202f]/.test(source)) return undefined;
      const atEnd = source.includes(" ") ? null : /[\u00a0\u2007\u202f]$/.exec(source);
      return (/^[\u00a0\u2007\u202f]|[\u00a0\u2007\u202f]#/.exec(source) ?? atEnd)?.index;
    },
  },
  // `!!Passw0rd` is a tag on an empty string, and `! prod` is "prod". The tags of other tools have a slash, as in
  // `!!python/name:x`, and `! 12` is YAML's way to write "12".
  {
    says: "YAML reads the ! at the start of this value as a tag, and drops it",
    advice: "put the value in quotes",
    find({ text, offset, tag, source }, tags) {
      if (!tag || tags === "drop") return undefined;
      const isLost =
        source === ""
          ? /^!![^/]*$/.test(tag.name) && !YAML_TAGS.test(tag.name)
          : tag.name === "!" && meaningOfPlain(source, { text, offset }).kind === "string";
      return isLost ? tag.offset - offset : undefined;
    },
  },
  // `// replicas: 3` is the key "// replicas". In brackets, a comment joins the text on the next line. Elsewhere two
  // slashes may be an operator or a path, as in `.a // .b` and `//host/path`.
  {
    ...SLASH_COMMENT_PROBLEM,
    find({ role, isInBrackets, source }) {
      if (!isInBrackets && role !== "key") return undefined;
      return /^(?:(?:-?[\d.]+|true|false|null)\s+)?(?=\/[/*][\s"]|\/\/.*\n)/.exec(source)?.[0].length;
    },
  },
];

function atStart(isSlip: boolean): 0 | undefined {
  return isSlip ? 0 : undefined;
}

export function slipInText(scalar: Unquoted, tags: DecodeOptions["tags"]): Problem | undefined {
  // Most scalars are one simple word, in which no rule can find anything.
  if (!scalar.tag && scalar.role !== "key alone" && /^[\w.:-]+$/.test(scalar.source)) return undefined;
  for (const { says, advice, find } of IN_TEXT) {
    const at = find(scalar, tags);
    if (at !== undefined) return { says, advice, place: { text: scalar.text, offset: scalar.offset + at } };
  }
  return undefined;
}

/** What the call has said, and so has taken out of the hands of these rules. */
export interface Chosen {
  readonly choseMismatchStrategy: boolean;
  readonly choseNullStrategy: boolean;
  /** Whether it has a `type` or a `schema`. */
  readonly checksTypes: boolean;
}

interface Replacement {
  readonly merging: Merging;
  readonly earlier: PresentDraft;
  readonly later: Value;
  readonly scope: Scope;
}

/** Each throws if the replacement is a slip. */
const IN_MERGE: readonly ((replacement: Replacement, chosen: Chosen) => void)[] = [
  // `port:80` on a line of its own is a string, which would replace the map that it was meant to add a key to.
  ({ merging, earlier, later, scope }, { choseMismatchStrategy }) => {
    if (!choseMismatchStrategy) refuseMissingSpace(merging, earlier, later, scope);
  },
  // Whoever comments out the lines below a key wants the earlier layers' values back, and does not mean to erase them.
  ({ merging, earlier, later, scope }, { choseNullStrategy }) => {
    if (choseNullStrategy || !isEmptyKey(later) || shapeOf(earlier) === "null") return;
    if (scope.isSetByRule("null_strategy")) return;
    throw mistakeInLayer(merging, {
      says: `has nothing after it, which would erase the value from ${nameSource(merging, culpritIn(earlier))}`,
      advice: "to keep that value, remove this line, and to erase it, write null after the colon",
      inCall: 'null_strategy = "ignore" lets every such key keep the earlier value',
    });
  },
  // Where nulls delete, a blank key is a way to ask for that. But not if its lines are still there, as comments.
  ({ merging, earlier, later, scope }) => {
    if (scope.settings.null_strategy !== "delete" || shapeOf(earlier) === "null") return;
    if (!isEmptyKey(later) || !later.written || !hasCommentUnder(later.written)) return;
    throw mistakeInLayer(merging, {
      says: `has only comments under it, which would delete the value from ${nameSource(merging, culpritIn(earlier))}`,
      advice: "to keep that value, comment out this line too, and to delete it, write null after the colon",
    });
  },
  // A type or a schema says itself whether `no` is wanted as a string.
  ({ merging, earlier, later }, { checksTypes }) => {
    if (checksTypes || earlier.kind !== "value" || !isWordOverBool(earlier.value, later)) return;
    throw mistakeInLayer(merging, wordOverBool(nameSource(merging, culpritIn(earlier))));
  },
  // A knockout marker stands in a list that replaces the one whose item it names.
  ({ merging, earlier, later, scope }) => refuseIdleMarker(merging, earlier, later, scope.settings),
];

export function refuseSlipInMerge(chosen: Chosen): NonNullable<MergeHooks["checkReplacement"]> {
  return (merging, earlier, later, scope) => {
    const replacement = { merging, earlier, later, scope };
    for (const refuse of IN_MERGE) refuse(replacement, chosen);
  };
}

/** `no` is false in YAML 1.1, and so to many tools, but a string to us. */
export function isWordOverBool(earlier: Value, later: Value): boolean {
  return earlier.kind === "bool" && isPlainString(later) && /^(?:yes|no|on|off)$/i.test(textOf(later) ?? "");
}

/** `earlier` names the place of the bool. */
export function wordOverBool(earlier: string): Words {
  return {
    says: `is read as a string, and would replace the bool from ${earlier}`,
    advice: "write true or false, or put the word in quotes if a string is meant",
  };
}

/** For a key that overrides another in its own map, which `<<` has brought in or which is repeated. */
export function slipInOverride(key: string, earlier: Value, later: Value): Problem | undefined {
  if (!earlier.written || !isWordOverBool(earlier, later)) return undefined;
  return { ...wordOverBool(describePlace(earlier.written)), place: later.written, path: [key], followsPath: true };
}

/** Whether a node is the null that YAML reads where nothing is written, rather than a `null`, a `~` or an alias. */
export function isEmptyKey({ kind, written }: Value): boolean {
  if (kind !== "null" || !written || written.text.isValueLayer) return false;
  return !written.spelling && !written.tag && !written.original;
}

const COMMENT_ON_NEXT_LINE = /[^\n]*\n\s*#/y;

/** Whether a key starts its line, and the next line that is not blank is a comment that is indented deeper. */
function hasCommentUnder({ text: { content }, offset }: Written): boolean {
  let lineStart = offset;
  while (content[lineStart - 1] === " " || content[lineStart - 1] === "-") lineStart--;
  if (lineStart > 0 && content[lineStart - 1] !== "\n") return false;
  COMMENT_ON_NEXT_LINE.lastIndex = offset;
  if (!COMMENT_ON_NEXT_LINE.test(content)) return false;
  const comment = COMMENT_ON_NEXT_LINE.lastIndex - 1;
  return comment - (content.lastIndexOf("\n", comment) + 1) > offset - lineStart;
}

/** A document that is one string, number or bool would replace all the layers before it, or be dropped. */
export function refusePrimitiveDocument(document: Value, text: Text): void {
  const value = withoutTag(document);
  if (isContainer(value) || value.kind === "null") return;
  const written: Written = value.written ?? { text, offset: 0 };
  const string = isPlainString(value) ? (textOf(value) ?? "") : "";
  if (looksLikeFileName(text.content.trim())) throw mistakeAt(placeOfLayer(text), `this ${FILE_NAME_PROBLEM}`);
  if (written.lacksSpaceAt !== undefined)
    throw mistakeAt({ text: written.text, offset: written.lacksSpaceAt }, MISSING_SPACE_PROBLEM);
  const advice = /^[\w.-]+ *=/.test(string)
    ? 'YAML has a colon in place of "=", as in "key: value"'
    : 'write "key: value" lines';
  throw mistakeAt(written, { says: `the whole document is ${describe(value)}, without any keys`, advice });
}
