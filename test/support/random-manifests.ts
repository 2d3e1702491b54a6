// Kubernetes manifests and patches for them, from an outline of each kind. Within an outline a name has one source and
// a port one protocol and names of its own, since the preset differs from kubectl there on purpose.

import { compareText } from "../../src/cty/text.ts";

const oneOf = (...values) => ({ values });
/** `fields` gives the outline of the element with that key. */
const keyed = (key, names, fields = () => ({})) => ({ keyed: key, names, fields });

const labels = { app: oneOf("shop", "blog"), tier: oneOf("web", "db") };
const words = oneOf(["a"], ["b", "c"], ["c", "a", "a"]);
const protocolOf = (port) => (port === 53 ? { protocol: { always: "UDP" } } : { protocol: oneOf("TCP") });

const container = () => ({
  image: oneOf("app:1", "app:2"),
  args: words,
  env: keyed("name", ["A", "B", "SECRET"], (name) =>
    name === "SECRET"
      ? { valueFrom: { secretKeyRef: { name: oneOf("s", "t"), key: oneOf("k") } } }
      : { value: oneOf("1", "") },
  ),
  envFrom: oneOf([{ prefix: "A" }], [{ prefix: "B" }]),
  ports: keyed("containerPort", [80, 443, 53], (port) => ({
    name: oneOf(`p${port}`, `q${port}`),
    ...protocolOf(port),
  })),
  volumeMounts: keyed("mountPath", ["/a", "/b"], () => ({
    name: oneOf("data", "config"),
    readOnly: oneOf(true, false),
  })),
  volumeDevices: keyed("devicePath", ["/dev/a", "/dev/b"], () => ({ name: oneOf("data") })),
  resources: { limits: { cpu: oneOf("1", "2"), memory: oneOf("1Gi") } },
  livenessProbe: { httpGet: { path: oneOf("/", "/up"), httpHeaders: oneOf([{ name: "a" }], [{ name: "b" }]) } },
});

const podSpec = {
  containers: keyed("name", ["app", "proxy", "log"], container),
  initContainers: keyed("name", ["first", "second"], () => ({ image: oneOf("init:1"), command: words })),
  volumes: keyed("name", ["data", "config"], (name) =>
    name === "data"
      ? { emptyDir: { medium: oneOf("Memory") } }
      : { configMap: { items: oneOf([{ key: "a" }], [{ key: "b" }]) } },
  ),
  imagePullSecrets: keyed("name", ["one", "two"]),
  hostAliases: keyed("ip", ["192.0.2.1", "192.0.2.2"], () => ({ hostnames: words })),
  topologySpreadConstraints: keyed("topologyKey", ["zone", "host"], () => ({ maxSkew: oneOf(1, 2) })),
  tolerations: oneOf([{ key: "a" }], [{ key: "b" }]),
  nodeSelector: labels,
};

const template = { metadata: { labels }, spec: podSpec };
const metadata = {
  labels,
  finalizers: oneOf(["x"], ["z", "x"]),
  ownerReferences: keyed("uid", ["1", "2"], () => ({ name: oneOf("a", "b") })),
};
const claims = oneOf([{ metadata: { name: "a" } }], [{ metadata: { name: "b" } }]);
const servicePorts = keyed("port", [80, 443, 53], (port) => ({ targetPort: oneOf(8080, "http"), ...protocolOf(port) }));

export const KINDS = {
  Deployment: ["apps/v1", { replicas: oneOf(1, 3), template }],
  StatefulSet: ["apps/v1", { template, volumeClaimTemplates: claims }],
  CronJob: ["batch/v1beta1", { schedule: oneOf("@daily", "@hourly"), jobTemplate: { spec: { template } } }],
  Pod: ["v1", podSpec],
  Service: ["v1", { selector: labels, ports: servicePorts, externalIPs: oneOf(["192.0.2.1"], ["192.0.2.2"]) }],
};

/** A value for the outline. Given an earlier one it is a patch for that, and may delete or replace. */
function draw(dice, outline, earlier) {
  if (outline.always) return outline.always;
  if (outline.values) return dice.pick(outline.values);
  const replaces = earlier !== undefined && dice.oneIn(12);
  const before = replaces ? undefined : earlier;
  if (outline.keyed) return [...drawElements(dice, outline, before), ...(replaces ? [{ $patch: "replace" }] : [])];
  return { ...drawFields(dice, outline, before), ...(replaces && { $patch: "replace" }) };
}

function drawFields(dice, outline, earlier) {
  const chosen = Object.entries(outline).filter(([, inner]) => inner.always || !dice.oneIn(3));
  return Object.fromEntries(
    chosen.map(([key, inner]) => {
      const deletes = earlier?.[key] !== undefined && !inner.always && dice.oneIn(10);
      return [key, deletes ? null : draw(dice, inner, earlier?.[key])];
    }),
  );
}

function drawElements(dice, { keyed: key, names, fields }, earlier) {
  const chosen = [...new Set([dice.pick(names), ...dice.several(2, () => dice.pick(names))])];
  return chosen.map((name) => {
    const twin = earlier?.find((one) => one[key] === name);
    if (twin && dice.oneIn(6))
      return { [key]: name, ...(twin.protocol && { protocol: twin.protocol }), $patch: "delete" };
    return { [key]: name, ...drawFields(dice, fields(name), twin) };
  });
}

export function randomManifest(dice, kind) {
  const [apiVersion, spec] = KINDS[kind];
  const first = { metadata: drawFields(dice, metadata), spec: drawFields(dice, spec) };
  return {
    manifest: { apiVersion, kind, ...first, metadata: { name: "shop", ...first.metadata } },
    patch: { metadata: drawFields(dice, metadata, first.metadata), spec: drawFields(dice, spec, first.spec) },
  };
}

/** The lists that are merged, in which other tools put new elements elsewhere. */
const COMBINED = new Set(
  (
    "containers initContainers env ports volumes volumeMounts volumeDevices imagePullSecrets hostAliases " +
    "topologySpreadConstraints ownerReferences finalizers"
  ).split(" "),
);

export function unordered(data, key) {
  if (typeof data !== "object" || !data) return data;
  if (!Array.isArray(data))
    return Object.fromEntries(
      Object.keys(data)
        .sort()
        .map((one) => [one, unordered(data[one], one)]),
    );
  const items = data.map((one) => unordered(one));
  return COMBINED.has(key) ? items.sort((a, b) => compareText(JSON.stringify(a), JSON.stringify(b))) : items;
}
