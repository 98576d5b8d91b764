<!-- @component A row's children, with a tab for each link that leads to it. -->
<script lang="ts">
  import type { Row } from "#shared/api/rows.ts";
  import type { GridDefinition } from "#shared/api/views/grid.ts";
  import { oneOf } from "#shared/filters/write.ts";
  import { latest } from "../ui/latest.svelte.ts";
  import ChildGrid from "./ChildGrid.svelte";
  import { childKey, type Relation } from "./relations.ts";
  import type { DetailHost, Stop } from "./walk.ts";
  import { versionKey } from "./workbook-parts.ts";

  interface Props {
    host: DetailHost;
    /** At least one. */
    relations: Relation[];
    row: Row;
    title: string;
    onopen: (stop: Stop) => void;
    /** The grid has its rows, and can take the focus. */
    onready: () => void;
  }

  let { host, relations, row, title, onopen, onready }: Props = $props();
  const id = $props.id();
  const layouts = new Map<string, GridDefinition>();
  const tabs = $state<HTMLElement[]>([]);
  let grid = $state<{ focus: () => void }>();
  let chosenId = $state<string>();

  const chosen = $derived(relations.find((relation) => relation.id === chosenId) ?? relations[0]!);
  const key = $derived(childKey(chosen, row));
  const keys = $derived(relations.map((relation) => [relation.id, childKey(relation, row)]));
  const counts = latest(
    () => [versionKey(host.workbook), keys],
    (signal) => Promise.all(relations.map((relation) => countChildren(relation, signal))),
  );

  export const focus = (): void => grid?.focus();

  async function countChildren(relation: Relation, signal: AbortSignal): Promise<number> {
    const { sheet, column } = relation.child;
    const cell = childKey(relation, row);
    if (cell === null) return 0;
    const address = { workbook: host.workbook.id, sheet: sheet.id };
    const query = { filter: oneOf(column, [cell]), select: column.id, pageSize: 1 };
    return (await host.api.rows(address, query, signal)).total;
  }

  /** The sheet's name, with the column's where the sheet alone would not tell the link. */
  function nameOf({ child, parent }: Relation): string {
    const alike = relations.filter((other) => other.child.sheet.id === child.sheet.id);
    const isClear = alike.length === 1 && child.sheet.id !== parent.sheet.id;
    return isClear ? child.sheet.name : `${child.sheet.name} by ${child.column.name}`;
  }

  function moveTab(event: KeyboardEvent) {
    const now = relations.indexOf(chosen);
    const target = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + relations.length) % relations.length;
    chosenId = relations[index]!.id;
    tabs[index]?.focus();
  }
</script>

<div class="linked">
  <div class="bar">
    <div role="tablist" aria-label="Rows linked to {title}">
      {#each relations as relation, index (relation.id)}
        <button
          bind:this={tabs[index]}
          type="button"
          role="tab"
          id="{id}-{relation.id}"
          aria-selected={relation === chosen}
          aria-controls={id}
          tabindex={relation === chosen ? 0 : -1}
          onclick={() => (chosenId = relation.id)}
          onkeydown={moveTab}
        >
          {nameOf(relation)}
          <span class="count">{counts.value?.[index]?.toLocaleString()}</span>
        </button>
      {/each}
    </div>
    <span class="hint">Alt+Enter opens a row, Alt+↑ goes back</span>
  </div>

  <div {id} role="tabpanel" aria-labelledby="{id}-{chosen.id}">
    {#if key === null}
      <p>Nothing can link to this row until it has a valid {chosen.parent.column.name}.</p>
    {:else}
      {#key JSON.stringify([chosen.id, key])}
        <ChildGrid
          bind:this={grid}
          {host}
          child={chosen.child}
          {key}
          label="{nameOf(chosen)} of {title}"
          {layouts}
          {onopen}
          {onready}
        />
      {/key}
    {/if}
  </div>
</div>

<style>
  .linked {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    container-type: inline-size;
  }

  .bar {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    padding: 0 var(--space-3) 0 var(--space-2);
    border-bottom: var(--border);
  }

  [role="tablist"] {
    display: flex;
    overflow-x: auto;
  }

  button {
    height: var(--control-height);
    padding: 0 var(--space-2);
    border: none;
    border-bottom: 2px solid transparent;
    outline-offset: -2px;
    background: none;
    color: var(--color-muted);
    font: inherit;
    font-size: var(--text-dense);
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;

    &[aria-selected="true"] {
      border-color: var(--color-accent);
      color: var(--color-text);
    }
  }

  .count,
  .hint,
  p {
    color: var(--color-muted);
    font-size: var(--text-small);
    font-weight: normal;
  }

  .hint {
    white-space: nowrap;

    @media (pointer: coarse) {
      display: none;
    }

    @container (width < 30rem) {
      display: none;
    }
  }

  [role="tabpanel"] {
    position: relative;
    flex: 1;
  }

  p {
    padding: var(--space-4);
  }
</style>
