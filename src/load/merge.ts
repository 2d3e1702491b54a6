// The steps that `load` and `origins` share, up to the merged draft: read, mount, merge and extend.

import { Growth } from "../cty/growth.ts";
import { nullValue, objectValue, tupleValue, type Value } from "../cty/value.ts";
import type { Given } from "../documents/read-layers.ts";
import { documentTranslator } from "../documents/translator.ts";
import type { Step } from "../errors/trail.ts";
import { checkResult } from "../merge/checks/check.ts";
import type { Draft } from "../merge/draft.ts";
import { layAll, meetPlainly } from "../merge/engine.ts";
import type { Meet, MergeHooks } from "../merge/merging.ts";
import { Scope } from "../merge/options/scope.ts";
import type { MergeOptions, Rule } from "../merge/options/settings.ts";
import type { ReadOptions } from "../text/format.ts";
import type { DecodeOptions } from "../text/yaml/decode.ts";
import { Inheritance } from "./inherit.ts";
import { reportMisspeltRules } from "./misspelt-rules.ts";
import { Mounts } from "./mount.ts";
import type { Mount } from "./mount-paths.ts";
import { readLayers, type Stacked } from "./read.ts";
import { Report } from "./report.ts";
import { refuseSlipInMerge } from "./slips.ts";
import type { DefaultsStep } from "./take-defaults.ts";
import { VariableShapes } from "./variables.ts";

/** The options of those steps. One that does not run has none. */
export interface FirstSteps {
  readonly tags: DecodeOptions["tags"];
  readonly mounts: readonly Mount[] | undefined;
  readonly merge: MergeOptions & ReadOptions & Chosen;
  /** Those that `embedded` and `resolver` need. */
  readonly hooks: MergeHooks;
  readonly variables: Value | undefined;
  readonly extendsKey: string | undefined;
  readonly defaults: DefaultsStep | undefined;
}

interface Chosen {
  readonly choseMismatchStrategy: boolean;
  readonly choseNullStrategy: boolean;
  readonly hasDefaultMismatchStrategy: boolean;
}

/** What `load` adds to these steps. Without it they allow its slips, so that `origins` works while files are wrong. */
export interface Strictness {
  readonly report: Report;
  /** The caller's rules, without the preset's. */
  readonly ownRules: readonly Rule[];
  /** Whether a schema or a type will judge the result. */
  readonly checksTypes: boolean;
}

export interface Merged {
  readonly draft: Draft | undefined;
  /** Each as it went into the merge, which is inside the path of its mount. */
  readonly layers: readonly Stacked[];
  /** The variables that were merged as value layers are. */
  readonly variables: readonly Value[];
  isMountKey(path: readonly Step[]): boolean;
}

/** With `strictness`, the caller must fail if its report has any problems. */
export async function mergeAll(given: readonly Given[], steps: FirstSteps, strictness?: Strictness): Promise<Merged> {
  const { merge: options, variables, extendsKey: key } = steps;
  const report = strictness?.report ?? new Report();
  const scope = Scope.top(options);

  // The patterns need Go's engine, which is large.
  const assigned = steps.mounts && (await import("./mount-paths.ts")).assignPaths(given, steps.mounts);
  const mounts = assigned && new Mounts(assigned);
  const isMountKey = (path: readonly Step[]): boolean => mounts?.has(path) === true;
  const reading = {
    tags: steps.tags,
    repeated_keys: options.repeated_keys,
    keepsDirectives: scope.reach.readsDirectives,
    checksTypes: strictness?.checksTypes ?? false,
  };
  const read = readLayers(assigned?.given ?? given, { ...reading, slips: strictness && scope }, report);
  const layers = mounts?.wrap(read, scope, report) ?? read;
  report.endStep();
  if (!strictness) report.failIfAny();

  const values = layers.map(({ value }) => value);
  const inputWeight = (growth: Growth): number => growth.weighOnce(tupleValue([...values, variables ?? nullValue()]));
  const isLenient = !strictness && options.hasDefaultMismatchStrategy;
  const shapes =
    variables &&
    new VariableShapes({ variables, extendsKey: key, isLenient, growth: new Growth("the variables", inputWeight) });
  const inheritance = key === undefined ? undefined : new Inheritance({ key, isMountKey });
  // Each of these changes how some values meet, and leaves the rest to the one before it.
  const meet = [shapes, inheritance, mounts].reduce((inner: Meet, one) => one?.around(inner) ?? inner, meetPlainly);
  const hooks: MergeHooks = {
    ...steps.hooks,
    ...inheritance?.hooks,
    meet,
    nameLayer: (layer) => layers[layer]?.text.name ?? "a parent",
    // The translator gives each part of a resolver's result the place that it came from.
    translator: documentTranslator({}),
    explaining: !strictness,
    report: strictness && report.add,
    checkReplacement: strictness && refuseSlipInMerge({ ...options, ...strictness }),
  };
  const fold = { scope, path: [], hooks };
  let draft = layAll(values, fold);
  if (strictness) reportMisspeltRules(values, { own: strictness.ownRules, all: options.rules }, report);

  if (inheritance && draft) {
    report.failIfAny();
    const { extendMaps } = await import("./extend.ts");
    const growth = new Growth("extending the maps", inputWeight);
    draft = extendMaps(draft, {
      inheritance,
      variables: variables ?? objectValue(new Map()),
      fold,
      growth,
      report: strictness?.report,
    });
    report.failIfAny();
    inheritance.markers.unmatched().forEach(report.add);
  }
  checkResult(draft, fold);
  if (!strictness) report.failIfAny();
  return { draft, layers, variables: shapes?.used ?? [], isMountKey };
}
