<!-- @component What is picked. It keeps its height when empty, so that a click moves no panel. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import Button from "../ui/Button.svelte";
  import { withPick, type Pick } from "../views/picks.ts";

  interface Props {
    picks: readonly Pick[];
    onpicks: (picks: Pick[]) => void;
    /** Buttons at the end. */
    children: Snippet;
  }

  let { picks, onpicks, children }: Props = $props();
  let group: HTMLElement;

  function keep(rest: Pick[]) {
    // The button that had the focus is about to go.
    group.focus();
    onpicks(rest);
  }
</script>

<div class="bar">
  <div class="picks" role="group" aria-label="Selection" tabindex="-1" bind:this={group}>
    {#each picks as { by, label } (by)}
      <button
        class="chip"
        aria-label="Clear {label}"
        onclick={() => keep(withPick(picks, by, undefined))}
      >
        <span>{label}</span>
        <X size={14} aria-hidden="true" />
      </button>
    {:else}
      <p>Select something in one panel, and the others follow.</p>
    {/each}
    {#if picks.length > 1}<Button variant="quiet" onclick={() => keep([])}>Clear all</Button>{/if}
  </div>
  {@render children()}
</div>

<style>
  .bar,
  .picks,
  .chip {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  .bar {
    flex: none;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-4) 0.375rem;
    font-size: var(--text-dense);
  }

  .picks {
    flex: 1 1 12rem;
    min-height: var(--control-height);
    overflow-x: auto;
    outline: none;
    scrollbar-width: thin;
  }

  p,
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  p {
    color: var(--color-muted);
  }

  /* A hint that is cut short is not worth a second line of buttons. */
  @container dashboard (width < 30rem) {
    .picks:has(p) {
      flex-basis: 0;
    }

    .picks:has(p):not(:last-child) p {
      visibility: hidden;
    }
  }

  .chip {
    flex: none;
    gap: var(--space-1);
    max-width: 18rem;
    height: 1.625rem;
    padding: 0 var(--space-2) 0 var(--space-3);
    border: 1px solid color-mix(in srgb, var(--color-accent) 35%, transparent);
    border-radius: 1rem;
    outline-offset: -2px;
    background: var(--color-accent-soft);
    color: var(--color-text);
    font: inherit;
    cursor: pointer;

    &:hover {
      border-color: var(--color-accent);
    }
  }
</style>
