// Programs on Auth0's Guardian.Android, in a plain JVM.
import fs from "node:fs";
import path from "node:path";
import { folder, ROOT, succeeds, TARGET } from "./programs.js";

const JARS = path.join(TARGET, "peers/java/guardian");
export const hasGuardian = fs.existsSync(`${JARS}/installed`);

/** Compiles these files, and gives the parts of their class path. */
export async function compileOnGuardian(...sources) {
  const classes = folder();
  await succeeds("jar", ["xf", `${JARS}/guardian.aar`, "classes.jar"], { cwd: classes });
  const jars = fs.readdirSync(JARS).filter((name) => name.endsWith(".jar"));
  const classPath = [classes, `${classes}/classes.jar`, ...jars.map((name) => `${JARS}/${name}`)];
  const standIn = `${ROOT}/tests/peers/auth0/java/Build.java`;
  await succeeds("javac", ["-cp", classPath.join(":"), "-d", classes, standIn, ...sources]);
  return classPath;
}
