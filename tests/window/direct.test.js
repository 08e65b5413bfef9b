// A pairing in the real window. `make screenshots` also draws its screens.
import path from "node:path";
import { expect, test } from "vitest";
import { Asker, sandboxRelay } from "../support/direct.js";
import { words } from "../support/messages.js";
import { Device } from "../support/programs.js";
import { openApp } from "../support/window.js";

const DRAW_INTO = process.env.ASSENT_SCREENSHOTS;

test.for([
  { name: "light-phone", size: [360, 760] },
  ...(DRAW_INTO ? [{ name: "dark-desktop", size: [1100, 860], env: { GTK_THEME: "Adwaita:dark" } }] : []),
  { name: "german-320-at-200-percent", size: [320, 640], language: "de", textSize: 200 },
])("it pairs, approves a command, and is told of its removal: $name", async (look) => {
  const { name, size, env, language = "en", textSize } = look;
  const [asker, say] = [new Asker(await sandboxRelay()), words(language)];
  const app = await openApp(new Device(), { env: { ...env, LANGUAGE: language } });
  await app.resize(...size);
  if (textSize)
    await app.run((percent) => (document.documentElement.style.fontSize = `${percent}%`), textSize);
  const click = (...ids) => app.click(...ids.map((id) => say[id] ?? id));
  const see = async (screen, text) => {
    await app.shows(say[text] ?? text);
    expect.soft(await app.faults(), screen).toEqual([]);
    if (DRAW_INTO) await app.screenshot(path.join(DRAW_INTO, name, `direct-${screen}.png`));
  };

  const pairing = await asker.invite("alice", [], { input: null });
  await click("add-account");
  await app.type(say["add-link"], pairing.link);
  await click("continue");
  await see("offer", "Build host");
  await click("add-account");
  await pairing.says("same code?");
  await see("check-code", pairing.lines()[1].check_code);
  pairing.stdin.end("y\n");
  expect((await pairing.ended).code).toBe(0);
  await click("back");

  const command = asker.start(["ask", "alice", "--", "sh", "-c", "exit 7", "two words"]);
  await see("review", "sh -c 'exit 7' 'two words'");
  await app.readToTheEnd();
  await click("approve");
  await see("approved", "outcome-approve");
  expect((await command.ended).code).toBe(7);
  await click("done");

  const abandoned = asker.start(["ask", "alice", "Deploy 4.2 to production?"]);
  await see("question", "Deploy 4.2 to production?");
  await abandoned.stop("SIGINT");
  await expect.poll(async () => (await app.invoke("snapshot")).pending).toEqual([]);
  await see("closed", "done");
  await click("done");

  await asker.text(["approvers", "remove", "alice"]);
  await see("removed", "reach-forgotten");
});
