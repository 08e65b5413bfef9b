// A private desktop: an X server, a session bus, and real daemons on it.
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { folder, run, start } from "./programs.js";

export async function startDesktop() {
  const home = folder();
  // No service directory, so that nothing starts that a test did not ask for.
  const config = path.join(home, "bus.conf");
  const policy =
    '<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>';
  fs.writeFileSync(
    config,
    `<busconfig><type>session</type><listen>unix:path=${home}/bus</listen>${policy}</busconfig>`,
  );
  const bus = start("dbus-daemon", [`--config-file=${config}`, "--print-address", "--nofork"]);
  const screen = start("Xvfb", [
    "-displayfd",
    "1",
    "-screen",
    "0",
    "1400x1100x24",
    "-nolisten",
    "tcp",
    "-noreset",
  ]);
  await Promise.all([bus.says("unix:"), expect.poll(() => screen.stdout).toMatch("\n")]);
  const env = {
    HOME: home,
    XDG_RUNTIME_DIR: home,
    DISPLAY: `:${screen.stdout.trim()}`,
    DBUS_SESSION_BUS_ADDRESS: bus.stdout.trim(),
    NO_AT_BRIDGE: "1",
  };
  return new Desktop(env);
}

class Desktop {
  constructor(env) {
    this.env = env;
  }

  async run(program, ...args) {
    return (await run(program, args, { env: this.env })).stdout.trim();
  }

  /** The id of the visible window whose name matches, or "" if there is none. */
  async findWindow(name) {
    const args = ["search", "--onlyvisible", "--name", name];
    const { stdout, stderr } = await run("xdotool", args, { env: this.env });
    // xdotool gives up if any window, such as a notification, goes away while it is searching.
    return stderr.includes("BadWindow") ? this.findWindow(name) : stdout.split("\n")[0];
  }

  /** Waits for such a window, and gives its id. */
  async window(name) {
    let id;
    await expect.poll(async () => (id = await this.findWindow(name))).toMatch(/^\d+$/);
    return id;
  }

  call(destination, object, method, ...args) {
    return this.run(
      "dbus-send",
      "--session",
      "--print-reply",
      `--dest=${destination}`,
      object,
      method,
      ...args,
    );
  }

  async #serve(name, program, args, input) {
    const daemon = start(program, args, { env: this.env, input });
    await expect
      .poll(() =>
        this.call("org.freedesktop.DBus", "/", "org.freedesktop.DBus.NameHasOwner", `string:${name}`),
      )
      .toMatch("true");
    return daemon;
  }

  startKeyring() {
    return this.#serve(
      "org.freedesktop.secrets",
      "gnome-keyring-daemon",
      ["--foreground", "--unlock", "--components=secrets"],
      "password",
    );
  }

  /** Starts AT-SPI, on this same bus. Programs that start afterwards are open to a screen reader. */
  async startAccessibility() {
    delete this.env.NO_AT_BRIDGE;
    this.env.AT_SPI_BUS_ADDRESS = this.env.DBUS_SESSION_BUS_ADDRESS;
    await this.#serve("org.a11y.atspi.Registry", "/usr/libexec/at-spi2-registryd", []);
  }

  async startWindowManager() {
    start("openbox", [], { env: this.env });
    await expect.poll(() => this.run("wmctrl", "-m")).toMatch("Openbox");
  }

  /** A stand-in for a panel's tray: it only holds the name that announces one. */
  startTray() {
    return this.#serve("org.kde.StatusNotifierWatcher", "dbus-test-tool", [
      "echo",
      "--name=org.kde.StatusNotifierWatcher",
    ]);
  }

  /** Starts dunst. `choose` clicks one of the top notification's actions. */
  async startNotifications() {
    const [config, choice] = ["dunstrc", "choice"].map((name) => path.join(this.env.HOME, name));
    fs.writeFileSync(config, `[global]\nmarkup = full\ndmenu = /bin/grep -m1 -f ${choice}\n`);
    await this.#serve("org.freedesktop.Notifications", "dunst", ["-config", config]);
    const monitor = start("dbus-monitor", ["--session", "member=Notify"], { env: this.env });
    await monitor.says("NameLost");
    return {
      sent: () => monitor.stdout.split("member=Notify").slice(1),
      count: async () => Number(await this.run("dunstctl", "count", "displayed")),
      choose: (label) => {
        fs.writeFileSync(choice, `^#${label} (`);
        return this.run("dunstctl", "context");
      },
    };
  }
}
