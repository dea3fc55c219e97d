# Runs the installer with stand-ins for what it asks of Windows. An alias outranks both a cmdlet and a function of the script.
param([string] $Machine)

$global:Fake = Get-Content -LiteralPath $Machine -Raw | ConvertFrom-Json -AsHashtable
$global:Moves = 0
$env:PDNSEAM_COMMAND_LINE = $Fake.CommandLine

function Set-Fake([string] $Command, [scriptblock] $Body) {
    Set-Item "function:global:Fake$Command" $Body
    Set-Alias $Command "Fake$Command" -Scope Global
}

Set-Fake Get-DocumentsFolder { $Fake.Documents }

# As from a 32-bit shell: only the 64-bit view has Paint.NET's key.
Set-Fake Open-MachineRegistry {
    param([Microsoft.Win32.RegistryView] $View)
    $key = [pscustomobject] @{}
    $key | Add-Member ScriptMethod GetValue { if ($args[0] -eq 'TARGETDIR') { $Fake.Classic } }
    $root = [pscustomobject] @{ Key = if ($Fake.Classic -and $View -eq 'Registry64') { $key } }
    $root | Add-Member ScriptMethod OpenSubKey { if ($args[0] -eq 'SOFTWARE\Paint.NET') { $this.Key } } -PassThru
}
Set-Fake Get-AppxPackage { if ($Fake.StoreVersion) { [pscustomobject] @{ Version = $Fake.StoreVersion } } }
Set-Fake Get-Process { param($Name, $Id) if ($Id -or ($Fake.Running -and $Name -eq 'paintdotnet')) { @{ Path = 'shell' } } }

if ($Fake.Protected) { Set-Fake Test-Writable { $false } }
Set-Fake Start-Process {
    param($FilePath, $ArgumentList, $Verb, [switch] $Wait, [switch] $PassThru)
    Write-Host "[$Verb]"
    if ($Fake.RefusesElevation) { throw 'The operation was canceled by the user.' }

    # .NET splits one string of arguments by the rules of Windows on every system.
    $process = [Diagnostics.Process]::Start('dotnet', "`"$PSHOME/pwsh.dll`" -NonInteractive $ArgumentList")
    $process.WaitForExit()
    $process
}

if ($Fake.FailingMove) {
    Set-Fake Move-Folder {
        param($From, $To)
        if (++$global:Moves -eq $Fake.FailingMove) {
            if ($Fake.LosesPower) { [Environment]::Exit(9) }
            throw [IO.IOException] 'The folder is in use.'
        }
        [IO.Directory]::Move($From, $To)
    }
}

$arguments = $Fake.Arguments
& $Fake.Script @arguments
exit $LASTEXITCODE
