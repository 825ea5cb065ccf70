format: 1
title: Ten robots against one
summary: What a team gains, on an empty strip and among rocks.
level: empty-strip
beside: {robots: 1}
steps:
  - caption: >-
      The same field, for ten robots and for one. By the time the ten have finished, the one
      has swept a single track.
    until: end
    speed: 10
    layers: [missed]
  - caption: >-
      The one needs ten passes: {beside-duration} against {duration}, or {ratio} times as long,
      with its changes of strip. The paper reports ten times.
    until: both-end
    speed: 64
  - caption: >-
      Among rocks the ten lose time, as whole groups stand still for their followers. Their
      curve flattens at each rock.
    level: levels/three-rocks.yaml
    until: end
    speed: 10
  - caption: >-
      The one robot never waits, so the team gains less: {ratio} times here. The paper reports
      six to eight times among obstacles.
    until: both-end
    speed: 64
