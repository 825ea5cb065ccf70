# A blocked robot is still needed as a landmark. Not legal: the gaps are narrow.
format: 1
field: {width: 12, height: 22}
robots: {count: 6, spacing: 2}
obstacles:
  - polygon: [[0.079, 13.86], [-2.921, 11.86], [1.079, 4.86]]
  - rectangle: {center: [9.79, 2.837], size: [4.087, 0.101]}
  - circle: {center: [6.669, 10.299], radius: 1.611}
  - polygon: [[9.093, 17.488], [9.044, 15.356], [11.894, 14.101], [12.514, 16.812]]
  - circle: {center: [11.127, 6.133], radius: 0.154}
  - circle: {center: [2.471, 2.651], radius: 0.01}
