// Under Wine, which scripts/platforms/windows has started.
import { X509Certificate } from "node:crypto";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { pipeline } from "node:stream";
import tls from "node:tls";
import { expect, test } from "vitest";
import { makeCertificate } from "../support/certificates.js";
import { afterwards } from "../support/cleanup.js";
import { doTheMainJob, foreignDevice } from "../support/platforms.js";
import { EXIT_CODES, file, folder, ROOT, run } from "../support/programs.js";
import { startSandbox } from "../support/sandbox.js";
import { freePort, reply, startServer } from "../support/server.js";

const env = { WINEPREFIX: process.env.WINEPREFIX, WINEDEBUG: "-all", HOME: process.env.HOME };
const onWindows = (more) =>
  foreignDevice(["wine"], "x86_64-pc-windows-gnu", "assent.exe", { ...env, ...more });
const wine = (...args) => run("wine", args, { env });

test("it does the main job, with its key in the Credential Manager", async () => {
  const [sandbox, device] = [await startSandbox(), onWindows()];
  const credentials = async () =>
    (await wine("reg", "query", String.raw`HKCU\Software\Wine\Credential Manager`)).stdout.match(
      /Generic: .*/g,
    ) ?? [];
  const before = await credentials();
  await doTheMainJob(sandbox, device);
  expect(await device.text(["lock"])).toMatch("in the system keyring");
  expect((await credentials()).filter((it) => !before.includes(it))).toEqual([
    expect.stringContaining("Assent"),
  ]);

  await device.text(["lock", "passphrase"], { env: { ASSENT_NEW_PASSPHRASE: "first one" } });
  expect(await credentials()).toEqual(before);
  await device.fails(["accounts"], "locked", /./);
  expect(await device.json(["history"], { env: { ASSENT_PASSPHRASE: "first one" } })).toHaveLength(2);
});

// Wine has no TPM, and forgets a key as soon as it is closed.
test("where Windows has no TPM, enrolling there is refused and spends no ticket", async () => {
  const [sandbox, device] = [await startSandbox(), onWindows()];
  const { code } = await device.run(["enroll", await sandbox.uri(), "--key-store", "tpm"]);
  expect([EXIT_CODES.key_store_unavailable, EXIT_CODES.key_gone]).toContain(code);
  expect([await sandbox.control("devices"), await device.json(["accounts"])]).toEqual([[], []]);
});

/** Wine refuses a certificate whose revocation it can't check, so this one names a list. */
async function sandboxBehindTls() {
  const lists = await startServer((request, body, response) => reply(response, 200, list));
  const { key, cert, list, ca } = await makeCertificate("DNS:localhost", `${lists.url}/list.crl`);
  const [sandbox, port] = [await startSandbox(), await freePort()];
  const inner = new URL(sandbox.url);
  const front = tls.createServer({ key, cert }, (socket) =>
    pipeline(socket, net.connect(inner.port, inner.hostname), socket, () => {}),
  );
  await new Promise((resolve) => front.listen(port, "127.0.0.1", resolve));
  afterwards(() => front.close());
  const link = new URL(await sandbox.uri());
  link.searchParams.set("base_url", `https://localhost:${port}`);
  return { link: link.href, ca };
}

// Wine 8 can't make the chain engine that ASSENT_CA_FILE needs, so that is not tried.
test("it trusts a private CA only once Windows does", async () => {
  const { link, ca } = await sandboxBehindTls();
  await onWindows().fails(["enroll", link], "tls", /./);

  const { raw, fingerprint } = new X509Certificate(fs.readFileSync(ca));
  const roots = String.raw`HKCU\Software\Microsoft\SystemCertificates\Root\Certificates`;
  const key = `${roots}\\${fingerprint.replaceAll(":", "")}`;
  const CERTIFICATE_PROPERTY = 32;
  const blob = Buffer.concat([Buffer.from(Uint32Array.of(CERTIFICATE_PROPERTY, 1, raw.length).buffer), raw]);
  afterwards(() => wine("reg", "delete", key, "/f"));
  await wine("reg", "add", key, "/f", "/v", "Blob", "/t", "REG_BINARY", "/d", blob.toString("hex"));
  await onWindows().json(["enroll", link]);
});

test("the demo runs, with its own sandbox", async () => {
  expect(await onWindows().text(["demo"])).toMatch("Approved");
});

test("it uses the proxy of the system's settings", async () => {
  const [proxy, tunnels] = [await startServer((request, body, response) => reply(response, 502)), []];
  proxy.server.on("connect", (request, socket) => {
    tunnels.push(request.url);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  const settings = String.raw`HKCU\Software\Microsoft\Windows\CurrentVersion\Internet Settings`;
  const set = (name, type, value) => wine("reg", "add", settings, "/f", "/v", name, "/t", type, "/d", value);
  afterwards(() => set("ProxyEnable", "REG_DWORD", "0"));
  await set("ProxyEnable", "REG_DWORD", "1");
  await set("ProxyServer", "REG_SZ", new URL(proxy.url).host);
  const link = "otpauth://totp/Acme:me?enrollment_tx_id=1&base_url=https://acme.invalid";
  await onWindows().fails(
    ["enroll", link, "--key", "es256", "--push-token", "t"],
    "unreachable",
    "acme.invalid",
  );
  expect(new Set(tunnels)).toEqual(new Set(["acme.invalid:443"]));
});

test("the uninstaller's hook keeps a home that nobody agreed to erase", async () => {
  const out = folder();
  const data = `$LOCALAPPDATA\\${path.basename(out)}`;
  // What Tauri's uninstaller does around the hook, with the box ticked.
  const script = String.raw`Target amd64-unicode
    !include LogicLib.nsh
    !define BUNDLEID ${path.basename(out)}
    !include "${path.join(ROOT, "src-tauri/windows/hooks.nsh")}"
    OutFile "${out}/uninstall.exe"
    RequestExecutionLevel user
    Var DeleteAppDataCheckboxState
    !macro Uninstall report
      StrCpy $DeleteAppDataCheckboxState 1
      !insertmacro NSIS_HOOK_PREUNINSTALL
      WriteINIStr "$EXEDIR\report.ini" erases ${"${report}"} $DeleteAppDataCheckboxState
    !macroend
    Section
      !insertmacro Uninstall with_no_home
      CreateDirectory "${data}\home"
      WriteINIStr "${data}\home\home.json" a b c
      !insertmacro Uninstall with_a_home
    SectionEnd`;
  const made = await run("makensis", ["-WX", file("uninstall.nsi", script)]);
  expect(made.code, made.stderr).toBe(0);
  await wine(`${out}/uninstall.exe`, "/S");
  expect(fs.readFileSync(`${out}/report.ini`, "utf8")).toMatch(/with_no_home=1\s+with_a_home=0/);
});
