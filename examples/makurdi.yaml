# yaml-language-server: $schema=site.schema.json
# Edeoja and Tarka (2018), "Effect of Penstock Diameter of a Simple Pico Hydro System on Shaft Power", with its widest
# penstock and largest runner. Values marked "assumed" are not in the paper.
version: 1
id: makurdi
name: Makurdi closed-loop rig
description: A university test rig. An overhead tank feeds a home-made wheel, and a pump returns the water.
timezone: Africa/Lagos
location: { latitude: 7.79, longitude: 8.62 } # assumed: the campus, roughly
scheme: closed-loop
grossHead: 8.4 m
friction: hazen-williams
penstock:
  - length: 7.4 m # assumed: a vertical drop from the tank
    diameter: 76.2 mm
    material: pvc
    hazenWilliamsC: 137.5 # the middle of the paper's 135 to 140
    lossCoefficient: 1.55 # assumed: brings the whole loss to the paper's 3.4 velocity heads
tanks:
  upper: { volume: 2000 L, height: 1.5 m } # height assumed
  lower: { volume: 3000 L, height: 1.5 m } # height assumed
pump: { flow: 50 L/min, ratedPower: 1.11 kW }
units:
  - id: g1
    designFlow: 15 L/s
    turbine:
      type: pelton
      runnerDiameter: 450 mm
      nozzleDiameter: 41.7 mm # assumed: passes the measured flow
    drive: { type: belt, turbinePulley: 300 mm, generatorPulley: 50 mm }
    generator: { type: dc, kind: alternator, ratedPower: 500 W, ratedVoltage: 12 V } # ratings assumed
economics: # all assumed
  currency: NGN
  tariff: 65
  costs:
    - { item: Tanks and stand, amount: 120000 }
    - { item: Turbine and alternator, amount: 75000 }
    - { item: Pump and pipework, amount: 55000 }
