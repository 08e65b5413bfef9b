// More ways in: four other authenticators, any password manager's CSV, and a picture of several codes.
import { expect, test } from "vitest";
import { codesByPyotp, ENTRIES, entry, HUSH, link, PASSWORD } from "../support/exports.js";
import { andOtp, freeOtp, raivo, stratum } from "../support/more-exports.js";
import { qr, screen } from "../support/pictures.js";
import { Device, file } from "../support/programs.js";

const TIME = 1_900_000_000;
const NO_STEAM = ENTRIES.filter((it) => it.type !== "steam");
const withPassword = { env: { ASSENT_FILE_PASSWORD: PASSWORD } };

async function expectCodes(device, entries) {
  const codes = [];
  for (const { issuer } of entries) codes.push(await device.codeAt(issuer, TIME));
  expect(codes).toEqual(await codesByPyotp(entries.map(link), TIME));
}

test.for([
  ["andOTP", ENTRIES, (it) => andOtp(it)],
  ["andOTP, encrypted", ENTRIES, (it) => andOtp(it, PASSWORD), "wrong_file_password"],
  // Nothing marks such a file, so with a wrong password it can't be told from any other.
  [
    "andOTP, encrypted the older way",
    ENTRIES,
    (it) => andOtp(it, PASSWORD, { older: true }),
    "unknown_format",
  ],
  ["FreeOTP+", NO_STEAM, freeOtp],
  ["Raivo", NO_STEAM, (it) => raivo(it)],
  ["Raivo, in its archive", NO_STEAM, (it) => raivo(it, PASSWORD), "wrong_file_password"],
  ["Stratum", ENTRIES, (it) => stratum(it)],
  ["Stratum, encrypted", ENTRIES, (it) => stratum(it, PASSWORD), "wrong_file_password"],
  [
    "Stratum, encrypted the older way",
    ENTRIES,
    (it) => stratum(it, PASSWORD, { older: true }),
    "wrong_file_password",
  ],
])("%s gives the codes that PyOTP does", async ([, entries, write, refusal]) => {
  const [device, args] = [new Device(), ["import", file("export", await write(entries)), "--yes"]];
  if (refusal)
    await device.fails(args, refusal, /password/, { env: { ASSENT_FILE_PASSWORD: "not this one" } });
  expect((await device.json(args, withPassword)).skipped).toEqual([]);
  await expectCodes(device, entries);
});

test.for([andOtp, stratum])("groups are kept, and filter the lists", async (write) => {
  const device = new Device();
  const entries = [entry("Mail", { groups: ["Work", "Daily"] }), entry("Shop")];
  await device.text(["import", file("export", write(entries)), "--yes"]);
  for (const command of ["accounts", "code"])
    expect(await device.json([command, "--group", "work"])).toMatchObject([{ label: "Mail" }]);
});

const [MAIL, SHOP] = [entry("Mail"), entry("Shop")];
test.for([
  [
    "KeePassXC",
    "Group,Title,Username,Password,URL,Notes,TOTP,Icon",
    (it) => `Root,${it.issuer},pat,${HUSH},${HUSH},${HUSH},${link(it)},0`,
  ],
  [
    "1Password",
    "Title,Url,Username,Password,OTPAuth,Favorite,Archived,Tags,Notes",
    (it) => `${it.issuer},${HUSH},pat,${HUSH},${it.secret},false,false,${HUSH},${HUSH}`,
  ],
  [
    "Apple Passwords",
    "Title,URL,Username,Password,Notes,OTPAuth",
    (it) => `${it.issuer},${HUSH},pat,${HUSH},${HUSH},${link(it)}`,
  ],
  ["an unknown manager", "Name,Secret word,Second step", (it) => `${it.issuer},${HUSH},${link(it)}`],
])("the CSV of %s gives its codes, and nothing else is kept", async ([, header, row]) => {
  const device = new Device();
  const said = await device.run([
    "import",
    file("export.csv", `${header}\n${row(MAIL)}\n${row(SHOP)}\n`),
    "--yes",
  ]);
  await expectCodes(device, [MAIL, SHOP]);
  expect(said.stdout + said.stderr + (await device.text(["accounts", "--json"]))).not.toMatch(HUSH);
});

test("a password that looks like a key is not taken for one", async () => {
  const csv = file("export.csv", `Title,Username,Password\nMail,pat,${MAIL.secret}\n`);
  const device = new Device();
  expect((await device.run(["import", csv, "--yes"])).code).not.toBe(0);
  expect(await device.json(["accounts"])).toEqual([]);
});

test("a picture with several QR codes gives them all", async () => {
  const entries = [MAIL, SHOP, entry("Bank")];
  const placed = await Promise.all(entries.map(async (it, at) => [await qr(link(it)), 20 + at * 400, 40]));
  const device = new Device();
  await device.text(["import", file("all.png", await screen(1260, 460, "white", ...placed)), "--yes"]);
  await expectCodes(device, entries);
});
