// Modules that each call `load` on the same files send the same request many times. A reply depends on nothing but its
// request, so a request that repeats a recent one gets the same bytes back, without being read.

import type { Method } from "../plugin/grpc.ts";

/** These bound what stays in memory between calls: the last 32 requests with their replies, up to 16 MiB in all. */
export const KEPT_REPLIES = 32;
export const KEPT_BYTES = 16 * 2 ** 20;

interface Exchange {
  readonly method: Method;
  readonly request: Buffer;
  /** The host sends ten requests at once, so a repeat may come while the first is still at work. */
  readonly reply: Promise<Uint8Array>;
  bytes: number;
}

export class RecentReplies {
  /** The most recently used comes first. It is no Map, since to compare long requests is quicker than to hash them. */
  private readonly exchanges: Exchange[] = [];
  private bytes = 0;

  /** `method`, which must give equal replies to equal requests. All methods share the one bound. */
  around(method: Method): Method {
    return (request) => {
      const known = this.exchanges.find((one) => one.method === method && areEqual(one.request, request));
      if (known) this.drop(known);
      const exchange = known ?? this.start(method, request);
      this.exchanges.unshift(exchange);
      this.bytes += exchange.bytes;
      this.trim(exchange);
      return exchange.reply;
    };
  }

  clear(): void {
    this.exchanges.length = 0;
    this.bytes = 0;
  }

  private start(method: Method, request: Buffer): Exchange {
    const exchange = {
      method,
      request,
      reply: new Promise<Uint8Array>((resolve) => resolve(method(request))),
      bytes: request.length,
    };
    exchange.reply.then(
      ({ length }) => {
        if (!this.exchanges.includes(exchange)) return;
        exchange.bytes += length;
        this.bytes += length;
        this.trim(exchange);
      },
      // A method that has failed is asked again.
      () => this.drop(exchange),
    );
    return exchange;
  }

  /** One that is too large by itself goes first, so that it does not push out all the others. */
  private trim(latest: Exchange): void {
    if (latest.bytes > KEPT_BYTES) this.drop(latest);
    while (this.exchanges.length > KEPT_REPLIES || this.bytes > KEPT_BYTES)
      this.drop(this.exchanges.at(-1) as Exchange);
  }

  private drop(exchange: Exchange): void {
    const index = this.exchanges.lastIndexOf(exchange);
    if (index < 0) return;
    this.exchanges.splice(index, 1);
    this.bytes -= exchange.bytes;
  }
}

const LONG = 2 ** 16;
const TAIL = 1024;

/** Long requests often share a schema and differ only in their options, which come last. So the ends go first. */
function areEqual(a: Buffer, b: Buffer): boolean {
  if (a.length !== b.length) return false;
  return (a.length < LONG || a.subarray(-TAIL).equals(b.subarray(-TAIL))) && a.equals(b);
}
