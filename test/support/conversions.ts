// Conversions whose results are easy to get wrong. A unit test holds `convert` to these results, and an acceptance test
// holds it to what a variable of Terraform makes of the same values.

import { typed } from "./values.ts";

const list = (element, items) => typed(`list(${element})`, items);
const set = (element, items) => typed(`set(${element})`, items);
const map = (element, entries) => typed(`map(${element})`, entries);

/** Each row is a title, the elements of a `list(any)`, and the type that they get, or null if there is none. */
export const UNIFICATIONS = [
  ["a number and a string", [1, "a"], "string"],
  ["a number and a bool", [1, true], null],
  ["a number and a bool beside a string", [1, true, "a"], "string"],
  ["a primitive and a list", ["a", ["a"]], null],
  [
    "tuples of one length",
    [
      [1, 1],
      ["a", 2],
    ],
    "tuple([string,number])",
  ],
  ["tuples of two lengths", [[1], ["a", 2]], "list(string)"],
  ["tuples whose members have no common type", [[1], [true]], null],
  [
    "objects with the same keys",
    [
      { a: 1, b: 1 },
      { a: "x", b: 2 },
    ],
    "object({a=string,b=number})",
  ],
  ["objects with other keys", [{ a: 1 }, { b: "x" }], "map(string)"],
  ["objects with other keys and no common type", [{ a: 1 }, { b: [1] }], null],
  ["an object and a tuple", [{}, []], null],
  ["two lists", [list("number", [1]), list("string", ["a"])], "list(string)"],
  ["two lists with no common type", [list("number", [1]), list("bool", [true])], null],
  ["a list and a tuple", [list("number", [1]), ["a", 2]], "list(string)"],
  ["a list and an empty tuple", [list("number", [1]), []], "list(number)"],
  ["a list and a tuple that is no list", [list("number", [1]), [1, [2]]], null],
  ["a set and a list", [set("number", [1]), list("number", [2, 2])], "list(number)"],
  ["a set and a tuple", [set("string", ["a"]), [1, 1]], "set(string)"],
  ["two lists and a set", [list("number", [1]), set("number", [2]), list("string", ["a"])], "list(string)"],
  ["a map and an object", [map("number", { a: 1 }), { b: "x" }], "map(string)"],
  [
    "a map and an object whose members only a string can hold",
    [map("string", { a: "1", b: "2" }), { a: 1, b: true }],
    "map(string)",
  ],
  ["a map and a list", [map("number", {}), list("number", [])], null],
  ["a typed null and a value", [typed("number", null), "a"], "string"],
];

/** Each row is a title, the type of a null, a constraint with `any` in it, and the type that the null gets. */
export const NULLS = [
  ["a list", "list(number)", "set(any)", "set(number)"],
  ["a tuple", "tuple([number, string])", "list(any)", "list(string)"],
  ["an object", "object({ a = bool, b = bool })", "object({ a = any, b = string })", "object({a=bool,b=string})"],
  ["an object as a map", "object({ a = number })", "map(any)", "map(number)"],
];

/** Each row is a title, the type of a set's elements, and some of those in the order in which Terraform iterates. */
export const SET_ORDERS = [
  ["null comes after strings", "string", ["", "z", null]],
  ["null comes after numbers", "number", [-1, 9, 10, null]],
  ["false comes before true", "bool", [false, true, null]],
  ["numbers inside an element sort as text", "list(number)", [[10], [1e21], ["1e-7"], [9]]],
  ["null inside an element comes last", "list(bool)", [[false], [true], [null]]],
  ["maps sort by their keys first", "map(number)", [{ a: 2 }, { b: 1 }]],
  [
    "strings inside an element sort by their escapes",
    "list(string)",
    [["A"], ["\n"], ["\u00a0"], ["\u0001"], ["a"], ["é"]],
  ],
];
