# Fills $place.New from the checked file. Expand-Archive fails on brackets in a path, and checks no names.
function Expand-Release([string]$file, $archive, $place) {
  $tree = @{ Asset = $archive.Name; Root = Join-Below $place.Work 'unpacked'; Entries = 0; Bytes = [long]0; Kinds = @{}; Links = @{} }
  $null = [IO.Directory]::CreateDirectory($tree.Root)
  $stream = [IO.File]::OpenRead($file)
  try {
    switch -Regex ($archive.Name) {
      '\.zip$' { Expand-Zip $stream $tree }
      '\.tar$' { Expand-Tar $stream $tree }
      '\.(tar\.gz|tgz)$' { Expand-Tar ([IO.Compression.GZipStream]::new($stream, [IO.Compression.CompressionMode]::Decompress)) $tree }
      '\.exe$' { Add-File $tree (Get-ShortName $archive.Name) $stream $stream.Length $true }
    }
  } catch [IO.InvalidDataException] {
    Stop-Install 1 "$($archive.Name) cannot be read as an archive ($($_.Exception.GetBaseException().Message))." 'Nothing was installed. Tell the publisher.'
  } finally { $stream.Dispose() }
  if ($tree.Kinds.Values -notcontains 'file') { Stop-Install 1 "$($archive.Name) holds no files." 'Tell the publisher.' }
  Copy-LinkedFiles $tree

  $root = $tree.Root
  $top = @([IO.DirectoryInfo]::new($root).GetFileSystemInfos() | Where-Object { $_.Name -cnotmatch $Patterns.MacAttributes })
  if ($top.Count -eq 1 -and $top[0] -is [IO.DirectoryInfo]) {
    # Without a manifest, a lone folder is a wrapper unless its name gives it a meaning.
    if ($archive.Layout -eq 'top' -or ($archive.Layout -eq 'guess' -and $top[0].Name -cnotmatch $Patterns.MeaningfulFolder)) { $root = $top[0].FullName }
  }
  Move-Folder $root $place.New
  # An archive that was made of an installed folder holds that folder's record.
  [IO.File]::Delete((Join-Below $place.New $Release.RecordName))
}

function Stop-Entry($tree, [string]$name, [string]$why) {
  Stop-Install 1 "$($tree.Asset) holds `"$name`", which $why." 'Nothing was installed. Tell the publisher.'
}

# Checks an entry's name, makes the folders around it, and returns its path in the tree, with slashes.
function Add-Entry($tree, [string]$name, [string]$kind, [long]$size = 0) {
  $tree.Entries++
  $tree.Bytes += $size
  if ($tree.Entries -gt $Limits.Entries -or $tree.Bytes -gt $Limits.Bytes) {
    Stop-Install 2 "$($tree.Asset) holds more than $($Limits.Entries) entries or $($Limits.Bytes) bytes." 'If it is the right file, unpack it with another tool.'
  }
  $parts = @($name -split '[/\\]' | Where-Object { $_ -and $_ -ne '.' })
  if ($name -match '^([/\\]|[a-z]:)' -or $parts -contains '..') { Stop-Entry $tree $name 'leads out of the folder' }
  if ($parts -match '[<>:"|?*\x00-\x1f]|[. ]$|^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)' -or (-not $parts -and $kind -ne 'folder')) {
    Stop-Entry $tree $name 'is not a valid file name on Windows'
  }
  $path = ''
  for ($at = 0; $at -lt $parts.Count; $at++) {
    $path = "$path/$($parts[$at])"
    $isFolder = $kind -eq 'folder' -or $at -lt $parts.Count - 1
    # The table ignores case, as Windows does.
    if ($isFolder -and $tree.Kinds[$path] -eq 'folder') { continue }
    if ($tree.Kinds[$path]) { Stop-Entry $tree $name 'takes the place of another entry' }
    $tree.Kinds[$path] = $kind
    if ($isFolder) {
      $tree.Kinds[$path] = 'folder'
      $null = [IO.Directory]::CreateDirectory((Join-Below $tree.Root $path))
    }
  }
  $path
}

function Add-File($tree, [string]$name, [IO.Stream]$stream, [long]$size, [bool]$isExecutable) {
  $path = Join-Below $tree.Root (Add-Entry $tree $name 'file' $size)
  if ((Save-Stream $stream $path $size) -ne $size) { Stop-Entry $tree $name 'is cut short' }
  if ($isExecutable -and -not (Test-Windows)) { [IO.File]::SetUnixFileMode($path, 'UserRead, UserWrite, UserExecute, GroupRead, GroupExecute, OtherRead, OtherExecute') }
}

# Notes where a link leads. A hard link names its original from the top of the archive.
function Add-Link($tree, [string]$name, [string]$target, [bool]$isHard) {
  $path = Add-Entry $tree $name 'link'
  $original = $path -replace '/[^/]*$'
  if ($isHard) { $original = '' }
  if ($target -match '^([/\\]|[a-z]:)') { Stop-Entry $tree $name 'leads out of the folder' }
  foreach ($part in $target -split '[/\\]' -notmatch '^\.?$') {
    if ($part -ne '..') { $original += "/$part" } elseif ($original) { $original = $original -replace '/[^/]*$' } else { Stop-Entry $tree $name 'leads out of the folder' }
  }
  $tree.Links[$path] = $original
}

# Making a link takes a privilege on Windows, so a copy of the file stands in for it.
function Copy-LinkedFiles($tree) {
  foreach ($link in @($tree.Links.Keys)) {
    $original = $link
    for ($hops = 0; $hops -lt 40 -and $tree.Links.ContainsKey($original); $hops++) { $original = $tree.Links[$original] }
    if ($tree.Kinds[$original] -ne 'file') {
      Stop-Install 2 "$($tree.Asset) holds the link `"$($link.Substring(1))`", which does not lead to a file." 'Use waybill install, which can make links.'
    }
    $source = [IO.FileInfo]::new((Join-Below $tree.Root $original))
    $null = Add-Entry $tree '' 'folder' $source.Length
    $null = $source.CopyTo((Join-Below $tree.Root $link))
  }
}

function Expand-Zip([IO.Stream]$stream, $tree) {
  Add-Type -AssemblyName System.IO.Compression
  foreach ($entry in [IO.Compression.ZipArchive]::new($stream).Entries) {
    if ($entry.FullName -match '[/\\]$') { $null = Add-Entry $tree $entry.FullName 'folder'; continue }
    $mode = $entry.ExternalAttributes -shr 16
    $content = $entry.Open()
    try {
      if (($mode -band 0xF000) -eq 0xA000) { Add-Link $tree $entry.FullName (Read-Text $content $entry.Length) $false }
      else { Add-File $tree $entry.FullName $content $entry.Length (($mode -band 64) -ne 0) }
    } finally { $content.Dispose() }
  }
}
