# A program's name without the version and platform: tool-1.2-windows-amd64.exe gives tool.exe.
function Get-ShortName([string]$name) {
  $stem = [IO.Path]::GetFileNameWithoutExtension($name)
  $start = 1
  if ($stem.StartsWith($Release.Name, 'OrdinalIgnoreCase')) { $start = $Release.Name.Length }
  foreach ($mark in [regex]::Matches($stem, '[-_.]')) {
    $rest = $stem.Substring($mark.Index + 1)
    $first = Read-Platform @(Split-Words $rest)[0]
    if ($mark.Index -lt $start -or -not ($rest -match '^v?\d+\.\d' -or $first.Os -or $first.Arch)) { continue }
    return ($stem.Substring(0, $mark.Index) + [IO.Path]::GetExtension($name)).ToLowerInvariant()
  }
  $name
}

# The Folder that holds the programs, and their Names. That is bin or the top, but other tools keep the folders of the build.
function Find-Programs($paths, $archive, [string]$target) {
  $files = foreach ($path in $paths -match '\.(exe|com|cmd|bat)$') {
    $folder = $path -replace '/?[^/]*$'
    $named = Read-Platform $folder
    $label = 'any'
    if ($named.Os) { $label = "$($named.Os)-$($named.Arch)" } elseif ($named.Arch) { $label = "windows-$($named.Arch)" }
    @{ Folder = $folder; Name = $path -replace '.*/'; Target = $label }
  }
  $folder = ''
  if ($paths -contains 'bin') { $folder = 'bin' }
  if ($archive.Layout -eq 'guess' -and -not ($files | Where-Object { $_.Folder -eq $folder })) {
    $best = @(Select-Best @($files | Where-Object { $_.Folder -cnotmatch $Patterns.OtherFolders }) $target | Sort-Object { $_.Folder.Split('/').Count }, { $_.Folder })
    if ($best) { $folder = $best[0].Folder }
  }
  $names = @($files | Where-Object { $_.Folder -eq $folder } | ForEach-Object { $_.Name } | Sort-Object)
  @{ Folder = $folder; Names = $names; MayShorten = $archive.Layout -eq 'guess' -and $names.Count -eq 1 }
}

# The commands that a package.json at the top names: each one's Name and Path, and the Runner that its first line asks for.
# A program of the same name comes first, since it may bring its own runner.
function Find-Commands([string]$root, $paths, $programs) {
  $file = Join-Below $root 'package.json'
  if (-not [IO.File]::Exists($file) -or [IO.FileInfo]::new($file).Length -gt $Limits.ProjectFile) { return }
  $json = Read-Json $file
  $table = @(@{ Name = $json.name -replace '.*/'; Value = $json.bin })
  if ($json.bin -is [Management.Automation.PSCustomObject]) { $table = @($json.bin.PSObject.Properties) }
  foreach ($command in $table | Where-Object { $_.Value -is [string] -and $_.Name -cmatch '^\w[\w.+-]*$' }) {
    if (@($programs.Names) -replace '\.[^.]*$' -contains $command.Name) { continue }
    $path = $command.Value -replace '^(\./)+'
    if ($paths -cnotcontains $path -or -not [IO.File]::Exists((Join-Below $root $path))) { continue }
    $stream = [IO.File]::OpenRead((Join-Below $root $path))
    $start = [byte[]]::new(200)
    try { $null = $stream.Read($start, 0, $start.Length) } finally { $stream.Dispose() }
    $runner = ''
    if ([Text.Encoding]::ASCII.GetString($start) -match '^#! *\S*/(env +(-S +)?)?(?<runner>\w[\w .=-]*)') { $runner = $Matches['runner'].Trim() }
    elseif ($path -match '\.[cm]?js$') { $runner = 'node' }
    @{ Name = $command.Name; Path = $path; Runner = $runner }
  }
}

function Get-LauncherMark {
  "@rem Installed by Waybill for $($Release.Name)"
}

function Test-OurLauncher([string]$path) {
  [IO.File]::Exists($path) -and [IO.FileInfo]::new($path).Length -lt 4096 -and [IO.File]::ReadAllLines($path) -ccontains (Get-LauncherMark)
}

# The .cmd files that the record lists, each with the program that it starts. Stops if one would replace something.
# A link would take a privilege, and a program started through one does not find its libraries.
function Get-Launchers($programs, $place, $record) {
  $launchers = @{}
  $folder = Join-Below $place.Dir $programs.Folder
  $binDirs = @($record.links | Where-Object { Test-OurLauncher $_ } | ForEach-Object { [IO.Path]::GetDirectoryName($_) })
  if ($place.BinDir -and $place.BinDir -ne $folder) {
    if (Test-Inside $place.Dir $place.BinDir) { Stop-Install 2 "-BinDir lies inside $($place.Dir), whose programs are in $folder." 'Name that folder, or one outside.' }
    $binDirs += $place.BinDir
  }
  $commands = @(foreach ($name in $programs.Names) {
      $short = $name
      if ($programs.MayShorten) { $short = Get-ShortName $name }
      @{ Name = [IO.Path]::GetFileNameWithoutExtension($short); Path = "$($programs.Folder)/$name" }
    }) + $programs.Commands
  foreach ($binDir in $binDirs | Select-Object -Unique) {
    foreach ($command in $commands) {
      $path = Join-Below $binDir "$($command.Name).cmd"
      if ((Test-Taken $path) -and -not (Test-OurLauncher $path)) {
        Stop-Install 2 "$path exists, and this installer did not put it there." 'Move it away, or name another -BinDir.'
      }
      $null = [IO.Directory]::CreateDirectory($binDir)
      $launchers[$path] = Format-Launcher $binDir (Join-Below $place.Dir $command.Path) $command.Runner
    }
  }
  $launchers
}

# cmd reads its files in a code page that may not have the user's name, so the path is relative where it can be.
function Format-Launcher([string]$binDir, [string]$program, [string]$runner) {
  $start = '%~dp0'
  for ($shared = $binDir; $shared -and -not (Test-Inside $shared $program); $shared = [IO.Path]::GetDirectoryName($shared)) { $start += '..\' }
  if ($shared) { $program = $program.Substring($shared.Length).TrimStart('\', '/') } else { $start = '' }
  if ($program -match '[^ -~]') { Stop-Install 2 "A .cmd file in $binDir cannot name $program, which is not ASCII." 'Leave out -BinDir, or name a folder beside -Dir.' }
  if ($runner) { $runner += ' ' }
  "$(Get-LauncherMark)`r`n@$runner`"$start$($program.Replace('/', '\').Replace('%', '%%'))`" %*`r`n"
}

function Write-Launchers($launchers, $record) {
  foreach ($path in $launchers.Keys) { [IO.File]::WriteAllText($path, $launchers[$path]) }
  foreach ($path in $record.links) {
    if (-not $launchers.ContainsKey($path) -and (Test-OurLauncher $path)) { [IO.File]::Delete($path) }
  }
}

# Adds a folder to the Path in a registry key. Returns whether it was missing.
# Other ways to do this expand the %VARIABLES% in it for good, or copy the system's Path into the user's.
function Add-PathEntry($key, [string]$folder) {
  $entries = @([string]$key.GetValue('Path', '', 'DoNotExpandEnvironmentNames') -split ';' -ne '')
  if (@($entries | ForEach-Object { [Environment]::ExpandEnvironmentVariables($_).TrimEnd('\') }) -contains $folder) { return $false }
  $key.SetValue('Path', ((@($folder) + $entries) -join ';'), 'ExpandString')
  $true
}

function Add-UserPath([string]$folder) {
  $key = [Microsoft.Win32.Registry]::CurrentUser.CreateSubKey('Environment')
  try { if (-not (Add-PathEntry $key $folder)) { return } } finally { $key.Close() }
  # Changing any variable this way tells Explorer to read them all again.
  [Environment]::SetEnvironmentVariable('WAYBILL_PATH_CHANGED', '1', 'User')
  [Environment]::SetEnvironmentVariable('WAYBILL_PATH_CHANGED', [NullString]::Value, 'User')
  Write-Line "Added $folder to your Path. Other terminals see it once they are restarted."
}

# Puts the programs on the Path, or says how to.
function Publish-Programs($programs, $place, [bool]$mayModifyPath) {
  $folder = Join-Below $place.Dir $programs.Folder
  $names = @($programs.Names)
  if ($place.BinDir) { $names += @($programs.Commands | ForEach-Object { $_.Name }) }
  elseif ($programs.Commands) { Write-Line "To run $($programs.Commands[0].Name) by name, install it with -BinDir." }
  elseif (-not $names) { Write-Line "There is no program in $folder." }
  if (-not $names) { return }
  if ($place.BinDir) { $folder = $place.BinDir }
  $separator = [IO.Path]::PathSeparator
  $isOnPath = @($env:PATH -split $separator | ForEach-Object { $_.TrimEnd('\') }) -contains $folder
  if ($mayModifyPath -and -not $folder.Contains(';')) {
    if ($env:GITHUB_PATH) { [IO.File]::AppendAllText($env:GITHUB_PATH, "$folder`n") }
    if (Test-Windows) { Add-UserPath $folder }
    if (-not $isOnPath) { $env:PATH = "$folder$separator$env:PATH" }
  } elseif (-not $isOnPath) {
    Write-Line "To run $($names[0]) by name, add $folder to your Path."
  }
}
