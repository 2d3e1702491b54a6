// How much of a result stays known where an unknown stands in a function's way. The soundness test shows that a plan
// never states too much. These show that it does not state too little.

import { describe } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown } from "../support/values.ts";

const PORT = "object({ port = number })";

describe("a path with wildcards", () => {
  gives("get", [
    ["passes an unknown whose type has no match", [{ a: { n: 1 }, b: unknown(`list(${PORT})`) }, "**.n"], [1]],
    ["but not one that may have one", [{ a: { n: 1 }, b: unknown(`list(${PORT})`) }, "**.port"], present()],
    ["nor a map, which may have any key", [{ b: unknown("map(number)") }, "**.n"], present()],
  ]);

  const removing = (path) => [{ op: "remove", path, optional: true }];
  gives("patch", [
    ["leaves alone an unknown without a match", [{ a: unknown(PORT), n: 1 }, removing("**.n")], { a: unknown(PORT) }],
    [
      "hides only the unknown that may have one",
      [{ a: unknown(PORT), n: 1 }, removing("**.port")],
      { a: unknown(), n: 1 },
    ],
    ["removes an unknown at which it ends", [{ a: unknown(`map(${PORT})`), n: 1 }, removing("**.*")], {}],
    [
      "hides a list whose element an unknown picks",
      [{ l: [{ k: unknown() }], n: 1 }, removing("*[k=a]")],
      { l: unknown(), n: 1 },
    ],
    [
      "may build a map in place of an unknown that proves null",
      [{ a: unknown("string"), n: 1 }, [{ op: "set", path: "a.b", value: 1 }]],
      { a: unknown(), n: 1 },
    ],
  ]);

  refuses("patch", [
    [
      "a key in an unknown that is surely a string",
      [{ a: present("string") }, [{ op: "set", path: "a.b", value: 1 }]],
      "a is a string",
    ],
  ]);
});

describe("defaults for an unknown collection", () => {
  const sites = present(`map(${PORT})`);
  gives("defaults", [
    ["keep its type if they fit", [sites, { "*": { port: 80 } }], sites],
    ["lose it if they add an attribute", [sites, { "*": { host: "a" } }], present()],
    ["wait with an error, since it may prove empty", [sites, { "*": { port: "x" } }], sites],
  ]);
});

describe("convert", () => {
  const keep = { extra_attributes: "keep" };
  gives("convert", [
    ["takes any from the type of an unknown", [unknown("list(bool)"), "set(any)"], unknown("set(bool)")],
    [
      "also for an attribute",
      [unknown("object({ a = bool })"), "object({ a = any })"],
      unknown("object({ a = bool })"),
    ],
    [
      "keeps elements of a set apart that differ only in extras",
      [
        [
          { port: "1", x: 2 },
          { port: 1, x: 1 },
          { port: 1, x: 2 },
        ],
        `set(${PORT})`,
        keep,
      ],
      typed("set(any)", [
        { port: 1, x: 1 },
        { port: 1, x: 2 },
      ]),
    ],
  ]);
});

describe("an unknown string in interpolate", () => {
  gives("interpolate", [
    ["may become anything", [{ a: unknown("string") }], { a: unknown() }],
    [
      "stays a string if it starts with plain text",
      [{ a: present("string", { prefix: "id-%{x" }), b: present("string", { prefix: "5%" }) }],
      { a: present("string", { prefix: "id-" }), b: present("string", { prefix: "5" }) },
    ],
  ]);
});
