# yaml-language-server: $schema=site.schema.json
# Oyebode and Olaoye (2019), "Development of Hydropower Turbines Powered by Dam Overflow". The study ran its two turbines
# in turn on one 17 L/s pipe; here each has that flow, so read the figures unit by unit. Values marked "assumed" are not
# in the paper.
version: 1
id: ilorin
name: Ilorin dam overflow
description: A Pelton wheel and a crossflow turbine on the overflow of a water-supply dam, each belted to an alternator.
timezone: Africa/Lagos
location: { latitude: 8.47, longitude: 4.67 } # assumed: the dam, roughly
scheme: overflow
grossHead: 4 m # the paper gives only this net head, so there is no penstock
units:
  - id: pelton
    designFlow: 17 L/s
    turbine:
      {
        type: pelton,
        nozzleDiameter: 51 mm,
        nozzleCoefficient: 0.96,
        runnerDiameter: 260 mm,
        buckets: 16,
        bucketWidth: 163.2 mm,
      }
    drive: { type: belt, ratio: 5 }
    generator: { type: dc, kind: alternator, ratedPower: 650 W, ratedVoltage: 12 V, ratedSpeed: 1500 rpm }
    tests:
      - { name: on load, freeRpm: 538.4, rpm: 392, generatorRpm: 1768.6, torque: 36.5 kNm }
  - id: crossflow
    designFlow: 17 L/s
    turbine: { type: crossflow, runnerDiameter: 300 mm, regulation: fixed }
    drive: { type: belt, ratio: 5 }
    generator: { type: dc, kind: alternator, ratedPower: 650 W, ratedVoltage: 12 V, ratedSpeed: 1500 rpm }
    tests:
      - { name: on load, freeRpm: 330.1, rpm: 197.7, generatorRpm: 879.2, torque: 25 kNm }
economics:
  currency: NGN
  tariff: 65 # assumed
  costs:
    - { item: Turbines and workmanship, amount: 108300 }
    - { item: Plumbing, amount: 30300 }
  contingency: 10%
