import { expect, test } from "vitest";
import { Call } from "../../src/calling/context.ts";
import { dataOf, outcomeOf, toValue } from "../support/values.ts";

const HOST_NAME = "^(?!-)[a-z0-9-]{1,63}(?<!-)(\\.(?!-)[a-z0-9-]{1,63}(?<!-))*$";

test("load ends where a resolver and a pattern both need the sandbox", async () => {
  const options = {
    rules: [{ path: "n", resolver: "(a, b) => a + b" }],
    schema: { properties: { host: { pattern: HOST_NAME } } },
  };
  expect(await dataOf("load", ["n: 1\nhost: db.example.com", "n: 2"], options)).toEqual({
    n: 3,
    host: "db.example.com",
  });
});

test("asking for the sandbox while holding it is a bug, and no wait", async () => {
  const call = new Call(([first]) => first);
  await call.openSandbox(1000);
  await expect(call.openSandbox(1000)).rejects.toThrow("while it holds it");
  call.closeSandbox();
  expect(await dataOf("javascript", "1 + 1", null)).toBe(2);
});

test("a sandbox that has met a limit is not used again", async () => {
  const engineOfNextTurn = async (source) => {
    const call = new Call(([first]) => first);
    const sandbox = await call.openSandbox(100_000);
    try {
      sandbox.evaluate(source);
    } catch (error) {
      expect(error.message).toContain("limit");
    }
    call.closeSandbox();
    return sandbox.engine;
  };
  const first = await engineOfNextTurn("1");
  expect((await engineOfNextTurn("for (;;);")) === first).toBe(true);
  expect((await engineOfNextTurn("1")) === first).toBe(false);
});

test("one call cannot change the error of another", async () => {
  const blameOf = async (name, ...data) => (await outcomeOf(name, data.map(toValue))).problem.blame.parameter;
  expect(await blameOf("load", [], { schema: "type: 6" })).toBe("options");
  expect(await blameOf("validate", {}, "type: 6", { strict: true })).toBe("schema");
});
