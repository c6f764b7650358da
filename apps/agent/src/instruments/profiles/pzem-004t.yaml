version: 1
title: Peacefair PZEM-004T v3 or PZEM-016 AC meter
notes:
  - It is said to fall silent with no voltage to measure, so a stopped generator may read as missing.
factory: { unitId: 1, baud: 9600 }
table: input
wordOrder: low-first
blocks: [{ address: 0, count: 10 }]
fields:
  voltage: { address: 0, scale: 0.1, unit: V }
  current: { address: 1, format: uint32, unit: mA }
  power: { address: 3, format: uint32, scale: 0.1, unit: W }
  energy: { address: 5, format: uint32, unit: Wh }
  frequency: { address: 7, scale: 0.1, unit: Hz }
  powerFactor: { address: 8, scale: 0.01, unit: "" }
channels:
  { voltage: voltage, current: current, power: power, energy: energy, frequency: frequency, powerFactor: powerFactor }
