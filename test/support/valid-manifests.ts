// Whole manifests, most of which the API server accepts. They come from few names and numbers, so that two of them
// meet in every way that the kubernetes preset knows: in keys, in choices of one field, and in what must be unique.

import { y } from "./values.ts";

const GROUPS = {
  Deployment: "apps/v1",
  StatefulSet: "apps/v1",
  DaemonSet: "apps/v1",
  Ingress: "networking.k8s.io/v1",
  PodDisruptionBudget: "policy/v1",
};

export const manifest = (kind, spec) => ({ apiVersion: GROUPS[kind] ?? "v1", kind, metadata: { name: "a" }, spec });
export const pod = (spec) => manifest("Pod", spec);

/** Each field is there one time in `odds`, with one of its values. */
function some(dice, fields, odds = 2) {
  const chosen = Object.entries(fields).filter(() => dice.oneIn(odds));
  return Object.fromEntries(
    chosen.map(([key, values]) => [key, values instanceof Function ? values() : dice.pick(values)]),
  );
}

/** One element for each of some keys, and for at least one. */
const each = (dice, keys, make) => [...new Set([dice.pick(keys), dice.pick(keys)])].map(make);
/** Makes an element with that key, and with the fields of one of the variants. */
const variants = (dice, key, all) => (value) => ({ [key]: value, ...dice.pick(all) });

const HANDLERS = y`[{ exec: { command: [a] } }, { httpGet: { port: 80 } }, { tcpSocket: { port: 80 } }, { grpc: { port: 80 } }]`;
const HOOKS = y`[{ exec: { command: [a] } }, { httpGet: { port: 80 } }, { sleep: { seconds: 1 } }]`;
const PROFILES = y`[{ type: RuntimeDefault }, { type: Unconfined }, { type: Localhost, localhostProfile: a }]`;
const VALUES = y`[{ value: a }, { valueFrom: { fieldRef: { fieldPath: metadata.name } } }, { valueFrom: { secretKeyRef: { name: a, key: a } } }]`;
const MOUNTS = y`[{ name: data }, { name: data, subPath: a }, { name: data, subPathExpr: a }]`;
const VOLUMES = y`[{ emptyDir: {} }, { configMap: { name: a } }, { hostPath: { path: /a } }]`;
const CLAIMS = y`[{ resourceClaimName: a }, { resourceClaimTemplateName: a }]`;
const PORTS = y`[{}, {}, {}, { name: web }, { name: dns, protocol: UDP }]`;

function container(dice, name, hostPort) {
  const ports = [...PORTS, ...(hostPort ? [{ hostPort }] : [])];
  return {
    name,
    image: "a",
    ...some(dice, {
      env: () => each(dice, ["A", "B"], variants(dice, "name", VALUES)),
      ports: () => each(dice, [80, 81, 53], variants(dice, "containerPort", ports)),
      volumeMounts: () => each(dice, ["/a", "/b"], variants(dice, "mountPath", MOUNTS)),
      securityContext: () => some(dice, { seccompProfile: PROFILES, appArmorProfile: PROFILES }),
      ...(hostPort && { livenessProbe: HANDLERS, lifecycle: () => ({ preStop: dice.pick(HOOKS) }) }),
    }),
  };
}

function podSpec(dice) {
  const spread = ["zone DoNotSchedule", "zone ScheduleAnyway", "host DoNotSchedule"];
  // The container "log" is now and then an init container, as a sidecar may be.
  const hostPorts = { app: 8080, proxy: 8081, log: 8082 };
  return {
    containers: each(dice, ["app", "app", "proxy", "log"], (name) => container(dice, name, hostPorts[name])),
    volumes: [variants(dice, "name", VOLUMES)("data")],
    ...some(dice, {
      initContainers: () => [container(dice, dice.oneIn(8) ? "log" : "first")],
      resourceClaims: () => each(dice, ["a", "b"], variants(dice, "name", CLAIMS)),
      securityContext: () => some(dice, { seccompProfile: PROFILES }),
      topologySpreadConstraints: () =>
        each(dice, spread, (both) => {
          const [topologyKey, whenUnsatisfiable] = both.split(" ");
          return { topologyKey, whenUnsatisfiable, maxSkew: dice.pick([1, 2]) };
        }),
    }),
  };
}

function workload(dice, more) {
  const labels = { app: "a" };
  return {
    selector: { matchLabels: labels },
    template: { metadata: { labels }, spec: podSpec(dice) },
    ...some(dice, more, 1),
  };
}

const strategies = (other, rollingUpdate) => [
  {},
  { type: other },
  { rollingUpdate },
  { type: "RollingUpdate", rollingUpdate },
];

function statefulSet(dice) {
  const spec = workload(dice, { updateStrategy: strategies("OnDelete", { partition: 1 }) });
  if (dice.oneIn(2)) return spec;
  const name = dice.pick(["first", "first", "second"]);
  spec.template.spec.containers[0].volumeMounts = [{ name, mountPath: `/${name}` }];
  const claim = { accessModes: ["ReadWriteOnce"], resources: { requests: { storage: "1Gi" } } };
  return { ...spec, volumeClaimTemplates: [{ metadata: { name }, spec: claim }] };
}

const SPECS = {
  Pod: podSpec,
  Deployment: (dice) => workload(dice, { strategy: strategies("Recreate", { maxSurge: 1 }) }),
  StatefulSet: statefulSet,
  DaemonSet: (dice) => workload(dice, { updateStrategy: strategies("OnDelete", { maxUnavailable: 1 }) }),
  Service: (dice) => ({
    type: "NodePort",
    ports: each(dice, [80, 81, 53], (port) => ({
      port,
      name: dice.pick([`p${port}`, `p${port}`, "web"]),
      ...some(dice, { protocol: ["TCP", "UDP"], nodePort: [30080, 30081] }, 4),
    })),
  }),
  Ingress: (dice) => ({
    defaultBackend:
      dice.pick(y`[{ service: { name: a, port: { number: 80 } } }, { service: { name: a, port: { name: web } } },
      { resource: { apiGroup: example.com, kind: Bucket, name: a } }]`),
  }),
  PodDisruptionBudget: (dice) => dice.pick(y`[{}, { minAvailable: 1 }, { minAvailable: 2 }, { maxUnavailable: 1 }]`),
};

const CLIENTS = y`[{ url: "https://example.com" }, { service: { name: a, namespace: a } }]`;

export const VALID_KINDS = [...Object.keys(SPECS), "ValidatingWebhookConfiguration"];

export function randomValidManifest(dice, kind) {
  if (kind in SPECS) return manifest(kind, SPECS[kind](dice));
  const webhooks = each(dice, ["a.example.com", "b.example.com"], (name) => ({
    name,
    sideEffects: "None",
    admissionReviewVersions: ["v1"],
    clientConfig: dice.pick(CLIENTS),
  }));
  return { apiVersion: "admissionregistration.k8s.io/v1", kind, metadata: { name: "a" }, webhooks };
}
