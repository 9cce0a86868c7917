@echo off
rem Runs the Maven that .mvn\wrapper\maven-wrapper.properties names, downloading it once.
rem When it cannot be downloaded, an installed mvn runs instead.
setlocal
for /f "usebackq tokens=1,* delims==" %%a in ("%~dp0.mvn\wrapper\maven-wrapper.properties") do set "%%a=%%b"
for %%f in ("%distributionUrl:-bin.tar.gz=%") do set "name=%%~nxf"
if not defined MAVEN_USER_HOME set "MAVEN_USER_HOME=%USERPROFILE%\.m2"
set "dist=%MAVEN_USER_HOME%\wrapper\dists\%name%-%distributionSha512Sum:~0,12%"
if exist "%dist%\%name%\bin\mvn.cmd" goto run

set "work=%dist%\download.%RANDOM%"
mkdir "%work%"
curl --fail --silent --show-error --location --connect-timeout 10 --max-time 600 --output "%work%\maven.tar.gz" "%distributionUrl%"
if errorlevel 1 goto installed
certutil -hashfile "%work%\maven.tar.gz" SHA512 | find /i "%distributionSha512Sum%" >nul
if errorlevel 1 goto mismatch
tar -xzf "%work%\maven.tar.gz" -C "%work%" && move "%work%\%name%" "%dist%" >nul
rmdir /s /q "%work%"

:run
call "%dist%\%name%\bin\mvn.cmd" %*
exit /b %ERRORLEVEL%

:installed
rmdir /s /q "%work%"
echo mvnw: could not download %distributionUrl%; using the installed mvn. 1>&2
call mvn %*
exit /b %ERRORLEVEL%

:mismatch
rmdir /s /q "%work%"
echo mvnw: %distributionUrl% does not have the expected SHA-512. Nothing was installed. 1>&2
exit /b 1
