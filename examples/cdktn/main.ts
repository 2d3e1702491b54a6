import { App, TerraformOutput, TerraformStack, Token } from "cdktn";
import { DataDeepmerge } from "./.gen/providers/deepmerge/data-deepmerge";
import { DeepmergeProvider } from "./.gen/providers/deepmerge/provider";

const base = { service: { replicas: 1, ports: [80], labels: { team: "web" } } };
const production = { service: { replicas: 4, ports: [80, 443], labels: { tier: "gold" } } };

const app = new App();
const stack = new TerraformStack(app, "settings");
new DeepmergeProvider(stack, "deepmerge");

const merged = new DataDeepmerge(stack, "merged", {
  // The bindings take an argument of any type for a map, and would turn a bare array into one.
  values: Token.asAnyMap([base, production]),
  options: { list_merge_strategy: "union" },
});

new TerraformOutput(stack, "service", { value: merged.result.lookup("service") });
app.synth();
