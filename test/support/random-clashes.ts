// Layers from so few keys and values that they often meet in what a preset ranks, chooses between or checks.

const VERSIONS = ["2008-10-17", "2012-10-17", "a"];
const names = ["a", "b"];

/** A list of choices is drawn from, a map has some of its keys, and `each` makes a list. */
const each = (element) => (dice) => dice.several(3, () => draw(dice, element));

const OUTLINES = [
  ["iam_policy", { Version: VERSIONS }],
  ["cloud_init", { mount_default_fields: each(names), ntp: { servers: each(names) } }],
  ["cloud_init", { reporting: { a: { type: ["log", "webhook"], level: names, endpoint: names } } }],
  ["kubernetes", { strategy: { type: ["Recreate", "RollingUpdate"], rollingUpdate: { a: [1, 2] } } }],
  ["kubernetes", { resourceClaims: each({ name: names, resourceClaimName: names, resourceClaimTemplateName: names }) }],
  [
    "kubernetes",
    { topologySpreadConstraints: each({ topologyKey: names, whenUnsatisfiable: names, maxSkew: [1, 2] }) },
  ],
  ["kubernetes", { spec: { ports: each({ port: [1, 2, 3], name: names }) } }],
  ["kubernetes", { kind: ["PodDisruptionBudget", "a"], spec: { minAvailable: [1], maxUnavailable: [1] } }],
  [
    "kubernetes",
    {
      spec: {
        volumeClaimTemplates: each({ metadata: { name: names } }),
        template: {
          spec: { volumes: each({ name: names }), initContainers: [[{ name: "a", volumeMounts: [{ name: "a" }] }]] },
        },
      },
    },
  ],
  [
    "ecs_containers",
    {
      volumes: each({ name: names }),
      containerDefinitions: each({ name: names, mountPoints: each({ sourceVolume: names, containerPath: names }) }),
    },
  ],
];

function draw(dice, outline) {
  if (outline instanceof Function) return outline(dice);
  if (Array.isArray(outline)) return dice.pick(outline);
  const chosen = Object.entries(outline).filter(() => !dice.oneIn(4));
  return Object.fromEntries(chosen.map(([key, inner]) => [key, dice.oneIn(12) ? null : draw(dice, inner)]));
}

/** The arguments of `deepmerge`. */
export function randomClashes(dice) {
  const [preset, outline] = dice.pick(OUTLINES);
  const layers = [0, 1, ...dice.several(2, () => 2)].map(() => (dice.oneIn(12) ? null : draw(dice, outline)));
  return [layers, { preset }];
}
