format: 1
name: narrow-3
field: {width: 12, height: 18}
robots: {count: 3, spacing: 2}
obstacles:
  - rectangle: {center: [8.719, 8.595], size: [3.564, 4.981]}
  - circle: {center: [11.881, 1.706], radius: 0.554}
  - polygon: [[1.607, 16.712], [2.607, 15.712], [5.607, 17.712], [4.607, 17.712]]
targets: [[8.9034, 6.009], [4.8973, 9.2283], [5.3649, 12.9861]]
seed: 3
