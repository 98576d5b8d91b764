<!-- @component The formula of a column, with what it gives in the first row. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { Column, Sheet } from "#shared/api/sheets.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { columnLetters } from "#shared/formulas/addresses.ts";
  import { fetchCells } from "#client/cells.ts";
  import type { ApiClient } from "#client/client.ts";
  import { latest } from "../ui/latest.svelte.ts";
  import type { FormulaDraft } from "./formula-draft.svelte.ts";
  import FormulaField from "./FormulaField.svelte";
  import FormulaPreview from "./FormulaPreview.svelte";
  import { referencesIn } from "./marks.ts";
  import { describeProblem } from "./results.ts";
  import { WorkbookVocabulary } from "./vocabulary.svelte.ts";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    sheet: Sheet;
    /** Absent for a new column. */
    column?: Column;
    /** The column's place in its table, from 0. */
    position: number;
    draft: FormulaDraft;
    autofocus?: boolean;
  }

  let { api, workbook, sheet, column, position, draft, autofocus }: Props = $props();
  const id = $props.id();
  const vocabulary = new WorkbookVocabulary(
    untrack(() => api),
    () => workbook,
    () => sheet.id,
  );
  const corner = latest(
    () => draft.isFormula || undefined,
    (signal) => fetchCells(api, { workbook: workbook.id, sheet: sheet.id }, "A1", signal),
  );
  const table = $derived(corner.value?.table);
  const index = $derived((table?.left ?? 1) - 1 + position);

  /** Letters count with the new column in place, which the sheet does not have yet. */
  const usesMovedLetters = $derived(
    !column &&
      referencesIn(draft).some(
        ({ to }) => to.kind === "area" && !to.sheet && (to.area.columns?.last ?? 0) >= index,
      ),
  );
</script>

<div>
  <label for={id}>Formula</label>
  <FormulaField
    {id}
    {draft}
    {vocabulary}
    {autofocus}
    placeholder="Optional, such as =[@price]*[@qty]"
  />
  {#if !draft.isFormula}
    {#if column?.formula}<p>Without its formula, the column keeps its results as values.</p>{/if}
  {:else if column?.problem && draft.text === column.formula}
    <p>{describeProblem(column.problem)}</p>
  {:else if usesMovedLetters}
    <p>This will be column {columnLetters(index)}, and the columns from there move right.</p>
  {:else if table && sheet.rowCount > 0 && !draft.fault}
    {const ref = $derived(`${columnLetters(index)}${table.top}`)}
    {const asked = $derived({ formula: draft.text, sheet: sheet.id, ref })}
    <FormulaPreview {api} workbook={workbook.id} label="First row" {asked} />
  {/if}
  {#if draft.isFormula && column && !column.formula}
    <p>Its results take the place of the column's values.</p>
  {/if}
</div>

<style>
  div {
    display: grid;
    grid-column: 1 / -1;
    gap: var(--space-1);
  }

  p {
    color: var(--color-muted);
    font-size: var(--text-dense);
  }
</style>
