// HOTP, Steam, and keys that are typed in.
import fs from "node:fs";
import { expect, test } from "vitest";
import { codesByPyotp, entry, link } from "../support/exports.js";
import { Device, folder } from "../support/programs.js";
import { atEachCall } from "../support/syscalls.js";

const TIME = 1_700_000_000;
const RFC_4226 = "otpauth://hotp/Door:me?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&counter=0";
const VECTORS = "755224 287082 359152 969429 338314 254676 287922 162583 399871 520489".split(" ");

test("HOTP gives RFC 4226's codes, each once, also to processes that ask together", async () => {
  const device = new Device();
  expect(await device.json(["enroll", RFC_4226])).toMatchObject({ code_kind: "hotp" });
  const codes = await Promise.all(VECTORS.map(() => device.json(["code", "Door"])));
  expect(codes.toSorted((a, b) => a.counter - b.counter).map(({ code }) => code)).toEqual(VECTORS);
  await device.fails(["enroll", RFC_4226], "already_enrolled", "here already");
  expect(await device.json(["code", "Door"])).toMatchObject({ counter: 10, period: 0, next: "" });
});

test("no HOTP code is shown unless its counter has reached the disk", async () => {
  const first = new Device();
  await first.text(["enroll", RFC_4226]);
  const fresh = () => {
    const device = new Device({}, `${folder()}/home`);
    fs.cpSync(first.home, device.home, { recursive: true });
    return device;
  };
  let withheld = 0;
  const check = async (device, { stdout }, where) => {
    if (stdout) expect((await device.json(["code", "Door"])).code, where).toBe(VECTORS[1]);
    else withheld++;
  };
  await atEachCall(["pwrite64", "fdatasync"], "error=EIO", { fresh, args: ["code", "Door"], check });
  expect(withheld).toBeGreaterThan(1);
});

test("each way of writing a Steam link gives PyOTP's letters", async () => {
  const { secret } = entry("Games");
  const [expected] = await codesByPyotp([`otpauth://steam/x?secret=${secret}`], TIME);
  for (const text of [
    `steam://${secret}`,
    `otpauth://steam/Steam:pat?secret=${secret}`,
    `otpauth://totp/Steam:pat?secret=${secret}&issuer=Steam`,
    `otpauth://totp/Games:pat?secret=${secret}&digits=5&encoder=steam`,
  ]) {
    const device = new Device();
    const { id, code_kind } = await device.json(["enroll", text]);
    expect([code_kind, await device.codeAt(id, TIME)], text).toEqual(["steam", expected]);
  }
});

test("a key is typed as a site shows it, and a mistyped one is refused", async () => {
  const [device, mail] = [new Device(), entry("Mail", { digits: 8, period: 60, algorithm: "SHA256" })];
  const input = `${mail.secret.toLowerCase().match(/.{4}/g).join(" ")}\r\n`;
  const flags = [
    "--service",
    "Mail",
    "--user",
    "pat",
    "--digits",
    "8",
    "--period",
    "60",
    "--algorithm",
    "sha256",
  ];
  expect(await device.json(["enroll", "-", ...flags], { input })).toMatchObject({
    label: "Mail",
    user: "pat",
  });
  expect([await device.codeAt("Mail", TIME)]).toEqual(await codesByPyotp([link(mail)], TIME));
  await device.text([
    "enroll",
    "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ",
    "--service",
    "Door",
    "--kind",
    "hotp",
    "--counter",
    "3",
  ]);
  expect(await device.text(["code", "Door"])).toBe(`${VECTORS[3]}\n`);

  await device.fails(["enroll", mail.secret], "bad_link", /bare key.*--service/);
  for (const typo of ["GEZDGNBVGY3TQ0JQ", "GEZDGNBVGY3TQOJQG", "GEZDGNBV"])
    await device.fails(["enroll", typo, "--service", "Shop"], "bad_link", /^(?!.*GEZD).*mistyped/);
  await device.fails(["enroll", mail.secret, "--service", "Shop", "--counter", "3"], "usage", "Only HOTP");
  expect(await device.json(["accounts"])).toHaveLength(2);
});
