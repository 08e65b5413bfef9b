// Projects outside the checkout, made of the guides' own code, that depend on what `make sdk` built.
import fs from "node:fs";
import path from "node:path";
import { compileOnGuardian } from "../../support/java.js";
import { folder, ROOT, start, succeeds, TARGET } from "../../support/programs.js";

export const WITH_SWIFT = path.join(ROOT, "scripts/sdk/with-swift");

const inShell = (program, args, cwd = ROOT) => succeeds(program, args, { cwd, env: process.env });

/** `places` says where in the project each named block goes. `files` does the same for the repository's. */
async function project(guide, places, files) {
  const [blocks, made] = [folder(), folder()];
  await inShell("bash", ["-ec", '. scripts/sdk/common; blocks "$0" "$1"', guide, blocks]);
  const add = (from, to) => {
    fs.mkdirSync(path.dirname(path.join(made, to)), { recursive: true });
    const text = fs.readFileSync(from, "utf8").replaceAll("/path/to/assent/target", TARGET);
    fs.appendFileSync(path.join(made, to), text);
  };
  for (const place of places) add(path.join(blocks, path.basename(place)), place);
  for (const [from, to] of Object.entries(files)) add(path.resolve(ROOT, from), to);
  return made;
}

/** Builds it, and gives a function from a main class to its command. */
export async function kotlinProject(files) {
  const places = ["settings.gradle.kts", "build.gradle.kts", "src/main/kotlin/Main.kt"];
  const properties = { "examples/kotlin/gradle.properties": "gradle.properties" };
  const made = await project("docs/build/tutorial.md", places, { ...properties, ...files });
  await inShell(path.join(TARGET, "platforms/gradle/bin/gradle"), ["--quiet", "installDist"], made);
  return (main, more = "") => ["java", "-cp", `${made}/build/install/first/lib/*:${more}`, main];
}

/** The same, from a target to its command. */
export async function swiftProject(files) {
  const made = await project("docs/build/swift.md", ["Package.swift", "Sources/first/main.swift"], files);
  await inShell(WITH_SWIFT, ["swift", "build"], made);
  return (target) => [WITH_SWIFT, `${made}/.build/debug/${target}`];
}

/** Compiles the app on Guardian.Android, and gives the parts of its class path. */
export const oldAppClasses = () =>
  compileOnGuardian(...["Stored", "OldApp"].map((name) => `${ROOT}/tests/sdk/guardian/${name}.java`));

/** Enrolls with Guardian.Android. Gives the running app, and the record that it would store. */
export async function startOldApp(sandbox, classPath) {
  const args = ["-cp", classPath.join(":"), "OldApp", sandbox.url, await sandbox.uri()];
  const app = start("java", args, { input: null });
  await app.says("}\n");
  return { app, record: app.lines()[0] };
}
