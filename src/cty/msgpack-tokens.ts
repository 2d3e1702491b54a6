// MessagePack one token at a time. msgpack-lite reads and writes the scalars. Headers of arrays and maps
// are handled here, so that a value goes straight between bytes and cty with its depth and size checked.
import msgpack, { type Decoder, type Encoder } from "msgpack-lite";
import { MAX_BYTES, tooLarge } from "./limits.ts";
import { losesDigitsAsDouble, type Numeric, numberText, parseNumber } from "./number.ts";
import { malformed } from "./type-json.ts";

// The library's type declarations leave out its entry points for one token, and its encoder's constructor.
interface TokenCodec {
  decode(source: Decoder): unknown;
  encode(target: Encoder, token: unknown): void;
}

type BufferedEncoder = Encoder & { readonly buffer: Buffer };
const library = msgpack as typeof msgpack & { Encoder(options: msgpack.EncoderOptions): BufferedEncoder };

const codec = library.createCodec({ int64: true, usemap: true });
const tokens = codec as unknown as TokenCodec;

export type Container = "array" | "map";

/** The first byte of a header: with the length in its low four bits, and before a length of two or four bytes. */
const HEADERS = {
  array: { short: 0x90, medium: 0xdc, long: 0xdd },
  map: { short: 0x80, medium: 0xde, long: 0xdf },
} as const;

const SHORT_STRING = 0xa0;
const NIL = 0xc0;
const EXT_16 = 0xc8;
const UINT_64 = 0xcf;
const INT_64 = 0xd3;

export interface Extension {
  readonly type: number;
  readonly buffer: Buffer;
}

export class TokenReader {
  private readonly source: Decoder = library.Decoder({ codec });

  constructor(private readonly bytes: Buffer) {
    this.source.write(bytes);
  }

  get finished(): boolean {
    return this.source.offset === this.bytes.length;
  }

  /** Consumes a nil if that is what comes next. */
  nil(): boolean {
    if (this.peek() !== NIL) return false;
    this.source.offset++;
    return true;
  }

  /** Consumes an extension if that is what comes next. */
  extension(): Extension | undefined {
    const byte = this.peek();
    return (byte >= 0xc7 && byte <= 0xc9) || (byte >= 0xd4 && byte <= 0xd8) ? (this.scalar() as Extension) : undefined;
  }

  sees(container: Container): boolean {
    const { short, medium, long } = HEADERS[container];
    const byte = this.peek();
    return (byte & 0xf0) === short || byte === medium || byte === long;
  }

  /** The number of members of the container that comes next. */
  header(container: Container): number {
    const { short, medium, long } = HEADERS[container];
    const byte = this.peek();
    const width = byte === medium ? 2 : byte === long ? 4 : 0;
    if (width === 0 && (byte & 0xf0) !== short) throw malformed("a value does not match its type");
    const start = this.source.offset + 1;
    this.source.offset = start + width;
    const left = this.bytes.length - this.source.offset;
    const length = width === 0 || left < 0 ? byte & 0x0f : this.bytes.readUIntBE(start, width);
    if (length > left) throw malformed("it ends too early");
    return length;
  }

  scalar(): unknown {
    const byte = this.peek();
    if ((byte >= 0x80 && byte <= 0x9f) || (byte >= 0xdc && byte <= 0xdf))
      throw malformed("a value does not match its type");
    try {
      return tokens.decode(this.source);
    } catch {
      throw malformed("it is not valid MessagePack");
    }
  }

  /** Where the string is the `likely` one, that is given back, so that repeated keys share their memory. */
  string(likely?: string): string {
    if (likely !== undefined && this.accept(likely)) return likely;
    const token = this.scalar();
    if (typeof token !== "string") throw malformed("a string was expected");
    return token;
  }

  bool(): boolean {
    const token = this.scalar();
    if (typeof token !== "boolean") throw malformed("a bool was expected");
    return token;
  }

  number(): Numeric {
    const byte = this.peek();
    const token = this.scalar();
    if (byte === INT_64 || byte === UINT_64) {
      const integer = BigInt(String(token));
      return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
    }
    const number = typeof token === "string" ? parseNumber(token) : token;
    if (typeof number === "string" || (typeof number === "number" && !Number.isNaN(number))) return number;
    throw malformed("a number was expected");
  }

  /** Consumes `text` if that is what comes next, as a short ASCII string. */
  private accept(text: string): boolean {
    const { bytes } = this;
    const start = this.source.offset + 1;
    if (text.length > 31 || bytes[start - 1] !== SHORT_STRING + text.length) return false;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f || bytes[start + i] !== code) return false;
    }
    this.source.offset = start + text.length;
    return true;
  }

  private peek(): number {
    const byte = this.bytes[this.source.offset];
    if (byte === undefined) throw malformed("it ends too early");
    return byte;
  }
}

export class TokenWriter {
  private readonly target: BufferedEncoder = library.Encoder({ codec });
  private readonly chunks: Buffer[] = [];
  private size = 0;

  constructor() {
    this.target.push = (chunk: Buffer): number => {
      this.size += chunk.length;
      if (this.size > MAX_BYTES) throw tooLarge("the result");
      return this.chunks.push(chunk);
    };
  }

  header(container: Container, length: number): void {
    const { short, medium, long } = HEADERS[container];
    if (length < 16) this.prefixed(short + length, 0, 0);
    else if (length < 0x10000) this.prefixed(medium, 2, length);
    else this.prefixed(long, 4, length);
  }

  scalar(token: string | boolean | Buffer | null): void {
    tokens.encode(this.target, token);
  }

  extension({ type, buffer }: Extension): void {
    if (buffer.length === 1) this.prefixed(0xd4, 0, 0);
    else if (buffer.length < 0x100) this.prefixed(0xc7, 1, buffer.length);
    else this.prefixed(EXT_16, 2, buffer.length);
    this.prefixed(type, 0, 0);
    this.target.send(buffer);
  }

  /** Writes the form that the host reads back with every digit. */
  number(value: Numeric): void {
    if (typeof value === "string") {
      const checked = parseNumber(value);
      if (typeof checked !== "string") throw new Error("a number's text is not decimal");
      this.scalar(checked);
    } else if (typeof value === "bigint" || (Number.isSafeInteger(value) && (value | 0) !== value)) {
      this.wideInteger(BigInt(value));
    } else if (Number.isNaN(value)) {
      throw new Error("NaN is not a Terraform number");
    } else {
      tokens.encode(
        this.target,
        Number.isSafeInteger(value) || !losesDigitsAsDouble(value) ? value : numberText(value),
      );
    }
  }

  finish(): Buffer {
    this.target.flush();
    return this.chunks.length === 1 ? (this.chunks[0] as Buffer) : Buffer.concat(this.chunks);
  }

  /** The library would write an integer beyond 32 bits as a double. */
  private wideInteger(value: bigint): void {
    if (BigInt.asIntN(64, value) !== value) {
      this.scalar(String(value));
      return;
    }
    const token = Buffer.alloc(9, INT_64);
    token.writeBigInt64BE(value, 1);
    this.target.send(token);
  }

  private prefixed(first: number, width: number, length: number): void {
    const start = this.target.reserve(1 + width);
    const { buffer } = this.target;
    buffer[start] = first;
    if (width > 0) buffer.writeUIntBE(length, start + 1, width);
  }
}
