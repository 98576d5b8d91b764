<!-- @component Starts the report again from a template. -->
<script lang="ts">
  import { untrack } from "svelte";
  import ChoiceGroup from "../../ui/ChoiceGroup.svelte";
  import FormDialog from "../../ui/FormDialog.svelte";
  import { fromTemplate, type TemplateName } from "../suggest.ts";
  import type { Editor } from "./editor.svelte.ts";

  const options: { value: TemplateName; name: string; hint: string }[] = [
    { value: "table", name: "Table", hint: "The sheet’s rows under a title, with totals" },
    {
      value: "organisation",
      name: "Organisation chart",
      hint: "Linked rows from the top down, with pictures and an index",
    },
    {
      value: "invoices",
      name: "One invoice per order",
      hint: "A page for each row, with the rows that link to it",
    },
  ];

  let { editor, onclose }: { editor: Editor; onclose: () => void } = $props();
  let template = $state<TemplateName>("table");
  let sheet = $state(untrack(() => editor.sheet!));

  async function apply() {
    editor.draft.change(await fromTemplate(template, editor.api, editor.workbook, sheet));
    editor.choose(["sections", 0, "content", 0]);
  }
</script>

<FormDialog title="Start from a template" action="Use template" onsubmit={apply} {onclose}>
  <ChoiceGroup legend="Template" {options} bind:value={template} />
  <label>
    {template === "invoices" ? "Sheet of orders" : "Sheet"}
    <select bind:value={sheet}>
      {#each editor.workbook.sheets as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  </label>
  <p>It takes the place of this report. Undo brings that back.</p>
</FormDialog>

<style>
  p {
    color: var(--color-muted);
    font-size: var(--text-dense);
  }
</style>
