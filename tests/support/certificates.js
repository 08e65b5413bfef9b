import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { folder, run } from "./programs.js";

/** A server's key and certificate, its CA's file and key, and that CA's empty list of revoked certificates. */
export async function makeCertificate(names, listUrl) {
  const at = folder();
  const openssl = async (line) => {
    const { code, stderr } = await run("openssl", line.split(" "), { cwd: at });
    expect(code, stderr).toBe(0);
  };
  const make = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";
  const extensions = ["basicConstraints=CA:FALSE", `subjectAltName=${names}`];
  if (listUrl) extensions.push(`crlDistributionPoints=URI:${listUrl}`);
  await openssl(`${make} -subj /CN=ca -keyout ca.key -out ca.pem -addext keyUsage=keyCertSign,cRLSign`);
  await openssl(
    `${make} -subj /CN=server -keyout key.pem -out cert.pem -CA ca.pem -CAkey ca.key -addext ${extensions.join(" -addext ")}`,
  );
  fs.writeFileSync(path.join(at, "revoked"), "");
  fs.writeFileSync(path.join(at, "ca.conf"), "[list]\ndatabase = revoked\n");
  await openssl(
    "ca -gencrl -config ca.conf -name list -cert ca.pem -keyfile ca.key -md sha256 -crldays 1 -out list.pem",
  );
  await openssl("crl -in list.pem -outform DER -out list.crl");
  const [key, cert, caKey, list] = ["key.pem", "cert.pem", "ca.key", "list.crl"].map((name) =>
    fs.readFileSync(path.join(at, name)),
  );
  return { key, cert, caKey, list, ca: path.join(at, "ca.pem") };
}
