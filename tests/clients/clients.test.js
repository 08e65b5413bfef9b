// Other people's clients, unmodified, against the sandbox.
import path from "node:path";
import { AuthClient } from "@auth0/auth0-auth-js";
import { importPKCS8 } from "jose";
import * as openid from "openid-client";
import { Agent, fetch } from "undici";
import { expect, test } from "vitest";
import { everyKindOfClient, SECRET } from "../support/keys.js";
import { run, TARGET } from "../support/programs.js";
import { API, PAYMENT, USER } from "../support/sandbox.js";

/** Runs `logIn` for each client while the device approves, then for the first while it rejects. */
async function check(clients, logIn) {
  const { sandbox, device, pem } = await everyKindOfClient();
  const fetchAs = (client) => {
    const identity = client === "mtls" ? { cert: pem("client.crt"), key: pem("client.key") } : {};
    const dispatcher = new Agent({ connect: { ca: sandbox.ca, ...identity } });
    return (url, options) => fetch(url, { ...options, dispatcher });
  };
  const attempt = (client) =>
    logIn(client, {
      sandbox,
      domain: new URL(sandbox.url).host,
      key: pem("client.key"),
      fetch: fetchAs(client),
    });
  const approver = device.start(["listen", "--approve-all", "--count", `${clients.length}`, "--json"]);
  for (const result of await Promise.all(clients.map(attempt)))
    expect(result).toEqual({ sub: USER, details: [PAYMENT] });
  expect((await approver.ended).lines().map((line) => line.authorization_details)).toEqual(
    clients.map(() => [PAYMENT]),
  );
  device.start(["listen", "--reject-all"]);
  expect(await attempt(clients[0])).toEqual({ error: "access_denied" });
}

test("openid-client logs in with Basic, a posted secret, Private Key JWT and mTLS", () =>
  check(["basic", "post", "jwt", "mtls"], async (client, { sandbox, key, fetch }) => {
    const authentication = {
      basic: openid.ClientSecretBasic(SECRET),
      post: openid.ClientSecretPost(SECRET),
      jwt: openid.PrivateKeyJwt(await importPKCS8(key, "RS256")),
      mtls: openid.TlsClientAuth(),
    }[client];
    const options = { [openid.customFetch]: fetch, execute: [openid.enableNonRepudiationChecks] };
    const config = await openid.discovery(
      new URL(`${sandbox.url}/`),
      client,
      { use_mtls_endpoint_aliases: client === "mtls" },
      authentication,
      options,
    );
    const request = {
      scope: "openid profile offline_access",
      login_hint: sandbox.hint(),
      binding_message: "1",
      audience: API,
      authorization_details: JSON.stringify([PAYMENT]),
    };
    const tokens = await openid
      .pollBackchannelAuthenticationGrant(
        config,
        await openid.initiateBackchannelAuthentication(config, request),
      )
      .catch((error) => error);
    if (tokens instanceof Error) return { error: tokens.error ?? tokens };
    const refreshed = await openid.refreshTokenGrant(config, tokens.refresh_token);
    expect((await openid.fetchUserInfo(config, refreshed.access_token, USER)).name).toBe("Test User");
    return { sub: tokens.claims().sub, details: tokens.authorization_details };
  }));

test("@auth0/auth0-auth-js logs in with a secret, Private Key JWT and mTLS", () =>
  check(["post", "jwt", "mtls"], async (clientId, { domain, key, fetch }) => {
    const credentials = {
      post: { clientSecret: SECRET },
      jwt: { clientAssertionSigningKey: key },
      mtls: { useMtls: true },
    }[clientId];
    const request = {
      bindingMessage: "1",
      loginHint: { sub: USER },
      authorizationDetails: [PAYMENT],
      authorizationParams: { audience: API },
    };
    return new AuthClient({ domain, clientId, customFetch: fetch, ...credentials })
      .backchannelAuthentication(request)
      .then(
        (tokens) => ({ sub: tokens.claims.sub, details: tokens.authorizationDetails }),
        (error) => ({ error: error.cause?.error ?? error }),
      );
  }));

test("auth0-python logs in with a secret and Private Key JWT", () =>
  check(["post", "jwt"], async (client_id, { sandbox, domain, key }) => {
    const credentials =
      client_id === "jwt" ? { client_assertion_signing_key: key } : { client_secret: SECRET };
    const request = {
      binding_message: "1",
      login_hint: sandbox.hint(),
      scope: "openid",
      audience: API,
      authorization_details: [PAYMENT],
    };
    const input = JSON.stringify({ client: { domain, client_id, ...credentials }, request });
    const env = { REQUESTS_CA_BUNDLE: sandbox.ca_file, SSL_CERT_FILE: sandbox.ca_file };
    const { code, stdout, stderr } = await run(
      path.join(TARGET, "venv/bin/python"),
      [path.join(import.meta.dirname, "login.py")],
      { input, env },
    );
    expect(code, stderr).toBe(0);
    const { error, claims, authorization_details } = JSON.parse(stdout);
    return error ? { error } : { sub: claims.sub, details: authorization_details };
  }));
