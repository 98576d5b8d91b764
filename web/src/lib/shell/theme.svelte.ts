import { MediaQuery } from "svelte/reactivity";
import { recall, remember } from "./preferences.ts";

type Scheme = "light" | "dark";

/** Light or dark: the system's, unless the reader chose the other. `app.html` applies it first. */
class Theme {
  #chosen = $state(recall("theme"));
  readonly #systemIsDark = new MediaQuery("prefers-color-scheme: dark");

  get scheme(): Scheme {
    return this.#chosen === "light" || this.#chosen === "dark" ? this.#chosen : this.#system;
  }

  get other(): Scheme {
    return this.scheme === "dark" ? "light" : "dark";
  }

  get #system(): Scheme {
    return this.#systemIsDark.current ? "dark" : "light";
  }

  /** Going back to the system's scheme follows the system again. */
  toggle(): void {
    this.#chosen = this.other === this.#system ? null : this.other;
    document.documentElement.dataset.theme = this.#chosen ?? "";
    remember("theme", this.#chosen);
  }
}

export const theme = new Theme();
