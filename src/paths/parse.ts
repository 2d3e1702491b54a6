import { InputError } from "../errors/errors.ts";
import { MAX_DEPTH, tooDeep } from "../errors/limits.ts";
import { identifierAt, quote } from "../errors/quote.ts";
import { columnIn } from "../errors/text.ts";
import { type Fail, readQuoted } from "./hcl-text.ts";
import { isSinglePath, type Path, type PathStep, positionIn, type SinglePath } from "./path.ts";

export interface PathSyntax {
  /** What errors call the path. */
  readonly name: string;
  /** For rules, which cannot pick an element, since merging moves them. */
  readonly keysOnly?: boolean;
  /** For Hiera's names, which may hold any character but a dot or a bracket, and use `.0` for a position. */
  readonly looseNames?: boolean;
}

const A_STEP = 'a name, *, ** or ["key"]';
const NO_ELEMENT = "a position cannot be named, nor an element selected";

/** Reads a path such as `**.containers[name=app].env[0]`, or a JSON Pointer. */
export function parsePath(text: string, syntax: PathSyntax): Path {
  const fail: Fail = (offset, expected) => {
    throw new InputError(
      `${syntax.name} ${quote(text.slice(0, 200))} is malformed at column ${columnIn(text, offset)}: expected ${expected}`,
    );
  };
  const reader = new StepReader(text, syntax, fail);
  const steps: PathStep[] = [];
  while (!reader.finished) {
    const step = reader.step();
    // `**.**` matches the same as `**`.
    if (step.kind !== "**" || steps.at(-1)?.kind !== "**") steps.push(step);
    if (steps.length > MAX_DEPTH) throw tooDeep(syntax.name);
  }
  return steps;
}

/** The path, unless it is malformed or has wildcards. */
export function tryParseSinglePath(text: string, syntax: Omit<PathSyntax, "name"> = {}): SinglePath | undefined {
  try {
    const path = parsePath(text, { ...syntax, name: "" });
    return isSinglePath(path) ? path : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

class StepReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly syntax: PathSyntax,
    private readonly fail: Fail,
  ) {}

  get finished(): boolean {
    return this.at >= this.text.length;
  }

  step(): PathStep {
    if (this.text[0] === "/") return this.token();
    if (this.accept("[")) return this.bracketed();
    if (this.at > 0 && !this.accept(".")) {
      this.fail(this.at, '"." or "[" (write a key with other characters as ["key"])');
    }
    if (this.accept("**")) return { kind: "**" };
    if (this.accept("*")) return { kind: "*" };
    return this.syntax.looseNames ? this.looseName() : { kind: "key", key: this.name() };
  }

  /** One step of a JSON Pointer (RFC 6901, sections 3 and 4). */
  private token(): PathStep {
    const start = this.at + 1;
    const token = this.match(/\/[^/]*/y).slice(1);
    const stray = token.search(/~(?![01])/);
    if (stray >= 0) this.fail(start + stray, "~0 for a tilde, or ~1 for a slash");
    if (this.syntax.keysOnly && positionIn(token) !== undefined) this.fail(start, `a key, since ${NO_ELEMENT}`);
    return { kind: "token", key: token.replaceAll("~1", "/").replaceAll("~0", "~") };
  }

  private name(): string {
    const name = identifierAt(this.text, this.at);
    this.at += name.length;
    if (name !== "") return name;
    if (!/\d/.test(this.text[this.at] ?? "")) return this.fail(this.at, A_STEP);
    const advice = this.syntax.keysOnly ? "a position cannot be named, so use [*]" : "write a position as [0]";
    return this.fail(this.at, `${A_STEP}; ${advice}`);
  }

  private looseName(): PathStep {
    if (this.text[this.at] === '"') return { kind: "key", key: this.quoted() };
    const singleQuoted = this.match(/'[^']*'/y);
    if (singleQuoted) return { kind: "key", key: singleQuoted.slice(1, -1) };
    return { kind: "token", key: this.match(/[^.[\]()'"]+/y) || this.fail(this.at, A_STEP) };
  }

  private bracketed(): PathStep {
    const start = this.at;
    const step = this.insideBrackets();
    const picks = step.kind === "position" || step.kind === "selector";
    if (picks && this.syntax.keysOnly) this.fail(start, `[*], since ${NO_ELEMENT}`);
    if (!this.accept("]")) this.fail(this.at, '"]"');
    return step;
  }

  private insideBrackets(): PathStep {
    if (this.accept("*")) return { kind: "*" };
    const position = this.match(/0|-?[1-9]\d*/y);
    if (position) return { kind: "position", position: Number(position) };
    const start = this.at;
    const isQuoted = this.text[start] === '"';
    const key = isQuoted ? this.quoted() : this.match(/[^\s=\]["'!<>~]+/y);
    if (key !== "" || isQuoted) {
      if (this.match(/ *= */y)) return { kind: "selector", attribute: key, text: this.selected() };
      if (isQuoted) return { kind: "key", key };
    }
    const others = this.syntax.keysOnly ? "" : ", a position, name=value";
    return this.fail(start, `*${others} or a key in double quotes`);
  }

  private selected(): string {
    if (this.text[this.at] === '"') return this.quoted();
    const text = this.match(/[^\]["'=][^\]["]*/y).trimEnd();
    return text || this.fail(this.at, "a value, bare or in double quotes");
  }

  private quoted(): string {
    const { value, end } = readQuoted(this.text, this.at, this.fail);
    this.at = end;
    return value;
  }

  private accept(mark: string): boolean {
    const seen = this.text.startsWith(mark, this.at);
    if (seen) this.at += mark.length;
    return seen;
  }

  /** Consumes what the sticky `pattern` matches right here, or gives `""`. */
  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.at += found.length;
    return found;
  }
}
