import { expect, test, vi } from "vitest";
import { objectType } from "../../src/cty/type.ts";
import { nullValue, objectValue } from "../../src/cty/value.ts";
import { encodeMsgpack } from "../../src/cty/wire/msgpack-encode.ts";
import { attributesOf, DATA_SOURCES } from "../../src/provider/attributes.ts";
import { tfplugin6 as pb } from "../../src/provider/generated/tfplugin6.js";
import { METHODS } from "../../src/provider/methods.ts";
import { KEPT_BYTES, KEPT_REPLIES, RecentReplies } from "../../src/provider/replies.ts";
import { many } from "../support/over-limit.ts";
import { toValue } from "../support/values.ts";

function serving(answer = (request) => Buffer.from(`${request}!`), recent = new RecentReplies()) {
  const method = vi.fn(answer);
  const around = recent.around(method);
  return { send: (request) => around(Buffer.from(request)), calls: () => method.mock.calls.length, recent };
}

test("a request that repeats is answered once, even while the first is at work", async () => {
  const { send, calls } = serving();
  const replies = await Promise.all(["ab", "ac", "ab", "a"].map(send));
  expect([...replies, await send("ac")].map(String)).toEqual(["ab!", "ac!", "ab!", "a!", "ac!"]);
  expect(calls()).toBe(3);
});

test("the same bytes to another method are another request", async () => {
  const first = serving();
  const second = serving(() => Buffer.from("other"), first.recent);
  expect([await first.send("a"), await second.send("a")].map(String)).toEqual(["a!", "other"]);
});

test("the request that was used longest ago is forgotten", async () => {
  const { send, calls } = serving();
  for (const request of [...many(KEPT_REPLIES, String), "0", "new", "0", "2"]) await send(request);
  expect(calls()).toBe(KEPT_REPLIES + 1);
  await send("1");
  expect(calls()).toBe(KEPT_REPLIES + 2);
});

test("requests and replies together stay within the bound", async () => {
  const { send, calls } = serving(() => Buffer.alloc(KEPT_BYTES / 4));
  const [a, b] = ["a", "b"].map((letter) => letter.repeat(KEPT_BYTES / 2));
  for (const request of [a, a, b, b]) await send(request);
  expect(calls()).toBe(2);
  await send(a);
  expect(calls()).toBe(3);
});

test("one that is too large is not kept, and pushes no other out", async () => {
  const { send, calls } = serving((request) => Buffer.alloc(String(request) === "large" ? KEPT_BYTES : 1));
  for (const request of ["small", "large", "large", "small"]) await send(request);
  expect(calls()).toBe(3);
});

test("a method that has failed is asked again", async () => {
  const { send, calls } = serving(() => {
    throw new Error("a bug");
  });
  await expect(send("a")).rejects.toThrow("a bug");
  await expect(send("a")).rejects.toThrow("a bug");
  expect(calls()).toBe(2);
});

test("a data source is read once, and its validation is no answer to its reading", async () => {
  const attributes = attributesOf(DATA_SOURCES.get("deepmerge"));
  const config = attributes.map(({ name, type }, i) => [name, i === 0 ? toValue([{ a: 1 }]) : nullValue(type)]);
  const type = objectType(new Map(attributes.map(({ name, type }) => [name, type])));
  const request = { typeName: "deepmerge", config: { msgpack: encodeMsgpack(objectValue(new Map(config)), type) } };
  const send = (method) => METHODS[method](Buffer.from(pb.DataSourceRequest.encode(request).finish()));

  expect(await send("ValidateDataResourceConfig")).toHaveLength(0);
  const reply = await send("ReadDataSource");
  expect(pb.ReadDataSourceReply.decode(reply).state.msgpack.length).toBeGreaterThan(0);
  expect(await send("ReadDataSource")).toBe(reply);
});
