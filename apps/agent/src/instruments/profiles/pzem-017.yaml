version: 1
title: Peacefair PZEM-017 DC meter
notes:
  - Holding register 3 must match the shunt (0 = 100 A, 1 = 50 A, 2 = 200 A, 3 = 300 A), or current is out by their ratio.
  - It does not tell which way the current flows.
factory: { unitId: 1, baud: 9600, stopBits: 2 }
table: input
wordOrder: low-first
blocks: [{ address: 0, count: 8 }]
fields:
  voltage: { address: 0, scale: 0.01, unit: V }
  current: { address: 1, scale: 0.01, unit: A }
  power: { address: 2, format: uint32, scale: 0.1, unit: W }
  energy: { address: 4, format: uint32, unit: Wh }
channels: { voltage: voltage, current: current, power: power, energy: energy }
