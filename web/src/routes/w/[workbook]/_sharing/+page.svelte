<script lang="ts">
  import DetailsSection from "$lib/access/DetailsSection.svelte";
  import KeysSection from "$lib/access/KeysSection.svelte";
  import MembersSection from "$lib/access/MembersSection.svelte";
  import NotAllowed from "$lib/access/NotAllowed.svelte";
  import PrivacySection from "$lib/access/PrivacySection.svelte";
  import PublishingSection from "$lib/access/PublishingSection.svelte";
  import SettingsPage from "$lib/access/SettingsPage.svelte";
  import DropBoxSection from "$lib/drop-box/DropBoxSection.svelte";
  import { account } from "$lib/shell/account.svelte.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();

  const { workbook, files } = $derived(data);
</script>

<PageTitle parts={["Sharing", workbook.name]} />

{#if account.isOwner}
  {#key workbook.id}
    <SettingsPage>
      <PublishingSection {workbook} {files} />
      <PrivacySection {workbook} {files} />
      <DetailsSection {workbook} />
      <MembersSection workbook={workbook.id} />
      <KeysSection workbook={workbook.id} />
      <DropBoxSection {workbook} />
    </SettingsPage>
  {/key}
{:else}
  <NotAllowed
    level={2}
    title="Only an owner can open this page"
    detail="It says who may read and change this workbook."
  />
{/if}
