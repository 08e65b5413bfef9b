#!/usr/bin/env node
// The command `assent`. Node.js can't replace itself with a program, so it waits for that one.
import { spawn } from "node:child_process";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { findProgram } from "./program.js";

const child = spawn(findProgram(), process.argv.slice(2), { stdio: "inherit" });
for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
// A terminal sends Ctrl-C to both.
process.on("SIGINT", () => [0, 1, 2].some(isatty) || child.kill("SIGINT"));
child.on("exit", (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
