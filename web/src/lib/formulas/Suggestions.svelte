<!-- @component What floats under a formula: the call that the caret is in, and what could be typed. -->
<script lang="ts">
  import type { Suggesting } from "./suggesting.svelte.ts";

  let { id, suggesting }: { id: string; suggesting: Suggesting } = $props();

  const { offers, call, chosen } = $derived(suggesting);
  const detail = $derived(offers[chosen ?? 0]?.detail);

  const scrollIntoView = (option: HTMLElement) => option.scrollIntoView({ block: "nearest" });
</script>

{#if call}
  {const { name, args, repeats } = $derived(call.info)}
  <p id="{id}-call">
    {name}({#each args as argument, index (index)}{index > 0 ? ", " : ""}<span
        class={{ current: index === call.argument }}
      >
        {argument}
      </span>{/each}{repeats > 0 ? ", …" : ""})
  </p>
{/if}
{#if offers.length > 0}
  <!-- The focus stays in the field, which has the keys. -->
  <ul id="{id}-list" role="listbox" aria-label="Suggestions" tabindex="-1">
    {#each offers as offer, index (index)}
      <li
        id="{id}-{index}"
        role="option"
        aria-selected={index === (chosen ?? 0)}
        onmousedown={(event) => {
          event.preventDefault();
          suggesting.accept(offer);
        }}
        {@attach index === chosen && scrollIntoView}
      >
        <span class="label">{offer.label}</span>
        <span class="kind">{offer.kind}</span>
      </li>
    {/each}
  </ul>
  {#if detail}<p class="detail">{detail}</p>{/if}
{/if}

<style>
  p {
    padding: var(--space-1) var(--space-2);
    color: var(--color-muted);
  }

  .current {
    color: var(--color-text);
    font-weight: 600;
  }

  ul {
    max-height: calc(8 * var(--row-height));
    padding: 0;
    overflow-y: auto;
    list-style: none;
    pointer-events: auto;
  }

  li {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
    min-width: 15rem;
    height: var(--row-height);
    padding: 0 var(--space-2);
    cursor: pointer;

    &:hover {
      background: var(--color-hover);
    }

    &[aria-selected="true"] {
      background: var(--color-accent-soft);
    }
  }

  .label {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .kind {
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  .detail {
    border-top: var(--border);
  }
</style>
