<!-- @component A filter in words, a chip for each clause, which opens it or takes it off. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Column } from "#shared/api/sheets.ts";
  import Button from "../ui/Button.svelte";
  import { readClauses, replaceClause } from "./clauses.ts";
  import { describeClause } from "./describe-clause.ts";

  interface Props {
    filter: string;
    columns: Column[];
    onedit: (clause: number, anchor: HTMLElement) => void;
    /** Gives what is left of the filter. */
    onremove: (filter: string) => void;
  }

  let { filter, columns, onedit, onremove }: Props = $props();

  const clauses = $derived(readClauses(filter, columns));
</script>

<div class="chips" role="group" aria-label="Filter">
  {#each clauses as clause, index (index)}
    {const words = $derived(describeClause(clause))}
    <span class="chip">
      <button
        type="button"
        class={{ expression: !clause.test }}
        title={words}
        aria-haspopup="dialog"
        onclick={({ currentTarget }) => onedit(index, currentTarget)}
      >
        {words}
      </button>
      <Button
        variant="quiet"
        icon={X}
        label="Remove the filter: {words}"
        onclick={() => onremove(replaceClause(clauses, index, ""))}
      />
    </span>
  {/each}
  {#if clauses.length > 1}
    <Button variant="quiet" onclick={() => onremove("")}>Clear all</Button>
  {/if}
</div>

<style>
  .chips {
    --control-height: 1.625rem;

    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-2);
    min-width: 0;

    @media (pointer: coarse) {
      --control-height: 2rem;
    }
  }

  .chip {
    display: flex;
    max-width: min(28rem, 100%);
    border-radius: var(--radius);
    background: var(--color-accent-soft);
  }

  button {
    padding: 0 2px 0 var(--space-2);
    overflow: hidden;
    border: none;
    border-radius: var(--radius);
    background: none;
    color: var(--color-text);
    font: inherit;
    font-size: var(--text-dense);
    text-overflow: ellipsis;
    white-space: nowrap;
    cursor: pointer;

    &:hover {
      text-decoration: underline;
    }
  }

  .expression {
    font-family: ui-monospace, monospace;
    font-size: var(--text-small);
  }
</style>
