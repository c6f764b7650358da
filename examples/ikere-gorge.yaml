# yaml-language-server: $schema=site.schema.json
# Odunfa et al. (2019), Journal of Power and Energy Engineering, doi:10.4236/jpee.2019.73003: a design study, not a built
# plant. Values marked "assumed" are not in the paper.
version: 1
id: ikere-gorge
name: Ikere Gorge dam
description: A Kaplan unit proposed for an existing dam on the Ogun river.
timezone: Africa/Lagos
location: { latitude: 8.18, longitude: 3.74 } # assumed: the dam, roughly
scheme: storage
grossHead: 30 m
friction: manning
trashRack:
  {
    barWidth: 12 mm,
    barSpacing: 60 mm,
    barShape: rounded-ends,
    angle: 60 deg,
    approachVelocity: 1.5 m/s,
    cleaning: automatic,
  }
penstock:
  - length: 100 m
    diameter: 2.6 m
    material: pvc
    manningN: 0.009
    wallThickness: 15 mm
    lossCoefficient: 0.275 # intake 0.04, bend 0.085, valve 0.15
units:
  - id: g1
    designFlow: 31.8 m3/s
    turbine: { type: kaplan, runnerDiameter: 1.98 m, peakEfficiency: 90%, setting: -6.58 m }
    drive: { type: direct }
    # Assumed: 16 poles give 375 rpm, the synchronous speed nearest to the paper's 6.1 rev/s.
    generator: { type: ac, ratedPower: 8.1 MW, ratedVoltage: 11 kV, poles: 16, frequency: 50 Hz, phases: 3 }
river: { capacityFactor: 50% }
economics:
  currency: NGN
  tariff: 16.11
  costs:
    - { item: Site preparation, amount: 2000000 }
    - { item: Civil works, amount: 6000000 }
    - { item: Penstock, amount: 15660000 }
    - { item: Control system, amount: 500000 }
    - { item: Turbine, amount: 8439000 }
    - { item: Generator, amount: 4000000 }
    - { item: Exciter, amount: 3700000 }
    - { item: Protection, amount: 700000 }
    - { item: Emergency DC supply, amount: 1000000 }
    - { item: Transformer, amount: 15000000 }
    - { item: Installation, amount: 4500000 }
  contingency: 3%
  upkeepPerYear: 500000
