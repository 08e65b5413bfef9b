// The app's commands. Each rejects with a `Failure`.
import { invoke } from "@tauri-apps/api/core";
import type {
  AccountChange,
  Added,
  Code,
  Diagnosis,
  ExportFormat,
  Found,
  Pending,
  Received,
  Settings,
  Snapshot,
} from "./bindings";

type Done = Promise<void>;

export const api = {
  snapshot: (): Promise<Snapshot> => invoke("snapshot"),
  reload: (): Done => invoke("reload"),
  noteActivity: (): Done => invoke("note_activity"),

  offerText: (text: string, domain: string | null): Done => invoke("offer_text", { text, domain }),
  offerImage: (bytes: ArrayBuffer): Done => invoke("offer_image", bytes),
  offerClipboard: (): Done => invoke("offer_clipboard"),
  acceptOffer: (id: number): Promise<Added> => invoke("accept_offer", { id }),
  declineOffer: (id: number): Done => invoke("decline_offer", { id }),
  searchAccounts: (text: string): Promise<string[]> => invoke("search_accounts", { text }),
  changeAccount: (id: string, change: AccountChange): Done => invoke("change_account", { id, change }),
  moveAccount: (id: string, place: number): Done => invoke("move_account", { id, place }),
  removeAccount: (id: string, locally: boolean): Done => invoke("remove_account", { id, locally }),
  code: (id: string): Promise<Code> => invoke("code", { id }),
  copy: (text: string): Done => invoke("copy", { text }),

  approve: (id: string, code: string | null, passphrase: string | null): Promise<Received | null> =>
    invoke("approve", { id, code, passphrase }),
  reject: (id: string, notMe: boolean): Promise<Received | null> => invoke("reject", { id, notMe }),
  rejectAll: (account: string): Promise<number> => invoke("reject_all", { account }),
  retry: (id: string): Promise<Pending> => invoke("retry", { id }),
  retryAll: (): Done => invoke("retry_all"),
  dismiss: (id: string): Done => invoke("dismiss", { id }),
  startPractice: (): Promise<Pending> => invoke("start_practice"),
  endPractice: (): Done => invoke("end_practice"),

  history: (search: string, limit: number): Promise<Found> => invoke("history", { search, limit }),
  exportHistory: (format: ExportFormat): Promise<boolean> => invoke("export_history", { format }),
  clearHistory: (): Done => invoke("clear_history"),

  setUpFcm: (config: number[] | null): Promise<string | null> => invoke("set_up_fcm", { config }),
  diagnose: (): Promise<Diagnosis> => invoke("diagnose"),

  unlock: (passphrase: string | null): Done => invoke("unlock", { passphrase }),
  lock: (): Done => invoke("lock"),
  setPassphrase: (current: string | null, next: string | null): Done =>
    invoke("set_passphrase", { current, new: next }),
  useBiometrics: (on: boolean): Done => invoke("use_biometrics", { on }),
  reset: (): Done => invoke("reset"),
  setSettings: (settings: Settings, passphrase: string | null): Done =>
    invoke("set_settings", { settings, passphrase }),
  startAtLogin: (on: boolean | null): Promise<boolean | null> => invoke("start_at_login", { on }),
};
