// What scripts rely on. A snapshot here may gain a line, and must never lose or change one.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ENTRIES, google } from "../support/exports.js";
import { FIREBASE, startFcm } from "../support/fcm.js";
import { application } from "../support/fleet.js";
import { Device, EXIT_CODES, folder, ROOT, run } from "../support/programs.js";
import { startSandbox, USER } from "../support/sandbox.js";

/** Each field's name and type, on one line. */
function shape(value) {
  if (Array.isArray(value)) return `[${[...new Set(value.map(shape))].sort().join(" | ")}]`;
  if (value === null || typeof value !== "object") return value === null ? "null" : typeof value;
  return `{${Object.entries(value)
    .map(([name, it]) => `${name}: ${shape(it)}`)
    .join(", ")}}`;
}

test("the reference has the help of every command", async () => {
  const device = new Device();
  const helpOf = async (command) => {
    const help = await device.text([...command, "--help"]);
    const listed = help.match(/^Commands:\n([^]*?)\n\n/m)?.[1].match(/(?<=^ {2})(?!help)[\w-]+/gm) ?? [];
    const own = command.length > 0 ? help.replace(/Options for every command:\n( .*\n|\n(?= ))*/, "") : help;
    const below = await Promise.all(listed.map((name) => helpOf([...command, name])));
    const tidy = own
      .replace(/ +$/gm, "")
      .replace(/\n{3,}/g, "\n\n")
      .trim();
    return [`## ${["assent", ...command].join(" ")}\n\n\`\`\`text\n${tidy}\n\`\`\`\n`, ...below].join("\n");
  };
  const start = `# Commands

This is what \`--help\` prints for each command. \`make generate\` writes this page from the program, so don't edit it.
[Input and outcomes](command-line.md) has the rules that the commands share.`;
  const page = `${start}\n\n${await helpOf([])}`;
  await expect(page).toMatchFileSnapshot(path.join(ROOT, "docs/reference/commands.md"));
});

test("the JSON of every command, the exit codes and the fleet's routes", async () => {
  const [sandbox, fcm] = await Promise.all([startSandbox(), startFcm()]);
  const [device, lines] = [new Device({ ...application(sandbox), ...fcm.env }), []];
  const note = (name, value) => void lines.push(`${name}: ${shape(value)}`);
  const record = async (name, args = [], options) =>
    note(name, await device.json([...name.split(" "), ...args], options));
  const push = async () => ({ input: (await sandbox.ask({ details: [{ type: "money_transfer" }] })).push });

  note("sandbox", sandbox.process.lines()[0]);
  await record("demo");
  await record("enroll", [await sandbox.uri()]);
  await record("accounts");
  await record("code", [USER]);
  await record("rename", [USER, "Desk"]);
  await record("show", ["-"], await push());
  await record("approve", ["-"], await push());
  await record("reject", ["-", "--reason", "hack"], await push());
  await record("listen", ["--approve-all", "--count", "1"]);
  await record("history");
  const listener = device.start(["listen", "--approve-all"]);
  await record("request", ["--user", USER, "--binding-message", "1"]);
  await listener.stop();
  await record("settings");
  const [backup, env] = [`${folder()}/backup`, { ASSENT_FILE_PASSWORD: "words" }];
  await record("export", [backup], { env });
  note(
    "import",
    await new Device(env).json(["import", backup, "-", "--partial"], {
      input: google([ENTRIES[0], ENTRIES[0]], 0, 2),
    }),
  );
  await record("lock");
  await record("doctor");
  await record("fcm setup", ["-"], { input: FIREBASE });
  await record("unenroll", [USER]);
  await device.text(["import", backup], { env });
  await record("set", [USER, "--note", "Spare", "--groups", "Work"]);
  note("code with no account", await device.json(["code"]));
  await device.text(["unenroll", USER]);
  await record("trash");
  await record("trash delete", [USER]);
  await record("fleet enroll", ["--sandbox", sandbox.url, "--count", "1", "--key", "es256"]);
  await record("fleet load", ["--requests", "1"]);
  const fleet = device.start(["fleet", "run", "--json"]);
  await fleet.says(/"url".*\n/);
  const [api] = fleet.lines();
  note("fleet run", api);
  const described = await fetch(`${api.url}/openapi.json`, {
    headers: { authorization: `Bearer ${api.token}` },
  });
  for (const [route, methods] of Object.entries((await described.json()).paths))
    lines.push(`  ${route}: ${Object.keys(methods)}`);
  await fleet.stop();
  await record("fleet clean");
  note("a failure", JSON.parse((await device.run(["code", "nobody", "--json"])).stderr));
  lines.push(...Object.entries(EXIT_CODES).map(([kind, code]) => `  ${kind}: ${code}`));
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("__snapshots__/json.txt");
});

test("bash completes a command and a flag, and each command has a man page", async () => {
  const [device, pages] = [new Device(), folder()];
  const script = await device.text(["completions", "bash"]);
  const complete = async (...words) => {
    const line = `COMP_WORDS=(assent ${words.join(" ")}); COMP_CWORD=${words.length}`;
    const input = `${script}\n${line}; _assent assent ${words.at(-1)} ${words.at(-2) ?? "assent"}; echo "\${COMPREPLY[*]}"`;
    return (await run("bash", [], { input })).stdout.trim();
  };
  expect([await complete("appr"), await complete("listen", "--appr")]).toEqual([
    "approve approvers",
    "--approve-all",
  ]);
  await device.text(["man-pages", pages]);
  expect(fs.readFileSync(path.join(pages, "assent-fleet-load.1"), "utf8")).toMatch("JUnit");
});

test("the app's packages have the version of the program", async () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, "src-tauri/tauri.conf.json"), "utf8"));
  expect(await new Device().text(["--version"])).toBe(`assent ${version}\n`);
});
