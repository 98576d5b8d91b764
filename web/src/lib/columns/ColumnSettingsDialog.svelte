<!-- @component A column's name, type, format, and its formula or rules. Without `column`, it adds one. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { Column, Sheet } from "#shared/api/sheets.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { limits } from "#shared/limits.ts";
  import { Problem } from "#shared/problem.ts";
  import type { ApiClient } from "#client/client.ts";
  import { addColumn, changeColumn, removeColumn } from "#client/columns.ts";
  import Actions from "../editing/dialogs/Actions.svelte";
  import LabelledField from "../editing/fields/LabelledField.svelte";
  import { wordedForField } from "../editing/typed/rules.ts";
  import ColumnFormula from "../formulas/ColumnFormula.svelte";
  import { faultOf, isAboutFormula } from "../formulas/formula-draft.svelte.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import FormDialog from "../ui/FormDialog.svelte";
  import { typeLabels } from "../values/type-labels.ts";
  import { ColumnDraft, patchBetween } from "./column-draft.svelte.ts";
  import FormatFields from "./FormatFields.svelte";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    sheet: Sheet;
    column?: Column;
    /** Where a new column goes, from 0. By default it is the last. */
    position?: number;
    startsAtFormula?: boolean;
    onwrite: () => void;
    onclose: () => void;
  }

  let {
    api,
    workbook,
    sheet,
    column: given,
    position,
    startsAtFormula,
    onwrite,
    onclose,
  }: Props = $props();
  const id = $props.id();
  const column = untrack(() => given);
  const draft = new ColumnDraft(column ?? { id: "", name: "", type: "text" });
  const attempt = new Attempt();
  let isDeleting = $state(false);

  const address = $derived({ workbook: workbook.id, sheet: sheet.id });
  const place = $derived(column ? sheet.columns.findIndex(({ id }) => id === column.id) : position);
  const infersType = $derived(draft.formula.isFormula && !column && !draft.isTypeChosen);

  function finish() {
    onwrite();
    onclose();
  }

  async function save() {
    const settled = await draft.settle();
    if (!settled) return;
    try {
      if (column) await changeColumn(api, address, column.id, patchBetween(column, settled));
      else {
        const type = infersType ? undefined : settled.type;
        await addColumn(api, address, { ...settled, type, position });
      }
    } catch (error) {
      if (isAboutFormula(error)) {
        draft.formula.refuse(faultOf(error));
        return;
      }
      if (!(error instanceof Problem)) throw error;
      throw new Problem(error.status, error.code, wordedForField(error));
    }
    finish();
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void attempt.run(save);
  }
</script>

<Dialog title={column ? "Column settings" : "Add a column"} {onclose}>
  <form onsubmit={submit}>
    <label>
      Name
      <input required pattern=".*\S.*" maxlength={limits.nameLength} bind:value={draft.name} />
    </label>
    <label>
      Type
      <select
        bind:value={() => (infersType ? undefined : draft.type), (type) => draft.choose(type)}
      >
        {#if draft.formula.isFormula && !column}<option value={undefined}>
            From the formula
          </option>{/if}
        {#each Object.entries(typeLabels) as [type, name] (type)}<option value={type}>
            {name}
          </option>{/each}
      </select>
    </label>
    {#if column && draft.type !== column.type && draft.type !== "text"}
      <p class="note whole" role="status">
        Cells that are not plainly of this type keep their text, and are marked.
      </p>
    {/if}

    <ColumnFormula
      {api}
      {workbook}
      {sheet}
      {column}
      position={place ?? sheet.columns.length}
      draft={draft.formula}
      autofocus={startsAtFormula}
    />
    <FormatFields {draft} />

    {#if !draft.formula.isFormula}
      {#key draft.values}
        <div class="whole"><LabelledField draft={draft.values.default} label="Default" /></div>
        {#if draft.hasRange}
          <LabelledField draft={draft.values.min} label="Minimum" />
          <LabelledField draft={draft.values.max} label="Maximum" />
        {/if}
      {/key}
      {#if draft.hasChoices}
        <label class="whole">
          Choices
          <textarea
            rows="3"
            placeholder="One to a line. With none, any value goes."
            aria-invalid={draft.choicesFault !== undefined}
            aria-describedby={draft.choicesFault && `${id}-choices`}
            bind:value={draft.choices}></textarea>
        </label>
        {#if draft.choicesFault}
          <p id="{id}-choices" class="whole" role="alert">{draft.choicesFault}</p>
        {/if}
      {/if}
      <label class="tick"><input type="checkbox" bind:checked={draft.required} /> Required</label>
      {#if draft.type !== "geometry"}
        <label class="tick"><input type="checkbox" bind:checked={draft.unique} /> Unique</label>
      {/if}
    {/if}

    {#if attempt.failure}<p class="whole" role="alert">{attempt.failure}</p>{/if}
    <Actions>
      {#snippet apart()}
        {#if column}<Button onclick={() => (isDeleting = true)}>Delete…</Button>{/if}
      {/snippet}
      <Button onclick={onclose}>Cancel</Button>
      <Button type="submit" variant="primary" aria-disabled={attempt.isBusy}>
        {attempt.isBusy ? "Saving…" : column ? "Save" : "Add"}
      </Button>
    </Actions>
  </form>
</Dialog>

{#if column && isDeleting}
  <FormDialog
    title="Delete the column “{column.name}”?"
    action="Delete column"
    destructive
    onsubmit={() => removeColumn(api, address, column.id).then(finish)}
    onclose={() => (isDeleting = false)}
  >
    <p>Its cells and its links go with it. You can bring it back from the history.</p>
  </FormDialog>
{/if}

<style>
  form {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3);

    > :global(label) {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: var(--space-1);
    }

    > :global(.tick) {
      display: flex;
      align-items: center;
      gap: var(--space-2);
    }

    :global(input[type="checkbox"]) {
      min-height: 1.5rem;
    }

    > :global(.whole) {
      grid-column: 1 / -1;
    }

    > :global(.note) {
      align-self: center;
      color: var(--color-muted);
      font-size: var(--text-dense);
    }
  }

  [role="alert"] {
    color: var(--color-danger);
  }
</style>
