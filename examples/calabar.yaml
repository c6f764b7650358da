# yaml-language-server: $schema=site.schema.json
# Ohiero, Odey and Ukang, "Design and Evaluation of Solar-Pumped Storage hybrid Power System for Rural Communities in
# Nigeria": a design study, not a built plant. Values marked "assumed" are not in the paper.
version: 1
id: calabar
name: Calabar solar and pumped storage
description: Solar panels and batteries drive a pump, whose water falls back through a Kaplan turbine.
timezone: Africa/Lagos
location: { latitude: 4.93, longitude: 8.33 } # assumed: the authors' university, roughly
scheme: pumped-storage
grossHead: 10 m # the paper gives its 0.22 m outlet no length and no loss, so there is no penstock
tanks:
  upper: { diameter: 1.45 m, height: 3 m }
  lower: { volume: 10 m3, height: 2.5 m } # assumed
pump:
  flow: 0.48 m3/s
  ratedPower: 62 kW
  lift: 13 m
  pipe:
    - { length: 12 m, diameter: 190 mm, material: steel, roughness: 0.046 mm }
units:
  - id: g1
    designFlow: 0.532 m3/s
    turbine: { type: kaplan }
    drive: { type: direct }
    generator: { type: ac, ratedPower: 32 kW, poles: 24, frequency: 50 Hz, ratedVoltage: 400 V, phases: 3 } # voltage and phases assumed
load: { power: 25 kW }
solar: { ratedPower: 90 kW, sunHours: 6 h }
battery: { capacity: 432 kWh, depthOfDischarge: 90%, efficiency: 80% } # 240 of 12 V, 150 Ah
inverter: { ratedPower: 75 kW }
economics: # all assumed
  currency: NGN
  tariff: 120
  costs:
    - { item: Solar array and inverter, amount: 68000000 }
    - { item: Batteries, amount: 60000000 }
    - { item: Pump and tanks, amount: 14000000 }
    - { item: Turbine and generator, amount: 45000000 }
