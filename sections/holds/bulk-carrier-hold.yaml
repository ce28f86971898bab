# An empty hold of the example bulk carrier, between two loaded ones. It is illustrative.
format: 1
name: Bulk carrier, empty hold (illustrative)
section: ../bulk-carrier.yaml   # gives the breadth, both skins and the girders
length_unit: m
length: 25.8
ends: simple           # alternate loading lets the girders turn at the bulkheads
sides: clamped         # by the hopper tanks
pressure_kPa: 143      # the sea at a draught of 14.2 m
floors: {count: 9, thickness: 15}
