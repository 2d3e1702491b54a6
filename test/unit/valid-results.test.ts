// What the presets do, beyond their rules, so that valid layers give a valid result.

import { describe, expect, test } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, errorOf, present, unknown, y } from "../support/values.ts";

/** Each row is a title, the layers, the result or the parts of the error, and any further options. */
function under(preset, rows, refusals = []) {
  gives(
    "deepmerge",
    rows.map(([title, layers, result, more]) => [title, [layers, { preset, ...more }], result]),
  );
  refuses(
    "deepmerge",
    refusals.map(([title, layers, parts, more]) => [title, [layers, { preset, ...more }], ...parts]),
  );
}
const rule = (path, settings) => ({ rules: [{ path, ...settings }] });
const texts = (layers) => layers.map((layer) => JSON.stringify(layer));

describe("a policy's Version", () => {
  const [OLD, NEW] = [{ Version: "2008-10-17" }, { Version: "2012-10-17" }];
  under("iam_policy", [
    ["is not lowered", [NEW, OLD], NEW],
    ["is raised", [OLD, NEW, OLD], NEW],
    ["outlasts a null", [NEW, { Version: null }], NEW],
    ["unless nulls delete", [NEW, { Version: null }], {}, { null_strategy: "delete" }],
    ["also in JSON text", texts([NEW, OLD]), JSON.stringify(NEW)],
    ["is replaced by what is no date", [NEW, { Version: "1" }], { Version: "1" }],
    ["follows the caller's rule", [NEW, OLD], OLD, rule("Version", { conflict_strategy: "last" })],
    ["and the caller's option", [OLD, NEW], OLD, { conflict_strategy: "first" }],
    ["is unknown after an unknown one", [{ Version: present("string") }, OLD], { Version: present("string") }],
  ]);
  test("may be a date without quotes in YAML", async () => {
    const layers = ["Version: 2012-10-17", "Version: 2008-10-17"];
    expect(await dataOf("merge_yaml", layers, { preset: "iam_policy" })).toBe("Version: 2012-10-17\n");
    expect(await dataOf("load", layers, { preset: "iam_policy" })).toEqual(NEW);
  });
  test("is explained by the layer that set it", async () => {
    const { Version } = await dataOf("explain", [NEW, OLD], { preset: "iam_policy" });
    expect(Version).toMatchObject({ layer: 0 });
  });
});

describe("cloud-init's lists", () => {
  const condition = (...words) => ({ power_state: { condition: words } });
  const servers = (...names) => ({ ntp: { servers: names } });
  test("a marker for a word of a command does not become a word", async () => {
    const options = { preset: "cloud_init", knockout_prefix: "~" };
    const error = await errorOf("deepmerge", [condition("test", "a"), condition("~a")], options);
    expect(error).toContain("power_state.condition[0] is a marker");
    const whole = [condition("test", "a"), condition("ls", "~root")];
    expect(await dataOf("deepmerge", whole, options)).toEqual(whole[1]);
  });
  under(
    "cloud_init",
    [
      ["a command is replaced", [condition("test", "a"), condition("test", "b")], condition("test", "b")],
      ["but not by an empty list", [condition("a"), condition()], condition("a")],
      [
        "unless a rule says so",
        [condition("a"), condition()],
        condition(),
        rule("power_state", { list_merge_strategy: "replace" }),
      ],
      ["or the call does", [condition("a"), condition()], condition(), { list_merge_strategy: "replace" }],
      [
        "a layout is replaced",
        y`[{ disk_setup: { a: { layout: [100] } } }, { disk_setup: { a: { layout: [30, 70] } } }]`,
        y`{ disk_setup: { a: { layout: [30, 70] } } }`,
      ],
      [
        "so is a named command of snap",
        y`[{ snap: { commands: { a: [b] } } }, { snap: { commands: { a: [c] } } }]`,
        y`{ snap: { commands: { a: [c] } } }`,
      ],
      [
        "but a list of them is joined",
        y`[{ snap: { commands: [[b]] } }, { snap: { commands: [[b]] } }]`,
        y`{ snap: { commands: [[b], [b]] } }`,
      ],
      ["servers do not repeat", [servers("a"), servers("a", "b")], servers("a", "b")],
      [
        "the caller's own strategy has no exceptions",
        [servers("a"), servers("b")],
        servers("b"),
        { list_merge_strategy: "replace" },
      ],
      [
        "a handler loses the fields of its earlier type",
        y`[{ reporting: { a: { type: webhook, endpoint: e, retries: 1 } } }, { reporting: { a: { type: log } } }]`,
        y`{ reporting: { a: { type: log } } }`,
      ],
    ],
    [
      [
        "one key in two spellings",
        y`[{ rh_subscription: { add-pool: [a] } }, { rh_subscription: { add_pool: [b] } }]`,
        ["values[1]: rh_subscription.add_pool and", "the same way"],
      ],
    ],
  );
});

describe("spread constraints", () => {
  const spread = (...layers) => layers.map((topologySpreadConstraints) => ({ topologySpreadConstraints }));
  const [hard, soft] = ["DoNotSchedule", "ScheduleAnyway"].map((whenUnsatisfiable) => (more = {}) => ({
    topologyKey: "zone",
    whenUnsatisfiable,
    ...more,
  }));
  const host = (more) => ({ topologyKey: "host", ...more });
  const row = (title, layers, result, more) => [title, spread(...layers), spread(result)[0], more];
  const skew = { maxSkew: 2 };
  under(
    "kubernetes",
    [
      row("a patch finds one of two", [[hard(), soft()], [soft(skew)]], [hard(), soft(skew)]),
      row("or brings the second", [[soft()], [hard(), soft(skew)], [hard(skew)]], [soft(skew), hard(skew)]),
      row("or deletes one", [[hard(), soft()], [hard({ $patch: "delete" })], [hard(skew)]], [hard(skew)]),
      row("or knocks one out", [[hard(), soft()], [soft({ topologyKey: "!zone" })]], [hard()], {
        knockout_prefix: "!",
      }),
      row("the only one changes its kind", [[hard(skew)], [soft()]], [soft(skew)]),
      row(
        "also beside a pair",
        [
          [hard(), soft(), host({ whenUnsatisfiable: "a" })],
          [soft(), host(skew)],
        ],
        [hard(), soft(), host({ whenUnsatisfiable: "a", ...skew })],
      ),
    ],
    [
      [
        "a patch that could mean either",
        spread([hard(), soft()], [{ topologyKey: "zone" }]),
        ["give whenUnsatisfiable"],
      ],
      ["two that agree in both", spread([hard()], [soft(), soft(skew)]), ["the same merge key"]],
      [
        "a pair under the caller's keys",
        spread([hard(), soft()], [soft()]),
        ["the same merge key"],
        rule("topologySpreadConstraints", { merge_keys: ["topologyKey"] }),
      ],
    ],
  );
});

describe("the later choice", () => {
  const strategy = (...layers) => layers.map((one) => ({ strategy: one }));
  const row = (title, layers, result, more) => [title, strategy(...layers), strategy(result)[0], more];
  const [recreate, rolling, surge] =
    y`[{ type: Recreate }, { type: RollingUpdate }, { rollingUpdate: { maxSurge: 1 } }]`;
  under("kubernetes", [
    row("of Recreate removes rollingUpdate", [{ ...rolling, ...surge }, recreate, {}], recreate),
    row("of rollingUpdate removes Recreate", [recreate, surge], surge),
    row("may be undone", [surge, recreate, rolling], { ...rolling, ...surge }),
    row("is none where one layer has both", [{}, { ...recreate, ...surge }], { ...recreate, ...surge }),
    row(
      "gives way to the caller's rule",
      [surge, recreate],
      { ...recreate, ...surge },
      rule("strategy", { exclusive_keys: [] }),
    ),
    row("is open while the type is unknown", [surge, { type: present("string") }], unknown()),
    [
      "of a claim's source removes the other",
      y`[{ resourceClaims: [{ name: a, resourceClaimName: b }] }, { resourceClaims: [{ name: a, resourceClaimTemplateName: c }] }]`,
      y`{ resourceClaims: [{ name: a, resourceClaimTemplateName: c }] }`,
    ],
  ]);
  test("keeps the order of the keys when it is undone", async () => {
    const layers = [
      "strategy: {type: Recreate}",
      "strategy: {rollingUpdate: {a: 1}}",
      "strategy: {type: RollingUpdate}",
    ];
    expect(await dataOf("merge_yaml", layers, { preset: "kubernetes" })).toMatch(/type.*rollingUpdate/s);
  });
});

const ports = (...layers) => layers.map((list) => ({ spec: { ports: list } }));
const web = (port, more = {}) => ({ name: "web", port, ...more });
const MOVED = ports([web(3000)], [web(8080)]);

describe("the names of ports", () => {
  const row = (title, layers, result, more) => [title, ports(...layers), ports(result)[0], more];
  const kind = (name, ...specs) => specs.map((spec) => ({ kind: name, spec }));
  const onDelete = y`[{ updateStrategy: { rollingUpdate: {} } }, { updateStrategy: { type: OnDelete } }]`;
  under(
    "kubernetes",
    [
      row("may be repaired by the patch", [[web(1)], [web(2), { port: 1, $patch: "delete" }]], [web(2)]),
      row("or by a later one", [[web(1)], [web(2)], [{ port: 1, name: "old" }]], [{ port: 1, name: "old" }, web(2)]),
      row("may repeat in one layer", [[web(1), web(2)], [web(2, { a: 1 })]], [web(1), web(2, { a: 1 })]),
      row(
        "or under the caller's keys",
        [[web(1)], [web(2)]],
        [web(1), web(2)],
        rule("spec.ports", { merge_keys: ["port"] }),
      ),
      row(
        "may be unknown",
        [[web(1)], [{ port: 2, name: present("string") }]],
        [web(1), { port: 2, name: present("string") }],
      ),
      row(
        "or empty",
        [[{ port: 1, name: "" }], [{ port: 2, name: "" }]],
        [
          { port: 1, name: "" },
          { port: 2, name: "" },
        ],
      ),
      [
        "a DaemonSet may keep rollingUpdate",
        kind("DaemonSet", ...onDelete),
        ...kind("DaemonSet", y`{ updateStrategy: { type: OnDelete, rollingUpdate: {} } }`),
      ],
    ],
    [
      [
        "one name for two ports",
        MOVED,
        ["values[1]: spec.ports[1] of the result has the same name as spec.ports[0] (from values[0])"],
      ],
      [
        "also under a rule about something else",
        MOVED,
        ["unique"],
        rule("spec.ports", { insert_strategy: "as_written" }),
      ],
      ["and beside an unknown", ports([web(1, { a: unknown() })], [web(2)]), ["unique"]],
      [
        "in a container",
        [80, 81].map((containerPort) => ({ containers: [{ name: "a", ports: [{ name: "web", containerPort }] }] })),
        ['path = "containers[*].ports"'],
      ],
      [
        "rollingUpdate in a StatefulSet under OnDelete",
        kind("StatefulSet", ...onDelete),
        ["exclude each other", "null"],
      ],
    ],
  );
});

describe("a StatefulSet's templates for claims", () => {
  const claims = (name) => ({ volumeClaimTemplates: [{ metadata: { name } }] });
  const mounting = { containers: [{ name: "app", volumeMounts: [{ name: "a", mountPath: "/a" }] }] };
  const base = { spec: { ...claims("a"), template: { spec: mounting } } };
  const asVolume = (more) => ({ spec: { ...claims("b"), template: { spec: { ...more, volumes: [{ name: "a" }] } } } });
  under(
    "kubernetes",
    [["may give way to a volume", [base, asVolume()], asVolume(mounting)]],
    [
      [
        "one that a mount still names",
        [base, { spec: claims("b") }],
        ["has dropped", 'merge_keys = ["metadata.name"]'],
      ],
    ],
  );
});

const task = (name) => ({
  volumes: [{ name }],
  containerDefinitions: [{ name: "app", mountPoints: [{ sourceVolume: name, containerPath: `/${name}` }] }],
});
const DROPPED = [task("hunter2"), task("logs")];

describe("a task's volumes", () => {
  const withVolumes = (title, volumes, more) => [title, [task("a"), { volumes }], { ...task("a"), volumes }, more];
  const { containerDefinitions } = task("a");
  under(
    "ecs_containers",
    [
      withVolumes("are replaced", [{ name: "a" }, { name: "b" }]),
      withVolumes("may be unknown", [{ name: present("string") }]),
      withVolumes("or come from a reference", [{ name: "%{volume}" }]),
      withVolumes("may be dropped by the caller's rule", [], rule("volumes", { list_merge_strategy: "replace" })),
      ["may come back", [task("a"), { volumes: [] }, task("a")], task("a")],
      ["may be declared elsewhere", [{ containerDefinitions }, { volumes: [] }], { containerDefinitions, volumes: [] }],
      [
        "have one type when they are merged",
        y`[{ volumes: [{ name: a, host: {} }] }, { volumes: [{ name: a, efsVolumeConfiguration: {} }] }]`,
        y`{ volumes: [{ name: a, efsVolumeConfiguration: {} }] }`,
        rule("volumes", { list_merge_strategy: "merge_by_key", merge_keys: ["name"] }),
      ],
    ],
    [
      ["a dropped volume", DROPPED, ["values[1]: volumes has dropped", "mountPoints[0].sourceVolume (from values[0])"]],
      ["one that a null has deleted", [task("a"), { volumes: null }], ["has dropped"], { null_strategy: "delete" }],
      ["one in JSON text", texts(DROPPED), ["has dropped"]],
      [
        "a secret with the name of a variable",
        y`[[{ name: a, environment: [{ name: B }] }], [{ name: a, secrets: [{ name: B }] }]]`,
        ["[0].secrets[0] of the result has the same name as [0].environment[0]"],
      ],
      [
        "one host port for two ports",
        [1, 2].map((containerPort) => [{ name: "a", portMappings: [{ containerPort, hostPort: 80 }] }]),
        ["the same hostPort"],
      ],
    ],
  );
});

describe.each([
  ["kubernetes", ports([web(1, { name: "hunter2" })], [web(2, { name: "hunter2" })]), { spec: { ports: null } }],
  ["ecs_containers", DROPPED, { volumes: [{ name: "hunter2" }, { name: "logs" }] }],
])("a check of %s", (preset, faulty, repair) => {
  const merges = (layers, options) => layers.slice(1).map((value) => ({ op: "merge", path: "a", value, options }));
  const CALLS = {
    deepmerge: (layers, options) => ["deepmerge", layers, options],
    explain: (layers, options) => ["explain", layers, options],
    ...Object.fromEntries(
      ["merge_yaml", "merge_json", "load", "origins"].map((name) => [
        name,
        (layers, options) => [name, texts(layers), options],
      ]),
    ),
    patch: (layers, options) => ["patch", { a: layers[0] }, merges(layers, options)],
    "an embedded document": (layers, options) => [
      "deepmerge",
      texts(layers).map((a) => ({ a })),
      { ...options, rules: [{ path: "a", embedded: "yaml" }, ...(preset === "kubernetes" ? [] : [BY_NAME])] },
    ],
  };
  const BY_NAME = {
    path: "a.containerDefinitions",
    inherit: false,
    list_merge_strategy: "merge_by_key",
    merge_keys: ["name"],
  };

  test.each(Object.entries(CALLS))("holds in %s, of the final result alone", async (_name, callOf) => {
    const error = await errorOf(...callOf(faulty, { preset }));
    expect(error).toContain('merge_keys = ["name"]');
    expect(error).not.toContain("hunter2");
    expect(await dataOf(...callOf([...faulty, repair], { preset }))).toBeTruthy();
  });

  test("shows a rule that works", async () => {
    const [written] = /\{ path.* \}/.exec(await errorOf("deepmerge", faulty, { preset }));
    const { spec, volumes } = await dataOf("deepmerge", faulty, {
      preset,
      rules: [y([written.replaceAll(" =", ":")])],
    });
    expect(spec?.ports ?? volumes).toEqual(spec ? faulty[1].spec.ports : repair.volumes);
  });

  test("outlasts operations of patch that do not repair it", async () => {
    const operations = [...merges([...faulty, { b: 1 }], { preset }), { op: "set", path: "a.c", value: 1 }];
    expect(await errorOf("patch", { a: faulty[0] }, operations)).toContain("operations[0] (merge)");
  });
});

test("load names the lines of both ports", async () => {
  const layers = [3000, 8080].map((port) => `spec:\n  ports:\n    - name: web\n      port: ${port}`);
  const error = await errorOf("load", layers, { preset: "kubernetes", names: ["base.yaml", "prod.yaml"] });
  expect(error).toMatch(
    /prod\.yaml:3:7: spec\.ports\[1\] .* \(from base\.yaml:3:7\).*\nIn the Terraform call, the rule/,
  );
});

describe("with extends_key", () => {
  const options = { preset: "kubernetes", extends_key: "extends" };
  const extending = (parent, own) => [
    texts([{ _templates: { a: parent }, b: { extends: "_templates.a", ...own } }]),
    options,
  ];
  refuses("load", [
    ["a port that takes the name of an inherited one", extending(...MOVED), "b.spec.ports[1]", "unique"],
  ]);
  gives("load", [
    [
      "a map's own choice removes the inherited one",
      extending(y`{ strategy: { rollingUpdate: { a: 1 } } }`, y`{ strategy: { type: Recreate } }`),
      y`{ b: { strategy: { type: Recreate } } }`,
    ],
    [
      "an inherited volume serves a mount",
      [
        texts([
          {
            _templates: { a: { volumes: [{ name: "a" }] } },
            b: { extends: "_templates.a", containerDefinitions: task("a").containerDefinitions },
          },
        ]),
        { ...options, preset: "ecs_containers" },
      ],
      { b: task("a") },
    ],
  ]);
  refuses("load", [
    [
      "an inherited mount whose volume is dropped",
      [extending(task("a"), { volumes: [] })[0], { ...options, preset: "ecs_containers" }],
      "b.volumes has dropped",
    ],
  ]);
});
