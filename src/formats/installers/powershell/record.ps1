# The record of what the folder holds, or nothing if it is new or empty. Stops if it is not ours to replace.
function Read-Record($place, [string]$version, [string]$asked) {
  if (Test-Vacant $place.Dir) { return }
  $path = Join-Below $place.Dir $Release.RecordName
  if (-not [IO.File]::Exists($path)) {
    Stop-Install 2 "$($place.Dir) holds files that this installer did not put there." 'Name a new or empty folder with -Dir.'
  }
  $record = Read-Json $path
  if ($record.installVersion -ne $Release.RecordVersion -or $record.paths -isnot [array]) {
    Stop-Install 2 "$path is damaged, or has an installVersion above $($Release.RecordVersion)." 'Use a newer installer, or remove the folder.'
  }
  if ($record.name -cne $Release.Name) { Stop-Install 2 "$($place.Dir) holds $($record.name), not $($Release.Name)." 'Name another folder with -Dir.' }
  if (-not $asked -and $record.version -and (Compare-Version $version $record.version) -lt 0) {
    Stop-Install 1 "$($Release.Name) $($record.version) is installed, which is newer than $version." "To go back, add -Version $version."
  }
  $record
}

# The paths in a folder, with slashes, each folder before its contents.
function Get-TreePaths([string]$folder, [string]$prefix = '') {
  foreach ($item in [IO.DirectoryInfo]::new($folder).GetFileSystemInfos()) {
    $prefix + $item.Name
    if ($item -is [IO.DirectoryInfo]) { Get-TreePaths $item.FullName "$prefix$($item.Name)/" }
  }
}

function Format-JsonString([string]$text) {
  '"' + [regex]::Replace(($text -replace '[\\"]', '\$0'), '[\x00-\x1f]', { '\u{0:x4}' -f [int]$args[0].Value[0] }) + '"'
}

function Format-JsonList([string]$key, [string[]]$items) {
  [Array]::Sort($items, [StringComparer]::Ordinal)
  "  `"$key`": [`n" + (($items | ForEach-Object { '    ' + (Format-JsonString $_) }) -join ",`n") + "`n  ]"
}

# install.sh reads the record by lines, so this layout is part of the format. ConvertTo-Json has another in PowerShell 5.1.
function Write-Record($place, [string]$version, $archive, $paths, $links) {
  $texts = [ordered]@{ name = $Release.Name; version = $version; tag = $archive.Tag; asset = $archive.Name; hash = $archive.Hash }
  $fields = @("  `"installVersion`": $($Release.RecordVersion)")
  $fields += $texts.Keys | ForEach-Object { "  `"$_`": $(Format-JsonString $texts[$_])" }
  $fields += Format-JsonList 'paths' $paths
  if ($links.Count) { $fields += Format-JsonList 'links' @($links) }
  [IO.File]::WriteAllText((Join-Below $place.New $Release.RecordName), "{`n$($fields -join ",`n")`n}`n")
}

# What was added to the folder since it was installed is not ours to delete, so it moves along.
function Copy-OwnFiles($place, $installed) {
  $ours = @{}
  foreach ($path in @($installed) + $Release.RecordName) { $ours["/$path"] = $true }
  Copy-OwnFolder $place $ours '' $true
}

function Copy-OwnFolder($place, $ours, [string]$folder, [bool]$isReported) {
  foreach ($item in [IO.DirectoryInfo]::new((Join-Below $place.Dir $folder)).GetFileSystemInfos()) {
    Update-Lock
    $path = "$folder/$($item.Name)"
    $new = Join-Below $place.New $path
    $isLink = ($item.Attributes -band [IO.FileAttributes]::ReparsePoint) -and (Get-LinkTarget $item.FullName)
    $isFolder = $item -is [IO.DirectoryInfo] -and -not $isLink
    if ($isFolder -and ($ours[$path] -or [IO.Directory]::Exists($new))) { Copy-OwnFolder $place $ours $path $isReported; continue }
    if ($ours[$path]) { continue }
    if ($isLink) { Stop-Install 2 "$($item.FullName) is a link of your own, which this script cannot carry over." 'Move it away, or use waybill install.' }
    $nearest = $new
    while (-not (Test-Taken $nearest)) { $nearest = [IO.Path]::GetDirectoryName($nearest) }
    if ([IO.File]::Exists($nearest) -or $nearest -eq $new) {
      Stop-Install 2 "$($item.FullName) was not installed by this installer, and the release needs its place." 'Move it away and run again.'
    }
    $null = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($new))
    if ($isFolder) {
      $null = [IO.Directory]::CreateDirectory($new)
      Copy-OwnFolder $place $ours $path $false
    } else { $null = $item.CopyTo($new) }
    if ($isReported) { Write-Line "Kept $($path.Substring(1)), which is not part of $($Release.Name)." }
  }
}
