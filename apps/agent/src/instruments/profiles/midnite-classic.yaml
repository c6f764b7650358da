version: 1
title: MidNite Classic charge controller
notes:
  - It takes one TCP connection at a time, so close any other program that reads it.
  - The manual's register numbers are one more than these addresses.
factory: { unitId: 10, baud: 19200 }
table: holding
wordOrder: low-first
blocks: [{ address: 4114, count: 13 }]
fields:
  batteryVoltage: { address: 4114, scale: 0.1, unit: V }
  inputVoltage: { address: 4115, scale: 0.1, unit: V }
  batteryCurrent: { address: 4116, format: int16, scale: 0.1, unit: A }
  power: { address: 4118, unit: W }
  inputCurrent: { address: 4120, scale: 0.1, unit: A }
  energy: { address: 4125, format: uint32, scale: 0.1, unit: kWh }
channels: { voltage: batteryVoltage, current: batteryCurrent, power: power, energy: energy }
