// Writes other authenticators' files, and reads Aegis's. It shares no code with Assent.
import crypto from "node:crypto";
import path from "node:path";
import { argon2id } from "@noble/hashes/argon2.js";
import sodium from "libsodium-wrappers";
import { expect } from "vitest";
import { run, TARGET } from "./programs.js";

await sodium.ready;

export const PASSWORD = "nine tall cr\u00e9pes";
const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

/** A TOTP entry with a secret of its own. */
export function entry(issuer, settings) {
  const secret = [...crypto.hash("sha256", issuer, "buffer")].map((byte) => BASE32[byte % 32]).join("");
  const usual = { type: "totp", algorithm: "SHA1", digits: 6, period: 30 };
  return { issuer, user: "pat+1@example.com", secret, ...usual, ...settings };
}

export const ENTRIES = [
  entry("Mail"),
  entry("Caf\u00e9 & Co", { algorithm: "SHA256", digits: 8 }),
  entry("Payroll", { algorithm: "SHA512", digits: 7, period: 45 }),
  entry("Door", { type: "hotp", counter: 41, period: undefined }),
  entry("Games", { type: "steam", digits: 5 }),
];

export const many = (count) => Array.from({ length: count }, (_, number) => entry(`Shop ${number}`));

export function link({ type, issuer, user, secret, ...settings }) {
  const given = Object.entries({ secret, issuer, ...settings }).filter(([, value]) => value !== undefined);
  return `otpauth://${type}/${encodeURIComponent(issuer)}:${encodeURIComponent(user)}?${new URLSearchParams(given)}`;
}

export const links = (entries) => entries.map((it) => `${link(it)}\n`).join("");

/** What PyOTP makes of each link at this time. */
export async function codesByPyotp(uris, time) {
  const program = `
import json, sys, pyotp, pyotp.contrib, urllib.parse as url
for uri in json.load(sys.stdin):
    if uri.startswith("otpauth://steam"):
        print(pyotp.contrib.Steam(url.parse_qs(url.urlsplit(uri).query)["secret"][0]).at(${time}))
    else:
        print(pyotp.parse_uri(uri).at(0 if uri.startswith("otpauth://hotp") else ${time}))`;
  const python = path.join(TARGET, "venv/bin/python");
  const { stdout, stderr } = await run(python, ["-W", "ignore", "-c", program], {
    input: JSON.stringify(uris),
  });
  expect(stderr).toBe("");
  return stdout.trim().split("\n");
}

export function sealGcm(key, plain, associated = "") {
  const nonce = crypto.randomBytes(12);
  const cipher = crypto.createCipheriv("aes-256-gcm", key, nonce).setAAD(Buffer.from(associated));
  return { nonce, data: Buffer.concat([cipher.update(plain), cipher.final()]), tag: cipher.getAuthTag() };
}

const base64 = (...parts) => Buffer.concat(parts).toString("base64");
const scrypt = (password, { salt, n: N, r, p }) =>
  crypto.scryptSync(password, Buffer.from(salt, "hex"), 32, { N, r, p, maxmem: 2 ** 27 });

export function aegis(entries, password) {
  const items = entries.map(({ type, user, issuer, algorithm, icon, ...info }) => ({
    type,
    name: user,
    issuer,
    icon,
    info: { ...info, algo: algorithm },
  }));
  const db = { version: 3, entries: items, groups: [] };
  if (!password) return { version: 1, header: { slots: null, params: null }, db };
  const params = ({ nonce, tag }) => ({ nonce: nonce.toString("hex"), tag: tag.toString("hex") });
  const [master, cost] = [crypto.randomBytes(32), { salt: "ab".repeat(32), n: 1024, r: 8, p: 1 }];
  const [key, sealed] = [sealGcm(scrypt(password, cost), master), sealGcm(master, JSON.stringify(db))];
  const slot = { type: 1, key: key.data.toString("hex"), key_params: params(key), ...cost };
  const biometric = { type: 2, key: "00", key_params: params(key) };
  return {
    version: 1,
    header: { slots: [biometric, slot], params: params(sealed) },
    db: base64(sealed.data),
  };
}

/** The content of an encrypted vault. */
export function openAegis({ header, db }, password) {
  const open = (key, data, { nonce, tag }) => {
    const cipher = crypto.createDecipheriv("aes-256-gcm", key, Buffer.from(nonce, "hex"));
    return Buffer.concat([cipher.setAuthTag(Buffer.from(tag, "hex")).update(data), cipher.final()]);
  };
  const slot = header.slots.find(({ type }) => type === 1);
  const master = open(scrypt(password, slot), Buffer.from(slot.key, "hex"), slot.key_params);
  return JSON.parse(open(master, Buffer.from(db, "base64"), header.params));
}

export function twoFas(entries, password) {
  const services = entries.map(({ type, issuer, user, secret, ...otp }) => ({
    name: issuer,
    secret,
    otp: { ...otp, account: user, tokenType: type.toUpperCase() },
  }));
  if (!password) return { schemaVersion: 4, services };
  const salt = crypto.randomBytes(256);
  const key = crypto.pbkdf2Sync(password, salt, 10_000, 32, "sha256");
  const { nonce, data, tag } = sealGcm(key, JSON.stringify(services));
  const servicesEncrypted = [base64(data, tag), base64(salt), base64(nonce)].join(":");
  return { schemaVersion: 4, services: [], servicesEncrypted };
}

export function ente(entries, password) {
  const text = links(
    entries.map(({ trashed = false, ...it }) => ({ ...it, codeDisplay: JSON.stringify({ trashed }) })),
  );
  if (!password) return text.trim();
  const salt = crypto.randomBytes(16);
  const key = argon2id(password, salt, { m: 1024, t: 2, p: 1 });
  const { state, header } = sodium.crypto_secretstream_xchacha20poly1305_init_push(key);
  const last = sodium.crypto_secretstream_xchacha20poly1305_TAG_FINAL;
  return {
    version: 1,
    kdfParams: { memLimit: 2 ** 20, opsLimit: 2, salt: base64(salt) },
    encryptedData: base64(sodium.crypto_secretstream_xchacha20poly1305_push(state, text, null, last)),
    encryptionNonce: base64(header),
  };
}

export function proton(entries, password) {
  const content = (it) => ({ uri: link(it), entry_type: "Totp", name: it.user });
  const plain = { version: 1, entries: entries.map((it) => ({ content: content(it), note: null })) };
  if (!password) return plain;
  const salt = crypto.randomBytes(16);
  const key = argon2id(password, salt, { m: 19 * 1024, t: 2, p: 1 });
  const { nonce, data, tag } = sealGcm(key, JSON.stringify(plain), "proton.authenticator.export.v1");
  return { version: 1, salt: base64(salt), content: base64(nonce, data, tag) };
}

/** All that a password manager's file holds besides its codes has this in it. */
export const HUSH = "hush";
const totpOf = (it) =>
  it.totp ?? (it.type === "steam" ? `steam://${it.secret}` : it.issuer === "Mail" ? it.secret : link(it));

export function bitwarden(entries, password, kdfType = 0) {
  const login = (username, totp) => ({
    username,
    password: `${HUSH}-1`,
    totp,
    uris: [{ uri: `https://${HUSH}.test` }],
  });
  const items = entries.map((it) => ({
    type: 1,
    name: it.issuer,
    notes: HUSH,
    login: login(it.user, totpOf(it)),
  }));
  items.push(
    { type: 1, name: HUSH, login: login(HUSH, null) },
    { type: 3, name: HUSH, card: { number: HUSH } },
  );
  const plain = { encrypted: false, folders: [], items };
  if (!password) return plain;
  const salt = base64(crypto.randomBytes(16));
  const cost = kdfType ? { kdfIterations: 2, kdfMemory: 1, kdfParallelism: 4 } : { kdfIterations: 5000 };
  const key = kdfType
    ? argon2id(password, crypto.hash("sha256", salt, "buffer"), { m: 1024, t: 2, p: 4 })
    : crypto.pbkdf2Sync(password, salt, 5000, 32, "sha256");
  const hmac = (key, data) => crypto.createHmac("sha256", key).update(data).digest();
  const iv = crypto.randomBytes(16);
  const cipher = crypto.createCipheriv("aes-256-cbc", hmac(key, "enc\x01"), iv);
  const data = Buffer.concat([cipher.update(JSON.stringify(plain)), cipher.final()]);
  const mac = hmac(hmac(key, "mac\x01"), Buffer.concat([iv, data]));
  return {
    encrypted: true,
    passwordProtected: true,
    salt,
    kdfType,
    ...cost,
    data: `2.${[iv, data, mac].map((it) => base64(it)).join("|")}`,
  };
}

export function bitwardenCsv(entries, separator = ",") {
  const rows = entries.map((it) => [
    "login",
    it.issuer,
    `"${HUSH}${separator}\n""more"""`,
    it.user,
    HUSH,
    totpOf(it),
  ]);
  const header = ["type", "name", "notes", "login_username", "login_password", "login_totp"];
  return [header, ["login", HUSH, "", HUSH, HUSH, ""], ...rows]
    .map((row) => `${row.join(separator)}\n`)
    .join("");
}

/** One part of Google Authenticator's export, counted from 0. */
export function google(entries, index = 0, count = 1, version = 1) {
  const varint = (number) =>
    number < 128 ? [number] : [(number % 128) + 128, ...varint(Math.floor(number / 128))];
  const number = (tag, value) => [tag << 3, ...varint(value)];
  const bytes = (tag, value) => [(tag << 3) | 2, ...varint(value.length), ...value];
  const raw = (secret) =>
    [...secret]
      .map((it) => BASE32.indexOf(it).toString(2).padStart(5, "0"))
      .join("")
      .match(/.{8}/g)
      .map((it) => parseInt(it, 2));
  const item = (it) => [
    ...bytes(1, raw(it.secret)),
    ...bytes(2, Buffer.from(it.user)),
    ...bytes(3, Buffer.from(it.issuer)),
    ...number(4, ["SHA1", "SHA256", "SHA512", "MD5"].indexOf(it.algorithm) + 1),
    ...number(5, it.digits === 8 ? 2 : 1),
    ...number(6, it.type === "hotp" ? 1 : 2),
    ...number(7, it.counter ?? 0),
    ...bytes(8, Buffer.from("later")),
  ];
  const payload = [
    ...entries.flatMap((it) => bytes(1, item(it))),
    ...number(2, version),
    ...number(3, count),
    ...number(4, index),
  ];
  return `otpauth-migration://offline?data=${encodeURIComponent(base64(Buffer.from(payload)))}`;
}
