# Every key of format 1. Files in this folder stand for users' own: never edit them.
format: 1
name: Stored
description: All keys at once
length_unit: m
symmetric: true
frame_spacing: 2.4
residual_stress: {eta: 3}
join_tolerance: 0.02
materials:
  own: {yield_stress: 290, youngs_modulus: 210000}
panels:
  - name: shell
    line: [[0, 0], [4, 0, 0.5], [4, 4]]
    strakes:
      - {width: 2, thickness: 14, material: own, corrosion: 2, loss: 0.5, effective: true}
      - {thickness: 12}
    material: AH32
    corrosion: 3
    residual_stress: weld
    stiffeners:
      - {profile: HP 200x10, first: 0.6, spacing: 0.6, count: 5, side: up, material: A, corrosion: 1, loss: 0.2}
      - {profile: {shape: tee, web_height: 150, web_thickness: 8, flange_width: 80, flange_thickness: 10}, at: [5, 6], side: inboard}
      - {profile: FB 100x10, at: 7, side: left, sniped: true}
  - name: deck
    line: LINESTRING (4 4, 0 4)
    thickness: 12
    material: A
    framing: transverse
    span: 0.6
    residual_stress: 0.1
    openings: [{start: 3, width: 1}]
  - {name: coaming, line: [[0.5, 4.2], [0.5, 4.8]], thickness: 15, material: A, detached: true, effective: false}
elements:
  - {at: [3.85, 0.15], kind: hard-corner}
  - {panel: deck, curve: {compression: [[0.0005, 90], [0.002, 110]], tension: [[0.00114, 235]]}}
ship:
  type: bulk-carrier
  breadth_m: 8
  depth_m: 4
  length_m: 90
  draught_m: 3
  block_coefficient: 0.8
  waterplane_coefficient: 0.9
  bow_flare: 0.5
  position: 0.45
  double_side: false
  empty_hold: false
  still_water_kNm:
    at_sea: {hogging: 9000, sagging: 8000}
    full_load: {sagging: 7000}
    harbour: {hogging: 9500, sagging: 8500}
    flooded: {hogging: 9000, sagging: 9000}
    damaged: {hogging: 5000, sagging: 5000}
  wave_kNm: {hogging: 12000, sagging: 13000}
  damage: {collision_height_m: 1, collision_penetration_m: 0.4, grounding_breadth_m: 2, grounding_height_m: 0.3}
  damaged_still_water_factor: 1.1
  damaged_wave_factor: 0.7
load_cases:
  - name: loaded
    hogging_kNm: 0
    sagging_kNm: 15000
    horizontal_moment_kNm: 2000
    shear_force_kN: 500
    draught: 3
    tanks:
      - {at: [[2, 1]], level: 2, density_t_per_m3: 1.6, overpressure_kPa: 0, repose_deg: 30, mirror: true}
    panels:
      deck: {pressure_kPa: 10, pressure_side: plate, transverse_stress_MPa: 5}
study:
  yield_stress: {distribution: lognormal, mean: 1.1, cov: 0.05, by: element}
  youngs_modulus: 1
  thickness: {distribution: normal, mean: 1, std: 0.01, by: panel}
  corrosion: {distribution: beta, mean: 0.3, cov: 0.3, low: 0, high: 1, by: ship}
  loss_mm: 0.1
  residual_stress: {distribution: uniform, low: 0.9, high: 1.1}
  model: {distribution: gamma, parameters: {a: 100, scale: 0.01}}
  sagging: {still_water_kNm: 8000, wave_kNm: {distribution: gumbel, mean: 13000, cov: 0.1}}
  hogging: {still_water_kNm: 9000, wave_kNm: {distribution: weibull, mean: 12000, cov: 0.1}}
