<!-- @component The pin column's button. The grid handles its click, as it does that of its cell. -->
<script lang="ts">
  import Pin from "@lucide/svelte/icons/pin";
  import type { Row } from "#shared/api/rows.ts";
  import { useGrid } from "../grid-context.ts";
  import CellButton from "../table/CellButton.svelte";

  let { row }: { row: Row } = $props();
  const { pins } = useGrid();
  const isPinned = $derived(pins.has(row._id));
</script>

<span><CellButton label="Pinned" icon={Pin} isOn={isPinned} aria-pressed={isPinned} /></span>

<style>
  span {
    display: grid;
    place-items: center;
    height: 100%;
  }
</style>
