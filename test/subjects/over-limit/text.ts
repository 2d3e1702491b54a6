import { FAR, type Hostile, many, nested, overLimit, wide } from "../../support/over-limit.ts";

const aliasBomb = (open: string, close: string, use: (level: number, i: number) => string): string =>
  `a0: &a0 { x: 1 }\n${many(30, (n) => `a${n + 1}: &a${n + 1} ${open}${many(9, (i) => use(n, i)).join(", ")}${close}\n`).join("")}`;

const listOf = (item: string, count: number): string => `[${`${item},`.repeat(count - 1)}${item}]`;

export const TEXT: readonly Hostile[] = [
  ...["load", "merge_yaml", "merge_json"].map((name) =>
    overLimit(`too many values over 51 texts, in ${name}`, "5,000,000", name, () => [
      many(51, (i) => `{"k${i}": ${listOf("1", FAR)}}`),
    ]),
  ),
  overLimit("too many maps in one text of JSON", "5,000,000", "merge_json", () => [[listOf("{}", 51 * FAR)]]),
  overLimit("many aliases of a wide map in origins", "2,000,000", "origins", () => [
    [`a: &a ${JSON.stringify(wide(1400))}\n${many(1400, (i) => `b${i}: *a\n`).join("")}`],
  ]),
  overLimit("deep JSON", "500", "merge_json", () => [[nested("[", "", "]", FAR)]]),
  overLimit("a deep value whose indentation multiplies", "256", "merge_json", () => [
    [JSON.parse(nested("[", JSON.stringify(many(100_000, () => 0)), "]", 400))],
    { indent: 8 },
  ]),
  overLimit("deep YAML in brackets", "500", "merge_yaml", () => [[nested("{a: ", "1", "}", FAR)]]),
  overLimit("deep YAML in blocks", "500", "merge_yaml", () => [[nested("- ", "1", "", FAR)]]),
  overLimit("depth through aliases", "500", "merge_yaml", () => [
    [`a0: &a0 1\n${many(40, (i) => `a${i + 1}: &a${i + 1} ${nested("[", `*a${i}`, "]", 400)}\n`).join("")}`],
  ]),
  overLimit("aliases that multiply", "2,000,000", "merge_yaml", () => [[aliasBomb("[", "]", (n) => `*a${n}`)]]),
  overLimit("merge keys that multiply", "2,000,000", "merge_yaml", () => [
    [aliasBomb("{", "}", (n, i) => `k${i}: { <<: *a${n} }`)],
  ]),
  overLimit("a circular alias", "2,000,000", "merge_yaml", () => [["a: &a [*a]"]]),
  overLimit("deep YAML to decode", "500", "decode_yaml", () => [nested("[", "", "]", FAR)]),
  overLimit("aliases that multiply in decoding", "2,000,000", "decode_yaml", () => [
    aliasBomb("[", "]", (n) => `*a${n}`),
  ]),
  overLimit("deep YAML to load", "500", "load", () => [[nested("[", "", "]", FAR)]]),
  overLimit("aliases that multiply in loading", "2,000,000", "load", () => [[aliasBomb("[", "]", (n) => `*a${n}`)]]),
  overLimit("aliases that multiply in origins", "2,000,000", "origins", () => [[aliasBomb("[", "]", (n) => `*a${n}`)]]),
  overLimit("a large base for each of many documents", "2,000,000", "merge_yaml", () => [
    [JSON.stringify(wide(5000)), many(5000, (i) => `id: ${i}\n`).join("---\n")],
    { document_keys: ["id"] },
  ]),
];
