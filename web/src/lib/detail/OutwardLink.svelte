<!-- @component Text that is a link where the cell holds a safe address, and plain text otherwise. -->
<script lang="ts">
  import type { Cell } from "#shared/values/cell.ts";
  import { linkOf } from "#shared/values/link.ts";

  let { cell, text }: { cell: Cell | undefined; text: string } = $props();

  const href = $derived(linkOf(cell));
</script>

{#if href}
  <a {href} target="_blank" rel="external noopener noreferrer">{text}</a>
{:else}
  {text}
{/if}
