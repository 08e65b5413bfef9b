// No compiler sees both sides of the bridge, so the names in the Kotlin and the Swift are held to Rust's.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { LANGUAGES, words } from "../support/messages.js";
import { ROOT, run } from "../support/programs.js";

const PLUGIN = path.join(ROOT, "crates/phone");
const read = (name) => fs.readFileSync(path.join(PLUGIN, name), "utf8");
const inside = (folder) =>
  fs
    .readdirSync(path.join(PLUGIN, folder), { recursive: true, withFileTypes: true })
    .filter((it) => it.isFile())
    .map((it) => path.join(it.parentPath, it.name));
const all = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))].sort();
const camel = (name) => name[0].toLowerCase() + name.slice(1);

const [WIRE, REGISTRATION] = [read("src/wire.rs"), read("src/plugin.rs")];
const bodies = (code, kind) => code.match(new RegExp(`${kind}[^{]*\\{[^]*?^\\}`, "gm")).join("\n");
const variants = (name, code = WIRE) => all(bodies(code, `enum ${name}`), /^ {4}([A-Z]\w+)/gm).map(camel);
const names = (code) => ({
  commands: variants("Command", code),
  events: all(REGISTRATION, /const EVENT: &str = "(\w+)"/g),
  taken: all(bodies(code, "enum Command"), /(\w+): /g),
  given: all(bodies(code, "struct \\w+ "), /^ {4}(?:pub\(crate\) )?(\w+): /gm),
});
const KEYSTORE = read("src/keystore.rs");
const [RUST, FOR_ANDROID] = [names(WIRE), names(WIRE + KEYSTORE)];
const source = (files) => files.map((name) => fs.readFileSync(name, "utf8")).join("\n");
const KOTLIN = source(inside("android/src/main/java"));
const SWIFT = source([...inside("ios/Sources"), path.join(PLUGIN, "ios/Package.swift")]);

test.for([
  ["Kotlin", KOTLIN, /@Command\s+fun (\w+)/g, "fcm", FOR_ANDROID],
  ["Swift", SWIFT, /@objc func (\w+)/g, "apns", RUST],
])("the %s has Rust's commands, event and values", ([, code, command, service, rust]) => {
  expect(RUST.commands).toContain("collect");
  expect(all(code, command)).toEqual(rust.commands);
  expect(all(code, /trigger\("(\w+)"/g)).toEqual(RUST.events);
  expect(variants("Service")).toContain(service);
  for (const value of [service, ...variants("Permission")]) expect(code).toContain(`"${value}"`);
});

test("the Kotlin takes and gives Rust's fields, and is where Rust and the manifest look for it", () => {
  expect(all(KOTLIN.match(/@InvokeArg[^}]*/g).join(), /var (\w+)/g)).toEqual(FOR_ANDROID.taken);
  expect(all(read("android/src/main/java/PhonePlugin.kt"), /\.put\("(\w+)"/g)).toEqual(FOR_ANDROID.given);
  for (const level of variants("Level", KEYSTORE)) expect(KOTLIN).toContain(`"${level}"`);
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
  const fields = (kind) => all(SWIFT.match(new RegExp(`: ${kind} \\{[^}]*`, "g")).join(), /^ {2}let (\w+)/gm);
  expect([fields("(Decodable|Codable)"), fields("Encodable")]).toEqual([RUST.taken, RUST.given]);
  expect(SWIFT).toContain(`@_cdecl("${REGISTRATION.match(/register_ios_plugin\((\w+)\)/)[1]}")`);
  expect(SWIFT).toContain(`let ${read("Cargo.toml").match(/^name = .*/m)}`);
});

test.for(LANGUAGES)("Android's notification has the app's own words in %s", (language) => {
  const strings = read(`android/src/main/res/values${language === "en" ? "" : `-${language}`}/strings.xml`);
  for (const id of ["notice-locked", "topic-push"]) {
    expect(strings).toContain(`"assent_${id.replace("-", "_")}">${words(language)[id]}<`);
  }
});

test("no iOS icon has an alpha channel, which the App Store refuses", () => {
  const folder = path.join(ROOT, "icons/ios");
  const icons = fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name)));
  const [COLOUR_TYPE, RGB] = [25, 2];
  expect(icons.map((png) => [png[COLOUR_TYPE], png.includes("tRNS")])).toEqual(Array(18).fill([RGB, false]));
});

test("the privacy manifest and the entitlements are property lists that say what Apple asks", async () => {
  const script = "import json, plistlib, sys; print(json.dumps(plistlib.load(open(sys.argv[1], 'rb'))))";
  const plist = async (name) =>
    JSON.parse((await run("python3", ["-c", script, path.join(ROOT, "src-tauri/ios", name)])).stdout);
  expect(await plist("Assent.entitlements")).toEqual({ "aps-environment": "development" });
  const { NSPrivacyAccessedAPITypes: used } = await plist("PrivacyInfo.xcprivacy");
  expect(used.flatMap((it) => it.NSPrivacyAccessedAPITypeReasons)).toEqual(["C617.1", "E174.1", "35F9.1"]);
});
