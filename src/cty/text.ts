/** Orders by UTF-8 bytes, as the host does. JavaScript's own order puts characters beyond U+FFFF too early. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
  }
  return a.length - b.length;
}

export function sortedEntries<T>(entries: ReadonlyMap<string, T>): [string, T][] {
  return [...entries].sort(([a], [b]) => compareText(a, b));
}

/** Drops what an editor adds to a saved file: byte-order marks at the start, and carriage returns in line ends. */
export function cleanSavedText(text: string): string {
  return text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
}

/** Whether the text holds half of a surrogate pair, which UTF-8 cannot carry. */
export function hasHalfCharacter(text: string): boolean {
  return /[\ud800-\udfff]/u.test(text);
}
