import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown, y } from "../support/values.ts";

const pod = y`{ spec: { boxes: [{ name: app, port: 80 }, { name: a b, port: 81, note: null }] }, a.b: { "0": zero, m~n/o: 1 } }`;

gives("get", [
  ["the value itself", [pod, ""], pod],
  ["keys and positions", [pod, "spec.boxes[0].port"], 80],
  ["from the end", [pod, "spec.boxes[-1].port"], 81],
  ["by an attribute", [pod, 'spec.boxes[name="a b"].port'], 81],
  ["by a number's text", [pod, "spec.boxes[port=80].name"], "app"],
  ["a pointer", [pod, "/a.b/m~0n~1o"], 1],
  ["whose digits are a key in a mapping", [pod, "/a.b/0"], "zero"],
  ["a list of steps, in which nothing is special", [{ "*": ["x"] }, ["*", 0]], "x"],
  ["a null that is there", [pod, "spec.boxes[1].note", { default: 1 }], null],
  ["the default", [pod, "spec.nope.deeper", { default: 1 }], 1],
  ["also if that is null", [pod, "nope", { default: null }], null],
  ["all matches, in Terraform's order", [{ b: 2, a: 1, B: 0 }, "*"], [0, 1, 2]],
  ["parents first", [{ a: { a: 1 } }, "**.a"], [{ a: 1 }, 1]],
  ["each once", [{ a: { a: { z: 1 } } }, "**.a.**.z"], [1]],
  ["or none", [pod, "**.nope"], []],
  ["types as they were", [{ s: typed("set(string)", ["a"]) }, "s"], typed("set(string)", ["a"])],
  ["a selector in a set", [typed("set(object({ k = string }))", [{ k: "a" }]), "[k=a].k"], "a"],
  ["beside an unknown", [{ a: unknown(), b: 1 }, "b"], 1],
  ["into an unknown, with its type", [unknown("map(list(number))"), "a[0]"], unknown("number")],
  [
    "an unknown may match a selector",
    [
      [
        { k: "a", v: 1 },
        { k: unknown("string"), v: 2 },
      ],
      "[k=b].v",
    ],
    unknown(),
  ],
  ["unless its start rules that out", [[{ k: "a", v: 1 }, { k: present("string", { prefix: "z" }) }], "[k=a].v"], 1],
]);

refuses("get", [
  ["a missing key", [pod, "spec.boxs[0]"], 'spec has no key "boxs"', '"boxes"', "default"],
  ["a position past the end", [pod, "spec.boxes[2]"], "spec.boxes has no position 2"],
  ["a position in a set", [typed("set(string)", ["a"]), "[0]"], "a set"],
  ["two elements for one selector", [y`{ l: [{ k: a }, {}, { k: a }] }`, "l[k=a]", { default: 1 }], "l[0] and l[2]"],
  ["a malformed path", [pod, "spec..boxes"], "column 6", "expected a name"],
  ["a position after a dot", [pod, "spec.boxes.0"], "[0]"],
  ["a stray tilde", [pod, "/a~b"], "column 3", "~0"],
  ["a null path", [pod, null], "path must be a string"],
]);
