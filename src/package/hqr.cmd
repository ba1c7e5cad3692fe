@echo off
rem Runs HQR on the runtime beside it. With no arguments, it starts the server and opens the page.
"%~dp0..\runtime\bin\java.exe" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED -XX:+UseSerialGC -XX:CompileCommand=quiet "-XX:CompileCommand=dontinline,dev.hqr.math.Vector*::*" -XX:MetaspaceSize=96m -Dhqr.package=true %HQR_JAVA_OPTIONS% -jar "%~dp0..\lib\hqr.jar" %*
