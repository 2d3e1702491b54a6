// `origins` is `explain` over the layers of `load`, with a file and a line in place of each layer's number.

import { NUMBER, STRING } from "../cty/type.ts";
import { someValue } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import { nullValue, numberValue, objectValue, tupleValue, unknownValue } from "../cty/value.ts";
import type { Given } from "../documents/read-layers.ts";
import { lineAt } from "../errors/text.ts";
import type { Setter } from "../merge/explain/contributions.ts";
import { explainLayers } from "../merge/explain/explain.ts";
import type { FirstSteps } from "./pipeline.ts";
import { readForMerge } from "./pipeline.ts";

/** `nameOf` gives the name of an element of the first argument, which may be unknown. */
export function originsOf(given: readonly Given[], steps: FirstSteps, nameOf: (position: number) => Value): Value {
  const { layers, hooks } = readForMerge(given, steps);

  /** What an alias or a `<<` brought into a layer goes by the text in which it was written, as in an error. */
  function placeOf(setter: Setter | undefined): Map<string, Value> {
    const layerText = setter && layers[setter.layer]?.text;
    const text = setter?.written?.text ?? (layerText?.isValueLayer ? layerText : undefined);
    if (!setter || !text) return place(someValue(STRING), unknownValue(NUMBER));
    const line = text.isValueLayer
      ? nullValue(NUMBER)
      : numberValue(lineAt({ text, offset: setter.written?.offset ?? 0 }));
    return place(nameOf(text.position ?? 0), line);
  }

  const values = layers.map(({ value }) => value);
  return explainLayers(values, steps.merge, hooks, ({ winner, overridden }) => {
    const others = overridden?.map((setter) => objectValue(placeOf(setter)));
    return objectValue(placeOf(winner).set("overrides", others ? tupleValue(others) : someValue()));
  });
}

function place(name: Value, line: Value): Map<string, Value> {
  return new Map([
    ["name", name],
    ["line", line],
  ]);
}
