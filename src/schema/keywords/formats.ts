// The formats of JSON Schema. Their tables are large, so this is loaded only for a schema that has one.

import * as is from "@hyperjump/json-schema-formats";
import { isIdnHostname } from "idn-hostname";

const TESTS: ReadonlyMap<string, (text: string) => boolean> = new Map([
  ["date", is.isDate],
  ["date-time", is.isDateTime],
  ["duration", is.isDuration],
  ["email", is.isEmail],
  ["hostname", is.isHostname],
  ["idn-email", is.isIdnEmail],
  // The library's wrapper of this prints the text that it refuses.
  ["idn-hostname", isIdnHostname],
  ["ipv4", is.isIPv4],
  ["ipv6", is.isIPv6],
  ["iri", is.isIri],
  ["iri-reference", is.isIriReference],
  ["json-pointer", is.isJsonPointer],
  ["regex", is.isRegex],
  ["relative-json-pointer", is.isRelativeJsonPointer],
  ["time", is.isTime],
  ["uri", is.isUri],
  ["uri-reference", is.isUriReference],
  ["uri-template", is.isUriTemplate],
  ["uuid", is.isUuid],
]);

export function formatTest(name: string): ((text: string) => boolean) | undefined {
  const test = TESTS.get(name);
  if (!test) return undefined;
  return (text) => {
    try {
      return test(text);
    } catch {
      // Some refuse by throwing.
      return false;
    }
  };
}
