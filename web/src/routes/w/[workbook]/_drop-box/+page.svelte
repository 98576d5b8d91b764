<script lang="ts">
  import NotAllowed from "$lib/access/NotAllowed.svelte";
  import Section from "$lib/access/Section.svelte";
  import SettingsPage from "$lib/access/SettingsPage.svelte";
  import ArrivalList from "$lib/drop-box/ArrivalList.svelte";
  import { account } from "$lib/shell/account.svelte.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();
</script>

<PageTitle parts={["Drop box", data.workbook.name]} />

{#if account.canEdit}
  <SettingsPage>
    <Section
      title="Drop box"
      purpose="Only editors see these files. Anyone may have sent them, so take care with what you download."
    >
      <ArrivalList workbook={data.workbook.id} />
    </Section>
  </SettingsPage>
{:else}
  <NotAllowed
    level={2}
    title="Only an editor can open this page"
    detail="It lists the files that were sent to this workbook's drop box."
  />
{/if}
