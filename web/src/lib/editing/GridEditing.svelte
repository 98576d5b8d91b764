<!-- @component Makes a grid editable. The grid loads it where the reader may edit. -->
<script lang="ts">
  import type { GridPort } from "../grid/editing-port.ts";
  import SheetEditing from "./SheetEditing.svelte";

  let { grid }: { grid: GridPort } = $props();
  const sheetKey = $derived(`${grid.workbook.id}/${grid.sheet.id}`);
</script>

{#key sheetKey}<SheetEditing {grid} />{/key}
