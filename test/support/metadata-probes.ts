// Values of a custom resource's `metadata`, right and wrong.

const owner = (more = {}) => ({ apiVersion: "v1", kind: "Pod", name: "a", uid: "1", ...more });
const long = (length) => "a".repeat(length);

const NAMES = ["a", "a.b", "a-b", "1", "A", "a_b", "a b", "a/b", "a%b", "a:b", "-a", "a-", "a.", ".a", "a..b", "a.-b"];
const MORE_NAMES = [".", "..", "é", "a\n", long(63), long(64), long(253), long(254), 1, true, ["a"]];
const KEYS = ["a", "A_b.c", "a.b/c", "A.b/c", "a/B", "a_b/c", "a/b/c", "/a", "a/", "", "a b", "_a", "a-", "é", "a\n"];
const LONG_KEYS = [long(63), long(64), `${long(253)}/${long(63)}`, `${long(254)}/a`, "\u212a/a", "\u0130"];
const VALUES = [
  "",
  "a",
  "A_b.c-1",
  "a/b",
  "a b",
  "-a",
  "a.",
  "1.0+x",
  "é",
  "a\n",
  long(63),
  long(64),
  null,
  1,
  true,
  {},
];
const TIMES = [
  null,
  "2030-12-31T23:59:00Z",
  "2030-12-31T23:59:00.5+01:00",
  "2030-12-31",
  "2030-12-31t23:59:00z",
  "",
  1,
];

/** Each is laid over `{ name: "a" }`. */
export const METADATA = [
  ...[...NAMES, ...MORE_NAMES].flatMap((name) => [{ name }, { generateName: name }]),
  ...["", null, "a.-", "a--", "-", "A-"].map((generateName) => ({ generateName })),
  ...[...KEYS, ...LONG_KEYS].flatMap((key) => [{ labels: { [key]: "a" } }, { annotations: { [key]: "a" } }]),
  ...[...KEYS, ...LONG_KEYS, null, 1].map((finalizer) => ({ finalizers: [finalizer] })),
  ...VALUES.flatMap((value) => [{ labels: { a: value } }, { annotations: { a: value } }]),
  ...[null, {}, [], "a"].flatMap((all) => [{ labels: all }, { annotations: all }, { finalizers: all }]),
  ...TIMES.flatMap((time) => [{ creationTimestamp: time }, { deletionTimestamp: time }]),
  ...[1, 0, "1", 1.5, null].flatMap((count) => [{ generation: count }, { deletionGracePeriodSeconds: count }]),
  ...["uid", "selfLink"].flatMap((key) => [{ [key]: "a" }, { [key]: 1 }]),
  ...["", 1].map((resourceVersion) => ({ resourceVersion })),
  ...["lables", "Labels", "annotation", "spec", "clusterName"].flatMap((key) => [{ [key]: {} }, { [key]: null }]),
  ...[
    owner(),
    owner({ controller: true, blockOwnerDeletion: false }),
    owner({ controller: "yes" }),
    owner({ namespace: "a" }),
    ...["apiVersion", "kind", "name", "uid"].flatMap((key) => ["", null, 1].map((value) => owner({ [key]: value }))),
    "a",
  ].map((one) => ({ ownerReferences: [one] })),
  { ownerReferences: owner() },
  ...[
    { manager: "a", operation: "Update", apiVersion: "v1", fieldsType: "FieldsV1", fieldsV1: { "f:spec": {} } },
    { manager: 1 },
    { more: 1 },
  ].map((one) => ({ managedFields: [one] })),
];

export const NAMESPACES = ["", null, "default", "a.b", "A", "a_b", "-a", long(63), long(64), 1];
