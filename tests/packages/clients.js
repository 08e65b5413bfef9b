// `make check-packages`. The wheel, the npm packages and the image, away from the checkout and from Rust.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { findChromium, folder, ROOT, run, start, TARGET } from "../support/programs.js";

const LONG = { timeout: 600_000 };
const PACKAGES = path.join(TARGET, "packages");

function packed(pattern) {
  const names = fs.readdirSync(PACKAGES).filter((name) => pattern.test(name));
  expect(names, "Run make package").not.toEqual([]);
  return names.map((name) => path.join(PACKAGES, name));
}

const hasRust = (at) => ["cargo", "rustc"].some((name) => fs.existsSync(path.join(at, name)));
const env = {
  ...process.env,
  PATH: process.env.PATH.split(":")
    .filter((at) => !hasRust(at) && !at.startsWith(ROOT))
    .join(":"),
  NO_COLOR: "1",
};

/** A copy of an example, and a function that runs a shell command in it. */
function project(example) {
  const cwd = folder();
  if (example) fs.cpSync(path.join(ROOT, "examples", example), cwd, { recursive: true });
  const must = async (command, more) => {
    const { code, stdout, stderr } = await run("sh", ["-ec", command], { cwd, env: { ...env, ...more } });
    expect(code, stdout + stderr).toBe(0);
    return stdout;
  };
  return { cwd, must };
}

const ask = (assent) =>
  `${assent} sandbox --simulate -- ${assent} request --user 'auth0|1' --binding-message Hi`;

test("the wheel installs alone, and its examples pass in parallel", LONG, async () => {
  const { must } = project("pytest");
  await must(`! command -v cargo; python3 -m venv venv; venv/bin/pip install --no-index ${packed(/\.whl$/)}`);
  expect(await must(ask("venv/bin/assent"))).toMatch("Approved");
  await must("venv/bin/pip install auth0-python pytest pytest-xdist");
  expect(await must("venv/bin/pytest -n 3")).toMatch(/3 workers[^]*3 passed/);
  await must("test -f venv/lib/*/site-packages/assent_sandbox/py.typed");
});

test("the npm packages install with no script, and their examples pass in parallel", LONG, async () => {
  const files = packed(/^assent-sandbox.*\.tgz$/).join(" ");
  const alone = project();
  await alone.must(`echo {} >package.json; npm install --offline --ignore-scripts ${files}`);
  expect(await alone.must(ask("node_modules/.bin/assent"))).toMatch("Approved");
  expect(await alone.must("node_modules/.bin/assent sandbox -- sh -c 'exit 7' || echo $?")).toBe("7\n");

  const { must } = project("node");
  await must(`npm install --save-dev --ignore-scripts ${files}`);
  expect(await must("npx vitest run --maxWorkers 2")).toMatch("3 passed");
  expect(await must("npx playwright test --workers 2", { CHROMIUM: await findChromium() })).toMatch(
    /2 workers[^]*2 passed/,
  );
});

test("the image's unpacked files serve as its own user, in a network of their own, and pass its health check", async () => {
  const { cwd, must } = project();
  const read = (name) => JSON.parse(fs.readFileSync(path.join(cwd, name)));
  await must(`tar -xf ${packed(/-image\.tar$/)}; mkdir root`);
  const [{ Config, Layers }] = read("manifest.json");
  const { User, Entrypoint, Cmd, Healthcheck } = read(Config).config;
  expect(User).toBe("65532:65532");

  // Root is needed for the files' owners, for chroot, and for the devices that an engine would supply.
  const inside = `chroot --userspec ${User} root`;
  const health = `${inside} ${Healthcheck.Test.slice(1).join(" ")}`;
  const script = `trap 'kill $!; wait; rm -rf root' EXIT
    for layer in ${Layers.join(" ")}; do tar -xf $layer -C root; done
    ls root; ip link set lo up
    mkdir root/dev; mknod -m 666 root/dev/random c 1 8; mknod -m 666 root/dev/urandom c 1 9
    if ${health}; then exit 1; fi
    ${inside} ${[...Entrypoint, ...Cmd].join(" ")} &
    for try in $(seq 100); do ${health} && break; sleep 0.1; done
    grep Uid /proc/$!/status
    export ASSENT_CLIENT_SECRET=$(jq -r .client_secret root/state/identity.json)
    ${inside} /assent request --domain 127.0.0.1:8443 --client-id sandbox --ca /state/ca.pem --user 'auth0|1' --binding-message Hi`;
  const [program, ...args] = [
    ...(process.getuid() === 0 ? [] : ["sudo", "-n"]),
    "unshare",
    "--net",
    "sh",
    "-ec",
    script,
  ];
  const { code, stdout, stderr } = await start(program, args, { cwd }).ended;
  expect(code, stdout + stderr).toBe(0);
  expect(stdout).toMatch(
    /^LICENSE-APACHE\nLICENSE-MIT\nassent\nstate\ntmp\n[^]*is healthy[^]*Uid:\s65532[^]*Approved\./,
  );
});
