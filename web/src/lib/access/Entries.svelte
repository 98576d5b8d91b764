<!-- @component A list of members, invitations or keys, each with its controls. -->
<script lang="ts" generics="Entry extends { id: string }">
  import type { Snippet } from "svelte";
  import Failure from "../ui/Failure.svelte";
  import type { Latest } from "../ui/latest.svelte.ts";

  interface Props {
    label: string;
    entries: Latest<Entry[]>;
    /** Shown in place of an empty list. */
    empty?: string;
    describe: (entry: Entry) => { name: string; facts: string };
    controls: Snippet<[Entry]>;
  }

  let { label, entries, empty, describe, controls }: Props = $props();
</script>

{#if entries.failure}
  <Failure text={entries.failure} onretry={entries.retry} />
{:else if entries.value?.length}
  <ul aria-label={label}>
    {#each entries.value as entry (entry.id)}
      {const { name, facts } = $derived(describe(entry))}
      <li>
        <div class="what">
          <p class="name">{name}</p>
          <p class="aside">{facts}</p>
        </div>
        <div class="controls">{@render controls(entry)}</div>
      </li>
    {/each}
  </ul>
{:else if empty}
  <p class="aside">{entries.value ? empty : "Loading…"}</p>
{/if}

<style>
  ul {
    padding: 0;
    border: var(--border);
    border-radius: var(--radius);
    background: var(--color-surface);
    list-style: none;
  }

  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-3);
    padding: var(--space-2) var(--space-3);

    &:not(:first-child) {
      border-top: var(--border);
    }
  }

  .what {
    flex: 1 1 10rem;
  }

  .name {
    font-weight: 600;
  }

  .controls {
    display: flex;
    gap: var(--space-1);
  }
</style>
