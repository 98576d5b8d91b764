<!-- @component Joins an editing session to its grid, for as long as that shows one sheet. -->
<script lang="ts">
  import { onMount, untrack } from "svelte";
  import type { Link } from "#shared/api/links.ts";
  import type { GridPort } from "../grid/editing-port.ts";
  import CellEditor from "./CellEditor.svelte";
  import { columnCommands, rowCommands } from "./commands.ts";
  import OpenPrompts from "./dialogs/OpenPrompts.svelte";
  import { startSession } from "./edit-session.ts";
  import EditBar from "./EditBar.svelte";
  import { takeKey } from "./keys.ts";
  import { readTsv } from "./paste/read-tsv.ts";

  let { grid: given, links }: { grid: GridPort; links: readonly Link[] } = $props();
  const grid = untrack(() => given);
  const session = startSession(grid, () => links);
  const { context, line, cells, selection } = session;
  const { prompts, held } = context;
  let isTouch = false;

  function paste(event: ClipboardEvent) {
    const copied = event.clipboardData?.getData("text/plain");
    if (!copied || !grid.active) return;
    event.preventDefault();
    // One value in the add-row line is only part of a row.
    const [value, ...others] = grid.active.rowId === "new" ? readTsv(copied).flat() : [];
    if (value !== undefined && others.length === 0) cells.begin(value);
    else void selection.paste(copied);
  }

  /** The ledger warns of everything else. */
  function warnOfLoss(event: BeforeUnloadEvent) {
    const isInForm = prompts.open.some((prompt) => prompt.kind === "row" && prompt.draft.isChanged);
    if (cells.open?.draft.isChanged || isInForm) event.preventDefault();
  }

  // Someone else may remove the column from under its editor.
  $effect(() => {
    const column = cells.open?.address.column;
    if (column && !grid.columns.some(({ id }) => id === column)) untrack(() => cells.leave());
  });

  onMount(() => {
    const detach = grid.attach({
      get editing() {
        return cells.open?.address;
      },
      editor,
      get canAdd() {
        return grid.sheet.columns.length > 0;
      },
      onadd: () => void cells.addRow(),
      overlay: (rowId, column) => (rowId === "new" ? line.overlay(column) : held.at(rowId, column)),
      onkeydown: (event) => takeKey(event, session),
      onpaste: paste,
      oncut: () => void selection.clear(),
      ondoubleclick(rowId, column) {
        const row = rowId === "new" ? undefined : grid.row(rowId);
        // A double tap has opened the cell's own editor.
        if (row && !cells.open) context.openForm(row, column);
      },
      onclick({ rowId }, wasActive) {
        // An editor that has been scrolled away has had no focus to lose.
        cells.leave();

        // With a mouse, a second click is the end of a double-click.
        if (rowId === "new" || (wasActive && isTouch)) cells.begin();
      },
      rowCommands: (row) => rowCommands(context, row),
      columnCommands: (column) => columnCommands(context, column),
    });
    context.resumeForms();
    return () => {
      cells.abandon();
      detach();
      prompts.end();
    };
  });
</script>

<svelte:window
  onbeforeunload={warnOfLoss}
  onpointerdowncapture={({ pointerType }) => (isTouch = pointerType !== "mouse")}
/>

{#snippet editor()}
  {#each cells.open ? [cells.open] : [] as cell (cell)}
    <CellEditor {cell} editing={cells} isInterrupted={prompts.open.length > 0} />
  {/each}
{/snippet}

<EditBar {session} />
<OpenPrompts {session} />
