// IAM's policy documents, and the task definitions of ECS as its RegisterTaskDefinition takes them.

import type { Declared, Distinct } from "../options/reserved.ts";
import { byKey, onlyOneOf, type Preset } from "./preset.ts";

export const iam_policy: Preset = {
  options: { type_mismatch_strategy: "replace" },
  rules: [
    // Policies often come as JSON text, of which the later would otherwise replace the earlier.
    { path: "", inherit: false, embedded: "json", type_mismatch_strategy: "abort" },
    byKey("Statement", ["Sid"], {
      key_defaults: { Sid: "" },
      keyless_strategy: "union",
      as_list: true,
      null_strategy: "ignore",
    }),
    { path: "Statement[*]", map_merge_strategy: "replace" },
  ],
  // Under the older version, a variable such as `${aws:username}` is plain text, so a Deny with one denies nothing.
  reserved: [["Version", { outranked: "earlier date" }]],
};

function distinct(...keys: Distinct["keys"]): Distinct {
  return { kind: "distinct", keys, defaults: { protocol: "tcp" }, advice: "remove one" };
}

/** The two lists of a task whose elements a container names. They are replaced, while containers are merged. */
const DECLARED: readonly Declared[] = [
  { kind: "declared", uses: ["*.mountPoints.*.sourceVolume"], list: "volumes", key: "name" },
  { kind: "declared", uses: ["*.resourceRequirements.*.value"], list: "inferenceAccelerators", key: "deviceName" },
];

const VOLUME_TYPES =
  "host dockerVolumeConfiguration efsVolumeConfiguration fsxWindowsFileServerVolumeConfiguration " +
  "s3filesVolumeConfiguration";

export const ecs_containers: Preset = {
  options: { type_mismatch_strategy: "replace" },
  rules: [
    byKey("", ["name"], { embedded: "json", type_mismatch_strategy: "abort" }),
    byKey("containerDefinitions", ["name"]),
    ...["environment", "secrets", "ulimits", "secretOptions"].map((list) => byKey(`**.${list}`, ["name"])),
    byKey("**.portMappings", ["containerPort", "containerPortRange", "protocol"], {
      key_defaults: { protocol: "tcp" },
    }),
    byKey("**.mountPoints", ["containerPath"]),
    byKey("**.volumesFrom", ["sourceContainer"]),
    byKey("**.dependsOn", ["containerName"]),
    byKey("**.extraHosts", ["hostname"]),
    byKey("**.systemControls", ["namespace"]),
  ],
  reserved: [
    ["**.containerDefinitions", { checks: DECLARED }],
    ["**.portMappings", { checks: [distinct("name"), distinct("hostPort", "protocol")] }],
    ["**.secrets", { checks: [{ ...distinct("name"), alsoIn: "environment" }] }],
    // Two volumes meet only under a rule of the caller's, such as the one that the error for a dropped volume shows.
    ["**.volumes[*]", onlyOneOf(VOLUME_TYPES)],
  ],
};
