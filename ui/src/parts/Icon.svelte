<script lang="ts" module>
  const PATHS = {
    back: "m14.5 5-7 7 7 7",
    next: "m9.5 6 6 6-6 6",
    up: "M12 19V5m-6 6 6-6 6 6",
    down: "M12 5v14m-6-6 6 6 6-6",
    open: "m7 10 5 5 5-5",
    check: "m5 12.5 4.5 4.5L19 7.5",
    cross: "m6 6 12 12M18 6 6 18",
    plus: "M12 5v14M5 12h14",
    warning: "M12 3.5 2.5 20h19zM12 10v4.5M12 17.2v.1",
    info: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zm0 8v5.5M12 7.7v.1",
    clock: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zm0 4.5V12l3 2",
    lock: "M6.5 10.5h11a1 1 0 0 1 1 1v8a1 1 0 0 1-1 1h-11a1 1 0 0 1-1-1v-8a1 1 0 0 1 1-1zm2 0v-3a3.5 3.5 0 0 1 7 0v3",
    settings:
      "M4 7h9m5 0h2M4 17h2m5 0h9M15.5 4.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zm-7 10a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5z",
    copy: "M9 9h11v11H9zM15 5.5V4H4v11h1.5",
    again: "M19.5 12a7.5 7.5 0 1 1-2.4-5.5L19.5 9m0-5v5h-5",
    qr: "M4 4h6v6H4zm10 0h6v6h-6zM4 14h6v6H4zm10 0h2.5v2.5H14zm6 0v.1M20 20h-3m-3 0v.1",
    key: "M8 11a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zm3.2 1.3L20 3.5m-3 3 2.5 2.5",
  };
  export type IconName = keyof typeof PATHS;
</script>

<script lang="ts">
  const { name }: { name: IconName } = $props();
</script>

<svg viewBox="0 0 24 24" aria-hidden="true" class:points={name === "back" || name === "next"}>
  <path d={PATHS[name]} />
</svg>

<style>
  svg {
    flex: none;
    width: var(--icon, 22px);
    height: var(--icon, 22px);
    fill: none;
    stroke: currentcolor;
    stroke-width: 1.8;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  :global([dir="rtl"]) .points {
    scale: -1 1;
  }
</style>
