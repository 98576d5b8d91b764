<!--
@component A titled panel at the right of a positioned flex row. In a narrow row it covers the lower
part instead, so that what it changes stays in sight.
-->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import Button from "./Button.svelte";
  import { returnFocus } from "./return-focus.ts";

  interface Props {
    title: string;
    onclose: () => void;
    children: Snippet;
    footer?: Snippet;
  }

  let { title, onclose, children, footer }: Props = $props();
  const titleId = $props.id();

  function takeFocus(panel: HTMLElement) {
    const giveBack = returnFocus(panel);
    panel.focus({ preventScroll: true });
    return giveBack;
  }
</script>

<aside aria-labelledby={titleId} tabindex="-1" {@attach takeFocus}>
  <header>
    <h2 id={titleId}>{title}</h2>
    <Button variant="quiet" icon={X} label="Close {title.toLowerCase()}" onclick={onclose} />
  </header>
  <div class="content">{@render children()}</div>
  {#if footer}<footer>{@render footer()}</footer>{/if}
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 21rem;
    min-height: 0;
    border-left: var(--border);
    outline: none;
    background: var(--color-surface);
    /* The content scrolls, and never makes the row taller. */
    contain: size;
  }

  header,
  footer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
  }

  footer {
    border-top: var(--border);
  }

  h2 {
    font-size: var(--text-body);
  }

  .content {
    position: relative;
    flex: 1;
    padding: var(--space-1) var(--space-4) var(--space-4);
    overflow-y: auto;
  }

  @media (width < 48rem) {
    aside {
      position: absolute;
      inset: 40% 0 0;
      z-index: 10;
      width: auto;
      border-top: var(--border);
      border-left: none;
      box-shadow: var(--shadow);
    }
  }
</style>
