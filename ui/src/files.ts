import { api } from "./api";

const MIB = 1024 * 1024;

/** A settings or certificate file, as a command takes it. */
export async function bytesOf(file: Blob): Promise<number[]> {
  return [...new Uint8Array(await upTo(file, MIB))];
}

/** Hands pictures or exports to Rust, which says what it makes of them in the next snapshot. */
export async function offerFiles(files: Blob[]): Promise<void> {
  for (const file of files) await api.offerFile(await upTo(file, 64 * MIB));
}

/** One byte more than Rust takes, so that it refuses a larger file without all of it being read. */
function upTo(file: Blob, limit: number): Promise<ArrayBuffer> {
  return file.slice(0, limit + 1).arrayBuffer();
}
