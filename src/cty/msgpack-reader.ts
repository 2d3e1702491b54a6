import { mismatch } from "./decoded.ts";
import {
  BIN,
  EXT,
  type Extension,
  FALSE,
  FIXED_EXT,
  FLOAT_32,
  FLOAT_64,
  INT,
  NIL,
  type Sized,
  STR,
  TRUE,
  UINT,
} from "./msgpack-format.ts";
import { type Numeric, parseNumber } from "./number.ts";
import { malformed } from "./type-json.ts";

export class TokenReader {
  private offset = 0;

  constructor(private readonly bytes: Buffer) {}

  get finished(): boolean {
    return this.offset === this.bytes.length;
  }

  sees({ fixed, fixedBelow, small, medium, large }: Sized): boolean {
    const byte = this.bytes[this.offset];
    if (byte === undefined) return false;
    return (byte >= fixed && byte < fixed + fixedBelow) || byte === small || byte === medium || byte === large;
  }

  /** The length of what comes next, which cannot be more than the bytes that are left. */
  header(sized: Sized): number {
    const byte = this.bytes[this.take(1)] as number;
    let length = byte - sized.fixed;
    if (length < 0 || length >= sized.fixedBelow) {
      const width = byte === sized.small ? 1 : byte === sized.medium ? 2 : byte === sized.large ? 4 : 0;
      if (width === 0) throw mismatch();
      length = this.bytes.readUIntBE(this.take(width), width);
    }
    if (length > this.bytes.length - this.offset) throw malformed("it ends too early");
    return length;
  }

  /** Consumes a nil if that is what comes next. */
  nil(): boolean {
    if (this.bytes[this.offset] !== NIL) return false;
    this.offset++;
    return true;
  }

  /** Consumes an extension if that is what comes next. */
  extension(): Extension | undefined {
    const power = (this.bytes[this.offset] ?? 0) - FIXED_EXT;
    const isFixed = power >= 0 && power <= 4;
    if (!isFixed && !this.sees(EXT)) return undefined;
    if (isFixed) this.offset++;
    const start = this.take(1 + (isFixed ? 1 << power : this.header(EXT)));
    return { type: this.bytes[start] as number, buffer: this.bytes.subarray(start + 1, this.offset) };
  }

  string(sized: Sized = STR): string {
    const start = this.take(this.header(sized));
    return this.bytes.toString("utf8", start, this.offset);
  }

  /** Text that may also come as binary. */
  text(): string {
    return this.string(this.sees(STR) ? STR : BIN);
  }

  /** Consumes `text` if that is what comes next, as a short ASCII string. So repeated keys share their memory. */
  accept(text: string): boolean {
    const { bytes } = this;
    const start = this.offset + 1;
    if (text.length >= STR.fixedBelow || bytes[start - 1] !== STR.fixed + text.length) return false;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f || bytes[start + i] !== code) return false;
    }
    this.offset = start + text.length;
    return true;
  }

  bool(): boolean {
    const byte = this.bytes[this.take(1)];
    if (byte !== TRUE && byte !== FALSE) throw malformed("a bool was expected");
    return byte === TRUE;
  }

  number(): Numeric {
    const number = this.sees(STR) ? parseNumber(this.string()) : this.binaryNumber();
    if (number === undefined || Number.isNaN(number)) throw malformed("a number was expected");
    return number;
  }

  private binaryNumber(): Numeric | undefined {
    const { bytes } = this;
    const byte = bytes[this.take(1)] as number;
    if (byte < 0x80) return byte;
    if (byte >= 0xe0) return byte - 0x100;
    if (byte === FLOAT_32) return bytes.readFloatBE(this.take(4));
    if (byte === FLOAT_64) return bytes.readDoubleBE(this.take(8));
    if (byte < UINT || byte >= FIXED_EXT) return undefined;
    const signed = byte >= INT;
    const width = 1 << (byte - (signed ? INT : UINT));
    const start = this.take(width);
    if (width < 8) return signed ? bytes.readIntBE(start, width) : bytes.readUIntBE(start, width);
    const integer = signed ? bytes.readBigInt64BE(start) : bytes.readBigUInt64BE(start);
    return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
  }

  /** Moves past `count` bytes, and gives where they start. */
  private take(count: number): number {
    const start = this.offset;
    this.offset += count;
    if (this.offset > this.bytes.length) throw malformed("it ends too early");
    return start;
  }
}
