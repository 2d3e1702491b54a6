// The formats of a CRD. They share names with JSON Schema's, but the API server tests them with Go's parsers, which
// are often more lenient. The list is in apiextensions-apiserver's pkg/apiserver/validation/formats.go, and the tests
// are in kube-openapi's pkg/validation/strfmt.

import { isDate, isIPv6 } from "@hyperjump/json-schema-formats";
import { isLongName, isShortName } from "../kubernetes/syntax.ts";
import { isDottedWords, isLocalPart } from "./mail.ts";
import { type Format, formatsFrom } from "./standard.ts";
import { cutAt } from "./uri.ts";

type Test = Format["test"];

/** For the formats that are short by nature. The bound keeps a long text away from the runtime's engine. */
function matching(expression: RegExp): Test {
  return (text) => text.length <= 255 && expression.test(text);
}

/** One count with a unit is enough, wherever it stands: the server takes "30s", "1h30m" and "2 weeks". */
function isDuration(text: string): boolean {
  const unit = /\d\s*(?:(?:ns|[uµ]s|ms|[smhdw]|hr|wk)(?![a-zµ])|nano|micro|milli|sec|min|hour|day|week)/i;
  return /^[+-]?(?:0|\d+\.(?:[nuµm]?s|[mh]))$/.test(text) || unit.test(text);
}

function isDateTime(text: string): boolean {
  const [date = "", time = ""] = text.toLowerCase().split("t", 2);
  return isDate(date) && /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:.\d+)?(?:z|[+-]\d\d:\d\d)$/.test(time);
}

/** Kubernetes allows leading zeros. */
function isFourBytes(text: string): boolean {
  const parts = text.split(".", 5);
  return parts.length === 4 && parts.every((part) => /^\d+$/.test(part) && Number(part) <= 255);
}

function isCidr(text: string): boolean {
  const [address, bits = ""] = cutAt(text, "/");
  const most = isFourBytes(address) ? 32 : isIPv6(address) ? 128 : -1;
  return /^\d+$/.test(bits) && Number(bits) <= most;
}

function isMac(text: string): boolean {
  const inGroups = (mark: string, digits: number): boolean => {
    const groups = text.split(mark, 21);
    const isGroup = (group: string): boolean => group.length === digits && !/[^\da-f]/i.test(group);
    return [12, 16, 40].includes(groups.length * digits) && groups.every(isGroup);
  };
  return inGroups(":", 2) || inGroups("-", 2) || inGroups(".", 4);
}

/** Go's url.ParseRequestURI: a URI with a scheme, or an absolute path. It checks little but the host and the escapes. */
function isRequestUri(text: string): boolean {
  if (/[^ -~\u0080-\uffff]/.test(text)) return false;
  const scheme = /^[a-z][a-z\d+.-]*:/i.exec(text)?.[0] ?? "";
  const [rest] = cutAt(text.slice(scheme.length), "?");
  if (!rest.startsWith("/")) return scheme !== "" || text === "*";
  if (/%(?![\da-f]{2})/i.test(rest)) return false;
  if (scheme === "" || !rest.startsWith("//")) return true;
  const [authority] = cutAt(rest.slice(2), "/");
  const host = authority.slice(authority.lastIndexOf("@") + 1).replace(/:\d*$/, "");
  return !/[ #\\^`{|}]/.test(authority) && (host.startsWith("[") ? host.endsWith("]") : !host.includes(":"));
}

/** Go's mail.ParseAddress, which also takes a name in front, as in `Ops <ops@example.com>`. */
function isAddress(text: string): boolean {
  const trimmed = text.trim();
  const address = trimmed.endsWith(">") ? trimmed.slice(trimmed.lastIndexOf("<") + 1, -1) : cutAt(trimmed, " (")[0];
  const at = address.lastIndexOf("@");
  return at > 0 && isLocalPart(address.slice(0, at)) && isDottedWords(address.slice(at + 1).replace(/^\[|\]$/g, ""));
}

/** A name of one label may have a dash only in second place. With more labels, the last is all letters. */
function isHostname(text: string): boolean {
  const labels = text.split(".", 256);
  const isLabel = (label: string): boolean => label.length <= 63 && !/^$|^-|[^\d\p{L}\p{S}-]/u.test(label);
  if (text.length > 255 || !labels.every(isLabel)) return false;
  if (labels.length === 1) return !text.includes("-", 2);
  return /^\p{L}{2,}$/u.test(labels.at(-1) ?? "") && !labels.some((label) => label.endsWith("-"));
}

function isBase64(text: string): boolean {
  return text !== "" && text.length % 4 === 0 && !/[^a-zA-Z\d+/]/.test(text.replace(/==?$/, ""));
}

function uuidTest(version: string, variant: string): Test {
  const hex = "[\\da-f]";
  return matching(new RegExp(`^${hex}{8}-?${hex}{4}-?${version}${hex}{3}-?${variant}${hex}{3}-?${hex}{12}$`, "i"));
}

/** The sum of the digits, each weighed by its distance from the end. */
function checksum(digits: string, weigh: (digit: number, fromEnd: number) => number): number {
  return [...digits].reverse().reduce((sum, digit, i) => sum + weigh(digit === "X" ? 10 : Number(digit), i), 0);
}

function isIsbn10(text: string): boolean {
  const digits = text.replace(/[\s-]/g, "");
  return /^\d{9}[\dX]$/.test(digits) && checksum(digits, (digit, i) => digit * (i + 1)) % 11 === 0;
}

function isIsbn13(text: string): boolean {
  const digits = text.replace(/[\s-]/g, "");
  return /^\d{13}$/.test(digits) && checksum(digits, (digit, i) => digit * (i % 2 === 0 ? 1 : 3)) % 10 === 0;
}

/** Luhn's check. The server also looks at the issuer's prefix, which we leave to it. */
function isCardNumber(text: string): boolean {
  const digits = text.replace(/\D/g, "");
  const doubled = (digit: number): number => digit * 2 - (digit > 4 ? 9 : 0);
  return /^\d{13,16}$/.test(digits) && checksum(digits, (digit, i) => (i % 2 ? doubled(digit) : digit)) % 10 === 0;
}

function isRgbColor(text: string): boolean {
  const parts = text.startsWith("rgb(") && text.endsWith(")") ? text.slice(4, -1).split(",", 4) : [];
  return parts.length === 3 && parts.every((part) => /^(?:0|[1-9]\d*)$/.test(part.trim()) && Number(part) <= 255);
}

const UUID = "01234567-89ab-4def-8123-456789abcdef";

/** By their names without dashes, as the server looks them up. */
export const KUBERNETES_FORMATS: ReadonlyMap<string, Format> = formatsFrom([
  ["bsonobjectid", matching(/^[\da-f]{24}$/i), "0123456789abcdef01234567"],
  ["byte", isBase64, "dGV4dA=="],
  ["cidr", isCidr, "192.0.2.0/24"],
  ["creditcard", isCardNumber, "4111 1111 1111 1111"],
  ["date", isDate, "2030-12-31"],
  ["datetime", isDateTime, "2030-12-31T23:59:00Z"],
  ["duration", isDuration, "1h30m"],
  ["email", isAddress, "name@example.com"],
  ["hexcolor", matching(/^#?(?:[\da-f]{3}){1,2}$/i), "#00ff00"],
  ["hostname", isHostname, "www.example.com"],
  ["ipv4", (text) => isFourBytes(text) || (text.includes(".") && isIPv6(text)), "192.0.2.1"],
  ["ipv6", isIPv6, "2001:db8::1"],
  ["isbn", (text) => isIsbn10(text) || isIsbn13(text), "978-0-00-000000-2"],
  ["isbn10", isIsbn10, "0-00-000000-0"],
  ["isbn13", isIsbn13, "978-0-00-000000-2"],
  ["k8slongname", isLongName, "lower-case.with-dots"],
  ["k8sshortname", isShortName, "lower-case"],
  ["mac", isMac, "00:00:5e:00:53:01"],
  ["rgbcolor", isRgbColor, "rgb(0, 255, 0)"],
  ["ssn", matching(/^\d{3}[- ]\d\d[- ]\d{4}$/), "000-00-0000"],
  ["uri", isRequestUri, "https://example.com/a"],
  ["uuid", uuidTest("[\\da-f]", "[\\da-f]"), UUID],
  ["uuid3", uuidTest("3", "[\\da-f]"), UUID.replace("-4", "-3")],
  ["uuid4", uuidTest("4", "[89ab]"), UUID],
  ["uuid5", uuidTest("5", "[89ab]"), UUID.replace("-4", "-5")],
]);
