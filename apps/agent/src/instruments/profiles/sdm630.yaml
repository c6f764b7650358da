version: 1
title: Eastron SDM630 three-phase meter
notes:
  - Power is the total of the phases. Voltage (to neutral), current and power factor are those of L1.
  - "With the generator on the load terminals power is negative: give it `scale: -1`, and take energy from exportEnergy."
factory: { unitId: 1, baud: 9600 }
table: input
format: float32
fields:
  voltage1: { address: 0x00, unit: V }
  voltage2: { address: 0x02, unit: V }
  voltage3: { address: 0x04, unit: V }
  current1: { address: 0x06, unit: A }
  current2: { address: 0x08, unit: A }
  current3: { address: 0x0A, unit: A }
  power1: { address: 0x0C, unit: W }
  power2: { address: 0x0E, unit: W }
  power3: { address: 0x10, unit: W }
  powerFactor1: { address: 0x1E, unit: "" }
  powerFactor2: { address: 0x20, unit: "" }
  powerFactor3: { address: 0x22, unit: "" }
  power: { address: 0x34, unit: W }
  frequency: { address: 0x46, unit: Hz }
  importEnergy: { address: 0x48, unit: kWh }
  exportEnergy: { address: 0x4A, unit: kWh }
  totalEnergy: { address: 0x156, unit: kWh }
channels:
  voltage: voltage1
  current: current1
  power: power
  powerFactor: powerFactor1
  frequency: frequency
  energy: importEnergy
