// The one place where problems become sentences. No message ends in a full stop, because the host adds one.

import type { Problem, Words } from "./problem.ts";
import { describePlace } from "./text.ts";
import { describePath } from "./trail.ts";

export const PROBLEMS_LISTED = 20;

export function saidBy({ says }: Words): string {
  return typeof says === "string" ? says : says();
}

/** The problem without its place and path. */
function wordsOf(problem: Words): string {
  const { advice } = problem;
  if (advice === undefined) return saidBy(problem);
  // Inside brackets, a question keeps its mark although the host's full stop follows.
  return saidBy(problem).replace(/\.$/, "") + (advice.endsWith("?") ? ` (${advice})` : `; ${advice}`);
}

/** As in `prod.yaml:2:3: backup.days must be at least 7`. Editors and CI logs make a link of its start. */
export function lineOf(problem: Problem): string {
  const { during, place, path, followsPath } = problem;
  const subject = path && (followsPath ? `${describePath(path)} ` : `at ${describePath(path)}, `);
  return [during, place && describePlace(place), (subject ?? "") + wordsOf(problem)].filter(Boolean).join(": ");
}

/** The whole text of an error. */
export function messageOf(problem: Problem): string {
  const message = lineOf(problem) + (problem.inCall ? `\nIn the Terraform call, ${problem.inCall}` : "");
  // The host's full stop must not follow a question mark, or the end of a sentence that a schema gave.
  return message.replace(/[?.!]$/, "");
}

/** The `message` of an entry of `violations`, which has its path beside it. */
export function messageWithoutPath(problem: Problem): string {
  return wordsOf(problem) + (problem.inCall ? `. In the Terraform call, ${problem.inCall}` : "");
}

/** Several problems as one, for a function that knows paths but no files. `failure` starts the sentence. */
export function listedByPath(failure: string, problems: readonly Problem[], count = problems.length): Problem {
  const byPath = (problem: Problem): string => `${describePath(problem.path ?? [])}: ${wordsOf(problem)}`;
  const { lines, inCall } = listing(problems, count, byPath);
  const rest = count === 1 ? `at ${lines[0]}` : `in ${count} places:${lines.map((line) => `\n- ${line}`).join("")}`;
  return { says: `${failure} ${rest}`, inCall };
}

/** The problems of `load` as one. Terraform does not fold an indented line, so each place stays at a line's start. */
export function listedByPlace(problems: readonly Problem[], count: number, areAll = true): Problem {
  const { lines, inCall } = listing(problems, count, lineOf);
  const heading = areAll ? `${count} ${count === 1 ? "problem" : "problems"}` : `more than ${count} problems`;
  const shown = areAll ? lines : lines.with(-1, "and more");
  return { says: `${heading}:${shown.map((line) => `\n  ${line}`).join("")}`, inCall };
}

/** A line for each of the first problems. Each piece of advice stands once, and so does each option. */
function listing(
  problems: readonly Problem[],
  count: number,
  line: (problem: Problem) => string,
): { readonly lines: readonly string[]; readonly inCall: string } {
  const shown = problems.slice(0, PROBLEMS_LISTED);
  const lines = shown.map((problem, index) => {
    const isFirstWithAdvice = shown.findIndex(({ advice }) => advice === problem.advice) === index;
    return line(isFirstWithAdvice ? problem : { ...problem, advice: undefined });
  });
  if (count > shown.length) lines.push(`and ${count - shown.length} more`);
  return { lines, inCall: [...new Set(shown.flatMap(({ inCall }) => inCall ?? []))].join("; ") };
}
