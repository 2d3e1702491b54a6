import { describe, expect, test } from "vitest";
import { PRESETS } from "../../src/merge/options/presets.ts";
import { byRulesAlone } from "../support/presets.ts";
import { checkWithDice } from "../support/random.ts";
import { randomPatches } from "../support/random-patches.ts";
import { gives, refuses } from "../support/tables.ts";
import { outcomeOf, present, show, toValue, y } from "../support/values.ts";

/** Each row is a title, the layers and the result. */
const merges = (preset, rows) =>
  describe(preset, () => {
    gives(
      "deepmerge",
      rows.map(([title, layers, result]) => [title, [layers, { preset }], result]),
    );
  });

merges("kubernetes", [
  [
    "a new container goes last",
    y`[{ containers: [{ name: a }, { name: b }] }, { containers: [{ name: c }, { name: b }] }]`,
    y`{ containers: [{ name: a }, { name: b }, { name: c }] }`,
  ],
  ...["env", "initContainers"].map((list) => [
    `a new element of ${list} goes where the patch puts it`,
    [{ [list]: y`[{ name: a }, { name: b }]` }, { [list]: y`[{ name: c }, { name: b }]` }],
    { [list]: y`[{ name: a }, { name: c }, { name: b }]` },
  ]),
  [
    "ports that share only a protocol are not fused",
    y`[{ spec: { ports: [{ number: 80, protocol: HTTP, x: 1 }] } }, { spec: { ports: [{ number: 81, protocol: HTTP }] } }]`,
    y`{ spec: { ports: [{ number: 81, protocol: HTTP }] } }`,
  ],
  [
    "mounts go by their path",
    y`[{ volumeMounts: [{ name: a, mountPath: /a }] }, { volumeMounts: [{ name: a, mountPath: /b }] }]`,
    y`{ volumeMounts: [{ name: a, mountPath: /a }, { name: a, mountPath: /b }] }`,
  ],
  [
    "a Service's ports by number and protocol",
    y`[{ spec: { ports: [{ port: 53 }] } }, { spec: { ports: [{ port: 53, protocol: UDP }, { port: 53, name: t }] } }]`,
    y`{ spec: { ports: [{ port: 53, name: t }, { port: 53, protocol: UDP }] } }`,
  ],
  [
    "valueFrom displaces value",
    y`[{ env: [{ name: A, value: x }] }, { env: [{ name: A, valueFrom: { fieldRef: {} } }] }]`,
    y`{ env: [{ name: A, valueFrom: { fieldRef: {} } }] }`,
  ],
  [
    "a probe has one handler",
    y`[{ livenessProbe: { httpGet: {}, periodSeconds: 5 } }, { livenessProbe: { exec: {} } }]`,
    y`{ livenessProbe: { exec: {}, periodSeconds: 5 } }`,
  ],
  ["a chart's list of strings is replaced", y`[{ env: [A=1] }, { env: [B=1] }]`, y`{ env: [B=1] }`],
  [
    "so is a list inside a keyed one",
    y`[{ volumes: [{ name: v, configMap: { items: [{ name: a }] } }] }, { volumes: [{ name: v, configMap: { items: [{ name: b }] } }] }]`,
    y`{ volumes: [{ name: v, configMap: { items: [{ name: b }] } }] }`,
  ],
  ["finalizers add up", y`[{ finalizers: [a] }, { finalizers: [b, a] }]`, y`{ finalizers: [a, b] }`],
  [
    "an unknown image leaves the rest known",
    [y`{ containers: [{ name: a, image: i, args: [x] }] }`, { containers: [{ name: "a", image: present("string") }] }],
    { containers: [{ name: "a", image: present("string"), args: ["x"] }] },
  ],
]);

merges("iam_policy", [
  [
    "an empty Sid is none",
    y`[{ Statement: { Sid: "", Effect: Deny } }, { Statement: [{ Sid: "", Effect: Allow }] }]`,
    y`{ Statement: [{ Sid: "", Effect: Deny }, { Sid: "", Effect: Allow }] }`,
  ],
  [
    "no list of statements clears the earlier",
    y`[{ Statement: [{ Effect: Deny }] }, { Statement: [] }, { Statement: null }]`,
    y`{ Statement: [{ Effect: Deny }] }`,
  ],
  [
    "policies may be JSON text",
    ['{"Statement":[{"Effect":"Deny"}]}', '{"Statement":[{"Effect":"Allow"}]}'],
    '{"Statement":[{"Effect":"Deny"},{"Effect":"Allow"}]}',
  ],
]);

merges("ecs_containers", [
  [
    "a range of ports is a key",
    y`[{ portMappings: [{ containerPortRange: 1-2, protocol: udp }] }, { portMappings: [{ containerPortRange: 3-4, protocol: udp }, { containerPortRange: 1-2, protocol: udp, name: n }] }]`,
    y`{ portMappings: [{ containerPortRange: 1-2, protocol: udp, name: n }, { containerPortRange: 3-4, protocol: udp }] }`,
  ],
  [
    "task definitions",
    y`[{ cpu: 1, containerDefinitions: [{ name: a, mountPoints: [{ containerPath: /a }] }] }, { containerDefinitions: [{ name: a, mountPoints: [{ containerPath: /b }] }] }]`,
    y`{ cpu: 1, containerDefinitions: [{ name: a, mountPoints: [{ containerPath: /a }, { containerPath: /b }] }] }`,
  ],
  [
    "udp is another port",
    y`[[{ name: a, portMappings: [{ containerPort: 1 }] }], [{ name: a, portMappings: [{ containerPort: 1, protocol: udp }] }]]`,
    y`[{ name: a, portMappings: [{ containerPort: 1 }, { containerPort: 1, protocol: udp }] }]`,
  ],
]);

merges("cloud_init", [
  [
    "users",
    y`[{ users: [default, { name: a, groups: [x] }] }, { users: [default, { name: a, groups: [z, x], shell: null }] }]`,
    y`{ users: [default, { name: a, groups: [x, z], shell: null }] }`,
  ],
  [
    "commands repeat, and a null leaves them",
    y`[{ runcmd: [a] }, { runcmd: [a] }, { runcmd: null }]`,
    y`{ runcmd: [a, a] }`,
  ],
]);

merges("hiera", [
  [
    "the later shape wins",
    y`[{ a: { b: 1 }, l: [x] }, { a: off, l: [z, x] }, { a: { c: 1 }, l: null }]`,
    y`{ a: { c: 1 }, l: [x, z] }`,
  ],
]);

merges("netascode", [
  [
    "maps match, a null leaves a value, and the later shape wins",
    y`[{ nodes: [{ id: 1, name: a }], mtu: 1, bgp: { as: 1 } }, { nodes: [{ id: 1, role: leaf }], mtu: null, bgp: false }]`,
    y`{ nodes: [{ id: 1, name: a, role: leaf }], mtu: 1, bgp: false }`,
  ],
]);

gives("deepmerge", [
  [
    "the caller's option replaces the preset's",
    [y`[{ a: 1 }, { a: null }]`, { preset: "kubernetes", null_strategy: "replace" }],
    { a: null },
  ],
  ["but a null one does not", [y`[{ a: 1 }, { a: null }]`, { preset: "kubernetes", null_strategy: null }], {}],
  [
    "the caller's rules come last",
    [
      y`[{ finalizers: [a] }, { finalizers: [b] }]`,
      { preset: "kubernetes", rules: [{ path: "finalizers", list_merge_strategy: "replace" }] },
    ],
    { finalizers: ["b"] },
  ],
]);

refuses("deepmerge", [
  ["an unknown preset", [[], { preset: "iam" }], 'one of "iam_policy"', '"hiera"'],
  [
    "a mix of containers and a task definition",
    [y`[[{ name: a }], { containerDefinitions: [] }]`, { preset: "ecs_containers" }],
    "a map here, but a list in values[0]",
  ],
]);

refuses("merge_yaml", [
  [
    "a container without a name",
    [
      ["kind: Pod\nspec: {containers: [{name: a}]}", "kind: Job\n---\nkind: Pod\nspec: {containers: [{image: b}]}"],
      { preset: "kubernetes" },
    ],
    "documents[1], line 4, column 21: spec.containers[0]",
    "give it one",
  ],
]);

test.each(Object.keys(PRESETS))("%s is what its table says when a user writes it", (preset) => {
  return checkWithDice(100, async (dice) => {
    const layers = toValue(
      randomPatches(dice)[0].map((layer) => ({ [dice.pick(["env", "Statement", "users"])]: layer })),
    );
    const outcomes = await Promise.all(
      [{ preset }, byRulesAlone(preset)].map((one) => outcomeOf("deepmerge", [layers, toValue(one)])),
    );
    const [named, written] = outcomes.map((outcome) => outcome.message ?? show(outcome));
    expect(named).toBe(written);
  });
});
