// The one thing that the source knows of Bun, which runs the release. On Node it does nothing.

declare const Bun: { readonly unsafe: { setJITPolicy(scale: number): void } } | undefined;

let isStarting = typeof Bun !== "undefined";

/**
 * The release starts with its compiler held back (`scripts/release/assemble.ts`), since to compile code that runs only
 * during the start costs more than it saves. Call this when the real work begins.
 */
export function endStart(): void {
  if (isStarting) Bun?.unsafe.setJITPolicy(1);
  isStarting = false;
}
