import { untrack } from "svelte";
import { navigating, page } from "$app/state";
import type { ResolvedPathname } from "$app/types";
import { AddressKeeper } from "../shell/address-keeper.svelte.ts";
import { toasts } from "../shell/toasts.svelte.ts";
import type { ChangeKind } from "../views/view-props.ts";
import { readChecked, readPlain, writeState, type Base, type SheetState } from "./sheet-state.ts";

/** The page's state. It is read from the address and written back there. */
export class SheetAddress {
  /** Absent while the first address is being checked. */
  state = $state.raw<SheetState>();

  readonly #base: () => Base;
  readonly #path = page.url.pathname;
  readonly #keeper: AddressKeeper;
  #reading = 0;

  /** Call it while a component starts. */
  constructor(base: () => Base) {
    this.#base = base;
    this.#keeper = new AddressKeeper(base, () => void this.#read());
  }

  pathOf(state: SheetState): ResolvedPathname {
    return (this.#path + writeState(state, this.#base())) as ResolvedPathname;
  }

  readonly change = (change: Partial<SheetState>, kind: ChangeKind): void =>
    untrack(() => {
      // A map that glides to a stop must not call back a reader who is already leaving.
      if (!this.state || !this.#isOwn(navigating.to?.url ?? page.url)) return;

      const before = this.pathOf(this.state);
      this.#reading++;
      this.state = { ...this.state, ...change };
      const path = this.pathOf(this.state);
      if (path !== before) void this.#keeper.write(path, kind);
    });

  #isOwn({ pathname, searchParams }: URL): boolean {
    return (
      pathname === this.#path && (searchParams.get("view") || undefined) === this.#base().viewId
    );
  }

  async #read(): Promise<void> {
    const reading = ++this.#reading;
    const plain = readPlain(page.url, this.#base());
    const { state, isWhole } = plain
      ? { state: plain, isWhole: true }
      : await readChecked(page.url, this.#base());
    if (reading !== this.#reading) return;
    this.state = state;
    if (!isWhole) toasts.show({ text: "Part of this link could not be read, and was left out." });
  }
}
