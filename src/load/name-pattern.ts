// Matches the name of a file against a pattern of `mounts`, which is written as for Terraform's `fileset`.
//
// Glob libraries build a regular expression for the runtime's engine, which backtracks, so a pattern with many stars
// could hang a plan. We build one for Go's engine, whose time is linear in the name.

import { RE2JS, RE2JSSyntaxException } from "re2js";
import { InputError, LimitError } from "../errors/errors.ts";
import { figure } from "../errors/limits.ts";
import { isIdentifier } from "../errors/quote.ts";

const MAX_PATTERN_LENGTH = 1000;

/** `**` as a whole folder, an escape, a class of characters, a placeholder, or any one character. */
const TOKEN = /(?<=^|[/{,])\*\*(?:\/|$)|\*+|\\.|\[(?:\\.|[^\]\\])+\]|\{[^{},]*\}|./gsu;

const WILDCARDS: ReadonlyMap<string, string> = new Map([
  ["**/", "(?:[^/]*/)*"],
  ["?", "[^/]"],
]);

export class NamePattern {
  readonly placeholders: string[] = [];
  /** What every matching name starts with. Most names are turned away by this alone. */
  readonly start: string;
  private readonly expression: RE2JS;

  /** `name` is what errors call the pattern. */
  constructor(
    readonly text: string,
    private readonly name: string,
  ) {
    if (text.length > MAX_PATTERN_LENGTH) {
      throw new LimitError(`a pattern of mounts is longer than the limit of ${figure(MAX_PATTERN_LENGTH)} characters`);
    }
    this.start = /^[^*?\\[{]*/.exec(text)?.[0] ?? "";
    try {
      this.expression = RE2JS.compile(this.translate(), RE2JS.DOTALL);
    } catch (error) {
      throw error instanceof RE2JSSyntaxException
        ? this.mistake("has a range such as [z-a] that runs backwards")
        : error;
    }
  }

  /** The text of each placeholder, if the pattern matches the whole name. */
  match(name: string): Map<string, string> | undefined {
    const matcher = this.expression.matcher(name);
    if (!matcher.matches()) return undefined;
    return new Map(this.placeholders.map((placeholder, index) => [placeholder, matcher.group(index + 1) ?? ""]));
  }

  private translate(): string {
    let source = "";
    let openChoices = 0;
    for (const { 0: token, index } of this.text.matchAll(TOKEN)) {
      if (token === "{") openChoices++;
      if (token === "}") openChoices--;
      if (openChoices < 0) break;
      const isWholeRest =
        token === "**" && index + 2 === this.text.length && /(?:^|\/)$/.test(this.text.slice(0, index));
      source += isWholeRest ? ".*" : this.sourceOf(token, openChoices > 0);
    }
    if (openChoices !== 0)
      throw this.mistake("has a brace without its partner; write \\{ or \\} for a brace in a name");
    return source;
  }

  private sourceOf(token: string, isInChoice: boolean): string {
    if (token === "{") return "(?:";
    if (token === "}") return ")";
    if (token === "," && isInChoice) return "|";
    if (token[0] === "{") return this.placeholder(token.slice(1, -1), isInChoice);
    if (token[0] === "[" && token.length > 1) return classOf(token.slice(1, -1));
    return WILDCARDS.get(token) ?? (token[0] === "*" ? "[^/]*" : literal(token));
  }

  private placeholder(name: string, isInChoice: boolean): string {
    if (!isIdentifier(name))
      throw this.mistake("has braces that hold neither a name, as in {team}, nor a choice, as in {yaml,yml}");
    if (isInChoice) throw this.mistake(`has {${name}} inside a choice; write a pattern for each choice`);
    if (this.placeholders.includes(name)) throw this.mistake(`has {${name}} twice; give each placeholder its own name`);
    this.placeholders.push(name);
    return "([^/]+?)";
  }

  private mistake(problem: string): InputError {
    return new InputError(`the pattern of ${this.name} ${problem}`);
  }
}

/** One character, which may have a backslash before it. */
function literal(token: string): string {
  const character = token.length > 1 && token[0] === "\\" ? token.slice(1) : token;
  return `\\x{${character.codePointAt(0)?.toString(16)}}`;
}

function classOf(inside: string): string {
  const isNegated = /^[!^]./s.test(inside);
  const characters = inside.slice(isNegated ? 1 : 0).match(/\\.|./gsu) ?? [];
  const members = characters.map((one, index) =>
    one === "-" && index > 0 && index < characters.length - 1 ? one : literal(one),
  );
  return `[${isNegated ? "^/" : ""}${members.join("")}]`;
}
