import path from "node:path";
import { expect, test } from "vitest";
import { FIREBASE, startFcm } from "../support/fcm.js";
import { start, TARGET } from "../support/programs.js";

test("firebase-messaging registers with the FCM stand-in, receives a message and acks it", async () => {
  const fcm = await startFcm();
  const env = { ...fcm.env, SSL_CERT_FILE: fcm.env.ASSENT_CA_FILE };
  const client = start(path.join(TARGET, "venv/bin/python"), [path.join(import.meta.dirname, "receive.py")], {
    env,
    input: JSON.stringify(FIREBASE),
  });
  await client.says(/^"example-project:.*\n/);
  fcm.send(client.lines()[0], { hello: "there" }, { version: "aesgcm" });
  await client.says("hello");
  expect(client.lines()[1].data).toEqual({ hello: "there" });
  await expect.poll(() => fcm.unacked).toEqual([]);
});
