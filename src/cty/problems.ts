import { describeTrail, type Trail } from "./path.ts";

const LISTED = 20;

/** Gathers what is wrong with a value, so that one error can report it all. */
export class Problems {
  count = 0;
  private readonly listed: string[] = [];

  /** The text is asked for only if it will be shown. */
  add(trail: Trail, text: () => string): void {
    if (this.count++ < LISTED) this.listed.push(`${describeTrail(trail)}: ${text()}`);
  }

  toString(): string {
    if (this.count === 1) return ` at ${this.listed[0]}`;
    const more = this.count > LISTED ? [`and ${this.count - LISTED} more`] : [];
    return ` in ${this.count} places:${[...this.listed, ...more].map((line) => `\n- ${line}`).join("")}`;
  }
}
