import { untrack } from "svelte";
import { afterNavigate, goto } from "$app/navigation";
import { navigating, page } from "$app/state";
import type { ResolvedPathname } from "$app/types";
import type { ViewContent } from "#shared/api/views/kinds.ts";
import { toasts } from "../shell/toasts.svelte.ts";
import { addressWith, applyChanges, changesIn } from "./view-address.ts";
import type { ChangeKind } from "./view-props.ts";

type Definition = ViewContent["definition"];

/** A saved definition with the reader's changes, which live in the address. */
export class ShownDefinition {
  /** Absent while the changes in an address are being checked for the first time. */
  current = $state.raw<Definition>();

  readonly #saved: () => ViewContent;
  /** The address that `current` has been written to, which need not be read back. */
  #written?: string;
  #reading = 0;

  /** Call it while a component starts. */
  constructor(saved: () => ViewContent) {
    this.#saved = saved;
    const savedText = $derived(JSON.stringify(saved()));
    $effect.pre(() => {
      void savedText;
      untrack(() => void this.#read());
    });
    afterNavigate(({ type }) => {
      if (type !== "goto" || page.url.search + page.url.hash !== this.#written) void this.#read();
    });
  }

  readonly change = (definition: Definition, kind: ChangeKind): void => {
    // A map that glides to a stop must not call back a reader who is already leaving.
    if (navigating.to && navigating.to.url.pathname !== page.url.pathname) return;
    this.#reading++;
    this.current = definition;
    this.#written = addressWith(page.url, this.#saved().definition, definition);
    void goto((page.url.pathname + this.#written) as ResolvedPathname, {
      replaceState: kind === "adjust",
      keepFocus: true,
      noScroll: true,
    });
  };

  async #read(): Promise<void> {
    const reading = ++this.#reading;
    const { kind, definition: saved } = this.#saved();
    const changes = changesIn(page.url);
    const changed = changes.length > 0 ? await applyChanges(kind, saved, changes) : saved;
    if (reading !== this.#reading) return;
    this.current = changed ?? saved;
    if (changed) return;
    toasts.show({ text: "The changes in this link do not fit the view, so it is shown as saved." });
  }
}
