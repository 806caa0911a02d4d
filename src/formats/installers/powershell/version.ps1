# Versions are in the order of semver, PEP 440 and Maven.
# Each becomes a key that sorts as text: its numbers, then 0 for a prerelease, 1 for a release or 2 for a post-release,
# then its parts. Among those, 0 is "dev", 1 the end, 2 a number and 3 a word.
function Compare-Version([string]$a, [string]$b) {
  [string]::CompareOrdinal((Get-VersionKey $a), (Get-VersionKey $b))
}

function Get-VersionKey([string]$version) {
  $null = $version.ToLowerInvariant() -match '^((?<epoch>\d+)!)?(?<core>\d{4}-\d\d-\d\d|\d+(\.\d+)*|)(?<rest>[^+]*)'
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
    $pattern += '(?:[._-]?({0})[._-]?(\d*))?' -f (($words | Sort-Object Length -Descending) -join '|')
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
  $keys = foreach ($part in $text -replace '(?<=.\d)-snapshot$' -split '\.') {
    if ($part -match '^\d+$') { Get-NumberKey $part }
    elseif ($part -match '^([a-z]+)-?(\d+)$') { (Get-WordKey $Matches[1] $Matches[1]) + (Get-NumberKey $Matches[2]) }
    else { "3$($part -replace '^cr$', 'rc') " }
  }
  if ($text -match '.\d-snapshot$') { (-join $keys) + '0' } else { -join $keys }
}
