@echo off
rem Runs HQR on the runtime beside it. With no arguments, it starts the server and opens the page.
setlocal DisableDelayedExpansion
for %%d in ("%~dp0..") do set "ROOT=%%~fd"
set "JAVA=%ROOT%\runtime\bin\java.exe"
set "JAR=%ROOT%\lib\hqr.jar"
set "CLASSES=%ROOT%\lib\hqr.jsa"
set VECTOR=--add-exports=java.base/jdk.internal.module=ALL-UNNAMED
if /i "%~1"=="generate" call :archive
if /i "%~1"=="eval" call :archive
set ARCHIVE=-Xshare:auto
if exist "%CLASSES%" set "ARCHIVE=-XX:SharedArchiveFile=%CLASSES%"

rem Tracing a large workbook keeps the collector busy, so it gets every core.
set COLLECTOR=Serial
if /i "%~1"=="simulate" set COLLECTOR=Parallel
rem Java's own reading of the arguments loses the letters outside the code page. A variable keeps them.
set HQR_ARGUMENTS= %*
"%JAVA%" %VECTOR% "%ARCHIVE%" -Xlog:disable -XX:+Use%COLLECTOR%GC -XX:MetaspaceSize=96m -XX:CompileCommand=quiet "-XX:CompileCommand=dontinline,dev.hqr.math.Vector*::*" -Dhqr.package=true -Dhqr.arguments=true %HQR_JAVA_OPTIONS% -jar "%JAR%" %*
exit /b %errorlevel%

rem An archive of the loaded classes shortens start-up. It holds the jar's path, so the first quick
rem command in a place makes it, if it may write there.
:archive
set MADE=""
if exist "%CLASSES%.for" set /p MADE=<"%CLASSES%.for"
if %MADE%=="%JAR%" exit /b
copy /y nul "%CLASSES%.for" >nul 2>&1
if errorlevel 1 exit /b
>"%CLASSES%.for" echo "%JAR%"
if exist "%CLASSES%" del /f "%CLASSES%"
if not exist "%ROOT%\runtime\bin\server\classes.jsa" "%JAVA%" -Xshare:dump >nul 2>&1
"%JAVA%" %VECTOR% "-XX:ArchiveClassesAtExit=%CLASSES%" -cp "%JAR%" dev.hqr.app.cli.Rehearsal "%CLASSES%.xlsx" >nul 2>&1
if exist "%CLASSES%.xlsx" del "%CLASSES%.xlsx"
exit /b
