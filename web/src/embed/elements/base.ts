import type { Component } from "svelte";
import type { Mounted } from "../mount.svelte.ts";
import type { Attributes, Failure } from "../types.ts";

/** How the component inside an element answers it. */
export interface Connection {
  element: HTMLElement;
  /** Gives the element what its methods call, until `onwait` or `onfail` takes it back. */
  onready: (methods: object) => void;
  onwait: () => void;
  onfail: (failure: Failure) => void;
}

export interface HostProps<Values> {
  values: Values;
  connection: Connection;
}

export type Host = Component<HostProps<never>>;

const NOT_LOADED: Failure = {
  code: "code-not-loaded",
  detail: "Cartable's code did not load. Check the connection, then reload the page.",
};

/** Holds an element's values, and shows them in a component for as long as it is in a page. */
export abstract class CartableElement<Methods> extends HTMLElement implements Attributes {
  static observedAttributes = ["workbook", "sheet", "api", "token", "theme"];
  /** The properties that are no attributes. */
  static options: string[] = [];

  declare workbook?: string;
  declare sheet?: string;
  declare api?: string;
  declare token?: string;
  declare theme?: string;

  #values: Record<string, unknown> = {};
  #mounted?: Promise<Mounted | undefined>;
  #outcome?: { methods: Methods } | { failure: Failure };
  #waiting: (() => void)[] = [];

  static defineProperties(): void {
    for (const name of [...this.observedAttributes, ...this.options]) {
      if (name in this.prototype) continue;
      Object.defineProperty(this.prototype, name, {
        get(this: CartableElement<unknown>) {
          return this.#values[name];
        },
        set(this: CartableElement<unknown>, value: unknown) {
          this.setValue(name, value);
        },
      });
    }
  }

  constructor() {
    super();
    this.attachShadow({ mode: "open" });
  }

  protected abstract loadHost(): Promise<{ default: Host }>;

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    this.setValue(name, value);
  }

  connectedCallback(): void {
    // What a page set before the script arrived would hide the property of the same name.
    const { observedAttributes, options } = this.constructor as typeof CartableElement;
    for (const name of [...observedAttributes, ...options]) {
      if (!Object.hasOwn(this, name)) continue;
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#mounted ??= this.#mount();
  }

  disconnectedCallback(): void {
    const mounted = this.#mounted;
    // By then, an element that was only moved is back.
    void mounted?.then((shown) => {
      if (this.isConnected || mounted !== this.#mounted) return;
      this.#mounted = this.#outcome = undefined;
      shown?.remove();
    });
  }

  protected setValue(name: string, value: unknown): void {
    this.#values = { ...this.#values, [name]: value ?? undefined };
    void this.#mounted?.then((shown) => shown?.update(this.#values));
  }

  /** Waits until the component shows the values that are set, and rejects if it cannot. */
  protected async methods(): Promise<Methods> {
    await (await this.#mounted)?.settled();
    while (!this.#outcome) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    if ("methods" in this.#outcome) return this.#outcome.methods;
    const { code, detail } = this.#outcome.failure;
    throw Object.assign(new Error(detail), { code });
  }

  #settle(outcome: { methods: Methods } | { failure: Failure }): void {
    this.#outcome = outcome;
    for (const resume of this.#waiting.splice(0)) resume();
    const isReady = "methods" in outcome;
    const detail = isReady ? null : outcome.failure;
    this.dispatchEvent(new CustomEvent(isReady ? "ready" : "failure", { detail }));
  }

  async #mount(): Promise<Mounted | undefined> {
    const connection: Connection = {
      element: this,
      onready: (methods) => this.#settle({ methods: methods as Methods }),
      onwait: () => (this.#outcome = undefined),
      onfail: (failure) => this.#settle({ failure }),
    };
    try {
      const [{ mountHost }, host] = await Promise.all([
        import("../mount.svelte.ts"),
        this.loadHost(),
      ]);
      return mountHost(host.default, this.#values, connection);
    } catch (error) {
      reportError(error);
      this.shadowRoot!.textContent = NOT_LOADED.detail;
      connection.onfail(NOT_LOADED);
      return undefined;
    }
  }
}
