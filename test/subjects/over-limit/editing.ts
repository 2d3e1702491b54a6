import { FAR, type Hostile, many, nested, overLimit, wide } from "../../support/over-limit.ts";

/** YAML in which the anchor `a0` stands at two to the power of `times` paths. */
const doubled = (first: string, times: number): string =>
  [`a0: &a0 ${first}`, ...many(times, (i) => `a${i + 1}: &a${i + 1} { l: *a${i}, r: *a${i} }`)].join("\n");

const spreadsOfSpreads = Object.fromEntries(many(60, (i) => [`a${i + 1}`, [`%{a${i}...}`, `%{a${i}...}`]]));

export const EDITING: readonly Hostile[] = [
  overLimit("a long path to get", "500", "get", () => [{}, `a${".a".repeat(FAR)}`]),
  overLimit("matches that repeat their parents", "2,000,000", "get", () => [
    JSON.parse(nested('{"a":', JSON.stringify(wide(20_000)), "}", 400)),
    "**",
  ]),
  overLimit("copies that double", "2,000,000", "patch", () => [
    { a: 1 },
    many(60, (i) => ({ op: "copy", from: "", path: `/k${i}` })),
  ]),
  overLimit("a large value set in each of many", "2,000,000", "patch", () => [
    wide(20_000),
    [{ op: "set", path: "*", value: wide(20_000) }],
  ]),
  overLimit("a patch that nests too deep", "500", "patch", () => [
    {},
    [{ op: "set", path: `a${".a".repeat(400)}`, value: JSON.parse(nested("[", "", "]", 400)) }],
  ]),
  overLimit("a long path for each of many differences", "2,000,000", "diff", () => [
    { ["n".repeat(1e6)]: {} },
    { ["n".repeat(1e6)]: wide(20_000) },
  ]),
  overLimit("a difference that nests too deep", "500", "diff", () => [null, JSON.parse(nested("[", "", "]", 500))]),
  overLimit("a long path for each of many leaves", "2,000,000", "to_paths", () => [
    { ["n".repeat(1e6)]: wide(20_000) },
  ]),
  overLimit("a long path to build", "500", "from_paths", () => [{ [`a${".a".repeat(FAR)}`]: 1 }, { style: "joined" }]),
  overLimit("references that double", "2,000,000", "interpolate", () => [
    { ...Object.fromEntries(many(60, (i) => [`a${i + 1}`, `%{a${i}}%{a${i}}`])), a0: "x" },
  ]),
  overLimit("aliases of references that double", "2,000,000", "interpolate", () => [
    { ...Object.fromEntries(many(60, (i) => [`a${i + 1}`, [`%{a${i}}`, `%{a${i}}`]])), a0: 1 },
  ]),
  overLimit("spreads of spreads", "2,000,000", "interpolate", () => [{ ...spreadsOfSpreads, a0: [1] }]),
  overLimit("spreads of spreads of a variable, with selectors into them", "2,000,000", "load", () => [
    [JSON.stringify({ picks: many(60, (i) => `%{a${i}[k=1]}`), ...spreadsOfSpreads, a0: ["%{v...}"] })],
    { variables: { v: [1] }, missing: "empty" },
  ]),
  overLimit("aliases that double a reference", "2,000,000", "load", () => [
    [doubled('["%{v}"]', 17)],
    { variables: { v: wide(1000) } },
  ]),
  overLimit("aliases that double a relative reference", "2,000,000", "load", () => [
    [doubled('{ name: "%{.@key}" }', 17)],
    { variables: {} },
  ]),
  overLimit("many aliases of many relative references", "2,000,000", "load", () => [
    [`a: &a { ${many(1400, (i) => `k${i}: "%{.@key}"`)} }\nb: [${many(1400, () => "*a")}]`],
    { variables: {} },
  ]),
  overLimit("a script without end", "500,000,000", "javascript", () => ["for (;;);", null]),
  overLimit("a script that fills its memory", "256", "javascript", () => [
    "const a = []; for (;;) a.push(new ArrayBuffer(1e7));",
    null,
  ]),
  overLimit("a deep result of a script", "500", "javascript", () => [
    "let a = []; for (let i = 0; i < 600; i++) a = [a]; a",
    null,
  ]),
];
