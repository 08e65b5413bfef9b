// Other apps' files, written by code that is not Assent's.
import fs from "node:fs";
import { expect, test } from "vitest";
import * as apps from "../support/exports.js";
import { codesByPyotp, ENTRIES, entry, HUSH, link, links, many, PASSWORD } from "../support/exports.js";
import { qr } from "../support/pictures.js";
import { ASSENT, canMount, Device, EXIT_CODES, file, folder, run } from "../support/programs.js";
import { traced } from "../support/syscalls.js";

const TIME = 1_700_000_000;
const saved = (content) =>
  file("export", content.constructor === Object ? JSON.stringify(content, null, 2) : content);
const withPassword = (password = PASSWORD) => new Device({ ASSENT_FILE_PASSWORD: password });
const labels = async (device) => (await device.json(["accounts"])).map(({ label }) => label);
const issuers = (entries) => entries.map(({ issuer }) => issuer);
const FOR_GOOGLE = [ENTRIES[0], ENTRIES[1], ENTRIES[3]];
const ENCRYPTED = [
  ["Aegis", apps.aegis],
  ["2FAS", apps.twoFas],
  ["Ente Auth", apps.ente],
  ["Bitwarden", apps.bitwarden],
  ["Bitwarden", (entries, password) => apps.bitwarden(entries, password, 1)],
  ["Proton Authenticator", apps.proton],
];

test.for([
  ["Google Authenticator", apps.google, FOR_GOOGLE],
  ["a list of links", links],
  ["a list of links", apps.ente],
  ["Aegis", apps.aegis],
  ["2FAS", apps.twoFas],
  ["Bitwarden", apps.bitwarden],
  ["Bitwarden", apps.bitwardenCsv],
  ["Proton Authenticator", apps.proton],
  ...ENCRYPTED.map(([name, write]) => [name, (entries) => write(entries, PASSWORD)]),
])("%# %s gives PyOTP's codes, and nothing the second time", async ([name, write, entries = ENTRIES]) => {
  const [device, source] = [withPassword(), saved(write(entries))];
  const report = await device.json(["import", source]);
  expect(report).toMatchObject({
    formats: [name],
    added: entries.map(({ issuer, user, type }) => ({ label: issuer, user, code_kind: type })),
    skipped: [],
  });
  const codes = await Promise.all(report.added.map(({ id }) => device.codeAt(id, TIME)));
  expect(codes).toEqual(await codesByPyotp(entries.map(link), TIME));
  expect(await device.json(["import", source])).toMatchObject({
    added: [],
    skipped: entries.map(() => ({ reason: "already_here" })),
  });
  expect(await labels(device)).toEqual(issuers(entries));
});

test.for(ENCRYPTED)("%# %s: a wrong password or a cut file changes nothing", async ([, write]) => {
  const [device, text] = [withPassword("another"), JSON.stringify(write(ENTRIES, PASSWORD))];
  const good = saved(links(ENTRIES));
  await device.fails(["import", good, saved(text)], "wrong_file_password", "password is wrong");
  await device.fails(["import", saved(text)], "wrong_file_password", "Set ASSENT_FILE_PASSWORD", {
    env: { ASSENT_FILE_PASSWORD: "" },
  });
  await device.fails(["import", good, saved(text.slice(0, -40))], "bad_file", "cut short");
  expect(fs.existsSync(device.home)).toBe(false);
});

test("a newer version, a changed vault, a costly file and another format are each named", async () => {
  const device = withPassword(PASSWORD.normalize("NFD"));
  const [vault, ente] = [apps.aegis(ENTRIES, PASSWORD), apps.ente(ENTRIES, PASSWORD)];
  const slots = (change, count = 1) => ({
    ...vault,
    header: { ...vault.header, slots: Array(count).fill({ ...vault.header.slots[1], ...change }) },
  });
  const costly = "more than any app uses";
  for (const [content, kind, message] of [
    [{ ...vault, version: 2 }, "bad_file", "version 2"],
    [{ ...apps.aegis([]), db: { version: 4 } }, "bad_file", "version 4"],
    [{ schemaVersion: 5 }, "bad_file", "version 5"],
    [{ ...ente, version: 2 }, "bad_file", "version 2"],
    [{ version: 2, entries: [] }, "bad_file", "version 2"],
    [apps.google(FOR_GOOGLE, 0, 1, 3), "bad_file", "version 3"],
    [{ ...vault, db: vault.db.slice(8) }, "bad_file", "password is right, but"],
    [slots({ type: 2 }), "bad_file", "Only the app that wrote"],
    [{ encrypted: true, items: [] }, "bad_file", "Only the app that wrote"],
    [slots({ n: 2 ** 30 }), "too_large", costly],
    [slots({ p: 2 ** 20 }), "too_large", costly],
    [slots({}, 500), "too_large", costly],
    [{ ...ente, kdfParams: { ...ente.kdfParams, memLimit: 2 ** 32 } }, "too_large", costly],
    [{ ...ente, kdfParams: { ...ente.kdfParams, memLimit: 8192, opsLimit: 2 ** 20 } }, "too_large", costly],
    [{ ...apps.bitwarden([], PASSWORD), kdfIterations: 2 ** 32 + 1 }, "too_large", costly],
    [Buffer.alloc(64 * 2 ** 20 + 1, " "), "too_large", "64 MiB"],
    [{ accounts: [], folders: [] }, "unknown_format", /Google.*links.*Aegis, 2FAS, Ente.*Bitwarden.*Proton/],
    [Buffer.from([80, 75, 3, 4, 200, 0, 1]), "unknown_format", "Aegis"],
    ["", "unknown_format", "Aegis"],
  ])
    await device.fails(["import", saved(content)], kind, message);
  expect(fs.existsSync(device.home)).toBe(false);

  // The most that Ente and Bitwarden ask for passes the limits, and so gets as far as its password.
  const most = { kdfType: 1, kdfMemory: 1024, kdfIterations: 10, kdfParallelism: 16 };
  for (const content of [
    { ...ente, kdfParams: { ...ente.kdfParams, memLimit: 2 ** 30, opsLimit: 4 } },
    { ...apps.bitwarden([], PASSWORD), ...most },
  ])
    await new Device().fails(["import", saved(content)], "wrong_file_password", "is encrypted");
  const icons = many(40).map((it) => ({ ...it, icon: "A".repeat(200_000) }));
  expect((await device.json(["import", saved(vault), saved(apps.aegis(icons))])).added).toHaveLength(45);
});

test("each entry that is skipped is named with its reason, and the others are added", async () => {
  const device = new Device();
  const odd = [
    entry("Old", { type: "motp" }),
    entry("Weak", { algorithm: "MD5" }),
    entry("Long", { digits: 10 }),
  ];
  const typed = entry("Typed", { secret: "GEZDGNBVGY3TQOJQG" });
  const files = [
    apps.aegis([...odd, ENTRIES[0], { ...ENTRIES[0], issuer: "Copy\u202e" }, typed, { issuer: 7 }]),
    apps.ente([entry("Binned", { trashed: true })]),
    "otpauth://pipush/PIPU1?url=https://example.test&issuer=Work\notpauth://hotp/Gate?secret=GEZDGNBVGY3TQOJQ\n",
  ];
  const text = await device.text(["import", ...files.map(saved)]);
  expect(text.match(/^Skipped .*/gm)).toEqual(
    [
      /Old \(pat.*kind that Assent does not know/,
      /Weak.*algorithm/,
      /Long.*digits/,
      /#7: its fields/,
      /Copy\[U\+202E\].*earlier entry/,
      /Binned.*trash/,
      /Work.*invitation/,
      /Gate.*no counter/,
    ].map((line) => expect.stringMatching(line)),
  );
  expect(await labels(device)).toEqual(["Mail", "Typed"]);
  expect([await device.codeAt("Typed", TIME)]).toEqual(
    await codesByPyotp([link({ ...typed, secret: typed.secret.slice(0, 16) })], TIME),
  );
});

test("Google's parts come as links or pictures in any order, and the missing ones are named", async () => {
  const [device, entries] = [new Device(), many(32)];
  const parts = [0, 1, 2, 3].map((index) =>
    apps.google(entries.slice(index * 8, index * 8 + 8), index, 4, 2),
  );
  const [one, two, three, four] = [
    await qr(parts[0]),
    decodeURIComponent(parts[1]),
    await qr(parts[2]),
    parts[3],
  ].map(saved);
  await device.fails(["import", three, one, one], "missing_parts", /Parts 2, 4 of 4.*--partial/);
  await device.fails(["enroll", one], "bad_link", /Google Authenticator.*assent import/);
  expect(fs.existsSync(device.home)).toBe(false);
  const report = await device.json(["import", four, one, three, one, two]);
  expect(report).toMatchObject({ skipped: [], missing_parts: [] });
  expect((await labels(device)).sort()).toEqual(issuers(entries).sort());
  expect(await new Device().json(["import", two, "--partial"])).toMatchObject({
    added: { length: 8 },
    missing_parts: [{ numbers: [1, 3, 4], count: 4 }],
  });
});

test("of a password manager's file nothing but the codes is printed or kept", async () => {
  const device = withPassword();
  const json = JSON.stringify(
    apps.bitwarden([...ENTRIES, entry("Slip", { totp: `https://${HUSH}.test/?${HUSH}` })]),
  );
  const shifted = `name,login_username,login_password,login_totp\nA, Inc,pat,${HUSH.repeat(4)},\n`;
  let printed = "";
  for (const content of [
    json,
    json.replace('"folders":[]', `"folders":[${HUSH}]`),
    json.replace('"encrypted":false', `"encrypted":"${HUSH}"`),
    json.replace('"name":"Mail"', `"name":{"${HUSH}":1}`),
    apps.bitwardenCsv(ENTRIES),
    shifted,
    JSON.stringify(apps.bitwarden([entry("Twice", { totp: `otpauth://totp/a?${HUSH}=1&${HUSH}=2` })])),
  ]) {
    const { stdout, stderr } = await device.run(["import", saved(content), "-vv"]);
    printed += stdout + stderr;
  }
  expect(printed).toMatch(/Skipped Slip[^]*not JSON[^]*wrong kind[^]*more cells[^]*Skipped Twice/);
  const backup = `${folder()}/backup`;
  await device.text(["export", backup]);
  const kept = apps.openAegis(JSON.parse(fs.readFileSync(backup)), PASSWORD);
  expect(kept.entries).toHaveLength(ENTRIES.length);
  expect(printed + JSON.stringify(kept)).not.toMatch(new RegExp(HUSH, "i"));
  for (const { secret } of ENTRIES) expect(printed).not.toMatch(secret);
});

test("text is read as Windows, a spreadsheet or a mail saves it, or is refused", async () => {
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const utf16 = (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le");
  const ids = async (device, content) =>
    (await device.json(["import", saved(content), "--dry-run"])).skipped.map((it) => it.reason);
  const device = new Device();
  await device.text(["import", saved(links(ENTRIES))]);
  for (const content of [
    utf16(links(ENTRIES)),
    `\ufeff${crlf(links(ENTRIES))}`,
    `# my codes\n\n${links(ENTRIES).replace(/.+/g, '"$&";;')}`,
    utf16(JSON.stringify(apps.aegis(ENTRIES), null, 2)),
    `\ufeff${crlf(apps.bitwardenCsv(ENTRIES, ";"))}`,
    `sep=;\n${apps.bitwardenCsv(ENTRIES, ";")}`,
    utf16(apps.bitwardenCsv(ENTRIES, "\t")),
    apps.bitwardenCsv(ENTRIES).trim(),
    links(ENTRIES).replace(/secret=.{12}/g, "$&\n"),
  ])
    expect(await ids(device, content), `${content}`).toEqual(ENTRIES.map(() => "already_here"));
  await device.fails(
    ["import", saved(Buffer.from(apps.bitwardenCsv(ENTRIES), "latin1"))],
    "bad_file",
    "Save it as UTF-8",
  );
  for (const text of [links(ENTRIES).slice(0, -60), apps.bitwardenCsv(ENTRIES).slice(0, -9)])
    await device.fails(["import", saved(text)], "bad_file", "cut short");
});

test("a person is asked for the password, sees a preview, and can say no", async () => {
  const [device, vault] = [new Device(), saved(apps.aegis(ENTRIES, PASSWORD))];
  for (const [answer, added] of [
    ["", []],
    ["y", issuers(ENTRIES)],
  ]) {
    const terminal = device.inTerminal(`import ${vault}`);
    await terminal.answer("Password of", "a slip");
    await terminal.answer(/password is wrong[^]*Password of/, PASSWORD);
    await terminal.answer(/Payroll[^]*Add 5 codes\?/, answer);
    expect((await terminal.ended).code).toBe(0);
    expect(await labels(device)).toEqual(added);
  }
});

test("an import that is killed or fails anywhere leaves all of its codes or none", async () => {
  const [source, seen] = [saved(links(many(100))), new Set()];
  const first = new Device();
  await first.text(["enroll", link(ENTRIES[0])]);
  const kill = "signal=KILL";
  for (const [call, fault, times] of [
    ["openat", kill, [120, 300, 500]],
    ["write", "error=ENOSPC", [5, 150]],
    ["syncfs", kill, [1]],
    ["syncfs", "error=EIO", [1]],
    ["pwrite64", kill, [1, 2, 3, 4]],
    ["fdatasync", kill, [1, 2, 3]],
    ["rename", kill, [3, 100]],
    ["rename", "error=EIO", [100]],
  ])
    for (const when of times) {
      const device = new Device({}, `${folder()}/home`);
      fs.cpSync(first.home, device.home, { recursive: true });
      const { code } = await traced(device, ["import", source], call, { inject: `${fault}:when=${when}` });
      const accounts = await device.json(["accounts"]);
      const where = `${fault} at ${call} ${when}`;
      expect(code === 0 ? [101] : fault === kill ? [1, 101] : [1], where).toContain(accounts.length);
      expect(
        accounts.filter(({ problem }) => problem),
        where,
      ).toEqual([]);
      if (code !== 0) seen.add(accounts.length);
      expect((await device.json(["import", source])).added, where).toHaveLength(101 - accounts.length);
    }
  expect([...seen].sort()).toEqual([1, 101]);
});

test.runIf(canMount)("an import that the disk has no room for adds nothing", async () => {
  const device = new Device();
  await device.text(["enroll", link(ENTRIES[0])]);
  const script = `mount -t tmpfs -o size=6m none "$1" && cp -a "$ASSENT_HOME" "$1/home" && export ASSENT_HOME="$1/home"
    "$2" import "$3"; echo $?; "$2" accounts | wc -l`;
  const args = ["-rm", "sh", "-c", script, "sh", folder(), ASSENT, saved(links(many(600)))];
  expect((await run("unshare", args, { env: device.env })).stdout).toBe(`${EXIT_CODES.disk_full}\n2\n`);
});
