// Requests that pass a limit. The tests check their errors, and the benchmark what they cost.
import { callRequest, requestFor } from "./plugin-client.ts";

export interface Hostile {
  readonly name: string;
  /** The limit that the error must state. */
  readonly figure: string;
  request(): Buffer;
}

const FAR = 100_000;

export function nested(open: string, middle: string, close: string, levels: number): string {
  return open.repeat(levels) + middle + close.repeat(levels);
}

function withLength(marker: number, length: number): Buffer {
  const header = Buffer.of(marker, 0, 0, 0, 0);
  header.writeUInt32BE(length, 1);
  return header;
}

/** A value in a `dynamic` slot, put together by hand since our encoder would refuse it. */
function wrapped(typeJson: string, ...value: Buffer[]): Buffer {
  return Buffer.concat([Buffer.of(0x92), withLength(0xc6, typeJson.length), Buffer.from(typeJson), ...value]);
}

function raw(name: string, figure: string, msgpack: () => Buffer): Hostile {
  return { name, figure, request: () => callRequest("prune", [{ msgpack: msgpack() }]) };
}

function call(name: string, figure: string, called: string, data: () => unknown[]): Hostile {
  return { name, figure, request: () => requestFor(called, data()) };
}

export const many = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i));
const wide = (count: number): object => Object.fromEntries(many(count, (i) => [`k${i}`, i]));
const aliasBomb = (open: string, close: string, use: (level: number, i: number) => string): string =>
  `a0: &a0 { x: 1 }\n${many(30, (n) => `a${n + 1}: &a${n + 1} ${open}${many(9, (i) => use(n, i)).join(", ")}${close}\n`).join("")}`;

export const HOSTILE: readonly Hostile[] = [
  raw("a deep type", "500", () => wrapped(nested('["list",', '"string"', "]", FAR), Buffer.of(0xc0))),
  raw("a deep value", "500", () =>
    Buffer.concat([...many(FAR, () => wrapped('["tuple",["dynamic"]]', Buffer.of(0x91))), Buffer.of(0xc0)]),
  ),
  raw("too many values", "5,000,000", () => wrapped('["list","number"]', withLength(0xdd, 5e7), Buffer.alloc(5e7))),
  raw("a long number on the wire", "4,096", () => wrapped('"number"', Buffer.of(0xab), Buffer.from("1e999999999"))),
  call("a long number in a string", "4,096", "convert", () => ["1e999999999", "number"]),
  call("a long number in type text", "4,096", "convert", () => [{}, "object({a=optional(string,1e-999999999)})"]),
  call("deep type text", "500", "convert", () => [null, nested("list(", "string", ")", FAR)]),
  call("a deep default", "500", "convert", () => [{}, `object({a=optional(any,${nested("[", "", "]", FAR)})})`]),
  call("deep JSON", "500", "merge_json", () => [[nested("[", "", "]", FAR)]]),
  call("deep YAML in brackets", "500", "merge_yaml", () => [[nested("{a: ", "1", "}", FAR)]]),
  call("deep YAML in blocks", "500", "merge_yaml", () => [[nested("- ", "1", "", FAR)]]),
  call("depth through aliases", "500", "merge_yaml", () => [
    [`a0: &a0 1\n${many(40, (i) => `a${i + 1}: &a${i + 1} ${nested("[", `*a${i}`, "]", 400)}\n`).join("")}`],
  ]),
  call("a long rule path", "500", "deepmerge", () => [[], { rules: [{ path: `a${".**.a".repeat(FAR)}` }] }]),
  call("aliases that multiply", "2,000,000", "merge_yaml", () => [[aliasBomb("[", "]", (n) => `*a${n}`)]]),
  call("merge keys that multiply", "2,000,000", "merge_yaml", () => [
    [aliasBomb("{", "}", (n, i) => `k${i}: { <<: *a${n} }`)],
  ]),
  call("a circular alias", "2,000,000", "merge_yaml", () => [["a: &a [*a]"]]),
  call("defaults for each of many", "2,000,000", "defaults", () => [many(20_000, () => ({})), { "*": wide(20_000) }]),
  call("optional attributes for each of many", "2,000,000", "convert", () => [
    many(20_000, () => ({})),
    `list(object({${many(20_000, (i) => `k${i}=optional(number)`).join(",")}}))`,
  ]),
  call("a large parent for each of many", "2,000,000", "iterable", () => [
    { p: { ...wide(20_000), items: wide(20_000) } },
    "items",
    { parents: true },
  ]),
  call("a long name for each of many", "2,000,000", "iterable", () => [{ ["n".repeat(1e6)]: wide(20_000) }]),
  call("a long path for each of many", "2,000,000", "explain", () => [[{ ["n".repeat(1e6)]: wide(20_000) }]]),
  call("deep YAML to decode", "500", "decode_yaml", () => [nested("[", "", "]", FAR)]),
  call("aliases that multiply in decoding", "2,000,000", "decode_yaml", () => [aliasBomb("[", "]", (n) => `*a${n}`)]),
  call("a large base for each of many documents", "2,000,000", "merge_yaml", () => [
    [JSON.stringify(wide(5000)), many(5000, (i) => `id: ${i}\n`).join("---\n")],
    { document_keys: ["id"] },
  ]),
  call("a deep embedded document", "500", "deepmerge", () => [
    [{ a: "{}" }, { a: nested("[", "", "]", FAR) }],
    { rules: [{ path: "a", embedded: "json" }] },
  ]),
  call("a long path to get", "500", "get", () => [{}, `a${".a".repeat(FAR)}`]),
  call("matches that repeat their parents", "2,000,000", "get", () => [
    JSON.parse(nested('{"a":', JSON.stringify(wide(20_000)), "}", 400)),
    "**",
  ]),
  call("copies that double", "2,000,000", "patch", () => [
    { a: 1 },
    many(60, (i) => ({ op: "copy", from: "", path: `/k${i}` })),
  ]),
  call("a large value set in each of many", "2,000,000", "patch", () => [
    wide(20_000),
    [{ op: "set", path: "*", value: wide(20_000) }],
  ]),
  call("a patch that nests too deep", "500", "patch", () => [
    {},
    [{ op: "set", path: `a${".a".repeat(400)}`, value: JSON.parse(nested("[", "", "]", 400)) }],
  ]),
  call("a long path for each of many leaves", "2,000,000", "to_paths", () => [{ ["n".repeat(1e6)]: wide(20_000) }]),
  call("a long path to build", "500", "from_paths", () => [{ [`a${".a".repeat(FAR)}`]: 1 }, { style: "joined" }]),
  call("references that double", "2,000,000", "interpolate", () => [
    { ...Object.fromEntries(many(60, (i) => [`a${i + 1}`, `%{a${i}}%{a${i}}`])), a0: "x" },
  ]),
  call("aliases of references that double", "2,000,000", "interpolate", () => [
    { ...Object.fromEntries(many(60, (i) => [`a${i + 1}`, [`%{a${i}}`, `%{a${i}}`]])), a0: 1 },
  ]),
  call("every combination of many fields", "2,000,000", "iterable", () => [
    { p: { a: many(1000, String) } },
    ["a", "a", "a", "a"],
  ]),
  call("a long number in a schema", "4,096", "validate", () => [1, '{"multipleOf": 1e-999999999}']),
  call("a pattern that backtracks without end", "50,000,000", "validate", () => [
    `${"a".repeat(60)}!`,
    { pattern: "^(a+)+$" },
  ]),
  call("schemas that double", "10,000,000", "violations", () => {
    const twice = (i: number): object => ({ allOf: many(2, () => ({ $ref: `#/$defs/d${i + 1}` })) });
    return [
      1,
      { $ref: "#/$defs/d0", $defs: { ...Object.fromEntries(many(60, (i) => [`d${i}`, twice(i)])), d60: true } },
    ];
  }),
  call("schema defaults for each of many", "2,000,000", "validate", () => [
    many(20_000, () => ({})),
    { items: { properties: { a: { default: wide(20_000) } } } },
    { apply_defaults: true },
  ]),
  call("a schema default inside itself", "500", "validate", () => [
    {},
    { properties: { a: { $ref: "#", default: {} } } },
    { apply_defaults: true },
  ]),
  call("a script without end", "500,000,000", "javascript", () => ["for (;;);", null]),
  call("a script that fills its memory", "256", "javascript", () => [
    "const a = []; for (;;) a.push(new ArrayBuffer(1e7));",
    null,
  ]),
  call("a deep result of a script", "500", "javascript", () => [
    "let a = []; for (let i = 0; i < 600; i++) a = [a]; a",
    null,
  ]),
];
