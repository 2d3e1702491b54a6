import { gives, refuses } from "../support/tables.ts";
import { present, unknown } from "../support/values.ts";

gives("merge_json", [
  ["nothing is an empty object", [[null, "", " \n", "null"]], "{}"],
  ["keys keep their order, numeric ones too", [['{"b": 1, "2": 1}', '{"1": 1, "b": 2}']], '{"b":2,"2":1,"1":1}'],
  [
    "scalars keep their spelling",
    [['[1.10, 1E+400, -0, 123456789012345678901234567890, "\\u00e9\\/<"]']],
    '[1.10,1E+400,-0,123456789012345678901234567890,"\\u00e9\\/<"]',
  ],
  ["but are compared by value", [['[1.0, "a"]', '[1, "\\u0061"]'], { list_merge_strategy: "union" }], '[1.0,"a"]'],
  ["and so are keys", [['{"\\u0061": 1}', '{"a": 2, "__proto__": 3}']], '{"\\u0061":2,"__proto__":3}'],
  [
    "comments and trailing commas",
    [['// a\n{"u": "x://y", /* b */ "l": [1,],}', "/* only */"]],
    '{"u":"x://y","l":[1]}',
  ],
  ["a key repeated with an equal value counts once", [['{"a": [1.0], "a": [1]}']], '{"a":[1.0]}'],
  ["or the last counts", [['{"a": 1, "b": 1, "a": 2}'], { repeated_keys: "last" }], '{"a":2,"b":1}'],
  ["the later shape wins", [['{"a": {}}', '{"a": 1}']], '{"a":1}'],
  ["a byte-order mark and CRLF change nothing", [['\uFEFF{\r\n\t"ключ": "値"\r\n}\r\n']], '{"ключ":"値"}'],
  ["an unknown document gives some string", [["{}", unknown("string")]], present("string")],
]);

refuses("merge_json", [
  ["a missing comma", [["{}", '{\r\n  "a": 1\r\n  "b": 1\r\n}']], "documents[1], line 3, column 3"],
  ["NaN", [['{"a": NaN}']], "column 7", "NaN"],
  ["a no-break space", [['{\n\u00a0"a": 1}']], "line 2", "no-break space"],
  ["a Markdown fence", [["```json\n{}\n```"]], "line 1", "Markdown fence"],
  ["curly quotes", [["{\u201ca\u201d: 1}"]], "straight double quotes"],
  ["a file name", [["{}", "config/prod.json"]], "documents[1]", "file()"],
  ["a JSON Patch", [['{"a": 1}', '[{"op": "remove", "path": "/a"}]']], "documents[1] is a JSON Patch"],
  ["a repeated key", [['{"a": 1, "\\u0061": 2}']], "line 1, column 10", '"a" is repeated', "repeated_keys"],
  ["a comment that is not closed", [["{} /* x"]], "not closed"],
  ["two values", [["{} {}"]], "column 4"],
  ["a leading zero", [["[01]"]], "documents[0], line 1"],
  ["a mistake beside an unknown", [[unknown(), "{"]], "documents[1]"],
  ["a number as a layer", [[1]], "documents[0]: a layer must be a text, a map or a list"],
  [
    "a conflict",
    [["[1]", null, "[2]"], { conflict_strategy: "abort" }],
    "documents[2], line 1, column 1: the top level disagrees with the value in documents[0], line 1, column 1",
  ],
]);
