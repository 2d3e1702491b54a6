import { visit } from "jsonc-parser";
import { MAX_DEPTH } from "../../errors/limits.ts";

/**
 * If `content` is JSON with comments and has a key, this gives it with spaces in place of the comments. YAML would take
 * such a comment for part of a key or a value. It reads all the rest as JSON does, trailing commas included.
 */
export function withoutJsonComments(content: string): string {
  if (!/^\s*[[{/]/.test(content) || !/\/[/*]/.test(content)) return content;
  let [blanked, done, depth] = ["", 0, 0];
  let hasKey = false;
  const enter = (): void => {
    if (++depth > MAX_DEPTH) refuse();
  };
  const leave = (): void => {
    depth--;
  };
  const onComment = (offset: number, length: number): void => {
    blanked += content.slice(done, offset) + content.slice(offset, offset + length).replace(/[^\n]/g, " ");
    done = offset + length;
  };
  const onObjectProperty = (): void => {
    hasKey = true;
  };
  const containers = { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave };
  try {
    visit(content, { ...containers, onComment, onObjectProperty, onError: refuse }, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof NotJson) return content;
    throw error;
  }
  return hasKey ? blanked + content.slice(done) : content;
}

class NotJson extends Error {}

function refuse(): never {
  throw new NotJson();
}
