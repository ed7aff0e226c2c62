packages:
  - packages/*
  - apps/*
  - tools/*

# gpu.js would otherwise start a native build of headless GL and pull in a second copy of Dawn.
ignoredOptionalDependencies:
  - gl
overrides:
  "gpu.js>webgpu": "-"

# These ship their binaries inside their packages.
ignoredBuiltDependencies:
  - esbuild
  - webgpu
