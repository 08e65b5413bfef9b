// The files of andOTP, FreeOTP+, Raivo and Stratum, as those apps write them.
import crypto from "node:crypto";
import path from "node:path";
import fs from "node:fs";
import { argon2id } from "@noble/hashes/argon2.js";
import { sealGcm } from "./exports.js";
import { folder, succeeds, TARGET } from "./programs.js";

const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

export function andOtp(entries, password, { older = false } = {}) {
  const text = JSON.stringify(
    entries.map(({ type, user, groups, ...it }) => ({
      ...it,
      type: type.toUpperCase(),
      label: user,
      tags: groups,
    })),
  );
  if (!password) return text;
  const [rounds, salt] = [Buffer.from([0, 0, 0x27, 0x10]), crypto.randomBytes(12)];
  const key = older
    ? crypto.hash("sha256", password, "buffer")
    : crypto.pbkdf2Sync(password, salt, 10_000, 32, "sha1");
  const { nonce, data, tag } = sealGcm(key, text);
  return Buffer.concat([...(older ? [] : [rounds, salt]), nonce, data, tag]);
}

export function freeOtp(entries) {
  const signedBytes = (secret) => {
    const bits = [...secret].map((it) => BASE32.indexOf(it).toString(2).padStart(5, "0")).join("");
    return [...Int8Array.from(bits.match(/.{8}/g), (byte) => parseInt(byte, 2))];
  };
  const tokens = entries.map(({ type, issuer, user, secret, algorithm, counter = 1, ...it }) => ({
    ...it,
    type: type.toUpperCase(),
    issuerExt: issuer,
    label: user,
    algo: algorithm,
    counter: counter - 1,
    secret: signedBytes(secret),
  }));
  return JSON.stringify({ tokenOrder: entries.map((it) => `${it.issuer}:${it.user}`), tokens });
}

export async function raivo(entries, password) {
  const text = JSON.stringify(
    entries.map(({ type, user, digits, period = 30, counter = 0, ...it }) => ({
      ...it,
      kind: type.toUpperCase(),
      account: user,
      digits: `${digits}`,
      timer: `${period}`,
      counter: `${counter}`,
    })),
  );
  if (!password) return text;
  const archive = path.join(folder(), "raivo.zip");
  const program = `
import sys, pyzipper
with pyzipper.AESZipFile(sys.argv[1], "w", pyzipper.ZIP_DEFLATED, encryption=pyzipper.WZ_AES) as archive:
    archive.setpassword(sys.argv[2].encode())
    archive.writestr("raivo-otp-export.json", sys.stdin.read())`;
  await succeeds(path.join(TARGET, "venv/bin/python"), ["-c", program, archive, password], { input: text });
  return fs.readFileSync(archive);
}

export function stratum(entries, password, { older = false } = {}) {
  const text = JSON.stringify({
    Authenticators: entries.map((it) => ({
      Type: { hotp: 1, totp: 2, steam: 4 }[it.type],
      Issuer: it.issuer,
      Username: it.user,
      Secret: it.secret,
      Algorithm: ["SHA1", "SHA256", "SHA512"].indexOf(it.algorithm),
      Digits: it.digits,
      Period: it.period ?? 30,
      Counter: it.counter ?? 0,
    })),
    Categories: [...new Set(entries.flatMap((it) => it.groups ?? []))].map((Name) => ({
      Id: `id-${Name}`,
      Name,
    })),
    AuthenticatorCategories: entries.flatMap(({ groups = [], secret }) =>
      groups.map((name) => ({ CategoryId: `id-${name}`, AuthenticatorSecret: secret })),
    ),
  });
  if (!password) return text;
  if (older) {
    const [salt, iv] = [crypto.randomBytes(20), crypto.randomBytes(16)];
    const cipher = crypto.createCipheriv(
      "aes-256-cbc",
      crypto.pbkdf2Sync(password, salt, 64_000, 32, "sha1"),
      iv,
    );
    return Buffer.concat([Buffer.from("AuthenticatorPro"), salt, iv, cipher.update(text), cipher.final()]);
  }
  const salt = crypto.randomBytes(16);
  const { nonce, data, tag } = sealGcm(argon2id(password, salt, { m: 65_536, t: 3, p: 4 }), text);
  return Buffer.concat([Buffer.from("AUTHENTICATORPRO"), salt, nonce, data, tag]);
}
