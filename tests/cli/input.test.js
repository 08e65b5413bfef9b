import zlib from "node:zlib";
import QRCode from "qrcode";
import sharp from "sharp";
import { expect, test } from "vitest";
import { everyKindOfClient } from "../support/keys.js";
import { photo, qr, screen } from "../support/pictures.js";
import { Device, file, run } from "../support/programs.js";
import { enrolled, startSandbox, USER } from "../support/sandbox.js";

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);
const ENCODINGS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16 as PowerShell writes it": (text) =>
    Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}\r\n`, "utf16le"),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-32": (text) => utf32(`\ufeff${text}`),
};

test("a push file and a config mean the same in every encoding and line ending", async () => {
  const { sandbox, device } = await enrolled();
  const push = JSON.stringify(
    { ...(await sandbox.ask()).push, l: { n: "São Paulo" }, unknown: [1] },
    null,
    2,
  );
  const clean = await device.json(["show", file("push.json", push)]);
  expect(clean.place).toBe("São Paulo");
  for (const [name, encode] of Object.entries(ENCODINGS)) {
    expect(await device.json(["show", file("push.json", encode(push))]), name).toEqual(clean);
    const config = file("sandbox.toml", encode('# Ours\n[[clients]]\nid = "café"\nsecret = "s"\n'));
    expect((await startSandbox(["--config", config])).client_id, name).toBe("café");
  }
  await device.fails(
    ["show", file("push.json", Buffer.from(push, "latin1"))],
    "bad_file",
    /line \d+ is not UTF-8.*Save it as UTF-8/,
  );
});

test("input past a limit is refused without being read to its end", async () => {
  const device = new Device();
  await device.fails(["show", "/dev/zero"], "too_large", "256 KiB");
  await device.fails(["enroll", "/dev/zero"], "too_large", "256 KiB");
  await device.fails(["sandbox", "--config", "/dev/zero"], "too_large", "1 MiB");
  await device.fails(["show", "-"], "bad_push", "32 levels", {
    input: "[".repeat(100_000) + "]".repeat(100_000),
  });
  const huge = await qr("x");
  [16, 20].forEach((at) => huge.writeUInt32BE(8001, at));
  huge.writeUInt32BE(zlib.crc32(huge.subarray(12, 29)), 29);
  await device.fails(["enroll", file("huge.png", huge)], "too_large", "64 megapixels");
});

test.for([
  ["a plain PNG", (uri) => qr(uri)],
  ["one pixel a square, with no border", (uri) => qr(uri, { scale: 1, margin: 0 })],
  ["a clear background", (uri) => qr(uri, { color: { light: "#00000000" } })],
  [
    "a JPEG",
    async (uri) =>
      sharp(await qr(uri))
        .jpeg({ quality: 35 })
        .toBuffer(),
  ],
  [
    "a WebP",
    async (uri) =>
      sharp(await qr(uri))
        .resize(211)
        .webp()
        .toBuffer(),
  ],
  [
    "a 4K screenshot with another code",
    async (uri) =>
      screen(
        3840,
        2160,
        "#eee",
        [await qr("https://example.com/app"), 300, 300],
        [await qr(uri, { scale: 3 }), 2500, 1400],
      ),
  ],
  [
    "a screenshot in dark mode",
    async (uri) =>
      screen(1920, 1080, "#181818", [
        await qr(uri, { scale: 4, color: { dark: "#ddd", light: "#181818" } }),
        800,
        400,
      ]),
  ],
  [
    "a dark page, with no quiet zone",
    async (uri) =>
      screen(
        1280,
        800,
        "#000",
        [await qr(uri, { margin: 0 }), 500, 300],
        [await screen(900, 30, "#ddd"), 100, 90],
      ),
  ],
  ["a photo", async (uri) => photo(await qr(uri))],
])("a QR code is read from %s", async ([, draw]) => {
  const sandbox = await startSandbox();
  expect(
    await new Device().json(["enroll", file("picture", await draw(await sandbox.uri())), "--key", "es256"]),
  ).toMatchObject({ user: USER });
});

test("a picture of something else says what it is, and keeps its secrets", async () => {
  const device = new Device();
  const fails = async (picture, kind, message) =>
    device.fails(["enroll", file("picture.png", await picture)], kind, message);
  await fails(qr("https://example.com/?token=hush"), "bad_link", /^(?!.*hush).*web address at example\.com/);
  await fails(qr("WIFI:T:WPA;S:home;P:hush;;"), "bad_link", /^(?!.*hush).*Wi-Fi/);
  await fails(qr("otpauth-migration://offline?data=hush"), "bad_link", "Google Authenticator");
  await fails(screen(900, 400, "#fff"), "no_qr_code", "No QR code");
  await fails((await qr("x")).subarray(0, 60), "bad_file", "can't be read");
  const [one, two] = await Promise.all(
    ["MFRGG", "MFRGI"].map((secret) => qr(`otpauth://totp/a?secret=${secret}`)),
  );
  await fails(screen(900, 400, "#fff", [one, 50, 50], [two, 500, 50]), "bad_link", "several");
});

test("a file of another kind is named, with what to do", async () => {
  const { at } = await everyKindOfClient();
  const p12 = ["pkcs12", "-export", "-in", at("client.crt"), "-inkey", at("client.key"), "-passout", "pass:"];
  await run("openssl", [...p12, "-out", at("client.p12")]);
  const device = new Device();
  for (const [source, kind, message] of [
    [
      file("code", Buffer.concat([Buffer.from("BM"), Buffer.from([70, 1, 0, 0]), Buffer.alloc(64)])),
      "bad_file",
      /BMP.*Save it as PNG/,
    ],
    [file("code", "%PDF-1.7\n"), "bad_file", /PDF.*screenshot/],
    [file("code", await QRCode.toString("x", { type: "svg" })), "bad_file", /SVG.*screenshot/],
    [at("client.p12"), "bad_file", /\.p12.*openssl pkcs12/],
    ["phonefactor://activate_account?code=1", "bad_link", /Microsoft.*different authenticator/],
    ["GEZDGNBVGY3TQOJQ", "bad_link", /bare key.*secret=KEY/],
  ])
    await device.fails(["enroll", source], kind, message);
  const config = file("sandbox.toml", `[[clients]]\nid = "a"\npublic_key_file = "${at("client.p12")}"`);
  await device.fails(["sandbox", "--config", config], "bad_config", /\.p12.*openssl pkcs12/);
});

test("a certificate serves as a client's public key, also behind its private key", async () => {
  const { at, pem } = await everyKindOfClient();
  for (const key of [at("client.crt"), file("both.pem", pem("client.key") + pem("client.crt"))]) {
    const config = file("sandbox.toml", `[[clients]]\nid = "a"\npublic_key_file = "${key}"`);
    const { url } = await startSandbox(["--config", config, "--simulate", "--interval", "0"]);
    const ask = (name) => [
      "request",
      "--domain",
      url,
      "--client-id",
      "a",
      "--user",
      USER,
      "--binding-message",
      "1",
      "--key-file",
      at(name),
    ];
    expect((await new Device().json(ask("client.key"))).claims.sub).toBe(USER);
    await new Device().fails(ask("other.key"), "refused", "invalid_client");
  }
});

test("listen --stdin takes each form that approve takes, and goes on after a line that was cut", async () => {
  const { sandbox, device } = await enrolled({ enroll: ["--key", "es256"] });
  const indented = (value) => JSON.stringify(value, null, 2);
  const forms = [
    ...Object.values(ENCODINGS).map((encode) => (push) => encode(indented({ data: push }))),
    (push) => indented([push]),
    (push) => JSON.stringify(JSON.stringify(push)),
    (push) => `{"data": {"cut":\n${JSON.stringify(push)}`,
    (push) => `[main] starting {\n${indented(push)}`,
  ];
  for (const form of forms) {
    const { id, push } = await sandbox.ask();
    await device.text(["listen", "--stdin", "--approve-all"], { input: form(push) });
    expect(await sandbox.status(id), `${form(push)}`).toBe("approved");
  }
});

test("two workspaces of one service are told apart", async () => {
  const device = new Device();
  for (const [workspace, secret] of [
    ["Sales", "MFRGG"],
    ["Support", "MFRGI"],
  ])
    await device.text(["enroll", `otpauth://totp/Chat%20(${workspace}):pat?secret=${secret}&issuer=Chat`]);
  expect(await device.json(["accounts"])).toMatchObject([
    { label: "Chat (Sales)" },
    { label: "Chat (Support)" },
  ]);
});
