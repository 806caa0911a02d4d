# Exit codes: 1 a hash does not match, 2 wrong options, 3 the network or the disk failed.

function Write-Usage {
  Write-Host @"
Installs $($Release.Name) $($Release.Version) after checking its SHA-256.

  -Dir FOLDER       Where the contents land. Default: ~\.local\opt\$($Release.Name)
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
  Write-Host ($text -replace '\p{Cc}', '?')
}

function Stop-Install([int]$code, [string]$cause, [string]$remedy) {
  $run.ExitCode = $code
  throw (($cause -replace '\p{Cc}', '?') + "`n  " + $remedy)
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
    if ($word -match '^(--?help|-h|-\?)$') { return @{ Help = $true } }
    if ($word -notmatch '^-' -or -not $variables.ContainsKey($name)) {
      Stop-Install 2 "There is no option `"$word`"." 'Run with -Help to see the options.'
    }
    $value = [string]$words[$at + 1]
    if ($switches -notcontains $name) {
      if ($value -match '^(-|$)') { Stop-Install 2 "$word needs a value." 'Run with -Help to see the options.' }
      if ($value -match '\p{Cc}') { Stop-Install 2 "The value of $word holds a control character." 'Type it again.' }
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
  Stop-Install 2 'PowerShell runs in constrained language mode here, in which this script cannot work.' `
    ((@('Download the archive yourself, and compare its SHA-256:') + $files) -join "`n  ")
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
      Stop-Install 2 "`"$($options.Version)`" is not a version." "Write it like $($Release.Version)."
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
    Stop-Install 2 "`"$(Format-Url $folders[0])`" is not an https address." 'Use https, or -AllowHttp on a network that you trust.'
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
      $message = $_.Exception.GetBaseException().Message + "`n  Check the free space and that you may write there, or name another -Dir."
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
