// The sandbox's checks, tried by a device that is written here, with another library.
import { createHash, randomUUID } from "node:crypto";
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { expect, test } from "vitest";
import { Device } from "../support/programs.js";
import { bearer, enrolled, startSandbox, USER } from "../support/sandbox.js";
import { reply, scripted } from "../support/server.js";

const [own, stranger] = await Promise.all([generateKeyPair("RS256"), generateKeyPair("RS256")]);
const jwk = await exportJWK(own.publicKey);
const now = () => Math.floor(Date.now() / 1000);
const sign = (claims, { key = own, header } = {}) =>
  new SignJWT(claims).setProtectedHeader({ alg: "RS256", typ: "JWT", ...header }).sign(key.privateKey);

async function enroll(sandbox, ticket, public_key = jwk, service = "GCM") {
  const json = {
    identifier: "me",
    name: "Test",
    push_credentials: { service, token: "token" },
    public_key,
  };
  return sandbox.call("/appliance-mfa/api/enroll", {
    json,
    headers: { authorization: `Ticket id="${ticket}"` },
  });
}

async function asked() {
  const sandbox = await startSandbox();
  const { ticket } = await sandbox.control("enrollments", { user_id: USER });
  // With the leading zero that Android writes.
  const n = Buffer.concat([Buffer.of(0), Buffer.from(jwk.n, "base64url")]).toString("base64url");
  const device = (await enroll(sandbox, ticket, { ...jwk, n })).body;
  return { sandbox, ticket, device, ...(await sandbox.ask()) };
}

test("an answer with a wrong key, challenge, audience, time or claim is refused, and so is a second one", async () => {
  const { sandbox, id, push } = await asked();
  const path = "/appliance-mfa/api/resolve-transaction";
  const time = now();
  const good = {
    iat: time,
    exp: time + 30,
    aud: sandbox.url + path,
    iss: "me",
    sub: push.c,
    auth0_guardian_method: "push",
    auth0_guardian_accepted: true,
  };
  const answer = async (jwt, token = push.txtkn) =>
    sandbox.call(path, {
      json: { challenge_response: await jwt },
      headers: { authorization: `Bearer ${token}` },
    });
  for (const [jwt, reason] of [
    [sign(good, { key: stranger }), "signature"],
    [new UnsecuredJWT(good).encode(), "signature"],
    [sign({ ...good, sub: (await sandbox.ask()).push.c }), "sub"],
    [sign({ ...good, aud: sandbox.url }), "aud"],
    [sign({ ...good, iss: "you" }), "iss"],
    [sign({ ...good, iat: time - 40, exp: time - 10 }), "exp has passed"],
    [sign({ ...good, iat: time + 100, exp: time + 130 }), "iat"],
    [sign({ ...good, exp: time + 31 }), "30 seconds"],
    [sign({ ...good, auth0_guardian_accepted: "true" }), "accepted"],
    [sign({ ...good, auth0_guardian_method: "sms" }), "method"],
    [sign({ ...good, jti: "1" }), "jti"],
  ]) {
    expect((await answer(jwt)).body).toMatchObject({
      statusCode: 401,
      errorCode: "invalid_token",
      message: expect.stringContaining(reason),
    });
  }
  expect(
    (await answer(sign(good), await sign({ jti: push.txlnkid, dai: push.dai, exp: time + 99 }))).status,
  ).toBe(401);
  expect(await sandbox.status(id)).toBe("pending");
  expect((await answer(sign(good))).status).toBe(204);
  expect((await answer(sign({ ...good, auth0_guardian_accepted: false }))).body.errorCode).toBe(
    "login_transaction_not_found",
  );
  expect(await sandbox.status(id)).toBe("approved");
});

test("a consent needs a fresh proof by the enrolled key, for this URL and token", async () => {
  const { sandbox, push } = await asked();
  const ath = createHash("sha256").update(push.txtkn).digest("base64url");
  const fetch = async (claims, { key, header, id = push.txlnkid } = {}) => {
    const good = {
      htm: "GET",
      htu: `${sandbox.url}/rich-consents/${id}`,
      ath,
      jti: randomUUID(),
      iat: now(),
    };
    const proof = await sign({ ...good, ...claims }, { key, header: { typ: "dpop+jwt", jwk, ...header } });
    return sandbox.call(`/rich-consents/${id}`, {
      headers: { authorization: `MFA-DPoP ${push.txtkn}`, "mfa-dpop": proof },
    });
  };
  expect((await fetch({ jti: "once" })).body.requested_details.binding_message).toBe("12-34-56");
  for (const wrong of [
    { jti: "once" },
    { htm: "POST" },
    { htu: sandbox.url },
    { ath: "x" },
    { iat: now() - 100 },
  ]) {
    expect((await fetch(wrong)).body.message).toContain(Object.keys(wrong)[0]);
  }
  expect((await fetch({}, { key: stranger })).body.message).toContain("signature");
  expect((await fetch({}, { header: { typ: "JWT" } })).body.message).toContain("typ");
  expect((await fetch({}, { header: { jwk: await exportJWK(stranger.publicKey) } })).body.message).toContain(
    "jwk",
  );
  expect((await fetch({}, { id: (await sandbox.ask()).push.txlnkid })).status).toBe(404);
});

test("a device account takes its own signed token, or the older one", async () => {
  const { sandbox, device } = await asked();
  const path = "/appliance-mfa/api/device-accounts";
  const good = { aud: sandbox.url + path, iss: device.id, sub: USER, iat: now(), exp: now() + 7000 };
  const rename = async (token) =>
    sandbox.call(`${path}/${device.id}`, {
      method: "PATCH",
      json: { name: "New" },
      headers: { authorization: `Bearer ${await token}` },
    });
  for (const token of [
    sign(good, { key: stranger }),
    sign({ ...good, sub: "x" }),
    sign({ ...good, iss: "x" }),
    sign({ ...good, aud: "x" }),
    "x",
  ]) {
    expect((await rename(token)).status).toBe(401);
  }
  for (const token of [sign(good), device.token]) expect((await rename(token)).body.name).toBe("New");
});

test("a ticket works once, for five minutes, and not for a weak key", async () => {
  const { sandbox, ticket } = await asked();
  expect((await enroll(sandbox, ticket)).body.errorCode).toBe("enrollment_transaction_not_found");
  const fresh = await sandbox.control("enrollments", { user_id: USER });
  expect((await enroll(sandbox, fresh.ticket, { ...jwk, n: jwk.n.slice(0, 172) })).body.errorCode).toBe(
    "invalid_body",
  );
  await sandbox.control("clock", { advance_seconds: 300 });
  expect((await enroll(sandbox, fresh.ticket)).body.errorCode).toBe("enrollment_transaction_not_found");
});

test("a device that does as Guardian.swift does gets its shape of push, and may write fractions of a second", async () => {
  const sandbox = await startSandbox();
  const { ticket } = await sandbox.control("enrollments", { user_id: USER });
  const device = (await enroll(sandbox, ticket, jwk, "APNS")).body;
  const { id, push } = await sandbox.ask();
  const { aps, mfa, ...flat } = push;
  expect(aps.category).toBe("com.auth0.notification.authentication");
  expect(mfa).toEqual({ ...flat, s: JSON.parse(flat.s), l: JSON.parse(flat.l) });

  const iat = now() + 0.123456;
  const consent = `/rich-consents/${mfa.txlnkid}`;
  const ath = createHash("sha256").update(mfa.txtkn).digest("base64url");
  const claims = { htm: "GET", htu: sandbox.url + consent, ath, jti: randomUUID(), iat };
  const proof = await sign(claims, { header: { typ: "dpop+jwt", jwk } });
  const { body } = await sandbox.call(consent, {
    headers: { authorization: `MFA-DPoP ${mfa.txtkn}`, "mfa-dpop": proof },
  });
  expect(body.created_at).toMatch(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
  expect(Date.parse(body.expires_at) - Date.parse(body.created_at)).toBe(300_000);

  const resolve = "/appliance-mfa/api/resolve-transaction";
  const answer = { iat, exp: iat + 30.0004, aud: sandbox.url + resolve, iss: "me", sub: mfa.c };
  const verdict = { auth0_guardian_method: "push", auth0_guardian_accepted: true };
  await sandbox.call(resolve, {
    json: { challenge_response: await sign({ ...answer, ...verdict }) },
    headers: bearer(mfa.txtkn),
  });
  expect(await sandbox.status(id)).toBe("approved");

  const accounts = "/appliance-mfa/api/device-accounts";
  const token = await sign({ aud: sandbox.url + accounts, iss: device.id, sub: USER, iat, exp: iat + 7200 });
  const removal = await sandbox.call(`${accounts}/${device.id}`, {
    method: "DELETE",
    headers: bearer(token),
  });
  expect(removal.status).toBe(204);
});

test("Assent answers a push that has both shapes", async () => {
  const { sandbox, device } = await enrolled({ enroll: ["--push-token", "t", "--push-service", "apns"] });
  expect(await sandbox.approved(device)).toHaveProperty("id_token");
  expect((await sandbox.pushes())[0]).toHaveProperty("aps");
});

test("a rename carries the push credentials that the device enrolled with", async () => {
  for (const service of ["GCM", "APNS"]) {
    const [device, guardian] = [new Device(), await scripted()];
    await device.text([...guardian.enroll, "--push-service", service]);
    guardian.resolve = (response) => reply(response, 200, { id: "dev_scripted", name: "Desk" });
    await device.text(["rename", "dev_scripted", "Desk"]);
    expect(JSON.parse(guardian.seen.at(-1).body)).toEqual({
      name: "Desk",
      push_credentials: { service, token: "token" },
    });
  }
  const [device, guardian] = [new Device(), await scripted()];
  await device.text(["enroll", `otpauth://totp/a:b?enrollment_tx_id=t&base_url=${guardian.url}&push=stream`]);
  guardian.resolve = (response) => reply(response, 200, { id: "dev_scripted", name: "Desk" });
  await device.text(["rename", "dev_scripted", "Desk"]);
  const [first, last] = [guardian.seen[0], guardian.seen.at(-1)].map(({ body }) => JSON.parse(body));
  expect(last).toEqual({ name: "Desk", push_credentials: first.push_credentials });
});
