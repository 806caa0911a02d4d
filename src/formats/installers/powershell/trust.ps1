# The archive to install: its Name, Hash, Size and Layout, with its Tag, the folder it comes From, and its HashSource.
function Find-Archive($wanted, [string]$target) {
  $version = $wanted.Version
  if ($version -ceq $Release.Version) {
    return (Select-Archive $Release.Archives $target $version) + @{ Tag = $Release.Tag; From = $wanted.Folders[0]; HashSource = 'this script' }
  }
  # Another version most likely names its archives as this one does.
  $expected = @($Release.Archives | ForEach-Object { @{ Target = $_.Target; Name = $_.Name.Replace($Release.Version, $version) } })
  $sidecars = @(Select-Best $expected $target | ForEach-Object { "$($_.Name).sha256" })
  for ($at = 0; $at -lt $wanted.Folders.Count; $at++) {
    $from = $wanted.Folders[$at]
    foreach ($source in @($Release.ChecksumNames | ForEach-Object { $_.Replace($Release.Version, $version) }) + $sidecars) {
      $hashes = Read-Checksums $from $source
      $manifest = Read-Manifest $from $hashes $wanted
      $tag = $wanted.Tags[$at]
      if ($manifest) { $tag = $manifest.tag }
      $archives = @(Get-ManifestArchives $manifest)
      if (-not $archives) { $archives = @(Get-ExpectedArchives $expected $hashes $manifest $version) }
      if (-not $archives -and -not $manifest) { continue }
      $archive = Select-Archive $archives $target $version
      if ($hashes.ContainsKey($archive.Name) -and $hashes[$archive.Name] -ne $archive.Hash) {
        Stop-Install 1 "$source and $($Release.ManifestName) give $($archive.Name) different hashes." 'Nothing was installed. Tell the publisher.'
      }
      return $archive + @{ Tag = $tag; From = $from; HashSource = $source }
    }
  }
  Stop-Install 1 "$(Format-Url $wanted.Folders[0]) has no checksum for $($Release.Name) $version." `
    'Check the version and the address. If that release names its files in another way, use waybill install.'
}

# The hashes in a checksum file, by name. Empty if the server has no such file.
function Read-Checksums([string]$from, [string]$source) {
  $hashes = [Collections.Generic.Dictionary[string, string]]::new()
  $path = Save-File $from $source $Limits.Checksums
  if (-not $path) { return $hashes }
  foreach ($line in [IO.File]::ReadAllLines($path)) {
    if ($line -notmatch '^\s*(SHA256\s+)?(?<hash>[0-9a-f]{64})(\s+\*?(?<name>\S+))?\s*$' -and
      $line -notmatch '^\s*SHA(2-)?256 ?\((?<name>.*)\) ?= ?(?<hash>[0-9a-f]{64})\s*$') { continue }
    $hash = $Matches['hash'].ToLowerInvariant()
    # A release has no folders, so any in a name are those of the build machine.
    $name = $Matches['name'] -replace '.*[/\\]'
    if (-not $name) { $name = $source -replace '\.sha256$' }
    if ($hashes.ContainsKey($name) -and $hashes[$name] -ne $hash) { Stop-Install 1 "$source gives $name two different hashes." 'Tell the publisher.' }
    $hashes[$name] = $hash
  }
  $hashes
}

# The release's manifest, if it has one. No other version or product must pass for the one asked for.
function Read-Manifest([string]$from, $hashes, $wanted) {
  $name = $Release.ManifestName
  if (-not $hashes.ContainsKey($name)) { return }
  $path = Save-File $from $name $Limits.Manifest
  if (-not $path) { return }
  Assert-Hash $path $hashes[$name]
  $manifest = Read-Json $path
  if (-not $manifest) { Stop-Install 1 "$name cannot be read." 'Nothing was installed. Use waybill install, or tell the publisher.' }
  $remedy = "Nothing was installed. Check the address, or use that release's own install.ps1."
  if ($manifest.name -cne $Release.Product) { Stop-Install 1 "This script installs $($Release.Product), but the release served is of $($manifest.name)." $remedy }
  if ($manifest.version -cne $wanted.Version) { Stop-Install 1 "Version $($wanted.Version) was asked for, but the release served is $($manifest.version)." $remedy }
  if ($wanted.Tags -cnotcontains $manifest.tag) { Stop-Install 1 "The release served does not have the tag $($wanted.Tags[0])." $remedy }
  $manifest
}

# What a JSON file holds, or nothing if it is damaged.
function Read-Json([string]$path) {
  $text = [IO.File]::ReadAllText($path)
  try { ConvertFrom-Json $text } catch { $null }
}

function Get-ManifestArchives($manifest) {
  if (-not $manifest.targets) { return }
  foreach ($target in $manifest.targets.PSObject.Properties) {
    $asset = @($manifest.assets | Where-Object { $_.name -ceq $target.Value.asset.name })[0]
    if ('archive', 'file' -notcontains $asset.kind -or $asset.name -notmatch '^[\w+][\w.+-]*$' -or $asset.name -notmatch $Patterns.Readable) { continue }
    $layout = 'flat'
    if ($asset.kind -eq 'file') { $layout = 'guess' } elseif ($asset.topDir) { $layout = 'top' }
    @{ Target = $target.Name; Name = $asset.name; Hash = $target.Value.integrity.sha256; Size = $asset.size; Layout = $layout }
  }
}

# Where no manifest names the archives, only files with the names of this release's own are taken.
function Get-ExpectedArchives($expected, $hashes, $manifest, [string]$version) {
  $isWithheld = -not $manifest -and $hashes.ContainsKey($Release.ManifestName)
  # Beside builds, an archive that names no system is the source code.
  $builds = @($hashes.Keys | Where-Object {
      $_ -match $Patterns.SystemPackage -or (Read-Platform ($_ -replace "^$([regex]::Escape($Release.Name))")).Os
    })
  foreach ($archive in $expected) {
    if (-not $hashes.ContainsKey($archive.Name) -or ($archive.Target -eq 'any' -and $builds)) { continue }
    if ($manifest.assets | Where-Object { $_.name -ceq $archive.Name -and 'archive', 'file' -notcontains $_.kind }) { continue }
    if ($isWithheld -and -not $archive.Name.Contains($version)) {
      Stop-Install 1 "Nothing shows that $($archive.Name) is of version $version." "Nothing was installed. Check the address, and that $($Release.ManifestName) is served there."
    }
    $archive + @{ Hash = $hashes[$archive.Name]; Layout = 'guess' }
  }
}
