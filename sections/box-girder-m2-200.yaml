# Tested in bending by Gordo (2002), with the top in compression (sagging): 173 kNm.
# The drawings are lost, so the layout is reconstructed from the thesis's tables.
# The source gives two bar sizes. Eight 30x4 bars have the printed area and inertia.
format: 1
name: Box girder M2-200
length_unit: mm
frame_spacing: 800
residual_stress: 0.3333  # measured on M3-200, and used for all five
materials:
  plate: {yield_stress: 177, youngs_modulus: 210000}
  bar: {yield_stress: 310, youngs_modulus: 210000}
panels:
  - name: top
    line: [[-400, 600], [400, 600]]
    thickness: 2
    material: plate
    stiffeners:
      - {profile: FB 30x4, at: [200, 400, 600], side: up, material: bar}
  - name: bottom
    line: [[-400, 0], [400, 0]]
    thickness: 2
    material: plate
    stiffeners:
      - {profile: FB 30x4, at: [200, 400, 600], side: down, material: bar}
  - name: port side
    line: [[400, 0], [400, 600]]
    thickness: 2
    material: plate
    stiffeners:
      - {profile: FB 30x4, at: [300], side: outboard, material: bar}
  - name: starboard side
    line: [[-400, 0], [-400, 600]]
    thickness: 2
    material: plate
    stiffeners:
      - {profile: FB 30x4, at: [300], side: outboard, material: bar}
