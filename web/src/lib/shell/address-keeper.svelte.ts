import { untrack } from "svelte";
import { afterNavigate, goto } from "$app/navigation";
import type { ResolvedPathname } from "$app/types";
import type { ChangeKind } from "../views/view-props.ts";

/** Keeps a page's state in its address. The state runs ahead, so that quick changes add up. */
export class AddressKeeper {
  #writesUnderWay = 0;
  /** The last address that was written, while the history has yet to get a step for it. */
  #stepTo?: string;

  /**
   * Call it while a component starts.
   * @param base What the address holds the differences from.
   * @param read Called at first, and when the base changes or anyone else changes the address.
   */
  constructor(base: () => unknown, read: () => void) {
    const baseText = $derived(JSON.stringify(base()));
    $effect.pre(() => {
      // Reading the text makes the effect follow the base by value.
      if (baseText) untrack(read);
    });
    afterNavigate(({ type }) => {
      if (type !== "goto" || this.#writesUnderWay === 0) read();
    });
  }

  async write(path: ResolvedPathname, kind: ChangeKind): Promise<void> {
    // A navigation cancels the one before it, and so inherits a step that was not taken yet.
    const shown = location.pathname + location.search + location.hash;
    const isStep = kind === "step" || (this.#stepTo !== undefined && this.#stepTo !== shown);
    this.#stepTo = isStep ? path : undefined;

    this.#writesUnderWay++;
    await goto(path, { replaceState: !isStep, keepFocus: true, noScroll: true });
    if (--this.#writesUnderWay === 0) this.#stepTo = undefined;
  }
}
