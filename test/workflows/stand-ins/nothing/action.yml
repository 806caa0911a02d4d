name: Nothing
description: Stands in for an action that needs the network, such as one that installs a toolchain.
runs:
  using: composite
  steps:
    - shell: bash
      run: "true"
