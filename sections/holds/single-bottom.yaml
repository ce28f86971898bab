# A tanker's centre tank, of our own design. It is illustrative: no such ship was built or approved.
format: 1
name: Single bottom (illustrative)
length_unit: m
symmetric: true
length: 22.5
breadth: 18
material: AH32
ends: clamped
sides: clamped         # the floors run on into the wing tanks
pressure_kPa: 90

bottom:
  thickness: 20
  longitudinals: {profile: T 400x12+150x18, spacing: 0.9}
girders:
  - {at: 0, profile: T 2600x18+500x30}
  - {at: 4.5, profile: T 2200x15+400x25}
floors:
  - {first: 4.5, spacing: 4.5, count: 4, profile: T 2200x16+450x28}
point_loads:
  - {x: 9, y: 0, force_kN: -400}   # a pillar
