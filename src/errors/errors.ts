/** The argument that an error blames: a parameter and, for a variadic one, which of its entries. */
export interface Blame {
  readonly parameter: string;
  readonly index?: number;
}

/**
 * A fault in what the user gave. Its message is shown as is, so it holds keys, paths and types but
 * never a value. It has no final full stop, because the host adds one.
 */
export class InputError extends Error {
  constructor(
    message: string,
    public blame?: Blame,
  ) {
    super(message);
  }
}

/** A limit was passed. Unlike other input errors, it ends the call even where an unknown is being guessed at. */
export class LimitError extends InputError {}

/** Thrown where an unknown leaves nothing to say about the whole result. */
export class Undecided extends Error {}

/** Runs `work`, pinning on `blame` any input error that blames nothing yet. */
export function blaming<T>(blame: Blame, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) error.blame ??= blame;
    throw error;
  }
}

/** Whether `error` says that one possible input is wrong, so that other possibilities are still worth trying. */
export function isRefusal(error: unknown): error is InputError {
  return error instanceof InputError && !(error instanceof LimitError);
}

/** `line 2, column 7` for an offset into `text`, both counted from one. */
export function lineAndColumn(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

/** The parameter that a name such as `options.rules[1]` starts with. */
export function parameterIn(name: string): string {
  return name.replace(/[.[].*/s, "");
}
