import { expect, test } from "vitest";
import { MAX_DEPTH } from "../../src/errors/limits.ts";
import { tfplugin6 as pb } from "../../src/provider/generated/tfplugin6.js";
import { expectServing, startProvider } from "../support/host.ts";
import { HOSTILE, nested } from "../support/over-limit.ts";

const deep = (levels, leaf = "1") => JSON.parse(nested('{"a":', leaf, "}", levels));

test.each(HOSTILE)("$name is refused with the limit of $figure", async ({ request, figure }) => {
  const provider = await startProvider();
  const { error } = pb.CallReply.decode(await provider.send("CallFunction", request()));
  expect(error?.text).toContain(`limit of ${figure} `);
  await expectServing(provider);
});

test("every function works right up to the limit on depth", async () => {
  const { call } = await startProvider();
  const [value, layer] = [deep(MAX_DEPTH), deep(MAX_DEPTH - 1)];
  const list = JSON.parse(nested("[", "1", "]", MAX_DEPTH - 1));
  for (const [name, ...data] of [
    ["merge", value, value],
    ["mergo", value, value],
    ["deepmerge", [layer, layer], { conflict_strategy: "abort", map_merge_strategy: "replace" }],
    ["deepmerge", [list, list], { list_merge_strategy: "merge" }],
    ["deepmerge", [list, list], { list_merge_strategy: "union" }],
    ["explain", [layer, layer]],
    ["merge_json", [JSON.stringify(value), JSON.stringify(value)]],
    ["merge_yaml", [JSON.stringify(value), JSON.stringify(value)]],
    ["defaults", deep(MAX_DEPTH, "null"), value],
    ["convert", value, nested("map(", "any", ")", MAX_DEPTH)],
    ["type_of", value],
    ["prune", value],
    ["iterable", value],
  ]) {
    expect([name, (await call(name, ...data)).error?.text]).toEqual([name, undefined]);
  }
});

test("a rule path with many ** is matched without trying each way", async () => {
  const { call } = await startProvider();
  const ruled = (last) => ({ rules: [{ path: `${"**.a.".repeat(100)}**.${last}`, conflict_strategy: "abort" }] });
  const layers = [deep(400, '{"z":1}'), deep(400, '{"z":2}')];
  expect((await call("deepmerge", layers, ruled("y"))).error).toBeUndefined();
  expect((await call("deepmerge", layers, ruled("z"))).error.text).toContain("values[1]");
});
