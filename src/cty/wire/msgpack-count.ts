// Counts the values in MessagePack without building any. One byte can stand for a map that takes hundreds in memory, so
// a request would fill a gigabyte before the decoder had counted up to the limit. The library cannot skip an item.

import { MAX_VALUES, Tally } from "../../errors/limits.ts";

/** The kind of an item from 0xc4 to 0xdf, the bytes of its length, and the bytes that follow besides. */
type Header = readonly [kind: "container" | "type" | "other", ofLength: number, fixed: number];

const HEADERS: readonly Header[] = [
  ...[1, 2, 4].map((size): Header => ["type", size, 0]),
  // Extensions; floats, unsigned and signed integers, and extensions of a fixed size; strings; arrays and maps.
  ...[1, 2, 4].map((size): Header => ["other", size, 1]),
  ...[4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 2, 3, 5, 9, 17].map((size): Header => ["other", 0, size]),
  ...[1, 2, 4].map((size): Header => ["other", size, 0]),
  ...[2, 4, 2, 4].map((size): Header => ["container", size, 0]),
];

/** Each part is one argument. A value takes a byte at least, so a usual request is too short to need counting. */
export function refuseTooManyValues(parts: readonly Uint8Array[]): void {
  if (parts.reduce((sum, { length }) => sum + length, 0) <= MAX_VALUES) return;
  const tally = new Tally();
  for (const part of parts) tally.add(countMembers(Buffer.from(part.buffer, part.byteOffset, part.length)));
}

/** The members of all arrays and maps. It stops at what is cut short, which the decoder then reports. */
export function countMembers(bytes: Buffer): number {
  let members = 0;
  for (let at = 0; at < bytes.length; ) {
    const first = bytes[at++] as number;
    if (first >= 0x80 && first < 0xa0) members += first & 0x0f;
    else if (first >= 0xa0 && first < 0xc0) at += first & 0x1f;
    else if (first >= 0xc4 && first < 0xe0) {
      const [kind, ofLength, fixed] = HEADERS[first - 0xc4] as Header;
      const length = ofLength > 0 && at + ofLength <= bytes.length ? bytes.readUIntBE(at, ofLength) : 0;
      if (length > bytes.length) break;
      at += ofLength + fixed + (kind === "container" ? 0 : length);
      if (kind === "container") members += length;
      // Only a type is sent as binary. The array that pairs it with its value is no value itself.
      if (kind === "type") members -= 2;
    }
  }
  return members;
}
