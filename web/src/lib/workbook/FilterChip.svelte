<!-- @component Shows that the rows are filtered, and takes the filter off. -->
<script lang="ts">
  import Funnel from "@lucide/svelte/icons/funnel";
  import X from "@lucide/svelte/icons/x";
  import type { Column } from "#shared/api/sheets.ts";
  import Button from "../ui/Button.svelte";

  interface Props {
    filter: string;
    columns: Column[];
    onremove: () => void;
  }

  let { filter, columns, onremove }: Props = $props();

  const flagged = $derived(columns.find(({ id }) => filter === `flagged(${id})`));
  const text = $derived(flagged ? `Flagged in ${flagged.name}` : filter);
</script>

<div role="group" aria-label="Filter">
  <Funnel size={14} aria-hidden="true" />
  <span title={text}>{text}</span>
  <Button variant="quiet" icon={X} label="Remove the filter" onclick={onremove} />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    min-width: 0;
    max-width: min(24rem, 100%);
    padding-left: var(--space-2);
    border-radius: var(--radius);
    background: var(--color-accent-soft);
    color: var(--color-accent);
    font-size: var(--text-dense);
  }

  span {
    overflow: hidden;
    color: var(--color-text);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
