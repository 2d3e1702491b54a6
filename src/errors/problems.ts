import type { Trail } from "./trail.ts";

const PROBLEMS_LISTED = 20;

export interface Problem {
  readonly trail: Trail;
  readonly text: string;
}

/** Gathers what is wrong with a value, so that one error can report it all. */
export class Problems {
  count = 0;
  readonly listed: Problem[] = [];

  /** The text is asked for only if it will be shown. */
  add(trail: Trail, text: () => string): void {
    if (this.count < PROBLEMS_LISTED) this.listed.push({ trail, text: text() });
    this.count++;
  }
}
