export const STYLE = `
:root { color-scheme: light dark; --page: #f2f4f3; --surface: #fff; --line: #e1e7e6; --ink: #10252b; --faint: #55676c;
  --water: #12839b; --grey: #8a9a9e; --violet: #6c5fb5; --warning: #8d4f00; --mark: #e28a00; --good: #1f6e4d; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #0b1417; --surface: #121f23; --line: #263940; --ink: #e6eff0; --faint: #9bb0b5; --water: #4fc0d8;
    --grey: #71868b; --violet: #b3a9f5; --warning: #f5bd62; --mark: #f0a52e; --good: #7ccfa6; }
}
* { box-sizing: border-box; margin: 0; print-color-adjust: exact; }
body { background: var(--page); color: var(--ink); font: 15px/1.5 Inter, system-ui, sans-serif; overflow-wrap: anywhere; }
main { display: grid; gap: 16px; max-width: 1000px; margin: auto; padding: 32px 12px; grid-template-columns: 100%; }
section { display: grid; gap: 14px; padding: clamp(14px, 3vw, 24px); border: 1px solid var(--line); border-radius: 14px;
  background: var(--surface); grid-template-columns: 100%; }
h1 { font-size: 1.7rem; line-height: 1.2; letter-spacing: -0.02em; }
h2 { font-size: 1.05rem; }
h3 { font-size: 1rem; }
ul { padding-left: 20px; }
.faint, dt, .note { color: var(--faint); font-size: 0.85rem; font-weight: 400; }
.status { color: var(--faint); font-size: 0.8rem; font-weight: 650; letter-spacing: 0.04em; text-transform: uppercase; }
.status.attention { color: var(--warning); }
.status.healthy { color: var(--good); }
.lede { margin-top: -8px; font-size: clamp(1.1rem, 3vw, 1.35rem); font-weight: 550; line-height: 1.35; }
.figures { display: grid; gap: 16px 20px; padding-top: 16px; border-top: 1px solid var(--line);
  grid-template-columns: repeat(auto-fit, minmax(135px, 1fr)); }
.value { font-size: 1.3rem; font-weight: 600; }
article { padding-left: 14px; border-left: 3px solid var(--grey); }
article.open { border-color: var(--mark); }
figure, article, table { break-inside: avoid; }
figcaption { display: flex; flex-wrap: wrap; gap: 2px 16px; margin-bottom: 14px; font-size: 0.85rem; }
figcaption b { margin-right: auto; }
figcaption b span { color: var(--faint); font-weight: 400; }
.measured { --stroke: var(--water); }
.normal { --stroke: var(--violet); }
.expected { --stroke: var(--grey); }
.key::before { display: inline-block; width: 16px; margin: 0 6px 4px 0; border-top: 2px solid var(--stroke); content: ""; }
.key.expected::before { border-top-style: dashed; }
.plot { position: relative; height: 220px; margin: 0 16px 28px 44px; }
.small .plot { height: 110px; }
.plot svg { position: absolute; width: 100%; height: 100%; overflow: visible; }
.plot i { position: absolute; color: var(--faint); font-size: 0.72rem; font-style: normal; white-space: nowrap; }
.level { width: 100%; border-top: 1px solid var(--line); }
.level span { position: absolute; right: calc(100% + 6px); transform: translateY(-50%); }
.moment { top: calc(100% + 6px); transform: translateX(-50%); }
.shade { min-width: 2px; height: 100%; opacity: 0.14; }
.shade.trouble { background: var(--mark); }
.shade.learning { background: var(--grey); }
.line { fill: none; stroke: var(--stroke); stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round;
  vector-effect: non-scaling-stroke; }
.line.expected { stroke-dasharray: 4 4; }
.line.normal { stroke-width: 1.2; }
.range { fill: var(--water); opacity: 0.18; }
.channels { display: grid; gap: 16px 24px; grid-template-columns: repeat(auto-fill, minmax(min(380px, 100%), 1fr)); }
table { width: 100%; border-collapse: collapse; font-size: 0.88rem; }
th, td { padding: 6px 10px 6px 0; border-top: 1px solid var(--line); font-weight: 400; text-align: left; }
thead th { border: 0; color: var(--faint); font-size: 0.8rem; }
.number { font-variant-numeric: tabular-nums; text-align: right; white-space: nowrap; }
.total > * { font-weight: 650; }
.bar { width: 45%; padding: 6px 0 6px 8px; }
.bar i { display: block; min-width: 2px; height: 14px; border-radius: 2px; background: var(--grey); }
.total i { background: var(--water); }
.fault i, .downtime i { background: var(--mark); }
.ballast i { background: var(--violet); }
@media (max-width: 600px) {
  .moment:nth-of-type(even), .share { display: none; }
  .bar { width: 28%; }
}
@media print { body { background: none; } main { padding: 0; } section { padding: 8px 0; border: 0; } }
`;
