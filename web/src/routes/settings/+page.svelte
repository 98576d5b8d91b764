<script lang="ts">
  import IdentitySections from "$lib/access/IdentitySections.svelte";
  import KeysSection from "$lib/access/KeysSection.svelte";
  import NotAllowed from "$lib/access/NotAllowed.svelte";
  import SettingsPage from "$lib/access/SettingsPage.svelte";
  import { account } from "$lib/shell/account.svelte.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
</script>

<PageTitle parts={["Site settings"]} />

{#if account.caller?.mayAdminister}
  <SettingsPage>
    <h1>Site settings</h1>
    <IdentitySections />
    <KeysSection />
  </SettingsPage>
{:else}
  <NotAllowed
    level={1}
    title="Only the admin can open the settings"
    detail="Sign in with the admin key to change the site's name, its logo and its keys."
  />
{/if}

<style>
  h1 {
    margin-top: var(--space-5);
    font-size: var(--text-title);
  }
</style>
