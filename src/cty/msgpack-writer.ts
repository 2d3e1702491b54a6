import { MAX_BYTES, tooLarge } from "./limits.ts";
import {
  EXT,
  type Extension,
  FALSE,
  FIXED_EXT,
  FLOAT_64,
  INT,
  NIL,
  type Sized,
  STR,
  TRUE,
  UINT,
} from "./msgpack-format.ts";
import { losesDigitsAsDouble, type Numeric, numberText, parseNumber } from "./number.ts";

const LONGEST_CHARACTER = 4;

export class TokenWriter {
  private bytes: Buffer = Buffer.allocUnsafe(2048);
  private size = 0;

  header(sized: Sized, length: number): void {
    if (length < sized.fixedBelow) this.byte(sized.fixed + length);
    else if (length < 0x100 && sized.small) this.unsigned(sized.small, 1, length);
    else if (length < 0x10000) this.unsigned(sized.medium, 2, length);
    else this.unsigned(sized.large, 4, length);
  }

  nil(): void {
    this.byte(NIL);
  }

  bool(value: boolean): void {
    this.byte(value ? TRUE : FALSE);
  }

  /** Most text has a byte for each character, so it is measured only once that has proved wrong. */
  string(text: string, sized: Sized = STR, length: number = text.length): void {
    const before = this.size;
    this.header(sized, length);
    const start = this.reserve(length);
    if (this.bytes.write(text, start, length + LONGEST_CHARACTER) === length) return;
    this.size = before;
    this.string(text, sized, Buffer.byteLength(text));
  }

  extension({ type, buffer }: Extension): void {
    if (buffer.length === 1) this.byte(FIXED_EXT);
    else this.header(EXT, buffer.length);
    this.byte(type);
    const start = this.reserve(buffer.length);
    this.bytes.set(buffer, start);
  }

  /** Writes the form that the host reads back with every digit. */
  number(value: Numeric): void {
    if (typeof value === "string") {
      if (typeof parseNumber(value) !== "string") throw new Error("a number's text is not decimal");
      this.string(value);
    } else if (typeof value === "number" && (value | 0) === value) this.narrowInteger(value);
    else if (typeof value === "bigint" || Number.isSafeInteger(value)) this.wideInteger(BigInt(value));
    else if (Number.isNaN(value)) throw new Error("NaN is not a Terraform number");
    else if (losesDigitsAsDouble(value)) this.string(numberText(value));
    else {
      const start = this.token(FLOAT_64, 8);
      this.bytes.writeDoubleBE(value, start);
    }
  }

  finish(): Buffer {
    return this.bytes.subarray(0, this.size);
  }

  private narrowInteger(value: number): void {
    if (value >= -32 && value < 0x80) this.byte(value & 0xff);
    else {
      const span = value < 0 ? -2 * value - 1 : value;
      const power = span < 0x100 ? 0 : span < 0x10000 ? 1 : 2;
      const width = 1 << power;
      this.unsigned((value < 0 ? INT : UINT) + power, width, value < 0 ? value + 0x100 ** width : value);
    }
  }

  private wideInteger(value: bigint): void {
    if (BigInt.asIntN(64, value) === value) {
      const start = this.token(INT + 3, 8);
      this.bytes.writeBigInt64BE(value, start);
    } else this.string(String(value));
  }

  private unsigned(first: number, width: number, value: number): void {
    const start = this.token(first, width);
    this.bytes.writeUIntBE(value, start, width);
  }

  /** Writes a token's first byte, and gives where its other `width` bytes go. */
  private token(first: number, width: number): number {
    this.byte(first);
    return this.reserve(width);
  }

  private byte(value: number): void {
    const start = this.reserve(1);
    this.bytes[start] = value;
  }

  /** Gives where the next `count` bytes go. It may replace `bytes`, and leaves room for `string` to overrun. */
  private reserve(count: number): number {
    const start = this.size;
    this.size += count;
    if (this.size + LONGEST_CHARACTER > this.bytes.length) {
      if (this.size > MAX_BYTES) throw tooLarge("the result");
      const larger = Buffer.allocUnsafe(Math.min(2 * this.size, MAX_BYTES) + LONGEST_CHARACTER);
      this.bytes.copy(larger, 0, 0, start);
      this.bytes = larger;
    }
    return start;
  }
}
