<!-- @component A cell's value: as text, a link or a picture, or as the page's own code draws it. -->
<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import type { Row } from "#shared/api/rows.ts";
  import { linkOf } from "#shared/values/link.ts";
  import Picture from "../../files/Picture.svelte";
  import type { GridColumn } from "../columns/grid-columns.svelte.ts";
  import { useGrid } from "../grid-context.ts";
  import type { CellLook } from "./cell-look.ts";
  import { attempt, drawInCell } from "./draw-content.ts";

  interface Props {
    column: GridColumn;
    /** Undefined in the add-row line. */
    row?: Row;
    look: CellLook;
  }

  let { column, row, look }: Props = $props();
  const grid = useGrid();

  const { data, unbound } = $derived(column);
  const { value, text, isFlagged } = $derived(look);

  const custom = $derived.by(() => {
    const { renderers } = grid.props;
    if (row && unbound) return attempt(() => unbound.render(row));
    if (!row || !data || !renderers || !Object.hasOwn(renderers, data.id)) return undefined;
    const context = { row, column: data, value };
    return attempt(() =>
      renderers[data.id]!({ ...context, text: grid.columns.formatterOf(data)(value) }),
    );
  });
  const link = $derived(linkOf(value));
  const picture = $derived(grid.pictures.find(value));
</script>

{#if isFlagged}
  <span class="mark"><TriangleAlert size={13} role="img" aria-label="Flagged:" /></span>
{/if}
{#if custom !== undefined}
  <span {@attach drawInCell(custom)}></span>
{:else if link}
  <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- it leads away from the site -->
  <a href={link} target="_blank" rel="noopener noreferrer" tabindex="-1" draggable="false">
    {text}
  </a>
{:else if picture}
  <span class="picture"><Picture source={grid.pictures.source} file={picture} /></span>
  {text}
{:else}
  {text}
{/if}

<style>
  .mark :global(svg) {
    vertical-align: -2px;
  }

  a {
    color: var(--color-accent);
  }

  /* It overflows a box of no height, so that it never shifts the text. */
  .picture {
    --picture-height: calc(var(--line-height) - 6px);
    --picture-width: var(--line-height);

    display: inline-flex;
    align-items: center;
    height: 0;
    margin: -2px var(--space-1) 0 0;
    vertical-align: middle;
  }
</style>
