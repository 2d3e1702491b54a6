// The syntax of the names and labels in a resource's `metadata`, each with words that say what to write.
// https://kubernetes.io/docs/concepts/overview/working-with-objects/names/

export interface Syntax {
  readonly test: (text: string) => boolean;
  /** Goes on from "must". */
  readonly demand: string;
}

function isNameLabel(text: string): boolean {
  return !/^$|^-|-$|[^a-z\d-]/.test(text);
}

export function isShortName(text: string): boolean {
  return text.length <= 63 && isNameLabel(text);
}

export function isLongName(text: string): boolean {
  return text.length <= 253 && text.split(".").every(isNameLabel);
}

function isLabelWord(text: string): boolean {
  return text.length <= 63 && !/^$|^[_.-]|[_.-]$|[^\w.-]/.test(text);
}

function isLabelKey(text: string): boolean {
  const slash = text.indexOf("/");
  return isLabelWord(text.slice(slash + 1)) && (slash < 0 || isLongName(text.slice(0, slash)));
}

/** As Go reads RFC 3339, which is with capital letters only. */
function isTime(text: string): boolean {
  const form = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:\d\d)$/;
  return form.test(text) && !Number.isNaN(Date.parse(`${text.slice(0, 19)}Z`));
}

/** Callers often add a name or a namespace later, and a label may have no value. */
function orEmpty(test: Syntax["test"]): Syntax["test"] {
  return (text) => text === "" || test(text);
}

const ENDS = "start and end with a letter or digit";
const NAME = 'have at most 253 lower-case letters, digits, "-" and "."';
const WORD = `have at most 63 letters, digits, "-", "_" and ".", and ${ENDS}`;
const KEY = `${WORD}, after an optional prefix such as "example.com/"`;

export const SYNTAXES = {
  name: { test: orEmpty(isLongName), demand: `${NAME}, and each part between dots must ${ENDS}` },
  "start of a name": {
    // Random letters will follow. To allow for a last dash, the server puts a letter in place of two characters.
    test: orEmpty((text) => isLongName(text.replace(/.-$/s, "a"))),
    demand: `${NAME}, and start with a letter or digit`,
  },
  "path segment": {
    test: (text) => !/^\.\.?$|[/%]/.test(text),
    demand: 'hold no "/" or "%", and be neither "." nor ".."',
  },
  "start of a path segment": { test: (text) => !/[/%]/.test(text), demand: 'hold no "/" or "%"' },
  namespace: { test: orEmpty(isShortName), demand: `have at most 63 lower-case letters, digits and "-", and ${ENDS}` },
  "label key": { test: isLabelKey, demand: `${KEY} in lower case` },
  "label value": { test: orEmpty(isLabelWord), demand: WORD },
  // Go lowers the Turkish capital İ to a plain i, where JavaScript keeps its dot.
  "annotation key": { test: (text) => isLabelKey(text.replaceAll("İ", "i").toLowerCase()), demand: KEY },
  time: { test: isTime, demand: 'be a time such as "2030-12-31T23:59:00Z"' },
} satisfies Record<string, Syntax>;

export type SyntaxName = keyof typeof SYNTAXES;
