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
  ["the later shape wins", [['{"a": {}}', '{"a": 1}']], '{"a":1}'],
  ["a byte-order mark and CRLF change nothing", [['\uFEFF{\r\n\t"ключ": "値"\r\n}\r\n']], '{"ключ":"値"}'],
  ["an unknown document gives some string", [["{}", unknown("string")]], present("string")],
]);

refuses("merge_json", [
  ["a trailing comma", [["{}", '{\r\n  "a": 1,\r\n}']], "documents[1], line 3, column 1"],
  ["a repeated key", [['{"a": 1, "\\u0061": 2}']], "line 1, column 10", "repeated"],
  ["a comment", [["{} // x"]], "no comments"],
  ["two values", [["{} {}"]], "column 4"],
  ["a leading zero", [["[01]"]], "documents[0], line 1"],
  ["a mistake beside an unknown", [[unknown(), "{"]], "documents[1]"],
  ["a decoded value", [[{}]], "documents[0]", "jsonencode()"],
  ["a conflict", [["[1]", null, "[2]"], { conflict_strategy: "abort" }], "documents[0] and documents[2]"],
]);
