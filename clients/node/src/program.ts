import { createRequire } from "node:module";

/** The path of `assent`: `ASSENT_PROGRAM`, or the one in this platform's package. */
export function findProgram(): string {
  if (process.env.ASSENT_PROGRAM) return process.env.ASSENT_PROGRAM;
  const name = `assent-sandbox-${process.platform}-${process.arch}`;
  try {
    return createRequire(import.meta.url).resolve(
      `${name}/assent${process.platform === "win32" ? ".exe" : ""}`,
    );
  } catch (cause) {
    const next = `Install the file ${name}-VERSION.tgz that came with this package, or set ASSENT_PROGRAM.`;
    throw new Error(`Assent's program for this platform is missing. ${next}`, { cause });
  }
}
