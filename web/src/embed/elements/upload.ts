import type { UploadMembers, UploadOptions } from "../types.ts";
import { CartableElement, type Host } from "./base.ts";

const options: (keyof UploadOptions)[] = [
  "dropBox",
  "limits",
  "fields",
  "options",
  "concurrency",
  "autoStart",
  "askBeforeReplacing",
  "labels",
];

export class UploadElement
  extends CartableElement<{ add(files: File[]): void }>
  implements UploadMembers
{
  static override observedAttributes = [...super.observedAttributes, "drop-box"];
  static override options: string[] = options;

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name === "drop-box" ? "dropBox" : name, old, value);
  }

  async add(files: Iterable<File>): Promise<void> {
    // Copied now, since a file input's list may change while the component loads.
    const chosen = [...files];
    (await this.methods()).add(chosen);
  }

  protected loadHost(): Promise<{ default: Host }> {
    return import("../UploadHost.svelte");
  }
}
