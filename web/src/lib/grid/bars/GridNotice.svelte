<!-- @component Says why there are no rows, or what has failed, and offers a way on. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import SearchX from "@lucide/svelte/icons/search-x";
  import Table2 from "@lucide/svelte/icons/table-2";
  import Button from "../../ui/Button.svelte";
  import Failure from "../../ui/Failure.svelte";
  import Notice from "../../ui/Notice.svelte";
  import { useGrid } from "../grid-context.ts";

  const grid = useGrid();
  const { lines, query, summaries, pins, props } = grid;

  const { filter, q } = $derived(grid.definition);
  const isEmpty = $derived(lines.shown !== undefined && lines.count === 0);
  const isNarrowed = $derived(Boolean(query.scope ?? props.bbox));
  const minorFailure = $derived(
    lines.failure?.detail ?? summaries.request.failure ?? pins.request.failure,
  );

  const wayToFill = $derived(
    props.canEdit
      ? "Type in the line under the headings to add one."
      : isNarrowed
        ? "The sheet has no row that belongs here."
        : "The owner can fill this sheet by adding a file of the same name.",
  );

  function retry() {
    if (lines.failure) void lines.show();
    if (summaries.request.failure) summaries.request.retry();
    if (pins.request.failure) pins.request.retry();
  }
</script>

{#if lines.failure?.isFatal}
  <div class="fill">
    <Notice
      icon={CircleAlert}
      title="The rows did not load"
      detail={lines.failure.detail}
      role="alert"
    >
      <Button variant="primary" onclick={retry}>Try again</Button>
      {#if filter}<Button onclick={() => query.reorder({ filter: "" })}>
          Clear the filter
        </Button>{/if}
    </Notice>
  </div>
{:else if minorFailure}
  <Failure text={minorFailure} onretry={retry} />
{:else if isEmpty && props.fitRows && !filter && !q}
  <p>No rows. {wayToFill}</p>
{:else if isEmpty}
  <div class="fill">
    {#if filter || q}
      <Notice
        icon={SearchX}
        title="No rows match"
        detail={filter
          ? "No row passes the filter."
          : `No row has all of “${q}” in its text columns.`}
        role="status"
      >
        {#if filter}<Button onclick={() => query.reorder({ filter: "" })}>
            Clear the filter
          </Button>{/if}
        {#if q}<Button onclick={() => query.reorder({ q: "" })}>Clear the search</Button>{/if}
      </Notice>
    {:else if props.bbox}
      <Notice
        icon={SearchX}
        title="No rows here"
        detail="Move the map, or zoom out."
        role="status"
      />
    {:else}
      <Notice
        icon={Table2}
        title={isNarrowed ? "No rows here" : "No rows yet"}
        detail={wayToFill}
      />
    {/if}
  </div>
{/if}

<style>
  .fill {
    display: flex;
    flex: 1 1 auto;
    min-height: 0;
    overflow: auto;
  }

  p {
    margin: 0;
    padding: var(--space-3);
    color: var(--color-muted);
    font-size: var(--text-dense);
  }
</style>
