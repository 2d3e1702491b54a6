import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startProvider } from "../support/host.ts";
import { scratch } from "../support/scratch.ts";

test("no schema makes the provider fetch or read", async () => {
  let connections = 0;
  const server = createServer((_request, response) =>
    response.setHeader("content-type", "application/schema+json").end("true"),
  );
  server.on("connection", () => connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/a.schema.json`;
  const cwd = scratch();
  writeFileSync(join(cwd, "a.schema.json"), '{"$schema": "https://json-schema.org/draft/2020-12/schema"}');

  const { call } = await startProvider({ cwd });
  for (const address of [url, url.replace("http", "https"), `file://${cwd}/a.schema.json`, "a.schema.json"]) {
    for (const [schema, options] of [
      [{ $ref: address }, {}],
      [{ $ref: address }, { draft: "7" }],
      [{ $schema: address }, {}],
      [{ $dynamicRef: address }, {}],
      [{ $recursiveRef: address }, { draft: "2019-09" }],
      [{ $id: address, $ref: "b.schema.json" }, {}],
      [{}, { ref: address }],
    ]) {
      expect((await call("validate", 1, schema, options)).error?.text).toContain("nothing is ever fetched");
    }
  }
  expect(connections).toBe(0);
  // The listener does notice a request.
  await fetch(url);
  expect(connections).toBe(1);
});
