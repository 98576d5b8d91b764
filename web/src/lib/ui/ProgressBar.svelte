<!-- @component Without a fraction, the bar shows only that something is going on. -->
<script lang="ts">
  interface Props {
    label: string;
    fraction?: number;
    isHalted?: boolean;
  }

  let { label, fraction, isHalted = false }: Props = $props();
</script>

<div
  role="progressbar"
  class={{ halted: isHalted, unknown: fraction === undefined }}
  aria-label={label}
  aria-valuenow={fraction === undefined ? undefined : Math.floor(fraction * 100)}
  style:--fraction={fraction ?? 0.3}
></div>

<style>
  div {
    --fill: var(--color-accent);

    height: 4px;
    border-radius: 2px;
    background: linear-gradient(var(--fill) 0 0) 0 0 / calc(var(--fraction) * 100%) no-repeat
      var(--color-line);
    transition: background-size 0.2s linear;
    forced-color-adjust: none;
  }

  .halted {
    --fill: var(--color-control-line);
  }

  .unknown {
    animation: sweep 1.1s linear infinite;
  }

  @keyframes sweep {
    from {
      background-position-x: -50%;
    }

    to {
      background-position-x: 150%;
    }
  }
</style>
