version: 1
title: Waveshare Modbus RTU Analog Input 8CH, for 4–20 mA sensors
notes:
  - Keep each input in mode 2 (0–20 mA) with its jumper closed. Mode 3 may hide a broken loop.
  - Outside 3.8–20.5 mA, the measuring range of NAMUR NE43, the value is missing. Near 0 mA the loop is broken.
factory: { unitId: 1, baud: 9600 }
table: input
blocks: [{ address: 0, count: 8 }]
fields:
  input1: { address: 0, scale: 0.001, unit: mA, min: 3.8, max: 20.5 }
  input2: { address: 1, scale: 0.001, unit: mA, min: 3.8, max: 20.5 }
  input3: { address: 2, scale: 0.001, unit: mA, min: 3.8, max: 20.5 }
  input4: { address: 3, scale: 0.001, unit: mA, min: 3.8, max: 20.5 }
  input5: { address: 4, scale: 0.001, unit: mA, min: 3.8, max: 20.5 }
  input6: { address: 5, scale: 0.001, unit: mA, min: 3.8, max: 20.5 }
  input7: { address: 6, scale: 0.001, unit: mA, min: 3.8, max: 20.5 }
  input8: { address: 7, scale: 0.001, unit: mA, min: 3.8, max: 20.5 }
