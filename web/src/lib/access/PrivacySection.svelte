<script lang="ts">
  import { changeFile } from "#client/access.ts";
  import { changeView } from "#client/views.ts";
  import type { WorkbookFile } from "#shared/api/files.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { api } from "../shell/account.svelte.ts";
  import PrivacyCheck from "./PrivacyCheck.svelte";
  import Section from "./Section.svelte";
  import SheetPrivacy from "./SheetPrivacy.svelte";

  let { workbook, files }: { workbook: Workbook; files: WorkbookFile[] } = $props();

  const { id, sheets, views } = $derived(workbook);
</script>

<Section
  title="Kept private"
  purpose="Tick what visitors must not see. Members and keys still see it. What was hidden in Excel starts ticked."
>
  {#if sheets.length > 0}
    <fieldset>
      <legend>Sheets and columns</legend>
      {#each sheets as sheet (sheet.id)}<SheetPrivacy {workbook} {sheet} />{/each}
    </fieldset>
  {/if}
  {#if views.length > 0}
    <fieldset>
      <legend>Views</legend>
      {#each views as view (view.id)}
        <PrivacyCheck part={view} save={(patch: object) => changeView(api, id, view.id, patch)} />
      {/each}
    </fieldset>
  {/if}
  {#if files.length > 0}
    <fieldset>
      <legend>Files</legend>
      <div class="files">
        {#each files as file (file.id)}
          <PrivacyCheck
            part={file}
            save={(patch: { private: boolean }) => changeFile(api, id, file.id, patch)}
          />
        {/each}
      </div>
    </fieldset>
  {:else if sheets.length + views.length === 0}
    <p class="aside">This workbook holds nothing yet.</p>
  {/if}
</Section>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: none;
  }

  legend {
    padding: 0;
    font-weight: 600;
  }

  .files {
    max-height: 16rem;
    margin-left: -4px;
    padding-left: 4px;
    overflow-y: auto;
  }
</style>
