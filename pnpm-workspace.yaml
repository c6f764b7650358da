packages:
  - apps/*
  - packages/*
  - tests
  - bench

# Each of these ships prebuilt binaries, so nothing is compiled or fetched while installing.
allowBuilds:
  "@serialport/bindings-cpp": false
  sharp: false
