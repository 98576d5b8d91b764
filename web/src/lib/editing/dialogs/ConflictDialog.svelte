<!-- @component Shows both values of each cell that two people have changed, and asks which stands. -->
<script lang="ts">
  import type { Row } from "#shared/api/rows.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { Cell } from "#shared/values/cell.ts";
  import { cellFormatter } from "#shared/values/format-cell.ts";
  import { columnOf, rowTitle } from "../../detail/row-title.ts";
  import FormDialog from "../../ui/FormDialog.svelte";
  import type { Clash } from "../saving/conflicts.ts";

  interface Props {
    sheet: Sheet;
    row: Row;
    clashes: readonly Clash[];
    /** Given the columns in which the other value stands. */
    ondecide: (givenUp: string[]) => void;
    onclose: () => void;
  }

  let { sheet, row, clashes, ondecide, onclose }: Props = $props();
  const id = $props.id();
  // Nothing is chosen at first: this can open while its user is typing, and must not take an Enter.
  const chosen = $state<("mine" | "theirs")[]>([]);

  function show(clash: Clash, cell: Cell): string {
    const column = columnOf(sheet, clash.column);
    return (column && cellFormatter(column)(cell)) || "Empty";
  }

  const decide = () =>
    ondecide(clashes.filter((_, index) => chosen[index] === "theirs").map(({ column }) => column));
</script>

<FormDialog
  title="Someone else changed “{rowTitle(sheet, row)}”"
  action="Keep chosen"
  onsubmit={decide}
  {onclose}
>
  <p>Choose the value that should stand.</p>
  {#each clashes as clash, index (clash.column)}
    <fieldset>
      <legend>{columnOf(sheet, clash.column)?.name ?? clash.column}</legend>
      {#each [["mine", "Yours"], ["theirs", "Theirs"]] as const as [side, whose] (side)}
        <label>
          <input
            type="radio"
            required
            name="{id}-{index}"
            value={side}
            bind:group={chosen[index]}
          />
          <b>{whose}</b>
          <span>{show(clash, clash[side])}</span>
        </label>
      {/each}
    </fieldset>
  {/each}
</FormDialog>

<style>
  fieldset {
    display: grid;
    gap: var(--space-1);
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  legend {
    margin-bottom: var(--space-1);
    padding: 0;
    font-weight: 600;
  }

  fieldset label {
    grid-template-columns: auto 3.5rem 1fr;
    align-items: baseline;
    padding: var(--space-2) var(--space-3);
    border: var(--border);
    border-radius: var(--radius);
    cursor: pointer;

    &:has(:checked) {
      border-color: var(--color-accent);
      background: var(--color-accent-soft);
    }
  }

  input {
    align-self: center;
    margin-right: var(--space-1);
  }

  b {
    color: var(--color-muted);
    font-weight: normal;
  }

  span {
    white-space: pre-wrap;
  }
</style>
