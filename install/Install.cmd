@echo off
rem Install.ps1 finds a dragged folder in this line, as the arguments end at an unquoted ampersand.
setlocal EnableDelayedExpansion
set "PDNSEAM_COMMAND_LINE=!cmdcmdline!"
setlocal DisableDelayedExpansion
if not exist "%~dp0Install.ps1" (
    echo Extract the whole zip first, then start this file from the extracted folder.
    pause
    exit /b 1
)

rem A module path inherited from PowerShell 7 would keep Windows PowerShell from loading its own modules.
set "PSModulePath="
"%SystemRoot%\System32\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -ExecutionPolicy Bypass -File "%~dp0Install.ps1" %*
set "result=%errorlevel%"
pause

rem End a shell that was started just for this file, or it would run the rest of such a folder's name as a command.
setlocal EnableDelayedExpansion
if not "!PDNSEAM_COMMAND_LINE:install.cmd=!"=="!PDNSEAM_COMMAND_LINE!" exit %result%
exit /b %result%
