<!-- @component What narrows a grid's rows: the search box, the filter menu and the chips. -->
<script lang="ts">
  import Funnel from "@lucide/svelte/icons/funnel";
  import type { Snippet } from "svelte";
  import type { Column } from "#shared/api/sheets.ts";
  import Lazy from "../ui/Lazy.svelte";
  import SearchBox from "../ui/SearchBox.svelte";
  import type { ChangeKind } from "../views/view-props.ts";
  import ToolButton from "./ToolButton.svelte";

  interface Props {
    columns: Column[];
    q: string;
    filter: string;
    onchange: (change: { q?: string; filter?: string }, kind: ChangeKind) => void;
    /** Asks for the filter menu, on one of the filter's clauses or for a new one. */
    onmenu: (anchor: HTMLElement, clause?: number) => void;
    children: Snippet;
    chips?: Snippet;
  }

  let { columns, q, filter, onchange, onmenu, children, chips }: Props = $props();
  let bar: HTMLElement;

  // Derived apart from the definition, so that new data does not reset what is being typed.
  const searched = $derived(q);

  function search(words: string) {
    // Refining a search is not a step of its own.
    onchange({ q: words || undefined }, q && words ? "adjust" : "step");
  }

  function remove(rest: string) {
    // The chip that had the focus is about to go.
    bar.querySelector<HTMLElement>("[aria-haspopup]")?.focus();
    onchange({ filter: rest || undefined }, "step");
  }
</script>

<div class="toolbar">
  <div class="bar" bind:this={bar}>
    <SearchBox label="Search rows" value={searched} onsearch={search} />
    <ToolButton
      name="Filter"
      icon={Funnel}
      aria-haspopup="dialog"
      onclick={({ currentTarget }: MouseEvent) => onmenu(currentTarget as HTMLElement)}
    />
    {@render children()}
  </div>
  {#if filter || chips}
    <div class="chips">
      {#if filter}
        <Lazy load={() => import("../filters/FilterChips.svelte")}>
          {#snippet children(FilterChips)}
            <FilterChips
              {filter}
              {columns}
              onedit={(clause: number, anchor: HTMLElement) => onmenu(anchor, clause)}
              onremove={remove}
            />
          {/snippet}
        </Lazy>
      {/if}
      {@render chips?.()}
    </div>
  {/if}
</div>

<style>
  .toolbar {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    padding: var(--space-2) var(--space-4);
    border-bottom: var(--border);
    container: toolbar / inline-size;
  }

  .bar,
  .chips {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1);
  }

  .bar > :global(.search-box) {
    flex-basis: 6rem;
    margin-right: var(--space-1);
  }

  .chips {
    column-gap: var(--space-2);
    min-height: 1.625rem;
  }
</style>
