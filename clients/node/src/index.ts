export { Client, SandboxError } from "./client.js";
export type { Fault, JournalEntry, Mail, Profile, Wait, WaitingRequest } from "./client.js";
export { Sandbox } from "./sandbox.js";
export type { Environment, Options } from "./sandbox.js";
export type { components, operations } from "./schema.js";
