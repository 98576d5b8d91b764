<!-- @component The rows that link to one key, as a grid. A row that is added here gets that key. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { Row } from "#shared/api/rows.ts";
  import type { GridDefinition } from "#shared/api/views/grid.ts";
  import { oneOf } from "#shared/filters/write.ts";
  import type { Cell } from "#shared/values/cell.ts";
  import type { GridMethods } from "../grid/grid-props.ts";
  import Grid from "../grid/Grid.svelte";
  import type { End } from "./relations.ts";
  import type { DetailHost, Stop } from "./walk.ts";

  interface Props {
    host: DetailHost;
    child: End;
    key: Cell;
    label: string;
    /** The reader's order and widths by link column, which last from one parent to the next. */
    layouts: Map<string, GridDefinition>;
    onopen: (stop: Stop) => void;
    onready: () => void;
  }

  let { host, child, key: givenKey, label, layouts, onopen, onready }: Props = $props();
  // It is mounted anew for each parent, and a row that is still being added must not get the next one's.
  const key = untrack(() => givenKey);
  let grid = $state<GridMethods>();

  const { sheet, column } = $derived(child);
  const name = untrack(() => `${sheet.id}.${column.id}`);
  let definition = $state.raw<GridDefinition>(
    untrack(
      () =>
        // The visitor's own pins are rows of any parent, so they stay out.
        layouts.get(name) ?? {
          sheet: sheet.id,
          columns: [{ id: column.id, hidden: true }],
          pins: [],
        },
    ),
  );

  export const focus = (): void => grid?.focus();

  function change(next: GridDefinition) {
    definition = next;
    layouts.set(name, { ...next, pins: [] });
  }
</script>

<Grid
  bind:this={grid}
  {...host}
  {sheet}
  {label}
  {definition}
  scopes={{ [sheet.id]: oneOf(column, [key]) }}
  newRowCells={{ [column.id]: key }}
  onchange={change}
  onpaging={onready}
  onopen={(row: Row) => onopen({ sheet, row })}
/>
