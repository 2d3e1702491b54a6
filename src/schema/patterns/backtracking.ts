// An upper bound on the work of a backtracking matcher, from the form of the pattern alone.

/** Some milliseconds at the very worst. */
const QUICK_STEPS = 5_000_000;
const LENGTHS = [1_000_000, 100_000, 2000, 500, 150, 64, 32, 16, 8];

/** An escape, a class, the start of a group, a quantifier or any other character. */
const TOKEN =
  /\\(?:[pPu]\{[^}]*\}|.)|\[(?:[^\]\\]|\\.)*\]|\((?:\?(?:[:=!]|<[=!]|<\w+>))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gs;

export function longestQuickText(pattern: string): number {
  // Without Unicode mode `\u{…}` is no escape, and what it holds may be anything.
  if (/\\[1-9k]|\\u\{[^}]*[^\da-f}]/i.test(pattern)) return -1;
  const tokens: readonly string[] = pattern.match(TOKEN) ?? [];
  const isAnchored = tokens[0] === "^" && !tokens.includes("|");
  const stepsFor = (length: number): number => waysToMatch(tokens, length) * (isAnchored ? 1 : length) * length;
  return LENGTHS.find((length) => stepsFor(length) <= QUICK_STEPS) ?? -1;
}

/** The ways of the alternatives before this one, of this one so far, and of its last part. */
interface Group {
  before: number;
  ways: number;
  last: number;
}

function waysToMatch(tokens: readonly string[], length: number): number {
  const outer: Group[] = [];
  let group: Group = { before: 0, ways: 1, last: 1 };
  const total = ({ before, ways, last }: Group): number => before + ways * last;
  const add = (ways: number): void => {
    group.ways *= group.last;
    group.last = ways;
  };
  for (const token of tokens) {
    const repeats = repeatsOf(token);
    if (repeats) {
      const most = Math.min(repeats.most, Math.max(length, repeats.least));
      group.last = (most - repeats.least + 1) * group.last ** most;
    } else if (token === "|") group = { before: total(group), ways: 1, last: 1 };
    else if (token.startsWith("(")) {
      outer.push(group);
      group = { before: 0, ways: 1, last: 1 };
    } else if (token === ")") {
      const inner = total(group);
      group = outer.pop() ?? group;
      add(inner);
    } else add(1);
  }
  return total(group);
}

function repeatsOf(token: string): { least: number; most: number } | undefined {
  if (token[0] === "*" || token[0] === "+") return { least: 0, most: Infinity };
  if (token[0] === "?") return { least: 0, most: 1 };
  const [, least, comma, most] = /^\{(\d+)(,?)(\d*)\}/.exec(token) ?? [];
  if (least === undefined) return undefined;
  // A group that must repeat this often takes long even where it matches nothing.
  if (Number(least) > 1000) return { least: 0, most: Infinity };
  return { least: Number(least), most: comma ? Number(most || Infinity) : Number(least) };
}
