<!-- @component A list in the definition, such as a table's columns: each entry can be moved and removed. -->
<script lang="ts" generics="Entry">
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import Button from "../../../ui/Button.svelte";

  interface Props {
    entries: readonly Entry[];
    nameOf: (entry: Entry) => string;
    /** How many must stay. */
    least?: number;
    /** The entry whose settings are on show. */
    opened?: number;
    onchange: (entries: Entry[]) => void;
    children: Snippet<[entry: Entry, index: number]>;
  }

  let { entries, nameOf, least = 0, opened = $bindable(), onchange, children }: Props = $props();
  let list: HTMLElement;

  function moveUp(index: number) {
    if (index === 0) return;
    opened = undefined;
    onchange(entries.toSpliced(index - 1, 2, ...entries.slice(index - 1, index + 1).reverse()));
    list.querySelectorAll<HTMLElement>("[data-up]")[index - 1]!.focus();
  }

  function remove(index: number) {
    if (entries.length <= least) return;
    opened = undefined;
    onchange(entries.toSpliced(index, 1));
  }
</script>

<ul bind:this={list}>
  {#each entries as entry, index (index)}
    {const name = $derived(nameOf(entry))}
    <li>
      <div class="line">
        <button
          type="button"
          aria-expanded={opened === index}
          onclick={() => (opened = opened === index ? undefined : index)}
        >
          <ChevronRight size={14} aria-hidden="true" /><span>{name}</span>
        </button>
        <Button
          variant="quiet"
          icon={ArrowUp}
          label="Move {name} up"
          data-up
          aria-disabled={index === 0}
          onclick={() => moveUp(index)}
        />
        <Button
          variant="quiet"
          icon={X}
          label="Remove {name}"
          aria-disabled={entries.length <= least}
          onclick={() => remove(index)}
        />
      </div>
      {#if opened === index}<div class="settings">{@render children(entry, index)}</div>{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    padding: 0;
    border: var(--border);
    border-radius: var(--radius);
    list-style: none;

    &:not(:has(li)) {
      display: none;
    }
  }

  li + li {
    border-top: var(--border);
  }

  .line {
    display: flex;
  }

  button {
    display: flex;
    flex: 1;
    align-items: center;
    gap: var(--space-1);
    min-width: 0;
    padding: 0 var(--space-2);
    border: none;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;

    &[aria-expanded="true"] :global(svg) {
      rotate: 90deg;
    }
  }

  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .settings {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    padding: var(--space-1) var(--space-3) var(--space-3);
  }
</style>
