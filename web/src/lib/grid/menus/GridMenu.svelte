<!-- @component Whichever of the grid's menus is open. -->
<script lang="ts">
  import { tick, untrack } from "svelte";
  import Popover from "../../ui/Popover.svelte";
  import { useGrid } from "../grid-context.ts";
  import { columnMenu, summaryMenu } from "./column-menu.ts";
  import ColumnChooser from "./ColumnChooser.svelte";
  import KeyList from "./KeyList.svelte";
  import type { MenuItem, MenuSections, OpenMenu } from "./menu.ts";
  import MenuList from "./MenuList.svelte";
  import { optionsMenu } from "./options-menu.ts";
  import { rowMenu } from "./row-menu.ts";

  const props: { menu: OpenMenu } = $props();
  const grid = useGrid();
  // Its commands stay those that were read, whatever new data does meanwhile.
  const menu = untrack(() => props.menu);
  const { label, sections } = contentOf(menu);

  function contentOf(open: OpenMenu): { label: string; sections?: MenuSections } {
    switch (open.kind) {
      case "column":
      case "summary": {
        const column = grid.columns.find(open.column)!;
        return open.kind === "summary" && column.data
          ? { label: `Summary of ${column.name}`, sections: summaryMenu(grid, column.data) }
          : { label: column.name, sections: columnMenu(grid, column, open.anchor) };
      }
      case "row":
        return { label: "Row", sections: rowMenu(grid, open.position) };
      case "options":
        return { label: "Table options", sections: optionsMenu(grid, open.anchor) };
      case "columns":
        return { label: "Columns" };
      case "keys":
        return { label: "Keyboard shortcuts" };
    }
  }

  function close() {
    if (grid.menu === menu) grid.menu = undefined;
  }

  /** The focus goes back first, so that a dialog which the command opens returns it there too. */
  async function choose({ run }: MenuItem) {
    close();
    await tick();
    run();
  }
</script>

<Popover anchor={menu.anchor} {label} onclose={close}>
  {#if sections}
    <MenuList {label} {sections} onchoose={(item: MenuItem) => void choose(item)} onclose={close} />
  {:else if menu.kind === "columns"}
    <ColumnChooser />
  {:else}
    <KeyList />
  {/if}
</Popover>
