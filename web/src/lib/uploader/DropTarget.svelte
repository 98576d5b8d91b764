<!-- @component Takes files that are dropped or pasted, and says so while they hover over it. -->
<script lang="ts">
  import { on } from "svelte/events";

  interface Props {
    label: string;
    /** `parent` keeps to the element around it, which must be positioned. */
    scope?: "window" | "parent";
    onfiles: (files: File[]) => void;
  }

  let { label, scope = "window", onfiles }: Props = $props();
  let overlay: HTMLElement;

  /** Entering a child comes before leaving its parent, so the two are counted. */
  let depth = $state(0);

  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");

  /** A modal dialog has the user's attention, and may take files of its own. */
  function isCovered() {
    const modal = document.querySelector("dialog:modal");
    return modal !== null && !modal.contains(overlay);
  }

  function drop(event: DragEvent) {
    depth = 0;
    if (!hasFiles(event)) return;
    // Otherwise the browser leaves the page to show the file.
    event.preventDefault();
    if (!isCovered()) onfiles([...(event.dataTransfer?.files ?? [])]);
  }

  function paste(event: ClipboardEvent) {
    const { files = [], types = [] as string[] } = event.clipboardData ?? {};
    // Office programs put a picture of the copied cells or words beside their text.
    const isCopiedText = types.includes("text/html") && types.includes("text/plain");
    if (files.length === 0 || isCopiedText || isCovered()) return;
    event.preventDefault();
    onfiles([...files]);
  }

  $effect(() => {
    const area = (scope === "parent" && overlay.parentElement) || document.documentElement;
    const removers = [
      on(area, "dragenter", (event) => hasFiles(event) && !isCovered() && depth++),
      on(area, "dragleave", () => (depth = Math.max(depth - 1, 0))),
      on(area, "dragover", (event) => hasFiles(event) && event.preventDefault()),
      on(area, "drop", drop),
      on(area, "paste", paste),
    ];
    return () => removers.forEach((remove) => remove());
  });
</script>

<div class={scope} hidden={depth === 0} bind:this={overlay}>{label}</div>

<style>
  div:not([hidden]) {
    z-index: 30;
    display: grid;
    place-items: center;
    border: 2px dashed var(--color-accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--color-accent-soft) 92%, transparent);
    color: var(--color-accent);
    font-size: var(--text-title);
    font-weight: 600;
    pointer-events: none;
  }

  .window {
    position: fixed;
    inset: var(--space-2);
  }

  .parent {
    position: absolute;
    inset: 0;
  }
</style>
