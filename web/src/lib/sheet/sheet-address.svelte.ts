import { untrack } from "svelte";
import { afterNavigate, goto } from "$app/navigation";
import { navigating, page } from "$app/state";
import type { ResolvedPathname } from "$app/types";
import { toasts } from "../shell/toasts.svelte.ts";
import type { ChangeKind } from "../views/view-props.ts";
import { readChecked, readPlain, writeState, type Base, type SheetState } from "./sheet-state.ts";

/** The page's state. It follows the address, and is set ahead of it so that quick changes add up. */
export class SheetAddress {
  /** Absent while the first address is being checked. */
  state = $state.raw<SheetState>();

  readonly #base: () => Base;
  readonly #path = page.url.pathname;
  #reading = 0;
  #writesUnderWay = 0;
  /** The last address that was written, while the history has yet to get a step for it. */
  #stepTo?: string;

  /** Call it while a component starts. */
  constructor(base: () => Base) {
    this.#base = base;
    const baseText = $derived(JSON.stringify(base()));
    $effect.pre(() => {
      void baseText;
      untrack(() => void this.#read());
    });
    afterNavigate(({ type }) => {
      if (type !== "goto" || this.#writesUnderWay === 0) void this.#read();
    });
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
      if (path !== before) void this.#write(path, kind);
    });

  #isOwn({ pathname, searchParams }: URL): boolean {
    return (
      pathname === this.#path && (searchParams.get("view") || undefined) === this.#base().viewId
    );
  }

  async #write(path: ResolvedPathname, kind: ChangeKind): Promise<void> {
    // A navigation cancels the one before it, and so inherits a step that was not taken yet.
    const shown = location.pathname + location.search + location.hash;
    const isStep = kind === "step" || (this.#stepTo !== undefined && this.#stepTo !== shown);
    this.#stepTo = isStep ? path : undefined;

    this.#writesUnderWay++;
    await goto(path, { replaceState: !isStep, keepFocus: true, noScroll: true });
    if (--this.#writesUnderWay === 0) this.#stepTo = undefined;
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
