import { writeSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { prune } from "../../src/functions/prune.ts";
import { tfplugin6 as pb } from "../../src/provider/generated/tfplugin6.js";
import { service } from "../../src/provider/service.ts";
import { requestFor } from "../support/plugin-client.ts";

vi.mock("node:fs", async (original) => ({ ...(await original()), writeSync: vi.fn() }));

test("a bug fails its call alone, and its message reaches neither the error nor the log", async () => {
  const call = async () => pb.CallReply.decode(await service.methods.CallFunction(requestFor("prune", [1])));
  vi.spyOn(prune, "run").mockImplementationOnce(() => {
    throw new TypeError("cannot read hunter2\n    at hunter2");
  });
  const { error } = await call();
  const logged = vi.mocked(writeSync).mock.calls.join("\n");
  expect(error.text).toContain("a bug in it");
  expect(logged).toMatch(/"@level":"error".*TypeError.*bug\.test\.ts/);
  expect(error.text + logged).not.toContain("hunter2");
  expect((await call()).error).toBeNull();
});
