// Tables of calls, each row one test.
import { expect, test } from "vitest";
import { errorOf, showData, shownBy } from "./values.ts";

/** Each row is a title, the arguments, and the result in every type, digit and refinement. */
export function gives(name, rows) {
  test.each(rows)("%s", async (_title, args, result) => {
    expect(await shownBy(name, ...args)).toBe(showData(result));
  });
}

/** Each row is a title, the arguments, and the parts that the error must hold. */
export function refuses(name, rows) {
  test.each(rows)("refuses %s", async (_title, args, ...parts) => {
    const error = await errorOf(name, ...args);
    for (const part of parts) expect(error).toContain(part);
  });
}
