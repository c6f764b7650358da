version: 1
title: TUF-2000M clamp-on ultrasonic flow meter
notes:
  - It leaves the factory speaking Modbus ASCII. Choose RTU in menu M63 and save with M26.
  - The manual's register numbers are one more than these addresses.
factory: { unitId: 1, baud: 9600 }
table: holding
format: float32
wordOrder: low-first
fields:
  flow: { address: 0, unit: m3/h }
  velocity: { address: 4, unit: m/s }
channels: { flow: flow }
