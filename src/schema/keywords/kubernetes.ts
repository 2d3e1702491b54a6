// The keywords that only the schema of a CRD has.

import { equalityKey } from "../../cty/equality.ts";
import { textOf } from "../../cty/nodes.ts";
import { membersOf, objectValue } from "../../cty/value.ts";
import { attributesIn, comparable, type Instance } from "../check/instance.ts";
import type { Repeat } from "../check/verdict.ts";
import type { Identity } from "../compile/graph.ts";
import { SYNTAXES } from "../kubernetes/syntax.ts";
import { defineKeyword } from "./define.ts";

/** Nothing if it is unknown. */
function identityOf(element: Instance, identity: Identity): string | undefined {
  if (identity === "whole element") return equalityKey(comparable(element));
  if (element.type !== "object") return undefined;
  const keys = attributesIn(element).filter(([key]) => identity.includes(key));
  return equalityKey(objectValue(new Map(keys.map(([key, member]) => [key, comparable(member)]))));
}

export function repeatsIn(list: Instance, identity: Identity): Repeat[] {
  const seen = new Map<string, number>();
  return list.children.flatMap((element, position) => {
    const key = identityOf(element, identity);
    if (key === undefined) return [];
    const earlier = seen.get(key);
    if (earlier !== undefined) return [{ element, earlier, identity }];
    seen.set(key, position);
    return [];
  });
}

defineKeyword("listType", {
  compile({ get }) {
    const type = textOf(get("x-kubernetes-list-type"));
    const keys = [...membersOf(get("x-kubernetes-list-map-keys"))].flatMap((key) => textOf(key) ?? []);
    if (type === "set") return "whole element";
    return type === "map" && keys.length > 0 ? keys : undefined;
  },
  fits(identity, instance) {
    if (!identity) return "yes";
    if (instance.type === "array" && !instance.hasUnknownKeys && repeatsIn(instance, identity).length > 0) return "no";
    return instance.isKnown ? "yes" : "unknown";
  },
});

// Our own keyword, which `kubernetes/metadata.ts` puts in. A pattern would give a message that few could read.
defineKeyword("syntax", {
  compile: ({ get }) => Object.entries(SYNTAXES).find(([name]) => name === textOf(get("x-deepmerge-syntax")))?.[1],
  fits: (syntax, { held }) => held.kind !== "string" || !syntax || syntax.test(held.value),
});

// `type` reads this for itself. It is compiled for the steps that drop nulls and fill in defaults.
defineKeyword("nullable", { compile: ({ get }) => textOf(get("nullable")) === "true", fits: () => "yes" });
