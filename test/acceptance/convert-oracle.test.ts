// Terraform is the oracle for convert: the same value goes to a module's variable and to the function.

import fc from "fast-check";
import { expect, test } from "vitest";
import { typeOf } from "../../src/cty/value.ts";
import { quote } from "../../src/errors/quote.ts";
import { formatType } from "../../src/typeexpr/print.ts";
import { hasFunctions, isOpenTofu } from "../support/cli.ts";
import { constant, randomPair } from "../support/constraints.ts";
import { NULLS, SET_ORDERS, UNIFICATIONS } from "../support/conversions.ts";
import { Dice, rolls, SEED, scaled } from "../support/random.ts";
import { errorsOf, workspace } from "../support/terraform.ts";
import { toValue, typed } from "../support/values.ts";

const BATCH = 400;

const WRITTEN = [
  ["object({ a = optional(string, <<EOT\n  one $${x}\n\n two\nEOT\n) })", "{}"],
  ["object({ a = optional(string, <<-EOT\n    one\n\n      two \\n\n    EOT\n) })", "{}"],
  [
    'object({ a : optional(string, "\\u00e9\\t\\"\\U0001F600 %%{") /* b */, // c\n b = optional(number, -1.5e3) # d\n})',
    "{}",
  ],
  ['object({ a = optional(any, { "x y" = [1, null, (true),], 2 = {} }), })', "{}"],
  ["list(string)", "[1/3, 1e30, 0.1, 0.000000000931322574615478515625, pow(1.1, 3), 9007199254740993]"],
  ["list(number)", '["+1", ".5", "5.", "1E2", "0.30000000000000000000000001", "1p3"]'],
  ...['"0x10"', '"1_000"', '"NaN"', '"1e"', "true"].map((text) => ["number", text]),
  ["list", '[1, true, "a"]'],
  ["list(object({ a = number }))", "toset([{ a = 9 }, { a = 10 }, { a = 1 }])"],
].map(([type, expression]) => ({ type, expression }));

/** HCL has no literal for a typed null, and a variable would be unknown in validate, so convert makes the inputs too. */
function asPair({ type, value }) {
  const typedPart = (part) =>
    `provider::deepmerge::convert([${constant(part)}], ${quote(`tuple([${formatType(typeOf(part))}])`)})[0]`;
  // OpenTofu does not call a function on a bare null, and drops the type of any other.
  const isLost = value.kind === "null" && (isOpenTofu || value.type.kind === "dynamic");
  return isLost ? [] : [{ type, expression: constant(value, typedPart) }];
}

const PINNED = [
  ...UNIFICATIONS.map(([, elements]) => [elements, "list(any)"]),
  ...NULLS.map(([, from, to]) => [typed(from, null), to]),
  ...SET_ORDERS.map(([, element, items]) => [typed(`set(${element})`, items), `list(${element})`]),
].flatMap(([data, type]) => asPair({ type, value: toValue(data) }));

/** Each side of each pair is one line, so that an error's line says whose it is. */
function files(pairs, refused) {
  const lines = (side, write) => pairs.map((pair, i) => (refused[side].has(i) ? "" : write(pair, i))).join("\n");
  return {
    "values.tf": pairs.map(({ expression }, i) => `locals { v${i} = ${expression} }\n`).join(""),
    "oracle/main.tf": lines(
      "theirs",
      ({ type }, i) => `variable "v${i}" {\n type = ${type}\n}\noutput "v${i}" { value = [var.v${i}] }`,
    ),
    "theirs.tf": `module "oracle" {\n${lines("theirs", (_pair, i) => `v${i} = local.v${i}`)}\nsource = "./oracle"\n}\n`,
    "ours.tf": `\n${lines("ours", ({ type }, i) => `output "v${i}" { value = [provider::deepmerge::convert(local.v${i}, ${quote(type)})] }`)}\n`,
  };
}

/** Terraform sometimes leaves the marks of optional attributes in a value's type, or null for an empty tuple's. */
function tidy(type) {
  if (typeof type === "string") return type;
  const [kind, inner] = type;
  if (kind === "object") return [kind, Object.entries(inner).map(([name, member]) => [name, tidy(member)])];
  return [kind, kind === "tuple" ? (inner ?? []).map(tidy) : tidy(inner)];
}

async function differences(pairs) {
  const refused = { ours: new Map(), theirs: new Map() };
  const space = workspace(files(pairs, refused)).write({ "oracle.tf": 'output "oracle" { value = module.oracle }\n' });
  await space.must("get");
  for (let errors = []; ; ) {
    const run = await space.run("apply", "-auto-approve", "-json");
    if (run.stderr.includes("TERRAFORM CRASH") && run.stderr.includes("prepareFinalInputVariableValue"))
      return withoutCrashes(pairs);
    errors = errorsOf(run);
    if (errors.length === 0) break;
    for (const { range, detail } of errors) {
      // OpenTofu 1.11 points at the variable rather than at its value.
      const variable = /module\.oracle\.var\.v(\d+)/.exec(detail)?.[1];
      const side = refused[variable ? "theirs" : range?.filename.replace(".tf", "")];
      if (!side || detail.includes("a bug in it")) throw new Error(`${range?.filename}: ${detail}`);
      side.set(variable ? Number(variable) : range.start.line - 2, detail);
    }
    space.write(files(pairs, refused));
  }
  // Numbers become strings here, so that every digit is compared.
  const outputs = JSON.parse(
    (await space.must("output", "-json")).replace(/(?<=^\s*|": )(-?\d[\d.e+-]*)(?=,?$)/gm, '"#$1"'),
  );
  const found = pairs.flatMap(({ type, expression }, i) => {
    const ours = refused.ours.has(i)
      ? "refused"
      : JSON.stringify([outputs[`v${i}`].value, tidy(outputs[`v${i}`].type)]);
    const theirs = refused.theirs.has(i)
      ? "refused"
      : JSON.stringify([outputs.oracle.value[`v${i}`], tidy(outputs.oracle.type[1][`v${i}`])]);
    const reason = refused.ours.get(i) ?? refused.theirs.get(i);
    return ours === theirs ? [] : [`${type} <- ${expression} | ours ${ours} | theirs ${theirs} | ${reason}`];
  });
  return { found, refusals: refused.theirs.size };
}

/** Terraform's own conversion panics on a few pairs. It has no verdict on those, so halving finds and drops them. */
async function withoutCrashes(pairs) {
  if (pairs.length === 1) {
    console.warn(`Terraform crashes on ${pairs[0].type} <- ${pairs[0].expression}`);
    return { found: [], refusals: 0 };
  }
  const halves = await Promise.all(
    [pairs.slice(0, pairs.length >> 1), pairs.slice(pairs.length >> 1)].map(differences),
  );
  return { found: halves.flatMap(({ found }) => found), refusals: halves[0].refusals + halves[1].refusals };
}

test.skipIf(!hasFunctions).each(Array.from({ length: scaled(1) }, (_, batch) => batch))(
  "convert gives what a variable gives, or both refuse (batch %i)",
  async (batch) => {
    const random = fc
      .sample(rolls, { seed: SEED * 1000 + batch, numRuns: BATCH })
      .flatMap((numbers) => asPair(randomPair(new Dice(numbers))));
    const { found, refusals } = await differences([...WRITTEN, ...PINNED, ...random]);
    expect(found.join("\n")).toBe("");
    expect(refusals / BATCH).toSatisfy((share) => share > 0.05 && share < 0.5);
  },
);
