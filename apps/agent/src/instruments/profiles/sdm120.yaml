version: 1
title: Eastron SDM120 single-phase meter
notes:
  - Some leave the factory at 9600 baud.
  - "With the generator on the load terminals power is negative: give it `scale: -1`, and take energy from exportEnergy."
factory: { unitId: 1, baud: 2400 }
table: input
format: float32
fields:
  voltage: { address: 0x00, unit: V }
  current: { address: 0x06, unit: A }
  power: { address: 0x0C, unit: W }
  powerFactor: { address: 0x1E, unit: "" }
  frequency: { address: 0x46, unit: Hz }
  importEnergy: { address: 0x48, unit: kWh }
  exportEnergy: { address: 0x4A, unit: kWh }
  totalEnergy: { address: 0x156, unit: kWh }
channels:
  voltage: voltage
  current: current
  power: power
  powerFactor: powerFactor
  frequency: frequency
  energy: importEnergy
