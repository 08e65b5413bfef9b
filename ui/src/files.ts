/** One byte more than Rust takes, so that it refuses a larger file without all of it being read. */
const READ_LIMIT = 1024 * 1024 + 1;

/** A settings or certificate file, as a command takes it. */
export async function bytesOf(file: Blob): Promise<number[]> {
  return [...new Uint8Array(await file.slice(0, READ_LIMIT).arrayBuffer())];
}
