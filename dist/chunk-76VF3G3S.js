const require=process.getBuiltinModule;
import{BUILD_FILES,BUILD_SCRIPTS,MEANINGFUL_FOLDER,NOT_A_PROGRAM,OTHER_FOLDERS,folderName}from"./chunk-QVZB63HR.js";import{MAC_ATTRIBUTES}from"./chunk-NTGVJTJR.js";import{ACCESSORY_WORDS,ANYWHERE_WORDS,FILLER_WORDS,INSTALLER_WORDS,SOURCE_WORDS,SYSTEM_EXTENSIONS,VARIANT_WORDS}from"./chunk-QDK23HEU.js";import{checkUrl,displayUrl}from"./chunk-GELYLRJD.js";import{ANY_TARGET,ARCH_FALLBACKS,
ARCH_WORDS,ARCH_WORDS_BY_OS,DISTRIBUTIONS,LIBC_WORDS,LIMITS,OS_WORDS,POST_RELEASE_WORDS,PRERELEASE_WORDS,RECORD_NAME,STABLE_WORDS,VAGUE_ARCH_WORDS,defineErrors,parseTarget,quote,shellWord}from"./chunk-CZJZWVAS.js";var POWERSHELL_BODY=`# Exit codes: 1 a hash does not match, 2 wrong options, 3 the network or the disk failed.

function Write-Usage {
  Write-Host @"
Installs $($Release.Name) $($Release.Version) after checking its SHA-256.

  -Dir FOLDER       Where the contents land. Default: ~\\.local\\opt\\$($Release.Name)
  -BinDir FOLDER    Where to write a .cmd file that starts each program
  -Target TARGET    Install for this target, such as windows-arm64. Default: this machine
  -Version VERSION  Install this version, even if a newer one is installed
  -From URL         The release's folder, if it is served elsewhere
  -AllowHttp        Accept plain http from other machines
  -NoModifyPath     Leave the user's Path alone. With -Dir it is never changed

Without saving the script: & ([scriptblock]::Create((irm URL))) -Dir FOLDER
With irm URL | iex, set variables such as $($Release.VariablePrefix)DIR and $($Release.VariablePrefix)BIN_DIR.
"@
}

function Write-Line([string]$text) {
  Write-Host ($text -replace '\\p{Cc}', '?')
}

function Stop-Install([int]$code, [string]$cause, [string]$remedy) {
  $run.ExitCode = $code
  throw (($cause -replace '\\p{Cc}', '?') + "\`n  " + $remedy)
}

# A param block would leave its variables behind under iex, and would read -Version 1.10 as the number 1.1.
function Read-Options($words) {
  $variables = @{
    Dir = 'DIR'; BinDir = 'BIN_DIR'; Target = 'TARGET'; Version = 'VERSION'; From = 'FROM'
    AllowHttp = 'ALLOW_HTTP'; NoModifyPath = 'NO_MODIFY_PATH'
  }
  $switches = 'AllowHttp', 'NoModifyPath'
  $options = @{}
  foreach ($name in $variables.Keys) {
    $value = [string](Get-Content -LiteralPath "Env:$($Release.VariablePrefix)$($variables[$name])" -ErrorAction Ignore)
    if ($switches -contains $name) { $options[$name] = $value -notmatch '^(|0|false|no)$' } else { $options[$name] = $value }
  }
  for ($at = 0; $at -lt $words.Count; $at++) {
    $word = [string]$words[$at]
    $name = $word -replace '-|:$'
    if ($word -match '^(--?help|-h|-\\?)$') { return @{ Help = $true } }
    if ($word -notmatch '^-' -or -not $variables.ContainsKey($name)) {
      Stop-Install 2 "There is no option \`"$word\`"." 'Run with -Help to see the options.'
    }
    $value = [string]$words[$at + 1]
    if ($switches -notcontains $name) {
      if ($value -match '^(-|$)') { Stop-Install 2 "$word needs a value." 'Run with -Help to see the options.' }
      if ($value -match '\\p{Cc}') { Stop-Install 2 "The value of $word holds a control character." 'Type it again.' }
      $options[$name] = $value
      $at++
    } elseif ($value -match '^(true|false)$') {
      $options[$name] = $value -eq 'true'
      $at++
    } else {
      $options[$name] = $true
    }
  }
  $options
}

function Assert-FullLanguage {
  if ($ExecutionContext.SessionState.LanguageMode -eq 'FullLanguage') { return }
  $files = foreach ($archive in $Release.Archives) { "$($Release.DownloadUrl)/$($Release.TagPath)/$($archive.Name)  $($archive.Hash)" }
  Stop-Install 2 'PowerShell runs in constrained language mode here, in which this script cannot work.' \`
    ((@('Download the archive yourself, and compare its SHA-256:') + $files) -join "\`n  ")
}

# The version to install, and the tags and folders under which it may be served.
function Select-Release($options) {
  $version = $Release.Version
  if ($options.Version) {
    $version = $options.Version -replace '.*[@/]'
    if ($version.StartsWith($Release.TagPrefix, 'Ordinal')) { $version = $version.Substring($Release.TagPrefix.Length) }
    $version = $version -replace '^v'
  }
  $tags = @($Release.Tag)
  $paths = @($Release.TagPath)
  if ($version -cne $Release.Version) {
    if ($version -notmatch '^[0-9][0-9A-Za-z._+!-]*$') {
      Stop-Install 2 "\`"$($options.Version)\`" is not a version." "Write it like $($Release.Version)."
    }
    # Projects add or drop the "v" of their tags.
    $marks = '', 'v'
    if ($Release.TagPrefix -cmatch 'v$') { $marks = 'v', '' }
    $tags = @($marks | ForEach-Object { ($Release.TagPrefix -creplace 'v$') + $_ + $version })
    $paths = @($marks | ForEach-Object { ($Release.TagPrefixPath -creplace 'v$') + $_ + $version.Replace('+', '%2B') })
  }
  $folders = @($paths | ForEach-Object { "$($Release.DownloadUrl)/$_" })
  if ($options.From) { $folders = @($options.From.TrimEnd('/')) }
  if (-not (Test-Url $folders[0])) {
    Stop-Install 2 "\`"$(Format-Url $folders[0])\`" is not an https address." 'Use https, or -AllowHttp on a network that you trust.'
  }
  @{ Version = $version; Tags = $tags; Folders = $folders }
}

function Install-Release($words) {
  Assert-FullLanguage
  $options = Read-Options $words
  if ($options.Help) { Write-Usage; return }
  $run.AllowHttp = $options.AllowHttp
  $wanted = Select-Release $options
  $target = $options.Target
  if (-not $target -or $target -eq 'auto') { $target = Get-MachineTarget }
  $place = Select-Place $options
  $null = Read-Record $place $wanted.Version $options.Version
  $run.Temp = [IO.Path]::Combine([IO.Path]::GetTempPath(), "install.$([Guid]::NewGuid())")
  $null = [IO.Directory]::CreateDirectory($run.Temp)
  try {
    # What a killed run set aside comes back first, whatever becomes of the download.
    if ([IO.Directory]::Exists($place.Old)) { Lock-Folder $place }
    $archive = Find-Archive $wanted $target
    $file = Save-Archive $archive

    Lock-Folder $place
    $record = Read-Record $place $wanted.Version $options.Version
    Expand-Release $file $archive $place
    $paths = @(Get-TreePaths $place.New)
    $programs = Find-Programs $paths $archive $target
    $programs.Commands = @(Find-Commands $place.New $paths $programs)
    # Windows cannot start such a script by its name, so it needs a .cmd file even if none was asked for.
    if ($programs.Commands -and -not $options.Dir -and -not $place.BinDir) { $place.BinDir = Resolve-Folder '~/.local/bin' }
    $launchers = Get-Launchers $programs $place $record
    Write-Record $place $wanted.Version $archive $paths $launchers.Keys
    if ($record) { Copy-OwnFiles $place $record.paths }
    Switch-Folder $place
    Write-Launchers $launchers $record
  } finally {
    Unlock-Folder $place
    Remove-Tree $run.Temp
  }
  Write-Line "Installed $($Release.Name) $($wanted.Version) in $($place.Dir)."
  Publish-Programs $programs $place (-not $options.Dir -and -not $options.NoModifyPath)
}

function Invoke-Installer($words) {
  # These hold for this function only, whatever the caller has set.
  Set-StrictMode -Off
  $ErrorActionPreference = 'Stop'
  $PSDefaultParameterValues = @{}
  $WhatIfPreference = $false
  $run = @{ ExitCode = 0 }
  try {
    $null = Install-Release $words
    $global:LASTEXITCODE = 0
  } catch {
    $message = $_.Exception.Message
    if ($run.ExitCode -eq 0) {
      $run.ExitCode = 3
      $message = $_.Exception.GetBaseException().Message + "\`n  Check the free space and that you may write there, or name another -Dir."
    }
    # Only a script file has a File. Under iex, exit would close the user's window.
    if ({}.File) {
      if ($ExecutionContext.SessionState.LanguageMode -eq 'FullLanguage') { [Console]::Error.WriteLine("error: $message") } else { Write-Host "error: $message" }
      exit $run.ExitCode
    }
    $global:LASTEXITCODE = $run.ExitCode
    throw $message
  }
}

function Test-Windows {
  [IO.Path]::DirectorySeparatorChar -eq '\\'
}

# RuntimeInformation is missing from some shells, and PROCESSOR_ARCHITECTURE names the emulated CPU.
function Get-MachineTarget {
  if (\${env:ProgramFiles(Arm)}) { return 'windows-arm64' }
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
  if ($best) { Stop-Install 2 "Several archives suit \${target}: $($best.Target -join ', ')." 'Name one of them with -Target.' }
  $offered = @($archives | ForEach-Object { $_.Target }) -join ', '
  if (-not $offered) { $offered = 'none' }
  Stop-Install 2 "$($Release.Name) $version has no archive for $target that this script can unpack. It has: $offered." \`
    'Name a target that runs here with -Target, or use waybill install.'
}

# Versions are in the order of semver, PEP 440 and Maven.
# Each becomes a key that sorts as text: its numbers, then 0 for a prerelease, 1 for a release or 2 for a post-release,
# then its parts. Among those, 0 is "dev", 1 the end, 2 a number and 3 a word.
function Compare-Version([string]$a, [string]$b) {
  [string]::CompareOrdinal((Get-VersionKey $a), (Get-VersionKey $b))
}

function Get-VersionKey([string]$version) {
  $null = $version.ToLowerInvariant() -match '^((?<epoch>\\d+)!)?(?<core>\\d{4}-\\d\\d-\\d\\d|\\d+(\\.\\d+)*|)(?<rest>[^+]*)'
  $parts = $Matches
  $numbers = @($parts['epoch']) + ($parts['core'] -replace '(^|[.-])0+([.-]0+)*$' -split '[.-]' -ne '')
  (-join ($numbers | ForEach-Object { Get-NumberKey $_ })) + ' ' + (Get-QualifierKey $parts['rest']) + '1'
}

function Get-NumberKey([string]$digits) {
  '2{0:d3}{1}' -f $digits.TrimStart('0').Length, $digits.TrimStart('0')
}

function Get-WordKey([string]$word, [string]$otherwise) {
  if ($PrereleaseWords.Contains($word)) { "3$($PrereleaseWords[$word]) " } else { "3$otherwise " }
}

function Get-QualifierKey([string]$text) {
  if (-not $text -or $StableWords -contains ($text -replace '^[._-]')) { return '1' }
  $pattern = ''
  foreach ($words in (@($PrereleaseWords.Keys) + 'pre' + 'preview'), $PostReleaseWords, ('dev', 'snapshot')) {
    # Longest first, or cr2 would be read as c and r2.
    $pattern += '(?:[._-]?({0})[._-]?(\\d*))?' -f (($words | Sort-Object Length -Descending) -join '|')
  }
  $pre = $post = $dev = ''
  if ($text -match "^$pattern$") {
    if ($Matches[1]) { $pre = (Get-WordKey $Matches[1] 'rc') + (Get-NumberKey $Matches[2]) }
    if ($Matches[3]) { $post = Get-NumberKey $Matches[4] }
    if ($Matches[5]) { $dev = '0' + (Get-NumberKey $Matches[6]) }
  }
  if (-not $pre -and $post -and $text -notmatch '^-v') { return "2$post$dev" }
  if ($text -match '^-') { return '0' + (Get-SemverKey $text.Substring(1)) }
  if ($post) { $post = "3post $post" }
  "0$pre$post$dev"
}

function Get-SemverKey([string]$text) {
  $keys = foreach ($part in $text -replace '(?<=.\\d)-snapshot$' -split '\\.') {
    if ($part -match '^\\d+$') { Get-NumberKey $part }
    elseif ($part -match '^([a-z]+)-?(\\d+)$') { (Get-WordKey $Matches[1] $Matches[1]) + (Get-NumberKey $Matches[2]) }
    else { "3$($part -replace '^cr$', 'rc') " }
  }
  if ($text -match '.\\d-snapshot$') { (-join $keys) + '0' } else { -join $keys }
}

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
  Stop-Install 1 "$([IO.Path]::GetFileName($path)) has the SHA-256 $actual, but should have $expected." \`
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
  Stop-Install 1 "$(Format-Url $wanted.Folders[0]) has no checksum for $($Release.Name) $version." \`
    'Check the version and the address. If that release names its files in another way, use waybill install.'
}

# The hashes in a checksum file, by name. Empty if the server has no such file.
function Read-Checksums([string]$from, [string]$source) {
  $hashes = [Collections.Generic.Dictionary[string, string]]::new()
  $path = Save-File $from $source $Limits.Checksums
  if (-not $path) { return $hashes }
  foreach ($line in [IO.File]::ReadAllLines($path)) {
    if ($line -notmatch '^\\s*(SHA256\\s+)?(?<hash>[0-9a-f]{64})(\\s+\\*?(?<name>\\S+))?\\s*$' -and
      $line -notmatch '^\\s*SHA(2-)?256 ?\\((?<name>.*)\\) ?= ?(?<hash>[0-9a-f]{64})\\s*$') { continue }
    $hash = $Matches['hash'].ToLowerInvariant()
    # A release has no folders, so any in a name are those of the build machine.
    $name = $Matches['name'] -replace '.*[/\\\\]'
    if (-not $name) { $name = $source -replace '\\.sha256$' }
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
    if ('archive', 'file' -notcontains $asset.kind -or $asset.name -notmatch '^[\\w+][\\w.+-]*$' -or $asset.name -notmatch $Patterns.Readable) { continue }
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

function Join-Below([string]$folder, [string]$path) {
  [IO.Path]::Combine($folder, $path.TrimStart('/').Replace([char]'/', [IO.Path]::DirectorySeparatorChar))
}

function Test-Inside([string]$folder, [string]$path) {
  ($path.Replace('\\', '/') + '/').StartsWith($folder.Replace('\\', '/').TrimEnd('/') + '/', 'OrdinalIgnoreCase')
}

# A path made absolute. The working folder of .NET is not that of PowerShell.
function Resolve-Folder([string]$path) {
  if ($path -match '^~([/\\\\]|$)') {
    $userFolder = $env:USERPROFILE
    if (-not $userFolder) { $userFolder = $env:HOME }
    if (-not $userFolder) { Stop-Install 2 'USERPROFILE is not set, so there is no default folder.' 'Name one with -Dir.' }
    $path = Join-Below $userFolder $path.Substring(1).Replace('\\', '/')
  }
  $path = [IO.Path]::GetFullPath([IO.Path]::Combine((Get-Location -PSProvider FileSystem).ProviderPath, $path))
  if ($path -ne [IO.Path]::GetPathRoot($path)) { $path = $path.TrimEnd('\\', '/') }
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
      Stop-Install 3 "A run was stopped while it replaced $($place.Dir), and something else has filled that place since." \`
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

function Get-TextHash([string]$text, [int]$length) {
  (Get-Sha256 ([IO.MemoryStream]::new([Text.Encoding]::UTF8.GetBytes($text)))).Substring(0, $length)
}

# The lock that waybill install takes: leave a claim, and step back if there is another that lives.
# Its holder then clears up after any run that was killed.
function Lock-Folder($place) {
  $null = [IO.Directory]::CreateDirectory($place.Parent)
  $scope = '.waybill-lock.' + (Get-TextHash ([IO.Path]::GetFileName($place.Dir).Normalize().ToLowerInvariant()) 8)
  $machine = Get-TextHash "$([Net.Dns]::GetHostName())\`n\`n" 12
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
  $hasEnded = $path -match "\\.$machine\\.(\\d{1,9})\\.\\d+\\.\\w+$" -and -not (Get-Process -Id $Matches[1] -ErrorAction Ignore)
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
  '"' + [regex]::Replace(($text -replace '[\\\\"]', '\\$0'), '[\\x00-\\x1f]', { '\\u{0:x4}' -f [int]$args[0].Value[0] }) + '"'
}

function Format-JsonList([string]$key, [string[]]$items) {
  [Array]::Sort($items, [StringComparer]::Ordinal)
  "  \`"$key\`": [\`n" + (($items | ForEach-Object { '    ' + (Format-JsonString $_) }) -join ",\`n") + "\`n  ]"
}

# install.sh reads the record by lines, so this layout is part of the format. ConvertTo-Json has another in PowerShell 5.1.
function Write-Record($place, [string]$version, $archive, $paths, $links) {
  $texts = [ordered]@{ name = $Release.Name; version = $version; tag = $archive.Tag; asset = $archive.Name; hash = $archive.Hash }
  $fields = @("  \`"installVersion\`": $($Release.RecordVersion)")
  $fields += $texts.Keys | ForEach-Object { "  \`"$_\`": $(Format-JsonString $texts[$_])" }
  $fields += Format-JsonList 'paths' $paths
  if ($links.Count) { $fields += Format-JsonList 'links' @($links) }
  [IO.File]::WriteAllText((Join-Below $place.New $Release.RecordName), "{\`n$($fields -join ",\`n")\`n}\`n")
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

# Fills $place.New from the checked file. Expand-Archive fails on brackets in a path, and checks no names.
function Expand-Release([string]$file, $archive, $place) {
  $tree = @{ Asset = $archive.Name; Root = Join-Below $place.Work 'unpacked'; Entries = 0; Bytes = [long]0; Kinds = @{}; Links = @{} }
  $null = [IO.Directory]::CreateDirectory($tree.Root)
  $stream = [IO.File]::OpenRead($file)
  try {
    switch -Regex ($archive.Name) {
      '\\.zip$' { Expand-Zip $stream $tree }
      '\\.tar$' { Expand-Tar $stream $tree }
      '\\.(tar\\.gz|tgz)$' { Expand-Tar ([IO.Compression.GZipStream]::new($stream, [IO.Compression.CompressionMode]::Decompress)) $tree }
      '\\.exe$' { Add-File $tree (Get-ShortName $archive.Name) $stream $stream.Length $true }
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
  Stop-Install 1 "$($tree.Asset) holds \`"$name\`", which $why." 'Nothing was installed. Tell the publisher.'
}

# Checks an entry's name, makes the folders around it, and returns its path in the tree, with slashes.
function Add-Entry($tree, [string]$name, [string]$kind, [long]$size = 0) {
  $tree.Entries++
  $tree.Bytes += $size
  if ($tree.Entries -gt $Limits.Entries -or $tree.Bytes -gt $Limits.Bytes) {
    Stop-Install 2 "$($tree.Asset) holds more than $($Limits.Entries) entries or $($Limits.Bytes) bytes." 'If it is the right file, unpack it with another tool.'
  }
  $parts = @($name -split '[/\\\\]' | Where-Object { $_ -and $_ -ne '.' })
  if ($name -match '^([/\\\\]|[a-z]:)' -or $parts -contains '..') { Stop-Entry $tree $name 'leads out of the folder' }
  if ($parts -match '[<>:"|?*\\x00-\\x1f]|[. ]$|^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\\.|$)' -or (-not $parts -and $kind -ne 'folder')) {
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
  if ($target -match '^([/\\\\]|[a-z]:)') { Stop-Entry $tree $name 'leads out of the folder' }
  foreach ($part in $target -split '[/\\\\]' -notmatch '^\\.?$') {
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
      Stop-Install 2 "$($tree.Asset) holds the link \`"$($link.Substring(1))\`", which does not lead to a file." 'Use waybill install, which can make links.'
    }
    $source = [IO.FileInfo]::new((Join-Below $tree.Root $original))
    $null = Add-Entry $tree '' 'folder' $source.Length
    $null = $source.CopyTo((Join-Below $tree.Root $link))
  }
}

function Expand-Zip([IO.Stream]$stream, $tree) {
  Add-Type -AssemblyName System.IO.Compression
  foreach ($entry in [IO.Compression.ZipArchive]::new($stream).Entries) {
    if ($entry.FullName -match '[/\\\\]$') { $null = Add-Entry $tree $entry.FullName 'folder'; continue }
    $mode = $entry.ExternalAttributes -shr 16
    $content = $entry.Open()
    try {
      if (($mode -band 0xF000) -eq 0xA000) { Add-Link $tree $entry.FullName (Read-Text $content $entry.Length) $false }
      else { Add-File $tree $entry.FullName $content $entry.Length (($mode -band 64) -ne 0) }
    } finally { $content.Dispose() }
  }
}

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
  [Text.Encoding]::UTF8.GetString($bytes, $at, $length) -replace '(?s)\\x00.*'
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
      'x' { foreach ($line in (Read-Text $stream $size) -split "\`n") { if ($line -cmatch '^\\d+ (path|linkpath|size)=(.*)') { $next[$Matches[1]] = $Matches[2] } } }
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

# A program's name without the version and platform: tool-1.2-windows-amd64.exe gives tool.exe.
function Get-ShortName([string]$name) {
  $stem = [IO.Path]::GetFileNameWithoutExtension($name)
  $start = 1
  if ($stem.StartsWith($Release.Name, 'OrdinalIgnoreCase')) { $start = $Release.Name.Length }
  foreach ($mark in [regex]::Matches($stem, '[-_.]')) {
    $rest = $stem.Substring($mark.Index + 1)
    $first = Read-Platform @(Split-Words $rest)[0]
    if ($mark.Index -lt $start -or -not ($rest -match '^v?\\d+\\.\\d' -or $first.Os -or $first.Arch)) { continue }
    return ($stem.Substring(0, $mark.Index) + [IO.Path]::GetExtension($name)).ToLowerInvariant()
  }
  $name
}

# The Folder that holds the programs, and their Names. That is bin or the top, but other tools keep the folders of the build.
function Find-Programs($paths, $archive, [string]$target) {
  $files = foreach ($path in $paths -match '\\.(exe|com|cmd|bat)$') {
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
  foreach ($command in $table | Where-Object { $_.Value -is [string] -and $_.Name -cmatch '^\\w[\\w.+-]*$' }) {
    if (@($programs.Names) -replace '\\.[^.]*$' -contains $command.Name) { continue }
    $path = $command.Value -replace '^(\\./)+'
    if ($paths -cnotcontains $path -or -not [IO.File]::Exists((Join-Below $root $path))) { continue }
    $stream = [IO.File]::OpenRead((Join-Below $root $path))
    $start = [byte[]]::new(200)
    try { $null = $stream.Read($start, 0, $start.Length) } finally { $stream.Dispose() }
    $runner = ''
    if ([Text.Encoding]::ASCII.GetString($start) -match '^#! *\\S*/(env +(-S +)?)?(?<runner>\\w[\\w .=-]*)') { $runner = $Matches['runner'].Trim() }
    elseif ($path -match '\\.[cm]?js$') { $runner = 'node' }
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
  for ($shared = $binDir; $shared -and -not (Test-Inside $shared $program); $shared = [IO.Path]::GetDirectoryName($shared)) { $start += '..\\' }
  if ($shared) { $program = $program.Substring($shared.Length).TrimStart('\\', '/') } else { $start = '' }
  if ($program -match '[^ -~]') { Stop-Install 2 "A .cmd file in $binDir cannot name $program, which is not ASCII." 'Leave out -BinDir, or name a folder beside -Dir.' }
  if ($runner) { $runner += ' ' }
  "$(Get-LauncherMark)\`r\`n@$runner\`"$start$($program.Replace('/', '\\').Replace('%', '%%'))\`" %*\`r\`n"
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
  if (@($entries | ForEach-Object { [Environment]::ExpandEnvironmentVariables($_).TrimEnd('\\') }) -contains $folder) { return $false }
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
  $isOnPath = @($env:PATH -split $separator | ForEach-Object { $_.TrimEnd('\\') }) -contains $folder
  if ($mayModifyPath -and -not $folder.Contains(';')) {
    if ($env:GITHUB_PATH) { [IO.File]::AppendAllText($env:GITHUB_PATH, "$folder\`n") }
    if (Test-Windows) { Add-UserPath $folder }
    if (-not $isOnPath) { $env:PATH = "$folder$separator$env:PATH" }
  } elseif (-not $isOnPath) {
    Write-Line "To run $($names[0]) by name, add $folder to your Path."
  }
}
`,SHELL_BODY=`# Exit codes: 1 a hash or signature does not match, 2 wrong options, 3 the network or the disk failed.

usage() {
  cat <<USAGE
Installs $NAME $VERSION after checking its SHA-256.

  --dir FOLDER       Where the contents land. Default: ~/.local/opt/$NAME
  --bin-dir FOLDER   Where to link the programs. Default: ~/.local/bin, or nowhere with --dir
  --target TARGET    Install for this target, such as linux-amd64. Default: this machine
  --version VERSION  Install this version, even if a newer one is installed
  --key FILE         Require a good signature by a key in this file. May be repeated
  --from URL         The release's folder, if it is served elsewhere
  --allow-http       Accept plain http from other machines

Through a pipe: curl -fsSL URL | sh -s -- --dir FOLDER
USAGE
}

say() {
  case $1 in *[[:cntrl:]]*) set -- "$(printf '%s' "$1" | tr '\\000-\\037\\177' '?')" ;; esac
  printf '%s\\n' "$1" >&2
}

# die CODE CAUSE REMEDY
die() {
  say "error: $2"
  say "  $3"
  exit "$1"
}

has() {
  command -v "$1" >/dev/null 2>&1
}

shell_word() {
  printf '%s\\n' "$1" | sed "s/'/'\\\\\\\\''/g; s/.*/'&'/"
}

read_options() {
  dir='' bin_dir='' target='' asked='' keys='' from='' allow_http=''
  while [ $# -gt 0 ]; do
    option=\${1%%=*}
    case $1 in
      -h | --help) usage && exit 0 ;;
      --allow-http) allow_http=yes && shift && continue ;;
      --*=*) value=\${1#*=} ;;
      *) value=\${2-} && if [ $# -gt 1 ]; then shift; fi ;;
    esac
    shift
    case $option in
      --dir) dir=$value ;;
      --bin-dir) bin_dir=$value ;;
      --target) target=$value ;;
      --version) asked=$value ;;
      --key) keys=$keys$value$NL ;;
      --from) from=$value ;;
      *) die 2 "There is no option \\"$option\\"." "Run with --help to see the options." ;;
    esac
    case $value in
      '' | --*) die 2 "$option needs a value." "Run with --help to see the options." ;;
      *[[:cntrl:]]*) die 2 "The value of $option holds a control character." "Type it again." ;;
    esac
  done
}

# Sets version, tag (as it stands in JSON) and from, and for another version the same with or without a "v".
choose_release() {
  version=$VERSION tag=$TAG_JSON tag_path=$TAG_PATH other_tag='' other_from=''
  if [ -n "$asked" ]; then
    version=\${asked##*[@/]}
    version=\${version#"$TAG_PREFIX_JSON"}
    version=\${version#[vV]}
  fi
  if [ "$version" != "$VERSION" ]; then
    case $version in
      '' | [!0-9]* | *[!0-9A-Za-z._+!-]*) die 2 "\\"$asked\\" is not a version." "Write it like $VERSION." ;;
    esac
    tag=$TAG_PREFIX_JSON$version
    tag_path=$TAG_PREFIX_PATH$(in_url "$version")
    case $TAG_PREFIX_JSON in *v) other_v='' ;; *) other_v=v ;; esac
    other_tag=\${TAG_PREFIX_JSON%v}$other_v$version
    [ -n "$from" ] || other_from=$DOWNLOAD_URL/\${TAG_PREFIX_PATH%v}$other_v$(in_url "$version")
  fi
  from=\${from:-$DOWNLOAD_URL/$tag_path}
  from=\${from%/}
  check_url "$from" || die 2 "\\"$(shown_url "$from")\\" is not an https address." "Use https, or --allow-http on a network that you trust."
}

clean_up() {
  if holds_lock; then recover || true; fi
  [ -z "$tmp" ] || rm -rf \${claim:+"$claim"} "$tmp"
}

# Leaves the checked contents of the archive for $target in $work/new.
prepare() {
  find_archive
  fetch_archive
  take_folder
  unpack
  list_unpacked
  find_programs
  [ "$layout" != guess ] || check_contents
  unmet=''
  [ -z "$is_local" ] || check_loaders
}

main() {
  # zsh splits words and matches patterns in its own way.
  [ -z "\${ZSH_VERSION-}" ] || emulate sh
  set -eu
  # Names are bytes, and nothing in the caller's settings may change what the tools do.
  export LC_ALL=C
  unset CDPATH TAR_OPTIONS UNZIP UNZIPOPT GZIP BZIP2 XZ_OPT XZ_DEFAULTS GREP_OPTIONS
  NL='
'
  tmp='' claim='' locked='' kernel=$(uname -s)
  trap clean_up EXIT
  trap 'exit 129' HUP
  trap 'exit 130' INT
  trap 'exit 143' TERM

  read_options "$@"
  choose_release
  find_tools
  choose_folders
  check_folder
  here=$(this_machine)
  [ "\${target:-auto}" != auto ] || target=$here
  is_local=$(printf '%s\\n' "$target" | best_for_target "$here")
  tmp=$(mktemp -d "\${TMPDIR:-/tmp}/install.XXXXXX") || die 3 "No temporary folder could be made." "Set TMPDIR to a folder that you can write to."
  case $tmp in /*) ;; *) tmp=$PWD/$tmp ;; esac
  # What a killed run set aside comes back first, whatever becomes of the download.
  if [ -d "$work/old" ]; then take_folder; fi
  [ -z "$keys" ] || load_keys
  prepare
  if [ -n "$unmet" ] && has_musl_build; then
    say "$unmet Taking the build that does without it."
    target=$target-musl
    prepare
  fi
  [ -z "$unmet" ] || say "warning: $unmet It will not start."

  plan_links
  write_record
  set_modes
  keep_own_files
  switch_folder
  link_programs
  say "Installed $NAME $version in $dir."
  path_hint
}

# Runs the awk program $1 with the functions that read a platform from a name.
platform_awk() {
  awk_program=$1
  shift
  OSES=$OS_WORDS ARCHES=$ARCH_WORDS LIBCS=$LIBC_WORDS KINDS=$OTHER_WORDS awk '
    # A table is rows of "meaning=word,word". In that of CPUs, "darwin:arm" is a word on one system only.
    function load(table, meaning,    rows, row, words, i, j) {
      for (i = split(table, rows, " "); i > 0; i--) {
        split(rows[i], row, "=")
        for (j = split(row[2], words, ","); j > 0; j--) meaning[words[j]] = row[1]
      }
    }
    function is_platform(word) { return os_of[word] arch_of[word] libc_of[word] != "" }
    # Splits a text into words. Those that a release splits (x86_64) are joined, and those that it joins (osx64) are split.
    function words_of(text, words,    pieces, n, count, i, more, word, at) {
      text = tolower(text); gsub(/[^a-z0-9]+/, " ", text); n = split(text, pieces, " ")
      for (i = 1; i <= n; i += 1 + more) {
        for (more = n - i > 2 ? 2 : n - i; more > 0; more--) {
          word = pieces[i] pieces[i + 1] (more == 2 ? pieces[i + 2] : "")
          if (is_platform(word) && word !~ /^(linux|(lin|win|w|mingw|el)[0-9])/) break
        }
        if (more == 0) word = pieces[i]
        for (at = is_platform(word) || length(word) > 32 ? 0 : length(word) - 1; at > 2; at--) {
          if (word ~ /^[0-9]/ || !is_platform(substr(word, 1, at))) continue
          if (!is_platform(substr(word, at + 1)) && substr(word, at + 1) !~ (os_of[substr(word, 1, at)] == "" ? "^v[0-9]$" : "^[0-9]+$")) continue
          words[++count] = substr(word, 1, at); word = substr(word, at + 1)
          break
        }
        words[++count] = word
      }
      return count
    }
    function starts_with_platform(text,    words) {
      return words_of(text, words) && os_of[words[1]] arch_of[words[1]] != ""
    }
    function cpu_of(word) {
      if (arch_of[os ":" word] != "") return arch_of[os ":" word]
      return os != "" && word == "64" ? "amd64" : os != "" && word == "32" ? "x86" : arch_of[word]
    }
    # "64bit" means a PC only where no other word names a CPU, and "arm" and "x86" also name whole families.
    function cpus_of(words, n,    i, cpu, vague, has_arm, cpus) {
      for (i = 1; i <= n; i++) {
        if ((cpu = cpu_of(words[i])) == "") continue
        if (words[i] ~ /^(32|64)$/ || (kind_of[words[i]] == "vague" && os words[i] != "darwinintel")) { if (vague != "x86") vague = cpu; words[i] = "" }
        else if (words[i] != "arm" && cpu ~ /^arm/) has_arm = 1
      }
      for (i = 1; i <= n; i++) {
        cpu = words[i] == "arm" && has_arm ? "" : cpu_of(words[i])
        if (vague == "amd64" && cpu != "") cpu = words[i] == "arm" ? "arm64" : words[i] == "x86" ? "amd64" : cpu
        if (cpu != "" && !index(cpus "+", "+" cpu "+")) cpus = cpus "+" cpu
      }
      if (os == "darwin" && (cpus ~ /universal/ || (cpus ~ /amd64/ && cpus ~ /arm64/))) return "universal"
      if (cpus != "+universal") sub(/[+]universal/, "", cpus)
      return cpus == "" ? vague : substr(cpus, 2)
    }
    # Sets os, libc, and arch to the CPUs, joined by "+". Of the other words, it sets extra to those that say
    # something, has_unknown if one is not understood, and is_accessory if one shows that this is no build.
    function parse(text,    words, n, i, word) {
      os = libc = extra = ""; has_unknown = is_accessory = 0
      n = words_of(text, words)
      for (i = 1; i <= n; i++) {
        # The triples of these systems also say "linux" or "apple".
        if (os_of[words[i]] != "" && os !~ /^(android|ios|openharmony)$/) os = os_of[words[i]]
        if (libc_of[words[i]] != "" && libc != "musl") libc = libc_of[words[i]]
      }
      if (os == "" && libc == "musl") os = "linux"
      for (i = 1; i <= n; i++) {
        word = words[i]
        if (kind_of[word] == "accessory") is_accessory = 1
        if (kind_of[word] == "variant") extra = extra " " word
        else if (!is_platform(word) && cpu_of(word) == "" && kind_of[word] != "filler") { extra = extra " " word; if (word !~ /^[0-9]+$/) has_unknown = 1 }
      }
      if (os != "linux" && libc != "") { extra = extra " " libc; libc = "" }
      arch = cpus_of(words, n)
    }
    BEGIN { load(ENVIRON["OSES"], os_of); load(ENVIRON["ARCHES"], arch_of); load(ENVIRON["LIBCS"], libc_of); load(ENVIRON["KINDS"], kind_of) }
  '"$awk_program" "$@"
}

this_machine() {
  system=$kernel cpu=$(uname -m) libc=''
  case $system in
    MINGW* | MSYS* | CYGWIN* | Windows*) system=windows ;;
    Darwin)
      # Under Rosetta, uname speaks of the emulated processor.
      if [ "$(PATH=$PATH:/usr/sbin sysctl -n hw.optional.arm64 2>/dev/null)" = 1 ]; then cpu=arm64; fi
      ;;
    Linux)
      if [ "$(uname -o 2>/dev/null)" = Android ]; then system=android; fi
      if has ldd; then libc=$(ldd --version 2>&1 || true); elif grep -q ld-musl /bin/sh 2>/dev/null; then libc=musl; fi
      case $libc in *musl*) libc=-musl ;; *) libc='' ;; esac
      # A 64-bit kernel may run a 32-bit system.
      case $cpu-$(getconf LONG_BIT 2>/dev/null || true) in
        x86_64-32) cpu=i686 ;;
        aarch64-32) cpu=armv7 ;;
      esac
      ;;
  esac
  printf '%s\\n' "$system-$cpu$libc" | tr '[:upper:]' '[:lower:]'
}

# Reads lines that start with a target, and prints those that best suit $1, or else $target.
best_for_target() {
  TARGET=\${1:-$target} FALLBACKS=$ARCH_FALLBACKS platform_awk '
    BEGIN {
      parse(ENVIRON["TARGET"]); my_os = os; arches = "," arch ","
      libcs = libc == "musl" ? ",musl,," : ",gnu,,musl,"
      n = split(ENVIRON["FALLBACKS"], rows, " ")
      for (i = 1; i <= n; i++) { split(rows[i], row, "="); if (row[1] == os "-" arch) arches = arches row[2] "," }
      arches = arches ","
    }
    {
      parse($1)
      place = index(arches, "," arch ",")
      if (arch == "universal" && os != "darwin") place = index(arches, ",,")
      for (i = split(arch, cpus, "+"); i > 0; i--) if ((at = index(arches, "," cpus[i] ",")) && (!place || at < place)) place = at
      if (tolower($1) == tolower(ENVIRON["TARGET"])) rank = 0
      else if ($1 == "any") rank = 99999
      # In a name without a CPU, an unknown word may be one.
      else if (os == "" || os != my_os || (arch == "" && has_unknown) || !place || !index(libcs, "," libc ",")) next
      else rank = 200 * place + 80 * has_unknown + 40 * (arch ~ /[+]/) + 20 * (extra != "") + index(libcs, "," libc ",")
      if (best == "" || rank < least) { best = $0; least = rank } else if (rank == least) best = best "\\n" $0
    }
    END { if (best != "") print best }'
}

# Sets label, asset, hash, layout and size from the one line of "TARGET NAME HASH LAYOUT [SIZE]" in $archives that suits $target.
choose_archive() {
  best=$(printf '%s\\n' "$archives" | best_for_target)
  case $best in
    '' | *"$NL"*)
      offered=$(printf '%s\\n' "\${best:-$archives}" | awk 'NF && $1 != "-" { printf "%s%s", comma, $1; comma = ", " }')
      [ -z "$best" ] || die 2 "Several archives suit $target: $offered." "Name one of them with --target."
      die 2 "$NAME $version has no archive for $target. It has: \${offered:-none}." "Name a target that runs here with --target."
      ;;
  esac
  label=\${best%% *}
  best=\${best#* } && asset=\${best%% *}
  best=\${best#* } && hash=\${best%% *}
  best=\${best#* } && layout=\${best%% *}
  size=\${best#"$layout"} && size=\${size# }
}

# Succeeds if version $1 comes before version $2, in the order of semver, PEP 440 and Maven.
# Each becomes a key that sorts as text: its numbers, then 0 for a prerelease, 1 for a release or 2 for a post-release,
# then its parts. Among those, 0 is "dev", 1 the end, 2 a number and 3 a word.
is_older() {
  A=$1 B=$2 PRERELEASE=$PRERELEASE_WORDS STABLE=$STABLE_WORDS POST=$POST_RELEASE_WORDS awk '
    function number(digits) { sub(/^0+/, "", digits); return sprintf("2%03d%s", length(digits), digits) }
    function word(text) { return "3" text " " }
    # Takes one of the words and its number off rest, and sets found and count.
    function take(words,    list, n, i, text) {
      found = ""; text = rest; sub(/^[._-]/, "", text); n = split(words, list, " ")
      for (i = 1; i <= n; i++) if (index(text, list[i]) == 1 && length(list[i]) > length(found)) found = list[i]
      if (found == "") return 0
      rest = substr(text, length(found) + 1); sub(/^[._-]/, "", rest)
      match(rest, /^[0-9]*/); count = substr(rest, 1, RLENGTH); rest = substr(rest, RLENGTH + 1)
      return 1
    }
    function semver(text,    last, parts, n, i, key, name, digits) {
      if (text ~ /.[0-9]-snapshot$/) { last = "0"; sub(/-snapshot$/, "", text) }
      n = split(text, parts, ".")
      for (i = 1; i <= n; i++) {
        name = digits = parts[i]; sub(/-?[0-9]+$/, "", name); sub(/^[a-z]+-?/, "", digits)
        if (parts[i] ~ /^[0-9]+$/) key = key number(parts[i])
        else if (parts[i] ~ /^[a-z]+-?[0-9]+$/) key = key word(name in spelling ? spelling[name] : name) number(digits)
        else key = key word(parts[i] == "cr" ? "rc" : parts[i])
      }
      return key last
    }
    function qualifiers(text,    bare, pre, post, dev) {
      bare = text; sub(/^[._-]/, "", bare)
      if (text == "" || index(" " ENVIRON["STABLE"] " ", " " bare " ")) return "1"
      rest = text
      if (take(pre_words " pre preview")) pre = word(found in spelling ? spelling[found] : "rc") number(count)
      if (take(ENVIRON["POST"])) post = number(count)
      if (take("dev snapshot")) dev = "0" number(count)
      if (rest == "" && pre == "" && post != "" && text !~ /^-v/) return "2" post dev
      if (text ~ /^-/) return "0" semver(substr(text, 2))
      return "0" pre (post == "" ? "" : word("post") post) dev
    }
    function key(text,    epoch, core, parts, n, i, numbers) {
      text = tolower(text); sub(/[+].*/, "", text)
      if (match(text, /^[0-9]+!/)) { epoch = substr(text, 1, RLENGTH - 1); text = substr(text, RLENGTH + 1) }
      if (!match(text, /^[0-9]+-[0-9][0-9]-[0-9][0-9]/)) match(text, /^[0-9]+([.][0-9]+)*/)
      core = substr(text, 1, RLENGTH); n = split(core, parts, /[.-]/)
      while (n > 0 && parts[n] ~ /^0+$/) n--
      for (i = 1; i <= n; i++) numbers = numbers number(parts[i])
      return "v" number(epoch) numbers " " qualifiers(substr(text, length(core) + 1)) "1"
    }
    BEGIN {
      for (i = split(ENVIRON["PRERELEASE"], pairs, " "); i > 0; i--) { split(pairs[i], pair, "="); spelling[pair[1]] = pair[2]; pre_words = pre_words " " pair[1] }
      exit key(ENVIRON["A"]) >= key(ENVIRON["B"])
    }'
}

find_tools() {
  # The curl of a snap cannot write outside its own folders.
  case $(command -v curl || true) in
    '' | /snap/*) if has wget; then downloader=wget; else downloader=curl; fi ;;
    *) downloader=curl ;;
  esac
  has "$downloader" || die 2 "Neither curl nor wget is installed." "Install one of them."
  # A tool counts only if it gives the right answer for no input.
  for hasher in sha256sum shasum openssl; do
    hash_file /dev/null 2>/dev/null
    case $digest in e3b0c44298fc1c149afbf4c8996fb924*) return ;; esac
  done
  die 1 "The download cannot be checked: there is no sha256sum, shasum or openssl." "Install one of them."
}

# Sets digest to the SHA-256 of the file $1, or to nothing.
hash_file() {
  case $hasher in
    sha256sum) digest=$(sha256sum <"$1") ;;
    shasum) digest=$(shasum -a 256 <"$1") ;;
    openssl) digest=$(openssl dgst -sha256 <"$1") ;;
  esac || digest=''
  digest=\${digest##*= } && digest=\${digest%% *}
}

# Of the characters in versions and asset names, only the plus is misread, by object stores.
in_url() {
  case $1 in *+*) printf '%s\\n' "$1" | sed 's/+/%2B/g' ;; *) printf '%s\\n' "$1" ;; esac
}

shown_url() {
  printf '%s' "$1" | sed 's|//[^/]*@|//|; s/[?#].*//'
}

check_url() {
  case $1 in
    https://?*) return 0 ;;
    http://?*) [ -n "$allow_http" ] || printf '%s\\n' "$1" | grep -Eq '^http://(localhost|127(\\.[0-9]+){3}|\\[::1\\])(:[0-9]+)?(/|$)' ;;
    *) return 1 ;;
  esac
}

# Copies the first $1 bytes of its input. OpenBSD's head cannot.
first_bytes() {
  if head -c 1 </dev/null 2>/dev/null; then head -c "$1"; else dd ibs=1 obs=65536 count="$1" 2>/dev/null; fi
}

# save_at_most BYTES FILE COMMAND...
# Saves what the command prints. Fails if the command does, and sets too_long if it printed more.
save_at_most() {
  most=$1 saved=$2 too_long=''
  shift 2
  rm -f "$tmp/failed"
  { "$@" 2>"$tmp/log" || : >"$tmp/failed"; } | first_bytes $((most + 1)) >"$saved" ||
    die 3 "Writing to \${saved%/*} failed." "Check the free space there, and run again."
  [ -z "$(find "$saved" -size "+\${most}c")" ] || too_long=yes
  [ -z "$too_long" ] && [ ! -e "$tmp/failed" ]
}

# Prints what the URL $1 holds. curl's own limit on size is of no use here: before 8.4 it trusts Content-Length.
print_url() {
  if [ "$downloader" = curl ]; then
    protocols='=https'
    case $1 in http:*) protocols='=http,https' ;; esac
    curl --fail --silent --show-error --globoff --location --max-redirs "$MAX_REDIRECTS" --proto "$protocols" --proto-redir "$protocols" \\
      --connect-timeout 30 --speed-limit 1 --speed-time 60 --dump-header "$tmp/headers" "$1"
  elif wget --help 2>&1 | grep -q -e --tries; then
    wget -S --tries=1 --timeout=60 --max-redirect="$MAX_REDIRECTS" -O - "$1"
  else
    # BusyBox's wget lacks those options.
    wget -S -O - "$1"
  fi
}

# One attempt to get the URL $1 into the file $2, up to $3 bytes. Sets http_status to the last status, if there was one.
request() {
  outcome=0
  : >"$tmp/headers"
  save_at_most "$3" "$2" print_url "$1" || outcome=1
  http_status=$(awk '
    $1 ~ /^HTTP\\// { status = $2 + 0 }
    $1 == "HTTP" && $2 ~ /^(ERROR|response)$/ { status = $2 == "ERROR" ? $4 : $3 }
    END { print status }' "$tmp/headers" "$tmp/log")
  case $downloader-$1 in
    curl-*) [ "$http_status" = 200 ] || outcome=1 ;;
    # wget cannot be told to keep to https, so what came another way is thrown away.
    wget-https:*) if grep -Eiq '^ *location: *(http|ftp):' "$tmp/log"; then die 3 "$(shown_url "$1") redirects to plain http." "Name an https address with --from."; fi ;;
  esac
  return "$outcome"
}

# download NAME LIMIT [SIZE]
# Gets a file of the release into $tmp/files. Fails if the server has no such file.
# Any other trouble ends the run: an outage must not change which file is believed.
download() {
  [ -d "$tmp/files" ] || mkdir "$tmp/files"
  for pause in 1 2 4 ''; do
    if request "$from/$(in_url "$1")" "$tmp/files/$1" "\${3:-$2}"; then return 0; fi
    rm -f "$tmp/files/$1"
    if [ -n "$too_long" ]; then
      [ -z "\${3-}" ] || die 1 "$1 is longer than the $3 bytes that were released." "Nothing was installed. Check the address, or tell the publisher."
      die 2 "$1 is longer than the limit of $2 bytes." "Nothing was installed. Check the address."
    fi
    # Object stores answer 403 for what they do not have.
    case $http_status in 403 | 404 | 410) return 1 ;; 408 | 429) ;; 3?? | 4??) break ;; esac
    [ -n "$pause" ] || break
    say "Getting $1 failed. Trying again in $pause s."
    sleep "$pause"
  done
  cause=$(grep . "$tmp/log" | tail -n 1 | sed 's|//[^/ ]*@|//|')
  die 3 "$1 could not be downloaded from $(shown_url "$from") (\${cause:-HTTP $http_status})." "Check the address and the network, and run again."
}

fetch_archive() {
  check_unpacker
  say "Downloading $asset."
  download "$asset" "$MAX_DOWNLOAD" "$size" ||
    die 1 "$(shown_url "$from") has no $asset." "Check --from and --version. For a private repository or bucket, use waybill install."
  hash_file "$tmp/files/$asset"
  [ "$digest" = "$hash" ] || die 1 "$asset has the SHA-256 $digest, but should have $hash." "Nothing was installed. If this happens again, tell the publisher."
  say "Its SHA-256 is the one in $hash_source."
}

# gpgv reads binary keys only, so each armored block is decoded.
load_keys() {
  has gpgv || die 1 "The signature cannot be checked: there is no gpgv." "Install gpgv, which is part of GnuPG."
  mkdir -m 700 "$tmp/gnupg"
  : >"$tmp/gnupg/keys.gpg"
  while [ -n "$keys" ]; do
    key=\${keys%%"$NL"*} keys=\${keys#*"$NL"}
    cat <"$key" >"$tmp/key" || die 2 "The key file \\"$key\\" cannot be read." "Check the path."
    tr -d '\\000\\r' <"$tmp/key" | awk '
      /-----BEGIN PGP PUBLIC KEY/ { inside = 1; next }
      /-----END PGP/ { if (inside) print ""; inside = 0 }
      inside && NF == 1 && $1 !~ /^=|:/ { printf "%s", $1 }' >"$tmp/blocks"
    [ -s "$tmp/blocks" ] || cat "$tmp/key" >>"$tmp/gnupg/keys.gpg"
    while read -r block; do
      printf '%s\\n' "$block" | decode_base64 >>"$tmp/gnupg/keys.gpg" ||
        die 2 "The key in \\"$key\\" cannot be decoded." "Get the key again, and check that base64 or openssl is installed."
    done <"$tmp/blocks"
  done
}

decode_base64() {
  if [ "$(echo eA== | base64 -d 2>/dev/null)" = x ]; then base64 -d; else openssl base64 -d -A; fi
}

# gpgv's exit code fails a co-signer that it does not know, and passes expired and revoked keys. Its status lines tell.
check_signature() {
  gpgv --homedir "$tmp/gnupg" --keyring "$tmp/gnupg/keys.gpg" --status-fd 1 "$tmp/files/$1.asc" "$tmp/files/$1" >"$tmp/status" 2>/dev/null || true
  signer=$(awk '
    $1 != "[GNUPG:]" { next }
    $2 == "BADSIG" { bad = 1 }
    $2 ~ /^(NEW|GOOD|BAD|ERR|EXP|EXPKEY|REVKEY)SIG$/ { good = $2 == "GOODSIG" }
    # Hash algorithms 1 to 3 are MD5, SHA-1 and RIPEMD-160.
    $2 == "VALIDSIG" && good && $10 > 3 { signer = $NF }
    END { if (!bad) print signer }' "$tmp/status")
  [ -n "$signer" ] || die 1 "$1 has no good signature by a current key in --key." "Nothing was installed. Check that the key is the publisher's."
  say "$1 is signed by $signer."
}

# Prints "NAME HASH" for each line of a checksum file. A bare hash is that of $2.
read_checksums() {
  tr -d '\\000\\200-\\377' <"$tmp/files/$1" | tr '\\r' '\\n' | BARE=\${2-} awk '
    # The tagged forms of BSD and openssl become that of GNU.
    /^ *SHA(2-)?256 ?[(].*[)] ?= ?[^ ]+ *$/ { name = $0; sub(/^[^(]*[(]/, "", name); sub(/[)][^)]*$/, "", name); sub(/.*=/, ""); $0 = $1 " " name }
    # A row of Get-FileHash.
    $1 == "SHA256" { $0 = $2 " " $3 }
    { hash = tolower($1); name = NF == 1 ? ENVIRON["BARE"] : NF == 2 ? $2 : "" }
    # A release has no folders, so any in a name are those of the build machine.
    { sub(/^[*]/, "", name); sub(/.*[\\/\\\\]/, "", name) }
    length(hash) == 64 && hash !~ /[^0-9a-f]/ && name ~ /^[A-Za-z0-9_+][A-Za-z0-9._+-]*$/ && !seen[name " " hash]++ { print name, hash }'
}

listed_hash() {
  listed=$(WANTED=$1 awk '$1 == ENVIRON["WANTED"] { print $2 }' "$tmp/hashes")
  case $listed in *"$NL"*) die 1 "$hash_source gives $1 two different hashes." "Tell the publisher." ;; esac
}

# Gets the checksum file $1 into $tmp/hashes. Fails if it is not to be had, or lacks a signature that is required.
try_checksums() {
  download "$1" "$MAX_CHECKSUMS" || return 1
  if [ -d "$tmp/gnupg" ]; then
    download "$1.asc" "$MAX_SIGNATURE" || return 1
    check_signature "$1"
  fi
  hash_source=$1
  read_checksums "$@" >"$tmp/hashes"
  [ -s "$tmp/hashes" ]
}

# Sets archives to what the release offers, chooses one of them, and sets hash_source.
find_archive() {
  hash_source='this script' archives=$ARCHIVES
  if [ "$version" = "$VERSION" ]; then
    choose_archive
    [ -d "$tmp/gnupg" ] || return 0
    expected=$asset
  else
    # Another version most likely names its archive as this one does.
    best=$(printf '%s\\n' "$ARCHIVES" | best_for_target | with_version | awk '{ line = $1 " " $2 } END { if (NR == 1) print line }')
    expected_target=\${best% *} expected=\${best#* }
  fi
  if search_checksums; then return 0; fi
  # Projects add or drop the "v" of their tags.
  if [ -n "$other_from" ]; then
    first_from=$from from=$other_from other_from='' first_tag=$tag tag=$other_tag
    if search_checksums; then return 0; fi
    from=$first_from tag=$first_tag
  fi
  [ ! -d "$tmp/gnupg" ] ||
    die 1 "$(shown_url "$from") has no signed checksum file that lists $NAME $version." "Check the version and the address. With --key, only a signed release is installed."
  die 1 "$(shown_url "$from") has no checksum for $NAME $version." "Check the version and the address."
}

# Copies its input, with the version asked for in place of the script's own.
with_version() {
  OLD=$VERSION NEW=$version awk '{
    for (i = 1; i <= NF; i++) if (at = index($i, ENVIRON["OLD"])) $i = substr($i, 1, at - 1) ENVIRON["NEW"] substr($i, at + length(ENVIRON["OLD"]))
    print
  }'
}

# Fails if no checksum file in $from lists this product.
search_checksums() {
  for source in $(printf '%s\\n' "$CHECKSUM_NAMES" | with_version) \${expected:+"$expected.sha256"}; do
    case $source in "$expected.sha256") bare=$expected ;; *) bare='' ;; esac
    try_checksums "$source" "$bare" || continue
    if [ "$version" = "$VERSION" ]; then
      listed_hash "$asset"
      [ "$listed" = "$hash" ] || die 1 "The signed $source does not give $asset the hash that this script holds." "Do not trust this script or this release."
      return 0
    fi
    read_manifest
    archives=$(archives_in_manifest)
    [ -n "$archives" ] || archives=$(archives_by_name)
    [ -n "$archives" ] || continue
    choose_archive
    listed_hash "$asset"
    [ "\${listed:-$hash}" = "$hash" ] || die 1 "$source and $MANIFEST_NAME give $asset different hashes." "Nothing was installed. Tell the publisher."
    [ -s "$tmp/manifest" ] || check_version_in_name
    return 0
  done
  return 1
}

# Prints each value in the JSON file $1 as "PATH<tab>VALUE", such as "/assets/0/size<tab>512". Strings stay escaped.
flatten_json() {
  tr -d '\\000\\r' <"$1" | sed -n '/^[^#]*[{]/,$p' | sed 's/\\\\\\\\/\\\\u005c/g; s/\\\\"/\\\\u0022/g' | awk '
    function emit(value,    path, i) {
      for (i = 1; i <= depth; i++) path = path "/" step[i]
      print path "\\t" value
    }
    # Cut at each quotation mark, the text is by turns structure and a string.
    BEGIN { RS = "\\"" }
    NR % 2 == 0 {
      if (at_key) { gsub("/", "-"); step[depth] = $0; at_key = 0; next }
      gsub(/\\\\u005c/, "&&"); gsub(/u005c/, ""); gsub(/u0022/, "\\""); gsub(/[\\t\\n]/, " ")
      emit($0)
      next
    }
    {
      for (at = 1; at <= length($0); at++) {
        mark = substr($0, at, 1)
        if (mark ~ /[0-9]/) { number = number mark; continue }
        if (number != "") { emit(number); number = "" }
        if (mark == "{" || mark == "[") { opened[++depth] = mark; step[depth] = 0; at_key = mark == "{" }
        else if (mark == "}" || mark == "]") { depth--; at_key = 0 }
        else if (mark == ",") { if (opened[depth] == "[") step[depth]++; else at_key = 1 }
        if (depth > 32) exit
      }
    }'
}

manifest_value() {
  KEY=/$1 awk -F '\\t' '$1 == ENVIRON["KEY"] { print $2 }' "$tmp/manifest"
}

# Leaves the release's manifest, flattened, in $tmp/manifest. That is empty if the release has none.
# One key may sign many versions of many products, and none of them must pass for the one asked for.
read_manifest() {
  : >"$tmp/manifest"
  listed_hash "$MANIFEST_NAME"
  manifest_hash=$listed
  [ -n "$manifest_hash" ] && download "$MANIFEST_NAME" "$MAX_MANIFEST" || return 0
  hash_file "$tmp/files/$MANIFEST_NAME"
  [ "$digest" = "$manifest_hash" ] ||
    die 1 "$MANIFEST_NAME does not have the SHA-256 in $hash_source." "Nothing was installed. If this happens again, tell the publisher."
  flatten_json "$tmp/files/$MANIFEST_NAME" >"$tmp/manifest"
  served=$(manifest_value version)
  [ "$served" = "$version" ] || die 1 "Version $version was asked for, but the release served is \${served:-another}." "Nothing was installed. Check the address."
  served=$(manifest_value tag)
  [ "$served" != "$other_tag" ] || tag=$other_tag
  [ "$served" = "$tag" ] ||
    die 1 "The release served does not have the tag $tag." "Nothing was installed. Check the address, or use that release's own install.sh."
  served=$(manifest_value name)
  [ "$served" = "$NAME_JSON" ] ||
    die 1 "This script installs $NAME_JSON, but the release served is of \${served:-another product}." "Nothing was installed. Check the address, or use that release's own install.sh."
}

# Prints the manifest's targets, as choose_archive reads them.
archives_in_manifest() {
  awk -F '\\t' '
    { value[$1] = $2; split($1, step, "/") }
    $1 ~ "^/assets/[0-9]+/name$" { entry[$2] = "/assets/" step[3] }
    $1 ~ "^/targets/[^/]+/asset/name$" { targets[++count] = step[3] }
    END {
      for (i = 1; i <= count; i++) {
        target = targets[i]; name = value["/targets/" target "/asset/name"]; hash = value["/targets/" target "/integrity/sha256"]
        kind = value[entry[name] "/kind"]; size = value[entry[name] "/size"]
        if (kind !~ /^(archive|file)$/ || name !~ /^[A-Za-z0-9_+][A-Za-z0-9._+-]*$/ || hash !~ /^[0-9a-f]+$/) continue
        layout = kind == "file" ? "guess" : value[entry[name] "/topDir"] == "" ? "flat" : "top"
        gsub(/ /, "-", target)
        print target, name, hash, layout, (size ~ /^[1-9][0-9]*$/ ? size : "")
      }
    }' "$tmp/manifest"
}

# Prints this product's files in $tmp/hashes, as choose_archive reads them. One that is no build has the target "-".
archives_by_name() {
  PRODUCT=$NAME ASKED=$version EXPECTED=$expected EXPECTED_TARGET=$expected_target MANIFEST=$tmp/manifest LISTED=$manifest_hash EXTENSIONS=$SYSTEM_EXTENSIONS platform_awk '
    BEGIN {
      product = tolower(ENVIRON["PRODUCT"]); asked = tolower(ENVIRON["ASKED"])
      while ((getline line <ENVIRON["MANIFEST"]) > 0) {
        split(line, pair, "\\t"); has_manifest = 1
        if (pair[1] ~ "^/assets/[0-9]+/name$") name = pair[2]
        if (pair[1] ~ "^/assets/[0-9]+/kind$" && pair[2] !~ /^(archive|file)$/) not_a_build[name] = 1
      }
    }
    # Sets label to what the text after the name of the product says besides the version. Fails for another product.
    function read_label(text,    at, size) {
      if (text !~ /^([-_.]|$)/) return 0
      if (match(text, /[-_.]v?[0-9]+([.][0-9]+)+/)) { at = RSTART; size = RLENGTH }
      if (index(text, asked) && (!at || index(text, asked) <= at + 2)) {
        size = index(text, asked) + length(asked); match(substr(text, 1, index(text, asked) - 1), /[-_.]?v?$/)
        at = RSTART; size -= at
      }
      label = at ? substr(text, 1, at - 1) substr(text, at + size) : text
      sub(/^[-_.]+/, "", label)
      if (at == 1 || text == "") return 1
      # The platform may come before the version, but the rest of a longer name, as in app-server, may not.
      if (!at) return starts_with_platform(label)
      parse(substr(text, at + size))
      if (os arch != "") return 0
      parse(substr(text, 1, at - 1))
      return os arch != "" && !has_unknown
    }
    {
      stem = tolower($1); format = ""
      if (match(stem, /[.](tar([.](gz|xz|bz2|zst))?|tgz|txz|tbz2?|zip|gz|xz|bz2|zst|exe)$/)) { format = substr(stem, RSTART + 1); stem = substr(stem, 1, RSTART - 1) }
      ours = index(stem, product) == 1
      if (ours) stem = substr(stem, length(product) + 1)
      parse(stem)
      if (arch != "") has_cpus = 1
      if (os == "linux") has_linux = 1
      if (os arch != "" || tolower($1) ~ "[.](" ENVIRON["EXTENSIONS"] ")$") has_builds = 1
      if ($1 in not_a_build) next
      if ($1 == ENVIRON["EXPECTED"] && ENVIRON["EXPECTED_TARGET"] != "any") { certain = ENVIRON["EXPECTED_TARGET"] " " $0 " guess"; next }
      if ($1 == ENVIRON["EXPECTED"]) label = ""; else if (!ours || !read_label(stem)) next
      # Only the manifest, which is withheld, could tell an archive from an npm package.
      if (format == "tgz" && ENVIRON["LISTED"] != "" && !has_manifest) next
      parse(label)
      if (format == "exe" && os == "") parse(label = label "-windows")
      is_archive = format ~ /^(t|zip)/
      if (is_accessory || (!is_archive && (os arch == "" || has_unknown))) label = "-"
      # One build in several spellings or formats counts once.
      build = label == "-" ? label : os " " arch " " libc " " extra
      rank = index(" tar.gz tgz tar zip tar.xz txz tar.bz2 tbz2 tbz tar.zst exe  gz xz bz2 zst ", " " format " ")
      if (!(build in least)) builds[++count] = build; else if (rank >= least[build]) next
      least[build] = rank; labels[build] = label; files[build] = $0
    }
    END {
      if (certain != "") print certain
      for (i = 1; i <= count; i++) {
        label = labels[builds[i]]
        # Beside builds, an archive that names no system is the source code.
        if (label == "") label = has_builds ? "-" : "any"
        # Beside builds that name their CPU, one for Linux that does not is for PCs.
        parse(label)
        if (has_cpus && os == "linux" && arch == "" && !has_unknown) label = label "-amd64-presumably"
        # Where no name says Linux, a CPU alone may.
        if (!has_linux && os == "" && arch !~ /^(universal)?$/ && !has_unknown) label = "linux-" label "-presumably"
        if (certain == "" || label ~ /musl/ && ENVIRON["EXPECTED_TARGET"] !~ /musl/) print label, files[builds[i]], "guess"
      }
    }' "$tmp/hashes"
}

# Without a manifest, the archive's name must show the version, unless nothing is signed or withheld.
check_version_in_name() {
  stem=-$(printf '%s\\n' "$asset" | sed -E 's/[.](tar([.][a-z0-9]+)?|tgz|txz|tbz2?|zip|gz|xz|bz2|zst|exe)$//')
  case $stem in
    *[-_v]"$version") return 0 ;;
    *[-_v]"$version"[-_.]*)
      # What follows must be a platform, or it may be part of the version, as in 1.2.3-next.4.
      [ "$asset" != "$expected" ] || return 0
      if printf '%s\\n' "\${stem##*"$version"?}" | platform_awk '{ exit !starts_with_platform($0) }'; then return 0; fi
      ;;
  esac
  if [ -z "$manifest_hash" ] && [ ! -d "$tmp/gnupg" ] && ! printf '%s\\n' "$asset" | grep -q '[0-9][.][0-9]'; then return 0; fi
  die 1 "Nothing shows that $asset is of version $version." "Nothing was installed. Check the address, and that $MANIFEST_NAME is served there."
}

disk_failed() {
  die 3 "Writing to $dir or beside it failed." "Check the free space and that you may write there, or name another --dir."
}

# A path made absolute, with its links resolved.
absolute() {
  case $1 in
    \\~ | \\~/*) known=\${HOME:?}\${1#?} ;;
    /*) known=$1 ;;
    *) known=$PWD/$1 ;;
  esac
  rest='' hops=0
  until [ -d "\${known:-/}" ]; do
    # A link to the folder dangles after a kill between the two renames.
    if [ -h "$known" ] && [ $((hops += 1)) -le 40 ]; then
      step=$(readlink "$known")
      case $step in /*) known=$step ;; *) known=\${known%/*}/$step ;; esac
      continue
    fi
    case \${known##*/} in
      '' | .) ;;
      ..) die 2 "\\"$1\\" leads through a folder that does not exist." "Write the path without \\"..\\"." ;;
      *) rest=/\${known##*/}$rest ;;
    esac
    known=\${known%/*}
  done
  known=$(cd -P "\${known:-/}" && pwd -P) || die 2 "\\"$1\\" cannot be reached." "Check that you may enter its folders."
  known=\${known%/}$rest
  printf '%s\\n' "\${known:-/}"
}

choose_folders() {
  if [ -z "$dir" ]; then
    [ -n "\${HOME-}" ] || die 2 "HOME is not set, so there is no default folder." "Name one with --dir."
    dir=$HOME/.local/opt/$NAME bin_dir=\${bin_dir:-$HOME/.local/bin}
  fi
  dir=$(absolute "$dir")
  [ -z "$bin_dir" ] || bin_dir=$(absolute "$bin_dir")
  # Windows has no links that programs can be started through.
  case $kernel in MINGW* | MSYS* | CYGWIN*) bin_dir='' ;; esac
  case $(pwd -P)/ in "\${dir%/}"/*) die 2 "$dir is replaced as a whole, so it cannot hold the working directory." "Run from outside it, or name another --dir." ;; esac
  work=\${dir%/*}/.\${dir##*/}.waybill-work
  record=$dir/$RECORD_NAME
}

# Sets format, product and installed from the lines above the record's paths.
read_record() {
  format='' product='' installed=''
  while read -r field value; do
    value=\${value%,} && value=\${value#\\"} && value=\${value%\\"}
    case $field in
      '"installVersion":') format=$value ;;
      '"name":') product=$value ;;
      '"version":') installed=$value ;;
      '"paths":') break ;;
    esac
  done <"$record"
}

check_folder() {
  if [ ! -f "$record" ]; then
    if [ ! -e "$dir" ] && [ ! -h "$dir" ]; then return 0; fi
    if [ -d "$dir" ] && [ -r "$dir" ] && [ -z "$(ls -A "$dir")" ]; then return 0; fi
    die 2 "$dir holds files that this installer did not put there." "Name a new or empty folder with --dir."
  fi
  read_record
  if [ "$format" != "$RECORD_VERSION" ] || [ "$(tail -n 1 "$record")" != '}' ]; then
    die 2 "$record is damaged, or has an installVersion above $RECORD_VERSION." "Use a newer installer, or remove the folder."
  fi
  [ "$product" = "$NAME" ] || die 2 "$dir holds $product, not $NAME." "Name another folder with --dir."
  if [ -z "$asked" ] && [ -n "$installed" ] && is_older "$version" "$installed"; then
    die 1 "$NAME $installed is installed, which is newer than $version." "To go back, add --version $version."
  fi
}

# The lock that waybill install takes: leave a claim, and step back if there is another that lives.
lock() {
  [ -d "\${dir%/*}/" ] || mkdir -p "\${dir%/*}/" || disk_failed
  printf '%s' "\${dir##*/}" | tr '[:upper:]' '[:lower:]' >"$tmp/text"
  hash_file "$tmp/text"
  scope=\${dir%/*}/.waybill-lock.$(printf '%.8s' "$digest")
  { uname -n && readlink /proc/self/ns/pid; } >"$tmp/text" 2>/dev/null || true
  hash_file "$tmp/text"
  machine=$(printf '%.12s' "$digest")
  printf '%s' "$tmp" >"$tmp/text"
  hash_file "$tmp/text"
  mine=$scope.$machine.$$.0.$(printf '%.8s' "$digest")
  round=0
  while true; do
    claim=$mine locked='' busy=''
    touch "$claim" || disk_failed
    for rival in "$scope".*; do
      [ "$rival" != "$claim" ] || continue
      if is_alive "$rival"; then busy=yes; else rm -f "$rival"; fi
    done
    [ -n "$busy" ] || break
    rm -f "$claim"
    [ "$round" != 0 ] || say "Waiting for another run to finish with $dir."
    [ "$round" -lt 300 ] || die 3 "Another run is still using $dir." "Wait for it to end, and run again."
    round=$((round + 1))
    sleep $((1 + $$ / round % 3))
  done
  locked=yes
}

# A run whose process cannot be seen from here lives as long as its claim is fresh.
is_alive() {
  pid=\${1#"$scope.$machine."}
  if [ "$pid" = "$1" ]; then
    [ -n "$(find "$1" -mmin -1 2>/dev/null)" ]
  else
    [ "\${pid%%.*}" != $$ ] && { kill -0 "\${pid%%.*}" 2>/dev/null || [ -d "/proc/\${pid%%.*}" ]; }
  fi
}

holds_lock() {
  [ -n "$locked" ] && [ -e "$claim" ]
}

# After a failure or a kill, the old contents come back unless the new ones are in place.
recover() {
  [ -e "$work" ] || return 0
  if [ -d "$work/old" ]; then
    # While the new contents are still here, a folder in their place was made by someone else. It may go if it is empty.
    [ ! -d "$work/new" ] || [ ! -e "$dir" ] || rmdir "$dir" || return 1
    if [ -e "$dir" ]; then rm -rf "$work/discarded" && mv "$work/old" "$work/discarded"; else mv "$work/old" "$dir"; fi || return 1
  fi
  rm -rf "$work"
}

take_folder() {
  if holds_lock; then touch "$claim"; else lock; fi
  recover || disk_failed
  check_folder
}

switch_folder() {
  holds_lock || die 3 "Another run has taken over $dir." "Run again."
  touch "$claim"
  if [ -e "$dir" ]; then mv "$dir" "$work/old" || disk_failed; fi
  mv "$work/new" "$dir" || disk_failed
}

# Writes the paths in the folder $1 to the file $3, one a line, each folder before its contents.
list_paths() {
  # A name with a line break would pass for two. Such a name makes find print an empty line.
  (cd "$1" && find . -name '*[[:cntrl:]]*' -exec echo \\; -o ! -name . ! -path "./$RECORD_NAME" -print) >"$tmp/found" || disk_failed
  awk '$0 == "" { exit 1 } { print substr($0, 3) }' "$tmp/found" >"$3" ||
    die 2 "A name in $2 holds a control character." "Use waybill install, which can handle such names."
}

# Lists what was unpacked in $tmp/paths. An archive that was made of an installed folder holds that folder's record.
list_unpacked() {
  rm -rf "\${work:?}/new/$RECORD_NAME"
  list_paths "$work/new" "$asset" "$tmp/paths"
}

# Prints the items of the list $1 in the installed record.
recorded() {
  [ ! -f "$record" ] || sed -e "/^  \\"$1\\": \\\\[\\$/,/^  ]/!d" -e '/^    "/!d; s/^    "//; s/",\\{0,1\\}$//; s/\\\\\\(.\\)/\\1/g' "$record"
}

json_items() {
  sort -u "$1" | sed 's/[\\\\"]/\\\\&/g; s/.*/    "&",/; $s/,$//'
}

write_record() {
  {
    printf '{\\n  "installVersion": %s,\\n' "$RECORD_VERSION" &&
      printf '  "%s": "%s",\\n' name "$NAME" version "$version" tag "$tag" asset "$asset" hash "$hash" &&
      printf '  "paths": [\\n' && json_items "$tmp/paths" &&
      if [ -s "$tmp/new-links" ]; then printf '  ],\\n  "links": [\\n' && json_items "$tmp/new-links"; fi &&
      printf '  ]\\n}\\n'
  } >"$work/new/$RECORD_NAME" || disk_failed
}

# Under root, tar keeps set-user-ID and world-writable modes. And a folder that its owner has closed to others stays so.
set_modes() {
  chmod -R u+rwX,go-w,a-s "$work/new" || disk_failed
  [ ! -d "$dir" ] || copy_mode "$dir" "$work/new"
}

copy_mode() {
  mode=$(stat -c %a "$1" 2>/dev/null || stat -f %Lp "$1" 2>/dev/null) || return 0
  { chmod "$mode" "$2" && chmod u+rwx "$2"; } || disk_failed
}

# What was added to the folder since it was installed is not ours to delete, so it moves along.
keep_own_files() {
  [ -f "$record" ] || return 0
  list_paths "$dir" "$dir" "$tmp/present"
  recorded paths >"$tmp/ours"
  OURS=$tmp/ours awk 'BEGIN { while ((getline path <ENVIRON["OURS"]) > 0) ours[path] } !($0 in ours)' "$tmp/present" >"$tmp/theirs"
  copied=/
  while IFS= read -r own; do
    case $own in "$copied"/*) continue ;; esac
    new=$work/new/$own
    if [ -d "$dir/$own" ] && [ ! -h "$dir/$own" ] && [ -d "$new" ] && [ ! -h "$new" ]; then continue; fi
    if [ -e "$new" ] || [ -h "$new" ] || ! mkdir -p "\${new%/*}"; then
      die 2 "$dir/$own was not installed by this installer, and $NAME $version needs its place." "Move it away and run again."
    fi
    cp -pPRl "$dir/$own" "$new" 2>/dev/null || { rm -rf "$new" && cp -pPR "$dir/$own" "$new"; } || disk_failed
    copied=$own around=$own
    while [ "\${around%/*}" != "$around" ]; do
      around=\${around%/*}
      copy_mode "$dir/$around" "$work/new/$around"
    done
    say "Kept $own, which is not part of $NAME."
  done <"$tmp/theirs"
}

refuse_entry() {
  die 1 "$asset holds \\"$1\\", which leads out of the folder." "Nothing was installed. Tell the publisher."
}

# Sets container to tar, zip or nothing, and compressor to the program that undoes the compression of the file $1.
read_format() {
  container='' compressor='' tar_flag=''
  case $1 in
    *.zip) container=zip ;;
    *.tar | *.tar.* | *.tgz | *.txz | *.tbz | *.tbz2) container=tar ;;
  esac
  case $1 in
    *.gz | *.tgz) compressor=gzip tar_flag=z ;;
    *.xz | *.txz) compressor=xz tar_flag=J ;;
    *.bz2 | *.tbz | *.tbz2) compressor=bzip2 tar_flag=j ;;
    *.zst) compressor=zstd ;;
  esac
}

check_unpacker() {
  read_format "$asset"
  case $container in zip) needed=unzip ;; *) needed=$container ;; esac
  # Other tars have gzip, xz and bzip2 built in, and macOS comes without xz.
  if [ -z "$container" ] || [ -z "$tar_flag" ] || tar --version 2>/dev/null | grep -q 'GNU tar'; then needed="$needed $compressor"; fi
  for tool in $(printf '%s\\n' "$needed"); do
    has "$tool" || die 2 "Unpacking $asset needs $tool." "Install $tool, or use waybill install."
  done
}

# In the C locale, bsdtar and unzip refuse or spoil names outside ASCII.
in_utf8() {
  case $kernel in Darwin) LC_ALL=en_US.UTF-8 "$@" ;; *) LC_ALL=C.UTF-8 "$@" ;; esac
}

refuse_size() {
  die 2 "$asset holds more than $MAX_ENTRIES entries or $MAX_BYTES bytes." "If it is the right file, unpack it with another tool."
}

refuse_unreadable() {
  die 1 "$asset cannot be read as an archive ($(tail -n 1 "$tmp/log"))." "Nothing was installed. Tell the publisher."
}

# Replaces $archive with the file $1, which holds the same without compression.
decompress() {
  if ! save_at_most "$MAX_BYTES" "$1" "$compressor" -dc "$archive"; then
    if [ -n "$too_long" ]; then refuse_size; else refuse_unreadable; fi
  fi
  archive=$1
}

# Writes the names in $archive to $tmp/members, and their lines of a long listing to $tmp/details.
list_archive() {
  if [ "$container" = zip ]; then
    row='^ *\\([0-9][0-9]*\\)  *[-0-9]*  *[0-9]*:[0-9]*   '
    in_utf8 unzip -l "$archive" >"$tmp/listing" && sed -n "s/$row//p" "$tmp/listing" >"$tmp/members" &&
      sed -n "s|$row.*|- 0/0 \\\\1|p" "$tmp/listing" >"$tmp/details"
  else
    in_utf8 tar "-t\${tar_flag}f" "$archive" >"$tmp/members" && in_utf8 tar "-tv\${tar_flag}f" "$archive" >"$tmp/details"
  fi
}

# Prints what speaks against unpacking, if anything. Not every tar refuses to write or to link outside its folder.
judge_entries() {
  DETAILS=$tmp/details LOG=$tmp/log awk -v max_entries="$MAX_ENTRIES" -v max_bytes="$MAX_BYTES" '
    function refuse(verdict) { print verdict; refused = 1; exit }
    {
      if ((getline line <ENVIRON["DETAILS"]) <= 0 || $0 ~ "^/|(^|/)[.][.](/|$)") refuse("outside " $0)
      # bsdtar lists the owner and the group in columns of their own.
      split(line, column, " "); bytes += index(column[2], "/") ? column[3] : column[5]
      if (NR > max_entries + 0 || bytes > max_bytes + 0) refuse("large")
      names[NR] = $0
      if (line ~ /^d/ || $0 ~ /\\/$/) next
      # A hard link may only name an earlier entry.
      original = line ~ /^l/ ? "" : after(line, $0 (line ~ /^h/ ? " link to " : " -> "))
      if (original ~ /^\\// || (original != "" && !(walk(original) in leaves))) refuse("outside " $0)
      leaves[walk($0)] = 1
    }
    END {
      if (refused) exit
      # BusyBox lists a name without the part that leads outside, and a line break as it is.
      while ((getline line <ENVIRON["LOG"]) > 0) {
        split(after(line, "removing leading "), quoted, "\\047")
        if (quoted[2] != "" && quoted[2] != "./") refuse("outside " quoted[2])
      }
      if ((getline line <ENVIRON["DETAILS"]) > 0) refuse("garbled")
      for (i = 1; i <= NR; i++) if (walk(names[i], 1) == "") refuse("outside " names[i])
      for (leaf in leaves) exit
      print "empty"
    }
    function after(text, mark) { return index(text, mark) ? substr(text, index(text, mark) + length(mark)) : "" }
    # A name in one spelling. If wary, nothing for one that lies below an entry that is no folder.
    function walk(name, wary,    parts, count, path, j) {
      count = split(name, parts, "/"); path = "."
      for (j = 1; j <= count; j++) {
        if (parts[j] == "" || parts[j] == ".") continue
        if (wary && path in leaves) return ""
        path = path "/" parts[j]
      }
      return path
    }' "$tmp/members"
}

# Fills $work/new.
unpack() {
  archive=$tmp/files/$asset
  mkdir -p "$work/unpacked" || disk_failed
  if [ -z "$container" ]; then unpack_program; else unpack_archive; fi
}

# A program that comes by itself is stored under its short name.
unpack_program() {
  program=$asset
  if [ -n "$compressor" ]; then
    decompress "$work/program"
    program=\${asset%.*}
  fi
  starts_as_program "$archive" || die 2 "$asset is neither an archive nor a program." "Name another target with --target."
  program=$(printf '%s\\n' "$program" | program_awk '{ name = short_name($0); print (starts_with_platform(name) ? ENVIRON["PRODUCT"] : name) }')
  { mv "$archive" "$work/unpacked/$program" && chmod +x "$work/unpacked/$program" && mv "$work/unpacked" "$work/new"; } || disk_failed
}

unpack_archive() {
  # Few tars read zstd.
  [ "$compressor" != zstd ] || decompress "$work/archive.tar"
  list_archive 2>"$tmp/log" || refuse_unreadable
  verdict=$(judge_entries)
  case $verdict in
    outside*) refuse_entry "\${verdict#outside }" ;;
    large) refuse_size ;;
    garbled) die 2 "A link in $asset holds a control character." "Use waybill install, which can handle such names." ;;
    empty) die 1 "$asset holds no files." "Tell the publisher." ;;
  esac
  (
    cd "$work/unpacked" && case $container in
      zip) in_utf8 unzip -q -o "$archive" ;;
      tar) in_utf8 tar "-xo\${tar_flag}f" "$archive" ;;
    esac
  ) </dev/null || die 3 "$asset could not be unpacked." "Check the free space beside $dir, and run again."

  top=$(ls -A "$work/unpacked")
  [ "$layout" != guess ] || top=$(printf '%s\\n' "$top" | grep -Ev "$MAC_ATTRIBUTES" || true)
  # Without a manifest, a lone folder is a wrapper unless its name gives it a meaning.
  if [ "$layout" = guess ] && printf '%s\\n' "$top" | grep -Eq "$MEANINGFUL_FOLDER"; then top=''; fi
  if [ "$layout" = flat ] || [ ! -d "$work/unpacked/$top" ] || [ -h "$work/unpacked/$top" ]; then top=''; fi
  mv "$work/unpacked\${top:+/$top}" "$work/new" || disk_failed

  # Devices and pipes are left out.
  (cd "$work/new" && find . -type l -print -o ! -type f ! -type d -exec rm -f {} +) >"$tmp/links" || disk_failed
  while IFS= read -r link; do
    stays_inside "$link" || refuse_entry "\${link#./}"
  done <"$tmp/links"
}

# Follows the link $1 of $work/new step by step, as the system would.
stays_inside() {
  ahead=$1/ behind='' hops=0
  while [ -n "$ahead" ]; do
    step=\${ahead%%/*} ahead=\${ahead#*/}
    case $step in
      '' | .) ;;
      ..) [ -n "$behind" ] || return 1; behind=\${behind%/*} ;;
      *)
        if [ ! -h "$work/new$behind/$step" ]; then behind=$behind/$step && continue; fi
        hops=$((hops + 1))
        ahead=$(readlink "$work/new$behind/$step")/$ahead
        case $ahead in /*) return 1 ;; esac
        # A loop leads nowhere.
        [ "$hops" -le 40 ] || return 0
        ;;
    esac
  done
}

# Runs the awk program $1 with the functions that read a program's name.
program_awk() {
  PRODUCT=$NAME ASKED=$version TARGET=$target platform_awk '
    # A name without its version and platform, which are left in tail: App_v4.3_linux.x86_64 gives app.
    function short_name(name,    suffix, product, at, rest, stem) {
      tail = ""; product = ENVIRON["PRODUCT"]
      if (match(tolower(name), /[.]exe$/)) { suffix = substr(name, RSTART); name = substr(name, 1, RSTART - 1) }
      at = index(tolower(name), tolower(product)) == 1 ? length(product) + 1 : starts_with_platform(name) ? length(name) : 2
      for (; at < length(name); at++) {
        rest = substr(name, at + 1)
        if (substr(name, at, 1) ~ /[-_.]/ && (rest ~ /^[vV]?[0-9]+[.][0-9]/ || starts_with_platform(rest))) break
      }
      parse(rest)
      # A version alone may belong to the name, as in lua-5.4, unless it is that of the release.
      if (at >= length(name) || (os arch == "" && !index(rest, ENVIRON["ASKED"]))) return name suffix
      tail = rest
      return tolower(substr(name, 1, at - 1) suffix)
    }
    function is_product(name) { sub(/[.]exe$/, "", name); return tolower(name) == tolower(ENVIRON["PRODUCT"]) }
  '"$1"
}

# Whether the file $1 starts as an ELF, Mach-O or Windows program. A Java class starts as a universal Mach-O does.
is_native() {
  start=$(first_bytes 4 <"$1" | tr -d '\\000')
  case $start in
    '#!'*) false ;;
    MZ* | ?ELF) true ;;
    *) [ "\${1##*.}" != class ] && printf '\\317\\372\\355\\376\\n\\312\\376\\272\\276\\n' | grep -Fqx -e "\${start##*"$NL"}" ;;
  esac
}

starts_as_program() {
  is_native "$1" || [ "\${start#'#!'}" != "$start" ]
}

# Reads paths in $work/new, and prints those of files that pass the test $1, but for libraries and documents.
programs_among() {
  PATTERN=$NOT_A_PROGRAM awk '{ name = tolower($0); sub(/.*\\//, "", name) } name !~ ENVIRON["PATTERN"]' | while IFS= read -r candidate; do
    if [ -f "$work/new/$candidate" ] && "$1" "$work/new/$candidate"; then printf '%s\\n' "$candidate"; fi
  done
}

is_executable() {
  [ -x "$1" ]
}

# Writes "LINK/PATH" to $tmp/programs for each program, and sets home to their folder: /bin, the top, or another.
find_programs() {
  if [ -d "$work/new/bin" ]; then home=/bin; else home=''; fi
  (cd "$work/new" && printf '%s\\n' "\${home:+bin/}"*) >"$tmp/near"
  if [ "$layout" = guess ]; then
    find_candidates
    choose_programs
  else
    programs_among is_executable <"$tmp/near" | awk -F / '{ print $NF "/" $0 }' >"$tmp/programs"
  fi
  [ ! -f "$work/new/package.json" ] || add_package_programs
  while IFS= read -r program; do
    [ -x "$work/new/\${program#*/}" ] || chmod +x "$work/new/\${program#*/}" || disk_failed
  done <"$tmp/programs"
}

# Reads paths, and prints those of programs that have the product's name.
product_among() {
  program_awk '{ name = $0; sub(/.*\\//, "", name) } is_product(short_name(name))' | programs_among starts_as_program
}

# Other tools' archives lose their modes, and keep the folders of the build.
find_candidates() {
  PATTERN=$BUILD_SCRIPTS awk -F / '$NF !~ ENVIRON["PATTERN"]' "$tmp/near" >"$tmp/usable"
  for check in is_executable is_native starts_as_program; do
    programs_among "$check" <"$tmp/usable" >"$tmp/candidates"
    [ ! -s "$tmp/candidates" ] || break
  done
  product_among <"$tmp/near" >"$tmp/product"
  cat "$tmp/product" >>"$tmp/candidates"
  [ ! -s "$tmp/product" ] && [ -z "$(programs_among is_native <"$tmp/candidates")" ] || return 0

  PATTERN=$OTHER_FOLDERS awk '{ folder = "/" $0; sub("/[^/]*$", "", folder) } folder !~ ENVIRON["PATTERN"]' "$tmp/paths" >"$tmp/far"
  product_among <"$tmp/far" >"$tmp/product"
  [ -s "$tmp/product" ] || [ ! -s "$tmp/candidates" ] || return 0
  # Each look starts a few processes, so files that are plainly data are skipped, and so is the rest of a huge tree.
  awk '($0 !~ /[.][A-Za-z]+$/ || /[.](exe|bin)$/) && ++count <= 1000' "$tmp/far" >"$tmp/usable"
  {
    cat "$tmp/product"
    programs_among is_native <"$tmp/usable"
    platform_awk '{ folder = $0; sub("/?[^/]*$", "", folder); parse(folder) } folder ~ "(^|/)bin$" || os != ""' "$tmp/usable" | programs_among starts_as_program
  } >"$tmp/candidates"
}

# Of $tmp/candidates, takes those in one folder: the target's own, then one that holds the product, then the highest.
choose_programs() {
  program_awk '
    BEGIN { parse(ENVIRON["TARGET"]); my_os = os }
    {
      name = $0; sub(/.*\\//, "", name)
      if (!is_product(short_name(name))) tail = ""
      parse(substr($0, 1, length($0) - length(name)) " " tail)
      print (os arch == "" ? "any" : (os == "" ? my_os : os) "-" arch "-" libc), "/" $0
    }' <"$tmp/candidates" >"$tmp/labelled"
  best_for_target <"$tmp/labelled" >"$tmp/best"
  if [ -s "$tmp/best" ]; then
    home=$(program_awk '
      { sub(/^[^ ]* /, ""); depth = split($0, parts, "/"); rank = depth + 1000 * !is_product(short_name(parts[depth])) }
      NR == 1 || rank < least { least = rank; folder = substr($0, 1, length($0) - length(parts[depth]) - 1) }
      END { print folder }' <"$tmp/best")
  fi
  { cat "$tmp/best" && sed -n '/^any /p' "$tmp/labelled"; } | FOLDER=$home/ program_awk '
    { sub(/^[^ ]* /, ""); name = $0; sub(/.*\\//, "", name) }
    $0 == ENVIRON["FOLDER"] name && !taken[name]++ { names[++count] = name }
    END {
      for (i = 1; i <= count; i++) {
        link = short_name(names[i])
        if ((count > 1 && !is_product(link)) || taken[link]++) link = names[i]
        print link ENVIRON["FOLDER"] names[i]
      }
    }' >"$tmp/programs"
}

# A Node package names its programs in "bin".
add_package_programs() {
  flatten_json "$work/new/package.json" | awk -F '\\t' '
    function add(link, file) {
      sub(/^([.]\\/)+/, "", file)
      if (link ~ /^[A-Za-z0-9_][A-Za-z0-9._+-]*$/) print link "/" file
    }
    $1 == "/name" { name = $2; sub(/.*\\//, "", name) }
    $1 == "/bin" { only = $2 }
    $1 ~ "^/bin/[^/]+$" { add(substr($1, 6), $2) }
    END { if (only != "") add(name, only) }' | while IFS= read -r program; do
    if grep -Fqx -e "\${program#*/}" "$tmp/paths" && [ -f "$work/new/\${program#*/}" ]; then printf '%s\\n' "$program"; fi
  done >"$tmp/declared"
  [ -s "$tmp/declared" ] || return 0
  awk -F / '
    { file = substr($0, length($1) + 2) }
    NR == FNR || !($1 in links || file in files) { print }
    NR == FNR { links[$1]; files[file] }' "$tmp/declared" "$tmp/programs" >"$tmp/text"
  mv "$tmp/text" "$tmp/programs"
}

# Sets unmet if a program asks for a loader or a glibc that this machine lacks.
check_loaders() {
  [ "$kernel" = Linux ] || return 0
  while IFS= read -r program; do
    file=$work/new/\${program#*/}
    first_bytes 4096 <"$file" | tr -c '[:graph:]' '[\\n*]' >"$tmp/text"
    [ "$(sed -n '2{p;q;}' "$tmp/text")" = ELF ] || continue
    lacking=$(sed -n '\\|^/.*/ld[^/]*[.]so[.0-9]*$|{p;q;}' "$tmp/text")
    [ -n "$lacking" ] || continue
    if [ -e "$lacking" ]; then
      lacking=$(ldd "$file" 2>&1 </dev/null | sed -n 's/.*version .\\(GLIBC_[0-9.]*\\). not found.*/\\1/p' | tail -n 1)
    fi
    [ -z "$lacking" ] || unmet="\${program##*/} in $asset needs $lacking, which this machine lacks."
  done <"$tmp/programs"
}

# Whether the release has another build that does without glibc, and the user did not ask for glibc.
has_musl_build() {
  [ "\${target%gnu*}" = "$target" ] && case $(printf '%s\\n' "$archives" | best_for_target "$target-musl") in
    '' | any\\ * | *"$NL"* | *" $asset "*) false ;;
    *) true ;;
  esac
}

# Prints the platform that the native program $1 is for, as far as its first bytes show. An ELF file's system is $2.
platform_of() {
  case $(first_bytes 19 <"$1" | tr '\\000\\n' '..') in
    ?ELF*'>') echo "$2-amd64" ;;
    ?ELF*"$(printf '\\267')") echo "$2-arm64" ;;
    ?ELF*"$(printf '\\003')") echo "$2-x86" ;;
    ?ELF*'(') echo "$2-armv5" ;;
    ?ELF*) echo "$2" ;;
    MZ*) echo windows ;;
    *) echo darwin ;;
  esac
}

# Holds the contents of another tool's archive against the target. Where the name left the platform open, they decide.
check_contents() {
  elf_system=$(printf '%s\\n' "$target" | platform_awk '{ parse($0); print (os ~ /^(darwin|windows)?$/ ? "linux" : os) }')
  sed 's|^[^/]*/||' "$tmp/programs" | programs_among is_native | while IFS= read -r file; do
    platform_of "$work/new/$file" "$elf_system"
  done >"$tmp/platforms"
  is_guess=''
  if [ "$version" != "$VERSION" ] && [ ! -s "$tmp/manifest" ]; then
    is_guess=$(printf '%s\\n' "$label" | platform_awk '{ parse($0) } os == "" || arch == "" || /presumably$/')
  fi
  if [ -s "$tmp/platforms" ]; then
    [ -z "$(best_for_target <"$tmp/platforms")" ] || return 0
    cause="$asset is built for $(sed 1q "$tmp/platforms")."
    [ -n "$is_guess" ] || say "warning: $cause It may not run on $target."
  else
    [ "$label" = any ] && grep -Eq "$BUILD_FILES" "$tmp/paths" || return 0
    # A program that is a script may come with its Makefile.
    if [ -s "$tmp/product" ] || grep -q '^[^/]*/bin/' "$tmp/programs"; then return 0; fi
    cause="$asset holds source code."
  fi
  [ -z "$is_guess" ] || die 2 "$NAME $version has no archive for $target: $cause" "Name a target that runs here with --target."
}

# Whether the link $1 leads into $dir, and is listed in the record or has the name of its program.
is_our_link() {
  [ -h "$1" ] && case $(readlink "$1") in
    "$dir/\${1##*/}" | "$dir/bin/\${1##*/}") true ;;
    "$dir"/*) grep -Fqx -e "$1" "$tmp/old-links" ;;
    *) false ;;
  esac
}

# Writes the links that the new record lists to $tmp/new-links. Stops if one would replace something.
plan_links() {
  recorded links >"$tmp/old-links"
  while IFS= read -r link; do
    if is_our_link "$link" && leads_to=$(readlink "$link") && [ -f "$work/new\${leads_to#"$dir"}" ]; then printf '%s\\n' "$link"; fi
  done <"$tmp/old-links" >"$tmp/new-links"
  [ "$bin_dir" != "$dir$home" ] || bin_dir=''
  [ -n "$bin_dir" ] && [ -s "$tmp/programs" ] || return 0
  case $bin_dir/ in "$dir"/*) die 2 "--bin-dir lies inside $dir, whose programs are in $dir$home." "Name that folder, or one outside." ;; esac
  while IFS= read -r program; do
    link=$bin_dir/\${program%%/*}
    if { [ -e "$link" ] || [ -h "$link" ]; } && ! is_our_link "$link"; then
      die 2 "$link exists, and this installer did not put it there." "Move it away, or name another --bin-dir."
    fi
    printf '%s\\n' "$link" >>"$tmp/new-links"
  done <"$tmp/programs"
  { mkdir -p "$bin_dir" && [ -w "$bin_dir" ]; } || die 2 "$bin_dir cannot be written to." "Name another --bin-dir."
}

# Makes the links that are missing, and removes those of ours whose program is gone.
link_programs() {
  if [ -n "$bin_dir" ]; then
    while IFS= read -r program; do
      link=$bin_dir/\${program%%/*}
      [ "$(readlink "$link" || true)" != "$dir/\${program#*/}" ] || continue
      { rm -f "$link" && ln -s "$dir/\${program#*/}" "$link"; } || die 3 "$link could not be made." "Check the disk and run again."
    done <"$tmp/programs"
  fi
  { cat "$tmp/old-links" && { [ -z "$bin_dir" ] || printf '%s\\n' "$bin_dir"/*; }; } | while IFS= read -r link; do
    if [ ! -f "$link" ] && is_our_link "$link"; then rm -f "$link"; fi
  done
}

path_hint() {
  if [ ! -s "$tmp/programs" ]; then
    [ -z "$bin_dir" ] || say "Nothing was linked: there is no executable file in $dir$home."
    return 0
  fi
  program=$(head -n 1 "$tmp/programs")
  if [ -n "$bin_dir" ]; then place=$bin_dir/\${program%%/*}; else place=$dir/\${program#*/}; fi
  program=\${place##*/} place=\${place%/*}
  found=$(command -v -- "$program" 2>/dev/null || true)
  case $found in /*) [ "$(absolute "\${found%/*}/")" != "$place" ] || return 0 ;; esac
  [ -z "$found" ] || say "Another $program comes first on your PATH: $found."
  say "To run $program by name, add this line to your shell's profile:"
  say "  export PATH=$(shell_word "$place"):\\"\\$PATH\\""
}
`;var READABLE=/\.(zip|tar|tar\.gz|tgz|exe)$/;function needsPowerShellScript(archives){return archives.some(({name,target=ANY_TARGET})=>isWindows(target)&&READABLE.test(name))}function powerShellScript(facts){let archives=facts.archives.filter(({name,target})=>READABLE.test(name)&&(target===ANY_TARGET||isWindows(target))),values={Release:{Product:facts.product,Name:facts.name,Version:facts.version,Tag:facts.
tag,TagPath:facts.tagPath,TagPrefix:facts.tagPrefix,TagPrefixPath:facts.tagPrefixPath,DownloadUrl:facts.downloadUrl,ManifestName:facts.manifestName,ChecksumNames:facts.checksumNames,VariablePrefix:`${facts.name.toUpperCase().replace(/\W/g,"_")}_INSTALL_`,RecordName:RECORD_NAME,RecordVersion:1,Archives:archives.map(({target,name,sha256,size,layout})=>({Target:target,Name:name,Hash:sha256,Size:size,
Layout:layout}))},Limits:{Redirects:LIMITS.redirects.max,Download:LIMITS.download.max,Checksums:LIMITS.checksums.max,Manifest:LIMITS.manifest.max,ProjectFile:LIMITS.projectFile.max,Entries:LIMITS.archiveEntries.max,Bytes:LIMITS.unpackedBytes.max},Patterns:{Readable:READABLE.source,MeaningfulFolder:MEANINGFUL_FOLDER.source,OtherFolders:OTHER_FOLDERS.source,MacAttributes:MAC_ATTRIBUTES.source,SystemPackage:`\
\\.(${Object.values(SYSTEM_EXTENSIONS).flat().join("|")})$`},OsWords:OS_WORDS,ArchWords:ARCH_WORDS,ArchFallbacks:ARCH_FALLBACKS,FillerWords:FILLER_WORDS,PrereleaseWords:PRERELEASE_WORDS,StableWords:STABLE_WORDS,PostReleaseWords:POST_RELEASE_WORDS};return["# Downloads this release, checks it and unpacks it. Run it with -Help for the options. Written by Waybill.","# It is one block, so that it leave\
s nothing in the caller's scope, and a copy that is cut short does nothing.","(& {",...Object.entries(values).map(([name,value])=>`$${name} = ${literal(value)}`),"",POWERSHELL_BODY,"Invoke-Installer $args",`} @args)
`].join(`
`)}function isWindows(target){return parseTarget(target).os==="windows"}function literal(value,indent=""){if(typeof value=="number")return String(value);if(typeof value=="string")return stringLiteral(value);if(Array.isArray(value))return`@(${value.map(item=>literal(item,indent)).join(", ")})`;let inner=`${indent}  `;return`[ordered]@{
${Object.entries(value).map(([key,item])=>`${inner}${stringLiteral(key)} = ${literal(item,inner)}`).join(`
`)}
${indent}}`}function stringLiteral(text){let quoted=`'${text.replaceAll("'","''")}'`,encoded=quoted.replace(/[^ -~]/g,unit=>`' + [char]${unit.charCodeAt(0)} + '`);return encoded===quoted?quoted:`(${encoded})`}function shellScript(facts){let archives=facts.archives.map(({target,name,sha256,layout,size})=>[target,name,sha256,layout,size]),values={NAME:facts.name,NAME_JSON:inJson(facts.product),VERSION:facts.version,TAG_JSON:inJson(facts.tag),TAG_PATH:facts.tagPath,TAG_PREFIX_JSON:inJson(facts.tagPrefix),TAG_PREFIX_PATH:facts.tagPrefixPath,DOWNLOAD_URL:facts.downloadUrl,ARCHIVES:archives.map(fields=>fields.
join(" ")).join(`
`),MANIFEST_NAME:facts.manifestName,CHECKSUM_NAMES:facts.checksumNames.join(" "),RECORD_NAME,RECORD_VERSION:1,MAX_REDIRECTS:LIMITS.redirects.max,MAX_DOWNLOAD:LIMITS.download.max,MAX_CHECKSUMS:LIMITS.checksums.max,MAX_MANIFEST:LIMITS.manifest.max,MAX_SIGNATURE:LIMITS.signature.max,MAX_ENTRIES:LIMITS.archiveEntries.max,MAX_BYTES:LIMITS.unpackedBytes.max,MEANINGFUL_FOLDER:MEANINGFUL_FOLDER.source,MAC_ATTRIBUTES:MAC_ATTRIBUTES.
source,NOT_A_PROGRAM:NOT_A_PROGRAM.source,OTHER_FOLDERS:OTHER_FOLDERS.source.replaceAll("\\/","/"),BUILD_FILES:BUILD_FILES.source,BUILD_SCRIPTS:BUILD_SCRIPTS.source,SYSTEM_EXTENSIONS:Object.values(SYSTEM_EXTENSIONS).flat().join("|"),OS_WORDS:rows(OS_WORDS),ARCH_WORDS:[rows(ARCH_WORDS),...archRowsByOs()].join(`
  `),LIBC_WORDS:rows(LIBC_WORDS),ARCH_FALLBACKS:rows(ARCH_FALLBACKS),OTHER_WORDS:rows({vague:VAGUE_ARCH_WORDS,accessory:[...SOURCE_WORDS,...ACCESSORY_WORDS,...INSTALLER_WORDS],variant:[...VARIANT_WORDS,...ANYWHERE_WORDS,...DISTRIBUTIONS],filler:FILLER_WORDS}),PRERELEASE_WORDS:rows(PRERELEASE_WORDS),STABLE_WORDS:STABLE_WORDS.join(" "),POST_RELEASE_WORDS:POST_RELEASE_WORDS.join(" ")};return["#!/bin/\
sh","# Downloads this release, checks it and unpacks it. Run it with --help for the options. Written by Waybill.","# A shell runs nothing between the braces before it has read the last one, so a copy that is cut short does nothing.","{",...Object.entries(values).map(([name,value])=>`${name}=${shellWord(String(value))}`),"",SHELL_BODY,'main "$@"',`}
`].join(`
`)}function rows(table){return Object.entries(table).map(([name,words])=>`${name}=${[words].flat().join(",")}`).join(`
  `)}function archRowsByOs(){return Object.entries(ARCH_WORDS_BY_OS).flatMap(([os,table])=>Object.entries(table).map(([arch,words])=>rows({[arch]:words.map(word=>`${os}:${word}`)})))}function inJson(text){return JSON.stringify(text).slice(1,-1)}var fail=defineErrors({INSTALLER_URL_INVALID:["input","The download-url is not the plain, public address of a folder."]});function releaseFacts(request){let{version,tag,manifestName}=request,downloadUrl=checkDownloadUrl(request.downloadUrl),name=folderName(request.name),tagPrefix=tag.endsWith(version)?tag.slice(0,-version.length):"v",usualNames=["SHA256SUMS","SHA256SUMS.txt","checksums.txt",`${name}_${version}_checksums.txt`];return{product:request.name,name,version,tag,tagPath:tagInUrl(tag,downloadUrl),tagPrefix,tagPrefixPath:tagInUrl(
tagPrefix,downloadUrl),downloadUrl,manifestName,checksumNames:[...new Set([...request.checksums,...usualNames])],archives:archivesOf(request)}}function archivesOf({targets,assets}){return Object.entries(targets).flatMap(([target,{asset,integrity}])=>{let listed=assets.find(({name})=>name===asset.name);if(listed?.kind!=="archive"&&listed?.kind!=="file")return[];let layout=listed.kind==="file"?"gues\
s":listed.topDir===void 0?"flat":"top";return{target:target.replace(/\s/g,"-"),name:asset.name,sha256:integrity.sha256,size:listed.size,layout}})}function tagInUrl(tag,downloadUrl){return downloadUrl.endsWith("/releases/download")&&!downloadUrl.startsWith("https://github.com/")?encodeURIComponent(tag):tag.split("/").map(encodeURIComponent).join("/")}function checkDownloadUrl(downloadUrl){let url=checkUrl(
downloadUrl,!0);if(url.href===url.origin+url.pathname)return url.href.replace(/\/+$/,"");let message=`The download-url ${quote(displayUrl(url))} has a password, a query or a fragment.`;throw fail("INSTALLER_URL_INVALID",message,"Give the public address of a folder: it is written into files that everyone can read.")}function installerNames(archives){return needsPowerShellScript(archives)?["install.ps1","install.sh"]:["install.sh"]}function installerScripts(request){let facts=releaseFacts(request);return installerNames(facts.archives).map(name=>name==="install.sh"?{name,text:shellScript(facts),mode:493}:{name,text:powerShellScript(facts),mode:420})}export{tagInUrl,checkDownloadUrl,installerNames,installerScripts};
