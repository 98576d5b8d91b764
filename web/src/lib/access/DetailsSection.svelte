<script lang="ts">
  import { untrack } from "svelte";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { api } from "../shell/account.svelte.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { commonLicences } from "../workbook/licences.ts";
  import SavedForm from "./SavedForm.svelte";
  import Section from "./Section.svelte";

  const OTHER = "other";

  let { workbook }: { workbook: Workbook } = $props();

  // Each follows the workbook by value, so that another change to it does not wipe what is typed.
  const { description: savedDescription, publisher: savedPublisher } = $derived(workbook);
  let description = $derived(savedDescription);
  let publisher = $derived(savedPublisher);

  const saved = untrack(() => workbook.licence);
  const isListed = saved === "" || commonLicences.has(saved);
  let choice = $state(isListed ? saved : OTHER);
  let ownWords = $state(isListed ? "" : saved);
  const chosen = $derived(commonLicences.get(choice));

  async function save() {
    const licence = choice === OTHER ? ownWords : choice;
    await api.updateWorkbook(workbook.id, { description, publisher, licence });
    await reloadData();
  }
</script>

<Section
  title="Details"
  purpose="Shown with the date of the last change, on the workbook and in the list of workbooks."
>
  <SavedForm onsave={save}>
    <label>
      Description
      <textarea rows="3" maxlength="4000" bind:value={description}></textarea>
    </label>
    <label>Publisher <input maxlength="200" bind:value={publisher} /></label>
    <label>
      Licence
      <select bind:value={choice}>
        <option value="">Not stated</option>
        {#each commonLicences as [id, { name }] (id)}<option value={id}>{name}</option>{/each}
        <option value={OTHER}>Other…</option>
      </select>
    </label>
    {#if choice === OTHER}
      <label>
        Its name or web address <input required maxlength="500" bind:value={ownWords} />
      </label>
    {:else if chosen}
      <p class="aside">
        <a href={chosen.address} target="_blank" rel="external noopener">Read {chosen.name}</a>
      </p>
    {/if}
  </SavedForm>
</Section>
