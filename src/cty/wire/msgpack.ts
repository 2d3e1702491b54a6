// msgpack-lite reads and writes all the bytes. It hands each member of an array or map back to us, so that a value
// goes straight between bytes and cty, with its depth and size checked on the way.

import { Int64BE, Uint64BE } from "int64-buffer";
import { type Codec, createCodec } from "msgpack-lite/lib/codec-base.js";
import { DecodeBuffer } from "msgpack-lite/lib/decode-buffer.js";
import { EncodeBuffer } from "msgpack-lite/lib/encode-buffer.js";
import { InputError } from "../../errors/errors.ts";
import { MAX_BYTES, tooLarge } from "../../errors/limits.ts";
import { losesDigitsAsDouble, type Numeric, numberText, parseNumber } from "../number.ts";
import { mismatch } from "./containers.ts";
import { malformed } from "./type-json.ts";

const library = createCodec({ int64: true, usemap: true });

/** The `readMember` for an item that must not be an array or a map. */
export function noMembers(): never {
  throw mismatch();
}

export class MsgpackReader {
  private readonly source = new DecodeBuffer({ codec: Object.create(library) as Codec });

  constructor(private readonly bytes: Buffer) {
    this.source.write(bytes);
  }

  get finished(): boolean {
    return this.source.offset === this.bytes.length;
  }

  /** Reads the next item. If it is an array or map, `readMember` must read each element, or each key and its value. */
  read(readMember: () => unknown): unknown {
    this.source.codec.decode = readMember;
    try {
      return library.decode(this.source);
    } catch (error) {
      throw error instanceof InputError ? error : malformed("it is not valid MessagePack");
    }
  }
}

/** A writer that has written more than this is not kept, since it would hold on to a large buffer. */
const MAX_KEPT_BYTES = 2 ** 16;

/**
 * Writes one message after another. The library goes on in the rest of its buffer and never writes over what it has
 * handed out, so most small messages need no buffer of their own, which would cost as much as writing them.
 */
export class MsgpackWriter {
  private idle: EncodeBuffer | undefined;
  private readonly codec = Object.create(library) as Codec;

  /** `toItem` turns the top and each member into something that the library can write. */
  constructor(toItem: (member: unknown) => unknown = (member) => member) {
    this.codec.encode = (target, member) => library.encode(target, toItem(member));
  }

  write(top: unknown): Buffer {
    const target = this.idle ?? new EncodeBuffer({ codec: this.codec });
    // A write that fails leaves half a message behind, so its target must not be used again.
    this.idle = undefined;
    const chunks: Buffer[] = [];
    let size = 0;
    target.push = (chunk) => {
      size += chunk.length;
      if (size > MAX_BYTES) throw tooLarge("the result");
      chunks.push(chunk);
    };
    target.write(top);
    target.flush();
    if (size <= MAX_KEPT_BYTES) this.idle = target;
    return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks, size);
  }
}

export function numberFromItem(item: unknown): Numeric {
  if (Int64BE.isInt64BE(item) || Uint64BE.isUint64BE(item)) {
    const integer = BigInt(String(item));
    return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
  }
  const number = typeof item === "string" ? parseNumber(item) : item;
  if (typeof number === "string" || (typeof number === "number" && !Number.isNaN(number))) return number;
  throw malformed("a number was expected");
}

/**
 * A number may travel as an integer, a double or decimal text. This picks a form from which the host gets every digit:
 * an integer where it is one and fits in 64 bits, a double where that loses nothing, and otherwise text. The host reads
 * them in `unmarshalPrimitive`, in go-cty's cty/msgpack/unmarshal.go.
 */
export function numberToItem(value: Numeric): unknown {
  if (typeof value === "string") {
    if (typeof parseNumber(value) !== "string") throw new Error("a number's text is not decimal");
    return value;
  }
  if (typeof value === "number" && (value | 0) === value) return value;
  if (typeof value === "bigint" || Number.isSafeInteger(value)) {
    const integer = BigInt(value);
    return BigInt.asIntN(64, integer) === integer ? new Int64BE(String(integer)) : String(integer);
  }
  if (Number.isNaN(value)) throw new Error("NaN is not a Terraform number");
  return losesDigitsAsDouble(value) ? numberText(value) : value;
}
