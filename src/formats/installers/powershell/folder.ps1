function Join-Below([string]$folder, [string]$path) {
  [IO.Path]::Combine($folder, $path.TrimStart('/').Replace([char]'/', [IO.Path]::DirectorySeparatorChar))
}

function Test-Inside([string]$folder, [string]$path) {
  ($path.Replace('\', '/') + '/').StartsWith($folder.Replace('\', '/').TrimEnd('/') + '/', 'OrdinalIgnoreCase')
}

# A path made absolute. The working folder of .NET is not that of PowerShell.
function Resolve-Folder([string]$path) {
  if ($path -match '^~([/\\]|$)') {
    $userFolder = $env:USERPROFILE
    if (-not $userFolder) { $userFolder = $env:HOME }
    if (-not $userFolder) { Stop-Install 2 'USERPROFILE is not set, so there is no default folder.' 'Name one with -Dir.' }
    $path = Join-Below $userFolder $path.Substring(1).Replace('\', '/')
  }
  $path = [IO.Path]::GetFullPath([IO.Path]::Combine((Get-Location -PSProvider FileSystem).ProviderPath, $path))
  if ($path -ne [IO.Path]::GetPathRoot($path)) { $path = $path.TrimEnd('\', '/') }
  $path
}

# Where a junction or a symbolic link leads, or nothing.
function Get-LinkTarget([string]$path) {
  $item = Get-Item -LiteralPath $path -Force -ErrorAction Ignore
  if ('Junction', 'SymbolicLink' -contains $item.LinkType) { [IO.Path]::Combine([IO.Path]::GetDirectoryName($path), @($item.Target)[0]) }
}

function Select-Place($options) {
  $dir = $options.Dir
  if (-not $dir) { $dir = "~/.local/opt/$($Release.Name)" }
  $dir = Resolve-Folder $dir
  # The folder is replaced, not a link to it.
  for ($hops = 0; $hops -lt 40 -and ($linked = Get-LinkTarget $dir); $hops++) { $dir = Resolve-Folder $linked }
  if (-not [IO.Path]::GetFileName($dir) -or (Test-Inside $dir (Resolve-Folder '.'))) {
    Stop-Install 2 "$dir is replaced as a whole, so it cannot be a drive or hold the working directory." 'Run from outside it, or name another -Dir.'
  }
  $parent = [IO.Path]::GetDirectoryName($dir)
  $work = Join-Below $parent ".$([IO.Path]::GetFileName($dir)).waybill-work"
  $place = @{ Dir = $dir; Parent = $parent; Work = $work; New = Join-Below $work 'new'; Old = Join-Below $work 'old' }
  if ($options.BinDir) { $place.BinDir = Resolve-Folder $options.BinDir }
  $place
}

function Test-Taken([string]$path) {
  [IO.File]::Exists($path) -or [IO.Directory]::Exists($path)
}

function Test-Vacant([string]$path) {
  -not (Test-Taken $path) -or ([IO.Directory]::Exists($path) -and [IO.Directory]::GetFileSystemEntries($path).Count -eq 0)
}

# Files of a running program cannot be deleted. They stay until a later run.
function Remove-Tree([string]$path) {
  if (-not [IO.Directory]::Exists($path)) { return }
  try {
    try { [IO.Directory]::Delete($path, $true) } catch [UnauthorizedAccessException] {
      # Windows also protects read-only files.
      foreach ($file in [IO.DirectoryInfo]::new($path).GetFiles('*', 'AllDirectories')) { $file.IsReadOnly = $false }
      [IO.Directory]::Delete($path, $true)
    }
  } catch { Write-Line "$path could not be removed yet. Delete it when nothing uses it." }
}

# A folder cannot be renamed while a file in it is open, as in a virus scanner. Move-Item would move file by file.
function Move-Folder([string]$from, [string]$to) {
  foreach ($pause in 100, 200, 400, 800, 1600, 3200, 0) {
    try { [IO.Directory]::Move($from, $to); return } catch { $cause = $_.Exception.GetBaseException().Message }
    Start-Sleep -Milliseconds $pause
  }
  Stop-Install 3 "$from could not be renamed ($cause)." "Nothing was changed. Close $($Release.Name) and any window that is open in that folder, and run again."
}

# After a failure or a kill, the old contents come back unless the new ones are in place.
function Restore-Folder($place) {
  if ([IO.Directory]::Exists($place.Old)) {
    if (Test-Vacant $place.Dir) {
      if (Test-Taken $place.Dir) { [IO.Directory]::Delete($place.Dir) }
      Move-Folder $place.Old $place.Dir
    } elseif (Test-Taken $place.New) {
      Stop-Install 3 "A run was stopped while it replaced $($place.Dir), and something else has filled that place since." `
        "Move it away and run again: the earlier contents wait in $($place.Old)."
    }
  }
  # What cannot be deleted must not keep the name that the next run needs, nor pass for a whole installation.
  foreach ($path in $place.Old, $place.New, (Join-Below $place.Work 'unpacked')) {
    if (Test-Taken $path) { Move-Folder $path (Join-Below $place.Work "discarded.$([IO.Path]::GetRandomFileName())") }
  }
  Remove-Tree $place.Work
}

function Switch-Folder($place) {
  if (-not [IO.File]::Exists($run.Claim)) { Stop-Install 3 "Another run has taken over $($place.Dir)." 'Run again.' }
  if (Test-Taken $place.Dir) { Move-Folder $place.Dir $place.Old }
  Move-Folder $place.New $place.Dir
}
