<script lang="ts">
  import Paperclip from "@lucide/svelte/icons/paperclip";
  import { onDestroy } from "svelte";
  import type { WorkbookFile } from "#shared/api/files.ts";
  import { changeFile } from "#client/access.ts";
  import { keepPrivate } from "$lib/access/privacy.ts";
  import { explain } from "#client/problems.ts";
  import { downloadFile } from "$lib/files/download-file.ts";
  import FileTable from "$lib/files/FileTable.svelte";
  import { nameTaken } from "$lib/files/name-taken.svelte.ts";
  import { PictureSource } from "$lib/files/picture-source.ts";
  import { account, api } from "$lib/shell/account.svelte.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import { reloadData } from "$lib/shell/reload-data.ts";
  import { toasts } from "$lib/shell/toasts.svelte.ts";
  import FormDialog from "$lib/ui/FormDialog.svelte";
  import Notice from "$lib/ui/Notice.svelte";
  import { countOf, formatBytes } from "$lib/values/format-quantity.ts";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();
  let unconfirmed = $state.raw<WorkbookFile>();

  const { workbook, files } = $derived(data);
  const workbookId = $derived(workbook.id);
  const source = $derived(new PictureSource(api, workbookId));
  const totalSize = $derived(files.reduce((sum, { size }) => sum + size, 0));

  function download(file: WorkbookFile) {
    downloadFile(api, workbookId, file).catch((error: unknown) =>
      toasts.show({ text: `${file.name} did not download. ${explain(error)}`, isError: true }),
    );
  }

  function togglePrivacy(file: WorkbookFile) {
    void keepPrivate((patch) => changeFile(api, workbookId, file.id, patch), !file.private);
  }

  async function deleteFile({ id, name }: WorkbookFile) {
    await api.deleteFile(workbookId, id);
    toasts.show({ text: `Deleted ${name}.` });
    await reloadData();
  }

  // A choice that is out of sight must not go on acting.
  onDestroy(() => (nameTaken.choice = ""));
</script>

<PageTitle parts={["Files", workbook.name]} />

{#if files.length > 0}
  <section aria-labelledby="files-heading">
    <div class="heading">
      <div>
        <h2 id="files-heading">{countOf(files.length, "file")} · {formatBytes(totalSize)}</h2>
        {#if account.canEdit}
          <p>
            A cell that holds a picture's name shows that picture.
            {#if workbook.public}Anyone can download those that are not private.{/if}
          </p>
        {/if}
      </div>
      {#if account.canEdit}
        <label>
          If a name is taken
          <select bind:value={nameTaken.choice}>
            <option value="">Use the site's setting</option>
            <option value="overwrite">Overwrite</option>
            <option value="keep-both">Keep both</option>
            <option value="refuse">Refuse</option>
          </select>
        </label>
      {/if}
    </div>
    <FileTable
      {files}
      {source}
      ondownload={download}
      onprivacy={account.isOwner ? togglePrivacy : undefined}
      ondelete={account.canEdit ? (file: WorkbookFile) => (unconfirmed = file) : undefined}
    />
  </section>
{:else}
  <Notice
    icon={Paperclip}
    title="No files yet"
    detail={account.canEdit
      ? "Drop pictures or documents on this page, or choose Add file. A cell that holds a picture's name shows that picture."
      : "The owner has not added any pictures or documents to this workbook."}
  />
{/if}

{#if unconfirmed}
  {const file = $derived(unconfirmed)}
  <FormDialog
    title="Delete file"
    action="Delete"
    destructive
    onsubmit={() => deleteFile(file)}
    onclose={() => (unconfirmed = undefined)}
  >
    <p>Delete <strong>{file.name}</strong>? Links to it will stop working.</p>
  </FormDialog>
{/if}

<style>
  section {
    display: grid;
    gap: var(--space-3);
    width: min(54rem, 100%);
    margin: 0 auto;
    padding: var(--space-5) var(--space-4);
  }

  .heading {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-5);

    div {
      flex: 1 1 16rem;
    }
  }

  h2 {
    margin-bottom: 2px;
    font-size: 1rem;
  }

  p,
  label {
    color: var(--color-muted);
    font-size: var(--text-dense);
  }

  select {
    margin-left: var(--space-1);
  }
</style>
