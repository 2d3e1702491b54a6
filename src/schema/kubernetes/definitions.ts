// Finds the CustomResourceDefinitions (CRDs) in a schema, and the one that a resource belongs to.
// https://kubernetes.io/docs/tasks/extend-kubernetes/custom-resources/custom-resource-definitions/
//
// `structural.ts` then rewrites the schema of that CRD to say what the API server enforces, and `nulls.ts` follows the
// server's handling of nulls.

import { textOf } from "../../cty/nodes.ts";
import {
  isMapping,
  isSequence,
  memberAt,
  membersOf,
  nullValue,
  type Plain,
  type Value,
  valueOfPlain,
} from "../../cty/value.ts";
import { quote } from "../../errors/quote.ts";
import type { Step, Trail } from "../../errors/trail.ts";
import { KUBERNETES } from "../compile/dialects.ts";
import { type Location, mistakeInSchema, type RootSchema, TOP_OF_SCHEMA } from "../compile/source.ts";
import { resourceSchema } from "./structural.ts";

function valueAt(value: Value, ...steps: Step[]): Value {
  return steps.reduce((holder: Value, step) => memberAt(holder, step) ?? nullValue(), value);
}

export function isDefinition(document: Value): boolean {
  return textOf(valueAt(document, "kind")) === "CustomResourceDefinition";
}

/** The CRDs among some documents, also inside a list, such as `kubectl get crd -o yaml` prints. */
export function definitionsIn(documents: Iterable<Value>): Value[] {
  return [...documents].flatMap((document) => {
    if (isSequence(document)) return definitionsIn(document.items);
    if (textOf(valueAt(document, "kind"))?.endsWith("List"))
      return definitionsIn(membersOf(valueAt(document, "items")));
    return isDefinition(document) ? [document] : [];
  });
}

/** One schema of a bundle. It is built only if a resource needs it. */
export type LazySchema = () => RootSchema;

interface Kind {
  /** By `apiVersion`. */
  readonly versions: Map<string, LazySchema>;
  readonly forOtherVersions: LazySchema;
}

export class Bundle {
  private readonly kinds = new Map<string, Kind>();
  private readonly forOtherKinds = choiceOf("kind", this.kinds);

  /** Where two define the same, the later wins, as it would in a cluster. `nodes` gives them with their places. */
  constructor(definitions: readonly Value[], nodes: () => readonly Value[]) {
    for (const [index, definition] of definitions.entries()) {
      const name = textOf(valueAt(definition, "metadata", "name"));
      const called = definitions.length > 1 ? `schema's CRD ${name ? quote(name) : `number ${index + 1}`}` : "schema";
      const document = { ...TOP_OF_SCHEMA.document, name: called, nodes: () => nodes()[index] };
      this.add(definition, { document, trail: undefined });
    }
  }

  /**
   * The schema that the resource's `kind` and `apiVersion` choose, or nothing while one of them is unknown. If they
   * choose none, it is a schema that lists the choices, so that this is a violation like any other.
   */
  schemaFor(resource: Value): LazySchema | undefined {
    const [kindName, apiVersion] = [valueAt(resource, "kind"), valueAt(resource, "apiVersion")];
    if (resource.kind === "unknown" || kindName.kind === "unknown") return undefined;
    const kind = this.kinds.get(textOf(kindName) ?? "");
    if (!kind) return this.forOtherKinds;
    if (apiVersion.kind === "unknown") return undefined;
    return kind.versions.get(textOf(apiVersion) ?? "") ?? kind.forOtherVersions;
  }

  private add(definition: Value, location: Location): void {
    const nameAt = (...steps: Step[]): string => {
      const name = valueAt(definition, ...steps);
      if (name.kind === "string") return name.value;
      throw mistakeInSchema(location, steps, "a CRD must have a string here");
    };
    const [group, kindName] = [nameAt("spec", "group"), nameAt("spec", "names", "kind")];
    const versions = this.kinds.get(kindName)?.versions ?? new Map<string, LazySchema>();
    this.kinds.set(kindName, { versions, forOtherVersions: choiceOf("apiVersion", versions) });
    const listed = [...membersOf(valueAt(definition, "spec", "versions"))];
    // A CRD of v1beta1 may name one version instead of a list.
    if (listed.length === 0) {
      const name = textOf(valueAt(definition, "spec", "version"));
      if (name === undefined) throw mistakeInSchema(location, ["spec", "versions"], "a CRD must list a version here");
      versions.set(`${group}/${name}`, () => schemaOfVersion(definition, 0, location));
    }
    for (const [index, version] of listed.entries()) {
      if (textOf(valueAt(version, "served")) === "false") continue;
      const name = nameAt("spec", "versions", index, "name");
      versions.set(`${group}/${name}`, () => schemaOfVersion(definition, index, location));
    }
  }
}

function choiceOf(key: string, choices: ReadonlyMap<string, unknown>): LazySchema {
  return () => {
    const allowed = choices.size > 0 && { enum: [...choices.keys()] };
    const value = valueOfPlain({ type: "object", required: ["apiVersion", "kind"], properties: { [key]: allowed } });
    return { ...TOP_OF_SCHEMA, value };
  };
}

/** In v1beta1, a schema and the subresources may stand once for all versions, and other fields pass by default. */
function schemaOfVersion(definition: Value, index: number, { document }: Location): RootSchema {
  const has = (steps: Step[]): boolean => isMapping(valueAt(definition, ...steps));
  const version = ["spec", "versions", index];
  const [own, shared] = [
    [...version, "schema", "openAPIV3Schema"],
    ["spec", "validation", "openAPIV3Schema"],
  ];
  const steps = has(own) || !has(shared) ? own : shared;
  const isBeta = textOf(valueAt(definition, "apiVersion"))?.endsWith("/v1beta1") === true;
  const keepsOtherFields = (textOf(valueAt(definition, "spec", "preserveUnknownFields")) ?? String(isBeta)) === "true";
  if (!has(steps) && !keepsOtherFields) {
    throw mistakeInSchema({ document, trail: undefined }, steps, "a CRD must have a schema here");
  }
  const subresource = (name: string): Value | undefined =>
    [version, ["spec"]].map((start) => valueAt(definition, ...start, "subresources", name)).find(isMapping);
  const ignoresStatus = subresource("status") !== undefined;
  const standing = textOf(valueAt(definition, "spec", "scope")) === "Cluster" ? "of the cluster" : "in a namespace";
  const scale = scaleSchemas(subresource("scale") ?? nullValue(), ignoresStatus);
  return {
    document,
    trail: steps.reduce((parent: Trail, step) => ({ parent, step }), undefined),
    value: resourceSchema(valueAt(definition, ...steps), { keepsOtherFields, standing, ignoresStatus, scale }),
    dialect: KUBERNETES,
  };
}

const REPLICAS = { type: "integer", minimum: 0, maximum: 2 ** 31 - 1 };
const SCALE_FIELDS = {
  specReplicasPath: REPLICAS,
  statusReplicasPath: REPLICAS,
  labelSelectorPath: { type: "string" },
};

/** The subresource `scale` names each of its fields by a path such as `.spec.replicas`. */
function scaleSchemas(scale: Value, ignoresStatus: boolean): Plain[] {
  return Object.entries(SCALE_FIELDS).flatMap(([name, schema]) => {
    const keys = textOf(valueAt(scale, name))?.split(".").slice(1) ?? [];
    if (keys.length === 0 || (ignoresStatus && keys[0] === "status")) return [];
    return [keys.reduceRight<Plain>((inner, key) => ({ properties: { [key]: inner } }), schema)];
  });
}
