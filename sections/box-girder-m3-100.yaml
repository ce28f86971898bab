# Tested in bending by Gordo (2002), with the top in compression (sagging): 452 kNm.
# The drawings are lost, so the layout is reconstructed from the thesis's tables.
# The top bars follow the printed area and spacing, not the text. The others are placed by assumption.
format: 1
name: Box girder M3-100
length_unit: mm
frame_spacing: 400
residual_stress: 0.3333  # measured on M3-200, and used for all five
materials:
  plate: {yield_stress: 290, youngs_modulus: 210000}
  bar: {yield_stress: 340, youngs_modulus: 210000}
panels:
  - name: top
    line: [[-400, 600], [400, 600]]
    thickness: 3
    material: plate
    stiffeners:
      - {profile: FB 20x3, at: [100, 200, 300, 400, 500, 600, 700], side: up, material: bar}
  - name: bottom
    line: [[-400, 0], [400, 0]]
    thickness: 3
    material: plate
    stiffeners:
      - {profile: FB 20x3, at: [200, 400, 600], side: down, material: bar}
  - name: port side
    line: [[400, 0], [400, 600]]
    thickness: 3
    material: plate
    stiffeners:
      - {profile: FB 20x3, at: [200, 400], side: outboard, material: bar}
  - name: starboard side
    line: [[-400, 0], [-400, 600]]
    thickness: 3
    material: plate
    stiffeners:
      - {profile: FB 20x3, at: [200, 400], side: outboard, material: bar}
