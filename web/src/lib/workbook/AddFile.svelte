<!-- @component Adds files to a workbook, asking first where one would replace a sheet. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { uploads } from "../shell/uploads.ts";
  import FormDialog from "../ui/FormDialog.svelte";
  import DropTarget from "../uploader/DropTarget.svelte";
  import FileButton from "../uploader/FileButton.svelte";
  import { countOf } from "../values/format-quantity.ts";

  let { workbook }: { workbook: Workbook } = $props();
  let unconfirmed = $state.raw<File[]>([]);

  const replaced = $derived(sheetsReplacedBy(unconfirmed));

  function sheetsReplacedBy(files: File[]) {
    const names = files.map((file) =>
      file.name
        .replace(/\.[a-z][a-z0-9]*$/i, "")
        .trim()
        .toLowerCase(),
    );
    return workbook.sheets.filter((sheet) => names.includes(sheet.name.toLowerCase()));
  }

  export function add(files: File[]): void {
    if (sheetsReplacedBy(files).length > 0) unconfirmed = files;
    else uploads.add(files, workbook.id);
  }
</script>

<FileButton icon={Plus} onfiles={add}>Add file</FileButton>
<DropTarget label="Drop to add to {workbook.name}" onfiles={add} />

{#if replaced.length > 0}
  <FormDialog
    title={replaced.length > 1 ? "Replace sheets" : "Replace sheet"}
    action="Replace"
    destructive
    onsubmit={() => uploads.add(unconfirmed, workbook.id)}
    onclose={() => (unconfirmed = [])}
  >
    {#each replaced as { id, name, rowCount } (id)}
      <p>The file will replace <strong>{name}</strong> and its {countOf(rowCount, "row")}.</p>
    {/each}
    <p>To keep both, give the file another name first.</p>
  </FormDialog>
{/if}
