# A Suezmax tanker in the style of the 1970s, of our own design. It is illustrative: no such ship was built.
format: 1
name: Single-hull tanker (illustrative)
length_unit: mm
symmetric: true
frame_spacing: 5000
residual_stress: 0.1

ship:
  type: tanker
  double_side: false
  length_m: 264
  breadth_m: 45
  depth_m: 23
  draught_m: 17
  block_coefficient: 0.84
  still_water_kNm:
    at_sea: {hogging: 3600000, sagging: 3200000}
    full_load: {sagging: 2600000}
    harbour: {hogging: 5400000, sagging: 5000000}
    damaged: {hogging: 3300000, sagging: 3500000}
  still_water_shear_kN:
    at_sea: {positive: 85000, negative: 85000}
    harbour: {positive: 100000, negative: 100000}

panels:
  - name: bottom
    line: [[0, 0], [22500, 0, 2100], [22500, 2300]]
    strakes:
      - {width: 1350, thickness: 27}   # keel
      - {thickness: 24.5}
    material: AH32
    corrosion: 3.5
    stiffeners:   # the bulkhead stands at 9900
      - {profile: T 550x15.5+200x28, first: 900, spacing: 900, count: 10, side: up}
      - {profile: T 550x15.5+200x28, first: 10800, spacing: 900, count: 11, side: up}

  - name: side
    line: [[22500, 2300], [22500, 23000]]
    strakes:
      - {width: 2700, thickness: 22, material: AH32}
      - {width: 14800, thickness: 21}
      - {thickness: 24, material: DH32}   # sheer strake
    material: A
    corrosion: 3.5
    stiffeners:
      - {profile: T 550x15.5+200x25, first: 0, spacing: 900, count: 6, side: inboard, material: AH32}
      - {profile: T 550x13.5+180x22, first: 5400, spacing: 900, count: 6, side: inboard}
      - {profile: T 450x12+150x20, first: 10800, spacing: 900, count: 6, side: inboard}
      - {profile: T 375x12+150x18, first: 16200, spacing: 900, count: 5, side: inboard, material: AH32}

  - name: deck
    line: [[0, 23900], [9900, 23700], [22500, 23000]]
    thickness: 25
    material: DH32
    corrosion: 4.0
    stiffeners:
      - {profile: FB 400x30, first: 900, spacing: 900, count: 10, side: down}
      - {profile: FB 400x30, first: 10803, spacing: 901, count: 13, side: down}

  - name: longitudinal bulkhead
    line: [[9900, 0], [9900, 23700]]
    strakes:
      - {width: 4000, thickness: 20, material: AH32}
      - {width: 8000, thickness: 18}
      - {width: 7000, thickness: 16}
      - {thickness: 19, material: AH32}
    material: A
    corrosion: 3.0
    stiffeners:
      - {profile: T 550x16+180x25, first: 1200, spacing: 900, count: 7, side: outboard, material: AH32}
      - {profile: T 500x15+150x22, first: 7500, spacing: 900, count: 7, side: outboard}
      - {profile: T 425x12+150x18, first: 13800, spacing: 900, count: 6, side: outboard}
      - {profile: T 350x11+125x16, first: 19200, spacing: 900, count: 5, side: outboard, material: AH32}

  - name: centre girder
    line: [[0, 0], [0, 4000]]
    thickness: 19
    material: AH32
    corrosion: 3.0
    stiffeners:
      - {profile: FB 280x20, first: 800, spacing: 800, count: 4, side: left}
  - {name: centre girder face plate, line: [[0, 4000], [350, 4000]], thickness: 35, material: AH32, corrosion: 3.0}

  - name: deck girder
    line: [[0, 21500], [0, 23900]]
    thickness: 16
    material: AH32
    corrosion: 4.0
    stiffeners:
      - {profile: FB 300x22, at: [800, 1600], side: left}
  - {name: deck girder face plate, line: [[0, 21500], [250, 21500]], thickness: 28, material: AH32, corrosion: 4.0}

load_cases:
  - name: full load, wave trough
    sagging_kNm: 8300000
    shear_force_kN: 40000
    draught: 13000
    tanks:
      - {at: [[5000, 12000], [16000, 12000]], level: 22500, density_t_per_m3: 0.9}
  - name: ballast, wave crest
    hogging_kNm: 8600000
    shear_force_kN: 40000
    draught: 13000
    tanks:
      - {at: [16000, 12000], level: 22500}
