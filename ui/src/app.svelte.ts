// The latest snapshot from Rust, and which screen is up.
import { listen } from "@tauri-apps/api/event";
import { api } from "./api";
import type {
  BackupStatus,
  Ending,
  FailedAnswer,
  Failure,
  HistoryEntry,
  HistoryQuery,
  ImportReport,
  Listed,
  NotRejected,
  Pending,
  Received,
  Snapshot,
} from "./bindings";
import { ListState } from "./list.svelte";
import { loadLanguage, t } from "./words.svelte";

export type Said = "approve" | "reject" | "not-me" | "reject-all";

export interface Result {
  said: Said;
  service: string;
  /** The fingerprint of the request that was answered. */
  request?: string;
  failure?: Failure;
  ending?: Ending | null;
  /** For "Reject all": each request that it could not reject. */
  missed?: NotRejected[];
  received?: Received | null;
  /** To be typed on the other screen. */
  display_code?: string | null;
  /** The server took "This wasn't me" as a plain rejection. */
  unreported?: boolean;
}

export type Screen =
  | { name: "home" | "add" | "scan" | "history" | "settings" | "reset" | "push" | "doctor" }
  | { name: "key" | "import" | "backup" | "automatic-backup" | "move" | "trash" }
  | { name: "imported"; report: ImportReport }
  | { name: "passphrase"; remove: boolean }
  | { name: "account"; id: string }
  | { name: "review"; pending: Pending }
  | { name: "outcome"; result: Result }
  | { name: "past"; entry: HistoryEntry };

const ACTIVITY_EVERY = 10_000;
const HISTORY_PAGE = 20;
const NO_FILTER: HistoryQuery = { search: "", account: null, verdict: null };
/** Where a version that had no preferences in the home kept the text size. */
const OLD_TEXT_SIZE = "text-size";

class App {
  snapshot = $state.raw() as Snapshot;
  /** When the snapshot came. Its times count from then. */
  receivedAt = $state(0);
  announcement = $state("");
  /** How often the app has brought its own window forward. */
  raised = $state(0);
  historyFilter = $state<HistoryQuery>({ ...NO_FILTER });
  historyView = $state({ limit: HISTORY_PAGE, top: 0 });
  list = $state.raw(new ListState());
  backup = $state.raw<BackupStatus>({ made_at: null, not_held: 0 });
  #stack = $state.raw<Screen[]>([]);
  #opened: Record<string, true> = {};
  #activityAt = 0;
  #textSize = 100;

  get screen(): Screen {
    return this.#stack.at(-1) ?? { name: "home" };
  }

  /** In the order that the person last gave them. */
  get accounts(): Listed[] {
    return this.list.ordered(this.snapshot.accounts);
  }

  get canLock(): boolean {
    return this.snapshot.lock === "passphrase" || this.snapshot.lock === "biometrics";
  }

  /** The next request that has not been on screen. A burst waits on the home screen instead. */
  get unopened(): Pending | undefined {
    const { pending, bursts, practice } = this.snapshot;
    return pending.find(
      ({ id, review }) => !this.#opened[id] && id !== practice && !bursts.includes(review.account.id),
    );
  }

  async start(): Promise<void> {
    await Promise.all([
      listen<Snapshot>("snapshot", ({ payload }) => this.#take(payload)),
      listen<string | null>("review", ({ payload }) => this.#fromNotification(payload)),
      listen("raised", () => (this.raised += 1)),
      listen<FailedAnswer>("reject-failed", ({ payload }) =>
        this.go({
          name: "outcome",
          result: { said: "reject", service: "", failure: payload, ending: payload.ending },
        }),
      ),
      listen<NotRejected[]>("not-all-rejected", ({ payload }) =>
        this.go({
          name: "outcome",
          result: { said: "reject-all", service: payload[0]?.review.account.label ?? "", missed: payload },
        }),
      ),
    ]);
    this.noteVisibility();
    await this.sync();
  }

  /** Moves the text size into the home, once that is open. */
  async adoptOldTextSize(): Promise<void> {
    const text_size = Number(localStorage.getItem(OLD_TEXT_SIZE));
    if (text_size > 100) await api.setPreferences({ ...this.snapshot.preferences, text_size });
    localStorage.removeItem(OLD_TEXT_SIZE);
  }

  async sync(): Promise<void> {
    this.#take(await api.snapshot());
  }

  async readBackupStatus(): Promise<void> {
    // It is only a reminder, and a home that can't be read says so elsewhere.
    this.backup = await api.backupStatus().catch(() => this.backup);
  }

  cameForward(): void {
    void this.sync();
    void api.retryAll();
    this.noteVisibility();
  }

  noteVisibility(): void {
    void api.noteVisibility(!document.hidden);
  }

  go(screen: Screen): void {
    if (screen.name === "history")
      [this.historyFilter, this.historyView] = [{ ...NO_FILTER }, { limit: HISTORY_PAGE, top: 0 }];
    this.#stack = [...this.#stack, screen];
  }

  /** Going back from there leads home. */
  only(screen: Screen): void {
    this.#stack = screen.name === "home" ? [] : [screen];
  }

  back(): void {
    this.#stack = this.#stack.slice(0, -1);
  }

  open(pending: Pending): void {
    this.#opened[pending.id] = true;
    this.only({ name: "review", pending });
  }

  async move(id: string, place: number): Promise<void> {
    await this.list.move(this.snapshot.accounts, id, place, () => this.sync());
  }

  async restore(id: string): Promise<void> {
    await api.restoreAccount(id);
    this.list.removed = undefined;
    this.announce(t("restored"));
  }

  async practise(): Promise<void> {
    const pending = await api.startPractice();
    await this.sync();
    if (this.screen.name !== "review") this.open(pending);
  }

  announce(text: string): void {
    // A screen reader says nothing for the same text twice.
    this.announcement = this.announcement === text ? `${text} ` : text;
  }

  noteActivity(): void {
    if (Math.abs(Date.now() - this.#activityAt) < ACTIVITY_EVERY) return;
    this.#activityAt = Date.now();
    void api.noteActivity();
  }

  #take(snapshot: Snapshot): void {
    const before = this.snapshot as Snapshot | undefined;
    if (before && snapshot.revision <= before.revision) return;
    this.snapshot = snapshot;
    this.receivedAt = Date.now();
    if (snapshot.language !== before?.language) loadLanguage(snapshot.language);
    const textSize = Math.max(snapshot.preferences.text_size, Number(localStorage.getItem(OLD_TEXT_SIZE)));
    if (textSize !== this.#textSize) document.documentElement.style.fontSize = `${textSize}%`;
    this.#textSize = textSize;
    if (!before) return;
    if (snapshot.stage !== before.stage) [this.#stack, this.list] = [[], new ListState()];
    else if (snapshot.accounts.length > before.accounts.length && before.accounts.length > 0) {
      const known = Object.fromEntries(before.accounts.map(({ account }) => [account.id, true]));
      const added = snapshot.accounts.find(({ account }) => !known[account.id]);
      // Another program may have added it, and must not take a search away.
      if (added && (this.screen.name !== "home" || before.offer || !this.list.search))
        this.list.show(added.account.id);
    }
    if (snapshot.pending.length > before.pending.length)
      this.announce(t("tray-waiting", { count: snapshot.pending.length }));
  }

  #fromNotification(id: string | null): void {
    if (this.screen.name === "review" || this.snapshot.recovery_codes.length > 0) return;
    const pending = this.snapshot.pending.find((pending) => pending.id === id);
    if (pending) this.open(pending);
    else this.only({ name: "home" });
  }
}

export const app = new App();
