// Scripts and resolvers in one provider process. Each is held against a plain merge that takes about as long, since
// two pieces of work of like length are slowed alike by a busy machine.

import { many } from "../../test/support/over-limit.ts";
import { requestFor } from "../../test/support/plugin-client.ts";
import { compare, type Trial } from "./compare.ts";
import { isWanted, milliseconds } from "./measure.ts";
import { serving, smallScript } from "./process.ts";

/** Two maps with the same keys and different numbers. */
const layers = (keys: number, from = 0): object[] =>
  [from + 1, from].map((offset) => Object.fromEntries(many(keys, (i) => [`k${i}`, i + offset])));

async function benchSmallScript(folder: string): Promise<void> {
  const name = "A small script, after the first : a merge of 1,000 keys";
  if (!isWanted(name)) return;
  const merge = (i: number): Buffer => requestFor("deepmerge", [layers(1000, i)]);
  await serving(folder, (call) => {
    // Each request differs from all before it, so that none is answered from an earlier reply.
    let sent = 0;
    const calling =
      (make: (i: number) => Buffer): Trial =>
      () => {
        const request = make(sent++);
        return milliseconds(() => call(request));
      };
    return compare({ name, target: 1 }, calling(smallScript), calling(merge));
  });
}

async function benchResolver(folder: string): Promise<void> {
  const name = "10,000 resolver calls : a merge of 100,000 keys";
  if (!isWanted(name)) return;
  const inFreshProcess =
    (request: Buffer): Trial =>
    () =>
      serving(folder, (call) => milliseconds(() => call(request)));
  const rules = [{ path: "*", resolver: "(a, b) => Math.max(a, b)" }];
  const resolved = requestFor("deepmerge", [layers(10_000), { rules }]);
  await compare(
    { name, target: 1.25 },
    inFreshProcess(resolved),
    inFreshProcess(requestFor("deepmerge", [layers(100_000)])),
  );
}

export async function benchScripts(folder: string): Promise<void> {
  await benchSmallScript(folder);
  await benchResolver(folder);
}
