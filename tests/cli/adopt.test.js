import { generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { enrollElsewhere } from "../support/guardian.js";
import { file } from "../support/programs.js";
import { startSandbox, USER } from "../support/sandbox.js";

const rsa = () => generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;
const [RSA, EC] = [rsa(), generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey];
const as = (key, type, format) => key.export({ type, format });
const keyFile = (...form) => ["--key-file", file("key", as(...form))];
const wrapped = (der) => `${der.toString("base64").replace(/.{76}/g, "$&\n")}\n`;
const IDENTIFIER = ["--identifier", "old-phone"];

const android = ({ id, user_id, totp }) => ({
  id,
  userId: user_id,
  deviceIdentifier: "old-phone",
  ...totp,
  privateKey: wrapped(as(RSA, "pkcs8", "der")),
});
const bash = ({ id, user_id, totp }) => ({
  device_id: "old-phone",
  enrollment_id: id,
  user_id,
  issuer: "",
  totp_secret: totp.secret,
});

/** A name, the key, the record that is made of the server's reply, and the flags that it needs. */
const FORMS = [
  ["Android's sample", RSA, android, () => []],
  [
    "Swift's sample",
    RSA,
    (it) => ({
      identifier: it.id,
      localIdentifier: "old-phone",
      userId: it.user_id,
      keyTag: "T",
      otp: it.totp,
    }),
    () => keyFile(RSA, "pkcs1", "der"),
  ],
  [
    "React Native on iOS",
    RSA,
    (it) => ({ id: it.id, userId: it.user_id, notificationToken: "old-token", totp: it.totp }),
    () => [...keyFile(RSA, "pkcs8", "pem"), ...IDENTIFIER],
  ],
  [
    "Flutter",
    RSA,
    (it) => ({ id: it.id, userId: null, totp: { base32Secret: it.totp.secret } }),
    () => [...keyFile(RSA, "pkcs8", "der"), ...IDENTIFIER, "--user-id", USER],
  ],
  ["guardian-bash", RSA, bash, () => keyFile(RSA, "pkcs1", "pem")],
  ["guardian-bash with an EC key", EC, bash, () => keyFile(EC, "sec1", "pem")],
];

async function elsewhere(key) {
  const sandbox = await startSandbox();
  const [device, enrollment] = [sandbox.device(), await enrollElsewhere(sandbox, key)];
  const adopt = (record, ...flags) => [
    ...["adopt", file("record.json", JSON.stringify(record)), "--domain", sandbox.url],
    ...flags,
  ];
  return { sandbox, device, enrollment, adopt };
}

test.for(FORMS)(
  "the record of %s is adopted once, and changes nothing there",
  async ([, key, form, flags]) => {
    const { sandbox, device, enrollment, adopt } = await elsewhere(key);
    const [before, command] = [await sandbox.control("devices"), adopt(form(enrollment), ...flags())];
    const account = await device.json(command);
    expect(account).toMatchObject({ id: enrollment.id, user_id: USER, name: "Old phone" });
    expect([await device.json(command), await device.json(["accounts"])]).toMatchObject([
      account,
      [{ id: account.id }],
    ]);

    const { id, push } = await sandbox.ask();
    await device.text(["approve", "-"], { input: push });
    expect((await sandbox.tokens(id)).id.sub).toBe(USER);
    const otp = (await device.text(["code", account.id])).trim();
    const login = await sandbox.control("mfa-tokens", { user_id: USER });
    const grant_type = "http://auth0.com/oauth/grant-type/mfa-otp";
    expect((await sandbox.token({ grant_type, otp, ...login })).status).toBe(200);
    await device.text(["unenroll", account.id, "--local"]);
    expect(await sandbox.control("devices")).toEqual(before);
  },
);

test("what the server does not confirm, or the record lacks, is refused with the next step", async () => {
  const { sandbox, device, enrollment, adopt } = await elsewhere(RSA);
  const whole = android(enrollment);
  const encrypted = RSA.export({ type: "pkcs8", format: "pem", cipher: "aes-256-cbc", passphrase: "x" });
  for (const [command, kind, message] of [
    [adopt(bash(enrollment)), "usage", "--key-file"],
    [adopt({ ...whole, deviceIdentifier: null }), "usage", "--identifier"],
    [adopt({ ...whole, userId: null }), "usage", "--user-id"],
    [adopt(whole, "--identifier", "another"), "usage", '"old-phone"'],
    [adopt(whole, ...keyFile(rsa(), "pkcs8", "pem")), "refused", "signature"],
    [adopt(whole, "--key-file", file("key", encrypted)), "bad_file", "has a password"],
    [adopt(whole, "--key-file", file("key", "hello")), "bad_file", "not a private key"],
    [adopt({ ...whole, id: "dev_0000000000000000" }), "device_unknown", "not adopted"],
    [adopt([whole, whole]), "bad_file", "one enrollment"],
  ])
    await device.fails(command, kind, message);
  await sandbox.control("faults", { fault: "status", route: "/device-accounts", status: 503 });
  await device.fails(adopt(whole), "server_busy", "");
  expect(await device.json(["accounts"])).toEqual([]);
});
