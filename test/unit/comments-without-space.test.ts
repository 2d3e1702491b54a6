// A comment that follows a quote, a bracket or a comma without a space between them.

import { gives, refuses } from "../support/tables.ts";

gives("load", [
  ["a comment after an opening bracket", [["a: [# note\n  x]\nb: {# note\n  c: 1}"]], { a: ["x"], b: { c: 1 } }],
  ["a comment after a comma", [["a: [x,# note\n  y]"]], { a: ["x", "y"] }],
  ["an old value as a comment", [['a: "x"#"y"\nb: "x"#was "y"']], { a: "x", b: "x" }],
  ["an apostrophe in the comment", [["a: 'x'#don't change"]], { a: "x" }],
]);

refuses("load", [
  ["a link whose quotes would end the string", [['a: "<a href="#top">"\nb: 1']], "line 1, column 13", "too early"],
  ["a password with a quote", [["a: 'pa'#ss'"]], "line 1, column 7", "too early"],
  ["such a string in brackets", [['a: [\n  "color: "#fff""\n]']], "line 2, column 11", "too early"],
  ["a colour without quotes", [["a: [#fff]"]], "line 1, column 5", "cannot start with #"],
]);
