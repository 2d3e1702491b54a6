// The cloud_init preset against cloud-init's own JSON Schema. The schema is read from Debian's package, which is only
// unpacked: cloud-init itself would probe the machine, and is never run. `CLOUD_INIT_SCHEMA` names another copy.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { debianPackage } from "../../scripts/release/download.ts";
import { byRulesAlone } from "../support/presets.ts";
import { checkWithDice } from "../support/random.ts";
import { outcomeOf, toData, toValue } from "../support/values.ts";

const IN_PACKAGE = "usr/lib/python3/dist-packages/cloudinit/config/schemas/schema-cloud-config-v1.json";
const file = process.env.CLOUD_INIT_SCHEMA ?? join(debianPackage({ name: "cloud-init" }), IN_PACKAGE);
const { $schema, ...schema } = JSON.parse(readFileSync(file, "utf8"));
const isValid = new Ajv({ strict: false, validateSchema: false, validateFormats: false }).compile(schema);

const resolved = ({ $ref, ...own }) => ($ref ? { ...resolved(schema.$defs[$ref.split("/").at(-1)]), ...own } : own);

/** A value that mostly fits. It has few different strings, so that two of them often repeat an element. */
function draw(dice, given) {
  const { oneOf, anyOf = oneOf, allOf = [], ...own } = resolved(given);
  const node = Object.assign(own, ...allOf.map(resolved));
  if (anyOf) return draw(dice, { ...node, ...resolved(dice.pick(anyOf)) });
  if (Array.isArray(node.enum)) return dice.pick(node.enum);
  const type = dice.pick([node.type ?? (node.properties ? "object" : "string")].flat());
  if (type === "object") return drawMap(dice, node);
  if (type !== "array")
    return dice.pick({ string: ["a", "b", "c"], boolean: [true, false], null: [null] }[type] ?? [1, 2]);
  const items = Array.from({ length: (node.minItems ?? 0) + dice.below(node.maxItems ? 1 : 3) }, () =>
    draw(dice, node.items ?? {}),
  );
  return node.uniqueItems ? [...new Set(items)] : items;
}

function drawMap(dice, { properties = {}, patternProperties = {}, additionalProperties, required = [] }) {
  const [[pattern, others] = ["", additionalProperties]] = Object.entries(patternProperties);
  const name = ["a", "rsa_public"].find((one) => new RegExp(pattern).test(one));
  const fields = Object.entries({ ...(typeof others === "object" && { [name]: others }), ...properties });
  const chosen = fields.filter(([key]) => required.includes(key) || dice.below(fields.length) < 3);
  return Object.fromEntries(chosen.map(([key, inner]) => [key, draw(dice, inner)]));
}

const holdsMore = (node) => /"(?:array|object)"|"\$ref"/.test(JSON.stringify(node));
const KEYS = schema.allOf
  .flatMap((part) => Object.entries(resolved(part).properties ?? {}))
  .filter(([, node]) => holdsMore(node));

/** The lists that may be valid when joined, but then no longer mean what either layer said. */
const SENSELESS = /"(?:condition|command|service_reload_command|prefix|layout|commands":\{"a)":\[/;

test("valid layers give a valid result or fail, and a result that was valid stays as it was", async () => {
  const count = { same: 0, replaced: 0, mended: 0, failed: 0, skipped: 0 };
  const tried = new Set();
  await checkWithDice(6000, async (dice) => {
    const [key, node] = dice.pick(KEYS);
    const layers = [0, 1, ...dice.several(1, () => 2)].map(() => ({ [key]: draw(dice, node) }));
    if (!layers.every((layer) => isValid(layer))) return count.skipped++;
    tried.add(key);
    const [own, plain] = await Promise.all(
      [{ preset: "cloud_init" }, byRulesAlone("cloud_init")].map((options) =>
        outcomeOf("deepmerge", [layers, options].map(toValue)),
      ),
    );
    const shown = JSON.stringify(layers);
    if (own instanceof Error) {
      expect(plain instanceof Error || !isValid(toData(plain)), shown).toBe(true);
      return count.failed++;
    }
    expect(isValid(toData(own)), `${shown} ${JSON.stringify(isValid.errors)}`).toBe(true);
    if (!isValid(toData(plain))) return count.mended++;
    if (JSON.stringify(toData(own)) === JSON.stringify(toData(plain))) return count.same++;
    expect(shown).toMatch(SENSELESS);
    count.replaced++;
  });
  console.log(JSON.stringify(count), KEYS.length);
  expect(KEYS.map(([key]) => key).filter((key) => !tried.has(key))).toEqual([]);
  expect(Math.min(count.same, count.replaced, count.mended)).toBeGreaterThan(20);
});
