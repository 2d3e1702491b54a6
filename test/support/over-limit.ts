// Ways to build a request that passes a limit.
import { callRequest, requestFor } from "./plugin-client.ts";

export interface Hostile {
  readonly name: string;
  /** The limit that the error must state. */
  readonly figure: string;
  request(): Buffer;
}

export const FAR = 100_000;

export function nested(open: string, middle: string, close: string, levels: number): string {
  return open.repeat(levels) + middle + close.repeat(levels);
}

function withLength(marker: number, length: number): Buffer {
  const header = Buffer.of(marker, 0, 0, 0, 0);
  header.writeUInt32BE(length, 1);
  return header;
}

/** A value in a `dynamic` slot, put together by hand since our encoder would refuse it. */
function wrapped(typeJson: string, ...value: Buffer[]): Buffer {
  return Buffer.concat([Buffer.of(0x92), withLength(0xc6, typeJson.length), Buffer.from(typeJson), ...value]);
}

function raw(name: string, figure: string, msgpack: () => Buffer): Hostile {
  return { name, figure, request: () => callRequest("prune", [{ msgpack: msgpack() }]) };
}

export function overLimit(name: string, figure: string, called: string, data: () => unknown[]): Hostile {
  return { name, figure, request: () => requestFor(called, data()) };
}

export const many = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i));
export const wide = (count: number): object => Object.fromEntries(many(count, (i) => [`k${i}`, i]));

/** What the wire format itself must refuse. Each file of test/subjects/over-limit has the requests for its own functions. */
export const OVER_THE_WIRE: readonly Hostile[] = [
  raw("a deep type", "500", () => wrapped(nested('["list",', '"string"', "]", FAR), Buffer.of(0xc0))),
  raw("a deep value", "500", () =>
    Buffer.concat([...many(FAR, () => wrapped('["tuple",["dynamic"]]', Buffer.of(0x91))), Buffer.of(0xc0)]),
  ),
  raw("too many values", "5,000,000", () => wrapped('["list","number"]', withLength(0xdd, 5e7), Buffer.alloc(5e7))),
  raw("too many maps in short lists", "5,000,000", () => {
    const maps = Buffer.concat([withLength(0xdd, FAR), Buffer.alloc(FAR, 0x80)]);
    return wrapped('["list",["list",["map","number"]]]', withLength(0xdd, 51), ...many(51, () => maps));
  }),
  {
    name: "too many maps over many arguments",
    figure: "5,000,000",
    request() {
      const msgpack = wrapped('["list",["map","number"]]', withLength(0xdd, FAR), Buffer.alloc(FAR, 0x80));
      return callRequest(
        "merge",
        many(51, () => ({ msgpack })),
      );
    },
  },
  raw("a long number on the wire", "4,096", () => wrapped('"number"', Buffer.of(0xab), Buffer.from("1e999999999"))),
];
