// What the person has done to the list of accounts. It outlasts the home screen, so that Back finds it unchanged.
import { api } from "./api";
import type { Listed } from "./bindings";

/** Rows are drawn this many at a time, as they near the screen. They fill the default window. */
export const BATCH = 11;

export class ListState {
  search = $state("");
  group = $state<string | null>(null);
  drawn = $state(BATCH);
  scroll = { top: 0 };
  /** The account that was just added or restored, until it has been pointed out. */
  marked = $state<string>();
  /** The account that was just moved to the trash. */
  removed = $state.raw<{ id: string; label: string }>();
  /** The order that the moves on their way will leave, so that each key press counts from the last. */
  #order = $state.raw<string[]>();
  #moves: Promise<unknown> = Promise.resolve();

  ordered(accounts: Listed[]): Listed[] {
    if (!this.#order) return accounts;
    const places = Object.fromEntries(this.#order.map((id, place) => [id, place]));
    const placeOf = ({ account }: Listed): number => places[account.id] ?? accounts.length;
    return [...accounts].sort((one, other) => placeOf(one) - placeOf(other));
  }

  /** `settle` waits for a snapshot that has the move. */
  async move(accounts: Listed[], id: string, place: number, settle: () => Promise<void>): Promise<void> {
    const order = this.ordered(accounts)
      .map(({ account }) => account.id)
      .filter((other) => other !== id);
    if (place < 0 || place > order.length) return;
    order.splice(place, 0, id);
    this.#order = order;
    const moved = this.#moves.then(() => api.moveAccount(id, place)).then(settle);
    this.#moves = moved.catch(() => undefined);
    await moved.finally(() => this.#order === order && (this.#order = undefined));
  }

  /** Clears whatever could hide this account, and has it pointed out. */
  show(id: string): void {
    [this.search, this.group, this.marked] = ["", null, id];
  }
}

/** In lower case, and with no accents. */
export function folded(text: string): string {
  return text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "");
}
