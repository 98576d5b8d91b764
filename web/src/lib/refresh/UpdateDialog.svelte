<!-- @component Updates a sheet from a file: first how, then a preview of the difference. -->
<script lang="ts">
  import FileUp from "@lucide/svelte/icons/file-up";
  import { untrack } from "svelte";
  import type { RefreshMode, RefreshSettings } from "#shared/api/refresh.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import { Problem } from "#shared/problem.ts";
  import type { ApiClient } from "#client/client.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Choice from "../ui/Choice.svelte";
  import ChoiceGroup from "../ui/ChoiceGroup.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import DialogStep from "../ui/DialogStep.svelte";
  import DropTarget from "../uploader/DropTarget.svelte";
  import FileButton from "../uploader/FileButton.svelte";
  import { formatBytes } from "../values/format-quantity.ts";
  import ImportReview from "./ImportReview.svelte";
  import type { PendingImport } from "./pending-import.svelte.ts";

  interface Props {
    api: ApiClient;
    workbook: string;
    sheet: Sheet;
    settings: RefreshSettings;
    pending: PendingImport;
    onclose: () => void;
  }

  const modes: { value: RefreshMode; name: string; hint: string }[] = [
    { value: "replace", name: "Replace", hint: "Make the sheet match the file" },
    { value: "append", name: "Append", hint: "Add the file's rows after the sheet's" },
    { value: "merge", name: "Merge", hint: "Update and add rows by key, and keep the others" },
  ];

  let { api, workbook, sheet, settings, pending, onclose }: Props = $props();
  const keyHintId = $props.id();

  let file = $state.raw<File>();
  let mode = $state(untrack(() => settings.mode));
  let key = $state(untrack(() => settings.key ?? ""));
  let keepsChoices = $state(true);

  const attempt = new Attempt();
  const keyColumns = $derived(sheet.columns.filter(({ type }) => type !== "geometry"));

  function take([first]: File[]) {
    file = first;
    attempt.failure = undefined;
  }

  async function preview() {
    if (!file) throw new Problem(422, "no-file", "Choose the file to update the sheet from.");
    // To an upload, no key means the remembered one.
    if (!key && settings.key) {
      await api.updateRefreshSettings({ workbook, sheet: sheet.id }, { key: null, mode });
    }
    const options = { sheet: sheet.id, mode, key, choices: keepsChoices ? "" : "{}" };
    await pending.send(file, workbook, options);
  }
</script>

<Dialog title="Update {sheet.name}" wide={pending.preview !== undefined} {onclose}>
  {#if pending.hasStarted}
    <ImportReview {pending} columns={sheet.columns} canGoBack {onclose} />
  {:else}
    <DropTarget label="Drop to update {sheet.name}" onfiles={take} />
    <DialogStep failure={attempt.failure} onsubmit={() => attempt.run(preview)}>
      <div class="file">
        <p aria-live="polite">
          {#if file}
            <strong>{file.name}</strong> <span class="hint">{formatBytes(file.size)}</span>
          {:else}
            <span class="hint">Drop the new file here. Its name does not matter.</span>
          {/if}
        </p>
        <FileButton icon={FileUp} multiple={false} onfiles={take}>Choose a file</FileButton>
      </div>

      <ChoiceGroup legend="Mode" options={modes} bind:value={mode} />

      <div class="field">
        <label class="field">
          Key column
          <select required={mode === "merge"} aria-describedby={keyHintId} bind:value={key}>
            <option value="">None</option>
            {#each keyColumns as { id, name } (id)}<option value={id}>{name}</option>{/each}
          </select>
        </label>
        <p class="hint" id={keyHintId}>
          A column that identifies each row. With one, the rows that stay keep their ids and your
          edits.
        </p>
      </div>

      {#if Object.keys(settings.choices).length > 0}
        <Choice
          name="Read it with my earlier decisions"
          hint="Untick this if the new file is written in another way"
        >
          <input type="checkbox" bind:checked={keepsChoices} />
        </Choice>
      {/if}

      {#snippet actions()}
        <Button onclick={onclose}>Cancel</Button>
        <Button type="submit" variant="primary" aria-disabled={attempt.isBusy}>Preview</Button>
      {/snippet}
    </DialogStep>
  {/if}
</Dialog>

<style>
  .file {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    min-height: 4rem;
    padding: var(--space-3);
    border: 1px dashed var(--color-control-line);
    border-radius: var(--radius);
  }
</style>
