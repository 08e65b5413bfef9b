// A stand-in for privacyIDEA, for what a real one won't do on demand. It checks every signature.
// `tests/peers` has the real ones.
import { createPublicKey, generateKeyPairSync, randomBytes, sign, verify } from "node:crypto";
import fs from "node:fs";
import https from "node:https";
import { makeCertificate } from "./certificates.js";
import { afterwards } from "./cleanup.js";
import { reply, startServer } from "./server.js";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });

function toBase32(bytes) {
  const bits = [...bytes].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  const text = bits
    .match(/.{1,5}/g)
    .map((group) => ALPHABET[parseInt(group.padEnd(5, "0"), 2)])
    .join("");
  return text.padEnd(Math.ceil(text.length / 8) * 8, "=");
}

function fromBase32(text) {
  const bits = [...text.replace(/=+$/, "")]
    .map((letter) => ALPHABET.indexOf(letter).toString(2).padStart(5, "0"))
    .join("");
  return Buffer.from(bits.match(/.{8}/g).map((byte) => parseInt(byte, 2)));
}

const value = (value, detail) => [200, { result: { status: true, value }, detail }];
const fault = (status, code, message) => [status, { result: { status: false, error: { code, message } } }];

/** With `tls`, it serves HTTPS under a CA of its own, whose file is `ca`, or as that CA if "self-signed". */
export async function startStandIn({ tls = false, port } = {}) {
  const standIn = new StandIn();
  const { url, server } = await startServer((...call) => standIn.serve(...call), "utf8", port);
  standIn.url = `${url}/ttype/push`;
  if (!tls) return standIn;

  const { key, cert, ca, caKey } = await makeCertificate("IP:127.0.0.1");
  const identity = tls === "self-signed" ? { key: caKey, cert: fs.readFileSync(ca) } : { key, cert };
  const secure = https.createServer(identity, (...call) => server.emit("request", ...call));
  await new Promise((resolve) => secure.listen(0, "127.0.0.1", resolve));
  afterwards(() => secure.close().closeAllConnections());
  return Object.assign(standIn, {
    ca,
    url: `https://127.0.0.1:${secure.address().port}/ttype/push`,
  });
}

class StandIn {
  /** How many seconds its clock is ahead. */
  skew = 0;
  /** When each poll came, and the form of each answer. */
  polls = [];
  answers = [];
  privateKey = privateKey;
  keys = new Map();
  challenges = [];
  /** Set either to reply in its place. Each gets the response, and a function that does the usual work. */
  onPoll;
  onAnswer;

  link(more = {}, serial = "PIPU0001") {
    const query = {
      url: this.url,
      ttl: 10,
      issuer: "Example Works",
      enrollment_credential: "c0ffee",
      v: 1,
      serial,
      sslverify: 1,
      ...more,
    };
    return `otpauth://pipush/pat?${new URLSearchParams(query)}`;
  }

  /** Opens a challenge, and gives it. Its `sent` can be changed after it was signed. */
  ask({ right, code, takesReason = true, ...fields } = {}) {
    const sent = {
      nonce: toBase32(randomBytes(20)),
      url: this.url,
      serial: "PIPU0001",
      question: "Do you want to confirm the login?",
      title: "Staff portal",
      sslverify: "1",
      ...fields,
    };
    sent.signature = this.#signed(Object.values(sent).join("|"));
    if (takesReason) {
      sent.capabilities = '{"decline_reason": true}';
      sent.capabilities_signature = this.#signed(
        `{"capabilities":{"decline_reason":true},"nonce":"${sent.nonce}"}`,
      );
    }
    const challenge = { sent, right, code, serial: sent.serial, status: "pending" };
    this.challenges.push(challenge);
    return challenge;
  }

  serve({ method, url }, body, response) {
    const form = Object.fromEntries(new URLSearchParams(method === "GET" ? url.split("?")[1] : body));
    response.setHeader("date", new Date(Date.now() + this.skew * 1000).toUTCString());
    if (form.pubkey) return reply(response, ...this.#enroll(form));
    const [work, hook] =
      method === "GET" ? [() => this.#poll(form), this.onPoll] : [() => this.#answer(form), this.onAnswer];
    if (method === "GET") this.polls.push(Date.now());
    else this.answers.push(form);
    return hook ? hook(response, work) : reply(response, ...work());
  }

  #signed(text) {
    return toBase32(sign("sha256", Buffer.from(text), this.privateKey));
  }

  #verifies({ serial, signature }, ...parts) {
    const [key, text] = [this.keys.get(serial), parts.filter(Boolean).join("|")];
    return key && verify("sha256", Buffer.from(text), key, fromBase32(signature));
  }

  #enroll({ serial, pubkey, enrollment_credential }) {
    if (enrollment_credential !== "c0ffee") return fault(400, 905, "Invalid enrollment credential");
    if (this.keys.has(serial)) return fault(404, 601, "No such token");
    this.keys.set(
      serial,
      createPublicKey({ key: Buffer.from(pubkey, "base64url"), format: "der", type: "spki" }),
    );
    return value(true, {
      public_key: createPublicKey(this.privateKey)
        .export({ type: "pkcs1", format: "der" })
        .toString("base64"),
    });
  }

  #poll(form) {
    if (Math.abs(Date.parse(form.timestamp) - Date.now() - this.skew * 1000) > 60_000)
      return fault(400, 10, "Timestamp not in valid range.");
    if (!this.#verifies(form, form.serial, form.timestamp))
      return fault(400, 10, "Could not verify signature!");
    return value(
      this.challenges
        .filter((it) => it.serial === form.serial && it.status === "pending")
        .map(({ sent }) => sent),
    );
  }

  #answer(form) {
    const { nonce, serial, decline, decline_reason, presence_answer } = form;
    const challenge = this.challenges.find((it) => it.sent.nonce === nonce && it.status === "pending");
    if (
      !challenge ||
      !this.#verifies(form, nonce, serial, decline && "decline", decline_reason, presence_answer)
    )
      return value(false);
    if (!decline && presence_answer !== challenge.right) return value(false);
    challenge.status = decline ? (decline_reason ?? "declined") : "accept";
    return value(true, decline ? {} : { display_code: challenge.code });
  }
}
