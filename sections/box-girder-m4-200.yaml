# Tested in bending by Gordo (2002), with the top in compression (sagging): 609 kNm.
# The drawings are lost, so the layout is reconstructed from the thesis's tables.
# The printed area is barely that of the plating alone, and the bars were not tested for yield.
format: 1
name: Box girder M4-200
length_unit: mm
frame_spacing: 800
residual_stress: 0.3333  # measured on M3-200, and used for all five
materials:
  plate: {yield_stress: 310, youngs_modulus: 210000}
  bar: {yield_stress: 310, youngs_modulus: 210000}
panels:
  - name: top
    line: [[-400, 600], [400, 600]]
    thickness: 4
    material: plate
    stiffeners:
      - {profile: FB 45x6, at: [200, 400, 600], side: up, material: bar}
  - name: bottom
    line: [[-400, 0], [400, 0]]
    thickness: 4
    material: plate
    stiffeners:
      - {profile: FB 45x6, at: [200, 400, 600], side: down, material: bar}
  - name: port side
    line: [[400, 0], [400, 600]]
    thickness: 4
    material: plate
    stiffeners:
      - {profile: FB 45x6, at: [300], side: outboard, material: bar}
  - name: starboard side
    line: [[-400, 0], [-400, 600]]
    thickness: 4
    material: plate
    stiffeners:
      - {profile: FB 45x6, at: [300], side: outboard, material: bar}
