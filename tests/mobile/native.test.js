// No compiler here reads the Kotlin or the Swift, so a parser does, and their names are held to Rust's.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { LANGUAGES, words } from "../support/messages.js";
import { file, ROOT, run, TARGET } from "../support/programs.js";

const PLUGIN = path.join(ROOT, "crates/phone");
const read = (name) => fs.readFileSync(path.join(PLUGIN, name), "utf8");
const inside = (folder) =>
  fs.readdirSync(path.join(PLUGIN, folder)).map((name) => path.join(PLUGIN, folder, name));
const all = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))].sort();
const camel = (name) => name[0].toLowerCase() + name.slice(1);

async function outline(files) {
  const script = path.join(import.meta.dirname, "outline.py");
  const { code, stdout, stderr } = await run(path.join(TARGET, "venv/bin/python"), [script, ...files]);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

const [WIRE, REGISTRATION] = [read("src/wire.rs"), read("src/plugin.rs")];
const bodies = (kind) => WIRE.match(new RegExp(`${kind}[^{]*\\{[^]*?^\\}`, "gm")).join("\n");
const variants = (name) => all(bodies(`enum ${name}`), /^ {4}([A-Z]\w+)/gm).map(camel);
const RUST = {
  commands: variants("Command"),
  events: all(REGISTRATION, /const EVENT: &str = "(\w+)"/g),
  taken: all(bodies("enum Command"), /(\w+): /g),
  given: all(bodies("struct \\w+"), /^ {4}(?:pub\(crate\) )?(\w+): /gm),
};
const KOTLIN = [...inside("android/src/main/java"), path.join(PLUGIN, "android/build.gradle.kts")];
const SWIFT = [...inside("ios/Sources"), path.join(PLUGIN, "ios/Package.swift")];

test.for([
  ["Broken.kt", "class A { fun b( { }"],
  ["Broken.swift", "class A { func b( { }"],
])("the parser finds the mistake in %s", async ([name, code]) => {
  expect((await outline([file(name, code)])).mistakes).not.toEqual([]);
});

test.for([
  ["Kotlin", KOTLIN, "fcm"],
  ["Swift", SWIFT, "apns"],
])("the %s parses, and has Rust's commands, event and values", async ([, files, service]) => {
  const { mistakes, commands, calls } = await outline(files);
  expect(mistakes).toEqual([]);
  expect(RUST.commands).toContain("collect");
  expect(commands.sort()).toEqual(RUST.commands);
  expect(all(calls.join("\n"), /^trigger\("(\w+)"/gm)).toEqual(RUST.events);
  expect(variants("Service")).toContain(service);
  const source = files.map((name) => fs.readFileSync(name, "utf8")).join("\n");
  for (const value of [service, ...variants("Permission")]) expect(source).toContain(`"${value}"`);
});

test("the Kotlin takes and gives Rust's fields, and is where Rust and the manifest look for it", async () => {
  const { calls, properties } = await outline(KOTLIN);
  expect(all(properties.join("\n"), /lateinit var (\w+)/g)).toEqual(RUST.taken);
  expect(all(calls.join("\n"), /\.put\("(\w+)"/g)).toEqual(RUST.given);
  const classes = [
    REGISTRATION.match(/register_android_plugin\("(.+)", "(\w+)"/),
    read("android/src/main/AndroidManifest.xml").match(/<service android:name="([\w.]+)\.(\w+)"/),
  ];
  for (const [, within, name] of classes) {
    expect(read(`android/src/main/java/${name}.kt`)).toMatch(
      new RegExp(`^package ${within}\\n[^]*^class ${name}\\b`, "m"),
    );
  }
});

test("the Swift takes and gives Rust's fields, and is where Rust looks for it", () => {
  const source = SWIFT.map((name) => fs.readFileSync(name, "utf8")).join("\n");
  const fields = (kind) => all(source.match(new RegExp(`: ${kind} \\{[^}]*`, "g")).join(), /let (\w+)/g);
  expect([fields("Decodable"), fields("Encodable")]).toEqual([RUST.taken, RUST.given]);
  expect(source).toContain(`@_cdecl("${REGISTRATION.match(/register_ios_plugin\((\w+)\)/)[1]}")`);
  expect(source).toContain(`let ${read("Cargo.toml").match(/^name = .*/m)}`);
});

test.for(LANGUAGES)("Android's notification has the app's own words in %s", (language) => {
  const strings = read(`android/src/main/res/values${language === "en" ? "" : `-${language}`}/strings.xml`);
  for (const id of ["notice-locked", "topic-push"]) {
    expect(strings).toContain(`"assent_${id.replace("-", "_")}">${words(language)[id]}<`);
  }
});
