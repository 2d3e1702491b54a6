// What a copy from a web page, an unfinished Git merge or a slip of the hand leaves in a text.

import type { Value } from "../cty/value.ts";
import { mistakeAt } from "../errors/errors.ts";
import type { Text } from "../errors/text.ts";

/** Spaces that look like the plain one, or like nothing, but are no white space to YAML or JSON. */
export const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u3000]/;

export const ODD_SPACE_PROBLEM = {
  says: "a no-break space, or another Unicode space, stands where only a plain space can",
  advice: "replace it with one",
};
export const FENCE_PROBLEM = { says: "a Markdown fence was pasted with the text", advice: "remove that line" };
export const FILE_NAME_PROBLEM = "looks like a file name; did you forget file()? It takes the content, not the name";

const EXTENSION = /\.(?:ya?ml|jsonc?|json5|tpl|tftpl|tmpl|template|j2|cfg|conf|txt|enc)$/i;
const PATH = /^(?:[A-Za-z]:)?[\w.~@+-]*[/\\][\w.~@+/\\-]+$/;

export function looksLikeFileName(text: string): boolean {
  return text.length < 4096 && !text.includes("\n") && (EXTENSION.test(text) || PATH.test(text));
}

export const SLASH_COMMENT_PROBLEM = {
  says: "a comment in YAML starts with #, and not with // or /*",
  advice: "write # instead, or put the text in quotes if it is no comment",
};

export const MISSING_SPACE_PROBLEM = { says: "a space is missing after the colon", advice: 'write "key: value"' };

/** Whether a node is a string that was written without quotes, a tag or a block. */
export function isPlainString({ kind, written }: Value): boolean {
  return kind === "string" && written?.spelling !== undefined && !written.tag && !/^["'|>]/.test(written.spelling);
}

/** Whether a string without quotes reads like `key:value`. A URL does not. */
export function looksLikeEntry(string: string): boolean {
  return string.includes(":") && /^[\p{L}\d_$][\p{L}\d_$./ -]*:(?!\/\/)\S/u.test(string);
}

/** Whether only indentation stands before an offset on its line. */
export function startsLine(content: string, offset: number): boolean {
  let at = offset - 1;
  while (content[at] === " " || content[at] === "\t") at--;
  return at < 0 || content[at] === "\n";
}

const CONFLICT_START = /^<{7}(?: |$)/m;
const CONFLICT_END = /^>{7}(?: |$)/m;
const ANY_CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/m;

/**
 * A whole conflict can happen to be valid YAML, so a text with "all" its markers is refused before it is parsed. Once
 * a text has failed to parse, "any" marker that was left behind explains why.
 */
export function refuseConflictMarkers(text: Text, markers: "all" | "any"): void {
  const { content } = text;
  if (markers === "all" && !(content.includes("<<<<<<<") && CONFLICT_END.test(content))) return;
  const offset = content.search(markers === "all" ? CONFLICT_START : ANY_CONFLICT_MARKER);
  if (offset < 0) return;
  throw mistakeAt(
    { text, offset },
    {
      says: "the file has a merge conflict from Git",
      advice: "keep the lines that you want, and remove those with <<<<<<<, ======= and >>>>>>>",
    },
  );
}
