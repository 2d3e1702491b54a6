import { writeSync } from "node:fs";

export type Level = "trace" | "debug" | "info" | "warn" | "error";

/** The host filters by level. Where it logs nothing, the line for each call is not worth writing. */
const hostIsLogging = Object.keys(process.env).some((name) => name.startsWith("TF_LOG") && process.env[name]);

/** Writes at once, without the cost of setting up `process.stdout`. Says whether the text got through. */
export function writeText(descriptor: 1 | 2, text: string): boolean {
  try {
    writeSync(descriptor, text);
    return true;
  } catch {
    return false;
  }
}

/** Writes one entry for the host's log. Neither the message nor the fields may hold a user's value. */
export function log(level: Level, message: string, fields: Readonly<Record<string, string | number>> = {}): void {
  if (!hostIsLogging && level !== "error") return;
  // The host understands a timestamp only with six digits of fraction.
  const timestamp = new Date().toISOString().replace("Z", "000Z");
  writeText(2, `${JSON.stringify({ "@level": level, "@message": message, "@timestamp": timestamp, ...fields })}\n`);
}

/** Logs where a bug of ours struck. The error's message is left out, since it may quote a value. */
export function logBug(error: unknown): void {
  if (!(error instanceof Error)) {
    log("error", "internal error");
    return;
  }
  const stack = error.stack ?? "";
  const afterMessage = stack.slice(Math.max(stack.indexOf(error.message), 0) + error.message.length);
  const frames = afterMessage.split("\n").filter((line) => /^\s+at /.test(line));
  log("error", "internal error", { kind: error.name, stack: frames.slice(0, 20).join("\n") });
}

/** Ends the process with the one kind of line that the host shows to a user who has no log turned on. */
export function fatal(reason: string): never {
  writeText(2, `fatal error: ${reason}\n`);
  process.exit(1);
}
