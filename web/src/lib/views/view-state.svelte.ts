import { navigating, page } from "$app/state";
import type { ResolvedPathname } from "$app/types";
import type { ViewContent } from "#shared/api/views/kinds.ts";
import { AddressKeeper } from "../shell/address-keeper.svelte.ts";
import { toasts } from "../shell/toasts.svelte.ts";
import type { Pick } from "./picks.ts";
import { addressWith, applyChanges, readAddress } from "./view-address.ts";
import type { ChangeKind } from "./view-props.ts";

type Definition = ViewContent["definition"];

/** The reader's changes to a saved view, and their picks in it. Both live in the address. */
export class ViewState {
  /** Absent while the changes in an address are being checked for the first time. */
  definition = $state.raw<Definition>();
  picks = $state.raw<readonly Pick[]>([]);

  readonly #saved: () => ViewContent;
  readonly #address: AddressKeeper;
  #reading = 0;

  /** Call it while a component starts. */
  constructor(saved: () => ViewContent) {
    this.#saved = saved;
    this.#address = new AddressKeeper(saved, () => void this.#read());
  }

  readonly change = (definition: Definition, kind: ChangeKind): void => {
    this.definition = definition;
    this.#write(kind);
  };

  readonly pick = (picks: readonly Pick[], kind: ChangeKind = "step"): void => {
    this.picks = picks;
    this.#write(kind);
  };

  #write(kind: ChangeKind): void {
    // A map that glides to a stop must not call back a reader who is already leaving.
    if (navigating.to && navigating.to.url.pathname !== page.url.pathname) return;
    this.#reading++;
    const saved = this.#saved().definition;
    const { definition = saved, picks } = this;
    const path = page.url.pathname + addressWith(page.url, saved, { definition, picks });
    void this.#address.write(path as ResolvedPathname, kind);
  }

  async #read(): Promise<void> {
    const reading = ++this.#reading;
    const { kind, definition: saved } = this.#saved();
    const { changes, picks } = readAddress(page.url);
    const changed = changes.length > 0 ? await applyChanges(kind, saved, changes) : saved;
    if (reading !== this.#reading) return;
    this.definition = changed ?? saved;
    this.picks = picks;
    if (changed) return;
    toasts.show({ text: "The changes in this link do not fit the view, so it is shown as saved." });
  }
}
