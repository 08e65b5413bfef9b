// Follows a tutorial as its reader would, in real terminals, in a folder that has only the command line's archive.
//
// A block marked `console N` is what the reader sees in terminal N. The reader types each line that starts with
// "$ ", and a y or an n at a prompt. Everything else must be printed, where "…" stands for any text, and alone
// on its line for any lines. After a block marked `console N ends`, the reader waits for the shell's prompt.
// Any other block is a file, whose name is in the comment on its first line.
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect } from "vitest";
import { startDesktop } from "./desktop.js";
import { ASSENT, ENV, folder, ROOT, start, succeeds, TARGET } from "./programs.js";
import { freePort } from "./server.js";

/** What the reader copies from an earlier step. */
const COPIED = { "'LINK'": /(otpauth:\/\/\S+)\n/, "'SECRET'": /Client secret +(\S+)\n/ };

const literally = (text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

class Terminal {
  #expected = "^";

  constructor({ cwd, env, patience }) {
    const shell = "stty cols 200; PS1='$ ' bash --norc --noprofile --noediting";
    this.process = start("script", ["-qfec", shell, "/dev/null"], { cwd, env, input: null });
    this.patience = patience;
  }

  get text() {
    return stripVTControlCharacters(this.process.stdout).replaceAll("\r", "");
  }

  expect(line) {
    this.#expected += line === "…" ? "(?:.*\\n)*" : `${line.split("…").map(literally).join(".*")}\\n`;
  }

  /** Waits until it has shown all that was expected, and then this. */
  shows(prompt = "") {
    const pattern = new RegExp(this.#expected + literally(prompt));
    return expect.poll(() => this.text, { timeout: this.patience }).toMatch(pattern);
  }

  async type(prompt, text) {
    await this.shows(prompt);
    this.process.stdin.write(`${text}\n`);
    this.#expected += `${literally(prompt + text)}\\n`;
  }
}

/** `env` is for what the page says that the reader must have, and `files` are copied into the folder. */
export async function follow(page, { env, files = [], patience = 30_000 } = {}) {
  const [cwd, desktop, terminals] = [folder(), await startDesktop(), {}];
  await succeeds(path.join(ROOT, "scripts/archive"), [ASSENT, cwd], { env: process.env });
  await desktop.startKeyring();
  for (const file of files) fs.copyFileSync(file, path.join(cwd, path.basename(file)));
  const PATH = `${desktop.env.HOME}/.local/bin:${env?.PATH ?? ENV.PATH}`;
  const options = { cwd, patience, env: { ...env, ...desktop.env, PATH } };
  const text = fs
    .readFileSync(path.join(ROOT, page), "utf8")
    .replaceAll("8080", await freePort())
    .replaceAll("/path/to/assent/target", TARGET);

  const blocks = [...text.matchAll(/^```(.*)\n([^]*?)\n```$/gm)];
  expect(blocks.length).toBeGreaterThan(4);
  for (const [, kind, content] of blocks) {
    if (!kind.startsWith("console")) {
      fs.writeFileSync(path.join(cwd, content.match(/^(?:#|\/\/) (\S+)\n/)[1]), `${content}\n`);
      continue;
    }
    const terminal = (terminals[kind.split(" ")[1]] ??= new Terminal(options));
    for (const line of content.split("\n")) {
      const [, prompt, typed] = line.match(/^(\$ )(.*)/) ?? line.match(/^(|.*[\]:] )([yn])$/) ?? [];
      if (typed) await terminal.type(prompt, withCopies(typed, terminals));
      else terminal.expect(line);
    }
    await terminal.shows(kind.endsWith("ends") ? "$ " : "");
  }
}

function withCopies(command, terminals) {
  const seen = Object.values(terminals).map(({ text }) => text);
  return command.replace(/'(LINK|SECRET)'/, (name) => `'${seen.join("\n").match(COPIED[name])[1]}'`);
}
