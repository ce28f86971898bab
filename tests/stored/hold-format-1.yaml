# An empty hold at deep draught, of our own design. It is illustrative: no such ship was built or approved.
format: 1
name: Double bottom (illustrative)
length_unit: m
length: 24
breadth: 21
material: AH32
ends: clamped          # the neighbouring holds are loaded alike
sides: simple
pressure_kPa: 120      # sea less cargo; upward is positive

bottom:
  thickness: 17
  longitudinals: {profile: HP 300x11, spacing: 0.75}
inner_bottom:
  height: 1.8
  thickness: 19
  longitudinals: {profile: HP 280x11, spacing: 0.75}
girders: {count: 6, thickness: 14}   # a count alone spaces them evenly
floors: {count: 9, thickness: 13}
