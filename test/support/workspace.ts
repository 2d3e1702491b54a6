// A throwaway directory in which to run Terraform, apart from the user's own settings.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { LOCAL_SOURCE } from "../../src/program.ts";
import { CLI } from "./cli.ts";

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function requiring(source: string = LOCAL_SOURCE): string {
  return `terraform {\n  required_providers {\n    deepmerge = { source = "${source}" }\n  }\n}\n`;
}

/** CLI settings that use the provider in `directory` without `terraform init`. */
export function overriding(directory: string): string {
  return `provider_installation {\n  dev_overrides {\n    "${LOCAL_SOURCE}" = ${JSON.stringify(directory)}\n  }\n}\n`;
}

/** The CLI settings among what `install` printed. */
export function settingsIn(printed: string): string {
  return /^provider_installation \{.*?^\}\n/ms.exec(printed)?.[0] ?? "";
}

export async function finished(child: ChildProcess): Promise<Run> {
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (chunk: string) => {
      output[stream] += chunk;
    });
  }
  const [status] = (await once(child, "close")) as [number | null];
  return { status, ...output };
}

export class Workspace {
  readonly dir: string = mkdtempSync(join(tmpdir(), "dm-"));
  readonly env: NodeJS.ProcessEnv = {
    ...process.env,
    CHECKPOINT_DISABLE: "1",
    TF_CLI_CONFIG_FILE: join(this.dir, "cli.tfrc"),
    TF_INPUT: "0",
    TF_PLUGIN_CACHE_DIR: "",
  };
  cli: string = CLI;

  constructor(settings: string) {
    this.write({ "cli.tfrc": settings });
  }

  write(files: Readonly<Record<string, string>>): this {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.dir, name)), { recursive: true });
      writeFileSync(join(this.dir, name), content);
    }
    return this;
  }

  /** In a process group of its own, as a shell would start it. */
  start(command: string, ...args: string[]): ChildProcess {
    return spawn(this.cli, [command, "-no-color", ...args], { cwd: this.dir, env: this.env, detached: true });
  }

  run(command: string, ...args: string[]): Promise<Run> {
    return finished(this.start(command, ...args));
  }

  /** What the command prints. It must succeed. */
  async must(command: string, ...args: string[]): Promise<string> {
    const { status, stdout, stderr } = await this.run(command, ...args);
    if (status !== 0) throw new Error(`${this.cli} ${command} failed:\n${stdout.slice(-3000)}${stderr.slice(0, 6000)}`);
    return stdout;
  }

  remove(path = ""): void {
    rmSync(join(this.dir, path), { recursive: true, force: true });
  }
}
