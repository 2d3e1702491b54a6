// The formats of JSON Schema (Validation 2020-12, section 7.3), and `cidr`. Their tables are large, so this is loaded
// only for a schema that has one.
//
// The library tests a format with one regular expression. Where that repeats a group, a runtime gives up on a long
// text, each at another length, so we test those formats ourselves, by cutting the text and searching its parts.

import * as is from "@hyperjump/json-schema-formats";
import { readAsEcmaScript } from "../patterns/ecmascript.ts";
import { tokensOf } from "../patterns/tokens.ts";
import { isEmail, isInternationalEmail, isInternationalHostname } from "./mail.ts";
import { cutAt, isIri, isIriReference, isUri, isUriReference, isUriTemplate } from "./uri.ts";

export interface Format {
  readonly test: (text: string) => boolean;
  /** A text that has the format, for messages. */
  readonly example: string;
}

export function formatsFrom(
  rows: readonly (readonly [name: string, test: Format["test"], example: string])[],
): ReadonlyMap<string, Format> {
  return new Map(rows.map(([name, test, example]) => [name, { test, example }]));
}

/** RFC 6901, section 3. */
function isJsonPointer(text: string): boolean {
  return !/^[^/]|~(?![01])/.test(text);
}

function isRelativeJsonPointer(text: string): boolean {
  const [start, move] = /^(?:0|[1-9]\d*)([+-](?:0|[1-9]\d*))?/.exec(text) ?? [];
  if (start === undefined) return false;
  const rest = text.slice(start.length);
  return rest === "#" ? move === undefined : isJsonPointer(rest);
}

/** As Go's net.ParseCIDR: the host's bits may be set, and only the length of the prefix may have leading zeros. */
function isCidr(text: string): boolean {
  const [address, bits = ""] = cutAt(text, "/");
  return /^\d+$/.test(bits) && (is.isIPv4(address) ? Number(bits) <= 32 : is.isIPv6(address) && Number(bits) <= 128);
}

export const STANDARD_FORMATS: ReadonlyMap<string, Format> = formatsFrom([
  ["cidr", isCidr, "192.0.2.0/24"],
  ["date", is.isDate, "2030-12-31"],
  ["date-time", is.isDateTime, "2030-12-31T23:59:00Z"],
  ["duration", is.isDuration, "PT1H30M"],
  ["email", isEmail, "name@example.com"],
  ["hostname", (text) => text.length <= 255 && is.isHostname(text), "www.example.com"],
  ["idn-email", isInternationalEmail, "name@example.com"],
  ["idn-hostname", isInternationalHostname, "www.example.com"],
  ["ipv4", is.isIPv4, "192.0.2.1"],
  ["ipv6", is.isIPv6, "2001:db8::1"],
  ["iri", isIri, "https://example.com/a"],
  ["iri-reference", isIriReference, "../a"],
  ["json-pointer", isJsonPointer, "/a/0"],
  ["regex", (text) => readAsEcmaScript(tokensOf(text), "u") !== undefined, "^[a-z]+$"],
  ["relative-json-pointer", isRelativeJsonPointer, "1/a"],
  ["time", is.isTime, "23:59:00Z"],
  ["uri", isUri, "https://example.com/a"],
  ["uri-reference", isUriReference, "../a"],
  ["uri-template", isUriTemplate, "/users/{id}"],
  ["uuid", is.isUuid, "01234567-89ab-4def-8123-456789abcdef"],
]);
