function Format-Url([string]$url) {
  $url -replace '//[^/]*@', '//' -replace '[?#].*'
}

function Test-Url([string]$url) {
  $uri = $url -as [Uri]
  if (-not $uri -or -not $uri.IsAbsoluteUri) { return $false }
  $uri.Scheme -eq 'https' -or ($uri.Scheme -eq 'http' -and ($run.AllowHttp -or $uri.IsLoopback))
}

# Get-FileHash is in a module that sometimes fails to load in PowerShell 5.1.
function Get-Sha256([IO.Stream]$stream) {
  try { [BitConverter]::ToString([Security.Cryptography.SHA256]::Create().ComputeHash($stream)).Replace('-', '').ToLowerInvariant() }
  finally { $stream.Dispose() }
}

# Copies up to $most bytes into a new file, and returns how many there were.
function Save-Stream([IO.Stream]$stream, [string]$path, [long]$most) {
  $buffer = [byte[]]::new([Math]::Min($most, [long]262144))
  [long]$total = 0
  $file = [IO.File]::Create($path)
  try {
    while ($total -lt $most) {
      $read = $stream.Read($buffer, 0, [Math]::Min($most - $total, [long]$buffer.Length))
      if ($read -eq 0) { break }
      $file.Write($buffer, 0, $read)
      $total += $read
      Update-Lock
    }
  } finally { $file.Dispose() }
  $total
}

# Invoke-WebRequest is slow in PowerShell 5.1, may ask questions there, and sets no limit on a reply.
function Get-Response([Uri]$uri) {
  $request = [Net.WebRequest]::CreateHttp($uri)
  $request.AllowAutoRedirect = $false
  $request.Timeout = 60000
  $request.ReadWriteTimeout = 60000
  $request.UserAgent = 'waybill-installer'
  if ($uri.UserInfo) {
    $login = [Text.Encoding]::UTF8.GetBytes([Uri]::UnescapeDataString($uri.UserInfo))
    $request.Headers['Authorization'] = 'Basic ' + [Convert]::ToBase64String($login)
  }
  # Older .NET offers only TLS 1.0 unless the system chooses (0). The setting holds for the whole process.
  $protocols = [Net.ServicePointManager]::SecurityProtocol
  try {
    if ([int]$protocols -ne 0) { [Net.ServicePointManager]::SecurityProtocol = [int]$protocols -bor 3072 }
    $request.GetResponse()
  } catch [Net.WebException] {
    $failure = $_.Exception
    while ($failure -isnot [Net.WebException]) { $failure = $failure.InnerException }
    if (-not $failure.Response) { throw }
    $failure.Response
  } finally {
    [Net.ServicePointManager]::SecurityProtocol = $protocols
  }
}

# One attempt to save up to $most bytes. Returns the last HTTP status.
function Request-File([Uri]$uri, [string]$path, [long]$most) {
  for ($hops = 0; $hops -le $Limits.Redirects; $hops++) {
    $response = Get-Response $uri
    try {
      $status = [int]$response.StatusCode
      if ($status -eq 200) {
        $saved = Save-Stream $response.GetResponseStream() $path $most
        if ($saved -lt $most -and $saved -lt $response.ContentLength) { throw 'the reply was cut short' }
      }
      $location = $response.Headers['Location']
      if (301, 302, 303, 307, 308 -notcontains $status -or -not $location) { return $status }
    } finally { $response.Close() }
    $next = [Uri]::new($uri, [string]$location)
    if ($next.Scheme -ne 'https' -and ($uri.Scheme -eq 'https' -or -not (Test-Url $next.AbsoluteUri))) {
      Stop-Install 3 "$(Format-Url $uri.AbsoluteUri) redirects to plain http." 'Name an https address with -From.'
    }
    $uri = $next
  }
  Stop-Install 3 "$(Format-Url $uri.AbsoluteUri) redirects more than $($Limits.Redirects) times." 'Check the address.'
}

# Downloads a file of the release and returns its path, or nothing if the server has no such file.
# Any other trouble ends the run: an outage must not change which file is believed.
function Save-File([string]$from, [string]$name, [long]$limit, [long]$size = 0) {
  $path = [IO.Path]::Combine($run.Temp, $name)
  if ($size) { $limit = $size }
  foreach ($pause in 1, 2, 4, 0) {
    $status = 0
    try {
      # Object stores read a plus as a space.
      $status = Request-File "$from/$($name.Replace('+', '%2B'))" $path ($limit + 1)
      $cause = "HTTP $status"
    } catch {
      if ($run.ExitCode) { throw }
      $cause = $_.Exception.GetBaseException().Message
    }
    if ($status -eq 200) {
      if ([IO.FileInfo]::new($path).Length -le $limit) { return $path }
      if ($size) { Stop-Install 1 "$name is longer than the $size bytes that were released." 'Nothing was installed. Check the address, or tell the publisher.' }
      Stop-Install 2 "$name is longer than the limit of $limit bytes." 'Nothing was installed. Check the address.'
    }
    # Object stores answer 403 for what they do not have.
    if (403, 404, 410 -contains $status) { return }
    if ($pause -eq 0 -or ($status -ne 0 -and $status -lt 500 -and 408, 429 -notcontains $status)) { break }
    Write-Line "Getting $name failed. Trying again in $pause s."
    Start-Sleep -Seconds $pause
  }
  Stop-Install 3 "$name could not be downloaded from $(Format-Url $from) ($cause)." 'Check the address and the network, and run again.'
}

function Assert-Hash([string]$path, [string]$expected) {
  $actual = Get-Sha256 ([IO.File]::OpenRead($path))
  if ($actual -eq $expected) { return }
  Stop-Install 1 "$([IO.Path]::GetFileName($path)) has the SHA-256 $actual, but should have $expected." `
    'Nothing was installed. If this happens again, tell the publisher.'
}

function Save-Archive($archive) {
  Write-Line "Downloading $($archive.Name)."
  $path = Save-File $archive.From $archive.Name $Limits.Download $archive.Size
  if (-not $path) {
    Stop-Install 1 "$(Format-Url $archive.From) has no $($archive.Name)." 'Check -From and -Version. For a private repository or bucket, use waybill install.'
  }
  Assert-Hash $path $archive.Hash
  Write-Line "Its SHA-256 is the one in $($archive.HashSource)."
  $path
}
