@echo off
rem Builds target\hqr.jar when it is missing or stale, then runs it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
pushd "%~dp0"
powershell -NoProfile -Command "if (-not (Test-Path target\hqr.jar) -or -not (Test-Path target\hqr.oxt)) { exit 1 }; $built = (Get-Item target\hqr.oxt).LastWriteTime; if (@(Get-Item pom.xml) + @(Get-ChildItem src\main, addin -Recurse) | Where-Object LastWriteTime -gt $built) { exit 1 }"
if not errorlevel 1 goto run
echo Building HQR. The first time takes a minute. 1>&2
if exist target\hqr.jsa del /f target\hqr.jsa
call mvn -B -q "-Dmaven.test.skip=true" package 1>&2
if not errorlevel 1 goto run
echo The build failed. HQR needs a JDK, version 17 or later, and Maven. 1>&2
exit /b 1
:run
popd
set "CLASSES=%~dp0target\hqr.jsa"
set VECTOR=--add-exports=java.base/jdk.internal.module=ALL-UNNAMED
rem An archive of the loaded classes shortens start-up. The first command after a build makes it.
if not exist "%CLASSES%" "%JAVA%" %VECTOR% "-XX:ArchiveClassesAtExit=%CLASSES%" -cp "%~dp0target\hqr.jar" dev.hqr.app.cli.Rehearsal "%CLASSES%.xlsx" >nul 2>&1
if exist "%CLASSES%.xlsx" del "%CLASSES%.xlsx"
rem Tracing a large workbook keeps the collector busy, so it gets every core.
set COLLECTOR=Serial
if /i "%~1"=="simulate" set COLLECTOR=Parallel
rem Java's own reading of the arguments loses the letters outside the code page. A variable keeps them.
set HQR_ARGUMENTS= %*
"%JAVA%" %VECTOR% "-XX:SharedArchiveFile=%CLASSES%" -Xlog:disable -Dhqr.arguments=true -XX:+Use%COLLECTOR%GC -XX:CompileCommand=quiet "-XX:CompileCommand=dontinline,dev.hqr.math.Vector*::*" %HQR_JAVA_OPTIONS% -jar "%~dp0target\hqr.jar" %*
exit /b %errorlevel%
