import { asset } from "$app/paths";
import { fetchSite } from "#client/identity.ts";
import type { Site } from "#shared/api/identity.ts";
import { publicApi } from "./account.svelte.ts";
import { apiAddress } from "./api-address.ts";
import { recallJson, rememberJson } from "./preferences.ts";

/** The site's name and logo. No page waits for them: the last visit's stand in until they arrive. */
class SiteIdentity {
  #known = $state.raw(recallJson("site"));

  /** False only for a moment of the first visit, when a guess would flash the wrong name. */
  get isKnown(): boolean {
    return this.#known !== undefined;
  }

  get name(): string {
    return this.#known?.name ?? "Cartable";
  }

  get hasLogo(): boolean {
    return Boolean(this.#known?.logo);
  }

  /** The digest makes a browser fetch a new logo at once. */
  get logoAddress(): string {
    const digest = this.#known?.logo;
    return digest ? `${apiAddress}/site/logo?v=${digest}` : asset("/favicon.svg");
  }

  async load(): Promise<void> {
    try {
      this.adopt(await fetchSite(publicApi));
    } catch {
      // The page's own request says that the API is down.
      this.#known ??= { name: this.name, logo: null };
    }
  }

  adopt(site: Site): void {
    this.#known = site;
    rememberJson("site", site);
  }
}

export const site = new SiteIdentity();
