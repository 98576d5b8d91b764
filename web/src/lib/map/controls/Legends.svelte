<!-- @component The legends and notices of the visible layers, the topmost first. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import Info from "@lucide/svelte/icons/info";
  import type { LayerStack } from "../layer-stack.svelte.ts";
  import type { ShownLayer } from "../shown-layers.ts";

  interface Props {
    layers: readonly ShownLayer[];
    stack: LayerStack;
    /** On a small map, the legend starts folded. */
    hasRoom: boolean;
  }

  let { layers, stack, hasRoom }: Props = $props();
  let isOpen = $derived(hasRoom);

  const entries = $derived(
    layers.toReversed().flatMap(({ id, name, look }) => {
      const status = stack.statusOf(id);
      const legend = look.legend === false ? undefined : status.legend;
      const isNamed =
        layers.length > 1 ||
        look.name !== undefined ||
        look.symbol !== undefined ||
        look.fill !== undefined;
      return (legend ?? status.notices.length > 0)
        ? { id, name, isNamed, legend, notices: status.notices }
        : [];
    }),
  );
  const hasNotices = $derived(entries.some(({ notices }) => notices.length > 0));
</script>

{#if entries.length > 0}
  <details class="floating" bind:open={isOpen}>
    <summary>
      Legend
      {#if hasNotices && !isOpen}<Info size={14} role="img" aria-label="has notes" />{/if}
      <ChevronDown size={14} aria-hidden="true" />
    </summary>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
    <div class="entries" role="group" aria-label="Legend" tabindex="0">
      {#each entries as { id, name, isNamed, legend, notices } (id)}
        <div class="entry">
          {#if isNamed}<strong>{name}</strong>{/if}
          {#if legend}<legend.component {...legend.props} />{/if}
          {#each notices as { text, items } (text)}
            {#if items}
              <details class="notice">
                <summary>{text}</summary>
                <ul>
                  {#each items as item, index (index)}<li>{item}</li>{/each}
                </ul>
              </details>
            {:else}
              <p class="notice">{text}</p>
            {/if}
          {/each}
        </div>
      {/each}
    </div>
  </details>
{/if}

<style>
  .floating {
    max-width: min(16rem, 100%);
    font-size: var(--text-small);

    > summary {
      display: flex;
      align-items: center;
      gap: var(--space-1);
      min-height: 1.625rem;
      padding: 0 var(--space-2) 0 0.625rem;
      color: var(--color-muted);
      font-weight: 500;
      list-style: none;

      > :global(:last-child) {
        margin-left: auto;
      }
    }

    &:not([open]) > summary > :global(:last-child) {
      rotate: 180deg;
    }
  }

  summary {
    cursor: pointer;
  }

  .entries {
    display: grid;
    gap: var(--space-2);
    max-height: 55cqh;
    padding: 0 0.625rem var(--space-2);
    outline-offset: -2px;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  .entry {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);

    &:has(:global([data-beside-name])) strong {
      padding-left: 1.375rem;
    }

    :global([data-beside-name]) {
      position: absolute;
      top: 1px;
    }
  }

  strong {
    font-weight: 600;
  }

  .notice {
    margin: 0;
    color: var(--color-warning);

    summary {
      padding-block: var(--space-1);
    }
  }

  ul {
    margin: 0;
    padding-left: var(--space-4);
    color: var(--color-text);
  }
</style>
