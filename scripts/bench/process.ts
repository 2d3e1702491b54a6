// One provider process on its own, without Terraform.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { freshCredentials } from "../../src/plugin/certificate.ts";
import { tfplugin6 } from "../../src/provider/generated/tfplugin6.js";
import { HOSTILE } from "../../test/subjects/over-limit/all.ts";
import {
  type Connection,
  connect,
  executableIn,
  firstLine,
  hostEnvironment,
  requestFor,
} from "../../test/support/plugin-client.ts";
import { compare, type Trial } from "./compare.ts";
import { isWanted, memoryOf, milliseconds, report } from "./measure.ts";
import { layerFiles } from "./yaml.ts";

const identity = freshCredentials();

/** Starts the program in `folder`, and ends it once `use` has dealt with its first line. */
async function started<T>(
  folder: string,
  use: (line: string, pid: number | undefined, elapsed: number) => Promise<T>,
): Promise<T> {
  const executable = executableIn(folder);
  const start = performance.now();
  const child = spawn(executable, {
    env: { PATH: process.env.PATH, ...hostEnvironment(identity) },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  try {
    const line = await firstLine(child.stdout);
    return await use(line, child.pid, performance.now() - start);
  } finally {
    child.kill();
    await closed;
  }
}

export function connected<T>(
  folder: string,
  use: (send: Connection["send"], pid: number | undefined) => Promise<T>,
): Promise<T> {
  return started(folder, async (handshake, pid) => {
    const { client, send } = connect(handshake, identity);
    return use(send, pid).finally(() => client.close());
  });
}

export function serving<T>(
  folder: string,
  use: (call: (request: Buffer, outcome?: "fails") => Promise<void>, pid: number | undefined) => Promise<T>,
): Promise<T> {
  return connected(folder, (send, pid) => {
    const call = async (request: Buffer, outcome?: "fails"): Promise<void> => {
      const { error } = tfplugin6.CallReply.decode(await send("CallFunction", request));
      if (error && !outcome) throw new Error(`the call failed: ${error.text}`);
      if (!error && outcome) throw new Error("a call that was meant to fail gave a result");
    };
    return use(call, pid);
  });
}

export async function benchStart(ours: string, empty: string): Promise<void> {
  const name = "Start to handshake : an empty program";
  const starting =
    (folder: string): Trial =>
    () =>
      started(folder, async (_line, _pid, elapsed) => elapsed);
  if (isWanted(name)) await compare({ name, target: 2.5 }, starting(ours), starting(empty));
}

/** Each request differs from all before it, so that none is answered from an earlier reply. */
export async function benchEndurance(folder: string): Promise<void> {
  const merge = (i: number): Buffer =>
    requestFor("deepmerge", [
      [{ a: { b: [1] } }, { a: { b: [i] } }],
      { rules: [{ path: "**.b", list_merge_strategy: "union" }] },
    ]);
  await benchSteadyMemory(folder, { name: "50,000 calls", request: merge, first: 20_000, further: 50_000 });
  await benchSteadyMemory(folder, { name: "5,000 scripts", request: smallScript, first: 5000, further: 5000 });
  const load = (i: number): Buffer => requestFor("load", [layerFiles(5).map((text) => `# ${i}\n${text}`)]);
  await benchSteadyMemory(folder, { name: "2,000 loads of new files", request: load, first: 2000, further: 2000 });
}

export function smallScript(i: number): Buffer {
  return requestFor("javascript", ["xs.map((x) => x * 2)", { xs: [1, i] }]);
}

/** Compares the peak over the first calls, in which the heap finds its size, with that over the further ones. */
export async function benchSteadyMemory(
  folder: string,
  { name, request, first, further }: { name: string; request(i: number): Buffer; first: number; further: number },
): Promise<void> {
  const row = `Memory over ${name}`;
  if (!isWanted(row)) return;
  await serving(folder, async (call, pid) => {
    let sent = 0;
    const peakAfter = async (calls: number): Promise<number> => {
      for (let done = 0; done < calls; done += 10)
        await Promise.all(Array.from({ length: 10 }, () => call(request(sent++))));
      return memoryOf(pid, "VmHWM");
    };
    const [before, after] = [await peakAfter(first), await peakAfter(further)];
    report(row, `${before.toFixed(0)} MB before, ${after.toFixed(0)} MB after`, after / before, 1.1, "x");
  });
}

/** What it costs to refuse each request that passes a limit. */
export async function benchLimits(folder: string): Promise<void> {
  for (const { name, request } of HOSTILE) {
    const row = `Refusing ${name}`;
    if (!isWanted(row)) continue;
    const bytes = request();
    await serving(folder, async (call, pid) => {
      let outcome = "it was accepted";
      const time = await milliseconds(() =>
        call(bytes).catch((error: Error) => {
          outcome = error.message;
        }),
      );
      if (!outcome.includes("limit")) throw new Error(`${name}: ${outcome}`);
      report(row, `${time.toFixed(0)} ms`, memoryOf(pid, "VmHWM"), 600, " MB");
    });
  }
}
