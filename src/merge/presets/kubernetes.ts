// The fields are those of Kubernetes' API reference. test/tools holds the results against kubectl and the API server.

import type { Apart, Declared, Distinct } from "../options/reserved.ts";
import { MANIFEST_KEYS } from "../options/settings.ts";
import { byKey, type Options, onlyOneOf, type Preset, typeOrField, union, words } from "./preset.ts";

function oneOf(path: string, keys: string): Options {
  return { path, exclusive_keys: words(keys) };
}

const CONTAINER_LISTS = ["containers", "initContainers", "ephemeralContainers"];
const LISTS_BY_NAME =
  "volumes imagePullSecrets schedulingGates resourceClaims secrets webhooks matchConditions variables";
const VOLUME_SOURCES =
  "awsElasticBlockStore azureDisk azureFile cephfs cinder configMap csi downwardAPI emptyDir ephemeral fc " +
  "flexVolume flocker gcePersistentDisk gitRepo glusterfs hostPath image iscsi nfs persistentVolumeClaim " +
  "photonPersistentDisk portworxVolume projected quobyte rbd scaleIO secret storageos vsphereVolume";
const TCP = { key_defaults: { protocol: "TCP" } };
const NEEDS_KEY = { keyless_strategy: "abort" };
/** Init containers run in order, and `$(HOST)` in a variable expands only if `HOST` comes before it. */
const KEEPS_ORDER = { insert_strategy: "as_written" };

function distinct(...keys: Distinct["keys"]): Distinct {
  return { kind: "distinct", keys, defaults: TCP.key_defaults, advice: 'remove one with "$patch: delete"' };
}

/** For fields that exclude each other only in one kind. A DaemonSet may keep its `rollingUpdate` under OnDelete. */
function apartIn(within: string, alternatives: Apart["alternatives"]): Apart {
  return { kind: "apart", alternatives, within, advice: "remove one of them with a null" };
}

/** A StatefulSet's templates for claims are replaced, as by kubectl, while the mounts that name them are merged. */
const CLAIMED_VOLUMES: Declared = {
  kind: "declared",
  uses: ["spec.containers.*.volumeMounts.*.name", "spec.initContainers.*.volumeMounts.*.name"],
  list: "volumeClaimTemplates",
  key: "metadata.name",
  orIn: "spec.volumes",
};

const CLAIM_SOURCES = onlyOneOf("resourceClaimName resourceClaimTemplateName");
const PROFILE_TYPES = { choices: [typeOrField("RuntimeDefault Unconfined", "localhostProfile")] };

export const kubernetes: Preset = {
  options: {
    type_mismatch_strategy: "replace",
    null_strategy: "delete",
    patch_directives: true,
    document_keys: MANIFEST_KEYS,
  },
  rules: [
    byKey("**.containers", ["name"], NEEDS_KEY),
    byKey("**.initContainers", ["name"], { ...NEEDS_KEY, ...KEEPS_ORDER }),
    byKey("**.ephemeralContainers", ["name"], NEEDS_KEY),
    byKey("**.env", ["name"], KEEPS_ORDER),
    ...words(LISTS_BY_NAME).map((list) => byKey(`**.${list}`, ["name"])),
    byKey("**.volumeMounts", ["mountPath"]),
    byKey("**.volumeDevices", ["devicePath"]),
    byKey("**.hostAliases", ["ip"]),
    byKey("**.topologySpreadConstraints", ["topologyKey"]),
    byKey("**.ownerReferences", ["uid"]),
    ...CONTAINER_LISTS.map((list) => byKey(`**.${list}[*].ports`, ["containerPort", "protocol"], TCP)),
    byKey("**.spec.ports", ["port", "protocol"], TCP),
    union("**.finalizers"),
    oneOf("**.env[*]", "value valueFrom"),
    oneOf("**.valueFrom", "configMapKeyRef fieldRef fileKeyRef resourceFieldRef secretKeyRef"),
    oneOf("**.volumes[*]", VOLUME_SOURCES),
    ...["liveness", "readiness", "startup"].map((probe) => oneOf(`**.${probe}Probe`, "exec grpc httpGet tcpSocket")),
    ...["postStart", "preStop"].map((hook) => oneOf(`**.lifecycle.${hook}`, "exec httpGet sleep tcpSocket")),
  ],
  reserved: [
    ["**.topologySpreadConstraints", { tie_key: "whenUnsatisfiable" }],
    ["**.strategy", { choices: [typeOrField("Recreate", "rollingUpdate")] }],
    ["**.resourceClaims[*]", CLAIM_SOURCES],
    // Up to Kubernetes 1.30, the two fields stood one level further down.
    ["**.resourceClaims[*].source", CLAIM_SOURCES],
    ["**.volumeMounts[*]", onlyOneOf("subPath subPathExpr")],
    ["**.seccompProfile", PROFILE_TYPES],
    ["**.appArmorProfile", PROFILE_TYPES],
    ["**.webhooks[*].clientConfig", onlyOneOf("service url")],
    ["**.spec.defaultBackend", onlyOneOf("service resource")],
    ["**.spec.defaultBackend.service.port", onlyOneOf("name number")],
    ["**.containers[*].ports", { checks: [distinct("name"), distinct("hostPort", "protocol", "hostIP")] }],
    ["**.initContainers[*].ports", { checks: [distinct("name")] }],
    ["**.spec.containers", { checks: [{ ...distinct("name"), alsoIn: "initContainers" }] }],
    ["**.spec.ports", { checks: [distinct("name"), distinct("nodePort", "protocol")] }],
    ["**.spec.template", { checks: [CLAIMED_VOLUMES] }],
    ["**.spec.updateStrategy", { checks: [apartIn("StatefulSet", typeOrField("OnDelete", "rollingUpdate"))] }],
    ["**.spec", { checks: [apartIn("PodDisruptionBudget", [{ key: "minAvailable" }, { key: "maxUnavailable" }])] }],
  ],
};
