@echo off
rem Builds the command-line jar if it is missing or stale, then runs it.
rem JAVA_HOME chooses the Java, and DHMBIR_JAVA_OPTS adds options for it, such as -Xmx8g.
setlocal DisableDelayedExpansion
set "root=%~dp0"
set "jar=%root%target\dhmbir-cli.jar"
set "cache=%root%target\launcher"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"

if not exist "%jar%" goto build
call :mirror /L
if errorlevel 1 goto build
goto run

:build
where mvn >nul 2>&1
if errorlevel 1 goto no_maven
>&2 echo dhmbir: building; the first time, this takes a minute or two
if not exist "%cache%" mkdir "%cache%"
rem The copy comes first, so that a source that changes during the build counts as newer.
if exist "%jar%" del "%jar%"
call :mirror
pushd "%root%"
call mvn -B -Dmaven.test.skip=true package >"%cache%\build.log" 2>&1
set "status=%errorlevel%"
popd
if not "%status%"=="0" goto failed

:run
rem Java refuses two choices of collector.
set "collector=-XX:+UseSerialGC"
set "given=- %DHMBIR_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "given=%given:"=%"
if not "%given:GC =%"=="%given%" set "collector="
if "%given:~-2%"=="GC" set "collector="
"%java%" %collector% -XX:-UsePerfData -XX:MaxRAMPercentage=75 -XX:Tier3BackEdgeThreshold=5000 -XX:Tier4BackEdgeThreshold=400000 -Ddhmbir.launcher=cmd "-Ddhmbir.plugin.folder=%root%target" %DHMBIR_JAVA_OPTS% -cp "%jar%" org.dhmbir.cli.Main %*
if errorlevel 9009 goto no_java
exit /b %errorlevel%

rem Keeps a copy of the sources that the jar was built from. With /L it only tells whether they differ.
:mirror
set "changed=0"
robocopy "%root%src\main" "%cache%\sources\main" /MIR %1 >nul
if errorlevel 1 set "changed=1"
robocopy "%root%test-images" "%cache%\sources\test-images" /MIR %1 >nul
if errorlevel 1 set "changed=1"
robocopy "%root%." "%cache%\sources\pom" pom.xml %1 >nul
if errorlevel 1 set "changed=1"
exit /b %changed%

:no_maven
>&2 echo dhmbir: Maven is needed to build the program, and mvn was not found
exit /b 1

:failed
if exist "%cache%\sources" rmdir /s /q "%cache%\sources"
>&2 echo dhmbir: the build failed, which needs a JDK 17 or later; the log is "%cache%\build.log"
exit /b 1

:no_java
>&2 echo dhmbir: Java 17 or later is needed, and none was found
exit /b 1
