import type { ViewKind } from "#shared/api/views/kinds.ts";
import type { Definition, ViewMembers } from "../types.ts";
import { CartableElement, type Host } from "./base.ts";

export interface ViewMethods<Inner> {
  view: Inner;
  refresh: () => Promise<void>;
}

/** What the component inside reads of its element, and writes to it. */
export interface HostElement extends HTMLElement {
  readonly kind?: ViewKind;
  shown?: Definition;
}

/** Shows a saved view of any kind. Its subclasses show one kind, and need no saved view. */
export class ViewElement<Inner = unknown>
  extends CartableElement<ViewMethods<Inner>>
  implements ViewMembers, HostElement
{
  static override observedAttributes = [...super.observedAttributes, "view", "filter", "group"];
  static override options = ["definition"];

  declare view?: string;
  declare filter?: string;
  declare group?: string;

  readonly kind?: ViewKind;
  shown?: Definition;

  get definition(): Definition | undefined {
    return this.shown;
  }

  set definition(definition: Definition | undefined) {
    // So that what is read straight back, to be added to, has it.
    if (definition) this.shown = { ...this.shown, ...definition };
    this.setValue("definition", definition);
  }

  async refresh(): Promise<void> {
    await (await this.methods()).refresh();
  }

  protected async inner(): Promise<Inner> {
    return (await this.methods()).view;
  }

  protected loadHost(): Promise<{ default: Host }> {
    return import("../ViewHost.svelte");
  }
}

export class ChartElement extends ViewElement {
  override readonly kind = "chart";
}
