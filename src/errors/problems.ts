import type { Trail } from "./trail.ts";
import { describeTrail } from "./trail.ts";

export const PROBLEMS_LISTED = 20;

export interface Problem {
  readonly trail: Trail;
  readonly text: string;
}

/** Gathers what is wrong with a value, so that one error can report it all. */
export class Problems {
  count = 0;
  readonly listed: Problem[] = [];

  /** Counts a problem. Only the first few are listed, so `text` is a function, which is called only for those. */
  add(trail: Trail, text: () => string): void {
    if (this.count < PROBLEMS_LISTED) this.listed.push({ trail, text: text() });
    this.count++;
  }
}

/** The end of a sentence: ` at a.b: …` for one problem, and a list for several. */
export function describeProblems({ count, listed }: Problems): string {
  const lines = listed.map(({ trail, text }) => `${describeTrail(trail)}: ${text}`);
  if (count === 1) return ` at ${lines[0]}`;
  if (count > listed.length) lines.push(`and ${count - listed.length} more`);
  return ` in ${count} places:${lines.map((line) => `\n- ${line}`).join("")}`;
}
