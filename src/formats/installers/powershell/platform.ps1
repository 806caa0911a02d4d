function Test-Windows {
  [IO.Path]::DirectorySeparatorChar -eq '\'
}

# RuntimeInformation is missing from some shells, and PROCESSOR_ARCHITECTURE names the emulated CPU.
function Get-MachineTarget {
  if (${env:ProgramFiles(Arm)}) { return 'windows-arm64' }
  $cpu = $env:PROCESSOR_ARCHITEW6432
  if (-not $cpu) { $cpu = $env:PROCESSOR_ARCHITECTURE }
  if (-not $cpu) { Stop-Install 2 'This script is for Windows.' 'Use install.sh here, or name a Windows target with -Target.' }
  "windows-$cpu".ToLowerInvariant()
}

# The meaning of the first row of a table that has one of the words.
function Find-Row($table, $words) {
  foreach ($meaning in $table.Keys) {
    foreach ($word in $words) { if ($table[$meaning] -contains $word) { return $meaning } }
  }
  ''
}

# The words of a text. A CPU that is written in parts, as x86_64 is, is one word.
function Split-Words([string]$text) {
  $pieces = @($text.ToLowerInvariant() -replace '^(win|windows)[-_](32|64)$', '$1-$2bit' -split '[^a-z0-9]+' -ne '')
  for ($at = 0; $at -lt $pieces.Count; $at += 1 + $more) {
    $more = [Math]::Min(2, $pieces.Count - $at - 1)
    while ($more -gt 0 -and -not (Find-Row $ArchWords (-join $pieces[$at..($at + $more)]))) { $more-- }
    -join $pieces[$at..($at + $more)]
  }
}

# The system and CPU that a text names, and its other words.
function Read-Platform([string]$text) {
  $words = @(Split-Words $text)
  $extra = @($words | Where-Object { $FillerWords -notcontains $_ -and -not ((Find-Row $OsWords $_) + (Find-Row $ArchWords $_)) })
  @{ Os = Find-Row $OsWords $words; Arch = Find-Row $ArchWords $words; Extra = $extra }
}

# How well a build suits a target: lower is better, and nothing is not at all.
function Get-Rank([string]$label, [string]$target) {
  if ($label -eq $target) { return 0 }
  if ($label -eq 'any') { return 1000 }
  $build = Read-Platform $label
  $machine = Read-Platform $target
  # In a name without a CPU, an unknown word may be one.
  if (-not $build.Os -or $build.Os -ne $machine.Os -or (-not $build.Arch -and $build.Extra)) { return }
  $arches = @($machine.Arch) + @($ArchFallbacks["$($machine.Os)-$($machine.Arch)"] | Where-Object { $_ }) + 'universal' + ''
  # Windows 10 on ARM emulates x86 only.
  if ($machine.Arch -eq 'arm64' -and (Test-Windows) -and [Environment]::OSVersion.Version.Build -lt 22000) { $arches = $arches -ne 'amd64' }
  for ($at = 0; $at -lt $arches.Count; $at++) {
    if ($arches[$at] -eq $build.Arch) { return 1 + 2 * $at + [int]($build.Extra.Count -gt 0) }
  }
}

# Those of the items whose Target suits best.
function Select-Best($items, [string]$target) {
  $best = @()
  $least = [int]::MaxValue
  foreach ($item in $items) {
    $rank = Get-Rank $item.Target $target
    if ($null -eq $rank -or $rank -gt $least) { continue }
    if ($rank -lt $least) { $best = @() }
    $least = $rank
    $best += $item
  }
  $best
}

function Select-Archive($archives, [string]$target, [string]$version) {
  $best = @(Select-Best $archives $target)
  if ($best.Count -eq 1) { return $best[0] }
  if ($best) { Stop-Install 2 "Several archives suit ${target}: $($best.Target -join ', ')." 'Name one of them with -Target.' }
  $offered = @($archives | ForEach-Object { $_.Target }) -join ', '
  if (-not $offered) { $offered = 'none' }
  Stop-Install 2 "$($Release.Name) $version has no archive for $target that this script can unpack. It has: $offered." `
    'Name a target that runs here with -Target, or use waybill install.'
}
