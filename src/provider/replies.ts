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
  private exchanges: Exchange[] = [];

  /** `method`, which must give equal replies to equal requests. All methods share the one bound. */
  around(method: Method): Method {
    return (request) => {
      const isSame = (one: Exchange): boolean =>
        one.request.length === request.length && one.method === method && one.request.equals(request);
      const exchange = this.exchanges.find(isSame) ?? this.start(method, request);
      this.keep([exchange, ...this.exchanges.filter((one) => one !== exchange)]);
      return exchange.reply;
    };
  }

  private start(method: Method, request: Buffer): Exchange {
    const answer = async (): Promise<Uint8Array> => method(request);
    const weigh = (bytes: number): void => {
      exchange.bytes += bytes;
      this.keep(this.exchanges);
    };
    const exchange = { method, request, reply: answer(), bytes: request.length };
    // A method that has failed is asked again.
    exchange.reply.then(
      ({ length }) => weigh(length),
      () => weigh(Infinity),
    );
    return exchange;
  }

  /** One that does not fit is passed over, so that a huge request does not push out all the others. */
  private keep(exchanges: readonly Exchange[]): void {
    let room = KEPT_BYTES;
    this.exchanges = exchanges.filter(({ bytes }, index) => {
      if (bytes > room || index >= KEPT_REPLIES) return false;
      room -= bytes;
      return true;
    });
  }
}
