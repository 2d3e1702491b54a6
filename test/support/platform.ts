// A copy of examples/platform, as a team would make it, in which to run its commands as a new user.

import { execFileSync, spawn } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inProject } from "../../scripts/paths.ts";
import { PROGRAM } from "../../src/program.ts";
import { CLI } from "./cli.ts";
import { filesIn } from "./modules.ts";
import { PROVIDER_DIR } from "./provider.ts";
import { scratch } from "./scratch.ts";
import { finished, overriding } from "./workspace.ts";

export const TEMPLATE = inProject("examples/platform");
export const FILES = filesIn(TEMPLATE);
export const PASSES = { status: 0, stdout: "", stderr: "" };

export class Platform {
  /** Its name has what a careless script would trip over. */
  top = join(scratch(), "our [repo] $1");
  home = scratch();
  env = {
    PATH: process.env.PATH,
    HOME: this.home,
    TERRAFORM: CLI,
    TF_CLI_CONFIG_FILE: join(this.home, "cli.tfrc"),
    CHECKPOINT_DISABLE: "1",
  };
  /** The command that each program is started through, if any. */
  through = [];

  constructor(folder = "") {
    this.dir = join(this.top, folder);
    this.write(FILES);
    for (const name of Object.keys(FILES)) chmodSync(join(this.dir, name), statSync(join(TEMPLATE, name)).mode);
    writeFileSync(this.env.TF_CLI_CONFIG_FILE, overriding(PROVIDER_DIR));
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.dir, name)), { recursive: true });
      writeFileSync(join(this.dir, name), content);
    }
    return this;
  }

  edit(name, before, after) {
    const text = readFileSync(join(this.dir, name), "utf8");
    if (!text.includes(before)) throw new Error(`${name} lacks ${before}`);
    return this.write({ [name]: text.replace(before, () => after) });
  }

  remove(name) {
    rmSync(join(this.dir, name), { recursive: true });
    return this;
  }

  /** Takes the network away, which needs Linux. */
  offline() {
    this.through = ["unshare", ...(process.getuid() === 0 ? [] : ["--map-root-user"]), "--net"];
    return this;
  }

  /** Installs the build for Node in place of `dev_overrides`, and gives what `install` printed. */
  install(...args) {
    delete this.env.TF_CLI_CONFIG_FILE;
    const options = { cwd: this.dir, env: this.env, encoding: "utf8" };
    return execFileSync(inProject(`build/bin/${PROGRAM}`), ["install", ...args], options);
  }

  git(...args) {
    const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
    return execFileSync("git", [...author, ...args], { cwd: this.top, env: this.env, encoding: "utf8", stdio: "pipe" });
  }

  commit() {
    this.git("init");
    this.git("add", "--all");
    this.git("commit", "--allow-empty", "--message=Change the files");
    return this;
  }

  run(command, args = [], cwd = this.dir) {
    const [program, ...rest] = [...this.through, command, ...args];
    return finished(spawn(program, rest, { cwd, env: this.env }));
  }

  /** The lines of a `check` that finds mistakes, and prints nothing else. */
  async problems() {
    const { status, stdout, stderr } = await this.run("./check");
    if (status !== 1 || stderr) throw new Error(`check exited with ${status}:\n${stdout}${stderr}`);
    return stdout.split("\n").slice(0, -1);
  }
}

/** The `file:line:column` with which each line starts. */
export const placesIn = (lines) => lines.map((line) => /^(.*?:\d+:\d+): \S/.exec(line)?.[1]);
