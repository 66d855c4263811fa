# A starter project with illustrative figures. Replace them with your own, then run:
#   ssakit check project.yaml            the verdicts and findings
#   ssakit report project.yaml -o out    the whole report
format: 1
name: My system
basis: faa-25                 # or easa-25, armak-25

flight:
  hours: 2                    # the average flight
  life_hours: 60000           # the aircraft's life, which the average covers
  phases: {takeoff: 0.05, cruise: 1.85, landing: 0.1}

# Numbers that several events share.
parameters:
  PUMP_RATE: 2e-5
  A_CHECK: 500

functions:
  F1: Supply fuel to the engine

# The FHA. A severity is catastrophic, hazardous, major, minor or none.
conditions:
  FC-1:
    function: F1
    description: Loss of fuel supply
    phase: all
    effect: The engine stops.
    severity: major
    top: NO_FUEL              # the gate that causes it
  FC-2:
    function: F1
    description: Loss of the fuel flow indication
    phase: all
    effect: Slightly more work for the crew.
    severity: minor
    argument: The crew can use the fuel quantity instead.   # in place of a tree

# & is AND, | is OR and ~ is NOT. There are also atleast(2, A, B, C), xor(A, B),
# inhibit(A, CONDITION) and pand(A, B, factor=0.5).
gates:
  NO_FUEL:
    label: No fuel reaches the engine
    logic: BOTH_PUMPS | inhibit(HEATER, ICING)
  BOTH_PUMPS:
    label: Both pumps fail
    logic: MAIN_PUMP & STANDBY_PUMP

# Rates are per hour, and times are in hours. A failure with no check_interval is found
# and repaired before the next flight.
events:
  MAIN_PUMP: {label: Main pump fails, rate: PUMP_RATE, source: Illustrative}
  STANDBY_PUMP: {label: Standby pump fails unnoticed, rate: PUMP_RATE, check_interval: A_CHECK}
  HEATER: {label: Fuel heater fails, mtbf: 200000, phases: [cruise]}
  ICING: {label: Fuel icing conditions, kind: condition, probability: 0.01}
