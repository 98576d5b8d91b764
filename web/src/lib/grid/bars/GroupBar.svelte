<!-- @component Names the levels of groups, removes one, and opens or closes many groups at once. -->
<script lang="ts">
  import ChevronsDownUp from "@lucide/svelte/icons/chevrons-down-up";
  import ChevronsUpDown from "@lucide/svelte/icons/chevrons-up-down";
  import X from "@lucide/svelte/icons/x";
  import type { GroupKey } from "#shared/api/views/grid.ts";
  import Button from "../../ui/Button.svelte";
  import { useGrid } from "../grid-context.ts";
  import type { Level } from "../lines/query.ts";
  import CellButton from "../table/CellButton.svelte";

  const { query, lines, viewport, cursor } = useGrid();

  const nameOf = ({ column, period }: Level) =>
    period ? `${column.name} (${period})` : column.name;

  function openThoseInView() {
    const paths: GroupKey[][] = [];
    for (let index = viewport.first; index <= viewport.last; index++) {
      const line = lines.at(index);
      if (line?.kind === "group") paths.push(line.group.path);
    }
    query.setOpen(paths, true);
  }

  function ungroup(level: Level) {
    query.groupBy(query.levels.filter((other) => other !== level));
    cursor.focus({ show: false });
  }
</script>

<div class="bar" role="group" aria-label="Groups">
  Grouped by
  {#each query.levels as level, depth (depth)}
    <span class="level">
      <span class="name">{nameOf(level)}</span>
      <CellButton
        label="Ungroup {nameOf(level)}"
        icon={X}
        tabindex={0}
        onpress={() => ungroup(level)}
      />
    </span>
  {/each}
  <span class="actions">
    <Button
      variant="quiet"
      icon={ChevronsUpDown}
      label="Open the groups in view"
      onclick={openThoseInView}
    />
    <Button
      variant="quiet"
      icon={ChevronsDownUp}
      label="Close all groups"
      onclick={() => query.closeAll()}
    />
  </span>
</div>

<style>
  .bar {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-2);
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-3);
    border-bottom: var(--border);
    color: var(--color-muted);
    font-size: var(--text-dense);
  }

  .level {
    display: flex;
    align-items: center;
    max-width: 16rem;
    padding-left: var(--space-2);
    border-radius: var(--radius);
    background: var(--color-accent-soft);
    color: var(--color-text);
  }

  .name {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .actions {
    display: flex;
    margin-left: auto;
  }
</style>
