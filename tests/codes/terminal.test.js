// Getting a code in a terminal.
import path from "node:path";
import { expect, test } from "vitest";
import { startDesktop } from "../support/desktop.js";
import { entry, links } from "../support/exports.js";
import { ASSENT, Device, ENV, file, run } from "../support/programs.js";

const DOOR = entry("Door", { type: "hotp", counter: 5, period: undefined });

async function everyday() {
  const device = new Device();
  const entries = [
    ...["Cloudflare", "Cr\u00e9dit Nord", "GitHub", "GitLab"].map((name) => entry(name)),
    DOOR,
  ];
  await device.text(["import", file("list.txt", links(entries)), "--yes"]);
  return device;
}

test("a part of a name gives a code, but changes nothing", async () => {
  const device = await everyday();
  for (const [part, name] of [
    ["cloud", "Cloudflare"],
    ["CREDIT", "Cr\u00e9dit Nord"],
  ])
    expect(await device.codeAt(part, 1_900_000_000)).toMatch(
      new RegExp(`^(?=\\d{6})${await device.codeAt(name, 1_900_000_000)}$`),
    );
  await device.fails(["code", "git"], "ambiguous_account", /GitHub.*GitLab/);
  for (const args of [
    ["unenroll", "cloud"],
    ["set", "cloud", "--label", "x"],
  ])
    await device.fails(args, "unknown_account", /cloud/);
  await device.fails(["rename", "Cloudflare", "x"], "unsupported", /set \S+ --label/);
});

test("the list has every code with its seconds, and spends no counter", async () => {
  const device = await everyday();
  expect(await device.text(["code"])).toMatch(/Cloudflare .* \d{6} +\d+ s\n[^]*Door .* - +-/);
  expect(await device.json(["code", "Door"])).toMatchObject({ counter: 5 });
});

test("--copy fills a real clipboard, and spends no counter where there is none", async () => {
  const [device, { env }] = [await everyday(), await startDesktop()];
  await device.fails(["code", "Door", "--copy"], "unsupported", /clipboard/);
  const { code, counter } = await device.json(["code", "Door", "--copy"], { env: { DISPLAY: env.DISPLAY } });
  expect(counter).toBe(5);
  expect((await run("xclip", ["-o", "-selection", "clipboard"], { env })).stdout).toBe(code);
});

test("bash completes the names of accounts", async () => {
  const device = await everyday();
  const script = `source <(assent completions bash); COMP_WORDS=(assent code Git); COMP_CWORD=2
    _assent assent Git code; printf '%s\\n' "\${COMPREPLY[@]}"`;
  const env = { ...device.env, PATH: `${path.dirname(ASSENT)}:${ENV.PATH}` };
  expect((await run("bash", ["-c", script], { env })).stdout).toBe("GitHub\nGitLab\n");
});
