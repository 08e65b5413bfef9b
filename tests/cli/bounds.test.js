// Each input ends with a result or a refusal, within a cap on memory and on processor time.
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import sharp from "sharp";
import { expect, test } from "vitest";
import { bitwardenCsv, entry, link } from "../support/exports.js";
import { ASSENT, Device, file, run, start } from "../support/programs.js";
import { enrolled } from "../support/sandbox.js";

function thinPng(width) {
  const chunk = (type, data) => {
    const [body, size, sum] = [Buffer.concat([Buffer.from(type), data]), Buffer.alloc(4), Buffer.alloc(4)];
    size.writeUInt32BE(data.length);
    sum.writeUInt32BE(zlib.crc32(body));
    return Buffer.concat([size, body, sum]);
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0]);
  header.writeUInt32BE(width);
  const pixels = zlib.deflateSync(Buffer.alloc(1 + width / 8));
  const chunks = [chunk("IHDR", header), chunk("IDAT", pixels), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), ...chunks]);
}

function finderSquares() {
  const shade = (_, at) => {
    const ring = Math.max(...[at % 1000, Math.floor(at / 1000)].map((it) => Math.abs(((it >> 1) % 8) - 3)));
    return ring === 2 || ring === 4 ? 255 : 0;
  };
  const raw = { width: 1000, height: 1000, channels: 1 };
  return sharp(Uint8Array.from({ length: 1e6 }, shade), { raw })
    .png()
    .toBuffer();
}

const HEADER = `${bitwardenCsv([]).split("\n")[0]}\n`;

test.for([
  ["a picture of one long row", () => thinPng(60e6), "too_large"],
  ["a picture of finder squares", finderSquares, "too_large"],
  ["60 million commas", () => HEADER + ",".repeat(60e6), "too_large"],
  ["60 million empty rows", () => HEADER + "\n".repeat(60e6), "too_large"],
])("%s is refused", async ([, make, kind]) => {
  const device = new Device();
  device.command = ["prlimit", "--data=500000000", "--cpu=60", ASSENT];
  await device.fails(["import", file("input", await make()), "--yes"], kind, /./);
});

test("a huge secret is skipped, and a huge label is cut", async () => {
  const device = new Device();
  const csv = bitwardenCsv([entry("Huge", { secret: "AB".repeat(500_000) }), entry("Mail")]);
  expect(await device.json(["import", file("in.csv", csv), "--yes"])).toMatchObject({
    added: [{ label: "Mail" }],
    skipped: [{}],
  });
  const { label } = await device.json(["enroll", "-"], { input: link(entry("x".repeat(100_000))) });
  expect(label.length).toBeLessThanOrEqual(256);
});

test("a holder of the home that does nothing is not waited for, and is named", async () => {
  const device = new Device();
  await device.text(["lock", "file"]);
  const holding = [path.join(device.home, "turn.lock"), "sh", "-c", "echo held; cat"];
  await start("flock", holding, { input: null }).says("held");
  await device.fails(["accounts"], "home_busy", "suspended");
});

test("a clock before 1970 is refused, with no panic", async () => {
  const device = new Device({ FAKETIME_DONT_FAKE_MONOTONIC: "1" });
  await device.text(["enroll", link(entry("Mail"))]);
  const { code, stderr } = await run("faketime", ["1969-06-01", ASSENT, "code", "Mail"], device);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: .*1970/)]);
  expect(fs.existsSync(device.home)).toBe(true);
});

test("clearing history gives its space back, and keeps the account", async () => {
  const { sandbox, device, account } = await enrolled({ enroll: ["--key", "es256"] });
  const megabytes = () => Object.values(device.files()).reduce((sum, it) => sum + it.length, 0) / 1e6;
  const listening = device.start(["listen", "--approve-all", "--json", "--count", "40"]);
  const authorization_details = [{ type: "note", text: "word ".repeat(10_000) }];
  for (let count = 0; count < 40; count++)
    await sandbox.send({ binding_message: "Go", authorization_details });
  expect((await listening.ended).code).toBe(0);
  expect(megabytes()).toBeGreaterThan(4);
  await device.text(["history", "--clear"]);
  expect(megabytes()).toBeLessThan(1);
  expect(await device.json(["accounts"])).toMatchObject([{ id: account.id }]);
});
