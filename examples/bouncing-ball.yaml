# A ball that bounces across the screen in 72 frames, squashing as it lands.
version: "2.0"
name: Bouncing ball
range: [0, 72]
positions: absolute
variables:
  stride: 3
spline_groups:
  ball:
    splines:
      x:
        interpolation: linear
        extrapolation: cycle-offset # each hop starts where the last one ended
        knots:
          - {"@": 0, value: 0}
          - {"@": 24, value: stride}
      y:
        interpolation: quadratic # three knots make the parabola of a free fall
        extrapolation: cycle
        publish: [shape]
        knots:
          - {"@": 0, value: 0}
          - {"@": 12, value: 2}
          - {"@": 24, value: 0}
  shape:
    splines:
      height:
        live: true
        knots:
          - {"@": 0, value: "lerp(0.6, 1, smoothstep(0, 0.5, ball.y))"}
      width:
        live: true
        knots:
          - {"@": 0, value: 1 / sqrt(shape.height)} # the volume stays the same
