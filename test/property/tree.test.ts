// Each step of load's tree of files, against what its author would otherwise write by hand.
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { isWhollyKnown } from "../../src/cty/unknown.ts";
import {
  check,
  checkWithDice,
  Dice,
  MERGE_CHOICES,
  randomMergeOptions,
  randomOptions,
  rolls,
} from "../support/random.ts";
import { MAPS, tidyMap, wildTree } from "../support/random-trees.ts";
import { hide } from "../support/soundness.ts";
import { dataOf, exactly, outcomeOf, show, toData, toValue } from "../support/values.ts";

const outcome = (name, ...data) => outcomeOf(name, data.map(toValue));
const shown = (one) => (one instanceof Error ? "an error" : show(one));
const asTexts = (layers) => layers.map((layer) => JSON.stringify(layer));

const folderNames = fc.oneof(
  fc.constantFrom("shop", "a.b", "*", "<<", "!", "{team}", "__proto__", "_templates", "defaults", '"]', "..", " "),
  fc.string({ unit: "binary", minLength: 1 }).map((name) => name.replaceAll("/", "|").normalize("NFC")),
);
const mounts = { "org/*": "", "teams/{team}/*": "teams.{team}" };

test("a mounted file equals the same file wrapped in its path, for any name", async () => {
  let results = 0;
  await check(500, rolls, folderNames, async (numbers, team) => {
    const dice = new Dice(numbers);
    const inTeam = (data) => ({ teams: Object.fromEntries([[team, data]]) });
    const [first, own, last] = [inTeam(tidyMap(dice)), tidyMap(dice), inTeam(tidyMap(dice))];
    const options = randomMergeOptions(dice);
    const above = ["", "teams"].map((path) => ({ path, inherit: false, optional: true, map_merge_strategy: "merge" }));
    const names = ["org/a", `teams/${team}/b`, "org/c"];
    const mounted = await outcome("load", asTexts([first, own, last]), { ...options, names, mounts });
    const rules = [...(options.rules ?? []), ...above];
    expect(shown(mounted)).toBe(
      shown(await outcome("load", asTexts([first, inTeam(own), last]), { ...options, rules })),
    );
    if (!(mounted instanceof Error)) results++;
  });
  expect(results).toBeGreaterThan(250);
});

test("nothing in a mounted file, or in its name, changes a value outside its path", async () => {
  let results = 0;
  const names = fc.oneof(folderNames, fc.constantFrom("extends", "$patch", "%{v}", "%{"));
  await check(700, rolls, names, async (numbers, team) => {
    const dice = new Dice(numbers);
    const tricks = [
      { teams: { other: { a: -1 } }, mfa: false },
      { $patch: dice.pick(["replace", "delete"]) },
      { extends: "teams.other" },
      { _templates: { p: { a: -1 } }, defaults: { mfa: false } },
      { "%{v}": null },
    ];
    const own = dice.oneIn(9) ? "" : JSON.stringify({ ...tidyMap(dice), ...dice.pick(tricks) });
    const org = { mfa: true, _templates: { p: tidyMap(dice) }, defaults: { teams: { "*": tidyMap(dice) } } };
    const files = Object.entries({ "org/a": org, "teams/other/a": { extends: "_templates.p", ...tidyMap(dice) } });
    const options = {
      ...randomOptions(dice, MERGE_CHOICES),
      ...{
        mounts,
        extends_key: "extends",
        defaults_from: "defaults",
        variables: { v: "other" },
        patch_directives: true,
      },
      merge_keys: ["k"],
      rules: dice.oneIn(4) ? [{ path: "teams", exclusive_keys: [team, "other"] }] : [],
    };
    const loaded = (all) =>
      outcome(
        "load",
        all.map(([, text]) => text),
        { ...options, names: all.map(([name]) => name) },
      );
    const others = files.map(([name, data]) => [name, JSON.stringify(data)]);
    const [without, beside] = [
      await loaded(others),
      await loaded(others.toSpliced(1 + dice.below(2), 0, [`teams/${team}/a`, own])),
    ];
    if (without instanceof Error || beside instanceof Error) return;
    const data = toData(beside);
    delete data.teams[team];
    expect(data).toEqual(toData(without));
    results++;
  });
  expect(results).toBeGreaterThan(300);
});

test("extends equals writing the parents out by hand", async () => {
  let inherited = 0;
  await checkWithDice(600, async (dice) => {
    const { list_merge_strategy, null_strategy, knockout_prefix } = MERGE_CHOICES;
    const choices = { list_merge_strategy, null_strategy, knockout_prefix };
    const rules = dice.several(2, () => ({
      path: dice.pick([...MAPS, "*.d", "**.l"]),
      optional: true,
      ...randomOptions(dice, choices),
    }));
    const options = {
      list_merge_strategy: "replace",
      ...randomOptions(dice, choices),
      merge_keys: ["k"],
      type_mismatch_strategy: "replace",
      rules,
    };
    const layers = Array.from({ length: 3 }, () =>
      Object.fromEntries(MAPS.map((name) => [name, { d: {}, ...tidyMap(dice) }])),
    );
    const withExtends = structuredClone(layers);
    const [byHand, ancestors] = [{}, {}];
    for (const [index, name] of MAPS.entries()) {
      const parents = [];
      ancestors[name] = [name];
      // A shared ancestor counts once, which writing out both parents would not give.
      for (const parent of index > 0 ? dice.several(2, () => dice.pick(MAPS.slice(0, index))) : []) {
        if (ancestors[parent].some((one) => ancestors[name].includes(one))) continue;
        parents.push(parent);
        ancestors[name].push(...ancestors[parent]);
      }
      const inner = index > 0 && dice.oneIn(3) ? dice.pick(MAPS.slice(0, index)) : undefined;
      dice.pick(withExtends)[name].extends = parents;
      if (inner) dice.pick(withExtends)[name].d.extends = `${inner}.d`;
      const first = [...parents.map((parent) => byHand[parent]), ...(inner ? [{ d: byHand[inner].d }] : [])];
      // A parent is merged already, so a marker or a null that is left in it under other rules is data.
      if (/"!|null/.test(JSON.stringify(first))) return;
      const stack = [...first, ...layers.map((layer) => layer[name])].map((map) => ({ [name]: map }));
      const written = await outcome("deepmerge", [{}, ...stack], options);
      if (written instanceof Error) return;
      byHand[name] = toData(written)[name];
    }
    const loaded = await outcome("load", asTexts([{}, ...withExtends]), { ...options, extends_key: "extends" });
    // Only load refuses a marker in a list that replaces another.
    if (loaded instanceof Error) return expect(loaded.message).toContain("is a marker for an item");
    expect(toData(loaded), JSON.stringify([withExtends, options])).toEqual(byHand);
    if (Object.values(ancestors).some(({ length }) => length > 1)) inherited++;
  });
  expect(inherited).toBeGreaterThan(40);
});

test("defaults_from equals a call of defaults", async () => {
  await checkWithDice(400, async (dice) => {
    const layers = dice.several(2, () => ({
      p: tidyMap(dice),
      q: [tidyMap(dice)],
      defaults: { [dice.pick(["*", "p", "r"])]: tidyMap(dice) },
    }));
    const filling = randomOptions(dice, { fill_nulls: [true, false], keep_absent: [true, false, ["**.d"], "r"] });
    const merging = { type_mismatch_strategy: "replace" };
    const { defaults = {}, ...rest } = await dataOf("load", asTexts(layers), merging);
    const loaded = await outcome("load", asTexts(layers), { ...merging, ...filling, defaults_from: "defaults" });
    expect(shown(loaded)).toBe(shown(await outcome("defaults", rest, defaults, filling)));
  });
});

test("a wrong value in a parent, a default or a mounted file is blamed on its line, and origins agrees", async () => {
  const blamed = new Map();
  await checkWithDice(400, async (dice) => {
    const numbers = () => ({ [dice.pick(["a", "b", "c"])]: 0, d: { [dice.pick(["a", "b"])]: 0 }, l: [0] });
    const service = () => ({
      name: dice.pick(["web", "api"]),
      extends: dice.pick(["_templates.p", "_templates.q"]),
      ...numbers(),
    });
    const files = {
      "org/parents": { _templates: { p: numbers(), q: { extends: "_templates.p", ...numbers() } } },
      "org/defaults": { defaults: { teams: { "*": { services: { "*": { ...numbers(), e: 0 } } } } } },
      "teams/shop/a": { services: [service()] },
      "teams/data/a": { services: [service()] },
      "org/prod": { _templates: { p: numbers() }, teams: { shop: { services: [service()] } } },
    };
    const names = Object.keys(files);
    const texts = Object.values(files).map((data) => stringify(data).split("\n"));
    const file = dice.below(texts.length);
    const row = dice.pick(texts[file].flatMap((line, index) => (line.endsWith(" 0") ? [index] : [])));
    texts[file][row] = texts[file][row].replace(/0$/, "-777");
    const layers = texts.map((lines) => lines.join("\n"));
    const rules = [{ path: "**.l", list_merge_strategy: dice.pick(["replace", "concat", "union", "merge"]) }];
    const options = {
      names,
      mounts,
      extends_key: "extends",
      defaults_from: "defaults",
      list_merge_strategy: "merge_by_key",
      merge_keys: "name",
      rules,
    };
    const survives = JSON.stringify(await dataOf("load", layers, options)).includes("-777");
    const schema = { minimum: 0, items: { $ref: "#" }, additionalProperties: { $ref: "#" } };
    const error = await outcome("load", layers, { ...options, schema });
    expect(error instanceof Error).toBe(survives);
    if (!survives) return;
    const [, name, line, path] = /^1 problem:\n {2}([^:]+):(\d+):\d+: (\S+) must be at least 0/.exec(error.message);
    expect([name, Number(line)]).toEqual([names[file], row + 1]);
    expect((await dataOf("origins", layers, { ...options, path }))[path]).toMatchObject({ name, line: row + 1 });
    blamed.set(name, (blamed.get(name) ?? 0) + 1);
  });
  expect([...blamed.values()].filter((count) => count > 10)).toHaveLength(5);
});

test("origins names exactly the values that load gives", async () => {
  let results = 0;
  await checkWithDice(600, async (dice) => {
    const [layers, { variables: _variables, missing: _missing, ...options }] = wildTree(dice);
    const loaded = await outcome("load", layers, options);
    if (loaded instanceof Error) return;
    const origins = await dataOf("origins", layers, { ...options, path: "**" });
    expect(Object.keys(origins)).toHaveLength((await dataOf("get", exactly(loaded), "**")).length);
    expect(Object.keys(origins)).toEqual(expect.arrayContaining(Object.keys(await dataOf("origins", layers, options))));
    expect(JSON.stringify(origins)).not.toContain('"?"');
    results++;
  });
  expect(results).toBeGreaterThan(150);
});

test("unknown values in a value layer and in the variables leave the keys for for_each known", async () => {
  let withUnknowns = 0;
  await checkWithDice(200, async (dice) => {
    const hidden = (data) =>
      Object.fromEntries(Object.entries(data).map(([key, one]) => [key, exactly(hide(dice, toValue(one), 2))]));
    const files = {
      "org/a":
        "defaults: {teams: {'*': {services: {'*': {host: '%{.@key}.%{env}', vpc: '%{net.id}'}}}}}\ns: {dev: {n: 1}}",
      "teams/shop/a":
        "services: {web: {extends: 's.%{env}'}, api: {extends: net, tags: '%{tags}', ips: ['%{ips...}']}}",
      "org/prod": "teams: {shop: {services: {api: {tags: {a: b}}}}}",
      computed: { net: hidden({ id: "vpc", zones: ["a"] }) },
    };
    const variables = hidden({ env: "dev", tags: { owner: "it" }, ips: ["a"] });
    const options = { names: Object.keys(files), mounts, extends_key: "extends", defaults_from: "defaults", variables };
    const plan = await outcome("load", Object.values(files), options);
    expect(Object.keys(toData(plan).teams.shop.services)).toEqual(expect.arrayContaining(["web", "api"]));
    if (!isWhollyKnown(plan)) withUnknowns++;
  });
  expect(withUnknowns).toBeGreaterThan(100);
});
