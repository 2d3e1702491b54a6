import { describe, expect, test } from "vitest";
import { KUBERNETES_FORMATS } from "../../src/schema/formats/kubernetes.ts";
import { STANDARD_FORMATS } from "../../src/schema/formats/standard.ts";
import { crd, resource } from "../support/crds.ts";
import { refuses } from "../support/tables.ts";
import { y } from "../support/values.ts";
import { finds, found, whichFit } from "../support/violations.ts";

const LONG = "a".repeat(100_000);

describe("patterns", () => {
  test.each([
    ["^(?i)(abort|warn)?$", "WARN", "info"],
    ["^a(?i)b(?-i)c$", "aBc", "aBC"],
    ["^(?i:on)ly$", "ONly", "ONLY"],
    ["^(?i:é)(?=x)", "Éx", "ÉX"],
    ["(?s)^a.b$", "a\nb", "a\n\nb"],
    ["(?m)^b$", "a\nb", "ab"],
    ["^[[:alpha:]]+$", "abc", "a]"],
    ["^[^[:space:][:digit:]]+$", "a:", "a1"],
    ["^\\pL+$", "größe", "pL1"],
    ["^\\p{Greek}$", "π", "p"],
    ["\\Aab\\z", "ab", "Aabz"],
    ["^(?P<major>\\d+)$", "12", "v"],
    ["^(?:(?P<n>a)|(?P<n>b))$", "b", "c"],
    ["^\\Qa.b\\E$", "a.b", "axb"],
    ["^\\x{20}$", " ", "x".repeat(20)],
    ["^[]a]$", "]", "b"],
    ["^(?!kube-)", "shop", "kube-system"],
    ["^(a|b)\\1$", "aa", "ab"],
    ["^\\\\A\\\\z$", "\\A\\z", ""],
    ["^\\s$", "\u00a0", "a"],
    ["^(?:(?<n>a)|(?<n>b))$", "b", "c"],
  ])("%s", async (pattern, fitting, other) => {
    expect(await whichFit([fitting, other], { pattern })).toEqual([true, false]);
  });

  test.each(["^(a+)+$", "^(?:a|b)*$", "^(?!b)(?:a|b)*$", "^[[:alpha:]]*$"])("%s on a long text", async (pattern) => {
    expect(await whichFit([LONG, `${LONG}!`], { pattern })).toEqual([true, false]);
  });

  refuses("violations", [
    ["an escape that neither syntax has", ["a", { pattern: "^a\\Z" }], "schema at pattern", "`\\Z`"],
    ["an unknown class", ["a", { pattern: "[[:letter:]]" }], "[:letter:]"],
    ["an unknown flag", ["a", { pattern: "(?x)a" }], "`(?x`"],
    ["a possessive repetition", ["a", { pattern: "(?=a)a++" }], "`++`"],
    ["a mix of the two syntaxes", ["a", { pattern: "^(?!b)[[:alpha:]]" }], "`[:alpha:]`", "`(?!`"],
  ]);
});

describe("formats", () => {
  test.each([...STANDARD_FORMATS, ...KUBERNETES_FORMATS])("the example of %s has that format", (_name, format) => {
    expect([format.test(format.example), format.test("\u0000[~:")]).toEqual([true, false]);
  });

  test.each([
    ["uri", `data:,${LONG}`, `data:,${LONG} `],
    ["uri-reference", `${"a/".repeat(50_000)}b`, `${LONG}%`],
    ["iri", `https://example.com/é${LONG}`, `é${LONG}`],
    ["uri-template", "/{a}".repeat(30_000), `${LONG}{`],
    ["json-pointer", "/a~0".repeat(30_000), `/${LONG}~`],
    ["email", `${"a.".repeat(50_000)}b@example.com`, `${LONG}..b@example.com`],
  ])("%s on a long text", async (format, fitting, other) => {
    expect(await whichFit([fitting, other], { format })).toEqual([true, false]);
  });

  test.each([
    ["duration", ["30s", "1h30m", "2 weeks", "0"], ["30", "soon", ""]],
    ["datetime", ["2030-01-02T03:04:05Z", "2030-01-02t03:04:05.5+01:00"], ["2030-01-02", "2030-02-30T03:04:05Z"]],
    ["uri", ["/healthz", "https://example.com/a b"], ["example.com", "https://a b/"]],
    ["cidr", ["10.0.0.0/8", "2001:db8::/32"], ["10.0.0.0", "10.0.0.0/33"]],
    ["byte", ["YQ=="], ["YQ", "a b="]],
  ])("Kubernetes' %s", (name, fitting, others) => {
    expect([...fitting, ...others].filter(KUBERNETES_FORMATS.get(name).test)).toEqual(fitting);
  });
});

describe("cidr", () => {
  const fitting = [
    "10.0.0.0/8",
    "10.1.2.3/32",
    "0.0.0.0/0",
    "10.0.0.0/08",
    "::/0",
    "FD00::1/128",
    "::ffff:1.2.3.4/120",
  ];
  const others = ["10.0.0.0", "10.0.0.0/", "10.0.0.0/33", "010.0.0.0/8", "10.0.0/8", "10.0.0.0/+8", "10.0.0.0/8/8"];
  others.push(" 10.0.0.0/8", "10.0.0.0/8\n", "10.0.0.0/255.0.0.0", "::/129", "fe80::1%eth0/64", `${LONG}/8`);
  test.each(
    ["04", "07"]
      .map((draft) => `http://json-schema.org/draft-${draft}/schema#`)
      .concat("https://json-schema.org/draft/2020-12/schema"),
  )("is read as Go reads it under %s", async ($schema) => {
    const misfits = await found([...fitting, ...others], { $schema, items: { format: "cidr" } });
    const says = 'must have the format cidr, such as "192.0.2.0/24"';
    expect(misfits).toEqual(others.map((_, i) => `[${fitting.length + i}]: ${says}`));
  });
  finds([["is left alone without check_formats", ["a", { format: "cidr" }, { check_formats: false }]]]);
});

describe("a misspelt format under strict", () => {
  const strict = { strict: true };
  refuses("violations", [
    ["two swapped letters", [1, "items:\n  format: emial", strict], "items.format (line 2, column 3)", 'write "email"'],
    ["another letter", [1, { format: "date_time" }, strict], 'write "date-time"', "In the Terraform call"],
    ["one more", [1, { $defs: { a: { format: "cidrs" } } }, strict], 'write "cidr"'],
    ["one of Kubernetes", [resource("a"), crd({ format: "isbn-1o" }), strict], 'write "isbn10"'],
  ]);
  const passing = [
    "url",
    "guid",
    "datetime",
    "uuid1",
    "uuid4",
    "uuid5",
    "uuid7",
    "ulid",
    "cuid",
    "urn",
    "int32",
    "uint32",
    "password",
    "ip",
    "iri",
  ];
  finds([
    ...passing.map((format) => [`${format} passes`, [1, { format }, strict]]),
    ...passing.map((format) => [`${format} passes in a CRD`, [resource(1), crd({ format }), strict]]),
    ["a slip passes without strict", ["a", { format: "emial" }]],
    [
      "a property or an example is no keyword",
      [1, y`{ properties: { format: {} }, default: { format: emial } }`, strict],
    ],
  ]);
});
