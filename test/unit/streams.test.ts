// When two documents of a stream are the same thing.

import { describe, expect, test } from "vitest";
import { refuses } from "../support/tables.ts";
import { dataOf, y } from "../support/values.ts";

const kubernetes = { preset: "kubernetes" };
const textOf = (documents) => documents.map((document) => JSON.stringify(document)).join("\n---\n");

/** Each row is a title, the documents of each text, and those of the result. */
const merges = (options, rows) =>
  test.each(rows)("%s", async (_title, texts, result) => {
    expect(await dataOf("decode_yaml", await dataOf("merge_yaml", texts.map(textOf), options))).toEqual(result);
  });
const apart = (title, documents) => [title, documents.map((document) => [document]), documents];

describe("API groups", () => {
  merges(kubernetes, [
    apart("keep documents apart", y`[{ apiVersion: a.io/v1, kind: G }, { apiVersion: b.io/v1, kind: G }]`),
    apart("the core group is one of them", y`[{ apiVersion: v1, kind: S }, { apiVersion: knative.dev/v1, kind: S }]`),
    apart("make no match by themselves", y`[{ apiVersion: v1, kind: S }, { apiVersion: v1, metadata: { name: a } }]`),
    [
      "versions match",
      y`[[{ apiVersion: a/v1, kind: H, x: 1 }], [{ apiVersion: a/v2, kind: H }]]`,
      y`[{ apiVersion: a/v2, kind: H, x: 1 }]`,
    ],
    [
      "a document without apiVersion matches any",
      y`[[{ apiVersion: a/v1, kind: G }, { apiVersion: b/v1, kind: G }], [{ kind: G, x: 1 }]]`,
      y`[{ apiVersion: a/v1, kind: G, x: 1 }, { apiVersion: b/v1, kind: G, x: 1 }]`,
    ],
    [
      "one with only apiVersion is a base for its group",
      y`[[{ apiVersion: a/v1, x: 1 }], [{ kind: A }, { apiVersion: a/v1, kind: B }, { apiVersion: v1, kind: C }]]`,
      y`[{ apiVersion: a/v1, x: 1, kind: A }, { apiVersion: a/v1, x: 1, kind: B }, { apiVersion: v1, kind: C }]`,
    ],
    [
      "and a patch for all of its group",
      y`[[{ apiVersion: a/v1, kind: A }, { apiVersion: v1, kind: B }], [{ apiVersion: a/v1, x: 1 }]]`,
      y`[{ apiVersion: a/v1, kind: A, x: 1 }, { apiVersion: v1, kind: B }]`,
    ],
    [
      "also among the copies of a base",
      y`[[{ z: 1 }], [{ apiVersion: v1, kind: B }, { apiVersion: a/v1, x: 1 }]]`,
      y`[{ z: 1, apiVersion: v1, kind: B }]`,
    ],
  ]);
});

describe("generateName", () => {
  const job = (metadata, more) => ({ kind: "Job", metadata, ...more });
  merges(kubernetes, [
    apart("never equals a plain name", [job({ name: "a" }), job({ generateName: "a" })]),
    apart("tells documents apart", [job({ generateName: "a", name: "" }), job({ generateName: "b", name: "" })]),
    [
      "matches itself",
      [[job({ generateName: "a" })], [job({ generateName: "a" }, { x: 1 })]],
      [job({ generateName: "a" }, { x: 1 })],
    ],
    [
      "does not count beside a name",
      [[job({ name: "n", generateName: "a" })], [job({ name: "n", generateName: "b" })]],
      [job({ name: "n", generateName: "b" })],
    ],
  ]);
});

describe("a real key wins over a computed name:", () => {
  merges({ document_keys: ["@group", "@name"] }, [
    [
      "@group",
      y`[[{ "@group": g, apiVersion: a/v1 }, { "@group": h }], [{ "@group": g, apiVersion: b/v1 }]]`,
      y`[{ "@group": g, apiVersion: b/v1 }, { "@group": h }]`,
    ],
    apart("@name", y`[{ "@name": a, metadata: { name: n } }, { "@name": b, metadata: { name: n } }]`),
  ]);
});

describe("two documents of one text", () => {
  const config = (namespace, data) => ({ kind: "ConfigMap", metadata: { name: "a", namespace }, data });
  merges(kubernetes, [
    [
      "may both patch one document if they differ in no key",
      [[config()], [config("dev", { a: 1 }), config(undefined, { b: 1 })]],
      [config("dev", { a: 1, b: 1 })],
    ],
    [
      "may differ if each has a document of its own",
      [
        [config("dev"), config("prod")],
        [config("dev", { a: 1 }), config("prod", { a: 2 })],
      ],
      [config("dev", { a: 1 }), config("prod", { a: 2 })],
    ],
  ]);
  refuses("merge_yaml", [
    [
      "them where they would be fused",
      [[[config()], [config("dev"), config(), config("prod")]].map(textOf), kubernetes],
      "documents[1], line 1, column 1 and documents[1], line 5, column 1 differ in metadata.namespace",
      "both match documents[0]",
    ],
    [
      "two groups without document_keys",
      [[textOf(y`[{ apiVersion: a/v1, kind: G }, { apiVersion: b/v1, kind: G }]`)]],
      "differ in the API group",
      'preset = "kubernetes"',
    ],
    [
      "two generated names without document_keys",
      [[textOf(["a", "b"].map((generateName) => ({ apiVersion: "v1", kind: "Pod", metadata: { generateName } })))]],
      "differ in metadata.generateName",
    ],
  ]);
});

describe("unmatched_documents", () => {
  const strict = { ...kubernetes, unmatched_documents: "error" };
  const web = (name) => ({ kind: "Deployment", metadata: { name } });
  merges(strict, [
    ["lets the first text with documents add them", [[], [web("a"), web("b")], [web("b")]], [web("a"), web("b")]],
    ["counts a base as a match", [[{ x: 1 }], [web("a")]], [{ x: 1, ...web("a") }]],
  ]);
  refuses("merge_yaml", [
    [
      "a misspelt name",
      [[[web("web")], [web("web"), web("wbe")]].map(textOf), { ...strict, names: ["base.yaml", "prod.yaml"] }],
      "prod.yaml:3:1 matches no earlier document",
      "only in metadata.name",
    ],
    [
      "a deletion that finds nothing",
      [[[web("web")], [{ ...web("wbe"), $patch: "delete" }]].map(textOf), { ...strict, unmatched_documents: "abort" }],
      "matches no earlier document",
    ],
    ["the option where it has no effect", [["a: 1"], { unmatched_documents: "error" }], "document_keys"],
  ]);
});

describe("documents that merge into one earlier document", () => {
  merges({ document_keys: ["app", "tier"], null_strategy: "delete" }, [
    [
      "may differ in a key if they come from different texts",
      y`[[{ app: web }], [{ app: web, tier: old }], [{ app: web, tier: null }], [{ app: web, tier: new }]]`,
      y`[{ app: web, tier: new }]`,
    ],
  ]);
});
