// MessagePack's first bytes. It is read and written here, a token at a time, since loading a library
// and going through its dispatch cost more than the speed targets allow: see docs/guides/performance.md.

/** The first bytes of something with a length. */
export interface Sized {
  /** A length below `fixedBelow` is added to this. */
  readonly fixed: number;
  readonly fixedBelow: number;
  /** Before a length of one, two and four bytes. Not all have the first. */
  readonly small: number | undefined;
  readonly medium: number;
  readonly large: number;
}

export const MAP: Sized = { fixed: 0x80, fixedBelow: 16, small: undefined, medium: 0xde, large: 0xdf };
export const ARRAY: Sized = { fixed: 0x90, fixedBelow: 16, small: undefined, medium: 0xdc, large: 0xdd };
export const STR: Sized = { fixed: 0xa0, fixedBelow: 32, small: 0xd9, medium: 0xda, large: 0xdb };
export const BIN: Sized = { fixed: 0, fixedBelow: 0, small: 0xc4, medium: 0xc5, large: 0xc6 };
export const EXT: Sized = { fixed: 0, fixedBelow: 0, small: 0xc7, medium: 0xc8, large: 0xc9 };

export const NIL = 0xc0;
export const FALSE = 0xc2;
export const TRUE = 0xc3;
export const FLOAT_32 = 0xca;
export const FLOAT_64 = 0xcb;

/** The first of a run of bytes, each for twice the width of the last: 1 to 8 for integers, 1 to 16 for extensions. */
export const UINT = 0xcc;
export const INT = 0xd0;
export const FIXED_EXT = 0xd4;

export interface Extension {
  readonly type: number;
  readonly buffer: Buffer;
}
