import { App, TerraformOutput, TerraformStack } from "cdktn";
import { DeepmergeProvider } from "./.gen/providers/deepmerge/provider";

const layers = [
  { replicas: 1, ports: [80], labels: { team: "web" } },
  { replicas: 4, ports: [80, 443], labels: { tier: "gold" } },
];

// Provider functions need these.
const app = new App({ context: { targetVersions: { terraform: ">=1.8.0", opentofu: ">=1.7.0" } } });
const stack = new TerraformStack(app, "settings");
const { functions } = new DeepmergeProvider(stack, "deepmerge");

// The options go in an array of their own.
new TerraformOutput(stack, "service", { value: functions.deepmerge(layers, [{ list_merge_strategy: "union" }]) });

app.synth();
