const [MINUTE, HOUR] = [60_000, 3_600_000];

/*
 * A month of 31 days whose answers can be worked out by hand.
 *
 * The plant turns 5 L/s at 400 kPa (2,000 W) into 1,500 W. The village takes 500 W, and 1,200 W from 18:00 to 22:00:
 * 14.8 kWh a day. The ballast takes the rest.
 *   5th, 08:00–14:00    it trips           6 h, 3 kWh not delivered
 *   12th, 08:00–12:00   planned work       4 h, 2 kWh
 *   20th, all day       no readings       24 h
 *   22nd, 01:00–04:00   no water           3 h, 1.5 kWh
 * So it runs 744 − 37 = 707 h, generates 1,060.5 kWh and delivers 30 × 14.8 − 6.5 = 437.5 kWh: 217 kWh at 100 up to
 * the 15th, and 220.5 kWh at 120 after. A change of the clocks adds or takes one night hour, in the second half.
 */
export const MONTHS = [
  { id: "lagos", name: "Ọ̀ṣun Ìlá Mill", zone: "Africa/Lagos", currency: "NGN", month: "2026-03", extraHours: 0 },
  { id: "kathmandu", name: "घले गाउँ Khola", zone: "Asia/Kathmandu", currency: "NPR", month: "2026-03", extraHours: 0 },
  { id: "rome", name: "=Cantù & <Figli>", zone: "Europe/Rome", currency: "EUR", month: "2026-03", extraHours: -1 },
  { id: "rome-autumn", name: "Forlì", zone: "Europe/Rome", currency: "EUR", month: "2025-10", extraHours: 1 },
];

export const siteOf = ({ id, name, zone, currency, month }) => ({
  version: 1,
  id,
  name,
  timezone: zone,
  scheme: "run-of-river",
  grossHead: "41 m",
  tanks: { upper: { area: "4 m2", height: "1.5 m" } },
  units: [
    {
      id: "g1",
      designFlow: "5 L/s",
      turbine: { type: "pelton" },
      generator: { type: "ac", ratedPower: "2 kW", ratedVoltage: "230 V", frequency: "50 Hz" },
    },
  ],
  economics: {
    currency,
    tariff: [
      { from: "2025-01-01", price: 100 },
      { from: `${month}-16`, price: 120 },
    ],
    upkeepPerYear: 87_600,
    commissioned: `${month}-01`,
    costs: [{ item: "The plant", amount: 2_000_000 }],
  },
});

function valuesAt(day, hour, index) {
  // Real sensors never repeat themselves. This ripple sums to nothing over each half hour.
  const ripple = index % 2 ? 1.002 : 0.998;
  const isDry = day === 22 && hour >= 1 && hour < 4;
  const isStopped = (day === 5 && hour >= 8 && hour < 14) || (day === 12 && hour >= 8 && hour < 12);
  const upperLevel = (isDry ? 0.01 : 1.4) * ripple;
  const pressure = (isDry ? 385_000 : 400_000) / ripple;
  if (isDry || isStopped) return { power: 0, ballastPower: 0, flow: 0, voltage: 0, frequency: 0, pressure, upperLevel };
  const power = hour >= 18 && hour < 22 ? 1200 : 500;
  return {
    power: power * ripple,
    ballastPower: 1500 - power * ripple,
    flow: 0.005 * ripple,
    pressure,
    upperLevel,
    voltage: (day === 9 && hour >= 18 && hour < 22 ? 185 : 230) * ripple,
    frequency: 50 * ripple,
  };
}

/** A reading in the middle of each quarter hour, and one at each edge of the month and of its gap. */
export function workedMonth({ zone, month }) {
  const clock = new Intl.DateTimeFormat("sv", { timeZone: zone, dateStyle: "short", timeStyle: "short" });
  const readings = [];
  const starts = new Map();
  for (let index = 0; index < 34 * 96; index++) {
    const start = Date.parse(`${month}-01`) - 24 * HOUR + index * 15 * MINUTE;
    const local = clock.format(start);
    const [day, hour] = [Number(local.slice(8, 10)), Number(local.slice(11, 13))];
    starts.set(local, new Date(start).toISOString());
    if (!local.startsWith(month) || day === 20) continue;
    const values = valuesAt(day, hour, index);
    if (/ 00:00$/.test(local) && (day === 1 || day === 21)) readings.push({ time: start, ...values });
    readings.push({ time: start + 7.5 * MINUTE, ...values });
    if (/ 23:45$/.test(local) && (day === 19 || day === 31)) readings.push({ time: start + 15 * MINUTE, ...values });
  }
  const maintenance = {
    from: starts.get(`${month}-12 08:00`),
    to: starts.get(`${month}-12 12:00`),
    reason: "Greasing",
  };
  return { readings, maintenance };
}

export async function loadMonth(server, plan) {
  const { readings, maintenance } = workedMonth(plan);
  await server.api("PUT", `/api/sites/${plan.id}`, siteOf(plan));
  await server.api("POST", `/api/sites/${plan.id}/readings`, readings);
  await server.api("POST", `/api/sites/${plan.id}/maintenance`, maintenance);
}

export const datesOf = ({ month }) => `from=${month}-01&to=${month}-31`;
