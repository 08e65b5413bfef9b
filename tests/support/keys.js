// A sandbox with a client for each way to authenticate, and their keys.
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { folder, run } from "./programs.js";
import { API, startSandbox } from "./sandbox.js";

export const SECRET = "s3cret+with/odd:characters%";
export const CNAME_KEY = "edge-key";

export async function everyKindOfClient(args = ["--tls", "--no-rate-limits"]) {
  const keys = folder();
  const at = (name) => path.join(keys, name);
  const openssl = async (line) => expect((await run("openssl", line.split(" "), { cwd: keys })).code).toBe(0);
  for (const name of ["client", "other"])
    await openssl(`req -x509 -newkey rsa:2048 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.crt`);
  await openssl("rsa -in client.key -pubout -out client.pub");
  const client = (id, lines) => `[[clients]]\nid = "${id}"\n${lines}\n`;
  const config = [
    `cname_api_key = "${CNAME_KEY}"\n`,
    client("post", `auth = "client_secret_post"\nsecret = "${SECRET}"`),
    client("basic", `auth = "client_secret_basic"\nsecret = "${SECRET}"`),
    client("jwt", 'public_key_file = "client.pub"'),
    client("mtls", 'certificate_file = "client.crt"'),
    client("self", 'auth = "self_signed_tls_client_auth"\ncertificate_file = "client.crt"'),
    `[[apis]]\nidentifier = "${API}"\ntypes = ["payment_initiation"]\n`,
    '[[users]]\nid = "auth0|1"\nname = "Test User"\nemail = "user@example.com"\npassword = "first factor"\n',
  ];
  fs.writeFileSync(at("sandbox.toml"), config.join("\n"));
  const sandbox = await startSandbox([...args, "--config", at("sandbox.toml")]);
  const device = sandbox.device();
  await sandbox.enroll(device, undefined, ["--key", "es256"]);
  return { sandbox, device, at, pem: (name) => fs.readFileSync(at(name), "utf8") };
}
