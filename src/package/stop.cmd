@echo off
title HQR
call "%~dp0bin\hqr.cmd" stop
if errorlevel 1 pause
