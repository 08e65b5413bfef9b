// The commands of Tauri's barcode scanner, which has no Rust interface.
import { invoke } from "@tauri-apps/api/core";

const PLUGIN = "plugin:barcode-scanner";

export const camera = {
  /** Asks the person, the first time. */
  isAllowed: async (): Promise<boolean> =>
    (await invoke<{ camera: string }>(`${PLUGIN}|request_permissions`)).camera === "granted",
  /** Shows the camera behind the page, until it has read a code. */
  scan: async (): Promise<string> =>
    (await invoke<{ content: string }>(`${PLUGIN}|scan`, { windowed: true, formats: ["QR_CODE"] })).content,
  stop: (): Promise<void> => invoke(`${PLUGIN}|cancel`),
};
