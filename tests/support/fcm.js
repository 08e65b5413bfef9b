// A stand-in for FCM on loopback: the four registration calls, and the lasting connection.
import { createECDH, createHash, randomBytes } from "node:crypto";
import tls from "node:tls";
import ece from "http_ece";
import protobuf from "protobufjs";
import { expect } from "vitest";
import { makeCertificate } from "./certificates.js";
import { afterwards } from "./cleanup.js";
import { reply, startServer } from "./server.js";

export const FIREBASE = { projectId: "example-project", appId: "1:1:web:0a1b", apiKey: "example-api-key" };

const { root } = protobuf.parse(`syntax = "proto2";
  message Build { required int32 platform = 1; required string version = 2; required int32 channel = 3; }
  message Device { required int32 kind = 12; required Build build = 13; }
  message CheckIn { optional int64 id = 2; required Device device = 4; optional fixed64 token = 13; required int32 version = 14; }
  message CheckedIn { required bool ok = 1; required fixed64 id = 7; required fixed64 token = 8; }
  message Pair { required string name = 1; required string value = 2; }
  message Ping { optional int32 last = 2; }
  message Login { required string id = 1; required string domain = 2; required string user = 3; required string resource = 4;
    required string token = 5; required string device = 6; repeated string received = 10; required int32 service = 16; }
  message Code { required int32 code = 1; }
  message Heartbeat { optional int32 interval = 3; }
  message LoginReply { required string id = 1; optional Code error = 3; optional Heartbeat heartbeat = 7; }
  message Acked { repeated string ids = 1; }
  message Extension { required int32 id = 1; required Acked data = 2; }
  message Iq { required int32 kind = 2; required string id = 3; required Extension extension = 7; }
  message Data { required string from = 3; required string category = 5; repeated Pair pairs = 7; optional string id = 9; optional bytes raw = 21; }`);
const JSON_TYPE = { "content-type": "application/json" };
const TAGS = { 0: "Ping", 1: "Ping", 2: "Login", 3: "LoginReply", 7: "Iq", 8: "Data" };
const type = (name) => root.lookupType(name);
const frame = (tag, message) =>
  Buffer.concat([
    Buffer.of(tag),
    type(TAGS[tag]).encodeDelimited(type(TAGS[tag]).fromObject(message)).finish(),
  ]);

export async function startFcm() {
  const [fcm, { key, cert, ca }] = [new Fcm(), await makeCertificate("IP:127.0.0.1")];
  const server = tls.createServer({ key, cert }, (socket) => fcm.accept(socket));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  afterwards(() => server.close() && fcm.drop());
  const { url } = await startServer(
    (request, body, response) => reply(response, ...fcm.answer(request, body)),
    "latin1",
  );
  fcm.env = {
    ASSENT_FCM_HTTP: url,
    ASSENT_FCM_MCS: `127.0.0.1:${server.address().port}`,
    ASSENT_CA_FILE: ca,
  };
  return fcm;
}

export class Fcm {
  /** By id: the security token, and the messages that are not acked. */
  devices = new Map();
  /** By the token that a tenant sends to. */
  subscriptions = new Map();
  sockets = new Set();
  /** The `last_stream_id_received` of each ping and ping ack that came. */
  pings = [];
  /** By FID: the refresh token. */
  installations = new Map();
  /** The method and last step of each call to a Firebase project. */
  calls = [];
  /** What to answer the next sign-ups with. */
  signUpErrors = [];
  loginsToRefuse = 0;
  checkIns = 0;
  logins = 0;
  splitsFrames = false;
  losesAcks = false;
  answersPings = true;
  heartbeat = undefined;
  #signUps = new Map();

  get token() {
    return [...this.subscriptions.keys()].at(-1);
  }

  get unacked() {
    return [...this.devices.values()].flatMap(({ queue }) => [...queue.keys()]);
  }

  answer({ url, method, headers }, body) {
    if (url === "/checkin") {
      this.checkIns++;
      const { id, token } = type("CheckIn").toObject(type("CheckIn").decode(Buffer.from(body, "latin1")), {
        longs: String,
      });
      if (id && this.devices.get(id)?.token !== token) return [401, ""];
      const random = () => String(randomBytes(8).readBigUInt64BE() >> 1n);
      const known = id ?? random();
      if (!id) this.devices.set(known, { token: random(), queue: new Map(), isNew: true });
      return [
        200,
        type("CheckedIn")
          .encode(type("CheckedIn").fromObject({ ok: true, id: known, token: this.devices.get(known).token }))
          .finish(),
      ];
    }
    if (url === "/c2dm/register3") {
      const form = new URLSearchParams(body);
      const device = this.devices.get(form.get("device"));
      const isRight =
        headers.authorization === `AidLogin ${form.get("device")}:${device?.token}` &&
        form.get("app") === "org.chromium.linux";
      if (
        !isRight ||
        !/^wp:.+#[\da-f-]{36}$/i.test(form.get("X-subtype")) ||
        form.get("sender").length !== 87
      )
        return [401, "Error=AUTHENTICATION_FAILED"];
      if (device.isNew && delete device.isNew) return [200, "Error=PHONE_REGISTRATION_ERROR"];
      if (this.signUpErrors.length) return [200, `Error=${this.signUpErrors.shift()}`];
      const token = createHash("sha1")
        .update(device.token + form.get("X-subtype"))
        .digest("hex");
      this.#signUps.set(`https://fcm.googleapis.com/fcm/send/${token}`, {
        device,
        subtype: form.get("X-subtype"),
      });
      return [200, `token=${token}`];
    }
    const [status, reply] = this.#answerForProject(method, url, headers, JSON.parse(body || "{}"));
    return [status, reply, JSON_TYPE];
  }

  #answerForProject(method, url, headers, { fid, appId, web, installation }) {
    const refuse = (message, status = 400) => [status, { error: { message } }];
    const [project, step, item, action] = url.replace("/v1/projects/", "").split("/");
    const authToken = { token: `auth-${project}`, expiresIn: "604800s" };
    this.calls.push(`${method} ${action ?? step}`);
    if (headers["x-goog-api-key"] !== FIREBASE.apiKey) return refuse("API key not valid.");
    if (action === "authTokens:generate") {
      if (!this.installations.has(item)) return refuse("Not found.", 404);
      const isRight =
        headers.authorization === `FIS_v2 ${this.installations.get(item)}` && installation.appId;
      return isRight ? [200, authToken] : refuse("Bad refresh token.", 401);
    }
    if (step === "installations") {
      if (!/^[c-f].{21}/.test(fid) || !appId) return refuse("Bad installation.");
      // Google may give another FID than the one that was proposed.
      const [given, refreshToken] = [
        `c${randomBytes(16).toString("base64url").slice(1)}`,
        randomBytes(9).toString("hex"),
      ];
      this.installations.set(given, refreshToken);
      return [200, { fid: given, refreshToken, authToken }];
    }
    // Google's SDK sends the prefix, and firebase-messaging does not.
    if (headers["x-goog-firebase-installations-auth"]?.replace(/^FIS /, "") !== authToken.token)
      return refuse("Bad registration.");
    if (item && !this.subscriptions.has(item)) return refuse("Not found.", 404);
    if (method === "DELETE") return this.subscriptions.delete(item) && [200, {}];
    if (!this.#signUps.has(web.endpoint)) return refuse("Bad registration.");
    const token = item ?? `${project}:${randomBytes(12).toString("hex")}`;
    this.subscriptions.set(token, { ...this.#signUps.get(web.endpoint), ...web });
    return [200, { token }];
  }

  accept(socket) {
    this.sockets.add(socket.setNoDelay());
    socket.on("error", () => {}).on("close", () => this.sockets.delete(socket));
    let [buffer, at] = [Buffer.alloc(0), 1];
    socket.on("data", (bytes) => {
      buffer = Buffer.concat([buffer, bytes]);
      expect(buffer[0]).toBe(41);
      for (;;) {
        const lengthEnd = buffer.findIndex((byte, index) => index > at && byte < 0x80) + 1;
        const end = lengthEnd && lengthEnd + protobuf.Reader.create(buffer.subarray(at + 1)).uint32();
        if (!end || end > buffer.length) return;
        this.#handle(socket, buffer[at], type(TAGS[buffer[at]]).decode(buffer.subarray(lengthEnd, end)));
        at = end;
      }
    });
  }

  #handle(socket, tag, message) {
    const ack = (ids) => this.losesAcks || ids.forEach((id) => socket.device.queue.delete(id));
    if (tag === 2) {
      this.logins++;
      const device = this.devices.get(message.user);
      const isRight =
        this.loginsToRefuse-- <= 0 &&
        device?.token === message.token &&
        message.device === `android-${BigInt(message.user).toString(16)}`;
      this.write(
        socket,
        Buffer.of(41),
        frame(
          3,
          isRight ? { id: "1", heartbeat: { interval: this.heartbeat } } : { id: "1", error: { code: 401 } },
        ),
      );
      if (!isRight) return;
      socket.device = device;
      ack(message.received);
      this.write(socket, ...device.queue.values());
    } else if (tag === 7 && message.kind === 1 && message.extension.id === 12)
      ack(message.extension.data.ids);
    else if (tag <= 1) this.pings.push(message.last);
    if (tag === 0 && this.answersPings) this.write(socket, frame(1, {}));
  }

  /** Frames joined in one write or, with `splitsFrames`, cut into records of three bytes. */
  write(socket, ...frames) {
    const bytes = Buffer.concat(frames);
    const size = this.splitsFrames ? 3 : bytes.length;
    socket.written = (socket.written ?? Promise.resolve()).then(async () => {
      for (let at = 0; at < bytes.length; at += size)
        await new Promise((resolve) =>
          socket.write(bytes.subarray(at, at + size), () => setImmediate(resolve)),
        );
    });
  }

  /** Sends a push to a token, encrypted by `http_ece`. `spoil` changes the message first. */
  send(token, data, { version = "aes128gcm", spoil = (message) => message } = {}) {
    const { device, subtype, p256dh, auth } = this.subscriptions.get(token);
    const [privateKey, salt] = [createECDH("prime256v1"), randomBytes(16)];
    const padded = (bytes) => bytes.toString("base64").replaceAll("+", "-").replaceAll("/", "_");
    const legacy = {
      "crypto-key": `dh=${padded(privateKey.generateKeys())}`,
      encryption: `salt=${padded(salt)}`,
    };
    const plain = Buffer.from(JSON.stringify({ data, from: "1", priority: "high", fcmMessageId: "1" }));
    const raw = ece.encrypt(plain, { version, privateKey, salt, dh: p256dh, authSecret: auth, pad: 5 });
    const headers = { subtype, ...(version === "aesgcm" ? legacy : { "content-encoding": version }) };
    const message = spoil({
      from: "1",
      category: "org.chromium.linux",
      id: `0:${salt.toString("hex")}`,
      raw,
      pairs: Object.entries(headers).map(([name, value]) => ({ name, value })),
    });
    device.queue.set(message.id, frame(8, message));
    for (const socket of this.sockets)
      if (socket.device === device) this.write(socket, device.queue.get(message.id));
  }

  ping() {
    // An unknown kind of frame comes first, and must be skipped.
    for (const socket of this.sockets) this.write(socket, Buffer.of(99, 2, 1, 2), frame(0, {}));
  }

  drop() {
    for (const socket of this.sockets) socket.destroy();
  }
}
