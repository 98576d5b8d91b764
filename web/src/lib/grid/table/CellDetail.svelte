<!-- @component The whole of the active cell, where the grid has no room for it. -->
<script lang="ts">
  import Picture from "../../files/Picture.svelte";
  import { flagReason } from "../flags.ts";
  import { useGrid } from "../grid-context.ts";

  const grid = useGrid();
  const { cursor, columns, pictures } = grid;
  let isCut = $state(false);

  const cell = $derived.by(() => {
    const { row, column, position, isEngaged } = cursor;
    const rowId = position.area === "new" ? "new" : row?._id;
    if (!isEngaged || !column.data || !rowId || grid.editor?.editing) return undefined;
    const overlay = grid.editor?.overlay(rowId, column.id);
    const value = overlay?.value === undefined ? row?.[column.id] : overlay.value;
    return {
      name: column.name,
      text: columns.formatterOf(column.data)(value),
      flag: overlay ? overlay.message : row && flagReason(row, column.data),
      picture: pictures.find(value),
    };
  });

  $effect(() => {
    const element = cell && cursor.element;
    isCut = Boolean(
      element && (cell.text.includes("\n") || element.scrollWidth > element.clientWidth),
    );
  });
</script>

{#if cell && (isCut || cell.flag || cell.picture)}
  <!-- Long text scrolls, which the keyboard can do only where it can put the focus. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <section aria-label="Active cell" tabindex="0" class={{ picture: cell.picture }}>
    {#if cell.picture}<Picture source={pictures.source} file={cell.picture} />{/if}
    <p><strong>{cell.name}</strong> <span>{cell.text}</span></p>
    {#if cell.flag}<p class="flag">{cell.flag}</p>{/if}
  </section>
{/if}

<style>
  section {
    flex: none;
    max-height: 7rem;
    padding: var(--space-2) var(--space-3);
    overflow: auto;
    border-top: var(--border);
    outline-offset: -2px;
    font-size: var(--text-dense);
    overflow-wrap: anywhere;
  }

  .picture {
    --picture-width: min(14rem, 50%);
    --picture-height: min(9rem, 15dvh);
    --picture-fit: contain;

    display: flex;
    gap: var(--space-3);
    max-height: none;
  }

  p {
    margin: 0;
  }

  strong {
    margin-right: var(--space-1);
    font-weight: 600;
  }

  span {
    white-space: pre-wrap;
  }

  .flag {
    color: var(--color-warning);
  }
</style>
