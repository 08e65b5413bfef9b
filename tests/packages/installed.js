// `make check-packages`. Each way to install Assent runs a whole request, away from the checkout.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { afterwards } from "../support/cleanup.js";
import { startDesktop } from "../support/desktop.js";
import { Device, folder, ROOT, run, start, TARGET } from "../support/programs.js";
import { startSandbox, USER } from "../support/sandbox.js";
import { openApp } from "../support/window.js";

const PACKAGES = path.join(TARGET, "packages");
const packed = (ending) =>
  path.join(
    PACKAGES,
    fs.readdirSync(PACKAGES).find((name) => name.endsWith(ending)),
  );
process.chdir("/");

async function must(program, args, env = process.env) {
  const { code, stdout, stderr } = await run(program, args, { env });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

const asRoot = (...command) =>
  process.getuid() === 0 ? must(command[0], command.slice(1)) : must("sudo", ["-n", ...command]);

async function expectDemo(assent) {
  expect(JSON.parse(await must(assent, ["demo", "--json"], {}))).toMatchObject({
    outcome: "confirmed",
    claims: { sub: "auth0|practice" },
  });
  expect(await must("ldd", [assent])).not.toMatch(/gtk|webkit|glib|dbus/i);
}

/** `openLink` hands the running app a link, as the system would. */
async function expectApproval(binary, openLink) {
  const [sandbox, desktop] = await Promise.all([startSandbox(), startDesktop()]);
  const app = await openApp(new Device(), { binary, desktop });
  openLink(await sandbox.uri(), app.env);
  await app.shows("Add this account?");
  await app.click("Add account", "I have kept it", "Done");
  const { id } = await sandbox.ask();
  await app.approve();
  await app.shows("Approved");
  expect((await sandbox.tokens(id)).id.sub).toBe(USER);
}

test("the installed .deb takes an otpauth: link from the desktop, and approves", async () => {
  const before = await run("dpkg-query", ["-W", "-f", "${db:Status-Status}", "assent"]);
  expect(before.stdout, "Assent is installed already, and this check would remove it").not.toBe("installed");
  const deb = packed(".deb");
  expect(await must("dpkg-deb", ["--field", deb, "Depends"])).toMatch(/libwebkit2gtk-4.1-0/);
  expect(await must("dpkg-deb", ["--field", deb, "Depends"])).toMatch(/appindicator/);
  console.info(`Installing ${deb} with apt-get. It is removed again afterwards.`);
  await asRoot("apt-get", "install", "-y", "--no-install-recommends", deb);
  afterwards(() => asRoot("dpkg", "--purge", "assent"));
  const files = await must("dpkg", ["--listfiles", "assent"]);
  expect(files).toMatch("/usr/share/icons/hicolor/128x128/apps/assent-app.png");
  await must("desktop-file-validate", files.match(/.*\.desktop/));
  await expectApproval("/usr/bin/assent-app", (link, env) => start("gio", ["open", link], { env }));
});

test("the unpacked archive runs the demo, and has its completions and man pages", async () => {
  const prefix = folder();
  await must("tar", ["-xzf", packed(".tar.gz"), "--strip-components=1", "-C", prefix]);
  await expectDemo(path.join(prefix, "bin/assent"));
  expect(await must("man", ["-M", path.join(prefix, "share/man"), "assent-listen"], {})).toMatch(
    "--approve-all",
  );
  expect(
    await must("bash", ["-c", `. ${prefix}/share/bash-completion/completions/assent && complete -p assent`]),
  ).toMatch("_assent");
});

test("cargo install --git gives both programs, from the last commit", { timeout: 3_600_000 }, async () => {
  const prefix = folder();
  // The packages show that the release profile works, and this one builds in a third of the time.
  const flags = ["--locked", "--debug", "--root", prefix, "--target-dir", path.join(TARGET, "installs")];
  for (const name of ["assent-cli", "assent-app"])
    await must("cargo", ["install", "--git", pathToFileURL(ROOT).href, name, ...flags]);
  await expectDemo(path.join(prefix, "bin/assent"));
  const binary = path.join(prefix, "bin/assent-app");
  await expectApproval(binary, (link, env) => start(binary, [link], { env }));
});
