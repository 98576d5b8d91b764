<!-- @component Asks for the cells that a new point cannot do without. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { Sheet } from "#shared/api/sheets.ts";
  import { Problem } from "#shared/problem.ts";
  import type { Cell } from "#shared/values/cell.ts";
  import { FieldDraft } from "../../editing/fields/field-draft.svelte.ts";
  import LabelledField from "../../editing/fields/LabelledField.svelte";
  import FormDialog from "../../ui/FormDialog.svelte";
  import { columnsToAsk } from "./point-editor.svelte.ts";

  interface Props {
    sheet: Sheet;
    onsubmit: (cells: Record<string, Cell>) => Promise<void>;
    onclose: () => void;
  }

  let { sheet, onsubmit, onclose }: Props = $props();
  const drafts = untrack(() => columnsToAsk(sheet).map((column) => new FieldDraft(column, null)));

  async function submit() {
    const cells: Record<string, Cell> = {};
    for (const draft of drafts) {
      cells[draft.column.id] = (await draft.check({ isNewRow: true })) ?? null;
    }
    if (drafts.some(({ fault }) => fault)) {
      throw new Problem(
        422,
        "invalid-cells",
        "The point cannot be added until these are put right.",
      );
    }
    await onsubmit(cells);
  }
</script>

<FormDialog title="Add a point to {sheet.name}" action="Add" onsubmit={submit} {onclose}>
  {#each drafts as draft (draft.column.id)}<LabelledField {draft} />{/each}
</FormDialog>
