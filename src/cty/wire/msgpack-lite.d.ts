// The parts of msgpack-lite that we use. Its index would also load Node's streams, at every start.

declare module "msgpack-lite/lib/codec-base.js" {
  import type { DecodeBuffer } from "msgpack-lite/lib/decode-buffer.js";
  import type { EncodeBuffer } from "msgpack-lite/lib/encode-buffer.js";

  /** For the members of an array or map, each method calls that of the source's or target's own codec. */
  export interface Codec {
    decode(source: DecodeBuffer): unknown;
    encode(target: EncodeBuffer, item: unknown): void;
  }
  export function createCodec(options: { int64: boolean; usemap: boolean }): Codec;
}

declare module "msgpack-lite/lib/decode-buffer.js" {
  import type { Codec } from "msgpack-lite/lib/codec-base.js";

  export class DecodeBuffer {
    constructor(options: { codec: Codec });
    readonly codec: Codec;
    readonly offset: number;
    write(bytes: Buffer): void;
  }
}

declare module "msgpack-lite/lib/encode-buffer.js" {
  import type { Codec } from "msgpack-lite/lib/codec-base.js";

  export class EncodeBuffer {
    constructor(options: { codec: Codec });
    write(item: unknown): void;
    flush(): void;
    push(chunk: Buffer): void;
  }
}

declare module "msgpack-lite/lib/ext-buffer.js" {
  export class ExtBuffer {
    constructor(buffer: Buffer, type: number);
    readonly buffer: Buffer;
    readonly type: number;
  }
}
