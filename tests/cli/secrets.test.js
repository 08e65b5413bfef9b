import { generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { Device } from "../support/programs.js";
import { API, PAYMENT, startSandbox, USER } from "../support/sandbox.js";
import { freePort, reply, startServer } from "../support/server.js";

/** How bytes look if they are stored unsealed: raw, as a JSON array, or anywhere inside base64. */
function spellings(bytes) {
  const inBase64 = [0, 1, 2].map((skip) => bytes.subarray(skip, skip + 15).toString("base64"));
  return [bytes, [...bytes].join(","), ...inBase64];
}

function fromBase32(text) {
  const bits = [...text].map((letter) =>
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"),
  );
  return Buffer.from(
    bits
      .join("")
      .match(/.{8}/g)
      .map((byte) => parseInt(byte, 2)),
  );
}

test("the search would find a key or a code's secret as the home writes them before sealing", () => {
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const key = privateKey.export({ type: "pkcs8", format: "der" }).toString("base64");
  const unsealed = Buffer.from(JSON.stringify({ key, secret: [...Buffer.from("12345678901234567890")] }));
  const modulus = Buffer.from(privateKey.export({ format: "jwk" }).n, "base64url");
  for (const bytes of [modulus, fromBase32("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ")])
    expect(spellings(bytes).some((spelling) => unsealed.includes(spelling))).toBe(true);
});

test("no key, secret or token is in the most verbose logs, or unsealed in the home", async () => {
  // A relay in front of the sandbox sees every secret that crosses the wire.
  const replies = [];
  const relay = await startServer(async ({ method, url, headers }, body, response) => {
    const { authorization = "", "mfa-dpop": proof = "", "content-type": kind = "" } = headers;
    const answer = await fetch(behind + url, {
      method,
      body: body || undefined,
      headers: { authorization, "mfa-dpop": proof, "content-type": kind },
    });
    if (url !== "/sandbox/stream")
      return reply(response, answer.status, replies[replies.push(await answer.text()) - 1]);
    answer.body.pipeTo(new WritableStream({ write: (chunk) => void response.write(chunk) })).catch(() => {});
  });
  const port = await freePort();
  const behind = `http://127.0.0.1:${port}`;
  const sandbox = await startSandbox(["-vv", "--listen", `127.0.0.1:${port}`, "--url", relay.url]);
  const device = new Device({
    ASSENT_PASSPHRASE: "a passphrase to look for",
    ASSENT_CLIENT_SECRET: sandbox.client_secret,
  });
  const logs = [];
  const verbose = async (args, options) => {
    const { code, stderr, stdout } = await device.run([...args, "-vv", "--json"], options);
    expect(code, stderr).toBe(0);
    logs.push(stderr);
    return stdout;
  };

  const { ticket, uri } = await sandbox.control("enrollments", { user_id: USER });
  await verbose(["enroll", "-"], { input: uri });
  const request = [
    "request",
    "--domain",
    relay.url,
    "--client-id",
    sandbox.client_id,
    "--user",
    USER,
    "--binding-message",
    "Look for me",
    "--audience",
    API,
  ];
  const asked = verbose([
    ...request,
    "--scope",
    "openid offline_access",
    "--authorization-details",
    JSON.stringify([PAYMENT]),
  ]);
  await verbose(["listen", "--approve-all", "--count", "1"]);
  const tokens = JSON.parse(await asked);
  await sandbox.ask();
  await verbose(["listen", "--count", "1"]);
  for (const args of [["code", USER], ["rename", USER, "Other"], ["history"]]) await verbose(args);
  const home = Buffer.concat(Object.values(device.files()));
  const pushes = await sandbox.pushes();
  await verbose(["unenroll", USER]);
  const log = logs.join("") + sandbox.process.stderr;
  expect(log).toMatch("DEBUG");

  const enrollment = JSON.parse(replies.find((text) => text.includes("recovery_code")));
  const sent = JSON.parse(relay.seen.find(({ path }) => path.endsWith("/enroll")).body);
  const secrets = [
    ...[
      ticket,
      enrollment.token,
      enrollment.recovery_code,
      enrollment.totp.secret,
      sent.push_credentials.token,
    ],
    ...[
      device.env.ASSENT_PASSPHRASE,
      sandbox.client_secret,
      tokens.access_token,
      tokens.id_token,
      tokens.refresh_token,
    ],
    ...pushes.flatMap(({ txtkn, c }) => [txtkn, c]),
    ...relay.seen
      .flatMap(({ headers }) => [headers["mfa-dpop"], headers.authorization?.split(" ")[1]])
      .filter(Boolean),
    // How an RSA key in PKCS #8 goes on after its length, in base64.
    "ADANBgkqhkiG9w0BAQEFAASC",
  ];
  expect(secrets.filter((secret) => log.includes(secret) || home.includes(secret))).toEqual([]);
  // The private key holds the modulus, so where that is not, the key is not.
  const inClear = [
    ...spellings(Buffer.from(sent.public_key.n, "base64url")),
    ...spellings(fromBase32(enrollment.totp.secret)),
    "Look for me",
    PAYMENT.creditorName,
    USER,
    enrollment.id,
  ];
  expect(inClear.filter((bytes) => home.includes(bytes))).toEqual([]);
});
