<!-- @component A filter in words, a chip for each clause, which opens it or takes it off. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import Button from "../ui/Button.svelte";
  import Chip from "./Chip.svelte";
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

<div role="group" aria-label="Filter">
  {#each clauses as clause, index (index)}
    <Chip
      words={describeClause(clause)}
      isCode={!clause.test}
      onedit={(anchor: HTMLElement) => onedit(index, anchor)}
      onremove={() => onremove(replaceClause(clauses, index, ""))}
    />
  {/each}
  {#if clauses.length > 1}
    <Button variant="quiet" onclick={() => onremove("")}>Clear all</Button>
  {/if}
</div>

<style>
  div {
    --control-height: 1.625rem;

    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-2);
    min-width: 0;
  }
</style>
