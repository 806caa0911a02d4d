# .NET Framework has no tar reader, and Windows has had tar.exe only since 2018.

function Read-Bytes([IO.Stream]$stream, [long]$count) {
  if ($count -gt 1048576) { throw [IO.InvalidDataException]::new('a header is too long') }
  $bytes = [byte[]]::new($count)
  for ($at = 0; $at -lt $count; $at += $read) {
    $read = $stream.Read($bytes, $at, $count - $at)
    if ($read -eq 0) { throw [IO.InvalidDataException]::new('it is cut short') }
  }
  , $bytes
}

function Read-Text([IO.Stream]$stream, [long]$count) {
  Get-Field (Read-Bytes $stream $count) 0 $count
}

function Get-Field([byte[]]$bytes, [int]$at, [int]$length) {
  [Text.Encoding]::UTF8.GetString($bytes, $at, $length) -replace '(?s)\x00.*'
}

function Get-Number([byte[]]$header, [int]$at, [int]$length) {
  $digits = (Get-Field $header $at $length).Trim()
  if ($digits -notmatch '^[0-7]+$') { throw [IO.InvalidDataException]::new('a header is damaged') }
  [Convert]::ToInt64($digits, 8)
}

function Expand-Tar([IO.Stream]$stream, $tree) {
  # What pax and GNU headers say about the entry after them.
  $next = @{}
  while ($true) {
    $header = Read-Bytes $stream 512
    if ($header[0] -eq 0 -and $header[148] -eq 0) { return }
    $size = Get-Number $header 124 12
    $name = Get-Field $header 0 100
    $prefix = Get-Field $header 345 155
    if ($prefix -and (Get-Field $header 257 6) -ceq 'ustar') { $name = "$prefix/$name" }
    $entry = @{ path = $name; linkpath = Get-Field $header 157 100; size = $size }
    $type = Get-Field $header 156 1
    if ($type -cnotmatch '[xgLK]') {
      foreach ($key in $next.Keys) { $entry[$key] = $next[$key] }
      $next = @{}
      $size = [long]$entry.size
    }
    switch -Regex -CaseSensitive ($type) {
      'x' { foreach ($line in (Read-Text $stream $size) -split "`n") { if ($line -cmatch '^\d+ (path|linkpath|size)=(.*)') { $next[$Matches[1]] = $Matches[2] } } }
      'g' { $null = Read-Bytes $stream $size }
      'L' { $next.path = Read-Text $stream $size }
      'K' { $next.linkpath = Read-Text $stream $size }
      '^[07]?$' { Add-File $tree $entry.path $stream $size (((Get-Number $header 100 8) -band 64) -ne 0) }
      '[12]' { Add-Link $tree $entry.path $entry.linkpath ($type -eq '1') }
      '5' { $null = Add-Entry $tree $entry.path 'folder' }
      # Devices and pipes are left out.
      '[346]' { }
      default { throw [IO.InvalidDataException]::new("an entry has the unknown type $type") }
    }
    $null = Read-Bytes $stream ((512 - $size % 512) % 512)
  }
}
