@echo off
title HQR
call "%~dp0bin\hqr.cmd"
if errorlevel 1 pause
