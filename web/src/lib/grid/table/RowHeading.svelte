<!-- @component What starts a row: its number, its group's name, or a mark for the kind of row. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import Pin from "@lucide/svelte/icons/pin";
  import Plus from "@lucide/svelte/icons/plus";
  import Sigma from "@lucide/svelte/icons/sigma";
  import type { Row } from "#shared/api/rows.ts";
  import { formatCount } from "../../values/format-quantity.ts";
  import type { Area } from "../cursor/positions.ts";
  import { useGrid } from "../grid-context.ts";
  import { groupLabel } from "../lines/group-label.ts";
  import type { Line } from "../lines/outline.ts";
  import CellButton from "./CellButton.svelte";

  let { area, line, row }: { area: Area; line?: Line; row?: Row } = $props();
  const grid = useGrid();
  const { details, cursor } = grid;

  const marks = {
    new: { icon: Plus, label: "Add a row" },
    pins: { icon: Pin, label: "Pinned" },
    summary: { icon: Sigma, label: "Summary" },
  };

  function toggleDetail(id: number) {
    details.toggle(id);
    cursor.focus({ show: false });
  }
</script>

{#if line?.kind === "group"}
  {const Chevron = $derived(line.isOpen ? ChevronDown : ChevronRight)}
  {const label = $derived(groupLabel(grid, line.group.path))}
  <div class="heading group" style:--depth={line.depth}>
    <Chevron size={15} aria-hidden="true" />
    <span class="label" title={label}>{label}</span>
    <span class="count">{formatCount(line.group.rowCount)}</span>
  </div>
{:else if line}
  <div class="heading">
    {#if row && details.isOffered}
      <CellButton
        label="Details"
        icon={details.has(row._id) ? ChevronDown : ChevronRight}
        aria-expanded={details.has(row._id)}
        onpress={() => toggleDetail(row._id)}
      />
    {/if}
    <span class="number">{formatCount(line.position + 1)}</span>
  </div>
{:else if area !== "head" && area !== "body"}
  {const { icon: Mark, label } = $derived(marks[area])}
  <div class={["heading", area]} title={label}>
    <span class="number"><Mark size={13} role="img" aria-label={label} /></span>
  </div>
{/if}

<style>
  .heading {
    display: flex;
    align-items: center;
    height: 100%;
    padding: 0 0.625rem 0 4px;
  }

  .number {
    display: flex;
    margin-left: auto;
  }

  .new,
  .pins {
    color: var(--color-accent);
  }

  .new {
    cursor: pointer;
  }

  .group {
    gap: var(--space-1);
    padding-left: calc(6px + var(--depth) * min(1rem, 2.5cqw));
  }

  .label {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .count {
    margin-left: auto;
    color: var(--color-muted);
    font-weight: 400;
  }
</style>
