function Get-TextHash([string]$text, [int]$length) {
  (Get-Sha256 ([IO.MemoryStream]::new([Text.Encoding]::UTF8.GetBytes($text)))).Substring(0, $length)
}

# The lock that waybill install takes: leave a claim, and step back if there is another that lives.
# Its holder then clears up after any run that was killed.
function Lock-Folder($place) {
  $null = [IO.Directory]::CreateDirectory($place.Parent)
  $scope = '.waybill-lock.' + (Get-TextHash ([IO.Path]::GetFileName($place.Dir).Normalize().ToLowerInvariant()) 8)
  $machine = Get-TextHash "$([Net.Dns]::GetHostName())`n`n" 12
  for ($round = 0; -not [IO.File]::Exists($run.Claim); $round++) {
    $claim = Join-Below $place.Parent "$scope.$machine.$PID.0.$(Get-TextHash ([Guid]::NewGuid()) 8)"
    [IO.File]::WriteAllText($claim, '')
    $rivals = @([IO.Directory]::GetFiles($place.Parent, "$scope.*") | Where-Object { $_ -ne $claim -and (Test-Claim $_ $machine) })
    if (-not $rivals) { $run.Claim = $claim; break }
    [IO.File]::Delete($claim)
    if ($round -eq 0) { Write-Line "Waiting for another run to finish with $($place.Dir)." }
    if ($round -ge 600) { Stop-Install 3 "Another run is still using $($place.Dir)." 'Wait for it to end, and run again.' }
    Start-Sleep -Milliseconds (Get-Random -Minimum 500 -Maximum 1500)
  }
  Restore-Folder $place
}

# Whether a claim's owner lives: it keeps its claim fresh, and is not known to have ended. If not, the claim goes.
function Test-Claim([string]$path, [string]$machine) {
  $hasEnded = $path -match "\.$machine\.(\d{1,9})\.\d+\.\w+$" -and -not (Get-Process -Id $Matches[1] -ErrorAction Ignore)
  if (-not $hasEnded -and [IO.File]::GetLastWriteTimeUtc($path) -gt [DateTime]::UtcNow.AddMinutes(-1)) { return $true }
  [IO.File]::Delete($path)
  $false
}

function Update-Lock {
  if (-not $run.Claim -or $run.NextTouch -gt [DateTime]::UtcNow) { return }
  $run.NextTouch = [DateTime]::UtcNow.AddSeconds(5)
  if ([IO.File]::Exists($run.Claim)) { [IO.File]::SetLastWriteTimeUtc($run.Claim, [DateTime]::UtcNow) }
}

# What cannot be cleared away now, the next run clears. It must not hide how this one went.
function Unlock-Folder($place) {
  if (-not [IO.File]::Exists($run.Claim)) { return }
  $code = $run.ExitCode
  try { Restore-Folder $place } catch { Write-Line "The next run will clear up $($place.Work)." }
  $run.ExitCode = $code
  [IO.File]::Delete($run.Claim)
}
