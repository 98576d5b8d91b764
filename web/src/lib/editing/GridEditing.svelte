<!-- @component Makes a grid editable. The grid loads it where the reader may edit. -->
<script lang="ts">
  import type { Link } from "#shared/api/links.ts";
  import { partsOf } from "../detail/workbook-parts.ts";
  import type { GridPort } from "../grid/editing-port.ts";
  import Button from "../ui/Button.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import SheetEditing from "./SheetEditing.svelte";

  let { grid }: { grid: GridPort } = $props();

  /** Editing waits for them, or a linked column would take a parent's name for its key. */
  let links = $state.raw<Link[]>();
  const fetched = latest(
    () => grid.workbook.version,
    () => partsOf(grid.api, grid.workbook).links(),
  );
  // A later failure must not take an open editor away.
  $effect(() => {
    if (fetched.value) links = fetched.value;
  });
</script>

{#if links}
  <SheetEditing {grid} {links} />
{:else if fetched.failure}
  <Button title={fetched.failure} onclick={fetched.retry}>Editing did not load. Try again</Button>
{/if}
