// The keys are those of cloud-init's schema for cloud-config, against which test/tools holds the results.
// Changed user data replaces machines, so a list stays joined unless joining it gives something that cannot work.

import type { Apart } from "../options/reserved.ts";
import { byKey, onlyOneOf, type Preset, typeOrField, union, words } from "./preset.ts";

/** Each is the words of one command. */
const COMMANDS =
  "power_state.condition random_seed.command rsyslog.service_reload_command snap.commands.* vendor_data.prefix";
/** In these, an element's meaning comes from its position. */
const POSITIONAL = "disk_setup.*.layout mount_default_fields output.*";
const REPLACED = words(`${COMMANDS} ${POSITIONAL}`);
/** The schema has `uniqueItems` for these. */
const UNIQUE = words(
  "apt.disable_suites chef.directories ntp.allow ntp.config.packages ntp.peers ntp.pools ntp.servers " +
    "rsyslog.packages snap.assertions ssh_fp_console_blacklist ssh_key_console_blacklist wireguard.readinessprobe",
);

const exceptions = [
  ...UNIQUE.map(union),
  ...REPLACED.map((path) => ({ path, inherit: false, list_merge_strategy: "replace" })),
];

/** An empty list adds nothing to any other list, so it does not take a command away either. */
const keptOverEmpty = REPLACED.map((path) => [path, { outranked: "empty list" }] as const);

/** Each of these keys also has an older spelling with dashes. Letting one win would drop the other's list in silence. */
const TWO_SPELLINGS = words(
  "activation_key add_pool auto_attach disable_repo enable_repo rhsm_baseurl server_hostname service_level",
).map(
  (key): Apart => ({
    kind: "apart",
    alternatives: [{ key }, { key: key.replace("_", "-") }],
    advice: "spell the key the same way in every layer",
  }),
);

/** Each type of handler has fields of its own, and takes no others. */
const HANDLER_FIELDS = [
  typeOrField("print webhook hyperv", "level"),
  ...words("endpoint consumer_key consumer_secret token_key token_secret timeout retries").map((field) =>
    typeOrField("log print hyperv", field),
  ),
  ...words("kvp_file_path event_types").map((field) => typeOrField("log print webhook", field)),
];

export const cloud_init: Preset = {
  options: { type_mismatch_strategy: "replace", null_strategy: "ignore", list_merge_strategy: "concat" },
  rules: [
    union("packages"),
    union("ssh_authorized_keys"),
    byKey("users", ["name"], { keyless_strategy: "union" }),
    { path: "users[*]", list_merge_strategy: "union" },
    ...exceptions,
  ],
  exceptions: [...exceptions, ...keptOverEmpty],
  reserved: [
    ...keptOverEmpty,
    ["ansible.pull", onlyOneOf("playbook_name playbook_names")],
    ["user", onlyOneOf("name snapuser")],
    ["reporting.*", { choices: HANDLER_FIELDS }],
    ["rh_subscription", { checks: TWO_SPELLINGS }],
  ],
};
