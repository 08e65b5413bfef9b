// Prints new test vectors. It follows docs/reference/direct-protocol.md, and shares no code with Assent.
import { createHash, hkdfSync, randomBytes } from "node:crypto";
import { calculateJwkThumbprint, CompactEncrypt, CompactSign, exportJWK, generateKeyPair } from "jose";

const digest = (text) => createHash("sha256").update(text).digest();
const hash = (text) => digest(text).toString("base64url");
const secret = randomBytes(32);

async function party() {
  const { privateKey, publicKey } = await generateKeyPair("ES256");
  const jwk = await exportJWK(publicKey);
  const kid = await calculateJwkThumbprint(jwk);
  const sign = (kind, payload) =>
    new CompactSign(Buffer.from(JSON.stringify(payload)))
      .setProtectedHeader({ alg: "ES256", typ: `assent-${kind}+jwt`, kid, jwk })
      .sign(privateKey);
  return { jwk, kid, sign };
}

async function sent(name, message) {
  const derive = (purpose) =>
    Buffer.from(hkdfSync("sha256", secret, "assent direct 1", `${purpose} ${name}`, 32));
  const part = JSON.stringify({ of: hash(message), index: 0, count: 1, text: message });
  const sealed = await new CompactEncrypt(Buffer.from(part.padEnd(Math.ceil(part.length / 990) * 990)))
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .encrypt(derive("key"));
  const [topic, key] = [derive("topic").subarray(0, 24), derive("key")].map((it) => it.toString("base64url"));
  return { lane: name, topic, key, message, sealed };
}

const [asker, device] = [await party(), await party()];
const request = await asker.sign("request", {
  binding_message: "Deploy 4.2 to production?",
  authorization_details: [{ type: "deploy", version: "4.2" }],
  approvers: ["alice"],
  need: 1,
  nonce: randomBytes(16).toString("base64url"),
  iat: 1_800_000_000,
  exp: 1_800_000_300,
});
const receipt = await device.sign("receipt", {
  answer: "approve",
  request_sha256: hash(request),
  iat: 1_800_000_010,
});
const check = digest(`assent check ${asker.kid} ${device.kid} ${secret.toString("base64url")}`).subarray(
  0,
  10,
);
const bits = [...check].map((byte) => byte.toString(2).padStart(8, "0")).join("");
const letters = bits.match(/.{5}/g).map((it) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"[parseInt(it, 2)]);
const vectors = {
  secret: secret.toString("base64url"),
  asker: asker.jwk,
  device: device.jwk,
  check_code: letters.join("").match(/.{4}/g).join("-"),
  request: await sent("to device", request),
  receipt: await sent(`to asker ${hash(request)}`, receipt),
};
console.log(JSON.stringify(vectors, null, 2));
