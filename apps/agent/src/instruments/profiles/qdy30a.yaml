version: 1
title: QDY30A submersible level probe
notes:
  - Its variants number their units differently, so give the channel a `unit` or a `calibration`, and check it with a ruler.
factory: { unitId: 1, baud: 9600 }
table: holding
fields:
  level: { address: 4, format: int16, decimalsAt: 3, unit: the unit set on the probe }
