# yaml-language-server: $schema=site.schema.json
# Muhammad et al. (2020), "Application of an Inline Pico-Hydro Turbine in Water Distribution System for Energy
# Generation". Values marked "assumed" are not in the paper.
version: 1
id: zaria
name: Zaria in-pipe turbine
description: A four-cup wheel inside a water pipe, fed from a 20 litre tank on a bench.
timezone: Africa/Lagos
location: { latitude: 11.15, longitude: 7.65 } # assumed: the campus, roughly
scheme: inline
grossHead: 0.45 m # the paper's net head of 0.444 m plus the loss that it deducts
waterTemperature: 14.5 # gives the paper's viscosity
friction: moody
penstock:
  - { length: 0.397 m, diameter: 34 mm, material: galvanised-steel, roughness: 0.03 mm }
tanks:
  upper: { volume: 20 L, height: 30 cm }
units:
  - id: g1
    designFlow: 0.24 L/s
    turbine: { type: pelton, nozzleDiameter: 8 mm, nozzleCoefficient: 0.98, runnerDiameter: 28 mm, buckets: 4 }
    drive: { type: direct }
    generator: { type: dc, kind: permanent-magnet, ratedVoltage: 6 V, ratedPower: 1 W } # power assumed
    tests:
      # The paper prints the current as 0.344 mA, but its 0.92 W needs amperes.
      - { name: full tank, netHead: 0.444 m, voltage: 2.66 V, current: 0.344 A, efficiency: 88% }
economics: # all assumed
  currency: NGN
  tariff: 65
  costs:
    - { item: Rig, amount: 15000 }
