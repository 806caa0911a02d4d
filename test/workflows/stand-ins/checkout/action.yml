name: Checkout
description: Stands in for actions/checkout, and fetches from the repository that ORIGIN names.
inputs:
  ref: { description: "A branch, a tag or a commit.", default: "" }
  fetch-depth: { description: How many commits; 0 is all., default: "1" }
runs:
  using: composite
  steps:
    - shell: bash
      env:
        REF: ${{ inputs.ref }}
        DEPTH: ${{ inputs.fetch-depth }}
      run: |
        ref=${REF:-$GITHUB_SHA}
        tag=${REF:-$GITHUB_REF}
        tag=refs/tags/${tag#refs/tags/}
        git init -q .
        if [ "$DEPTH" = 0 ]; then
          git fetch -q "file://$ORIGIN" '+refs/heads/*:refs/remotes/origin/*' '+refs/tags/*:refs/tags/*'
        elif git -C "$ORIGIN" show-ref -q --verify "$tag"; then
          git fetch -q --no-tags --depth "$DEPTH" "file://$ORIGIN" "+$tag:$tag"
        else
          git fetch -q --no-tags --depth "$DEPTH" "file://$ORIGIN" "$ref"
        fi
        git checkout -q --detach "$(git -C "$ORIGIN" rev-parse "$ref^{commit}")"
