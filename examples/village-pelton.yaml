# yaml-language-server: $schema=site.schema.json
# An invented but ordinary village scheme, and a good file to start your own from. Every value is assumed.
version: 1
id: village-pelton
name: Village Pelton
description: A hill stream lights sixty homes through one fixed jet. Power that they do not use heats a ballast.
timezone: Africa/Lagos
location: { latitude: 6.72, longitude: 11.25 }
scheme: run-of-river
grossHead: 62 m
penstock:
  - length: 260 m
    diameter: 110 mm
    material: hdpe
    wallThickness: 7.4 mm
    fittings: [sharp-entrance, bend-45, bend-45, gate-valve]
closingTime: 10 s
tanks:
  upper: { area: 6 m2, height: 1.6 m }
units:
  - id: g1
    designFlow: 11.5 L/s
    turbine: { type: pelton, nozzleDiameter: 21 mm, runnerDiameter: 250 mm }
    drive: { type: belt, ratio: 1.25 }
    generator: { type: ac, ratedPower: 5 kW, ratedVoltage: 230 V, ratedSpeed: 1500 rpm, frequency: 50 Hz, phases: 1 }
river:
  flowDuration:
    - { exceeded: 5%, flow: 120 L/s }
    - { exceeded: 30%, flow: 48 L/s }
    - { exceeded: 50%, flow: 30 L/s }
    - { exceeded: 70%, flow: 20 L/s }
    - { exceeded: 90%, flow: 14 L/s }
    - { exceeded: 100%, flow: 9 L/s }
  environmentalFlow: 3 L/s
economics:
  currency: NGN
  tariff: 150
  costs:
    - { item: Intake and forebay, amount: 2400000 }
    - { item: Penstock, amount: 3100000 }
    - { item: Turbine and generator, amount: 6500000 }
    - { item: Load controller and ballast, amount: 1200000 }
    - { item: Village wiring, amount: 4800000 }
  contingency: 10%
  upkeepPerYear: 600000
  discountRate: 10%
  lifeYears: 20
