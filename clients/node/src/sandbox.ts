import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { Client } from "./client.js";
import { findProgram } from "./program.js";
import { trust } from "./trust.js";

export interface Options {
  /** More flags for `assent sandbox`, such as `["--config", "sandbox.toml"]`. */
  args?: string[];
  /** Whether to pass `--strict`. It is passed by default. */
  strict?: boolean;
}

/** What `assent sandbox -- COMMAND` would give its command. */
export type Environment = Record<string, string> &
  Record<"AUTH0_DOMAIN" | "AUTH0_CLIENT_ID" | "AUTH0_CLIENT_SECRET", string>;

interface Ready {
  url: string;
  ca_file: string;
  control_token?: string;
  env: Environment;
}

const JOURNAL_LINES = 50;

/** A tenant of one's own, whose users are simulated. This process trusts it while it runs. */
export class Sandbox extends Client {
  readonly env: Environment;
  readonly #stop: () => Promise<void>;
  readonly #log: () => string;

  private constructor(ready: Ready, stop: () => Promise<void>, log: () => string) {
    super(ready.url, ready.control_token);
    this.env = ready.env;
    this.#stop = stop;
    this.#log = log;
  }

  /** With no `--rules`, each request waits for the test's answer. */
  static async start({ args = [], strict = true }: Options = {}): Promise<Sandbox> {
    const hasRules = args.some((flag) => /^--rules(=|$)/.test(flag));
    const flags = [
      "--attached",
      "--simulate",
      ...(hasRules ? [] : ["--no-rules"]),
      ...(strict ? ["--strict"] : []),
    ];
    const child = spawn(findProgram(), ["sandbox", ...flags.filter((flag) => !args.includes(flag)), ...args]);
    let log = "";
    child.stderr.setEncoding("utf8").on("data", (text: string) => (log += text));
    child.on("error", (error) => (log += error.message));
    const closed = new Promise((resolve) => child.on("close", resolve));

    const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
    if (typeof line !== "string") {
      await closed;
      throw new Error(`The sandbox did not start. ${log}`);
    }
    const ready = JSON.parse(line) as Ready;
    const distrust = trust(ready.url, readFileSync(ready.ca_file, "utf8"));
    const stop = async (): Promise<void> => {
      distrust();
      child.stdin.destroy();
      await closed;
    };
    return new Sandbox(ready, stop, () => log);
  }

  /** The latest calls, with the reason for each refusal, and whatever the sandbox has complained of. */
  async report(): Promise<string> {
    const calls = await this.journal().then(
      (journal) =>
        journal
          .slice(-JOURNAL_LINES)
          .map(
            ({ status, method, path, reason }) =>
              `${status ?? "---"} ${method} ${path}${reason ? `: ${reason}` : ""}\n`,
          )
          .join("") || "No call reached the sandbox.\n",
      (error: unknown) => `The journal can't be read: ${String(error)}\n`,
    );
    return calls + this.#log();
  }

  stop(): Promise<void> {
    return this.#stop();
  }
}
