<!-- @component One row of a walk: its title, its fields with their parents, and its children. -->
<script lang="ts">
  import { tick, type Snippet } from "svelte";
  import type { Column } from "#shared/api/sheets.ts";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import LinkedRows from "./LinkedRows.svelte";
  import OutwardLink from "./OutwardLink.svelte";
  import ParentLink from "./ParentLink.svelte";
  import { fetchRelations } from "./relations.ts";
  import { rowTitle } from "./row-title.ts";
  import RowFields from "./RowFields.svelte";
  import { stopKey, type DetailHost, type Stop } from "./walk.ts";
  import { partsOf, versionKey } from "./workbook-parts.ts";

  interface Props {
    host: DetailHost;
    stop: Stop;
    hidden: boolean;
    onopen: (stop: Stop) => void;
    /** The way back, before the title. */
    trail?: Snippet;
    actions?: Snippet;
  }

  let { host, stop, hidden, onopen, trail, actions }: Props = $props();
  let heading = $state<HTMLElement>();
  let linkedRows = $state<{ focus: () => void }>();
  let isWaitingForGrid = false;

  const schema = latest(
    () => [versionKey(host.workbook), stop.sheet.id],
    async () => {
      const { api, workbook } = host;
      const { id } = stop.sheet;
      const [sheet, relations] = await Promise.all([
        partsOf(api, workbook).sheet(id),
        fetchRelations(api, workbook, ({ from, to }) => from.sheet === id || to.sheet === id),
      ]);
      return { sheet, relations };
    },
  );
  const fetched = latest(
    () => [versionKey(host.workbook), stopKey(stop)],
    (signal) =>
      host.api.row({ workbook: host.workbook.id, sheet: stop.sheet.id }, stop.row._id, signal),
  );

  const { sheet, relations } = $derived(schema.value ?? { sheet: stop.sheet, relations: [] });
  const row = $derived(fetched.value?._id === stop.row._id ? fetched.value : stop.row);
  const title = $derived(rowTitle(sheet, row, stop.title));
  const inward = $derived(relations.filter(({ parent }) => parent.sheet.id === sheet.id));
  const outward = $derived(relations.filter(({ child }) => child.sheet.id === sheet.id));
  const failure = $derived(fetched.failure ?? schema.failure);

  /** Goes to the children's grid, and rests on the title until that has loaded or if there is none. */
  export function focus(): void {
    heading?.focus();
    isWaitingForGrid = true;
    linkedRows?.focus();
  }

  async function passFocusOn() {
    await tick();
    if (isWaitingForGrid) linkedRows?.focus();
  }

  function retry() {
    fetched.retry();
    schema.retry();
  }
</script>

<div class="stop" {hidden}>
  {#if fetched.isLoading || schema.isLoading}<LoadingBar label="Loading the row" />{/if}
  <div class="head">
    {@render trail?.()}
    <h2 bind:this={heading} tabindex="-1" onblur={() => (isWaitingForGrid = false)}>
      <OutwardLink cell={stop.link ? row[stop.link] : null} text={title} />
    </h2>
    <span class="sheet">{sheet.name}</span>
    {@render actions?.()}
  </div>
  {#if failure}<Failure text={failure} onretry={retry} />{/if}

  <div class={["body", inward.length > 0 && "with-children"]}>
    <!-- The fields scroll, which the keyboard can do only where it can put the focus. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="fields" role="group" aria-label="Fields of {title}" tabindex="0">
      <RowFields api={host.api} workbook={host.workbook} columns={sheet.columns} {row}>
        {#snippet extra(column: Column)}
          {#each outward.filter(({ child }) => child.column.id === column.id) as relation (relation.id)}
            <ParentLink {host} {relation} {row} {onopen} />
          {/each}
        {/snippet}
      </RowFields>
    </div>
    {#if inward.length > 0}
      <div class="children">
        <LinkedRows
          bind:this={linkedRows}
          {host}
          relations={inward}
          {row}
          {title}
          {onopen}
          onready={passFocusOn}
        />
      </div>
    {/if}
  </div>
</div>

<style>
  .stop {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
  }

  .head {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: calc(var(--control-height) + var(--space-2));
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-4);
    white-space: nowrap;
  }

  h2,
  .sheet {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  h2 {
    margin: 0;
    font-size: var(--text-body);
    line-height: 1.5rem;
  }

  .sheet {
    flex: 1;
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow-y: auto;
  }

  .fields {
    flex: 1;
    padding: var(--space-1) var(--space-4) var(--space-3);
    overflow-y: auto;
    outline-offset: -2px;
  }

  .children {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 15rem;
    border-top: var(--border);
  }

  .with-children .fields {
    flex: none;
    max-height: 40%;
  }

  @container detail (width >= 46rem) {
    .with-children {
      flex-direction: row;
      border-top: var(--border);

      .fields {
        width: min(23rem, 32%);
        max-height: none;
        padding-top: var(--space-2);
      }
    }

    .children {
      min-height: 0;
      border-top: none;
      border-left: var(--border);
    }
  }
</style>
