<!-- @component A thin bar along the top of its container. It holds back briefly, so a quick answer never flickers. -->
<script lang="ts">
  let { label }: { label: string } = $props();
</script>

<div role="progressbar" aria-label={label}></div>

<style>
  div {
    position: absolute;
    inset: 0 0 auto;
    z-index: 900;
    height: 2px;
    background: linear-gradient(var(--color-accent) 0 0) -50% 0 / 30% 100% no-repeat;
    animation: sweep 1.1s 0.15s linear infinite;

    @media (prefers-reduced-motion: reduce) {
      background: var(--color-accent);
    }
  }

  @keyframes sweep {
    to {
      background-position-x: 150%;
    }
  }
</style>
