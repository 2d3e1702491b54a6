/**
 * The YAML reader is often given JSON with comments, and would take such a comment for part of a key or a value. All the
 * rest it reads as JSON does, trailing commas included. So each document that has a comment is one of three things:
 *
 * - It is JSON with comments. They are replaced by spaces.
 * - It would be, but for a slip such as a key without quotes. The slip is an error.
 * - It is YAML whose slashes only look like a comment, as in `{url: //cdn.example.com}`. It stays as it is.
 */

import { visit } from "jsonc-parser";
import { describeJsonError } from "../../cty/wire/json-text.ts";
import { mistakeAt } from "../../errors/errors.ts";
import { MAX_DEPTH } from "../../errors/limits.ts";
import type { Text } from "../../errors/text.ts";
import { saidBy } from "../../errors/wording.ts";
import { refuseConflictMarkers } from "../accidents.ts";
import { causeAt } from "./read.ts";

/** Splits a stream into its documents and, between them, their markers. */
const MARKERS = /(^(?:---|\.\.\.)(?!\S))/m;
const FIRST_CONTENT = /^[ \t]*[^\s#]/m;
const MAY_START_JSON = /^[ \t]*(?:[[{/"]|-?\d|true|false|null)/;

/** The text's content, with spaces in place of JSON's comments. */
export function withoutJsonComments(text: Text): string {
  const { content } = text;
  if (!/\/[/*]/.test(content)) return content;
  let [result, done, end] = ["", 0, 0];
  for (const document of content.split(MARKERS)) {
    const body = document.slice(Math.max(0, document.search(FIRST_CONTENT)));
    end += document.length;
    if (!MAY_START_JSON.test(body) || !/\/[/*]/.test(body)) continue;
    result += content.slice(done, end - body.length) + withoutComments(body, text, end - body.length);
    done = end;
  }
  return result + content.slice(done);
}

/** `body` is a document of `text`, and stands at `start`. */
function withoutComments(body: string, text: Text, start: number): string {
  const json = readAsJson(body);
  if (typeof json === "string") return json;
  if (!json || !hasComment(body)) return body;
  refuseConflictMarkers(text, "any");
  const offset = start + json.offset;
  const cause = causeAt(text.content, offset) ?? { says: json.problem };
  const says = `${saidBy(cause)} (a text with // or /* comments is read as JSON)`;
  throw mistakeAt({ text, offset }, { ...cause, says });
}

/** A path or an address has neither a space nor a quote after its slashes. */
const SURE_OPENER = /^\/[/*](?:[\s"]|$)/;

class NotJson {
  constructor(
    readonly offset: number,
    readonly problem: string,
  ) {}
}

/**
 * Gives the first mistake, or else the text without its comments. Where it has no string and no sure comment, as in a
 * list of `//host/path` lines, it gives `undefined`. So it does where it is too deep, which the YAML reader then says.
 */
function readAsJson(body: string): string | NotJson | undefined {
  let [blanked, done, depth] = ["", 0, 0];
  let isJson = false;
  const enter = (): void => {
    if (++depth > MAX_DEPTH) throw new NotJson(0, "");
  };
  const leave = (): void => {
    depth--;
  };
  const onComment = (offset: number, length: number): void => {
    const comment = body.slice(offset, offset + length);
    isJson ||= SURE_OPENER.test(comment);
    blanked += body.slice(done, offset) + comment.replace(/[^\n]/g, " ");
    done = offset + length;
  };
  const onLiteralValue = (literal: unknown): void => {
    isJson ||= typeof literal === "string";
  };
  const onError = (code: number, offset: number): never => {
    throw new NotJson(offset, describeJsonError(code));
  };
  const containers = { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave };
  try {
    const visitor = { ...containers, onComment, onLiteralValue, onObjectProperty: onLiteralValue, onError };
    visit(body, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (!(error instanceof NotJson)) throw error;
    return depth > MAX_DEPTH ? undefined : error;
  }
  return isJson ? blanked + body.slice(done) : undefined;
}

/** The parts of a text in brackets. As in YAML, a string in quotes may have several lines. */
const TOKEN = new RegExp(
  [
    /(?<blank>\s+|#.*)/,
    // A pattern of file names, such as `/*.js` or `/*/bin`, is no comment.
    /(?<comment>\/\/.*|\/\*(?![,\]}/.]|\*[,\]}]|\*\/\S)[\s\S]*?(?:\*\/|$))/,
    /"[^"]*"?|'[^']*'?|[[\]{},:]/,
    /(?<literal>(?:-?[\d.]+|true|false|null)(?![^\s,\]}/]|\/[^/*]))/,
    // A word keeps the slashes inside it, as in `https://example.com`. The bound spares the engine's stack.
    /(?<word>(?:[^\s[\]{},:/]+|:\/*(?![\s[\]{},"])|\/(?!\/ |\* .{0,200} \*\/)){1,1000})/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "y",
);

/** Whether a text that is no JSON is a map or list in brackets, and has something that can only be meant as a comment. */
function hasComment(document: string): boolean {
  const body = document.replace(/\\["\\]/g, "__");
  let [depth, comments, sureComments] = [0, 0, 0];
  let [hasString, hasBrackets, followsJson, losesValue] = [false, false, false, false];
  let previous: "word" | "colon" | "colon and comment" | "other" = "other";
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(body); match; match = TOKEN.exec(body)) {
    const [token] = match;
    const { blank, comment, word } = match.groups ?? {};
    if (blank) continue;
    if (comment) {
      const isOpen = comment.startsWith("/*") && !comment.endsWith("*/");
      if (isOpen) return hasBrackets && previous !== "word" && /^\/\*(?:"|\s+[^\s,\]}])/.test(comment);
      comments++;
      if (SURE_OPENER.test(comment)) {
        sureComments++;
        followsJson ||= previous !== "word";
      }
      if (previous === "colon") previous = "colon and comment";
      continue;
    }
    if (depth === 0 && (hasBrackets || !"[{".includes(token))) break;
    hasBrackets = true;
    if ("[{".includes(token)) depth++;
    if ("]}".includes(token)) depth--;
    hasString ||= token.startsWith('"');
    losesValue ||= previous === "colon and comment" && (",}".includes(token) || body[TOKEN.lastIndex] === ":");
    previous = word ? "word" : token === ":" ? "colon" : "other";
  }
  // Slashes that would take a closing bracket or a key's value with them are text, as in `{jq: .a // .b}`.
  const isWhole = depth === 0 && !losesValue;
  return hasBrackets && (followsJson || (isWhole && (sureComments > 0 || (comments > 0 && hasString))));
}
