// Scripts and resolvers in one provider process.

import { many } from "../../test/support/over-limit.ts";
import { requestFor } from "../../test/support/plugin-client.ts";
import { inTurns, milliseconds, report } from "./measure.ts";
import { benchSteadyMemory, serving } from "./process.ts";

export async function benchScripts(folder: string): Promise<void> {
  const small = requestFor("javascript", ["xs.map((x) => x * 2)", { xs: [1, 2] }]);
  await serving(folder, async (call) => {
    const [time] = (await inTurns(201, [() => milliseconds(() => call(small))])) as [number];
    report("A small script, after the first", `${time.toFixed(2)} ms`, time, 5, " ms");
  });
  const layer = (offset: number): object => Object.fromEntries(many(10_000, (i) => [`k${i}`, i + offset]));
  const rules = [{ path: "*", resolver: "(a, b) => Math.max(a, b)" }];
  const resolved = requestFor("deepmerge", [[layer(1), layer(0)], { rules }]);
  const [time] = (await inTurns(5, [() => serving(folder, (call) => milliseconds(() => call(resolved)))])) as [number];
  report("10,000 resolver calls in one merge", "in a fresh process", time, 1000, " ms");
  await benchSteadyMemory(folder, { name: "5,000 scripts", request: small, first: 5000, further: 5000 });
}
