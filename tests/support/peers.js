// Starts other people's servers on loopback, as `scripts/setup peers` installed them.
import fs from "node:fs";
import path from "node:path";
import { expect, vi } from "vitest";
import { folder, ROOT, run, start, TARGET } from "./programs.js";
import { freePort } from "./server.js";

export const SECRET = "only-for-tests";
export const STARTING = 400_000;

const until = (condition) => vi.waitUntil(condition, { timeout: STARTING, interval: 250 });

async function answers(url, server) {
  await until(() => server.code !== undefined || fetch(url).then(Boolean, () => false));
  expect(server.code, server.stdout + server.stderr).toBeUndefined();
}

/** privacyIDEA or eduMFA, on SQLite, with the user alice. Only its API is used: its pages call out. */
export async function startMfaServer(name) {
  const [at, port] = [folder(), await freePort()];
  const { program, prefix, variable, group } = {
    privacyidea: { program: "pi-manage", prefix: "PI", variable: "PRIVACYIDEA_CONFIGFILE", group: ["setup"] },
    edumfa: { program: "edumfa-manage", prefix: "EDUMFA", variable: "EDUMFA_CONFIGFILE", group: [] },
  }[name];
  const settings = {
    SQLALCHEMY_DATABASE_URI: `sqlite:///${at}/database`,
    SECRET_KEY: SECRET.repeat(3),
    [`${prefix}_PEPPER`]: SECRET,
    [`${prefix}_ENCFILE`]: `${at}/enckey`,
    [`${prefix}_AUDIT_KEY_PRIVATE`]: `${at}/private.pem`,
    [`${prefix}_AUDIT_KEY_PUBLIC`]: `${at}/public.pem`,
    [`${prefix}_LOGFILE`]: `${at}/log`,
  };
  fs.writeFileSync(
    `${at}/config`,
    Object.entries(settings)
      .map(([key, value]) => `${key} = "${value}"\n`)
      .join(""),
  );
  fs.writeFileSync(`${at}/users`, "alice:x:1001:1001:Alice:/:/bin/false\n");

  const manage = path.join(TARGET, "peers", name, "bin", program);
  const options = { cwd: at, env: { [variable]: `${at}/config`, HOME: at } };
  const steps = ["create_enckey", "create_audit_keys", "create_tables"].map((step) => [...group, step]);
  for (const args of [...steps, ["admin", "add", "admin", "-p", SECRET]]) {
    const { code, stderr } = await run(manage, args, options);
    expect(code, stderr).toBe(0);
  }
  const server = new MfaServer(`http://127.0.0.1:${port}`);
  await answers(
    `${server.url}/ttype/push`,
    start(manage, ["run", "-h", "127.0.0.1", "-p", `${port}`, "--no-reload"], options),
  );
  await server.call("POST", "/resolver/people", { type: "passwdresolver", fileName: `${at}/users` });
  await server.call("POST", "/realm/test", { resolvers: "people" });
  for (const type of name === "edumfa" ? ["push", "edupush"] : ["push"]) {
    const action = `${type}_firebase_configuration=poll only, ${type}_registration_url=${server.url}/ttype/${type}`;
    await server.call("POST", `/policy/${type}`, { scope: "enrollment", realm: "", action });
  }
  return server;
}

class MfaServer {
  constructor(url) {
    this.url = url;
  }

  async #fetch(method, route, form, headers) {
    const reply = await fetch(this.url + route, { method, headers, body: form && new URLSearchParams(form) });
    return { status: reply.status, ...(await reply.json()) };
  }

  /** As the administrator. */
  async call(method, route, form) {
    this.admin ??= (
      await this.#fetch("POST", "/auth", { username: "admin", password: SECRET })
    ).result.value.token;
    const reply = await this.#fetch(method, route, form, { authorization: this.admin });
    expect(reply.status, JSON.stringify(reply.result)).toBe(200);
    return reply;
  }

  /** A new token's serial, its link, and the server's own picture of that. */
  async invite(type = "push", more = {}) {
    const { detail } = await this.call("POST", "/token/init", {
      type,
      genkey: 1,
      user: "alice",
      realm: "test",
      pin: "pin",
      ...more,
    });
    return {
      serial: detail.serial,
      link: detail.pushurl.value,
      picture: Buffer.from(detail.pushurl.img.split(",")[1], "base64"),
    };
  }

  /** Starts a login, as an application does. */
  async login(serial) {
    const { detail } = await this.#fetch("POST", "/validate/check", { serial, pass: "pin" });
    const { transaction_id } = detail;
    return {
      shown: detail.multi_challenge[0].presence_answer,
      status: async () =>
        (await this.#fetch("GET", `/validate/polltransaction?transaction_id=${transaction_id}`)).detail
          ?.challenge_status,
      /** Whether the server lets the user in. */
      succeeds: async (pass = "") =>
        (await this.#fetch("POST", "/validate/check", { serial, pass, transaction_id })).result.value,
    };
  }
}

/** Keycloak, whose CIBA channel is this address. */
export async function startKeycloak(channel) {
  const url = `http://127.0.0.1:${await freePort()}`;
  const args = [
    "start-dev",
    "--db=dev-mem",
    "--http-host=127.0.0.1",
    `--http-port=${new URL(url).port}`,
    `--spi-ciba-auth-channel--ciba-http-auth-channel--http-authentication-channel-uri=${channel}`,
  ];
  const env = { KC_BOOTSTRAP_ADMIN_USERNAME: "admin", KC_BOOTSTRAP_ADMIN_PASSWORD: SECRET };
  const server = start(path.join(TARGET, "peers/keycloak/bin/kc.sh"), args, { env });
  await answers(url, server);
  const signIn = () =>
    fetch(`${url}/realms/master/protocol/openid-connect/token`, {
      method: "POST",
      body: new URLSearchParams({
        client_id: "admin-cli",
        grant_type: "password",
        username: "admin",
        password: SECRET,
      }),
    });
  await until(async () => (await signIn()).ok);

  /** Makes a realm with the client `app` and these users, and gives its URL. */
  async function addRealm(realm, usernames, seconds) {
    const reply = await fetch(`${url}/admin/realms`, {
      method: "POST",
      headers: {
        authorization: `Bearer ${(await (await signIn()).json()).access_token}`,
        "content-type": "application/json",
      },
      body: JSON.stringify({
        realm,
        enabled: true,
        attributes: {
          cibaExpiresIn: `${seconds}`,
          cibaInterval: "1",
          cibaBackchannelTokenDeliveryMode: "poll",
          cibaAuthRequestedUserHint: "login_hint",
        },
        clients: [{ clientId: "app", secret: SECRET, attributes: { "oidc.ciba.grant.enabled": "true" } }],
        users: usernames.map((username) => ({
          username,
          enabled: true,
          email: `${username}@example.com`,
          firstName: "Test",
          lastName: "User",
        })),
      }),
    });
    expect(reply.status, await reply.text()).toBe(201);
    return `${url}/realms/${realm}`;
  }
  return { addRealm };
}

/** `examples/oidc-provider`, as it stands. */
export async function startOidcProvider(port, channel) {
  const server = start("node", [path.join(ROOT, "examples/oidc-provider/dist/server.js")], {
    env: { PORT: `${port}`, CHANNEL: channel },
  });
  await server.says("Serving");
}
