// On Windows no script can stand before the executable, and Bun reads these before any code of ours runs.

/** Each text in Bun, and one as long that nobody sets or answers. */
const RENAMED: Readonly<Record<string, string>> = {
  BUN_OPTIONS: "OFF_OPTIONS",
  BUN_BE_BUN: "OFF_BE_BUN",
  BUN_INSPECT: "OFF_INSPECT",
  BUN_CRASH_REPORT_URL: "OFF_CRASH_REPORT_URL",
  NODE_UNIQUE_ID: "OFF__UNIQUE_ID",
  NODE_CHANNEL_FD: "OFF__CHANNEL_FD",
  "https://bun.report": "about:no-reporting",
  // The prefix BUN_JSC_ is compared letter by letter. These are the instructions for its "_" and its "J".
  "\x80\x7f\x03_\x75\xd4\x80\x7f\x04J": "\x80\x7f\x03_\x75\xd4\x80\x7f\x04#",
};

export function deafToEnvironment(program: Buffer): Buffer {
  for (const [text, replacement] of Object.entries(RENAMED)) {
    const [from, to] = [Buffer.from(text, "latin1"), Buffer.from(replacement, "latin1")];
    if (from.length !== to.length || !program.includes(from)) throw new Error(`cannot replace ${text} in Bun`);
    for (let at = program.indexOf(from); at >= 0; at = program.indexOf(from, at)) to.copy(program, at);
  }
  return program;
}
