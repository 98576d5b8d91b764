<!--
@component A modal dialog, open for as long as it is mounted. The browser's own element keeps the
focus inside it and closes it on Escape.
-->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import Button from "./Button.svelte";
  import { returnFocus } from "./return-focus.ts";

  interface Props {
    title: string;
    wide?: boolean;
    onclose: () => void;
    children: Snippet;
  }

  let { title, wide = false, onclose, children }: Props = $props();
  const titleId = $props.id();

  function showModal(dialog: HTMLDialogElement) {
    const giveBack = returnFocus(dialog);
    dialog.showModal();
    // Focusing a long form scrolls the title and the close button out of sight.
    dialog.scrollTo(0, 0);
    // The browser gives the focus back when a dialog closes, but not when it is removed.
    return giveBack;
  }
</script>

<dialog class={{ wide }} aria-labelledby={titleId} {onclose} {@attach showModal}>
  <h2 id={titleId}>{title}</h2>
  {@render children()}
  <!-- Last, so that the focus starts in the content. -->
  <div class="close"><Button variant="quiet" icon={X} label="Close" onclick={onclose} /></div>
</dialog>

<style>
  dialog {
    width: min(27rem, 100vw - 2rem);
    max-width: none;
    padding: var(--space-5);
    border: var(--border);
    border-radius: var(--radius-large);
    background: var(--color-raised);
    color: var(--color-text);
    box-shadow: var(--shadow);
    font-size: var(--text-body);
    overflow-wrap: anywhere;

    &::backdrop {
      background: var(--color-backdrop);
    }
  }

  .wide {
    width: min(48rem, 100vw - 2rem);
  }

  h2 {
    margin: 0 var(--space-5) var(--space-4) 0;
    font-size: var(--text-heading);
  }

  .close {
    position: absolute;
    top: 1.125rem;
    right: var(--space-4);
  }
</style>
